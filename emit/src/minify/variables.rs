//! Gathers a function's variables in one `var`, where that is shorter.
//!
//! ```text
//! var a = 1; f(); for (var b = 0;;) g();    =>    var a = 1, b; f(); for (b = 0;;) g();
//! ```

use super::rewrite::{Rewrite, copy_statement};
use crate::js::{Expr, ExprKind, For, ForIn, Function, Stmt, StmtKind, Variable};
use crate::visit::for_each_nested;
use bumpalo::Bump;
use rustc_hash::FxHashSet;

/// The bytes of `var `, which each later statement saves.
const KEYWORD: usize = 4;

/// Takes a function's body after its variables have their short names.
pub(super) fn gather<'a>(arena: &'a Bump, body: &'a [Stmt<'a>]) -> &'a [Stmt<'a>] {
    let (mut count, mut has_hidden_text) = (0, false);
    for_each_nested(body, &mut |statement| match statement.kind {
        StmtKind::Var(_) => count += 1,
        StmtKind::Written(_) | StmtKind::HostDirective(_) => has_hidden_text = true,
        _ => {}
    });
    let declares = |statement: &Stmt| match statement.kind {
        StmtKind::For(parts) => matches!(parts.init, Some(Stmt { kind: StmtKind::Var(_), .. })),
        kind => matches!(kind, StmtKind::Var(_)),
    };
    let Some(first) = body.iter().position(declares).filter(|_| count > 1 && !has_hidden_text) else { return body };

    let mut gatherer = Gatherer { arena, is_home: false, moved: Vec::new() };
    let mut body = body.to_vec();
    for (index, statement) in body.iter_mut().enumerate() {
        gatherer.is_home = index == first;
        *statement = gatherer.statement(statement);
    }
    let with_moved = |home: Stmt<'a>| {
        let StmtKind::Var(own) = home.kind else { unreachable!("it was found to declare") };
        let mut seen: FxHashSet<_> = own.iter().map(|variable| variable.name.name).collect();
        let moved = gatherer.moved.iter().filter(|variable| seen.insert(variable.name.name));
        let all: Vec<_> = own.iter().chain(moved).copied().collect();
        Stmt { kind: StmtKind::Var(arena.alloc_slice_copy(&all)), ..home }
    };
    body[first].kind = match body[first].kind {
        StmtKind::For(&parts) => StmtKind::For(arena.alloc(For { init: parts.init.map(with_moved), ..parts })),
        _ => with_moved(body[first]).kind,
    };
    arena.alloc_slice_copy(&body)
}

struct Gatherer<'a> {
    arena: &'a Bump,
    /// Whether the next `var` is the one that stays, and takes in the others.
    is_home: bool,
    moved: Vec<Variable<'a>>,
}

impl<'a> Gatherer<'a> {
    /// The assignments that are left of a `var`, if moving it pays. Their names are spelled twice.
    fn take(&mut self, variables: &[Variable<'a>]) -> Option<StmtKind<'a>> {
        let (arena, is_home) = (self.arena, std::mem::take(&mut self.is_home));
        let assignment = |variable: &Variable<'a>| {
            let kind = ExprKind::Assign { op: None, target: self.name(variable), value: variable.init? };
            Some(&*arena.alloc(Expr { origin: variable.name.origin, kind }))
        };
        let cost: usize = variables.iter().filter(|it| it.init.is_some()).map(|it| it.name.name.len() + 1).sum();
        // On JScript, `var f = function f() {}` is a form of its own.
        let holds_function = |it: &Variable| matches!(it.init, Some(Expr { kind: ExprKind::Function(_), .. }));
        if is_home || cost >= KEYWORD || variables.iter().any(holds_function) {
            return None;
        }
        // The cost allows one initialiser at most.
        let assigned = variables.iter().find_map(assignment);
        self.moved.extend(variables.iter().map(|&variable| Variable { init: None, ..variable }));
        Some(assigned.map_or(StmtKind::Empty, StmtKind::Expr))
    }

    fn name(&self, variable: &Variable<'a>) -> &'a Expr<'a> {
        self.arena.alloc(Expr { origin: variable.name.origin, kind: ExprKind::Name(variable.name.name) })
    }
}

impl<'a> Rewrite<'a> for Gatherer<'a> {
    fn arena(&self) -> &'a Bump {
        self.arena
    }

    fn expression(&mut self, expr: &Expr<'a>) -> Expr<'a> {
        *expr
    }

    fn function(&mut self, function: &Function<'a>) -> Function<'a> {
        *function
    }

    fn statement(&mut self, statement: &Stmt<'a>) -> Stmt<'a> {
        let kind = match statement.kind {
            StmtKind::Var(variables) => self.take(variables).unwrap_or(statement.kind),
            StmtKind::For(&parts) => {
                let init = parts.init.map(|init| self.statement(&init));
                let body = crate::walk::descend(|| self.statement(&parts.body));
                StmtKind::For(self.arena.alloc(For { init, body, ..parts }))
            }
            // Its `var` has no assignment to become.
            StmtKind::ForIn(&parts) => {
                let body = crate::walk::descend(|| self.statement(&parts.body));
                StmtKind::ForIn(self.arena.alloc(ForIn { body, ..parts }))
            }
            _ => return copy_statement(self, statement),
        };
        Stmt { kind, ..*statement }
    }
}
