//! In a minified output, a function that names `this` often keeps it in a variable.
//!
//! ```text
//! this.x = this.y + this.z * this.w;    =>    var $self = this; $self.x = $self.y + $self.z * $self.w;
//! ```

use bumpalo::Bump;
use es4c_emit::js::{Expr, ExprKind, Function, Stmt, StmtKind};
use es4c_emit::rewrite::{Rewrite, copy_expression, copy_function};
use es4c_emit::visit::{Visit, walk_expression, walk_statement};

use crate::builder::{Builder, Out};
use crate::context::Context;

/// Each use saves three bytes, and the declaration takes up to eleven.
const FEWEST_USES: usize = 4;

pub(super) fn share_this<'a>(statements: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    let mut pass = Receivers { build: cx.build, variable: cx.names.generated("$self").name, is_shared: false };
    statements.iter_mut().for_each(|statement| *statement = pass.statement(statement));
}

struct Receivers<'a> {
    build: Builder<'a>,
    variable: &'a str,
    /// Whether the current function has the variable.
    is_shared: bool,
}

impl<'a> Rewrite<'a> for Receivers<'a> {
    fn arena(&self) -> &'a Bump {
        self.build.arena()
    }

    fn expression(&mut self, expr: &Expr<'a>) -> Expr<'a> {
        match expr.kind {
            ExprKind::This if self.is_shared => Expr { kind: ExprKind::Name(self.variable), ..*expr },
            _ => copy_expression(self, expr),
        }
    }

    fn function(&mut self, function: &Function<'a>) -> Function<'a> {
        let (build, mut uses) = (self.build, Uses::default());
        function.body.iter().for_each(|statement| Visit::statement(&mut uses, statement));
        let is_shared = uses.count >= FEWEST_USES && !uses.must_stay;
        let outer = std::mem::replace(&mut self.is_shared, is_shared);
        let mut copy = copy_function(self, function);
        self.is_shared = outer;
        if is_shared {
            copy.body = build.list(&[&[build.var(self.variable, build.this())], copy.body].concat());
        }
        copy
    }
}

#[derive(Default)]
struct Uses {
    count: usize,
    /// Whether the variable would keep its long name, or would stand before a directive.
    must_stay: bool,
}

impl<'a> Visit<'a> for Uses {
    fn expression(&mut self, expr: &Expr<'a>) {
        self.count += usize::from(matches!(expr.kind, ExprKind::This));
        self.must_stay |= matches!(expr.kind, ExprKind::Name("eval") | ExprKind::Written(_));
        walk_expression(self, expr);
    }

    fn statement(&mut self, statement: &Stmt<'a>) {
        use StmtKind::{HostDirective, With, Written};
        self.must_stay |= matches!(statement.kind, With { .. } | HostDirective(_) | Written(_));
        self.must_stay |= matches!(statement.kind, StmtKind::Expr(Expr { kind: ExprKind::String(_), .. }));
        walk_statement(self, statement);
    }

    fn function(&mut self, _: &'a Function<'a>) {}
}
