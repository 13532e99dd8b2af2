//! The library's variables and private properties, with all that live code can put in them.

use std::ops::{Index, IndexMut};

use es4c_emit::js::{BinaryOp, Expr, ExprKind, Function, Stmt, StmtKind, UnaryOp};
use es4c_emit::visit::for_each_nested;
use rustc_hash::{FxHashMap, FxHashSet};

use super::known::Known;
use super::mentions::is_private;

#[derive(Default)]
pub struct Variable<'a> {
    /// Whether it belongs to the wrapper.
    pub is_outer: bool,
    /// What assignments and calls give it. A function's declaration is not among them.
    pub value: Known<'a>,
    pub is_read: bool,
    /// The function that it is declared as.
    pub function: Option<&'a Function<'a>>,
    pub result: Known<'a>,
    /// Of a function: whether it is used other than by a call, or after `instanceof` or `===`. It
    /// may then be called with anything, have instances, and be any value.
    pub escapes: bool,
    /// Of a function: whether the program's own code calls it. Those calls are not rewritten.
    pub has_fixed_calls: bool,
    /// Of a parameter: whether some call's argument for it must be evaluated.
    pub has_effects: bool,
}

impl<'a> Variable<'a> {
    /// The function that it always holds.
    pub fn callee(&self) -> Option<&'a Function<'a>> {
        self.function.filter(|_| self.value == Known::NOTHING)
    }

    fn held(&self) -> Known<'a> {
        if self.function.is_some() { self.value.join(Known::OBJECT) } else { self.value }
    }

    /// Whether any read of it is left once constants have been put in.
    pub fn is_needed(&self) -> bool {
        self.is_read && self.held().constant().is_none()
    }
}

/// The variables of one function, or of the wrapper.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Scope(usize);

impl Scope {
    const WRAPPER: Scope = Scope(0);
}

#[derive(Clone, Copy)]
pub struct VariableId(usize);

impl VariableId {
    pub fn index(self) -> usize {
        self.0
    }
}

#[derive(Default)]
pub struct Variables<'a> {
    all: Vec<Variable<'a>>,
    scopes: Vec<FxHashMap<&'a str, VariableId>>,
    /// By the function's address.
    scope_of_function: FxHashMap<*const Function<'a>, Scope>,
    /// The wrapper's scope, then those of the functions around the current code.
    pub entered: Vec<Scope>,
    /// The scopes of the functions that use `arguments`.
    pub counting: FxHashSet<Scope>,
    /// What is written to each private property.
    pub stores: FxHashMap<&'a str, Known<'a>>,
    pub read_properties: FxHashSet<&'a str>,
}

impl<'a> Variables<'a> {
    /// Declares the library's top level.
    pub fn new<'s>(top_level: impl Iterator<Item = &'s [Stmt<'a>]>) -> Self
    where
        'a: 's,
    {
        let mut variables = Variables { scopes: vec![FxHashMap::default()], ..Variables::default() };
        variables.entered.push(Scope::WRAPPER);
        // The runtime is in an order in which no variable is read before its initialiser has run.
        top_level.for_each(|statements| variables.hoist(Scope::WRAPPER, statements, Known::NOTHING));
        variables
    }

    /// The scope of a function, which is made when it is first asked for.
    pub fn scope_of(&mut self, function: &'a Function<'a>) -> Scope {
        if let Some(scope) = self.existing_scope_of(function) {
            return scope;
        }
        let scope = Scope(self.scopes.len());
        self.scopes.push(FxHashMap::default());
        self.scope_of_function.insert(function, scope);
        function.parameters.iter().for_each(|parameter| _ = self.declare(scope, parameter.name));
        self.hoist(scope, function.body, Known::UNDEFINED);
        scope
    }

    pub fn existing_scope_of(&self, function: &Function<'a>) -> Option<Scope> {
        self.scope_of_function.get(&std::ptr::from_ref(function)).copied()
    }

    fn hoist(&mut self, scope: Scope, statements: &[Stmt<'a>], at_first: Known<'a>) {
        for_each_nested(statements, &mut |statement| match statement.kind {
            StmtKind::Var(list) => list.iter().for_each(|it| _ = self.declare(scope, it.name.name).value.add(at_first)),
            StmtKind::Function(function @ Function { name: Some(name), .. }) => {
                self.declare(scope, name.name).function = Some(function);
            }
            // JScript gives it the whole function, so lowering has seen that it hides nothing there.
            StmtKind::Try(parts) => parts.catch.iter().for_each(|it| self.declare(scope, it.0.name).value = Known::ANY),
            _ => {}
        });
    }

    fn declare(&mut self, scope: Scope, name: &'a str) -> &mut Variable<'a> {
        let id = *self.scopes[scope.0].entry(name).or_insert_with(|| {
            self.all.push(Variable { is_outer: scope == Scope::WRAPPER, ..Variable::default() });
            VariableId(self.all.len() - 1)
        });
        &mut self[id]
    }

    /// What a name means in the current code, if the library declares it.
    pub fn id_of(&self, name: &str) -> Option<VariableId> {
        self.entered.iter().rev().find_map(|scope| self.scopes[scope.0].get(name).copied())
    }

    /// The variable that `scope` declares under a name.
    pub fn id_in(&self, scope: Scope, name: &str) -> VariableId {
        self.scopes[scope.0][name]
    }

    pub fn find(&self, name: &str) -> Option<&Variable<'a>> {
        self.id_of(name).map(|id| &self[id])
    }

    /// The same, unless it is a variable of the wrapper.
    pub fn find_local(&self, name: &str) -> Option<&Variable<'a>> {
        self.find(name).filter(|variable| !variable.is_outer)
    }

    pub fn in_scope(&self, scope: Scope, name: &str) -> &Variable<'a> {
        &self[self.id_in(scope, name)]
    }

