//! Type and range inference: what can be proved about a program's values, so that lowering may
//! leave out checks and dynamic dispatch. In `for (var i = 0; i < 10; i++) b = i`, for example, `i`
//! lies between 0 and 9, so storing it in a `byte` needs no check.
//!
//! Every set of values is an upper bound: it may hold values that never occur, and must hold all
//! that can.
//!
//! There are three steps:
//!
//! 1. [`survey`] finds what needs no values: which code writes each variable, which variables may
//!    be used before they are set, and which classes are used as values.
//! 2. [`construction`] finds the fields that are set before they are used.
//! 3. [`flow`] runs each function on sets of values. What one function learns reaches the others
//!    through [`summaries`].
//!
//! The last step is taken twice. The *first pass*, [`infer`], supposes that anything may call any
//! function and change any object. The warnings come from it, so none depends on who calls a
//! function today. The *second pass*, [`Facts::sharpen`], starts from the scripts. It follows each
//! call into its callees, and each object through the [`heap`] until it leaks to the [`outside`].
//! Lowering uses what it finds.

pub mod codes;
mod construction;
mod findings;
mod flow;
mod heap;
mod host;
mod inferred;
mod loading;
mod operators;
mod outside;
mod ranges;
mod sites;
mod summaries;
mod survey;
mod table;
#[cfg(test)]
pub(crate) mod tests;
mod types;

use std::sync::Arc;

use es4c_parser::ast::{Expr, Stmt};
use rustc_hash::FxHashMap;

pub use findings::Receivers;
pub use host::is_universal_property;
pub use inferred::*;
pub use sites::Sites;

use self::construction::Construction;
use self::findings::{Callers, Findings};
use self::loading::FirstStage;
use self::sites::SiteSets;
use self::survey::Survey;
use self::table::Table;
use self::types::Types;
use crate::Report;
use crate::model::{BindingId, ClassId, FunctionId, Model, PackageId, Type, UnitId};

/// The results of inference, which lowering queries.
pub struct Facts<'a> {
    /// The set of all values that can occur in this program. Kinds that nothing in it creates are
    /// left out: with no long in the program, no value is a long.
    pub anything: Inferred<'a>,
    /// Whether `new` is ever applied to something that could be a checked function.
    pub has_unknown_new: bool,
    /// Warnings about lines that are proved to throw, and misspelt members of known classes.
    pub reports: Vec<Report>,
    // All of these are empty for a plain program.
    survey: Arc<Survey<'a>>,
    construction: Arc<Construction>,
    table: Table<'a>,
    held: Vec<Inferred<'a>>,
    findings: Findings<'a>,
    /// The functions that are worth a copy for [`loading`], and the facts for those copies.
    copied: FxHashMap<BindingId, FunctionId>,
    while_loading: Option<Box<Facts<'a>>>,
}

/// Makes the first pass over a program. A plain program needs none, and costs no work.
pub fn infer<'a>(model: &Model<'a>) -> Facts<'a> {
    if model.is_plain {
        return Facts::blank(Inferred::any(survey::ES3_KINDS), Arc::default(), Arc::default());
    }
    let mut survey = survey::survey(model);
    let anything = Inferred::any(survey.kinds);
    let construction = construction::examine(model, &mut survey);
    let facts = Facts::blank(anything, Arc::new(survey), Arc::new(construction));
    let solution = flow::solve(facts.types(model), &facts.survey, &facts.construction, Table::new(model))
        .expect("the first pass always ends");
    Facts {
        has_unknown_new: solution.has_unknown_new,
        reports: solution.reports,
        table: solution.table,
        held: solution.held,
        ..facts
    }
}

impl<'a> Facts<'a> {
    /// Facts that know nothing of any value.
    fn blank(anything: Inferred<'a>, survey: Arc<Survey<'a>>, construction: Arc<Construction>) -> Self {
        Facts {
            anything,
            has_unknown_new: true,
            reports: Vec::new(),
            survey,
            construction,
            table: Table::default(),
            held: Vec::new(),
            findings: Findings::default(),
            copied: FxHashMap::default(),
            while_loading: None,
        }
    }

