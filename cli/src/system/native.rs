//! The system, where the standard library can ask it.

use std::fs::{self, File, Metadata};
use std::io;
#[cfg(unix)]
pub use std::os::unix::fs::symlink;
#[cfg(windows)]
pub use std::os::windows::fs::symlink_file as symlink;
use std::path::{Path, PathBuf};
pub use std::process::id as process_id;

use es4c_driver::TimeZone;

/// Whether paths, files and engines behave as on Windows.
pub fn is_windows() -> bool {
    cfg!(windows)
}

pub fn is_macos() -> bool {
    cfg!(target_os = "macos")
}

pub fn time_zone() -> TimeZone {
    TimeZone::system()
}

pub fn canonicalize(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path)
}

/// A path that a user wrote, as [`Path`] is to read it.
pub fn given(path: &Path) -> PathBuf {
    path.to_owned()
}

/// An absolute path as a user would write it.
pub fn shown(path: &Path) -> &Path {
    path
}

/// Gives a new file the permissions of the one that it will replace.
pub fn copy_permissions((_, old): (&Path, &Metadata), (_, new): (&Path, &File)) -> io::Result<()> {
    new.set_permissions(old.permissions())
}

/// An error as a message words it.
pub fn reason(error: &io::Error) -> String {
    error.to_string()
}
