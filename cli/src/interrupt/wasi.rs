//! Under Node a signal goes to the main thread, which cannot call into this one. So that thread is
//! told what to wait for and what to remove, and ends the process itself.

use std::cell::Cell;
use std::path::Path;

use crate::wasi::tell;

/// Runs a short step to its end, whatever signal comes meanwhile.
pub fn uninterrupted<T>(step: impl FnOnce() -> T) -> T {
    thread_local!(static IS_INSIDE: Cell<bool> = const { Cell::new(false) });
    if IS_INSIDE.replace(true) {
        return step();
    }
    tell("uninterrupted", true);
    let result = step();
    tell("uninterrupted", false);
    IS_INSIDE.set(false);
    result
}

pub fn set_removed_on_signal(path: &Path, is_removed: bool) {
    if let Ok(path) = std::path::absolute(path) {
        tell("temporary", (path.to_string_lossy(), is_removed));
    }
}
