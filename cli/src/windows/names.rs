//! Paths with a meaning of their own: `\\?\C:\a.es`, and devices such as `NUL`.

use std::path::{Path, PathBuf};

/// A path as people write it, without the `\\?\` that Windows puts before a canonical one.
///
/// The `dunce` crate keeps that on a network path, and on one of over 260 characters, so a file
/// and its folder could differ in it. The standard library adds it back where a path is long.
pub fn plain(path: PathBuf) -> PathBuf {
    let text = path.to_str().filter(|_| cfg!(windows));
    text.and_then(without_prefix).map_or(path, PathBuf::from)
}

fn without_prefix(path: &str) -> Option<String> {
    let rest = path.strip_prefix(r"\\?\")?;
    // Without the prefix, Windows would drop these from a name.
    if rest.split('\\').any(|name| name.ends_with(['.', ' '])) {
        return None;
    }
    match rest.strip_prefix(r"UNC\") {
        Some(share) => Some(format!(r"\\{share}")),
        None => starts_with_drive(rest).then(|| rest.to_owned()),
    }
}

fn starts_with_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':', b'\\', ..] if letter.is_ascii_alphabetic())
}

/// Whether a path names `NUL`, `CON`, a pipe or the like, none of which has metadata to ask.
pub fn is_device(path: &Path) -> bool {
    // Which names are devices depends on the version of Windows, so it is asked to spell them out.
    cfg!(windows) && std::path::absolute(path).is_ok_and(|full| is_spelt_as_device(&full.to_string_lossy()))
}

fn is_spelt_as_device(path: &str) -> bool {
    path.strip_prefix(r"\\.\").is_some_and(|rest| !starts_with_drive(rest) && !rest.starts_with(r"UNC\"))
}

#[test]
fn the_prefix_goes_unless_it_changes_the_meaning() {
    assert_eq!(without_prefix(r"\\?\C:\src\a.es").unwrap(), r"C:\src\a.es");
    assert_eq!(without_prefix(r"\\?\UNC\server\share\a.es").unwrap(), r"\\server\share\a.es");
    let long = format!(r"C:\{}a.es", r"folder\".repeat(50));
    assert_eq!(without_prefix(&format!(r"\\?\{long}")).unwrap(), long);
    for kept in [r"C:\a.es", r"\\server\share", r"\\?\C:\dot.\a.es", r"\\?\C:\a.es ", r"\\?\Volume{1}\a.es"] {
        assert_eq!(without_prefix(kept), None, "{kept}");
    }
}

#[test]
fn a_file_reached_through_its_drive_is_no_device() {
    assert!([r"\\.\NUL", r"\\.\CON", r"\\.\pipe\out"].into_iter().all(is_spelt_as_device));
    assert!(![r"\\.\C:\a.js", r"\\.\UNC\server\share\a.js", r"C:\null.js"].into_iter().any(is_spelt_as_device));
}
