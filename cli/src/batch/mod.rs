//! Builds many programs, and after a change rebuilds only those that it affects.
//!
//! Whether an input is an entry script, and what its imports mean, depend on all the other inputs.
//! Reading everything first would take memory in proportion to the batch, or a second parse. So
//! each script is compiled as soon as it is read, on the guess that it is an entry and that its
//! imports are found by their paths. Its output is *staged* in a hidden file. When all inputs are
//! read, a wrong guess is thrown away or compiled again, and only then do the outputs get their
//! real names.

mod collisions;
mod commit;
mod depfile;
mod job;
mod naming;
mod replace;
mod staging;
mod stand_ins;
mod strangers;
mod workers;

use es4c_driver::{FileId, Input, Message};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::commit::RUNTIME_NAME;
use self::job::{Built, Job, MessagePool, Sink};
use self::naming::OutputNames;
use self::strangers::Classes;
use self::workers::Workers;
use crate::settings::Settings;
use crate::sources::Project;

/// All the programs that one command builds.
pub struct Batch<'a> {
    pub project: Project<'a>,
    /// False for `check`.
    writes: bool,
    workers: Workers,
    jobs: Vec<Job>,
    names: OutputNames,
    /// By [`Job::key`].
    built: FxHashMap<FileId, Built>,
    classes: Classes,
    collisions: commit::Collisions,
    /// What the last update failed to write.
    failures: Vec<Message>,
}

/// How many programs an update compiled, and how many outputs it put in place.
#[derive(Clone, Copy)]
pub struct Progress {
    pub compiled: usize,
    /// `None` for `check`.
    pub written: Option<usize>,
}

impl<'a> Batch<'a> {
    pub fn new(settings: &'a Settings, writes: bool, may_show_progress: bool) -> Self {
        let project = Project::open(settings);
        if settings.is_bundle() {
            project.library.keep_without_limit();
        }
        Batch {
            project,
            writes,
            workers: Workers::new(settings.jobs, may_show_progress),
            jobs: Vec::new(),
            names: OutputNames::default(),
            built: FxHashMap::default(),
            classes: Classes::default(),
            collisions: commit::Collisions::default(),
            failures: Vec::new(),
        }
    }

    pub fn build(&mut self) -> Progress {
        self.read_new_inputs();
        self.plan();
        self.finish()
    }

    /// Builds again after a change to some files. `is_structural` says that files may also have
    /// come or gone.
    pub fn rebuild(&mut self, changed: &FxHashSet<FileId>, is_structural: bool) -> Progress {
        let library = &self.project.library;
        self.built.retain(|_, built| !built.files.iter().any(|file| changed.contains(file)));
        // A new file can change what any module's import means.
        self.built.retain(|&key, _| !(is_structural && library.is_modern(key)));
        let mut keeps_plan = !is_structural && !self.has_modern_program();
        for &file in changed {
            let outline = library.known_outline(file);
            library.forget(file);
            keeps_plan = keeps_plan && outline == Some(library.outline(file));
        }
        if keeps_plan {
            return self.finish();
        }
        if is_structural {
            self.project.find_inputs_again();
            self.collisions.forget();
        }
        self.build()
    }

    pub fn messages(&self) -> impl Iterator<Item = &Message> {
        let general = self.project.found.messages.iter().chain(&self.collisions.messages).chain(&self.failures);
        general.chain(self.built.values().flat_map(Built::all_messages))
    }

    pub fn has_modern_program(&self) -> bool {
        self.jobs.iter().flat_map(|job| &job.scripts).any(|&script| self.project.library.is_modern(script))
    }

    pub fn writes_to_stdout(&self) -> bool {
        self.jobs.first().is_some_and(|job| job.sink == Sink::Stdout)
    }

    fn job_for(&self, input: &Input) -> Job {
        let settings = self.project.settings;
        Job::new(vec![input.file], &self.names.of(input, settings), settings, self.writes)
    }

    fn read_new_inputs(&mut self) {
        let project = &self.project;
        let unread = project.found.inputs.iter().filter(|input| project.library.known_outline(input.file).is_none());
        let jobs = unread.map(|input| self.job_for(input)).collect();
        let pool = MessagePool::default();
        let guesses = self.workers.map(jobs, |job| Some((job.key(), guess(&job, project, &pool)?)));
        self.built.extend(guesses.into_iter().flatten());
    }

    /// Decides which programs there are, and drops any that were built on a wrong guess.
    fn plan(&mut self) {
        let changed_links = self.project.index();
        let (project, settings) = (&self.project, self.project.settings);
        for renamed in self.names.learn(project) {
            self.built.remove(&renamed);
        }
        let jobs: Vec<Job> = match project.found.inputs.first() {
            Some(first) if settings.is_bundle() => {
                vec![Job::new(project.graph().bundle(), &first.relative, settings, self.writes)]
            }
            _ => project.graph().entries().into_iter().map(|input| self.job_for(input)).collect(),
        };
        if settings.is_bundle() && jobs != self.jobs {
            self.built.clear();
        }
        let keys: FxHashSet<_> = jobs.iter().map(Job::key).collect();
        let is_stale = |&file: &FileId| project.library.outline(file).links().any(|link| changed_links.contains(&link));
        self.built
            .retain(|key, built| keys.contains(key) && (changed_links.is_empty() || !built.files.iter().any(is_stale)));
        if jobs != self.jobs {
            self.collisions.forget();
        }
        self.jobs = jobs;
        self.find_collisions();
    }

    fn finish(&mut self) -> Progress {
        let project = &self.project;
        let pending = self.jobs.iter().filter(|job| !self.built.contains_key(&job.key())).collect();
        let pool = MessagePool::default();
        let built = self.workers.map(pending, |job| (job.key(), job.compile(project, &pool)));
        self.built.extend(built);
        let compiled = self.built.values().filter(|built| built.strangers.is_none()).count();
        // A modern program's modules are known only now, and no output may replace one.
        self.find_collisions();
        self.warn_of_strangers();
        Progress { compiled, written: self.writes.then(|| self.commit()) }
    }

    fn warn_of_strangers(&mut self) {
        let mut classes = Classes::default();
        self.jobs.iter().for_each(|job| classes.add(job.key(), &self.built[&job.key()].names));
        let have_changed = classes != self.classes;
        for (&key, built) in self.built.iter_mut().filter(|(_, built)| have_changed || built.strangers.is_none()) {
            built.strangers = Some(classes.warnings(key, &built.names, &self.project));
        }
        self.classes = classes;
    }
}

/// Reads an input. If it looks like an entry script and all its imports are found, compiles it at
/// once, while its tree is still in the processor's cache.
fn guess(job: &Job, project: &Project, pool: &MessagePool) -> Option<Built> {
    // Most modern files are modules of a larger program, so no guess is made for them.
    if project.library.is_modern(job.key()) {
        if project.found.inputs.len() > 1 {
            project.library.prepare_module(job.key());
        }
        return None;
    }
    let file = project.library.load(job.key()).ok()?;
    let may_be_entry = !project.settings.is_bundle() && !file.outline.holds_only_packages;
    match may_be_entry.then(|| job.link(project)) {
        Some(program) if !program.has_unresolved_link() => Some(job.build(&program, project.settings, pool)),
        _ => {
            project.library.keep([&file]);
            None
        }
    }
}
