//! The checks on the way into a function that any code may call: how many arguments there are, and
//! the types of the required ones.

use es4c_analysis::model::{BindingId, FunctionId, Role};
use es4c_emit::js::{self, Origin};
use es4c_es3_runtime::Helper;
use es4c_parser::ast::FunctionKind;

use super::named_arguments;
use crate::builder::{Js, Out};
use crate::context::Context;
use crate::names::{Part, Storage};
use crate::plan::Signature;
use crate::types::Coercion;
use crate::value::Value;
use crate::{names, runtime};

/// How the types of arguments are checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Checks {
    /// Quickly, in a function that does its own work.
    Inline,
    /// Briefly, in an entry, which the program's own calls go around.
    ByCall,
}

pub fn parameter_name<'a>(id: BindingId, cx: &mut Context<'_, 'a>) -> js::Ident<'a> {
    let Storage::Variable(name) = names::storage(id, cx) else { unreachable!("a parameter is a variable") };
    js::Ident { name, origin: cx.plan.origin_of(id) }
}

pub fn parameter_names<'a>(ids: impl Iterator<Item = BindingId>, cx: &mut Context<'_, 'a>) -> Vec<js::Ident<'a>> {
    ids.map(|id| parameter_name(id, cx)).collect()
}

/// A checked function is no constructor. This is tested only if some `new` has an unknown operand.
pub(super) fn refuse_new<'a>(id: FunctionId, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    let (build, function) = (cx.build, &cx.model[id]);
    let is_value =
        matches!(function.role, Role::Free | Role::Constructor { .. }) && function.node.kind == FunctionKind::Plain;
    if cx.plan.has_checks() && cx.facts.has_unknown_new && is_value && !function.is_prototype {
        let is_new = build.instance_of(build.this(), build.member(build.arguments(), "callee"));
        let message = format!("{} is not a constructor", cx.plan.function_title(id));
        let refusal = runtime::at_site(cx.plan.function_site(id), cx, |cx| runtime::bad_type(&message, cx));
        out.push(build.when(is_new, build.run(refusal)));
    }
}

/// Writes the check of the count, and gives a checked value for each parameter of the body.
pub fn checked_arguments<'a>(
    signature: &Signature,
    checks: Checks,
    out: &mut Out<'a>,
    cx: &mut Context<'_, 'a>,
) -> Vec<Js<'a>> {
    let (build, plan) = (cx.build, cx.plan);
    let (all, by_name) = if signature.takes_names() {
        named_arguments::separate(signature, out, cx)
    } else {
        (build.arguments(), build.undefined())
    };
    out.extend(count_check(signature, all, cx));

    let mut values = Vec::new();
    for (index, id) in signature.entry_parameters().enumerate() {
        let given = if signature.takes_names() {
            build.index(all, build.whole(index))
        } else {
            names::slot(id, Part::Value, cx)
        };
        let coercion = Coercion::to_variable(id, signature.wraps, plan);
        let passed = signature.function.map_or(cx.facts.anything, |function| cx.facts.argument(function, id));
        values.push(runtime::at_site(plan.origin_of(id), cx, |cx| {
            if index >= signature.required || plan.fits(passed, coercion.ty) {
                given
            } else if checks == Checks::ByCall && plan.has_checks() {
                coercion.by_call(given, cx)
            } else {
                coercion.of_parameter(Value::new(given, passed), cx)
            }
        }));
    }
    values.extend((0..signature.named.len()).map(|index| build.index(by_name, build.whole(index))));
    if signature.rest.is_some() {
        let rest = runtime::call(Helper::Rest, &[all, build.whole(signature.positional.len())], cx);
        values.push(if signature.has_named_rest {
            runtime::call(Helper::WithOtherNames, &[rest, by_name], cx)
        } else {
            rest
        });
    }
    values
}

fn count_check<'a>(signature: &Signature, all: Js<'a>, cx: &mut Context<'_, 'a>) -> Option<js::Stmt<'a>> {
    use js::BinaryOp::{Greater, Less, StrictNotEqual};
    let (build, site) = (cx.build, signature.site.unwrap_or(Origin::NONE));
    let count = build.member(all, "length");
    let (least, most) = (signature.required, signature.positional.len());
    let compare = |op, bound| build.binary(count, op, build.whole(bound));
    let is_wrong = match (least, signature.is_open_ended) {
        _ if !cx.plan.has_checks() => return None,
        _ if signature.function.is_some_and(|function| !cx.facts.may_be_miscounted(function)) => return None,
        (0, true) => return None,
        (_, true) => compare(Less, least),
        _ if signature.is_cold => {
            let title = runtime::at_site(site, cx, |cx| runtime::placed(&signature.title, cx));
            let arguments = [all, title, build.whole(least), build.whole(most)];
            return Some(build.run(runtime::call(Helper::Count, &arguments[..3 + usize::from(most > least)], cx)));
        }
        _ if least == most => compare(StrictNotEqual, least),
        (0, false) => compare(Greater, most),
        _ => build.or(compare(Less, least), compare(Greater, most)),
    };
    let refusal = runtime::at_site(site, cx, |cx| bad_count(signature, count, cx));
    Some(build.when(is_wrong, build.run(refusal)))
}

/// An expression that throws an ArgumentError.
pub(super) fn bad_count<'a>(signature: &Signature, count: Js<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let build = cx.build;
    let (least, most) = (signature.required, signature.positional.len());
    let wanted = match signature.is_open_ended {
        true => build.string(&format!("{least} or more")),
        false if least == most => build.whole(least),
        false => build.string(&format!("{least} to {most}")),
    };
    runtime::call(Helper::BadCount, &[runtime::placed(&signature.title, cx), count, wanted], cx)
}
