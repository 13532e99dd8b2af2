//! The folders in which a change could matter. They are watched rather than the files, because an
//! editor's atomic save replaces the file.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rustc_hash::{FxHashMap, FxHashSet};

use super::events::{Events, News};
use super::roots::roots_of;
use super::sources::Sources;
use crate::batch::Batch;
use crate::commands::Failure;
use crate::{paths, system};

/// A save is often several events. They are taken together once there has been none for this long.
const SETTLING_TIME: Duration = Duration::from_millis(40);
/// A folder that never falls quiet must not hold a build up for ever.
const LONGEST_WAIT: Duration = Duration::from_secs(1);

pub struct Folders {
    events: Events,
    /// `None` if each folder has a watch of its own.
    trees: Option<Trees>,
}

/// A few watches that see more than is wanted, such as all of `.git`.
#[derive(Default)]
struct Trees {
    /// Whether each is recursive.
    watches: FxHashMap<PathBuf, bool>,
    wanted: FxHashSet<PathBuf>,
}

impl Folders {
    pub fn new() -> Result<Folders, Failure> {
        Ok(Folders { events: Events::new()?, trees: Events::prefers_trees().then(Trees::default) })
    }

    /// Watches the folders of all that the batch reads or looks for.
    pub fn cover(&mut self, batch: &Batch, config: Option<&Path>) -> Result<Sources, Failure> {
        let sources = Sources::of(batch);
        let project = &batch.project;
        let holders = sources.files.keys().map(PathBuf::as_path).chain(config).map(paths::folder_of);
        let mut folders: FxHashSet<PathBuf> = holders.map(Path::to_owned).collect();
        folders.extend(project.found.all_folders.iter().cloned());
        folders.extend(project.roots());
        folders.extend(
            project.resolver.folders_of_missing_files(&project.library).iter().map(|folder| paths::real(folder)),
        );
        self.watch(&folders)?;
        Ok(sources)
    }

    /// Watches each folder, and its parent, to notice if the folder itself is replaced.
    fn watch(&mut self, folders: &FxHashSet<PathBuf>) -> Result<(), String> {
        let parents = folders.iter().filter_map(|folder| folder.parent());
        let wanted = folders.iter().map(PathBuf::as_path).chain(parents).filter_map(nearest_existing);
        let wanted: FxHashSet<_> = wanted.map(Path::to_owned).collect();
        let Some(trees) = &mut self.trees else {
            return wanted.iter().try_for_each(|folder| self.events.watch(folder, false));
        };
        let mut watches = FxHashMap::default();
        for root in roots_of(folders.iter().filter_map(|folder| nearest_existing(folder))) {
            watches.extend(root.parent().map(|parent| (parent.to_owned(), false)));
            watches.insert(root, true);
        }
        watches.iter().try_for_each(|(folder, &is_recursive)| self.events.watch(folder, is_recursive))?;
        trees.watches.keys().filter(|old| !watches.contains_key(*old)).for_each(|old| self.events.unwatch(old));
        *trees = Trees { watches, wanted };
        Ok(())
    }

    /// Blocks until something has changed and settled. `None` means that events were lost.
    pub fn next_changes(&self) -> Result<Option<FxHashSet<PathBuf>>, Failure> {
        let (mut changed, mut first_time) = (FxHashSet::default(), Instant::now());
        while changed.is_empty() || first_time.elapsed() < LONGEST_WAIT {
            let news = self.events.next((!changed.is_empty()).then_some(SETTLING_TIME))?;
            if changed.is_empty() {
                first_time = Instant::now();
            }
            match news {
                News::Changed(paths) => changed.extend(paths.into_iter().filter(|path| self.is_wanted(path))),
                News::Lost => return Ok(None),
                News::Quiet => break,
            }
        }
        // An event names a file as the program that wrote it did, perhaps by its short name.
        let respelt = changed.iter().filter(|_| system::ignores_case()).map(|path| paths::in_real_folder(path));
        changed.extend(respelt.collect::<Vec<_>>());
        Ok(Some(changed))
    }

    fn is_wanted(&self, path: &Path) -> bool {
        let Some(Trees { wanted, .. }) = &self.trees else { return true };
        let folder = paths::folder_of(path);
        let may_be_short_name = || folder.as_os_str().as_encoded_bytes().contains(&b'~');
        wanted.contains(path) || wanted.contains(folder) || may_be_short_name() && wanted.contains(&paths::real(folder))
    }
}

fn nearest_existing(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|folder| folder.is_dir())
}

#[test]
fn a_few_trees_serve_many_folders() {
    use std::fs;
    let scratch = tempfile::tempdir().unwrap();
    let path = |name: &str| paths::real(scratch.path()).join("project").join(name);
    let wanted: FxHashSet<_> = (0..40).map(|number| path(&format!("{number}/src"))).collect();
    let mut folders = Folders { events: Events::new().unwrap(), trees: Some(Trees::default()) };
    wanted.iter().chain([&path(".git")]).for_each(|folder| fs::create_dir_all(folder).unwrap());
    folders.watch(&wanted).unwrap();
    assert_eq!(folders.trees.as_ref().unwrap().watches.len(), 2);

    if crate::windows::is_wine() {
        return eprintln!("skipped: Wine does not watch the whole of a tree");
    }
    fs::write(path(".git/index"), "").unwrap();
    fs::write(path("7/src/a.es"), "").unwrap();
    let mut changed = FxHashSet::default();
    while !changed.contains(&path("7/src/a.es")) {
        changed.extend(folders.next_changes().ok().flatten().unwrap());
    }
    assert!(!changed.contains(&path(".git/index")), "{changed:?}");
}
