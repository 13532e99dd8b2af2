//! Constructors are split like any checked function.
//!
//! `C$` holds the body and shares `C`'s prototype. `C` itself checks the arguments of all unknown
//! callers, and coerces when it is called without `new`.
//!
//! ```text
//! new Point(1, 2)    =>    new Point$(1, 2)
//! super(1, 2)        =>    Point$.call(this, 1, 2)
//! ```

use es4c_analysis::model::{ClassId, Type};
use es4c_emit::js::{self, Origin};
use es4c_es3_runtime::Helper;

use super::fields::IS_MADE;
use super::members::VirtualMember;
use super::{chaining, fields};
use crate::builder::{Js, Out};
use crate::context::{Context, Frame};
use crate::expressions::Passed;
use crate::functions::Checks;
use crate::names::Part;
use crate::plan::{Plan, Signature};
use crate::types::Coercion;
use crate::value::Value;
use crate::{classes, functions, longs, names, places, runtime, statements, types};

/// The function that holds the body, which is the class itself if it needs no entry.
pub(super) fn body<'a>(class: ClassId, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let part = if cx.plan.has_constructor_entry(class) { Part::Body } else { Part::Value };
    names::slot(cx.model[class].binding, part, cx)
}

/// `new C(...)`
pub fn instantiate<'a>(class: ClassId, passed: &Passed<'a>, cx: &mut Context<'_, 'a>) -> Js<'a> {
    match passed {
        Passed::Listed(values) if !cx.plan.is_interface(class) => {
            let callee = statements::fixed_callee(body(class, cx), cx);
            cx.build.construct(callee, &functions::body_arguments(&cx.plan.constructor_signature(class), values, cx))
        }
        _ => runtime::call(Helper::Construct, &[classes::object(class, cx), passed.as_array(cx.build)], cx),
    }
}

/// Declares the entry and the body. Gives the body, if that is another function than the class.
pub(super) fn define<'a>(class: ClassId, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) -> Option<Js<'a>> {
    let plan = cx.plan;
    let (body, has_entry) = (body(class, cx), plan.has_constructor_entry(class));
    if has_entry {
        out.push(declaration(class, classes::object(class, cx), entry(class, body, cx), cx));
    }
    let function = match cx.model[class].constructor {
        Some(constructor) => functions::body_function(constructor, constructor, cx),
        None => default_constructor(class, cx),
    };
    out.push(declaration(class, body, function, cx));
    if has_entry && (plan.constructor_signature(class).takes_names() || !plan.fields_taken_by_name(class).is_empty()) {
        out.push(cx.build.run(runtime::call(Helper::TakingNames, &[classes::object(class, cx)], cx)));
    }
    has_entry.then_some(body)
}

/// Declares one of a class's functions, mapped to the class's name.
pub(super) fn declaration<'a>(
    class: ClassId,
    variable: Js<'a>,
    function: js::Function<'a>,
    cx: &Context<'_, 'a>,
) -> js::Stmt<'a> {
    let name = variable.as_name().expect("a class is a variable");
    let origin = cx.origin(cx.model[class].node.name.span);
    js::Stmt { origin, ..cx.build.declare_function(js::Ident { name, origin }, function) }
}

/// `C(x)` is the implicit coercion.
pub(super) fn coerce_unless_new<'a>(class: ClassId, cx: &mut Context<'_, 'a>) -> js::Stmt<'a> {
    let build = cx.build;
    let coerced = types::cast(build.arguments(), class, cx);
    let is_other = build.not(build.instance_of(build.this(), classes::object(class, cx)));
    build.when(build.or(is_other, build.member(build.this(), IS_MADE)), build.give(coerced))
}

fn entry<'a>(class: ClassId, body: Js<'a>, cx: &mut Context<'_, 'a>) -> js::Function<'a> {
    let (build, plan) = (cx.build, cx.plan);
    let signature = plan.constructor_signature(class);
    let enter = |arguments: &[Js<'a>]| build.hidden(build.run(build.call_on(body, build.this(), arguments)));
    let stmts = cx.in_frame(Frame::of_method(), |out, cx| {
        // ES3 code has no use for the coercion, so only a class that is a value here needs it.
        if cx.facts.class_escapes(class) {
            out.push(coerce_unless_new(class, cx));
        }
        if !plan.fields_taken_by_name(class).is_empty() {
            return construct_from_names(class, enter(&[]), out, cx);
        }
        let checked = functions::checked_arguments(&signature, Checks::ByCall, out, cx);
        let mut arguments = longs::forward_words(&signature, checked, cx);
        if takes_message(class, plan) {
            arguments.push(build.index(build.arguments(), build.whole(0)));
        }
        out.push(enter(&arguments));
    });
    build.function_of(&functions::parameter_names(signature.entry_parameters(), cx), &stmts)
}

/// Whether `new` passes its first argument straight to the constructor of an error.
fn takes_message(class: ClassId, plan: &Plan<'_>) -> bool {
    plan.layout.constructor_of(class).is_none() && plan.layout.extends_error(class)
}

/// For a class that has no constructor of its own: passes its arguments to the superclass's.
fn default_constructor<'a>(class: ClassId, cx: &mut Context<'_, 'a>) -> js::Function<'a> {
    let (build, plan) = (cx.build, cx.plan);
    let mut parameters = longs::body_parameters(&plan.constructor_signature(class), cx);
    parameters.extend(takes_message(class, plan).then(|| build.ident("message")));
    let arguments: Vec<_> = parameters.iter().map(|parameter| build.name(parameter.name)).collect();
    let body = cx.in_frame(Frame::of_method(), |out, cx| {
        // In a staged hierarchy, the inherited constructor sets the fields.
        if !plan.is_staged(class) || plan.parent_of(class).is_none() {
            fields::set_fields(class, out, cx);
        }
        out.extend(chaining::enter_superclass(class, &arguments, cx).map(|call| build.hidden(build.run(call))));
    });
    build.function_of(&parameters, &body)
}

/// For `new C(x: 1)` where there is no constructor: coerces the named values, runs `enter`, then
/// stores those that were given.
pub(super) fn construct_from_names<'a>(
    class: ClassId,
    enter: js::Stmt<'a>,
    out: &mut Out<'a>,
    cx: &mut Context<'_, 'a>,
) {
    let (build, plan) = (cx.build, cx.plan);
    let fields = plan.fields_taken_by_name(class);
    let named = fields.iter().map(|field| field.binding).collect();
    let signature = Signature { title: plan.class_name(class).to_owned(), named, ..Signature::default() };
    let values = functions::checked_arguments(&signature, Checks::ByCall, out, cx);
    let if_given = |value, effect| build.when(build.differs(value, build.undefined()), build.run(effect));
    for (field, &value) in fields.iter().zip(&values).filter(|(it, _)| plan.model[it.binding].ty != Type::Object) {
        let coercion = Coercion::to_variable(field.binding, false, plan);
        let coerced = runtime::at_site(plan.origin_of(field.binding), cx, |cx| coercion.by_call(value, cx));
        out.push(if_given(value, build.assign(value, coerced)));
    }
    out.push(enter);
    let object = Value::stable(build.this(), plan.instances_of(class));
    for (field, &value) in fields.iter().zip(&values) {
        let place = places::known_member(
            VirtualMember { object, member: field.member, from: None, origin: Origin::NONE },
            plan,
        );
        let coerced = Value::stable(value, cx.facts.of_type(cx.model, cx.model[field.binding].ty));
        out.push(if_given(value, place.write(coerced, cx)));
    }
}
