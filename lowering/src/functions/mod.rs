//! Function definitions and function expressions.
//!
//! Counting arguments makes an `arguments` object, which costs an interpreter more than the call.
//! So a checked function that has known callers is *split*. Those callers check what they must
//! themselves and call its *body*. All others call its *entry*, which checks everything.
//!
//! ```text
//! function area(side:int) {...}
//!     =>    function area(side) { count the arguments; return area$($toInt(side)); }
//!           function area$(side) {...}
//! ```

mod body;
mod entry;
mod known_calls;
mod loading;
mod named_arguments;
mod returns;
mod text;

use es4c_analysis::model::{BindingId, FunctionId, Role, ScopeId, ScopeKind};
use es4c_emit::js::{self, Origin};
use es4c_parser::ast::FunctionKind;

pub use self::body::body_function;
pub use self::entry::{Checks, checked_arguments, parameter_name, parameter_names};
pub use self::known_calls::{body_arguments, call_known, coerced_arguments};
pub use self::loading::copy_to_call;
pub use self::named_arguments::{named_argument, with_named_arguments};
pub use self::returns::{Returns, in_try, is_in_try, keeping_result, return_statement};
pub use self::text::is_text_taken;

use crate::builder::{Js, Out};
use crate::context::{Context, Frame};
use crate::names::{OwnName, Part};
use crate::plan::{Form, Plan};
use crate::{classes, longs, names, statements};

/// One of the ES3 functions that an ES4 function can come to.
#[derive(Clone, Copy)]
enum Piece {
    Whole,
    Entry,
    Body,
}

/// A function that makes its own checks, as a value.
pub fn whole<'a>(id: FunctionId, cx: &mut Context<'_, 'a>) -> Js<'a> {
    named_arguments::marked(id, as_value(id, body::whole_function(id, cx), cx), cx)
}

/// A function without its checks, as a value. It is called as `original` is, which it may override.
pub fn body<'a>(id: FunctionId, original: FunctionId, cx: &mut Context<'_, 'a>) -> Js<'a> {
    as_value(id, body::body_function(id, original, cx), cx)
}

/// A function that only checks its arguments, and then makes the call that `forward` gives.
pub fn entry<'a>(
    id: FunctionId,
    cx: &mut Context<'_, 'a>,
    forward: impl FnOnce(&[Js<'a>], &mut Context<'_, 'a>) -> Js<'a>,
) -> Js<'a> {
    let (build, signature) = (cx.build, cx.plan.signature(id));
    let stmts = cx.in_frame(Frame::default(), |out, cx| {
        entry::refuse_new(id, out, cx);
        let arguments = entry::checked_arguments(&signature, Checks::ByCall, out, cx);
        let call = forward(&longs::forward_words(&signature, arguments, cx), cx);
        // The body's own frame says all that a stack trace needs.
        out.push(build.hidden(build.give(longs::object_from(id, call, cx))));
    });
    let function = build.function_of(&entry::parameter_names(signature.entry_parameters(), cx), &stmts);
    named_arguments::marked(id, as_value(id, function, cx), cx)
}

fn as_value<'a>(id: FunctionId, function: js::Function<'a>, cx: &Context<'_, 'a>) -> Js<'a> {
    let source = &cx.model[id];
    let origin = Origin { source: source.unit.0, offset: source.node.span.start };
    cx.build.node_at(origin, js::ExprKind::Function(cx.build.alloc(function)))
}

pub fn expression<'a>(id: FunctionId, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let own_name = cx.model[id].node.name.map(|ident| OwnName::choose(cx.unit().definition(&ident), None, cx));
    let name = own_name.map(|own| js::Ident { name: own.name, origin: cx.plan.name_origin(id) });
    let function = as_value(id, js::Function { name, ..body::whole_function(id, cx) }, cx);
    let function = own_name.map_or(function, |own| own.apply(function, cx.build));
    let function = text::with_source(id, function, cx).unwrap_or(function);
    statements::closure(named_arguments::marked(id, function, cx), cx)
}

