//! Calls of a function that is known. The caller makes the checks, and so can leave out those that
//! inference has proved.
//!
//! ```text
//! area(3); area(x);    =>    area$(3); area$(x === (x | 0) ? x + 0 : $toInt(x, "area(side)"));
//! ```

use es4c_analysis::inference::Kinds;
use es4c_analysis::model::{BindingId, FunctionId, Role};
use es4c_emit::js::Origin;

use super::{entry, loading};
use crate::builder::Js;
use crate::context::Context;
use crate::expressions::Passed;
use crate::plan::{Form, Signature};
use crate::types::Coercion;
use crate::value::{Steps, Value};
use crate::{expressions, longs, names, runtime, statements};

pub fn call_known<'a>(
    binding: BindingId,
    function: FunctionId,
    values: &[Value<'a>],
    cx: &mut Context<'_, 'a>,
) -> Js<'a> {
    let form = cx.plan.form_of(binding, function);
    let callee = names::slot(binding, form.body_part(), cx);
    if form == Form::Whole {
        let callee = Value::new(callee, cx.plan.any_of(Kinds::FUNCTION));
        return expressions::call_value(callee, None, &Passed::Listed(values.to_vec()), cx);
    }
    longs::inlined_call(function, values, cx).unwrap_or_else(|| {
        let callee = statements::fixed_callee(loading::copy_to_call(binding, cx).unwrap_or(callee), cx);
        let call = enter_body(function, callee, &body_arguments(&cx.plan.signature(function), values, cx), cx);
        longs::result_of(function, call, cx)
    })
}

/// A named constructor is called like a static function, but its body needs `new`.
pub(super) fn enter_body<'a>(function: FunctionId, body: Js<'a>, arguments: &[Js<'a>], cx: &Context<'_, 'a>) -> Js<'a> {
    match cx.model[function].role {
        Role::Constructor { .. } => cx.build.construct(body, arguments),
        _ => cx.build.call(body, arguments),
    }
}

/// The arguments for a body, with the checks inside them, so that a receiver is evaluated first.
pub fn body_arguments<'a>(signature: &Signature, values: &[Value<'a>], cx: &mut Context<'_, 'a>) -> Vec<Js<'a>> {
    let arguments = coerced_arguments(signature, values, cx);
    if signature.takes(values.len()) { longs::pass_words(signature, arguments, cx) } else { arguments }
}

/// The same, but with one for each parameter, even for a long.
pub fn coerced_arguments<'a>(signature: &Signature, values: &[Value<'a>], cx: &mut Context<'_, 'a>) -> Vec<Js<'a>> {
    let (build, plan) = (cx.build, cx.plan);
    let caller = cx.here().is_direct_call.then_some(cx.here().site);
    if plan.has_checks() && !signature.takes(values.len()) {
        let site = caller.or(signature.site).unwrap_or(Origin::NONE);
        let refusal = runtime::at_site(site, cx, |cx| entry::bad_count(signature, build.whole(values.len()), cx));
        return vec![build.after(&expressions::code_of(values), refusal)];
    }
    let required = signature.entry_parameters().take(signature.required).zip(values).enumerate();
    let to_coerce: Vec<_> = required.filter(|(_, (id, value))| !plan.fits(value.ty, plan.model[*id].ty)).collect();

    // All arguments are evaluated before the first is coerced.
    let (mut values, mut steps) = (values.to_vec(), Steps::new());
    if let Some(&(first, _)) = to_coerce.first()
        && let Some(last) = values.iter().rposition(|value| !value.is_repeatable() && !longs::is_at_hand(value.js))
        && first < last
    {
        values[first..=last].iter_mut().for_each(|value| *value = longs::hold(*value, &mut steps, cx));
    }
    let mut arguments = expressions::code_of(&values);
    for (index, (id, _)) in to_coerce {
        let (coercion, site) = (Coercion::to_variable(id, signature.wraps, plan), caller.unwrap_or(plan.origin_of(id)));
        let coerced = runtime::at_site(site, cx, |cx| coercion.apply(values[index], cx));
        arguments[index] = build.after(&std::mem::take(&mut steps), coerced);
    }
    if signature.rest.is_some() || !signature.named.is_empty() {
        let rest = arguments.split_off(signature.positional.len().min(arguments.len()));
        arguments.resize(signature.positional.len() + signature.named.len(), build.undefined());
        arguments.push(build.array(&rest));
    }
    arguments
}
