//! Cuts the files under `runtime/` into pieces, as the ES4 runtime is cut, and writes them as Rust
//! with the `Helper` type and the table of what they provide.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use es4c_es3_runtime::cutting::{Cut, cut, helpers_of, names_in, variant_of};
use es4c_es3_runtime::{Helper, Selection};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// A row for each path on a `@provides` line, in order of the member's name.
fn provisions(text: &str) -> Outcome<Vec<String>> {
    let mut rows = Vec::new();
    for section in text.split("@provides ").skip(1) {
        let (paths, _) = section.split_once('\n').ok_or("a file ends in a comment")?;
        let (_, code) = section.split_once("*/\n").ok_or("a comment has no end")?;
        let helper = variant_of(names_in(code).next().ok_or("`@provides` stands before no helper")?);
        let is_getter = paths.starts_with("get ");
        for path in paths.split_whitespace().filter(|&word| word != "get" && word != "*/") {
            let (owner, name) = path.rsplit_once('.').unwrap_or(("", path));
            let owner = match owner.strip_suffix(".prototype") {
                Some(class) => format!("Owner::Prototype({class:?})"),
                None if owner.is_empty() => "Owner::Global".to_owned(),
                None => format!("Owner::Static({owner:?})"),
            };
            let row = format!("name: {name:?}, owner: {owner}, helper: Helper::{helper}, is_getter: {is_getter}");
            rows.push((name, format!("    Provision {{ {row} }},\n")));
        }
    }
    rows.sort();
    Ok(rows.into_iter().map(|(_, row)| row).collect())
}

fn as_rust(text: &str) -> Outcome<String> {
    let pieces = cut(text);
    let helpers = helpers_of(&pieces)?;
    let piece_of = |name: &str| helpers.get(name).copied().ok_or(format!("the runtime lacks {name}"));

    let mut rust = String::from("/// A function or variable of the runtime, in order of name.\n");
    rust += "#[derive(Clone, Copy, Debug, PartialEq, Eq)]\npub enum Helper {\n";
    helpers.keys().try_for_each(|name| writeln!(rust, "    {},", variant_of(name)))?;
    rust += "}\n\nstatic HELPERS: &[(&str, Helper, usize)] = &[\n";
    for (name, piece) in &helpers {
        writeln!(rust, "    ({name:?}, Helper::{}, {piece}),", variant_of(name))?;
    }
    rust += "];\n\npub(super) static PIECES: &[Piece] = &[\n";
    for Cut { conditions, code, .. } in &pieces {
        let mentions = names_in(code).map(piece_of).collect::<Result<Vec<_>, _>>()?;
        let when = match conditions[..] {
            [] => None,
            [helper, property] => Some((piece_of(helper)?, property.trim_start_matches('.'))),
            _ => return Err("`@when` takes a helper and a property".into()),
        };
        writeln!(rust, "    Piece {{ code: {code:?}, mentions: &{mentions:?}, when: {when:?} }},")?;
    }
    Ok(rust + "];\n\nstatic PROVISIONS: &[Provision] = &[\n" + &provisions(text)?.concat() + "];\n")
}

fn main() -> Outcome<()> {
    println!("cargo::rerun-if-changed=runtime");
    let mut files = Vec::new();
    for folder in ["runtime/language", "runtime/library"] {
        files.extend(fs::read_dir(folder)?.map(|entry| entry.map(|it| it.path())).collect::<Result<Vec<_>, _>>()?);
    }
    files.sort();
    let mut text =
        files.iter().map(fs::read_to_string).collect::<Result<Vec<_>, _>>()?.join("\n").replace("\r\n", "\n");

    // Both runtimes print in the same way.
    let mut printing = Selection::default();
    printing.request(Helper::Print);
    printing.request(Helper::PrintOnPage);
    printing.pieces().iter().try_for_each(|piece| write!(text, "\n/** */\n{}", piece.code()))?;

    let out_dir = env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?;
    Ok(fs::write(Path::new(&out_dir).join("catalogue.rs"), as_rust(&text)?)?)
}
