//! Atomic writes. Text goes to a hidden file at once, to free its memory, and takes its real name
//! later.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use es4c_driver::Message;

use super::replace::{Replacement, replace_together};
use crate::interrupt::{Temporary, uninterrupted};
use crate::{paths, system, windows};

/// An output that is ready and not yet in place. Dropping it leaves no trace.
pub struct Staged {
    /// Its destination, as the user wrote it.
    path: PathBuf,
    pending: Pending,
}

enum Pending {
    Rename(Replacement),
    /// A device or a pipe must be written to, not replaced.
    Device(String),
    Stdout(String),
}

impl Staged {
    pub fn file(path: &Path, text: String) -> Result<Staged, Box<Message>> {
        let pending = stage(path, text).map_err(|error| Message::unwritable(path, system::reason(&error)))?;
        Ok(Staged { path: path.to_owned(), pending })
    }

    pub fn stdout(text: String) -> Staged {
        Staged { path: "standard output".into(), pending: Pending::Stdout(text) }
    }

    /// Puts files that belong together in place: all of them, or none.
    pub fn commit(files: Vec<Staged>) -> Result<(), Box<Message>> {
        let (mut renames, mut paths) = (Vec::new(), Vec::new());
        for Staged { path, pending } in files {
            let outcome = match pending {
                Pending::Rename(replacement) => {
                    renames.push(replacement);
                    paths.push(path);
                    continue;
                }
                // These cannot be undone, so they go first. A pipe may block for ever, and Ctrl-C
                // must still work then.
                Pending::Device(text) => File::options().write(true).open(&path).and_then(|to| send(&text, to)),
                Pending::Stdout(text) => send(&text, io::stdout()),
            };
            outcome.map_err(|error| Message::unwritable(&path, system::reason(&error)))?;
        }
        if renames.is_empty() {
            return Ok(());
        }
        replace_together(renames).map_err(|(index, error)| {
            let is_held = windows::sharing::blocks_renaming(&error);
            let message = Message::unwritable(&paths[index], system::reason(&error));
            Box::new(if is_held { message.with_help("another program may have it open") } else { message })
        })
    }
}

fn send(text: &str, mut stream: impl Write) -> io::Result<()> {
    stream.write_all(text.as_bytes())?;
    stream.flush()
}

pub fn is_device(path: &Path) -> bool {
    windows::names::is_device(path) || path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

fn stage(path: &Path, text: String) -> io::Result<Pending> {
    if windows::names::is_device(path) {
        return Ok(Pending::Device(text));
    }
    let earlier = path.metadata().ok();
    match &earlier {
        Some(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(metadata) if !metadata.is_file() => return Ok(Pending::Device(text)),
        // Windows would refuse the rename with the same error as for a file that is held open.
        Some(metadata) if cfg!(windows) && metadata.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        _ => {}
    }
    let to = if earlier.is_some() && path.is_symlink() { paths::real(path) } else { Path::new(".").join(path) };
    // Folders are created only on commit, so stage in the nearest one that exists. It is on the
    // same file system.
    let folder = paths::folder_of(&to);
    let nearest = folder.ancestors().find(|ancestor| earlier.is_some() || ancestor.exists()).unwrap_or(folder);
    let (temporary, mut file) = uninterrupted(|| create_in(nearest))?;
    file.write_all(text.as_bytes())?;
    if let Some(metadata) = earlier {
        // Some file systems have no permissions to keep.
        let _ = system::copy_permissions((path, &metadata), (temporary.path(), &file));
    }
    let lacks_folder = nearest != folder;
    Ok(Pending::Rename(Replacement { new: temporary, to, lacks_folder }))
}

fn create_in(folder: &Path) -> io::Result<(Temporary, File)> {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    loop {
        let path = folder.join(format!(".es4c-{}-{}.tmp", system::process_id(), COUNT.fetch_add(1, Ordering::Relaxed)));
        match File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            created => return created.map(|file| (Temporary::adopt(path), file)),
        }
    }
}
