//! Finds the public functions that are worth a second copy, for the calls that the script makes
//! while it loads.
//!
//! Another script may pass such a function any long that it has got hold of, so its operators are
//! tested. But until the program's statements have ended no other script has run, and the facts of
//! the second pass's first stage hold.

use es4c_parser::ast::{self, Expr, ExprKind, NodeId, Stmt, StmtKind, Visit, visit};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Kinds;
use super::table::Table;
use crate::model::{BindingId, Function, FunctionId, Model, Reference, Role, ScopeId, UnitId};

/// What the first stage found, kept where no other script can run while the program loads.
pub(super) struct FirstStage<'a> {
    pub table: Table<'a>,
    pub decided: FxHashMap<(UnitId, NodeId), bool>,
    /// The functions that ran and can be copied, by the global that holds nothing else meanwhile.
    pub functions: FxHashMap<BindingId, FunctionId>,
}

/// Whether a copy of a function could stand in for it in a call by name.
pub(super) fn is_copyable(model: &Model<'_>, function: &Function<'_>) -> bool {
    let scope = &model[function.scope];
    function.role == Role::Free
        && function.node.kind == ast::FunctionKind::Plain
        && function.arguments.is_none()
        && scope.parent == Some(ScopeId::GLOBAL)
        && !scope.has_eval
}

/// The functions that repeat an operation which needs a test only for other scripts' sake, and
/// those through which the script calls them.
pub(super) fn worth_copying<'a>(
    model: &Model<'a>,
    first: &FirstStage<'a>,
    last: &Table<'a>,
) -> FxHashMap<BindingId, FunctionId> {
    let read = |unit: UnitId, statements: &'a [Stmt<'a>]| {
        let mut reader = Reader { model, first, last, unit, is_in_loop: false, body: Body::default() };
        visit::walk_stmts(&mut reader, statements);
        reader.body
    };
    let body_of = |id: FunctionId| read(model[id].unit, model[id].node.body.unwrap_or_default());
    let mut bodies: FxHashMap<_, _> = first.functions.iter().map(|(&binding, &id)| (binding, body_of(id))).collect();
    // A closure may outlive the loading.
    bodies.retain(|_, body| !body.has_functions);

    let scripts: Vec<_> = model.entries.iter().map(|&unit| read(unit, model[unit].source.file.body)).collect();
    let in_loops = scripts.iter().chain(bodies.values()).flat_map(|body| &body.calls_in_loops);
    let recursive = bodies.iter().filter(|(binding, body)| body.calls.contains(binding)).map(|(binding, _)| binding);
    let hot = closure(in_loops.chain(recursive).copied(), |it| bodies.get(&it).map_or(&[], |body| &body.calls));

    let mut callers = FxHashMap::<_, Vec<_>>::default();
    for (&caller, body) in &bodies {
        body.calls.iter().for_each(|&callee| callers.entry(callee).or_default().push(caller));
    }
    let gainers = bodies.iter().filter(|(it, body)| body.gains_in_loop || body.gains && hot.contains(it));
    let copied = closure(gainers.map(|(&binding, _)| binding), |it| callers.get(&it).map_or(&[], Vec::as_slice));
    copied.into_iter().map(|binding| (binding, first.functions[&binding])).collect()
}

/// Some functions, and all that `next` leads to from them.
fn closure<'n>(
    start: impl Iterator<Item = BindingId>,
    next: impl Fn(BindingId) -> &'n [BindingId],
) -> FxHashSet<BindingId> {
    let (mut pending, mut found): (Vec<_>, _) = (start.collect(), FxHashSet::default());
    while let Some(binding) = pending.pop() {
        if found.insert(binding) {
            pending.extend(next(binding));
        }
    }
    found
}

#[derive(Default)]
struct Body {
    calls: Vec<BindingId>,
    calls_in_loops: Vec<BindingId>,
    /// Whether some operand can be a long, a float or a char only once the program has loaded.
    gains: bool,
    gains_in_loop: bool,
    has_functions: bool,
}

struct Reader<'r, 'a> {
    model: &'r Model<'a>,
    first: &'r FirstStage<'a>,
    last: &'r Table<'a>,
    unit: UnitId,
    is_in_loop: bool,
    body: Body,
}

impl<'a> Reader<'_, 'a> {
    fn operand(&mut self, operand: &Expr<'a>) {
        let may_be_boxed = |table: &Table<'a>| table.value(self.unit, operand.id).map(|it| it.may_be(Kinds::MACHINE));
        let gains = may_be_boxed(&self.first.table) == Some(false) && may_be_boxed(self.last) == Some(true);
        self.body.gains |= gains;
        self.body.gains_in_loop |= gains && self.is_in_loop;
    }
}

impl<'a> Visit<'a> for Reader<'_, 'a> {
    fn stmt(&mut self, stmt: &'a Stmt<'a>) {
        use StmtKind::{DoWhile, For, ForIn, While};
        let outer = self.is_in_loop;
        self.is_in_loop |= matches!(stmt.kind, While { .. } | DoWhile { .. } | For(_) | ForIn(_));
        visit::walk_stmt(self, stmt);
        self.is_in_loop = outer;
    }

    fn expr(&mut self, expr: &'a Expr<'a>) {
        match expr.kind {
            ExprKind::Binary { left, right, .. } => [left, right].into_iter().for_each(|it| self.operand(it)),
            ExprKind::Assign { target, .. } | ExprKind::Update { target, .. } => self.operand(target),
            ExprKind::Call { callee: callee @ Expr { kind: ExprKind::Name(_), .. }, .. }
                if let Reference::Binding(binding) = self.model[self.unit].reference(callee) =>
            {
                self.body.calls.push(binding);
                self.body.calls_in_loops.extend(self.is_in_loop.then_some(binding));
            }
            _ => {}
        }
        visit::walk_expr(self, expr);
    }

    fn function(&mut self, _: &'a ast::Function<'a>) {
        self.body.has_functions = true;
    }
}
