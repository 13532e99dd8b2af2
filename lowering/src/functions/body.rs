//! The inside of a function: its parameters, their defaults, its variables and its statements.
//!
//! ```text
//! function f(n:int = 2) {...}
//!     =>    function f(n) { if (n === void 0) n = 2; else n = $toInt(n); ... }
//! ```

use es4c_analysis::inference::{Inferred, Kinds};
use es4c_analysis::model::{BindingId, FunctionId, Role, Type};
use es4c_emit::js::{self, Origin};
use es4c_parser::ast::{FunctionKind, Parameter};
use es4c_parser::descend;

use super::entry::Checks;
use super::{entry, returns};
use crate::builder::{Js, Out};
use crate::classes::Instance;
use crate::context::{Context, Frame, Position};
use crate::names::Part;
use crate::plan::Signature;
use crate::types::{Coercion, Subject};
use crate::value::Value;
use crate::{classes, extensions, functions, host_faults, longs, names, numbers, places, runtime, statements, types};

/// A function that makes its own checks.
pub(super) fn whole_function<'a>(id: FunctionId, cx: &mut Context<'_, 'a>) -> js::Function<'a> {
    let (function, signature) = (&cx.model[id], cx.plan.signature(id));
    let parameters = entry::parameter_names(signature.entry_parameters(), cx);
    function_with(id, parameters, cx, |out, cx| {
        let arguments = match function.node.kind {
            _ if !function.is_checked => return,
            // An accessor's callers are all ours or documented, and cannot get the count wrong.
            FunctionKind::Getter | FunctionKind::Setter => setter_arguments(id, &signature, cx),
            FunctionKind::Plain | FunctionKind::Operator => {
                entry::refuse_new(id, out, cx);
                entry::checked_arguments(&signature, Checks::Inline, out, cx)
            }
        };
        for (parameter, value) in signature.body_parameters().zip(arguments) {
            let ident = entry::parameter_name(parameter, cx);
            if signature.takes_names() || signature.rest == Some(parameter) {
                statements::define(parameter, ident.origin, value, out, cx);
            } else if value.as_name() != Some(ident.name) {
                out.push(js::Stmt { origin: ident.origin, ..statements::update(cx.build.name(ident.name), value, cx) });
            }
        }
    })
}

/// A function whose callers have counted its arguments and coerced the required ones.
/// They go by `original`, whose required parameters an override may give defaults.
pub fn body_function<'a>(id: FunctionId, original: FunctionId, cx: &mut Context<'_, 'a>) -> js::Function<'a> {
    let mut signature = cx.plan.signature(id);
    let first_default = signature.required;
    if id != original {
        signature.required = cx.plan.signature(original).required;
    }
    let parameters = longs::body_parameters(&signature, cx);
    function_with(id, parameters, cx, |out, cx| longs::start_body(id, &signature, first_default, out, cx))
}

fn setter_arguments<'a>(setter: FunctionId, signature: &Signature, cx: &mut Context<'_, 'a>) -> Vec<Js<'a>> {
    let coerce = |id: BindingId| {
        let coercion = Coercion { ty: cx.model[id].ty, subject: Subject::Function(setter), wraps: signature.wraps };
        let given = Value::unknown(names::slot(id, Part::Value, cx), cx);
        runtime::at_site(cx.plan.origin_of(id), cx, |cx| coercion.apply(given, cx))
    };
    signature.entry_parameters().map(coerce).collect()
}

fn function_with<'a>(
    id: FunctionId,
    mut parameters: Vec<js::Ident<'a>>,
    cx: &mut Context<'_, 'a>,
    bind_parameters: impl FnOnce(&mut Out<'a>, &mut Context<'_, 'a>),
) -> js::Function<'a> {
    let (build, function) = (cx.build, &cx.model[id]);
    host_faults::rename_repeats(&mut parameters, cx);
    let instance = match function.role {
        Role::Free => Instance::default(),
        Role::Method(_) | Role::Constructor { .. } => Instance::this(),
        Role::Extension(_) => {
            let object = extensions::object_parameter(cx);
            parameters.insert(0, build.ident(object.name));
            Instance::held(object.js)
        }
    };
    let has_unknown_names = cx.here().has_unknown_names || cx.model[function.scope].has_eval;
    let site = cx.plan.function_site(id);
    let inside = Position {
        unit: function.unit,
        scope: function.scope,
        in_force: function.context,
        has_unknown_names,
        site,
        is_direct_call: false,
    };
    let write = |out: &mut Out<'a>, cx: &mut Context<'_, 'a>| {
        cx.with_temporaries(|cx| bind_parameters(out, cx));
        contents(id, out, cx);
        cx.forget_unused_temporaries(out);
    };
    let body = cx.within(inside, |cx| descend(|| cx.in_frame(Frame::of(Some(id), instance), write)));
    let end = Origin { source: function.unit.0, offset: function.node.span.end.saturating_sub(1) };
    js::Function { end, ..build.function_of(&parameters, &body) }
}

fn contents<'a>(id: FunctionId, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    let (function, unit) = (&cx.model[id], cx.unit());
    let fill_parameters = |out: &mut Out<'a>, cx: &mut Context<'_, 'a>| {
        for parameter in function.node.parameters {
            let site = cx.origin(parameter.name.span);
            out.extend(runtime::at_site(site, cx, |cx| cx.with_temporaries(|cx| default_argument(id, parameter, cx))));
        }
        if let Some(rest) = function.node.rest.and_then(|rest| rest.parameter) {
            out.extend(types::convert_rest(unit.definition(&rest.name), cx));
        }
    };
    match function.role {
        Role::Constructor { .. } => classes::start_constructor(id, out, cx, fill_parameters),
        _ => fill_parameters(out, cx),
    }
    statements::start_variables(function.scope, out, cx);
    functions::start_functions(function.scope, out, cx);
    let start = out.len();
    places::remembering_tests(out, cx, |out, cx| {
        function.node.parameters.iter().for_each(|it| places::watch(unit.definition(&it.name), out, cx));
        statements::list(function.node.body.unwrap_or_default(), out, cx);
    });
    returns::end_function(id, start, out, cx);
}

fn default_argument<'a>(
    function: FunctionId,
    parameter: &'a Parameter<'a>,
    cx: &mut Context<'_, 'a>,
) -> Option<js::Stmt<'a>> {
    let (build, default) = (cx.build, parameter.default?);
    let (id, origin) = (cx.unit().definition(&parameter.name), cx.origin(parameter.name.span));
    let slot = names::slot_at(id, Part::Value, origin, cx);
    let (ty, passed) = (cx.model[id].ty, cx.facts.argument(function, id));
    let given = Value::new(slot, Inferred { kinds: passed.kinds - Kinds::UNDEFINED, ..passed });
    let changes_nothing = ty == Type::Object && cx.ty(default).is(Kinds::UNDEFINED) && cx.is_pure(default);
    let if_missing = (passed.may_be(Kinds::UNDEFINED) && !changes_nothing)
        .then(|| build.set(slot, types::coerce_for(numbers::value_for(default, ty, cx), id, cx)));
    let coercion = Coercion::to_variable(id, cx.wraps(), cx.plan);
    let if_given =
        (!cx.plan.fits(given.ty, ty)).then(|| statements::update(slot, coercion.of_parameter(given, cx), cx));
    let statement = match if_missing {
        Some(if_missing) => build.branch(build.same(slot, build.undefined()), if_missing, if_given),
        None => if_given?,
    };
    Some(js::Stmt { origin, ..statement })
}
