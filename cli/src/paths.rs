//! One spelling for each path, whatever the working folder and however the user wrote it.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

pub use es4c_driver::paths::{folder_of, has_extension, path_in_url, tidy, with_suffix};

use crate::{system, windows};

/// The absolute path with every link resolved and every name spelt as on disk, as far as it exists.
pub fn real(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.to_owned());
    let resolved = absolute
        .ancestors()
        .find_map(|ancestor| Some(system::canonicalize(ancestor).ok()?.join(absolute.strip_prefix(ancestor).ok()?)));
    tidy(&windows::names::plain(resolved.unwrap_or(absolute)))
}

/// As [`real`], but if the last component is a link, it is not followed. Sandboxed builds give
/// their sources as such links.
pub fn in_real_folder(path: &Path) -> PathBuf {
    let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return real(path) };
    if !system::ignores_case() {
        real(folder).join(name)
    } else if path.is_symlink() {
        let folder = real(folder);
        folder.join(listed_name(&folder, name).as_deref().unwrap_or(name))
    } else {
        real(path)
    }
}

/// How a folder's listing spells a name. The system tells that only of what a link leads to.
fn listed_name(folder: &Path, name: &OsStr) -> Option<OsString> {
    let folded = name.to_str()?.to_lowercase();
    let names = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.file_name());
    let alike = names.filter(|listed| listed.to_str().is_some_and(|listed| listed.to_lowercase() == folded));
    // A volume that does tell cases apart may list several.
    alike.max_by_key(|listed| listed == name)
}

/// An absolute path as messages show it: from the working folder, if it is inside.
pub fn for_display(path: &Path) -> PathBuf {
    path.strip_prefix(real(Path::new("."))).unwrap_or_else(|_| system::shown(path)).to_owned()
}

#[test]
fn a_listing_gives_the_spelling_on_disk() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("Übung.es"), "").unwrap();
    assert_eq!(listed_name(folder.path(), "üBUNG.ES".as_ref()).unwrap(), "Übung.es");
    assert_eq!(listed_name(folder.path(), "other.es".as_ref()), None);
}
