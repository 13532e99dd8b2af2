//! The file system, as the driver sees it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use es4c_driver::{Content, FileId, Files, LARGEST_FILE, Library, ReadError};
use walkdir::WalkDir;

use super::is_skipped_name;
use crate::windows::sharing::{blocks_reading, retry};
use crate::{paths, system};

/// How many entries of a folder are looked at for a package's name to suggest.
const MOST_ENTRIES: usize = 2000;

/// The files of this machine.
pub struct Disk;

impl Files for Disk {
    fn identify(&self, path: &Path) -> PathBuf {
        paths::in_real_folder(path)
    }

    fn has_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn has_folder(&self, path: &Path) -> bool {
        path.is_dir()
    }

    fn name_of(&self, identity: &Path) -> String {
        paths::for_display(identity).display().to_string()
    }

    fn read(&self, identity: &Path) -> Result<Content, ReadError> {
        read_file(identity)
    }

    fn paths_under(&self, folder: &Path, depth: usize) -> Vec<PathBuf> {
        let walk = WalkDir::new(folder).max_depth(depth).sort_by_file_name().into_iter();
        let entries = walk.filter_entry(|entry| entry.depth() == 0 || !is_skipped_name(entry.file_name()));
        entries.flatten().take(MOST_ENTRIES).map(|entry| entry.into_path()).collect()
    }
}

pub fn read_file(path: &Path) -> Result<Content, ReadError> {
    let file = retry(blocks_reading, || File::open(path)).map_err(failed)?;
    match file.metadata().map_or(0, |metadata| metadata.len()) {
        size @ ..=LARGEST_FILE => read_into(Vec::with_capacity(size as usize + 1), file),
        _ => Err(ReadError::TooLarge),
    }
}

pub fn read_stream(stream: impl Read) -> Result<Content, ReadError> {
    read_into(Vec::new(), stream)
}

/// Stops one byte past the limit, which is enough for the driver to refuse an endless stream.
fn read_into(mut bytes: Vec<u8>, source: impl Read) -> Result<Content, ReadError> {
    source.take(LARGEST_FILE + 1).read_to_end(&mut bytes).map_err(failed)?;
    Ok(Content::Bytes(bytes))
}

fn failed(error: io::Error) -> ReadError {
    ReadError::Failed(system::reason(&error))
}

/// The real path of every file that the library knows, under its own name and, for a link, its
/// target's.
pub fn paths_on_disk(library: &Library) -> Vec<(PathBuf, FileId)> {
    let mut found = library.stored_files();
    let links = found.iter().filter(|(path, _)| path.is_symlink());
    let targets: Vec<_> = links.map(|(path, id)| (paths::real(path), *id)).collect();
    found.extend(targets);
    found
}
