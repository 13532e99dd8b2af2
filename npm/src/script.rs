//! The script that a request is about, with its settings and the files that it can reach.

use std::path::{Path, PathBuf};

use es4c::wasi::{self, Disk};
use es4c_driver::{Codegen, FileId, Library, MemoryFiles, ModernProgram, Program, Reading, Resolver};
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Source {
    name: String,
    /// Without it, `name` is a path on disk.
    text: Option<String>,
    /// The other names and texts, if the script is not on disk.
    files: Vec<(String, String)>,
    /// The options, as flags of `es4c build`, so that they mean the same and are checked alike.
    flags: Vec<String>,
}

pub struct Script {
    pub library: Library,
    pub reading: Reading,
    pub codegen: Codegen,
    /// The real folder of a script that is on disk.
    pub folder: Option<PathBuf>,
    resolver: Resolver,
    scripts: [FileId; 1],
}

impl Script {
    pub fn open(Source { name, text, files, flags }: Source) -> Result<Script, String> {
        let Some(text) = text else { return Script::on_disk(&name, &flags) };
        let (reading, codegen) = wasi::settings_for(Path::new("-"), &flags)?;
        Ok(Script::in_memory(&name, &text, &files, reading, codegen))
    }

    pub fn in_memory(name: &str, text: &str, files: &[(String, String)], reading: Reading, codegen: Codegen) -> Script {
        let mut memory = MemoryFiles::default();
        files.iter().for_each(|(name, text)| memory.insert(name, text));
        memory.insert(name, text);
        let library = Library::new(memory, &reading);
        library.keep_without_limit();
        let script = library.add(Path::new(name));
        let others = files.iter().map(|(name, _)| library.add(Path::new(name)));
        // Only ES4 looks for packages among the other files.
        let others = others.filter(|&file| file != script && !library.is_modern(script));
        let resolver = Resolver::new(&library, vec![PathBuf::new()], others.chain([script])).beside(&library, [script]);
        Script { library, reading, codegen, folder: None, resolver, scripts: [script] }
    }

    fn on_disk(name: &str, flags: &[String]) -> Result<Script, String> {
        wasi::enter_working_folder()?;
        let path = wasi::given(Path::new(name));
        let (reading, codegen) = wasi::settings_for(&path, flags)?;
        let library = Library::new(Disk, &reading);
        library.keep_without_limit();
        let script = library.add(&path);
        let roots = reading.package_folders.iter().map(|folder| wasi::real(folder)).collect();
        let resolver = Resolver::new(&library, roots, [script]).beside(&library, [script]);
        let folder = library.record(script).path.parent().map(Path::to_owned);
        Ok(Script { library, reading, codegen, folder, resolver, scripts: [script] })
    }

    /// `None` unless it is TypeScript or modern JavaScript.
    pub fn modern(&self) -> Option<ModernProgram<'_>> {
        ModernProgram::of(&self.library, &self.resolver, &self.reading, &self.scripts)
    }

    pub fn link(&self) -> Program<'_> {
        Program::link(&self.library, &self.resolver, &self.reading, &self.scripts)
    }
}
