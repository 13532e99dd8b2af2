//! Small rewrites that are safe whatever the values are.
//!
//! ```text
//! var a = true; var b = o["p"];                  =>    var a = !0, b = o.p;
//! if (a) { f(); }                                =>    a && f();
//! if (a) { return b; } else { return c; }        =>    return a ? b : c;
//! ```
//!
//! None nests expressions more than a few deep, because small engines parse by recursion with a low
//! limit.

use super::choices::{self, choice, negated};
use super::private_names::PrivateNames;
use super::rewrite::{Rewrite, copy_expression, copy_function, copy_statement, copy_written};
use super::shape::{KeepShape, is_directive, touches_directive};
use super::variables;
use crate::js::{
    BinaryOp, Expr, ExprKind, Field, For, Function, Ident, Origin, Stmt, StmtKind, Text, UnaryOp, Written,
};
use crate::words::is_bare_property;
use bumpalo::Bump;

const LONGEST_SEQUENCE: usize = 6;

pub(super) struct Compress<'a> {
    pub arena: &'a Bump,
    /// Outside functions, a statement's value may be the script's, which some hosts return.
    pub in_function: bool,
    /// Absent if they must stay as they are.
    pub private_names: Option<PrivateNames<'a>>,
}

impl<'a> Rewrite<'a> for Compress<'a> {
    fn arena(&self) -> &'a Bump {
        self.arena
    }

    fn expression(&mut self, expr: &Expr<'a>) -> Expr<'a> {
        let mut expr = copy_expression(self, expr);
        if let Some(names) = &mut self.private_names {
            expr = names.rename(expr, self.arena);
        }
        let kind = match expr.kind {
            ExprKind::Boolean(value) => {
                ExprKind::Unary { op: UnaryOp::Not, operand: self.node(ExprKind::Number(f64::from(!value))) }
            }
            ExprKind::Index { object, key } if let Some(name) = bare_string(key) => {
                ExprKind::Member { object, property: self.arena.alloc(Ident { name, origin: key.origin }) }
            }
            ExprKind::Object(fields) => {
                ExprKind::Object(self.arena.alloc_slice_fill_iter(fields.iter().map(|field| {
                    let kind = bare_string(&field.key).map_or(field.key.kind, ExprKind::Name);
                    Field { key: Expr { kind, ..field.key }, ..*field }
                })))
            }
            ExprKind::Binary { op, left, right } if is_string(left) && is_string(right) => match op {
                BinaryOp::StrictEqual => ExprKind::Binary { op: BinaryOp::Equal, left, right },
                BinaryOp::StrictNotEqual => ExprKind::Binary { op: BinaryOp::NotEqual, left, right },
                _ => expr.kind,
            },
            ExprKind::Binary { op: op @ (BinaryOp::Equal | BinaryOp::NotEqual), left, right }
                if matches!(right.kind, ExprKind::Undefined) =>
            {
                ExprKind::Binary { op, left, right: self.arena.alloc(Expr { kind: ExprKind::Null, ..*right }) }
            }
            ExprKind::Conditional { test, then, otherwise } => {
                choices::as_operator(test, then, otherwise, self.arena).unwrap_or(expr.kind)
            }
            kind => kind,
        };
        Expr { kind, ..expr }
    }

    fn statement(&mut self, original: &Stmt<'a>) -> Stmt<'a> {
        let statement = copy_statement(self, original);
        let kind = match statement.kind {
            StmtKind::Block([]) => StmtKind::Empty,
            StmtKind::Block([only]) if !needs_its_block(only) => return *only,
            StmtKind::Block(body) => self.as_sequence(body).unwrap_or(statement.kind),
            StmtKind::Return(Some(Expr { kind: ExprKind::Undefined, .. })) => StmtKind::Return(None),
            StmtKind::If { test, then, otherwise } => self.shorter_if(test, then, otherwise),
            StmtKind::While { body, .. }
                if matches!(
                    original.kind,
                    StmtKind::While { test: Expr { kind: ExprKind::Boolean(true), .. }, .. }
                ) =>
            {
                StmtKind::For(self.arena.alloc(For { init: None, test: None, update: None, body: *body }))
            }
            kind => kind,
        };
        Stmt { kind, ..statement }
    }

    fn statements(&mut self, statements: &[Stmt<'a>]) -> &'a [Stmt<'a>] {
        let mut all = Vec::with_capacity(statements.len());
        let mut start = 0;
        for index in (0..statements.len()).filter(|&index| touches_directive(statements, index)) {
            all.extend(self.shorter_list(&statements[start..index]));
            all.push(KeepShape(self).statement(&statements[index]));
            start = index + 1;
        }
        all.extend(self.shorter_list(&statements[start..]));
        self.arena.alloc_slice_copy(&all)
    }

    fn written(&mut self, written: &Written<'a>) -> &'a Written<'a> {
        copy_written(&mut KeepShape(self), written)
    }

    /// The strings that code starts with stay, since they may be directives.
    fn code(&mut self, statements: &[Stmt<'a>]) -> &'a [Stmt<'a>] {
        let is_prologue = |s: &&Stmt| {
            is_string_statement(s)
                || matches!(s.kind, StmtKind::Comment(_) | StmtKind::HostDirective(_) | StmtKind::Resource(_))
        };
        let length = statements.iter().take_while(is_prologue).count();
        // A last directive goes with the statement that it touches.
        let (prologue, rest) =
            statements.split_at(length - usize::from(statements[..length].last().is_some_and(is_directive)));
        self.arena.alloc_slice_copy(&[prologue, self.statements(rest)].concat())
    }

    fn function(&mut self, function: &Function<'a>) -> Function<'a> {
        let outer = std::mem::replace(&mut self.in_function, true);
        let mut function = copy_function(self, function);
        self.in_function = outer;
        if let [rest @ .., Stmt { kind: StmtKind::Return(None), .. }] = function.body
            && !rest.last().is_some_and(is_directive)
        {
            function.body = rest;
        }
        Function { body: variables::gather(self.arena, function.body), ..function }
    }
}

impl<'a> Compress<'a> {
    fn node(&self, kind: ExprKind<'a>) -> &'a Expr<'a> {
        self.arena.alloc(Expr { origin: Origin::NONE, kind })
    }

    /// Compresses statements, and merges those that can be one.
    fn shorter_list(&mut self, statements: &[Stmt<'a>]) -> Vec<Stmt<'a>> {
        let mut flat = Vec::with_capacity(statements.len());
        for statement in statements {
            let statement = self.statement(statement);
            match statement.kind {
                StmtKind::Block(inner) if !inner.iter().any(needs_its_block) => flat.extend(inner),
                StmtKind::Empty => {}
                _ if self.in_function && is_string_statement(&statement) => {}
                _ => flat.push(statement),
            }
        }
        let both_declare = |a: &Stmt, b: &Stmt| matches!((a.kind, b.kind), (StmtKind::Var(_), StmtKind::Var(_)));
        let mut joined: Vec<Stmt> = Vec::with_capacity(flat.len());
        for run in flat.chunk_by(both_declare) {
            let mut next = self.merge_variables(run);
            while let Some((last, kind)) = joined.last().and_then(|&last| Some((last, self.join(&last, &next)?))) {
                joined.pop();
                next = Stmt { kind, ..last };
            }
            // `if (a) return b; f(); return c;` is `return a ? b : (f(), c);`.
            if let [.., first, between] = joined[..]
                && let Some(second @ StmtKind::Return(_)) = self.as_sequence(&[between, next])
                && let StmtKind::If { .. } = first.kind
                && let Some(kind) = self.join(&first, &Stmt { kind: second, ..between })
            {
                joined.truncate(joined.len() - 2);
                next = Stmt { kind, ..first };
            }
            joined.push(next);
        }
        joined
    }

    /// A few expression statements, and perhaps a `return`, as one, which needs no braces.
    fn as_sequence(&self, body: &[Stmt<'a>]) -> Option<StmtKind<'a>> {
        let item = |statement: &Stmt<'a>| match statement.kind {
            StmtKind::Expr(expr) if !matches!(expr.kind, ExprKind::Sequence(_)) => Some(expr),
            _ => None,
        };
        let (last, others) = body.split_last().filter(|_| body.len() <= LONGEST_SEQUENCE)?;
        let returned = if let StmtKind::Return(value) = last.kind { value } else { None };
        let items: Vec<_> = others.iter().map(item).chain([returned.or(item(last))]).collect::<Option<_>>()?;
        let sequence = self.node(ExprKind::Sequence(self.arena.alloc_slice_copy(&items)));
        Some(if returned.is_some() { StmtKind::Return(Some(sequence)) } else { StmtKind::Expr(sequence) })
    }

    fn shorter_if(&self, test: &'a Expr<'a>, then: &'a Stmt<'a>, otherwise: Option<&'a Stmt<'a>>) -> StmtKind<'a> {
        let otherwise = otherwise.filter(|otherwise| !matches!(otherwise.kind, StmtKind::Empty));
        let shorter = match (then.kind, otherwise.map(|otherwise| otherwise.kind)) {
            (StmtKind::Expr(right @ Expr { kind: ExprKind::Call { .. } | ExprKind::Update { .. }, .. }), None)
                if self.in_function =>
            {
                let (op, left) = negated(test).map_or((BinaryOp::And, test), |operand| (BinaryOp::Or, operand));
                Some(StmtKind::Expr(self.node(ExprKind::Binary { op, left, right })))
            }
            (StmtKind::Expr(a), Some(StmtKind::Expr(b))) => choice(test, a, b, self.arena).map(StmtKind::Expr),
            (StmtKind::Return(Some(a)), Some(StmtKind::Return(Some(b)))) => self.returned_choice(test, a, b),
            _ => None,
        };
        shorter.unwrap_or(StmtKind::If { test, then, otherwise })
    }

    fn returned_choice(&self, test: &'a Expr<'a>, a: &'a Expr<'a>, b: &'a Expr<'a>) -> Option<StmtKind<'a>> {
        Some(StmtKind::Return(Some(choice(test, a, b, self.arena)?)))
    }

    /// Merges a run of `var` statements into one. Any other run has only one statement.
    fn merge_variables(&self, run: &[Stmt<'a>]) -> Stmt<'a> {
        if let [only] = run {
            return *only;
        }
        let variables =
            run.iter().flat_map(|statement| if let StmtKind::Var(list) = statement.kind { list } else { &[] });
        Stmt { kind: StmtKind::Var(self.arena.alloc_slice_copy(&variables.copied().collect::<Vec<_>>())), ..run[0] }
    }

    /// One statement that does the work of two, where there is a shorter one.
    fn join(&self, first: &Stmt<'a>, second: &Stmt<'a>) -> Option<StmtKind<'a>> {
        match (first.kind, second.kind) {
            (StmtKind::Var(_), StmtKind::For(parts)) => {
                let init = match parts.init {
                    None => *first,
                    Some(init @ Stmt { kind: StmtKind::Var(_), .. }) => self.merge_variables(&[*first, init]),
                    Some(_) => return None,
                };
                Some(StmtKind::For(self.arena.alloc(For { init: Some(init), ..*parts })))
            }
            (StmtKind::Var(_), StmtKind::While { test, body }) => {
                let parts = For { init: Some(*first), test: Some(test), update: None, body: *body };
                Some(StmtKind::For(self.arena.alloc(parts)))
            }
            (
                StmtKind::If { test, then: Stmt { kind: StmtKind::Return(Some(a)), .. }, otherwise: None },
                StmtKind::Return(Some(b)),
            ) => self.returned_choice(test, a, b),
            _ => None,
        }
    }
}

fn bare_string<'a>(expr: &Expr<'a>) -> Option<&'a str> {
    if let ExprKind::String(Text::Utf8(text)) = expr.kind { is_bare_property(text).then_some(text) } else { None }
}

fn is_string(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::String(_) | ExprKind::Unary { op: UnaryOp::Typeof, .. })
}

fn is_string_statement(statement: &Stmt) -> bool {
    matches!(statement.kind, StmtKind::Expr(Expr { kind: ExprKind::String(_), .. }))
}

/// Later editions give a function or a `const` the scope of its block, and a directive may stand
/// for any number of statements.
fn needs_its_block(statement: &Stmt) -> bool {
    matches!(statement.kind, StmtKind::Function(_) | StmtKind::Written(_) | StmtKind::HostDirective(_))
}
