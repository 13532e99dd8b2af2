//! Decides which body to walk next, until no summary grows.
//!
//! On the first pass every body is walked, and again if a summary that it read has grown, up to
//! `MOST_RUNS` times. The last walk trusts only declared types, so its result is final. On the
//! second pass a body is walked only once something can call it, and as often as it takes. If that
//! is too much work, the whole pass is given up. Either way the work is linear.
//!
//! The second pass has two stages. The program first runs alone. Then other
//! scripts get at its globals, and the bodies that they can cause to run are walked again.

use es4c_parser::{Dialect, descend};
use rustc_hash::FxHashMap;

use super::overloads::Overloads;
use super::{Flow, variables, warnings};
use crate::Report;
use crate::inference::construction::Construction;
use crate::inference::findings::{Callers, Findings};
use crate::inference::heap::Heap;
use crate::inference::loading::{self, FirstStage};
use crate::inference::outside::Outside;
use crate::inference::sites::Site;
use crate::inference::summaries::{BodyId, Summaries, SummaryId};
use crate::inference::survey::Survey;
use crate::inference::table::Table;
use crate::inference::types::Types;
use crate::inference::{Inferred, Kinds};
use crate::model::{BindingId, BindingKind, ClassId, FunctionId, Model, PackageId, UnitId};

/// How many times the first pass may walk one body.
const MOST_RUNS: u32 = 8;
/// The second pass may visit so many expressions, and so many more for each node of the program.
const BUDGET: (usize, usize) = (200_000, 10);

/// What a pass has found once no summary grows any more.
pub(in crate::inference) struct Solution<'a> {
    pub table: Table<'a>,
    pub held: Vec<Inferred<'a>>,
    pub findings: Findings<'a>,
    pub first_stage: Option<FirstStage<'a>>,
    pub has_unknown_new: bool,
    pub reports: Vec<Report>,
}

/// A piece of code that is walked on its own.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Body {
    Function(FunctionId),
    /// The initialisers of a class's fields.
    Fields(ClassId),
    Package(PackageId),
    Script(UnitId),
}

/// What the latest walk of a body found.
#[derive(Default)]
pub(super) struct Outcome {
    pub has_unknown_new: bool,
    /// Whether it calls an outside object, or uses a property of one.
    pub uses_outside: bool,
    /// Whether it reads a global that an earlier script may have set.
    pub reads_earlier_global: bool,
    pub reports: Vec<Report>,
}

#[derive(Default)]
struct Progress {
    runs: u32,
    /// Whether something has called it in this stage.
    is_awake: bool,
    is_running: bool,
    outcome: Outcome,
}

/// The state that the walks of all bodies share.
pub(super) struct Solver<'m, 'a> {
    pub model: &'m Model<'a>,
    pub survey: &'m Survey<'a>,
    pub construction: &'m Construction,
    pub types: Types<'m, 'a>,
    pub overloads: Overloads<'a>,
    pub summaries: Summaries<'m, 'a>,
    pub heap: Heap<'a>,
    pub outside: Outside<'m, 'a>,
    pub table: Table<'a>,
    pub findings: Findings<'a>,
    /// Whether the program has `use wrap` anywhere.
    pub may_wrap: bool,
    pub warnings: warnings::Index<'a>,
    /// How many expressions have been walked.
    pub visits: usize,
    most_visits: usize,
    /// The values that each extension is used on.
    receivers: FxHashMap<FunctionId, SummaryId>,
    /// Indexed by `BodyId`: all functions, then all classes, packages and scripts.
    bodies: Vec<Body>,
    progress: Vec<Progress>,
}

