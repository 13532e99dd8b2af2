//! One program's files, linked and analysed, and the messages that they give.

pub(crate) mod comments;
mod host_code;
mod output;
mod short_names;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use bumpalo::Bump;
use es4c_analysis::model::Model;
use es4c_analysis::{Analysis, Link, LinkError, Loader, Options, Report, Source, SourceId};
use es4c_evaluator::Position;
use es4c_parser::{Diagnostic, Span};
use rustc_hash::FxHashMap;

pub use self::output::{MapLocation, compile_runtime};
use crate::message::{Location, Locator, Message, Severity};
use crate::settings::Reading;
use crate::sources::{FileId, Library, Loaded, Resolver, SourceFile, Target};

/// Some scripts with all that they import or include. A file's [`SourceId`] is its index here,
/// which depends only on the program and not on the order in which threads read the files.
pub struct Program<'a> {
    library: &'a Library,
    resolver: &'a Resolver,
    reading: &'a Reading,
    files: Vec<(FileId, Loaded)>,
    source_ids: FxHashMap<FileId, SourceId>,
    entries: Vec<SourceId>,
    has_unresolved_link: bool,
    /// The files that analysis has asked for. An `import` under a false attribute asks for nothing.
    used: RefCell<Vec<SourceId>>,
    messages: RefCell<Vec<Message>>,
}

/// The stack that any one stage needs for each link of a chain such as `a + b + c`.
const STACK_FOR_A_LINK: usize = 1024;

impl<'a> Program<'a> {
    /// Runs all the stages on one stack that is deep enough, where each would otherwise grow and
    /// touch its own.
    pub fn on_one_stack<T>(&self, stages: impl FnOnce() -> T) -> T {
        let files = self.files.iter().filter_map(|(_, file)| file.as_ref().ok());
        let links = files.map(|file| file.parsed.file().longest_chain).max();
        let size = links.unwrap_or(0) as usize * STACK_FOR_A_LINK;
        stacker::maybe_grow(size, size, stages)
    }

    /// Reads `scripts`, which will run in that order, and all that they import or include.
    pub fn link(library: &'a Library, resolver: &'a Resolver, reading: &'a Reading, scripts: &[FileId]) -> Self {
        let mut program = Program {
            library,
            resolver,
            reading,
            files: Vec::new(),
            source_ids: FxHashMap::default(),
            entries: Vec::new(),
            has_unresolved_link: false,
            used: RefCell::default(),
            messages: RefCell::default(),
        };
        for &script in scripts {
            program.add_with_links(script);
            program.entries.push(program.source_ids[&script]);
        }
        if program.files.len() > scripts.len() {
            library.keep(program.files[1..].iter().filter_map(|(_, file)| file.as_ref().ok()));
        }
        program
    }

    fn add_with_links(&mut self, script: FileId) {
        let mut pending = vec![script];
        while let Some(id) = pending.pop() {
            if self.source_ids.contains_key(&id) {
                continue;
            }
            let loaded = self.library.load(id);
            for link in loaded.iter().flat_map(|file| file.outline.links().rev()) {
                match self.resolver.resolve(self.library, link) {
                    Target::File(target) => pending.push(target),
                    _ => self.has_unresolved_link = true,
                }
            }
            self.source_ids.insert(id, SourceId(self.files.len() as u32));
            self.files.push((id, loaded));
        }
    }

    /// Whether an `import` or `include` leads to no file, or to several.
    pub fn has_unresolved_link(&self) -> bool {
        self.has_unresolved_link
    }

    /// Every file of the program, whether or not it could be read.
    pub fn file_ids(&self) -> impl Iterator<Item = FileId> {
        self.files.iter().map(|&(id, _)| id)
    }

    /// The scripts that it was linked from, in order.
    pub fn scripts(&self) -> impl Iterator<Item = FileId> {
        self.entries.iter().map(|entry| self.files[entry.0 as usize].0)
    }

    /// Whether any file spells this identifier or property name.
    pub fn has_name(&self, name: &str) -> bool {
        let mut files = self.files.iter().filter_map(|(_, file)| file.as_ref().ok());
        files.any(|file| file.parsed.file().names.iter().any(|known| *known == name))
    }

    /// A file that analysis has seen.
    pub fn file(&self, source: SourceId) -> &Arc<SourceFile> {
        self.files[source.0 as usize].1.as_ref().expect("analysis sees only files that were read")
    }

    /// The file, line and column of a position that the evaluator gave.
    pub fn location(&self, position: Position) -> Location {
        let file = self.file(position.source);
        let mut locator = Locator::new(file.parsed.file().text);
        let (line, column) = locator.locate(position.offset);
        let excerpt = Some(locator.excerpt(Span::new(position.offset, position.offset)));
        Location { file: file.record.name.clone(), line, column, excerpt }
    }

    fn has_syntax_errors(&self, id: SourceId) -> bool {
        self.files[id.0 as usize].1.as_ref().is_ok_and(|file| file.parsed.has_errors())
    }

