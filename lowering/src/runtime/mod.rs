//! Calls of the runtime's helpers. Naming a helper is what puts it into the output.

mod linking;
mod sites;

use es4c_analysis::Host;
use es4c_es3_runtime::{Helper, Selection};
use rustc_hash::FxHashMap;

pub use self::linking::{link, shared_runtime};
pub use self::sites::{at_site, call_with_site, placed, spell_out_files, with_site};

use crate::builder::Js;
use crate::context::Context;

/// The helpers that the code written so far needs.
#[derive(Default)]
pub struct Helpers<'a> {
    selection: Selection,
    /// What each is called in this output, where the user may have taken its own name.
    variables: FxHashMap<Helper, Js<'a>>,
    files: sites::Files,
}

impl<'a> Helpers<'a> {
    /// The name of each helper that generated code has named.
    pub fn spellings(&self) -> impl Iterator<Item = (&'a str, Helper)> {
        self.variables.iter().filter_map(|(&helper, variable)| Some((variable.as_name()?, helper)))
    }

    /// Whether the output has a helper so far, for its own sake or another helper's.
    pub fn holds(&self, helper: Helper) -> bool {
        self.selection.holds(helper)
    }

    pub fn into_selection(self) -> Selection {
        self.selection
    }
}

/// A helper as a value.
pub fn helper<'a>(helper: Helper, cx: &mut Context<'_, 'a>) -> Js<'a> {
    *cx.helpers.variables.entry(helper).or_insert_with(|| {
        cx.helpers.selection.request(helper);
        cx.names.generated(helper.name()).js
    })
}

pub fn call<'a>(callee: Helper, arguments: &[Js<'a>], cx: &mut Context<'_, 'a>) -> Js<'a> {
    cx.build.call(helper(callee, cx), arguments)
}

/// The function that `print` stands for.
pub fn print<'a>(cx: &mut Context<'_, 'a>) -> Js<'a> {
    helper(if cx.plan.options.host == Host::Hta { Helper::PrintOnPage } else { Helper::Print }, cx)
}

/// An expression that throws a ReferenceError.
pub fn bad_reference<'a>(message: &str, cx: &mut Context<'_, 'a>) -> Js<'a> {
    call(Helper::BadReference, &[placed(message, cx)], cx)
}

/// An expression that throws a TypeError.
pub fn bad_type<'a>(message: &str, cx: &mut Context<'_, 'a>) -> Js<'a> {
    call(Helper::BadType, &[placed(message, cx)], cx)
}

/// An expression that throws an UninitializedError.
pub fn uninitialised<'a>(what: &str, cx: &mut Context<'_, 'a>) -> Js<'a> {
    call(Helper::Uninitialised, &[placed(what, cx)], cx)
}
