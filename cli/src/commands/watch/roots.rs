//! The few trees that hold all the folders to be watched.

use std::path::{Path, PathBuf};

/// On macOS notify allows a twelfth of the limit on open files, which is 21 paths. Each root takes
/// two, with its parent, and the old and new roots are both watched for a moment.
const MOST_ROOTS: usize = 4;

/// Folders, none inside another, that hold all of `folders`. Neighbours give way to their common
/// folder until few are left, but never to a whole disk.
pub fn roots_of<'a>(folders: impl IntoIterator<Item = &'a Path>) -> Vec<PathBuf> {
    let mut roots: Vec<_> = folders.into_iter().collect();
    loop {
        // Paths sort by component, so a folder comes just before all that it holds.
        roots.sort_unstable();
        roots.dedup_by(|later, earlier| later.starts_with(earlier));
        let shared = roots.windows(2).filter_map(|pair| common_folder(pair[0], pair[1]));
        match shared.max_by_key(|folder| folder.components().count()) {
            Some(deepest) if roots.len() > MOST_ROOTS => roots.push(deepest),
            _ => return roots.into_iter().map(Path::to_owned).collect(),
        }
    }
}

fn common_folder<'a>(one: &'a Path, other: &Path) -> Option<&'a Path> {
    one.ancestors().find(|folder| other.starts_with(folder)).filter(|folder| folder.parent().is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(folders: impl IntoIterator<Item = impl Into<PathBuf>>, expected: &[&str]) {
        let folders: Vec<PathBuf> = folders.into_iter().map(Into::into).collect();
        assert_eq!(roots_of(folders.iter().map(PathBuf::as_path)), expected.iter().map(Path::new).collect::<Vec<_>>());
    }

    #[test]
    fn a_folder_stands_for_all_inside_it() {
        check(["/p/src/a", "/p/src-old", "/p/src", "/p/src/a/b", "/p/lib"], &["/p/lib", "/p/src", "/p/src-old"]);
    }

    #[test]
    fn the_nearest_neighbours_are_joined_first() {
        let packages = (0..500).map(|number| format!("/home/p/packages/{number}/src"));
        check(packages.chain(["/home/lib".into(), "/opt/es".into()]), &["/home/lib", "/home/p/packages", "/opt/es"]);
    }

    #[test]
    fn a_whole_disk_is_not_watched() {
        let apart = ["/a/1", "/b/1", "/c/1", "/d/1", "/e/1"];
        check(apart, &apart);
    }
}
