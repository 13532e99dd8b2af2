//! The files that the inputs name.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};

use es4c_driver::paths::MODERN_EXTENSIONS;
use es4c_driver::{Host, Input, Library, Message};
use rustc_hash::FxHashSet;

use super::read_stream;
use super::walk::{Tree, tree_under};
use crate::mapping::ScriptMap;
use crate::settings::{Destination, Settings};
use crate::{paths, system};

#[derive(Default)]
pub struct Discovery {
    /// In the order of the arguments, and by name within a folder.
    pub inputs: Vec<Input>,
    /// The real paths of the inputs that are folders.
    pub folders: Vec<PathBuf>,
    /// Those, and the folders inside them.
    pub all_folders: Vec<PathBuf>,
    /// How many `.ts` files in them are not inputs.
    pub skipped_typescript: usize,
    pub messages: Vec<Message>,
}

pub fn is_source_name(path: &Path, host: Host) -> bool {
    paths::has_extension(path, &["es", "es4", "js2", "js"])
        || (host == Host::ExtendScript && paths::has_extension(path, &["jsx", "jsxinc", "jsxlib"]))
}

/// Whether a name is that of TypeScript or modern JavaScript, and not of mere declarations.
pub fn is_modern_name(path: &Path) -> bool {
    paths::has_extension(path, &MODERN_EXTENSIONS) && !is_declarations(path)
}

fn is_declarations(path: &Path) -> bool {
    paths::has_extension(path, &["ts", "mts", "cts"]) && paths::has_extension(&path.with_extension(""), &["d"])
}

/// Whether a search leaves a name out. Hidden files are skipped too, since they are editors' locks
/// or macOS's `._` files.
pub fn is_skipped_name(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || name == "node_modules"
}

pub fn discover(settings: &Settings, library: &Library) -> Discovery {
    let mut found = Discovery::default();
    for path in &settings.inputs {
        if path.as_os_str() == "-" {
            let file = library.add_given("<stdin>", || read_stream(io::stdin()));
            found.inputs.push(Input { file, relative: "stdin".into(), is_named: true });
        } else if path.is_dir() {
            found.walk(path, settings, library);
        } else if !is_declarations(path) || settings.reading.dialect.is_some() {
            // The output is named as the input is on disk, in whatever case that was typed.
            let on_disk = system::ignores_case().then(|| paths::in_real_folder(path));
            let relative = on_disk.as_ref().unwrap_or(path).file_name().unwrap_or_default().into();
            let file = library.add(path);
            found.inputs.push(Input { file, relative, is_named: true });
        }
    }
    let mut seen = FxHashSet::default();
    found.inputs.retain(|input| seen.insert(input.file));
    found
}

impl Discovery {
    fn walk(&mut self, root: &Path, settings: &Settings, library: &Library) {
        let (out_folder, out_file) = match &settings.destination {
            Destination::Folder(folder) => (Some(paths::real(folder)), None),
            Destination::File(file) => (None, Some(paths::in_real_folder(file))),
            Destination::Stdout => (None, None),
        };
        let builds_in_place = out_folder == Some(paths::real(root));
        let Tree { mut files, folders, messages } = tree_under(root, out_folder.as_deref(), settings.reading.host);
        self.all_folders.extend(folders);
        self.messages.extend(messages);
        files.retain(|(path, real)| {
            let is_bundle = out_file.as_ref() == Some(real);
            (is_source_name(path, settings.reading.host) || is_modern_name(path))
                && !((is_bundle || builds_in_place) && is_earlier_output(real, is_bundle))
        });
        // Beside other sources, a `.ts` or `.mjs` file is likely to be a tool's.
        let reading = &settings.reading;
        if !reading.is_esnext && (reading.dialect.is_some() || !files.iter().all(|(path, _)| is_modern_name(path))) {
            self.skipped_typescript += files.iter().filter(|(path, _)| paths::has_extension(path, &["ts"])).count();
            files.retain(|(path, _)| !is_modern_name(path));
        }
        for (path, real) in files {
            let relative = path.strip_prefix(root).unwrap_or(&path).to_owned();
            self.inputs.push(Input { file: library.add_identified(&path, real), relative, is_named: false });
        }
        self.folders.push(paths::real(root));
    }
}

/// Whether a script is an output of an earlier build. The proof is a source map that names a file
/// that still exists: any other file for a bundle, and otherwise one of the script's own name.
/// Without that it is an input, which no output may replace.
fn is_earlier_output(script: &Path, is_bundle: bool) -> bool {
    let is_origin = |source: PathBuf| {
        source != script && (is_bundle || source.with_extension("") == script.with_extension("")) && source.is_file()
    };
    ScriptMap::of_script(script).is_ok_and(|map| map.is_named_by_script && map.sources().any(is_origin))
}
