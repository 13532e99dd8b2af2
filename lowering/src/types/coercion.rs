//! The implicit coercion of a value that is stored, passed or returned.
//!
//! The usual outcome is tested inline. All else is one call of the type's *coercer*, since a call
//! costs an interpreter as much as several operators.
//!
//! ```text
//! var s:Shape = f();    =>    var s = ($v = f()) instanceof Shape ? $v : to$Shape($v, "s");
//! ```

use es4c_analysis::inference::{Inferred, Kinds};
use es4c_analysis::model::{BindingId, BindingKind, Constant, FunctionId, NamespaceId, Type};
use es4c_emit::js;
use es4c_es3_runtime::Helper;

use super::{derived, membership};
use crate::builder::{Js, Out};
use crate::context::{Context, Shared};
use crate::expressions::Passed;
use crate::plan::Plan;
use crate::value::{Between, Value};
use crate::{classes, expressions, names, numbers, runtime};

#[derive(Clone, Copy)]
pub struct Coercion<'a> {
    pub ty: Type<'a>,
    pub subject: Subject,
    /// Whether `use wrap` is in force, so that an integer out of range wraps and does not throw.
    pub wraps: bool,
}

/// What the message of a failed coercion names.
#[derive(Clone, Copy)]
pub enum Subject {
    Variable(BindingId),
    Function(FunctionId),
    ResultOf(FunctionId),
    /// The type itself, in `T(x)`.
    Type,
    Text(&'static str),
}

/// Coerces a value that the current statement stores in a variable or a field.
pub fn coerce_for<'a>(value: Value<'a>, variable: BindingId, cx: &mut Context<'_, 'a>) -> Js<'a> {
    Coercion::to_variable(variable, cx.wraps(), cx.plan).apply(value, cx)
}

impl<'a> Coercion<'a> {
    pub fn to_variable(id: BindingId, wraps: bool, plan: &Plan<'a>) -> Self {
        Coercion { ty: plan.model[id].ty, subject: Subject::Variable(id), wraps }
    }

    pub fn to_result(id: FunctionId, plan: &Plan<'a>) -> Self {
        let function = &plan.model[id];
        Coercion { ty: function.result, subject: Subject::ResultOf(id), wraps: plan.model[function.context].wrap }
    }

    /// The quickest code that the facts allow, which is often the value itself.
    pub fn apply(self, value: Value<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
        let (plan, ty) = (cx.plan, self.ty);
        if plan.fits(value.ty, ty) {
            return value.js;
        }
        if numbers::is_numeric_type(ty) {
            return numbers::coerce(value, self, cx);
        }
        if matches!(ty, Type::Derived(_) | Type::Never) || plan.default_runs_code(ty) {
            return self.by_call(value.js, cx);
        }
        if value.ty.is(Kinds::UNDEFINED) && value.is_stable {
            return default_value(ty, cx);
        }
        let converts_chars = ty == Type::String && value.ty.may_be(Kinds::CHAR);
        let if_defined = Inferred { kinds: value.ty.kinds - Kinds::UNDEFINED, ..value.ty };
        if (!plan.has_checks() && !converts_chars) || self.is_trusted(plan) || plan.fits(if_defined, ty) {
            return default_if_undefined(value, ty, cx);
        }
        if membership::quick_test(value.js, ty, cx).is_none() {
            return self.by_call(value.js, cx);
        }
        let (first, again) = value.once(Between::Nothing, cx).inline();
        let is_member = membership::quick_test(first, ty, cx).expect("the type decides whether there is one");
        cx.build.choose(is_member, again, self.by_call(again, cx))
    }

    /// Whether `std` stores in a variable of a class that only it can name, which it gets right.
    fn is_trusted(self, plan: &Plan<'a>) -> bool {
        let (model, Type::Class(class), Subject::Variable(id)) = (plan.model, self.ty, self.subject) else {
            return false;
        };
        model[model[class].unit].source.is_standard
            && model[model[class].binding].namespace != NamespaceId::PUBLIC
            && matches!(model[id].kind, BindingKind::Variable { .. })
    }

    /// For a parameter, which is checked once in a call. A minified output leaves any test to the
    /// coercer.
    pub fn of_parameter(self, parameter: Value<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
        let quickest = self.apply(parameter, cx);
        let has_test = matches!(quickest.kind, js::ExprKind::Conditional { otherwise, .. } if is_call(otherwise));
        if has_test && cx.plan.options.minify && cx.plan.has_checks() {
            self.by_call(parameter.js, cx)
        } else {
            quickest
        }
    }

