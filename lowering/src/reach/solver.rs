//! Finds which parts of the library can run, and what its variables can hold.
//!
//! At first nothing runs and nothing holds a value. Each live item is read, skipping the arms that
//! cannot be taken, and is read again whenever something that it looked at has grown.

use es4c_emit::js::{BinaryOp, Expr, ExprKind, Function, Stmt, StmtKind, Text};
use es4c_emit::visit::{Visit, walk_expression, walk_statement};
use rustc_hash::FxHashSet;

use super::agenda::{Agenda, Topic};
use super::known::Known;
use super::mentions::{Mentions, Need, is_private};
use super::variables::{Variable, VariableId, Variables};

/// A piece of the runtime, or a function of `std`.
#[derive(Clone)]
pub struct Item<'a> {
    pub statements: &'a [Stmt<'a>],
    /// It is live once all of these are. For most, that is just its own name.
    pub needs: Vec<Need<'a>>,
    /// Where it stands among the program's definitions, if it is not the runtime's.
    pub position: Option<usize>,
}

pub struct Solver<'a> {
    pub variables: Variables<'a>,
    /// What the library asks of the program's own definitions.
    pub needs: FxHashSet<Need<'a>>,
    /// The functions around the current code: the name of each that is a declaration.
    functions: Vec<(Option<&'a str>, &'a Function<'a>)>,
    /// The runtime reaches an instance's members only by keys that the program gives it.
    is_in_runtime: bool,
    agenda: Agenda<'a>,
}

