//! What Windows does differently. All of it compiles on every system, so that the parts that only
//! work on text are tested everywhere.

pub mod names;
pub mod sharing;
pub mod wildcards;

use crate::system;

/// Whether this is a Windows program that Wine runs. Wine gives every process this variable.
pub fn is_wine() -> bool {
    system::is_windows() && std::env::var_os("WINECONFIGDIR").is_some()
}
