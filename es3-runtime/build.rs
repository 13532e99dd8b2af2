//! Cuts the files under `js/` into pieces, and writes them as Rust with the `Helper` type.
//!
//! So adding a helper takes no list of files or names, and naming one that is missing fails the
//! build.

#[path = "src/cutting.rs"]
mod cutting;

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use cutting::{Cut, cut, helpers_of, names_in, variant_of};

fn collect(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, files)?;
        } else if path.extension().is_some_and(|extension| extension == "js") {
            files.push(path);
        }
    }
    Ok(())
}

fn as_rust(pieces: &[Cut]) -> Result<String, Box<dyn Error>> {
    let helpers = helpers_of(pieces)?;
    let piece_of = |name: &str| {
        helpers.get(name).map(|index| format!("Piece({index})")).ok_or(format!("the runtime lacks {name}"))
    };

    let mut rust = String::from("/// A function or variable of the runtime, in order of name.\n");
    rust += "#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]\npub enum Helper {\n";
    for name in helpers.keys() {
        writeln!(rust, "    /// `{name}`\n    {},", variant_of(name))?;
    }
    writeln!(rust, "}}\n\nstatic HELPERS: [(&str, Helper, Piece); {}] = [", helpers.len())?;
    for name in helpers.keys() {
        writeln!(rust, "    ({name:?}, Helper::{}, {}),", variant_of(name), piece_of(name)?)?;
    }
    writeln!(rust, "];\n\nconst PIECE_COUNT: usize = {};\n\nstatic PIECES: [Entry; PIECE_COUNT] = [", pieces.len())?;
    for Cut { conditions, code, .. } in pieces {
        let mentions = names_in(code).map(piece_of).collect::<Result<Vec<_>, _>>()?;
        let conditions = conditions.iter().map(|condition| match condition.strip_prefix('.') {
            Some(property) => Ok(format!("Condition::Property({property:?})")),
            None => piece_of(condition).map(|piece| format!("Condition::Piece({piece})")),
        });
        let (mentions, conditions) = (mentions.join(", "), conditions.collect::<Result<Vec<_>, _>>()?.join(", "));
        writeln!(rust, "    Entry {{ code: {code:?}, mentions: &[{mentions}], conditions: &[{conditions}] }},")?;
    }
    Ok(rust + "];\n")
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=js");
    let mut files = Vec::new();
    collect(Path::new("js"), &mut files)?;
    files.sort();
    let text = files.iter().map(fs::read_to_string).collect::<io::Result<Vec<_>>>()?.join("\n").replace("\r\n", "\n");
    let out_dir = env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?;
    Ok(fs::write(Path::new(&out_dir).join("catalogue.rs"), as_rust(&cut(&text))?)?)
}