impl<'a> Solver<'a> {
    pub fn new(items: &[Item<'a>]) -> Self {
        Solver {
            variables: Variables::new(items.iter().map(|item| item.statements)),
            needs: FxHashSet::default(),
            functions: Vec::new(),
            is_in_runtime: false,
            agenda: Agenda::new(items.len()),
        }
    }

    /// Takes in what the program does with the library, and follows it. It may be called again when
    /// more of the program is live.
    pub fn solve(&mut self, items: &[Item<'a>], program: &Mentions<'a>) {
        for (name, usage) in program.library.iter().filter(|(name, _)| program.has(Need::Variable(name))) {
            self.look_up(name).into_iter().for_each(|id| self.variables[id].has_fixed_calls = true);
            if let Some(arguments) = &usage.arguments {
                self.call(name, |_, index| (arguments.get(index).copied().unwrap_or(Known::UNDEFINED), false));
            }
            if usage.is_assigned {
                self.assign(name, Known::ANY);
            }
            if usage.is_value {
                self.read(name);
            }
        }
        program.stores.iter().for_each(|(property, &value)| self.store(property, value));
        // An item follows those that it names. Arguments travel one way and results the other.
        let mut order: Vec<_> = items.iter().enumerate().collect();
        let mut has_read = true;
        while std::mem::take(&mut has_read) {
            order.reverse();
            for &(index, item) in &order {
                if self.agenda.is_due(index) && self.is_live(item, program) {
                    self.read_item(index, item);
                    has_read = true;
                }
            }
        }
        debug_assert!(order.iter().all(|&(index, item)| !self.is_live(item, program) || self.is_settled(index, item)));
    }

    fn read_item(&mut self, index: usize, item: &Item<'a>) {
        self.agenda.start(index);
        self.is_in_runtime = item.position.is_none();
        item.statements.iter().for_each(|statement| self.statement(statement));
        self.agenda.finish();
    }

    /// Whether reading an item again would teach nothing.
    fn is_settled(&mut self, index: usize, item: &Item<'a>) -> bool {
        let before = (self.agenda.changes, self.needs.len());
        self.read_item(index, item);
        before == (self.agenda.changes, self.needs.len())
    }

    pub fn is_live(&self, item: &Item<'a>, program: &Mentions<'a>) -> bool {
        item.needs.iter().all(|&need| match need {
            Need::Variable(name) => self.variables.find(name).is_some_and(|variable| variable.is_read),
            Need::Property(_) => program.has(need) || self.needs.contains(&need),
        })
    }

    /// Finds a variable, on which the current item then depends.
    fn look_up(&mut self, name: &str) -> Option<VariableId> {
        let id = self.variables.id_of(name)?;
        self.agenda.watch(Topic::Variable(id));
        Some(id)
    }

    fn update(&mut self, id: VariableId, change: impl FnOnce(&mut Variable<'a>)) {
        let variable = &mut self.variables[id];
        // How a variable is used matters to other code only if it is a function.
        let state = |it: &Variable<'a>| (it.value, it.function.map(|_| (it.result, it.is_read, it.escapes)));
        let before = state(variable);
        change(variable);
        if before != state(variable) {
            self.agenda.wake(Topic::Variable(id));
        }
    }

    fn read(&mut self, name: &'a str) {
        match self.look_up(name) {
            Some(id) => {
                self.update(id, |it| (it.is_read, it.escapes) = (true, true));
                self.variables[id].function.into_iter().for_each(|function| self.pass_anything(function));
            }
            // It sees every argument, so none can be left out.
            None if name == "arguments" => {
                if let Some(&(_, function)) = self.functions.last() {
                    self.pass_anything(function);
                    let scope = self.variables.scope_of(function);
                    self.variables.counting.insert(scope);
                }
            }
            None => _ = self.needs.insert(Need::Variable(name)),
        }
    }

    fn assign(&mut self, name: &'a str, value: Known<'a>) {
        match self.variables.id_of(name) {
            Some(id) if !self.variables[id].is_outer => return self.update(id, |it| _ = it.value.add(value)),
            // A number or a text there is longer than its name, so it stays.
            Some(id) => self.update(id, |it| _ = it.value.add(value.without_literal())),
            None => {}
        }
        // The wrapper must declare it.
        self.read(name);
    }

    fn store(&mut self, property: &'a str, value: Known<'a>) {
        if is_private(property) && self.variables.stores.entry(property).or_default().add(value) {
            self.agenda.wake(Topic::Property(property));
        }
    }

    /// `argument` gives what is passed at a position, and whether it must be evaluated.
    fn call(&mut self, name: &'a str, argument: impl Fn(&Variables<'a>, usize) -> (Known<'a>, bool)) {
        let callee = self.look_up(name).and_then(|id| Some((id, self.variables[id].callee()?)));
        let Some((id, function)) = callee else { return self.read(name) };
        self.update(id, |it| it.is_read = true);
        self.pass(function, argument);
    }

    fn pass(&mut self, function: &'a Function<'a>, argument: impl Fn(&Variables<'a>, usize) -> (Known<'a>, bool)) {
        let scope = self.variables.scope_of(function);
        for (index, parameter) in function.parameters.iter().enumerate() {
            let (value, has_effects) = argument(&self.variables, index);
            self.update(self.variables.id_in(scope, parameter.name), |parameter| {
                parameter.has_effects |= has_effects;
                parameter.value.add(value);
            });
        }
    }

    fn pass_anything(&mut self, function: &'a Function<'a>) {
        self.pass(function, |_, _| (Known::ANY, true));
    }

    fn write(&mut self, target: &Expr<'a>, value: Known<'a>) {
        match target.kind {
            ExprKind::Name(name) => self.assign(name, value),
            ExprKind::Member { object, property } if is_private(property.name) => {
                self.store(property.name, value);
                self.expression(object);
            }
            _ => self.expression(target),
        }
    }

    fn property(&mut self, name: &'a str) {
        if is_private(name) {
            self.variables.read_properties.insert(name);
            self.agenda.watch(Topic::Property(name));
        }
        if is_private(name) || !self.is_in_runtime {
            self.needs.insert(Need::Property(name));
        }
    }

    fn enter(&mut self, name: Option<&'a str>, function: &'a Function<'a>) {
        let scope = self.variables.scope_of(function);
        self.variables.entered.push(scope);
        self.functions.push((name, function));
        if self.list(function.body) {
            self.give(Known::UNDEFINED);
        }
        self.functions.pop();
        self.variables.entered.pop();
    }

    fn give(&mut self, result: Known<'a>) {
        if let (Some(&(Some(name), _)), &[.., around, _]) = (self.functions.last(), &self.variables.entered[..]) {
            self.update(self.variables.id_in(around, name), |it| _ = it.result.add(result));
        }
    }

    /// Reads what [`Variables::reached`] will list, and says whether the end can be reached.
    fn list(&mut self, statements: &[Stmt<'a>]) -> bool {
        let mut goes_on = true;
        for statement in statements {
            if goes_on || matches!(statement.kind, StmtKind::Function(_)) {
                self.statement(statement);
                goes_on = goes_on && !self.variables.ends(statement);
            }
        }
        goes_on
    }

    /// Reads a test, and gives its values.
    fn test(&mut self, test: &Expr<'a>) -> Known<'a> {
        self.expression(test);
        self.variables.value_of(test)
    }
}

/// Whether leaving an argument out loses nothing.
pub fn is_simple(argument: &Expr<'_>) -> bool {
    matches!(argument.kind, ExprKind::Name(_) | ExprKind::This) || Known::of_form(argument).constant().is_some()
}

impl<'a> Visit<'a> for Solver<'a> {
    fn expression(&mut self, expr: &Expr<'a>) {
        match expr.kind {
            ExprKind::Name(name) => self.read(name),
            ExprKind::Call { callee: &Expr { kind: ExprKind::Name(name), .. }, arguments } => {
                arguments.iter().for_each(|argument| self.expression(argument));
                self.call(name, |variables, index| {
                    arguments
                        .get(index)
                        .map_or((Known::UNDEFINED, false), |it| (variables.value_of(it), !is_simple(it)))
                });
            }
            ExprKind::Binary {
                op: BinaryOp::Instanceof | BinaryOp::StrictEqual | BinaryOp::StrictNotEqual,
                left,
                right: &Expr { kind: ExprKind::Name(right), .. },
            } if self.look_up(right).is_some_and(|id| self.variables[id].callee().is_some()) => {
                self.expression(left);
            }
            ExprKind::Binary { op: op @ (BinaryOp::And | BinaryOp::Or), left, right } => {
                if self.test(left).may_be(op == BinaryOp::And) {
                    self.expression(right);
                }
            }
            ExprKind::Conditional { test, then, otherwise } => {
                let test = self.test(test);
                let arms = [(true, then), (false, otherwise)].into_iter();
                arms.filter(|&(truth, _)| test.may_be(truth)).for_each(|(_, arm)| self.expression(arm));
            }
            ExprKind::Assign { op: None, target, value } => {
                let value = self.test(value);
                self.write(target, value);
            }
            ExprKind::Assign { target, .. } | ExprKind::Update { target, .. } => {
                walk_expression(self, expr);
                self.write(target, Known::SCALAR);
            }
            ExprKind::Member { object, property } => {
                self.property(property.name);
                self.expression(object);
            }
            ExprKind::String(Text::Utf8(text)) => {
                self.property(text);
                self.store(text, Known::ANY);
            }
            ExprKind::Object(fields) => {
                for field in fields {
                    let value = self.test(field.value);
                    if let ExprKind::Name(key) | ExprKind::String(Text::Utf8(key)) = field.key.kind {
                        self.store(key, value);
                    }
                }
            }
            _ => walk_expression(self, expr),
        }
    }

    fn statement(&mut self, statement: &Stmt<'a>) {
        match statement.kind {
            StmtKind::Function(function @ Function { name: Some(name), .. }) => {
                if self.look_up(name.name).is_some_and(|id| self.variables[id].is_read) {
                    self.enter(Some(name.name), function);
                }
            }
            StmtKind::Var(list) => {
                for (name, init) in list.iter().filter_map(|it| Some((it.name.name, it.init?))) {
                    let value = self.test(init);
                    self.assign(name, value);
                }
            }
            StmtKind::Return(value) => {
                let result = value.map_or(Known::UNDEFINED, |value| self.test(value));
                self.give(result);
            }
            StmtKind::Block(body) => _ = self.list(body),
            StmtKind::If { test, then, otherwise } => {
                let test = self.test(test);
                let arms = [(true, Some(then)), (false, otherwise)].into_iter();
                arms.filter_map(|(truth, arm)| arm.filter(|_| test.may_be(truth))).for_each(|arm| self.statement(arm));
            }
            StmtKind::For(parts) => {
                parts.init.iter().for_each(|init| self.statement(init));
                if parts.test.is_none_or(|test| self.test(test).may_be(true)) {
                    self.statement(&parts.body);
                    parts.update.into_iter().for_each(|update| self.expression(update));
                }
            }
            StmtKind::ForIn(parts) => {
                // The loop needs its variable, even if nothing else reads it.
                let target = match parts.target.kind {
                    StmtKind::Var([only]) => Expr { origin: only.name.origin, kind: ExprKind::Name(only.name.name) },
                    StmtKind::Expr(&target) => target,
                    _ => unreachable!("the target of a for-in is one variable, or an expression"),
                };
                self.write(&target, Known::ANY);
                self.expression(&target);
                self.expression(parts.object);
                self.statement(&parts.body);
            }
            _ => walk_statement(self, statement),
        }
    }

    fn function(&mut self, function: &'a Function<'a>) {
        self.pass_anything(function);
        self.enter(None, function);
    }
}
