//! A second copy of a public function, for the calls that the script makes while it loads.
//!
//! No other script can have handed it a long by then, so the copy lacks the tests for one.
//!
//! ```text
//! function twice(n) { return n * 2; }   for (...) twice(i);
//!     =>    function twice(n) { return typeof n === "number" ? n * 2 : $multiply(n, 2); }
//!           function twice$loading(n) { return n * 2; }   for (...) twice$loading(i);
//! ```

use es4c_analysis::model::{BindingId, FunctionId};
use es4c_emit::js;

use super::body;
use crate::builder::Js;
use crate::context::Context;
use crate::plan::Form;

/// The declaration of a function's copy, if it has one. It has no checks that a known caller makes.
pub(super) fn declare_copy<'a>(id: FunctionId, binding: BindingId, cx: &mut Context<'_, 'a>) -> Option<js::Stmt<'a>> {
    let name = name_of_copy(binding, cx)?.as_name()?;
    let facts = std::mem::replace(&mut cx.facts, cx.plan.facts.while_loading()?);
    let function = if cx.model[id].is_checked { body::body_function(id, id, cx) } else { body::whole_function(id, cx) };
    cx.facts = facts;
    let origin = cx.plan.name_origin(id);
    Some(js::Stmt { origin, ..cx.build.declare_function(js::Ident { name, origin }, function) })
}

/// The copy to call in place of a function, if it has one and this code runs only while loading.
pub fn copy_to_call<'a>(binding: BindingId, cx: &mut Context<'_, 'a>) -> Option<Js<'a>> {
    let is_in_copy = std::ptr::eq(cx.facts, cx.plan.facts.while_loading()?);
    let is_in_script = cx.frames().len() == 1 && cx.frame().function.is_none() && cx.class().is_none();
    if is_in_copy || is_in_script { name_of_copy(binding, cx) } else { None }
}

fn name_of_copy<'a>(binding: BindingId, cx: &mut Context<'_, 'a>) -> Option<Js<'a>> {
    // Whoever minifies wants the smaller output.
    let id = cx.plan.facts.copied_for_loading(binding).filter(|_| !cx.plan.options.minify)?;
    let has_body = cx.plan.function_of(binding).is_some() && cx.plan.form_of(binding, id) != Form::Whole;
    let fits = has_body == cx.model[id].is_checked && !cx.plan.has_named_parameters(id);
    fits.then(|| cx.names.generated(&format!("{}$loading", cx.model[binding].name)).js)
}
