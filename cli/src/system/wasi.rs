//! The system under Node or a browser, which is known only at run time. `native.rs` documents each
//! function, and `npm/package/lib/node/paths.mjs` the form that Windows' paths take here.

use std::fs::{File, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use es4c_driver::TimeZone;

use crate::wasi::{ask, try_ask};

/// Node's `process.platform`.
static PLATFORM: LazyLock<String> = LazyLock::new(|| ask("platform", ()));

pub fn is_windows() -> bool {
    *PLATFORM == "win32"
}

pub fn is_macos() -> bool {
    *PLATFORM == "darwin"
}

pub fn process_id() -> u32 {
    ask("processId", ())
}

/// The host gives only the zone's name, or `TZ`. The rules are built in.
pub fn time_zone() -> TimeZone {
    let name: String = ask("timeZone", ());
    let name = name.trim_start_matches(':').rsplit("zoneinfo/").next().unwrap_or_default();
    TimeZone::get(name).or_else(|_| TimeZone::posix(name)).unwrap_or(TimeZone::UTC)
}

pub fn canonicalize(path: &Path) -> io::Result<PathBuf> {
    try_ask("realPath", std::path::absolute(path)?.to_string_lossy())
}

/// A path that a user wrote, as [`Path`] is to read it.
pub fn given(path: &Path) -> PathBuf {
    if is_windows() { ask("givenPath", path.to_string_lossy()) } else { path.to_owned() }
}

pub fn shown(path: &Path) -> &Path {
    let has_drive = |rest: &&Path| is_windows() && matches!(rest.as_os_str().as_encoded_bytes(), [_, b':', ..]);
    path.strip_prefix("/").ok().filter(has_drive).unwrap_or(path)
}

pub fn symlink(target: String, link: &Path) -> io::Result<()> {
    try_ask("makeLink", (target, std::path::absolute(link)?))
}

pub fn copy_permissions((old, _): (&Path, &Metadata), (new, _): (&Path, &File)) -> io::Result<()> {
    try_ask("copyPermissions", (std::path::absolute(old)?, std::path::absolute(new)?))
}

/// WASI numbers its errors in its own way, which would mean nothing to a user.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    let Some((number, (words, _))) = error.raw_os_error().zip(text.split_once(" (os error")) else { return text };
    match ask::<Option<i32>>("errorNumber", number) {
        Some(number) => format!("{words} (os error {number})"),
        None => words.to_owned(),
    }
}