/// Makes the first pass, or the second if `types` follows objects. `None` if it was given up.
pub(in crate::inference) fn solve<'a>(
    types: Types<'_, 'a>,
    survey: &Survey<'a>,
    construction: &Construction,
    table: Table<'a>,
) -> Option<Solution<'a>> {
    let mut solver = Solver::new(types, survey, construction, table);
    // Scripts and packages set the constants that functions read, so they go first.
    let first_package = (types.model.functions.len() + types.model.classes.len()) as u32;
    let top_level = first_package..solver.bodies.len() as u32;
    let mut first_stage = None;
    if !types.follows_objects() {
        solver.settle(top_level.chain(0..first_package));
    } else if survey.has_foreign_code {
        solver.admit_other_scripts();
        solver.settle(top_level);
    } else {
        solver.settle(top_level.clone());
        let may_meet_others = solver.may_run_foreign_code();
        first_stage = if may_meet_others { None } else { solver.first_stage() };
        solver.admit_other_scripts();
        solver.settle(top_level.filter(|_| may_meet_others));
    }
    (solver.visits <= solver.most_visits).then(|| solver.finish(first_stage))
}

impl<'m, 'a> Solver<'m, 'a> {
    fn new(types: Types<'m, 'a>, survey: &'m Survey<'a>, construction: &'m Construction, table: Table<'a>) -> Self {
        let model = types.model;
        let scripts = model.entries.iter().filter(|&&unit| model[unit].source.file.dialect != Dialect::Es3);
        let bodies: Vec<_> = (0..model.functions.len() as u32)
            .map(|id| Body::Function(FunctionId(id)))
            .chain((0..model.classes.len() as u32).map(|id| Body::Fields(ClassId(id))))
            .chain((0..model.packages.len() as u32).map(|id| Body::Package(PackageId(id))))
            .chain(scripts.map(|&unit| Body::Script(unit)))
            .collect();
        let mut summaries = variables::summaries(types, survey, bodies.len());
        let nodes: usize = model.units.iter().map(|unit| unit.source.file.node_count as usize).sum();
        Solver {
            model,
            survey,
            construction,
            types,
            overloads: Overloads::new(types),
            outside: Outside::new(survey, &mut summaries),
            summaries,
            heap: Heap::default(),
            table,
            findings: Findings::default(),
            may_wrap: model.contexts.iter().any(|context| context.wrap),
            warnings: warnings::Index::default(),
            visits: 0,
            most_visits: if types.follows_objects() { BUDGET.0 + BUDGET.1 * nodes } else { usize::MAX },
            receivers: FxHashMap::default(),
            progress: bodies.iter().map(|_| Progress::default()).collect(),
            bodies,
        }
    }

    fn finish(self, first_stage: Option<FirstStage<'a>>) -> Solution<'a> {
        let held = (0..self.model.bindings.len() as u32).map(|id| self.held(BindingId(id))).collect();
        let callers = |(progress, id): (&Progress, u32)| match progress.runs {
            0 => Callers::None,
            _ if self.outside.has_function(FunctionId(id)) => Callers::Unknown,
            _ => Callers::Known,
        };
        let callers = self.progress.iter().zip(0..self.model.functions.len() as u32).map(callers).collect();
        let converted = Some(self.summaries.value(self.outside.conversions).kinds & Kinds::MACHINE);
        let findings = Findings { callers, converted, leaked_classes: self.outside.into_classes(), ..self.findings };
        let has_unknown_new = self.progress.iter().any(|progress| progress.outcome.has_unknown_new);
        let mut reports: Vec<_> = self.progress.into_iter().flat_map(|progress| progress.outcome.reports).collect();
        reports.sort_by_key(|report| (report.source, report.diagnostic.span));
        reports.dedup_by(|one, other| one.source == other.source && one.diagnostic == other.diagnostic);
        Solution { table: self.table, held, findings, first_stage, has_unknown_new, reports }
    }

    /// Walks these bodies, and then whichever are stale.
    fn settle(&mut self, first: impl Iterator<Item = u32>) {
        self.spread_leaks();
        first.for_each(|id| self.start(BodyId(id)));
        while let Some(body) = self.summaries.next_suspect() {
            self.refresh(body);
        }
    }

    /// Whether another script can run before the program's own scripts have ended.
    fn may_run_foreign_code(&self) -> bool {
        let outcomes = || self.progress.iter().map(|progress| &progress.outcome);
        let has_foreign_values = self.survey.names_shared_objects || outcomes().any(|it| it.reads_earlier_global);
        self.survey.has_host_directive || has_foreign_values && outcomes().any(|it| it.uses_outside)
    }

    /// The facts so far, if other scripts could bring a long or the like to a function that ran.
    fn first_stage(&self) -> Option<FirstStage<'a>> {
        let (model, types) = (self.model, self.types);
        let kept_in = (types.anything.kinds & Kinds::MACHINE) - self.summaries.value(self.outside.values).kinds;
        if kept_in.is_empty() {
            return None;
        }
        let holder_of = |id: FunctionId| {
            let has_run = self.progress[id.index()].runs > 0;
            let binding = model[id].binding.filter(|_| has_run && loading::is_copyable(model, &model[id]))?;
            let summary = SummaryId::of_binding(binding);
            let is_only_value = match model[binding].kind {
                BindingKind::Function(function) => function == id,
                BindingKind::Hoisted => {
                    let held = self.summaries.value(summary);
                    !self.summaries.is_open(summary)
                        && held.without_sites().is_empty()
                        && types.sites_of(held).eq([Site::Function(id)])
                }
                _ => false,
            };
            is_only_value.then_some((binding, id))
        };
        let functions: FxHashMap<_, _> =
            (0..model.functions.len() as u32).map(FunctionId).filter_map(holder_of).collect();
        (!functions.is_empty()).then(|| FirstStage {
            table: self.table.clone(),
            decided: self.findings.decided.clone(),
            functions,
        })
    }