    /// `None` if the file is unreadable.
    fn source(&self, id: SourceId) -> Option<Source<'_>> {
        self.used.borrow_mut().push(id);
        let file = self.files[id.0 as usize].1.as_ref().ok()?;
        Some(Source { id, file: file.parsed.file(), is_standard: file.record.is_standard() })
    }

    /// The model, if the program has no error so far. Files with syntax errors are analysed too,
    /// for their other errors, but their model never leaves here to be lowered or run.
    pub fn analyse<'p>(&'p self, arena: &'p Bump) -> Option<Model<'p>> {
        self.analyse_with(arena, es4c_analysis::analyse)
    }

    /// As [`Program::analyse`], with another of the analyses, such as a REPL's.
    pub fn analyse_with<'p>(
        &'p self,
        arena: &'p Bump,
        analyse: impl FnOnce(&'p Bump, &[Source<'p>], &dyn Loader<'p>, &Options) -> Analysis<'p>,
    ) -> Option<Model<'p>> {
        let entries: Vec<_> = self.entries.iter().map(|&entry| self.source(entry)).collect();
        let analysis = entries
            .into_iter()
            .collect::<Option<Vec<_>>>()
            .map(|entries| analyse(arena, &entries, &Links(self), &self.reading.for_analysis()));
        let (syntax, is_whole) = self.reports_on_files();
        // If a file is missing, analysis reports false errors, so those are dropped.
        let (model, reports) = analysis.filter(|_| is_whole).map(|it| (it.model, it.reports)).unzip();
        let is_sound = self.report(syntax.into_iter().chain(reports.into_iter().flatten()));
        model.filter(|_| is_sound)
    }

    /// Gives what the parser said of the files that were asked for, and whether all could be read.
    /// Those that could not are reported.
    fn reports_on_files(&self) -> (Vec<Report>, bool) {
        let mut used = self.used.take();
        used.sort_unstable();
        used.dedup();
        let (mut syntax, mut unreadable) = (Vec::new(), Vec::new());
        for source in used {
            match &self.files[source.0 as usize].1 {
                Ok(file) => {
                    let diagnostics = file.parsed.diagnostics().iter().cloned();
                    syntax.extend(diagnostics.map(|diagnostic| Report { source, diagnostic }));
                }
                Err(message) => unreadable.push(Message::clone(message)),
            }
        }
        let is_whole = unreadable.is_empty();
        self.add_messages(unreadable);
        (syntax, is_whole)
    }

    /// Returns whether the program is still free of errors, denied warnings aside.
    fn report(&self, reports: impl IntoIterator<Item = Report>) -> bool {
        let mut by_file = BTreeMap::<SourceId, Vec<Diagnostic>>::new();
        for report in reports {
            by_file.entry(report.source).or_default().push(report.diagnostic);
        }
        let is_sound = !by_file.values().flatten().any(Diagnostic::is_error);
        for (source, diagnostics) in by_file {
            self.add_messages(self.located(self.file(source), diagnostics));
        }
        is_sound
    }

    fn located(&self, file: &SourceFile, mut diagnostics: Vec<Diagnostic>) -> Vec<Message> {
        // The user can do nothing about a warning in a `std` package.
        diagnostics.retain(|diagnostic| diagnostic.is_error() || !file.record.is_standard());
        let mut messages =
            Message::all_in(name_and_text(file), diagnostics, |other| name_and_text(self.file(SourceId(other))));
        if self.reading.dialect.is_none() {
            crate::modern::suggest_esnext(file, &mut messages);
        }
        messages
    }

    fn add_messages(&self, mut messages: Vec<Message>) {
        if self.reading.deny_warnings {
            messages.iter_mut().for_each(|message| message.severity = Severity::Error);
        }
        self.messages.borrow_mut().append(&mut messages);
    }

    /// Whether the messages so far hold an error.
    pub fn has_errors(&self) -> bool {
        self.messages.borrow().iter().any(Message::is_error)
    }

    /// The messages of the stages that have run since the last call, unsorted.
    pub fn take_messages(&self) -> Vec<Message> {
        self.messages.take()
    }
}

fn name_and_text(file: &SourceFile) -> (&str, &str) {
    (&file.record.name, file.parsed.file().text)
}

const NOT_ES4: &str = "it is not ES4; to use what it exports, name both files as inputs, with `--out-file`";

struct Links<'p>(&'p Program<'p>);

impl<'p> Loader<'p> for Links<'p> {
    fn find(&self, from: SourceId, link: Link<'_>) -> Result<Source<'p>, LinkError> {
        let Program { library, resolver, source_ids, .. } = self.0;
        let link = library.requests.id(self.0.file(from).record.folder(), link);
        let missing = || LinkError::Missing { known_packages: resolver.likely_packages(library, link) };
        let is_broken = |id| source_ids.get(&id).is_some_and(|&source| self.0.has_syntax_errors(source));
        match resolver.resolve(library, link) {
            Target::File(id) if library.is_modern(id) && is_broken(id) => Err(LinkError::Unusable(NOT_ES4.to_owned())),
            Target::File(id) => self
                .0
                .source(*source_ids.get(&id).ok_or_else(missing)?)
                .ok_or_else(|| LinkError::Unusable(format!("{} cannot be read", library.record(id).name))),
            Target::Missing => Err(missing()),
            Target::Ambiguous(first, second) => {
                let [first, second] = [first, second].map(|id| library.record(id));
                Err(LinkError::Unusable(format!("both {} and {} define it", first.name, second.name)))
            }
        }
    }

    fn read_host_include(&self, from: SourceId, path: &str) -> Option<es4c_parser::ParsedFile> {
        self.0.library.peek(&self.0.file(from).record.folder()?.join(path.replace('\\', "/")))
    }

    fn short_names(&self) -> Vec<String> {
        let records = self.0.file_ids().map(|id| self.0.library.record(id));
        let paths = records.map(|it| if it.is_stored() { it.path.display().to_string() } else { it.name.clone() });
        short_names::of(&paths.collect::<Vec<_>>())
    }

    fn is_for_including(&self, source: SourceId) -> bool {
        crate::paths::has_extension(&self.0.file(source).record.path, &["jsxinc", "jsxlib"])
    }
}
