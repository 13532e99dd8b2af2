//! Copies a tree in source order, with hooks by which a pass can change or watch its nodes.

use crate::js::{
    Case, Expr, ExprKind, Field, For, ForIn, Function, Ident, Piece, Stmt, StmtKind, Try, Variable, Written,
};
use crate::walk::descend;
use bumpalo::Bump;

pub trait Rewrite<'a>: Sized {
    fn arena(&self) -> &'a Bump;

    /// Called wherever a variable is declared or used.
    fn variable(&mut self, name: &'a str) -> &'a str {
        name
    }

    fn expression(&mut self, expr: &Expr<'a>) -> Expr<'a> {
        copy_expression(self, expr)
    }

    fn statement(&mut self, statement: &Stmt<'a>) -> Stmt<'a> {
        copy_statement(self, statement)
    }

    fn statements(&mut self, statements: &[Stmt<'a>]) -> &'a [Stmt<'a>] {
        self.arena().alloc_slice_fill_iter(statements.iter().map(|statement| self.statement(statement)))
    }

    /// All the statements of a function or a program.
    fn code(&mut self, statements: &[Stmt<'a>]) -> &'a [Stmt<'a>] {
        self.statements(statements)
    }

    /// A function's parameters and body, but not its name.
    fn function(&mut self, function: &Function<'a>) -> Function<'a> {
        copy_function(self, function)
    }

    fn written(&mut self, written: &Written<'a>) -> &'a Written<'a> {
        copy_written(self, written)
    }

    fn catch(&mut self, variable: Ident<'a>, body: &[Stmt<'a>]) -> (Ident<'a>, &'a [Stmt<'a>]) {
        (ident(self, variable), self.statements(body))
    }
}

pub(super) fn ident<'a>(pass: &mut impl Rewrite<'a>, ident: Ident<'a>) -> Ident<'a> {
    Ident { name: pass.variable(ident.name), ..ident }
}

fn child<'a>(pass: &mut impl Rewrite<'a>, expr: &Expr<'a>) -> &'a Expr<'a> {
    pass.arena().alloc(descend(|| pass.expression(expr)))
}

fn children<'a>(pass: &mut impl Rewrite<'a>, items: &[&Expr<'a>]) -> &'a [&'a Expr<'a>] {
    pass.arena().alloc_slice_fill_iter(items.iter().map(|item| child(pass, item)))
}

fn body<'a>(pass: &mut impl Rewrite<'a>, statement: &Stmt<'a>) -> &'a Stmt<'a> {
    pass.arena().alloc(pass.statement(statement))
}

fn named_function<'a>(pass: &mut impl Rewrite<'a>, function: &Function<'a>) -> &'a Function<'a> {
    let name = function.name.map(|name| ident(pass, name));
    pass.arena().alloc(Function { name, ..pass.function(function) })
}

pub fn copy_function<'a>(pass: &mut impl Rewrite<'a>, function: &Function<'a>) -> Function<'a> {
    let parameters = pass.arena().alloc_slice_fill_iter(function.parameters.iter().map(|&name| ident(pass, name)));
    Function { parameters, body: pass.code(function.body), ..*function }
}

pub(super) fn copy_written<'a>(pass: &mut impl Rewrite<'a>, written: &Written<'a>) -> &'a Written<'a> {
    let pieces = pass.arena().alloc_slice_fill_iter(written.pieces.iter().map(|&piece| match piece {
        Piece::Variable(name) => Piece::Variable(ident(pass, name)),
        Piece::Name(name) => Piece::Name(ident(pass, name)),
        Piece::Expr(expr) => Piece::Expr(child(pass, expr)),
        Piece::Stmt(statement) => Piece::Stmt(body(pass, statement)),
        Piece::Text(..) | Piece::Space | Piece::LineBreak | Piece::NewLine => piece,
    }));
    pass.arena().alloc(Written { pieces, ..*written })
}

pub fn copy_expression<'a>(pass: &mut impl Rewrite<'a>, expr: &Expr<'a>) -> Expr<'a> {
    use ExprKind::*;
    let arena = pass.arena();
    let kind = match expr.kind {
        Null | Undefined | This | Boolean(_) | Number(_) | SpelledNumber(_) | String(_) | RegExp(_) => expr.kind,
        Name(name) => Name(pass.variable(name)),
        Array(items) => Array(arena.alloc_slice_fill_iter(items.iter().map(|item| item.map(|item| child(pass, item))))),
        Object(fields) => Object(
            arena.alloc_slice_fill_iter(fields.iter().map(|field| Field { value: child(pass, field.value), ..*field })),
        ),
        Function(function) => Function(named_function(pass, function)),
        Member { object, property } => Member { object: child(pass, object), property },
        Index { object, key } => Index { object: child(pass, object), key: child(pass, key) },
        Call { callee, arguments } => Call { callee: child(pass, callee), arguments: children(pass, arguments) },
        New { callee, arguments } => New { callee: child(pass, callee), arguments: children(pass, arguments) },
        Unary { op, operand } => Unary { op, operand: child(pass, operand) },
        Update { op, prefix, target } => Update { op, prefix, target: child(pass, target) },
        Binary { op, left, right } => Binary { op, left: child(pass, left), right: child(pass, right) },
        Conditional { test, then, otherwise } => {
            Conditional { test: child(pass, test), then: child(pass, then), otherwise: child(pass, otherwise) }
        }
        Assign { op, target, value } => Assign { op, target: child(pass, target), value: child(pass, value) },
        Sequence(items) => Sequence(children(pass, items)),
        Written(written) => Written(pass.written(written)),
    };
    Expr { kind, ..*expr }
}

pub fn copy_statement<'a>(pass: &mut impl Rewrite<'a>, statement: &Stmt<'a>) -> Stmt<'a> {
    Stmt { kind: descend(|| copy_statement_kind(pass, statement.kind)), ..*statement }
}

fn copy_statement_kind<'a>(pass: &mut impl Rewrite<'a>, kind: StmtKind<'a>) -> StmtKind<'a> {
    use StmtKind as Kind;
    let arena = pass.arena();
    match kind {
        Kind::Empty | Kind::Continue(_) | Kind::Break(_) => kind,
        Kind::HostDirective(_) | Kind::Resource(_) | Kind::Comment(_) => kind,
        Kind::Written(written) => Kind::Written(pass.written(written)),
        Kind::Expr(expr) => Kind::Expr(child(pass, expr)),
        Kind::Var(variables) => Kind::Var(arena.alloc_slice_fill_iter(variables.iter().map(|variable| Variable {
            name: ident(pass, variable.name),
            init: variable.init.map(|init| child(pass, init)),
        }))),
        Kind::Function(function) => Kind::Function(named_function(pass, function)),
        Kind::Block(statements) => Kind::Block(pass.statements(statements)),
        Kind::If { test, then, otherwise } => Kind::If {
            test: child(pass, test),
            then: body(pass, then),
            otherwise: otherwise.map(|otherwise| body(pass, otherwise)),
        },
        Kind::Switch { subject, cases } => Kind::Switch {
            subject: child(pass, subject),
            cases: arena.alloc_slice_fill_iter(cases.iter().map(|case| Case {
                origin: case.origin,
                test: case.test.map(|test| child(pass, test)),
                body: pass.statements(case.body),
            })),
        },
        Kind::While { test, body: inner } => Kind::While { test: child(pass, test), body: body(pass, inner) },
        Kind::DoWhile { body: inner, test } => Kind::DoWhile { body: body(pass, inner), test: child(pass, test) },
        Kind::For(parts) => Kind::For(arena.alloc(For {
            init: parts.init.map(|init| copy_statement(pass, &init)),
            test: parts.test.map(|test| child(pass, test)),
            update: parts.update.map(|update| child(pass, update)),
            body: pass.statement(&parts.body),
        })),
        Kind::ForIn(parts) => Kind::ForIn(arena.alloc(ForIn {
            target: copy_statement(pass, &parts.target),
            object: child(pass, parts.object),
            body: pass.statement(&parts.body),
        })),
        Kind::With { object, body: inner } => Kind::With { object: child(pass, object), body: body(pass, inner) },
        Kind::Labelled { label, body: inner } => Kind::Labelled { label, body: body(pass, inner) },
        Kind::Return(value) => Kind::Return(value.map(|value| child(pass, value))),
        Kind::Throw(value) => Kind::Throw(child(pass, value)),
        Kind::Try(parts) => Kind::Try(arena.alloc(Try {
            body: pass.statements(parts.body),
            catch: parts.catch.map(|(variable, statements)| pass.catch(variable, statements)),
            finally: parts.finally.map(|statements| pass.statements(statements)),
        })),
    }
}
