//! Operations on the text of paths, which never touch the file system.

use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};

/// Those that make a script TypeScript or modern JavaScript.
pub const MODERN_EXTENSIONS: [&str; 5] = ["ts", "mts", "cts", "mjs", "cjs"];

/// Removes `.` and `..` without asking the file system.
pub fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidied.file_name().is_some() => drop(tidied.pop()),
            _ => tidied.push(component),
        }
    }
    tidied
}

/// The way from `folder` to `path`, with forward slashes.
pub fn relative_url(path: &Path, folder: &Path) -> String {
    let relative = pathdiff::diff_paths(path, folder).unwrap_or_else(|| path.to_owned());
    relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// What a source map in `folder` calls the file at `path`.
pub fn source_url(path: &Path, folder: &Path) -> String {
    url_of(&relative_url(path, folder), cfg!(windows))
}

/// `path` has forward slashes. It is absolute if it is on another drive or server than the map.
fn url_of(path: &str, has_drives: bool) -> String {
    // Readers take other characters as they are, but these would end a URL or start an escape.
    let path = path.replace('%', "%25").replace('#', "%23").replace('?', "%3F");
    match path.split('/').next().unwrap_or_default() {
        first if has_drives && is_drive(first) => format!("file:///{path}"),
        "" if has_drives && path.starts_with("//") => format!("file:{path}"),
        // What stands before a colon would be read as a scheme.
        first if first.contains(':') => format!("./{path}"),
        _ => path,
    }
}

/// The path in a URL, with its escapes still in it. Only a `file:` URL differs from its path.
pub fn path_in_url(url: &str) -> &str {
    let Some(rest) = url.strip_prefix("file:") else { return url };
    let Some(local) = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).filter(|it| it.starts_with('/'))
    else {
        return rest;
    };
    if local[1..].split('/').next().is_some_and(is_drive) { &local[1..] } else { local }
}

fn is_drive(name: &str) -> bool {
    matches!(name.as_bytes(), [letter, b':'] if letter.is_ascii_alphabetic())
}

/// Adds to the last component: `a.js` with `.map` is `a.js.map`.
pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = OsString::from(path);
    name.push(suffix);
    name.into()
}

/// The folder of a path, which is empty for a bare file name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// Whether it has one of `extensions`, in any case.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

#[test]
fn no_path_reads_as_another_kind_of_url() {
    assert_eq!(url_of("../src/50% #1?.es", true), "../src/50%25 %231%3F.es");
    assert_eq!(url_of("D:/src/a#.es", true), "file:///D:/src/a%23.es");
    assert_eq!(url_of("//server/share/a.es", true), "file://server/share/a.es");
    assert_eq!(url_of("D:/a.es", false), "./D:/a.es");
    assert_eq!(url_of("draft:2.es", false), "./draft:2.es");
    assert_eq!(url_of("src/draft:2.es", false), "src/draft:2.es");
}

#[test]
fn a_file_url_gives_its_path_back() {
    assert_eq!(path_in_url("file:///D:/src/a.es"), "D:/src/a.es");
    assert_eq!(path_in_url("file://server/share/a.es"), "//server/share/a.es");
    assert_eq!(path_in_url("file:///home/a.es"), "/home/a.es");
    assert_eq!(path_in_url("file://localhost/home/a.es"), "/home/a.es");
    assert_eq!(path_in_url("../file:/a.es"), "../file:/a.es");
    assert_eq!(path_in_url("D:/src/a.es"), "D:/src/a.es");
}