    /// The library's function that an expression names.
    pub fn function_named(&self, expr: &Expr<'a>) -> Option<&Variable<'a>> {
        let ExprKind::Name(name) = expr.kind else { return None };
        self.find(name).filter(|variable| variable.callee().is_some())
    }

    pub fn value_of(&self, expr: &Expr<'a>) -> Known<'a> {
        match expr.kind {
            ExprKind::Name(name) => match self.find(name) {
                Some(variable) => variable.held(),
                None if name == "undefined" => Known::UNDEFINED,
                None => Known::ANY,
            },
            ExprKind::Member { property, .. } if is_private(property.name) => {
                Known::UNDEFINED.join(self.stores.get(property.name).copied().unwrap_or_default())
            }
            ExprKind::Call { callee, .. } => self.function_named(callee).map_or(Known::ANY, |it| it.result),
            ExprKind::New { .. } => Known::OBJECT,
            ExprKind::Unary { op: UnaryOp::Not, operand } => self.value_of(operand).not(),
            ExprKind::Unary { op: UnaryOp::Typeof, operand } => self.value_of(operand).type_name(),
            ExprKind::Binary { op, left, right } => self.value_of_binary(left, op, right),
            ExprKind::Conditional { test, then, otherwise } => {
                let test = self.value_of(test);
                self.value_if(test.may_be(true), then).join(self.value_if(test.may_be(false), otherwise))
            }
            ExprKind::Assign { op: None, value: last, .. } | ExprKind::Sequence(&[.., last]) => self.value_of(last),
            _ => Known::of_form(expr),
        }
    }

    fn value_if(&self, is_reached: bool, expr: &Expr<'a>) -> Known<'a> {
        if is_reached { self.value_of(expr) } else { Known::NOTHING }
    }

    fn value_of_binary(&self, left: &Expr<'a>, op: BinaryOp, right: &Expr<'a>) -> Known<'a> {
        use BinaryOp::*;
        match op {
            And | Or => {
                let left = self.value_of(left);
                left.that_is(op == Or).join(self.value_if(left.may_be(op == And), right))
            }
            Instanceof | StrictEqual if self.function_named(right).is_some_and(|it| !it.escapes) => {
                Known::boolean(false)
            }
            StrictNotEqual if self.function_named(right).is_some_and(|it| !it.escapes) => Known::boolean(true),
            Equal | NotEqual | StrictEqual | StrictNotEqual => self.value_of(left).compare(op, self.value_of(right)),
            Instanceof if !self.value_of(left).may_be_object() => Known::boolean(false),
            Instanceof | In | Less | LessOrEqual | Greater | GreaterOrEqual => Known::BOOLEAN,
            _ => Known::SCALAR,
        }
    }

    /// Whether the statement after this one can only be reached by a jump.
    pub fn ends(&self, statement: &Stmt<'a>) -> bool {
        match statement.kind {
            StmtKind::Return(_) | StmtKind::Throw(_) | StmtKind::Break(_) | StmtKind::Continue(_) => true,
            StmtKind::Block(body) => body.iter().any(|it| self.ends(it)),
            StmtKind::If { test, then, otherwise } => {
                let test = self.value_of(test);
                (!test.may_be(true) || self.ends(then))
                    && (!test.may_be(false) || otherwise.is_some_and(|it| self.ends(it)))
            }
            _ => false,
        }
    }

    /// The statements of a list that can run, and its functions, which need not be reached.
    pub fn reached<'s>(&self, statements: &'s [Stmt<'a>]) -> impl Iterator<Item = &'s Stmt<'a>> + use<'s, 'a> {
        let count = statements.iter().position(|it| self.ends(it)).map_or(statements.len(), |last| last + 1);
        let (run, rest) = statements.split_at(count);
        run.iter().chain(rest.iter().filter(|it| matches!(it.kind, StmtKind::Function(_))))
    }
}

impl<'a> Index<VariableId> for Variables<'a> {
    type Output = Variable<'a>;

    fn index(&self, id: VariableId) -> &Variable<'a> {
        &self.all[id.0]
    }
}

impl<'a> IndexMut<VariableId> for Variables<'a> {
    fn index_mut(&mut self, id: VariableId) -> &mut Variable<'a> {
        &mut self.all[id.0]
    }
}
