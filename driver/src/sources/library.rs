//! Every file that a build knows of. Threads share it, and a file is parsed once for as long as
//! anything holds it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, RwLock, Weak};

use es4c_parser::ast::HostLanguage;
use es4c_parser::{Dialect, Extension, ParsedFile};
use rustc_hash::FxHashMap;

use super::cache::Cache;
use super::decode::decode_file;
use super::outline::{Outline, Requests};
use super::pages::refuse_page;
use super::{Content, Encodings, Files, ReadError, decode, standard};
use crate::message::Message;
use crate::modern::{self, Specifier};
use crate::paths;
use crate::settings::Reading;

/// A file in one [`Library`]. Two files are the same exactly when their ids are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(u32);

/// A file, or why it has no text.
pub type Loaded = Result<Arc<SourceFile>, Box<Message>>;

/// A file that has been read and parsed.
pub struct SourceFile {
    /// Which file it is.
    pub id: FileId,
    /// Its name and path.
    pub record: Arc<Record>,
    /// Its text, tree and syntax errors.
    pub parsed: ParsedFile,
    /// What it defines and links to.
    pub outline: Arc<Outline>,
}

/// What is known of a file before it is read, and after its tree is dropped.
pub struct Record {
    /// As messages show it.
    pub name: String,
    /// Its identity, as [`Files::identify`] gives it.
    pub path: PathBuf,
    origin: Origin,
    state: Mutex<State>,
}

enum Origin {
    /// The library's [`Files`].
    Stored,
    /// Handed in once, as standard input is.
    Given(Result<String, Box<Message>>),
    Standard(&'static str),
}

#[derive(Default)]
struct State {
    file: Weak<SourceFile>,
    outline: Option<Arc<Outline>>,
    module_imports: Option<Arc<[Specifier]>>,
}

impl Record {
    /// Whether it is a `std` package.
    pub fn is_standard(&self) -> bool {
        matches!(self.origin, Origin::Standard(_))
    }

    /// Whether it is read from the library's [`Files`].
    pub fn is_stored(&self) -> bool {
        matches!(self.origin, Origin::Stored)
    }

    /// The folder that its relative imports start from.
    pub(crate) fn folder(&self) -> Option<&Path> {
        (!self.is_standard()).then(|| paths::folder_of(&self.path))
    }
}

#[derive(Default)]
struct Registry {
    ids: FxHashMap<PathBuf, FileId>,
    records: Vec<Arc<Record>>,
}

/// Gives each file an id, and reads and parses it on demand.
pub struct Library {
    pub(crate) files: Arc<dyn Files>,
    dialect: Option<Dialect>,
    is_esnext: bool,
    language: Option<HostLanguage>,
    encodings: Encodings,
    registry: RwLock<Registry>,
    cache: Mutex<Cache>,
    pub(crate) requests: Requests,
}

impl Library {
    /// A library that knows none of `files` yet.
    pub fn new(files: impl Files + 'static, reading: &Reading) -> Library {
        Library {
            files: Arc::new(files),
            is_esnext: reading.is_esnext,
            dialect: reading.dialect,
            language: reading.host_language(),
            encodings: reading.encodings.clone(),
            registry: RwLock::default(),
            cache: Mutex::default(),
            requests: Requests::default(),
        }
    }

    /// A file keeps the name and origin with which it was first met.
    fn register(&self, identity: PathBuf, describe: impl FnOnce(&Path) -> (String, Origin)) -> FileId {
        let Registry { ids, records } = &mut *self.registry.write().unwrap();
        *ids.entry(identity).or_insert_with_key(|path| {
            let (name, origin) = describe(path);
            records.push(Arc::new(Record { name, path: path.clone(), origin, state: Mutex::default() }));
            FileId(records.len() as u32 - 1)
        })
    }

    /// Adds a file without reading it. Messages will spell it as `path` does.
    pub fn add(&self, path: &Path) -> FileId {
        self.add_identified(path, self.files.identify(path))
    }

    /// As [`Library::add`], for a caller that knows what [`Files::identify`] would answer.
    pub fn add_identified(&self, path: &Path, identity: PathBuf) -> FileId {
        self.register(identity, |_| (path.display().to_string(), Origin::Stored))
    }

    /// Adds a script that is none of the library's [`Files`], such as standard input.
    pub fn add_given(&self, name: &str, read: impl FnOnce() -> Result<Content, ReadError>) -> FileId {
        let describe = |_: &Path| (name.to_owned(), Origin::Given(decode(name, read(), self.encodings.default)));
        self.register(self.files.identify(Path::new(name)), describe)
    }

    /// As [`Library::add_given`], for text at hand.
    pub fn add_text(&self, name: &str, text: &str) -> FileId {
        self.add_given(name, || Ok(Content::Text(text.to_owned())))
    }

    /// The file at a path that a link leads to, if there is one.
    pub(crate) fn find(&self, path: &Path) -> Option<FileId> {
        self.files.has_file(path).then(|| self.add_linked(self.files.identify(path)))
    }

    pub(crate) fn add_linked(&self, identity: PathBuf) -> FileId {
        self.register(identity, |identity| (self.files.name_of(identity), Origin::Stored))
    }

    pub(crate) fn find_standard(&self, package: &str) -> Option<FileId> {
        let &(_, text) = standard::PACKAGES.iter().find(|&&(name, _)| name == package)?;
        let name = format!("es4c:{}.es", package.replace('.', "/"));
        Some(self.register(PathBuf::from(&name), |_| (name, Origin::Standard(text))))
    }

    /// A file's name and path.
    pub fn record(&self, id: FileId) -> Arc<Record> {
        self.registry.read().unwrap().records[id.0 as usize].clone()
    }