    /// The shortest code: one call of the coercer.
    pub fn by_call(self, value: Js<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
        let (build, plan) = (cx.build, cx.plan);
        let subject = match self.subject {
            Subject::Variable(id) => plan.title(id),
            Subject::Function(id) => plan.function_title(id),
            Subject::ResultOf(id) => format!("the result of {}", plan.function_title(id)),
            Subject::Type => plan.model.type_name(self.ty),
            Subject::Text(text) => text.to_owned(),
        };
        let mut arguments = vec![value, runtime::placed(&subject, cx)];
        arguments.extend(self.wraps.then(|| build.boolean(true)));
        build.call(coercer(self.ty, cx), &arguments)
    }
}

fn is_call(expr: &js::Expr<'_>) -> bool {
    matches!(expr.kind, js::ExprKind::Call { .. })
}

fn default_if_undefined<'a>(value: Value<'a>, ty: Type<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let build = cx.build;
    match ty {
        Type::Void => build.after(&[value.js], build.undefined()),
        _ if !value.ty.may_be(Kinds::UNDEFINED) => value.js,
        // `||` would lose the empty string.
        Type::String => {
            let (first, again) = value.once(Between::Nothing, cx).inline();
            build.choose(build.differs(first, build.undefined()), again, build.null())
        }
        _ => build.or(value.js, default_value(ty, cx)),
    }
}

/// A function `(value, where, wraps)` that gives the coerced value or throws.
pub fn coercer<'a>(ty: Type<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    if numbers::is_numeric_type(ty) {
        return numbers::coercer(ty, cx);
    }
    let parameters =
        if matches!(ty, Type::Derived(_)) { &["value", "where", "wraps"][..] } else { &["value", "where"] };
    cx.shared_function(Shared::Coercer(ty), parameters, |parameters, out, cx| match ty {
        Type::Object => out.push(cx.build.give(parameters[0])),
        Type::Derived(&derived) => derived::write_coercer(ty, derived, parameters, out, cx),
        _ => write_coercer(ty, parameters[0], parameters[1], out, cx),
    })
}

fn write_coercer<'a>(ty: Type<'a>, value: Js<'a>, subject: Js<'a>, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    let build = cx.build;
    let anything = Value::stable(value, cx.facts.anything);
    if ty != Type::Never {
        out.push(build.when(membership::holds(anything, ty, cx), build.give(value)));
        let takes_null = cx.plan.holds_null(ty) || ty == Type::Void;
        let comparison = if takes_null { js::BinaryOp::Equal } else { js::BinaryOp::StrictEqual };
        out.push(build.when(build.binary(value, comparison, build.undefined()), build.give(default_value(ty, cx))));
    }
    out.extend(char_as_string(anything, ty, cx).map(|(is_char, text)| build.when(is_char, build.give(text))));
    let last = if cx.plan.has_checks() { mismatch(value, ty, subject, cx) } else { value };
    // The minifier joins a run of `return` statements.
    out.push(if cx.plan.has_checks() && !cx.plan.options.minify { build.run(last) } else { build.give(last) });
}

/// Where a repeatable value may be a char that must become a String: the test, and that String.
pub(super) fn char_as_string<'a>(value: Value<'a>, ty: Type<'a>, cx: &mut Context<'_, 'a>) -> Option<(Js<'a>, Js<'a>)> {
    (ty == Type::String && value.ty.may_be(Kinds::CHAR))
        .then(|| (membership::is_member(value, Type::Char, cx), cx.build.call(names::host("String", cx), &[value.js])))
}

/// Throws the TypeError for a value that a type does not take.
pub fn mismatch<'a>(value: Js<'a>, ty: Type<'a>, subject: Js<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let name = cx.model.type_name(ty);
    let article = if name.starts_with(['A', 'E', 'I', 'O', 'a', 'e', 'i', 'o']) { "an" } else { "a" };
    runtime::call(Helper::Mismatch, &[value, cx.build.string(&format!("{article} {name}")), subject], cx)
}

/// What `undefined` is coerced to.
pub fn default_value<'a>(ty: Type<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let constant = match ty {
        Type::Class(class) if cx.model[class].is_primitive => return classes::instantiate(class, &Passed::NONE, cx),
        Type::Derived(_) => {
            return Coercion { ty, subject: Subject::Text("the default"), wraps: false }
                .by_call(cx.build.undefined(), cx);
        }
        _ => ty.simple_default().unwrap_or(Constant::Undefined),
    };
    expressions::constant(constant, cx)
}
