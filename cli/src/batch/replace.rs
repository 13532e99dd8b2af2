//! Gives several files their real names, so that all of them change or none does.
//!
//! No system renames two files at once. So each old file but the last is kept until the last new
//! one is in place, and a failure puts them back.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use crate::interrupt::{Temporary, uninterrupted};
use crate::paths;
use crate::windows::sharing::{blocks_renaming, retry};

/// A finished file, and the name that it is to have.
pub struct Replacement {
    pub new: Temporary,
    pub to: PathBuf,
    /// Whether the folder of `to` has yet to be made.
    pub lacks_folder: bool,
}

/// Replaces the files in order. An error comes with the index of the file that caused it.
pub fn replace_together(files: Vec<Replacement>) -> Result<(), (usize, io::Error)> {
    // An attempt is undone before the pause, so the files match while we wait, and after Ctrl-C.
    retry(|(_, error)| blocks_renaming(error), || uninterrupted(|| attempt(&files)))?;
    files.into_iter().for_each(|file| file.new.forget());
    Ok(())
}

fn attempt(files: &[Replacement]) -> Result<(), (usize, io::Error)> {
    let mut journal = Journal::default();
    for (index, file) in files.iter().enumerate() {
        let is_last = index + 1 == files.len();
        if let Err(error) = journal.replace(file, is_last) {
            return Err((index, journal.undo().err().unwrap_or(error)));
        }
    }
    journal.discard_old_files();
    Ok(())
}

/// What an attempt has done so far.
#[derive(Default)]
struct Journal {
    steps: Vec<Step>,
    /// Where the files that were replaced now are.
    old_files: Vec<PathBuf>,
}

enum Step {
    Renamed { from: PathBuf, to: PathBuf },
    Exchanged(PathBuf, PathBuf),
}

impl Journal {
    fn replace(&mut self, Replacement { new, to, lacks_folder }: &Replacement, is_last: bool) -> io::Result<()> {
        let new = new.path();
        if *lacks_folder {
            fs::create_dir_all(paths::folder_of(to))?;
        }
        if to.is_file() {
            if exchange(new, to).is_ok() {
                self.steps.push(Step::Exchanged(new.to_owned(), to.clone()));
                self.old_files.push(new.to_owned());
                return Ok(());
            }
            if !is_last {
                let aside = new.with_extension("old");
                self.rename(to, &aside)?;
                self.old_files.push(aside);
            }
        }
        self.rename(new, to)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)?;
        self.steps.push(Step::Renamed { from: from.to_owned(), to: to.to_owned() });
        Ok(())
    }

    fn undo(self) -> io::Result<()> {
        let outcome = self.steps.iter().rev().try_for_each(|step| match step {
            // A virus scanner may have opened the new file already.
            Step::Renamed { from, to } => retry(blocks_renaming, || fs::rename(to, from)),
            Step::Exchanged(one, other) => exchange(one, other),
        });
        outcome.map_err(|error| io::Error::other(format!("its earlier source map could not be put back: {error}")))
    }

    fn discard_old_files(self) {
        for path in self.old_files {
            // The outputs are right by now, and one hidden file more is no reason to fail.
            let _ = retry(blocks_renaming, || fs::remove_file(&path));
        }
    }
}

/// Swaps two names in one step. This is also faster than a rename over a file, which makes ext4
/// start writing the new one to disk: ten times as slow for small outputs.
#[cfg(target_os = "linux")]
fn exchange(one: &Path, other: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    Ok(renameat_with(CWD, one, CWD, other, RenameFlags::EXCHANGE)?)
}

#[cfg(not(target_os = "linux"))]
fn exchange(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Replaces `a.js.map`, and then `script`. Gives the index that failed and the folder's files.
    fn replace_pair(old_files: &[&str], script: &str) -> (Option<usize>, Vec<String>) {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        old_files.iter().for_each(|name| fs::write(path(name), "old").unwrap());
        let stage = |(temporary, name)| {
            fs::write(path(temporary), "new").unwrap();
            Replacement { new: Temporary::adopt(path(temporary)), to: path(name), lacks_folder: false }
        };
        let outcome = replace_together([("1.tmp", "a.js.map"), ("2.tmp", script)].map(stage).into());
        let describe = |entry: fs::DirEntry| {
            format!("{} {}", fs::read_to_string(entry.path()).unwrap(), entry.file_name().display())
        };
        let mut files: Vec<_> = fs::read_dir(folder.path()).unwrap().flatten().map(describe).collect();
        files.sort();
        (outcome.err().map(|(index, _)| index), files)
    }

    #[test]
    fn both_change_and_nothing_else_is_left() {
        for old_files in [&[][..], &["a.js"], &["a.js.map"], &["a.js", "a.js.map"]] {
            assert_eq!(replace_pair(old_files, "a.js"), (None, vec!["new a.js".into(), "new a.js.map".into()]));
        }
    }

    #[test]
    fn a_script_that_fails_takes_its_map_back() {
        assert_eq!(replace_pair(&["a.js.map"], "gone/a.js"), (Some(1), vec!["old a.js.map".into()]));
        assert_eq!(replace_pair(&[], "gone/a.js"), (Some(1), vec![]));
    }
}