    /// Those of its [`Files`] that the library has met, by identity.
    pub fn stored_files(&self) -> Vec<(PathBuf, FileId)> {
        let records = &self.registry.read().unwrap().records;
        let stored = (0..).zip(records).filter(|(_, record)| record.is_stored());
        stored.map(|(id, record)| (record.path.clone(), FileId(id))).collect()
    }

    /// How many [`Library::stored_files`] there are. It never falls.
    pub fn file_count(&self) -> usize {
        self.registry.read().unwrap().records.iter().filter(|record| record.is_stored()).count()
    }

    /// Reads and parses a file, unless that is done. Other threads that want it wait.
    pub fn load(&self, id: FileId) -> Loaded {
        let record = self.record(id);
        let mut state = record.state.lock().unwrap();
        if let Some(file) = state.file.upgrade() {
            return Ok(file);
        }
        let text = self.text_of(&record).inspect_err(|_| state.outline = Some(Arc::default()))?;
        let parsed =
            ParsedFile::parse_for_host(text, self.dialect_of(&record), self.language, extension_of(&record.path));
        let outline = Arc::new(Outline::of(parsed.file(), record.folder(), &self.requests));
        let file = Arc::new(SourceFile { id, record: record.clone(), parsed, outline: outline.clone() });
        (state.file, state.outline) = (Arc::downgrade(&file), Some(outline));
        Ok(file)
    }

    /// Parses a file that the host will include, without making it one of the build's sources.
    pub(crate) fn peek(&self, path: &Path) -> Option<ParsedFile> {
        let path = self.files.has_file(path).then(|| self.files.identify(path))?;
        let record = Record { name: String::new(), path, origin: Origin::Stored, state: Mutex::default() };
        let parsed = ParsedFile::parse_for_host(self.text_of(&record).ok()?, None, self.language, Extension::Include);
        (!parsed.has_errors()).then_some(parsed)
    }

    /// Whether a script is TypeScript or modern JavaScript, by its name or by the settings. ES4's
    /// extensions, and those for ExtendScript's includes, always keep their meaning.
    pub fn is_modern(&self, id: FileId) -> bool {
        let path = &self.record(id).path;
        match self.is_esnext {
            true => !paths::has_extension(path, &["es", "es4", "js2", "jsxinc", "jsxlib"]),
            false => {
                // A `.tsx` file is refused, but as TypeScript.
                let is_named_so =
                    paths::has_extension(path, &paths::MODERN_EXTENSIONS) || paths::has_extension(path, &["tsx"]);
                self.dialect.is_none() && is_named_so
            }
        }
    }

    /// Reads a file anew, without parsing it.
    #[cfg(feature = "modern")]
    pub(crate) fn text(&self, id: FileId) -> Result<String, Box<Message>> {
        self.text_of(&self.record(id))
    }

    /// Finds what a modern file imports, ahead of need, so that threads can share the work.
    pub fn prepare_module(&self, id: FileId) {
        self.module_imports(id);
    }

    pub(crate) fn module_imports(&self, id: FileId) -> Arc<[Specifier]> {
        let record = self.record(id);
        let find = || modern::imports_of(&record.path, &self.text_of(&record).unwrap_or_default()).into();
        record.state.lock().unwrap().module_imports.get_or_insert_with(find).clone()
    }

    fn text_of(&self, record: &Record) -> Result<String, Box<Message>> {
        match &record.origin {
            Origin::Stored => refuse_page(record, decode_file(record, self.files.read(&record.path), &self.encodings)?),
            Origin::Given(text) => text.clone(),
            // Maps hold this text, and must not depend on how es4c's source was checked out.
            Origin::Standard(text) => Ok(text.replace("\r\n", "\n")),
        }
    }

    /// `None` leaves the choice between ES3 and ES4 to the text.
    fn dialect_of(&self, record: &Record) -> Option<Dialect> {
        if record.is_standard() {
            return Some(Dialect::Es4);
        }
        let may_be_foreign = paths::has_extension(&record.path, &["js", "jsx", "jsxinc", "jsxlib"]);
        self.dialect.or((!may_be_foreign).then_some(Dialect::Es4))
    }

    /// `None` if the file has not been read since it last changed.
    pub fn known_outline(&self, id: FileId) -> Option<Arc<Outline>> {
        self.record(id).state.lock().unwrap().outline.clone()
    }

    /// A file's outline, which is empty if it cannot be read, and for a modern script.
    pub fn outline(&self, id: FileId) -> Arc<Outline> {
        self.known_outline(id).unwrap_or_else(|| {
            let Some(Ok(file)) = (!self.is_modern(id)).then(|| self.load(id)) else { return Arc::default() };
            self.keep([&file]);
            file.outline.clone()
        })
    }

    /// Holds on to files that are likely to be wanted again.
    pub fn keep<'a>(&self, files: impl IntoIterator<Item = &'a Arc<SourceFile>>) {
        self.cache.lock().unwrap().keep(files);
    }

    /// Lifts the cache's limit. That suits a single program, whose files are all in memory at once
    /// anyway.
    pub fn keep_without_limit(&self) {
        self.cache.lock().unwrap().is_unbounded = true;
    }

    /// Notes that a file has changed, so that it is read again.
    pub fn forget(&self, id: FileId) {
        self.cache.lock().unwrap().remove(id);
        *self.record(id).state.lock().unwrap() = State::default();
    }
}

fn extension_of(path: &Path) -> Extension {
    match paths::has_extension(path, &["jsxinc", "jsxlib"]) {
        true => Extension::Include,
        false if paths::has_extension(path, &["jsx"]) => Extension::Jsx,
        false => Extension::Js,
    }
}