    /// Starts the second stage. A body that nothing calls from now on keeps the facts that it has.
    fn admit_other_scripts(&mut self) {
        self.progress.iter_mut().for_each(|progress| progress.is_awake = false);
        self.outside.admit_other_scripts(&mut self.summaries);
    }

    /// Brings a body's summaries up to date, so that its caller reads a complete result.
    pub fn start(&mut self, id: BodyId) {
        let is_new = !self.progress[id.0 as usize].is_awake;
        if is_new {
            self.summaries.take_staleness(id);
            self.run(id);
        }
        while (is_new || self.types.follows_objects()) && self.refresh(id) {}
    }

    /// Runs the code that gives a class's fields their first values.
    pub fn start_construction(&mut self, class: ClassId) {
        self.start(BodyId::of_fields(self.model, class));
        self.model[class].constructor.into_iter().for_each(|constructor| self.start(BodyId::of_function(constructor)));
    }

    /// The summary of an extension's `this`.
    pub fn receiver_of(&mut self, extension: FunctionId) -> SummaryId {
        *self.receivers.entry(extension).or_insert_with(|| self.summaries.create())
    }

    /// Walks a body again if a summary that it read has grown. Returns whether it did.
    fn refresh(&mut self, id: BodyId) -> bool {
        let Progress { runs, is_awake, is_running, .. } = self.progress[id.0 as usize];
        let may_run = if self.types.follows_objects() { self.visits <= self.most_visits } else { runs < MOST_RUNS };
        let is_called = is_awake
            || match self.bodies[id.0 as usize] {
                Body::Function(function) => self.outside.has_function(function),
                Body::Fields(class) => self.outside.has_members(class),
                Body::Package(_) | Body::Script(_) => false,
            };
        let is_due = !is_running && self.summaries.take_staleness(id) && is_called && may_run;
        if is_due {
            self.run(id);
        }
        is_due
    }

    fn run(&mut self, id: BodyId) {
        let index = id.0 as usize;
        self.progress[index].runs += 1;
        (self.progress[index].is_awake, self.progress[index].is_running) = (true, true);
        let is_last = !self.types.follows_objects() && self.progress[index].runs == MOST_RUNS;
        let body = self.bodies[index];
        self.progress[index].outcome = descend(|| Flow::walk(self, id, body, is_last));
        self.progress[index].is_running = false;
        self.spread_leaks();
    }

    fn spread_leaks(&mut self) {
        self.outside.spread(&mut self.summaries, &mut self.heap);
    }
}