    /// Makes the second pass, which narrows the values by what the whole program does with them.
    /// The facts stay as they are if that takes too long, or the program is beyond it.
    pub fn sharpen(&mut self, model: &Model<'a>) {
        if model.is_plain || self.survey.has_unseen_calls {
            return;
        }
        let site_sets = SiteSets::default();
        let types = Types { site_sets: Some(&site_sets), ..self.types(model) };
        let Some(solution) = flow::solve(types, &self.survey, &self.construction, self.table.clone()) else { return };
        let first_stage = solution.first_stage.map(|mut stage| {
            stage.table.forget_unchanged(&self.table);
            stage
        });
        self.table.update(solution.table);
        self.has_unknown_new = solution.has_unknown_new;
        self.findings = solution.findings;
        for (old, new) in self.held.iter_mut().zip(solution.held).filter(|(_, new)| !new.is_empty()) {
            *old = new;
        }
        first_stage.into_iter().for_each(|stage| self.note_loading(model, stage));
    }

    fn note_loading(&mut self, model: &Model<'a>, stage: FirstStage<'a>) {
        self.copied = loading::worth_copying(model, &stage, &self.table);
        self.while_loading = (!self.copied.is_empty()).then(|| {
            let receivers = self.findings.receivers.clone();
            Box::new(Facts {
                has_unknown_new: self.has_unknown_new,
                table: self.table.narrowed_by(&stage.table),
                findings: Findings { decided: stage.decided, receivers, ..Findings::default() },
                ..Facts::blank(self.anything, self.survey.clone(), self.construction.clone())
            })
        });
    }

    /// The function that a global holds while the script loads, if it is worth a copy for that time.
    pub fn copied_for_loading(&self, global: BindingId) -> Option<FunctionId> {
        self.copied.get(&global).copied()
    }

