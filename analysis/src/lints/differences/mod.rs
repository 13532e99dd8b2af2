//! The few constructs whose output cannot do as the source says, unless every program paid for it.

mod aliases;
mod constructs;
mod conversions;
mod globals;
mod prototypes;

use es4c_parser::ast::{Expr, Stmt};
use es4c_parser::{Code, Severity};

use self::aliases::Aliases;
use self::conversions::Conversions;
use self::globals::Globals;
use self::prototypes::Prototypes;
use super::site::Site;
use crate::Report;
use crate::inference::Kinds;

pub(super) static CODE: Code = Code {
    name: "differs-when-compiled",
    severity: Severity::Warning,
    explanation: "\
The compiled line can behave differently from the source, which `es4c run` follows. Most such lines hand a long, a
float or a char to ES3's library: compiled, these are objects, and the host takes them for that.

    new Boolean(0L);            // false in the source, true once compiled
    new Boolean(Boolean(0L));   // false in both

The help gives a form that means the same in both.",
};

#[derive(Default)]
pub(super) struct Differences<'m, 'a> {
    aliases: Aliases<'m, 'a>,
    conversions: Conversions<'m, 'a>,
    globals: Globals<'m, 'a>,
    prototypes: Prototypes<'m, 'a>,
    reports: Vec<Report>,
}

impl<'m, 'a> Differences<'m, 'a> {
    pub fn stmt(&mut self, stmt: &'a Stmt<'a>, site: &Site<'m, 'a>) {
        self.reports.extend(constructs::in_stmt(stmt, site));
        self.aliases.stmt(stmt, site);
        self.conversions.stmt(stmt, site);
        self.globals.stmt(stmt, site);
    }

    pub fn expr(&mut self, expr: &'a Expr<'a>, site: &Site<'m, 'a>) {
        self.reports.extend(constructs::in_expr(expr, site));
        self.aliases.expr(expr, site);
        self.globals.expr(expr, site);
        if site.facts.anything.may_be(Kinds::MACHINE) {
            self.conversions.expr(expr, site);
            self.prototypes.expr(expr, site);
        }
    }

    pub fn finish(self) -> impl Iterator<Item = Report> {
        let found = self.reports.into_iter().chain(self.aliases.finish()).chain(self.globals.finish());
        found.chain(self.conversions.finish()).chain(self.prototypes.finish())
    }
}
