//! Makes a tree that means the same and prints shorter. The printer itself drops white space and
//! respells numbers.
//!
//! Nodes keep their origins, so the map still has the names of the source.

mod choices;
mod compress;
mod inspection;
mod private_names;
mod rename;
pub mod rewrite;
mod scopes;
mod shape;
mod short_names;
mod variables;

use crate::js::{Origin, Program};
use crate::{Options, Source};
use bumpalo::Bump;
use private_names::PrivateNames;
use rewrite::Rewrite;

pub(crate) fn minify<'a>(arena: &'a Bump, program: &Program<'a>, sources: &[Source], options: &Options) -> Program<'a> {
    let is_users = |origin: Origin| sources.get(origin.source as usize).is_some_and(|source| !source.is_runtime);
    let renamed = rename::rename(arena, program.body, |origin| options.keeps_function_names && is_users(origin));
    let is_free = |source: &Source| source.is_runtime || PrivateNames::are_absent_from(source.text);
    let private_names = (options.owns_private_names && sources.iter().all(is_free)).then(PrivateNames::default);
    let compress = |body, private_names| compress::Compress { arena, in_function: false, private_names }.code(body);
    let mut body = compress(renamed, private_names);
    // The runtime has many a `var` in mid-function. Once those are gathered, more can be joined.
    if sources.iter().any(|source| source.is_runtime) {
        body = compress(body, None);
    }
    Program { body, ..*program }
}