    /// The facts for those copies. They hold only until the program's statements have ended.
    pub fn while_loading(&self) -> Option<&Facts<'a>> {
        self.while_loading.as_deref()
    }

    /// Whether an instance of a class can reach code that inference does not follow.
    pub fn has_leaked(&self, class: ClassId) -> bool {
        self.findings.leaked_classes.get(class.index()).is_none_or(|&has_leaked| has_leaked)
    }

    /// The machine kinds that converting an object to a primitive can give.
    pub fn converted(&self) -> Kinds {
        self.findings.converted.unwrap_or(self.anything.kinds & Kinds::MACHINE)
    }

    /// Whether anything can call a function: the program, or an outsider that can get at it.
    pub fn may_run(&self, function: FunctionId) -> bool {
        self.findings.callers.get(function.index()) != Some(&Callers::None)
    }

    /// What a function may be passed for a parameter, before any default or coercion.
    pub fn argument(&self, function: FunctionId, parameter: BindingId) -> Inferred<'a> {
        self.or_anything(self.findings.arguments.get(&parameter).copied().filter(|_| self.knows_callers(function)))
    }

    /// Whether a function may be called with too few or too many arguments.
    pub fn may_be_miscounted(&self, function: FunctionId) -> bool {
        !self.knows_callers(function) || self.findings.miscounted.contains(&function)
    }

    fn knows_callers(&self, function: FunctionId) -> bool {
        self.findings.callers.get(function.index()) == Some(&Callers::Known)
    }

    /// How a condition always comes out, if it does.
    pub fn truth(&self, unit: UnitId, test: &Expr<'a>) -> Option<bool> {
        self.findings.decided.get(&(unit, test.id)).copied()
    }

    /// Which of our objects the `o` of `o.name` or `o[key]` can be.
    pub fn receivers(&self, unit: UnitId, object: &Expr<'a>) -> Receivers {
        self.findings.receivers.get(&(unit, object.id)).copied().unwrap_or(Receivers::Any)
    }

    /// Makes the instances that unseen scripts hand in count too, so that they get every check.
    pub fn count_unseen_receivers(&mut self) {
        self.findings.receivers.clear();
    }

    /// The values of an expression. For the target of `+=` or `++`, the values that are read.
    ///
    /// The answer is never the empty set: for an expression that cannot finish, it is
    /// [`Facts::anything`].
    pub fn of(&self, unit: UnitId, expr: &Expr<'a>) -> Inferred<'a> {
        self.or_anything(self.table.value(unit, expr.id))
    }

    /// The value that an assignment or an increment stores, before it is coerced.
    pub fn stored(&self, unit: UnitId, assignment: &Expr<'a>) -> Inferred<'a> {
        self.or_anything(self.table.stored(unit, assignment.id))
    }

    /// The values that a variable, parameter or field can hold.
    pub fn held(&self, binding: BindingId) -> Inferred<'a> {
        self.or_anything(self.held.get(binding.index()).copied())
    }

    /// The values that belong to a type.
    pub fn of_type(&self, model: &Model<'a>, ty: Type<'a>) -> Inferred<'a> {
        self.types(model).values_of(ty)
    }

    /// Whether the implicit coercion to `ty` leaves every such value as it is.
    pub fn fits(&self, model: &Model<'a>, value: Inferred<'a>, ty: Type<'a>) -> bool {
        self.types(model).fits(value, ty)
    }

    /// Whether evaluating an expression can neither throw, nor run or be seen by any other code. It
    /// may read variables and make arrays, objects and functions.
    pub fn is_pure(&self, unit: UnitId, expr: &Expr<'a>) -> bool {
        self.table.is_marked(unit, expr.id)
    }

    /// Whether a variable or field is *settled*: no code can read or write it before its first
    /// write. That write is its initialiser or, for a field with none, the assignment for which
    /// [`Facts::is_first_write`] holds.
    ///
    /// A settled variable needs no default value. A settled constant needs no check when it is
    /// read, and any other write to it throws.
    pub fn is_settled(&self, binding: BindingId) -> bool {
        self.survey.variables.get(binding.index()).is_some_and(|variable| variable.is_settled)
    }

    /// Whether an assignment in a constructor is the one that settles its field.
    pub fn is_first_write(&self, unit: UnitId, assignment: &Expr<'a>) -> bool {
        self.construction.is_first_write(unit, assignment.id)
    }

    /// Whether a constructor is *orderly*, so that it needs no run-time check of its `super(...)`
    /// or `this(...)`. It has at most one such call, directly in its body, with no `return` and no
    /// use of the instance before the call or in its arguments.
    pub fn has_orderly_call(&self, constructor: FunctionId) -> bool {
        self.construction.is_orderly(constructor)
    }

    /// Whether running a statement can get to its end.
    pub fn can_complete(&self, unit: UnitId, stmt: &Stmt<'a>) -> bool {
        !self.table.is_marked(unit, stmt.id)
    }

    /// Whether a class *escapes*, which means that it is used as a value, as in `print(C)`. These
    /// uses do not count: `x:C`, `C(x)`, `new C`, `x instanceof C` and `C.knownStatic`. Every class
    /// escapes if ES4 code reads a property named `class` or `constructor`.
    pub fn class_escapes(&self, class: ClassId) -> bool {
        self.survey.escaping_classes.get(class.index()).is_none_or(|&escapes| escapes)
    }

    /// Whether a package is used as a value: in any way but `P.knownName`.
    pub fn package_escapes(&self, package: PackageId) -> bool {
        self.survey.escaping_packages.get(package.index()).is_none_or(|&escapes| escapes)
    }

    fn or_anything(&self, value: Option<Inferred<'a>>) -> Inferred<'a> {
        value.filter(|value| !value.is_empty()).map_or(self.anything, Inferred::unsited)
    }

    fn types<'m>(&self, model: &'m Model<'a>) -> Types<'m, 'a> {
        Types { model, anything: self.anything, site_sets: None }
    }
}