/// A definition, where it stands. One that ES3 cannot declare is left to [`start_functions`].
pub fn definition<'a>(id: FunctionId, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    let model = cx.model;
    let Some(binding) = model[id].binding.filter(|&binding| model[binding].member.is_none()) else { return };
    // The scope at whose start the definition takes effect.
    let home = model[model[id].scope].parent.unwrap_or(ScopeId::GLOBAL);
    match model[home].kind {
        ScopeKind::Function(_) if !cx.plan.has_named_parameters(id) => {
            let mut declarations = Out::new();
            declare(id, binding, &mut declarations, cx);
            if cx.here().scope == home && cx.frame().depth == 1 {
                out.extend(declarations);
            } else {
                cx.frame().lift(declarations);
            }
        }
        ScopeKind::Global | ScopeKind::Package(_) | ScopeKind::Class(_) => {
            let declarations = cx.at_top_level(|out, cx| declare(id, binding, out, cx));
            cx.sections.functions.extend(declarations);
            if cx.plan.facts.copied_for_loading(binding).is_some() {
                let copy = cx.at_top_level(|out, cx| out.extend(loading::declare_copy(id, binding, cx)));
                cx.sections.functions.extend(copy);
            }
            let source = cx.at_top_level(|out, cx| give_source(id, out, cx));
            cx.sections.functions.extend(source);
        }
        _ => {}
    }
}

/// ES3 has no declarations in a block, so there they become assignments at its start. So does a
/// function with named parameters, which must be marked before any call.
pub fn start_functions<'a>(scope: ScopeId, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    let (plan, model) = (cx.plan, cx.model);
    let is_block = !matches!(model[scope].kind, ScopeKind::Function(_));
    for &id in model[scope].functions.iter().filter(|&&id| is_block || plan.has_named_parameters(id)) {
        let Some(binding) = model[id].binding else { continue };
        for &(part, piece) in pieces(id, binding, plan) {
            let function = statements::closure(write_piece(piece, id, binding, cx), cx);
            statements::define_part(binding, part, plan.name_origin(id), function, out, cx);
        }
    }
    model[scope].functions.iter().for_each(|&id| give_source(id, out, cx));
}

fn give_source<'a>(id: FunctionId, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    if let Some(binding) = cx.model[id].binding.filter(|_| cx.plan.survey.functions_as_text.contains(&id)) {
        out.extend(text::with_source(id, names::slot(binding, Part::Value, cx), cx).map(|it| cx.build.run(it)));
    }
}

fn declare<'a>(id: FunctionId, binding: BindingId, out: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    let (build, origin) = (cx.build, cx.plan.name_origin(id));
    for &(part, piece) in pieces(id, binding, cx.plan) {
        let (slot, value) = (names::slot(binding, part, cx), write_piece(piece, id, binding, cx));
        match (slot.as_name(), value.kind) {
            (Some(name), js::ExprKind::Function(&function)) => {
                out.push(js::Stmt {
                    origin: value.origin,
                    ..build.declare_function(js::Ident { name, origin }, function)
                });
            }
            _ => statements::define_part(binding, part, origin, value, out, cx),
        }
    }
    if let Role::Constructor { class, .. } = cx.model[id].role {
        let prototype = build.member(names::slot(binding, Part::Body, cx), "prototype");
        out.push(build.set(prototype, classes::prototype(class, cx)));
    }
}

/// The one or two ES3 functions that a definition comes to, and the part that each is kept as.
fn pieces(id: FunctionId, binding: BindingId, plan: &Plan<'_>) -> &'static [(Part, Piece)] {
    let form = if plan.function_of(binding).is_some() { plan.form_of(binding, id) } else { Form::Whole };
    match (plan.model[id].node.kind, form) {
        (FunctionKind::Getter, _) => &[(Part::Getter, Piece::Whole)],
        (FunctionKind::Setter, _) => &[(Part::Setter, Piece::Whole)],
        (_, Form::Whole) => &[(Part::Value, Piece::Whole)],
        (_, Form::BodyOnly) => &[(Part::Value, Piece::Body)],
        (_, Form::Split) if plan.has_unknown_callers(binding) => {
            &[(Part::Value, Piece::Entry), (Part::Body, Piece::Body)]
        }
        (_, Form::Split) => &[(Part::Body, Piece::Body)],
    }
}

fn write_piece<'a>(piece: Piece, id: FunctionId, binding: BindingId, cx: &mut Context<'_, 'a>) -> Js<'a> {
    match piece {
        Piece::Whole => whole(id, cx),
        Piece::Body => body(id, id, cx),
        Piece::Entry => entry(id, cx, |arguments, cx| {
            known_calls::enter_body(id, names::slot(binding, Part::Body, cx), arguments, cx)
        }),
    }
}
