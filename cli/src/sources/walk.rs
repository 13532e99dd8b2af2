//! The files under an input folder, in order of name, with links followed.
//!
//! The `walkdir` crate cannot follow links on WASI. Here each folder's real path is needed anyway,
//! and that is enough to tell a loop.

use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};

use es4c_driver::{Host, Message, codes};

use super::{is_skipped_name, is_source_name};
use crate::{paths, system};

#[derive(Default)]
pub struct Tree {
    /// Each path from the root as it was given, and the same in its real folder.
    pub files: Vec<(PathBuf, PathBuf)>,
    /// Real paths.
    pub folders: Vec<PathBuf>,
    pub messages: Vec<Message>,
}

struct Walk<'a> {
    /// The real path of a folder that is not to be entered.
    left_out: Option<&'a Path>,
    host: Host,
    /// The real paths of the folder that is being read, and of those that led to it.
    open: Vec<PathBuf>,
    tree: Tree,
}

pub fn tree_under(root: &Path, left_out: Option<&Path>, host: Host) -> Tree {
    let mut walk = Walk { left_out, host, open: Vec::new(), tree: Tree::default() };
    walk.folder(root, paths::real(root));
    walk.tree
}

impl Walk<'_> {
    fn folder(&mut self, path: &Path, real: PathBuf) {
        self.tree.folders.push(real.clone());
        let mut entries = match fs::read_dir(path).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
            Ok(entries) => entries,
            Err(error) => return self.unreadable(path, &error),
        };
        entries.sort_by_cached_key(DirEntry::file_name);
        self.open.push(real.clone());
        for entry in entries.iter().filter(|entry| !is_skipped_name(&entry.file_name())) {
            self.entry(entry, &real);
        }
        self.open.pop();
    }

    fn entry(&mut self, entry: &DirEntry, real_folder: &Path) {
        let path = entry.path();
        let followed = |kind: fs::FileType| if kind.is_symlink() { Ok(path.metadata()?.file_type()) } else { Ok(kind) };
        match entry.file_type().and_then(followed) {
            Ok(kind) if kind.is_dir() => self.subfolder(&path),
            Ok(kind) if kind.is_file() => self.tree.files.push((path, real_folder.join(entry.file_name()))),
            // A broken link matters only if its name is that of a source.
            Err(error) if !path.is_symlink() || is_source_name(&path, self.host) => self.unreadable(&path, &error),
            _ => {}
        }
    }

    fn subfolder(&mut self, path: &Path) {
        let real = paths::real(path);
        if self.open.contains(&real) {
            let name = path.display().to_string();
            let text = format!("{name} is a symbolic link loop, and is not followed");
            self.tree.messages.push(Message::about(name, &codes::LINK_LOOP, text));
        } else if self.left_out != Some(&real) {
            self.folder(path, real);
        }
    }

    fn unreadable(&mut self, path: &Path, error: &io::Error) {
        self.tree.messages.push(Message::unreadable(&path.display().to_string(), system::reason(error)));
    }
}
