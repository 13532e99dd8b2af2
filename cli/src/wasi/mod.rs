//! The build for the npm package, which runs on WASI under the host in `npm/package`.
//!
//! Files, clocks and the standard streams go through `std` as on any system. What WASI lacks is
//! asked of the host by name. The modules that do so stand in for native ones, beside which they
//! lie: `system`, `interrupt`, `engines::process` and `commands::watch::events`.
//!
//! What is public here is for the crate `es4c-wasm`, and is not stable.

mod channel;

use std::io;
use std::path::PathBuf;

pub use self::channel::{ask, tell};
pub use crate::commands::embedded::{command, explanation, settings_for};
pub use crate::paths::real;
pub use crate::sources::Disk;
pub use crate::system::{given, surroundings};

/// Asks for something that may fail with one of WASI's error numbers.
pub(crate) fn try_ask<T: serde::de::DeserializeOwned>(name: &str, details: impl serde::Serialize) -> io::Result<T> {
    ask::<Result<T, i32>>(name, details).map_err(io::Error::from_raw_os_error)
}

/// Takes the host's working folder. WASI has none of its own, and starts at the root.
pub fn enter_working_folder() -> Result<(), String> {
    let entered = try_ask::<PathBuf>("workingFolder", ()).and_then(std::env::set_current_dir);
    entered.map_err(|error| format!("cannot read the working folder: {}", crate::system::reason(&error)))
}
