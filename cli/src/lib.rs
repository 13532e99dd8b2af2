//! A compiler from Netscape's ECMAScript 4 to ECMAScript 3, with an evaluator to check it.
//!
//! ```
//! use es4c::{Compiler, Outcome};
//!
//! let compiler = Compiler::new().file("util.es", "package util { function twice(n:int):int { return n * 2 } }");
//! let compiled = compiler.compile("main.es", "import util; print(twice(21));")?;
//!
//! let run = compiler.evaluate("main.js", &compiled.code)?;
//! assert_eq!(run.lines, ["42"]);
//! assert_eq!(run.outcome, Outcome::Finished);
//! # Ok::<(), es4c::Errors>(())
//! ```

#![warn(missing_docs)]

mod api;
mod arena;
mod batch;
mod commands;
mod engines;
mod interrupt;
mod mapping;
mod paths;
mod reporter;
mod settings;
mod sources;
mod system;
#[cfg(target_os = "wasi")]
#[doc(hidden)]
pub mod wasi;
mod windows;

pub use api::Compiler;
#[doc(hidden)]
pub use commands::main;
pub use es4c_driver::{Compiled, Errors, Evaluation, Label, Message, Outcome, Severity};
pub use settings::{Dialect, Host};
