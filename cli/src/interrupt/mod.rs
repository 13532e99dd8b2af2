//! Ctrl-C and other signals to stop: temporary files go, and no output is left half replaced.

#[cfg_attr(not(target_os = "wasi"), path = "native.rs")]
#[cfg_attr(target_os = "wasi", path = "wasi.rs")]
mod backend;

use std::fs;
use std::path::{Path, PathBuf};

pub use self::backend::*;

fn remove(path: &Path) {
    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
}

/// A file or folder of ours that is removed when this is dropped, or on a signal.
pub struct Temporary(Option<PathBuf>);

impl Temporary {
    /// Call it in the [`uninterrupted`] step that makes the file.
    pub fn adopt(path: PathBuf) -> Temporary {
        set_removed_on_signal(&path, true);
        Temporary(Some(path))
    }

    pub fn path(&self) -> &Path {
        self.0.as_deref().expect("it has a path until it is consumed")
    }

    /// For a file that has been renamed, so that there is nothing left to remove.
    pub fn forget(mut self) {
        set_removed_on_signal(self.path(), false);
        self.0 = None;
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        if let Some(path) = &self.0 {
            remove(path);
            set_removed_on_signal(path, false);
        }
    }
}
