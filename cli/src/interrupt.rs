//! Ctrl-C and other signals to stop: temporary files go, and no output is left half replaced.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, Once, RwLock};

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

fn remove(path: &Path) {
    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
}

/// A file or folder of ours that is removed when this is dropped, or on a signal.
pub struct Temporary(Option<PathBuf>);

impl Temporary {
    /// Call it in the [`uninterrupted`] step that makes the file.
    pub fn adopt(path: PathBuf) -> Temporary {
        TEMPORARY.lock().unwrap().insert(path.clone());
        Temporary(Some(path))
    }

    pub fn path(&self) -> &Path {
        self.0.as_deref().expect("it has a path until it is consumed")
    }

    /// For a file that has been renamed, so that there is nothing left to remove.
    pub fn forget(mut self) {
        TEMPORARY.lock().unwrap().remove(self.path());
        self.0 = None;
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        if let Some(path) = &self.0 {
            remove(path);
            TEMPORARY.lock().unwrap().remove(path);
        }
    }
}
