//! Calling each kind of place.

use es4c_analysis::inference::{Inferred, Kinds};
use es4c_analysis::model::OperatorKind;
use es4c_es3_runtime::Helper;
use es4c_parser::ast::{Expr, ExprKind};

use super::loose::Loose;
use super::{Key, Place, Slot, member, with};
use crate::builder::Js;
use crate::classes::VirtualMember;
use crate::context::Context;
use crate::expressions::Passed;
use crate::overloading::Indexer;
use crate::value::{Steps, Value};
use crate::{expressions, extensions, functions, numbers, overloading, runtime};

impl<'a> Place<'a> {
    /// `callee` is what the place may hold.
    pub fn call(&self, callee: Inferred<'a>, passed: &Passed<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
        let (build, plan) = (cx.build, cx.plan);
        let is_overloaded = overloading::may_overload(OperatorKind::Call, callee, plan);
        match (self, passed) {
            (Place::Either { test, then, otherwise }, _) => {
                build.choose(*test, then.call(callee, passed, cx), otherwise.call(callee, passed, cx))
            }
            (Place::ReadWrite { read, .. }, _) => read.call(callee, passed, cx),
            (Place::Refused { .. }, _) => self.read(cx),
            // Only a call that is written with this name sees the variables around it.
            (&Place::Stored { slot: Slot::Variable(callee), binding: None }, Passed::Listed(values))
                if callee.as_name() == Some("eval") =>
            {
                build.call(callee, &expressions::code_of(values))
            }
            (&Place::Defined(binding), Passed::Listed(values)) if let Some(function) = plan.function_of(binding) => {
                functions::call_known(binding, function, values, cx)
            }
            (&Place::Stored { slot: Slot::Variable(_), binding: Some(binding) }, Passed::Listed(values))
                if let Some(copy) = functions::copy_to_call(binding, cx) =>
            {
                build.call(copy, &expressions::code_of(values))
            }
            (Place::Virtual(it), Passed::Listed(values)) if let Some(method) = plan.method_of(it.member) => {
                it.call(method, values, cx)
            }
            (&Place::Extension { object, binding }, _) if let Some(function) = plan.function_of(binding) => {
                extensions::call(object, binding, function, passed, cx)
            }
            // For a call of a primitive, Wine throws a plain Error, and `$apply` a TypeError.
            (Place::Stored { .. } | Place::Loose(_), Passed::Listed(values))
                if numbers::may_call_conversion(values, plan) || callee.is(Kinds::PRIMITIVE) =>
            {
                self.call(callee, &passed.gathered(build), cx)
            }
            (Place::Loose(loose), _) if !is_overloaded => {
                let (object, key) = loose.checked_receiver(cx);
                call_property(object, key, passed, cx)
            }
            (&Place::Stored { slot: Slot::Property(object, key), binding }, _)
                if !is_overloaded && !binding.is_some_and(|binding| plan.may_be_unset(binding)) =>
            {
                call_property(object.js, key, passed, cx)
            }
            _ => {
                let mut steps = Steps::new();
                let place = self.clone().held(&mut steps, cx);
                let this = match place {
                    Place::Stored { slot: Slot::Variable(variable), binding }
                        if is_overloaded || matches!(passed, Passed::Gathered(_)) =>
                    {
                        variable.as_name().and_then(|name| with::holder_of(name, binding, cx))
                    }
                    _ => place.this(),
                };
                let call = expressions::call_value(Value::new(place.read(cx), callee), this, passed, cx);
                build.after(&steps, call)
            }
        }
    }

    /// Does among `steps` all that finding the callee may do. The arguments can then be evaluated
    /// once, before any branch, and still come after the callee as the language says.
    pub fn with_callee_found(self, steps: &mut Steps<'a>, cx: &mut Context<'_, 'a>) -> Self {
        let (effect, found) = self.find_callee(cx.temporary(), cx);
        steps.extend(effect);
        found
    }

    /// Only one branch runs, so they all share one `temporary`.
    fn find_callee(self, temporary: Js<'a>, cx: &mut Context<'_, 'a>) -> (Option<Js<'a>>, Self) {
        let (build, plan) = (cx.build, cx.plan);
        match self {
            Place::Either { test, then, otherwise } => {
                let (first, then) = then.find_callee(temporary, cx);
                let (second, otherwise) = otherwise.find_callee(temporary, cx);
                let effect = match (first, second) {
                    (None, None) => None,
                    (None, Some(second)) => Some(build.or(test, second)),
                    (Some(first), second) => Some(build.choose(test, first, second.unwrap_or(build.number(0.0)))),
                };
                (effect, Place::either(test, then, otherwise))
            }
            Place::ReadWrite { read, .. } => read.find_callee(temporary, cx),
            Place::Virtual(it) if plan.method_of(it.member).is_some() => (None, self),
            Place::Defined(binding) | Place::Extension { binding, .. } if plan.function_of(binding).is_some() => {
                (None, self)
            }
            Place::Fixed { .. } | Place::Stored { binding: None, .. } => (None, self),
            Place::Loose(loose) => {
                let place = Place::plain(Value::stable(temporary, cx.facts.anything), loose.key);
                (Some(build.assign(temporary, loose.receiver(cx))), place)
            }
            _ => {
                let function = match self.this() {
                    Some(this) => runtime::call(Helper::Bound, &[self.read(cx), this], cx),
                    None => self.read(cx),
                };
                (Some(build.assign(temporary, function)), Place::fixed(temporary))
            }
        }
    }

    /// What a function that is called through the place gets as `this`.
    fn this(&self) -> Option<Js<'a>> {
        match *self {
            Place::Stored { slot: Slot::Property(object, _), .. }
            | Place::Virtual(VirtualMember { object, .. })
            | Place::Extension { object, .. }
            | Place::Chosen { object, .. }
            | Place::Indexed(Indexer { object, .. }, _)
            | Place::Loose(Loose { object, .. }) => Some(object.js),
            _ => None,
        }
    }
}

/// A method of a host's object may not be a value, so the call keeps the form `o.m(...)`.
fn call_property<'a>(object: Js<'a>, key: Key<'a>, passed: &Passed<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let build = cx.build;
    match passed {
        Passed::Listed(values) => build.call(key.on(object, build), &expressions::code_of(values)),
        &Passed::Gathered(array) => runtime::call(Helper::CallMethod, &[object, key.js(build), array], cx),
    }
}

/// A call that is assigned to. Only a host can allow that, so its callee gets none of our tests.
pub(super) fn as_target<'a>(expr: &'a Expr<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let build = cx.build;
    let ExprKind::Call { callee, arguments } = expr.kind else { return expressions::lower(expr, cx) };
    let callee = match callee.kind {
        ExprKind::Member { object, property } if cx.unit().static_reference(callee).is_none() => {
            build.member_at(expressions::lower(object, cx), member::ident_of(property, cx))
        }
        _ => expressions::lower(callee, cx),
    };
    let call = match Passed::lower(arguments, cx) {
        Passed::Listed(values) => build.call(callee, &expressions::code_of(&values)),
        Passed::Gathered(array) => runtime::call(Helper::Apply, &[callee, build.undefined(), array], cx),
    };
    call.at(expr.span, cx)
}
