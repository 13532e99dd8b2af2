//! A script's checked functions, classes and constants are properties of the global object, which
//! ES3 cannot protect. The source and the output disagree on which uses see a write to one.

use es4c_parser::Span;
use es4c_parser::ast::{Expr, ExprKind, Function, Stmt, StmtKind, UnaryOp};
use rustc_hash::{FxHashMap, FxHashSet};

use super::CODE;
use crate::Report;
use crate::lints::site::{Site, member};
use crate::model::notes::Note;
use crate::model::{BindingId, BindingKind, Constant, Model, NamespaceId, Reference, ScopeId, Type};

#[derive(Default)]
pub(super) struct Globals<'m, 'a> {
    /// The variables that start as the global object.
    holders: FxHashSet<BindingId>,
    writes: Vec<Write<'m, 'a>>,
}

/// A change to a property of the global object, or of a variable that may turn out to hold it.
struct Write<'m, 'a> {
    variable: Option<BindingId>,
    name: &'a str,
    span: Span,
    site: Site<'m, 'a>,
}

impl<'m, 'a> Globals<'m, 'a> {
    pub fn stmt(&mut self, stmt: &Stmt<'a>, site: &Site<'m, 'a>) {
        let StmtKind::Variables(variables) = stmt.kind else { return };
        for variable in variables.list.iter().filter(|it| it.init.is_some_and(|init| is_global_object(init, site))) {
            if let Note::Binding(id) = site.unit().notes.get(variable.name.id) {
                self.holders.insert(id);
            }
        }
    }

    pub fn expr(&mut self, expr: &Expr<'a>, site: &Site<'m, 'a>) {
        self.writes.extend(Write::of(expr, site));
    }

    pub fn finish(mut self) -> impl Iterator<Item = Report> {
        self.writes.retain(|write| write.variable.is_none_or(|it| self.holders.contains(&it)));
        let fixed = self.writes.first().map(|write| fixed_globals(write.site.model)).unwrap_or_default();
        self.writes.into_iter().filter_map(move |Write { name, span, site, .. }| {
            let message =
                format!("`{name}` is {}, and once compiled only some of its uses see this change", fixed.get(name)?);
            site.warn(&CODE, span, message, format!("to replace `{name}`, define it with `var`"))
        })
    }
}

impl<'m, 'a> Write<'m, 'a> {
    fn of(expr: &Expr<'a>, site: &Site<'m, 'a>) -> Option<Self> {
        let (target, value) = match expr.kind {
            ExprKind::Assign { target, value, .. } => (target, Some(value)),
            ExprKind::Update { target, .. } | ExprKind::Unary { op: UnaryOp::Delete, operand: target } => {
                (target, None)
            }
            _ => return None,
        };
        let (object, name) = match target.kind {
            ExprKind::Index { object, key: &Expr { kind: ExprKind::String(text), .. } } => (object, text.as_str()?),
            _ => member(target)?,
        };
        let variable = match object.kind {
            ExprKind::Name(_) if let Reference::Binding(variable) = site.unit().reference(object) => Some(variable),
            _ if is_global_object(object, site) => None,
            _ => return None,
        };
        // `this.Shape = Shape` is how ES3 publishes a name, and changes nothing.
        let changes = value.is_none_or(|value| site.text(value) != name);
        changes.then_some(Write { variable, name, span: target.span, site: *site })
    }
}

/// What each global is that its own name cannot write.
fn fixed_globals<'a>(model: &Model<'a>) -> FxHashMap<&'a str, &'static str> {
    let what = |kind| match kind {
        BindingKind::Constant(Constant::Type(Type::Native(_))) => None,
        BindingKind::Function(_) => Some("a checked function"),
        BindingKind::Class(_) => Some("a class"),
        BindingKind::Constant(_) | BindingKind::Variable { is_const: true, .. } => Some("a constant"),
        _ => None,
    };
    let globals = model[ScopeId::GLOBAL].bindings.iter().map(|&id| &model[id]);
    let public = globals.filter(|it| it.namespace == NamespaceId::PUBLIC);
    public.filter_map(|it| Some((it.name.as_str(), what(it.kind)?))).collect()
}

/// A script's own `this`, or `(function () { return this; })()`.
fn is_global_object<'a>(expr: &Expr<'a>, site: &Site<'_, 'a>) -> bool {
    match expr.kind {
        ExprKind::This => site.function().is_none() && site.model[site.context].class.is_none(),
        ExprKind::Call {
            callee: &Expr { kind: ExprKind::Function(&Function { body: Some([only]), .. }), .. }, ..
        } => {
            matches!(only.kind, StmtKind::Return(Some(Expr { kind: ExprKind::This, .. })))
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::CODE;
    use crate::lints::testing::{accepts, warns};

    #[test]
    fn a_fixed_name_written_through_the_global_object() {
        let table = [
            ("function f(a:int) {} this.f = null", "`f` is a checked function"),
            ("class C {} function g() { all['C'] = 1 } var all = this", "`C` is a class"),
            ("const k = 1; (function () { return this })().k++", "define it with `var`"),
        ];
        warns(&CODE, &table);
    }

    #[test]
    fn other_names_and_other_objects() {
        let programs = [
            "function f() {} var v:int; this.f = null; this.v = 1; this.w = 2",
            "class C {} this.C = C; var api = {}; api.C = 1; function F() { this.C = 1 }",
            "const k = 1; class D { var k; function m() { this.k = 2 } }",
        ];
        accepts(&CODE, &programs);
    }
}
