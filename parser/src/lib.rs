//! Parses the text of any dialect into a syntax tree, held in an arena.
//!
//! This crate knows nothing of files, scopes or types. A tree never changes once it is built, so
//! threads and programs share it; what later stages learn about a node lives in side tables indexed
//! by [`ast::NodeId`].

pub mod ast;
pub mod codes;
mod depth_limits;
mod detect;
mod diagnostic;
mod dialect;
mod grammar;
mod kept_text;
mod later_syntax;
mod lexer;
mod literal;
mod name;
mod source;
mod span;
mod text;

pub use depth_limits::DepthLimits;
pub use diagnostic::{Code, Diagnostic, Label, Severity};
pub use dialect::ES3_CONSTRUCTORS;
pub use grammar::host::quirks;
pub use kept_text::{KeptText, kept_text};
pub use later_syntax::{LaterForm, modern_method};
pub use name::{Name, NameEntry};
pub use source::{Dialect, Extension, ParsedFile, parse_in};
pub use span::Span;
pub use text::Text;

/// Runs one step of a recursive walk, on a new stack segment if this one is nearly full.
///
/// A chain of 100,000 operators is a tree of that depth, so every walk over expressions and
/// statements goes through here.
#[inline]
pub fn descend<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 * 1024, 4 * 1024 * 1024, step)
}
