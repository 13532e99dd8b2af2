//! All that changes while a program is lowered.

mod frame;
mod order;
mod sections;
mod shared;
mod temporaries;

use es4c_analysis::Report;
use es4c_analysis::inference::{Facts, Inferred};
use es4c_analysis::model::{ClassId, Constant, ContextId, Model, NamespaceId, ScopeId, Type, Unit, UnitId};
use es4c_emit::js::Origin;
use es4c_parser::Span;
use es4c_parser::ast::Expr;

pub use self::frame::Frame;
pub use self::shared::Shared;

use self::sections::Sections;
use self::shared::SharedNames;
use crate::builder::{Builder, Out, RecentNodes};
use crate::extensions::ExtensionIndex;
use crate::names::{Locals, NamePool};
use crate::packages::Packages;
use crate::places::WithObjects;
use crate::plan::Plan;
use crate::reflection::Reflection;
use crate::runtime::Helpers;
use crate::types::TypeValues;

pub struct Context<'p, 'a> {
    pub plan: &'p Plan<'a>,
    pub model: &'a Model<'a>,
    pub facts: &'a Facts<'a>,
    pub build: Builder<'a>,

    here: Position,
    /// The ES3 functions that are being written, outermost first.
    frames: Vec<Frame<'a>>,
    pub names: NamePool<'a>,
    pub recent: RecentNodes<'a>,
    pub sections: Sections<'a>,
    pub shared: SharedNames<'a>,
    pub reports: Vec<Report>,

    // The state of the features. Only each one's own module can look inside.
    pub extensions: ExtensionIndex<'a>,
    pub helpers: Helpers<'a>,
    pub locals: Locals<'a>,
    pub packages: Packages<'a>,
    pub reflection: Reflection<'a>,
    pub type_values: TypeValues<'a>,
    pub with_objects: WithObjects<'a>,
}

/// Where in the source the code that is being lowered stands.
#[derive(Clone, Copy)]
pub struct Position {
    pub unit: UnitId,
    pub scope: ScopeId,
    /// The open namespaces, the pragmas and the enclosing class.
    pub in_force: ContextId,
    /// Whether a `with` or an `eval` could give any name another meaning.
    pub has_unknown_names: bool,
    /// What a failed check blames: the statement, variable or parameter that is being lowered.
    pub site: Origin,
    /// Whether the call that is being written names its callee, and so is blamed for its arguments.
    pub is_direct_call: bool,
}

impl Position {
    /// At the top level of a file, with no pragma.
    fn outermost(unit: UnitId) -> Position {
        Position {
            unit,
            scope: ScopeId::GLOBAL,
            in_force: ContextId(0),
            has_unknown_names: false,
            site: Origin::NONE,
            is_direct_call: false,
        }
    }
}

impl<'p, 'a> Context<'p, 'a> {
    pub fn new(plan: &'p Plan<'a>, names: NamePool<'a>, build: Builder<'a>) -> Self {
        Context {
            plan,
            model: plan.model,
            facts: plan.facts,
            build,
            here: Position::outermost(UnitId(0)),
            frames: Vec::new(),
            names,
            recent: RecentNodes::default(),
            sections: Sections::default(),
            shared: SharedNames::default(),
            reports: Vec::new(),
            extensions: ExtensionIndex::default(),
            helpers: Helpers::default(),
            locals: Locals::new(plan),
            packages: Packages::default(),
            reflection: Reflection::new(plan),
            type_values: TypeValues::default(),
            with_objects: WithObjects::default(),
        }
    }

    pub fn here(&self) -> Position {
        self.here
    }

    /// Lowers something that stands elsewhere in the source, then comes back.
    pub fn within<T>(&mut self, position: Position, lower: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.here, position);
        let lowered = lower(self);
        self.here = before;
        lowered
    }

    /// Writes statements for the wrapper's own level, wherever lowering is now.
    pub fn at_top_level(&mut self, write: impl FnOnce(&mut Out<'a>, &mut Self)) -> Out<'a> {
        let outer = (std::mem::take(&mut self.frames), std::mem::replace(&mut self.facts, self.plan.facts));
        let body = self.within(Position::outermost(self.here.unit), |cx| cx.in_frame(Frame::default(), write));
        (self.frames, self.facts) = outer;
        body
    }

    /// The same, for what stands directly in a package or a class.
    pub fn at_top_level_of(
        &mut self,
        unit: UnitId,
        scope: ScopeId,
        write: impl FnOnce(&mut Out<'a>, &mut Self),
    ) -> Out<'a> {
        self.at_top_level(|out, cx| cx.within(Position { unit, scope, ..cx.here }, |cx| write(out, cx)))
    }

    pub fn unit(&self) -> &'a Unit<'a> {
        &self.model[self.here.unit]
    }

    pub fn origin(&self, span: Span) -> Origin {
        Origin { source: self.here.unit.0, offset: span.start }
    }

    /// Whether `use wrap` is in force.
    pub fn wraps(&self) -> bool {
        self.model[self.here.in_force].wrap
    }

    pub fn open_namespaces(&self) -> &'a [NamespaceId] {
        self.model[self.here.in_force].open
    }

    /// The class in whose body this code stands.
    pub fn class(&self) -> Option<ClassId> {
        self.model[self.here.in_force].class
    }

    pub fn superclass(&self) -> Option<ClassId> {
        self.class().and_then(|class| self.plan.parent_of(class))
    }

    /// What an expression of the current file may give.
    pub fn ty(&self, expr: &Expr<'a>) -> Inferred<'a> {
        self.facts.of(self.here.unit, expr)
    }

    /// Whether evaluating it runs no code and changes nothing.
    pub fn is_pure(&self, expr: &Expr<'a>) -> bool {
        self.facts.is_pure(self.here.unit, expr)
    }

    /// The type that an expression names, if that is known at compile time.
    pub fn constant_type(&self, expr: &Expr<'a>) -> Option<Type<'a>> {
        match self.unit().constant(expr) {
            Some(Constant::Type(ty)) => Some(ty),
            _ => None,
        }
    }
}
