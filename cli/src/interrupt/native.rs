//! Signals, where the process can handle them itself.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, Once, RwLock};

use super::remove;
use crate::reporter::print_error;

const INTERRUPTED: i32 = 130;

static TEMPORARY: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());
/// Held for reading during each step that must not be cut short. The signal handler takes it for
/// writing, and never gives it back.
static GATE: RwLock<()> = RwLock::new(());
/// True except during a [`stoppable`] step, where the first signal sets it again.
pub static SHOULD_STOP: AtomicBool = AtomicBool::new(true);

/// Runs a short step to its end, whatever signal comes meanwhile.
pub fn uninterrupted<T>(step: impl FnOnce() -> T) -> T {
    handle_signals();
    let _gate = GATE.read();
    step()
}

/// Runs a step that heeds [`SHOULD_STOP`]. One signal asks it to end, and a second ends the
/// process.
pub fn stoppable<T>(step: impl FnOnce() -> T) -> T {
    handle_signals();
    SHOULD_STOP.store(false, Ordering::Relaxed);
    let result = step();
    SHOULD_STOP.store(true, Ordering::Relaxed);
    result
}

/// Installs the signal handler. It costs a thread, so this is done only when first needed.
fn handle_signals() {
    static HANDLER: Once = Once::new();
    // Without a handler a signal leaves hidden temporary files, which is no reason to refuse to
    // work.
    HANDLER.call_once(|| drop(ctrlc::set_handler(on_signal)));
}

fn on_signal() {
    if SHOULD_STOP.swap(true, Ordering::Relaxed) {
        clean_up_and_exit();
    }
}

fn clean_up_and_exit() {
    let _gate = GATE.write();
    for path in TEMPORARY.lock().unwrap().iter() {
        remove(path);
    }
    print_error("interrupted");
    std::process::exit(INTERRUPTED);
}

pub fn set_removed_on_signal(path: &Path, is_removed: bool) {
    let mut paths = TEMPORARY.lock().unwrap();
    if is_removed {
        paths.insert(path.to_owned());
    } else {
        paths.remove(path);
    }
}
