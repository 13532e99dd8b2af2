//! The system's file events. No other module knows `notify`.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use notify::event::{AccessKind, AccessMode, ModifyKind};
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

pub struct Events {
    watcher: RecommendedWatcher,
    received: Receiver<notify::Result<Event>>,
}

/// What came of waiting for an event.
pub enum News {
    /// These paths changed. The event may have been about none.
    Changed(Vec<PathBuf>),
    /// The system dropped events, so anything may have changed.
    Lost,
    Quiet,
}

impl Events {
    pub fn new() -> Result<Events, String> {
        let (sender, received) = channel();
        let watcher = notify::recommended_watcher(sender).map_err(|error| format!("cannot watch files: {error}"))?;
        Ok(Events { watcher, received })
    }

    /// Whether to watch a few whole trees, and not each folder. macOS allows few watches, and
    /// Windows will not rename a folder that has a watched one inside it. Linux has no watch for a
    /// tree, and Wine's misses the folders that were there before it.
    pub fn prefers_trees() -> bool {
        cfg!(any(target_os = "macos", windows)) && !crate::windows::is_wine()
    }

    /// Fails only at the system's limit. A folder may be unreadable, or gone by now, but the build
    /// reports that if it matters.
    pub fn watch(&mut self, folder: &Path, is_recursive: bool) -> Result<(), String> {
        let mode = if is_recursive { RecursiveMode::Recursive } else { RecursiveMode::NonRecursive };
        match self.watcher.watch(folder, mode) {
            Err(error) if matches!(error.kind, notify::ErrorKind::MaxFilesWatch) => {
                Err(format!("cannot watch {}: {error}", folder.display()))
            }
            _ => Ok(()),
        }
    }

    pub fn unwatch(&mut self, folder: &Path) {
        // The watch of a deleted folder may have ended by itself.
        let _ = self.watcher.unwatch(folder);
    }

    /// Waits for one event, for ever if there is no `timeout`.
    pub fn next(&self, timeout: Option<Duration>) -> Result<News, String> {
        match self.received.recv_timeout(timeout.unwrap_or(Duration::MAX)) {
            Ok(Ok(event)) if event.need_rescan() => Ok(News::Lost),
            Ok(Ok(event)) if is_change(&event) => Ok(News::Changed(event.paths)),
            Ok(_) => Ok(News::Changed(Vec::new())),
            Err(RecvTimeoutError::Timeout) => Ok(News::Quiet),
            Err(RecvTimeoutError::Disconnected) => Err("the file watcher has stopped".into()),
        }
    }
}

fn is_change(event: &Event) -> bool {
    match event.kind {
        // The build's own reading gives events too.
        EventKind::Access(kind) => kind == AccessKind::Close(AccessMode::Write),
        // Windows says this of a folder whenever a file in it is written, such as our own output.
        EventKind::Modify(ModifyKind::Any) => !event.paths.iter().all(|path| path.is_dir()),
        _ => true,
    }
}

#[test]
fn a_folder_does_not_change_with_the_files_in_it() {
    let folder = tempfile::tempdir().unwrap();
    let event = |kind, path: PathBuf| Event::new(EventKind::Modify(kind)).add_path(path);
    assert!(!is_change(&event(ModifyKind::Any, folder.path().into())));
    assert!(is_change(&event(ModifyKind::Any, folder.path().join("a.es"))));
    assert!(is_change(&event(ModifyKind::Name(notify::event::RenameMode::To), folder.path().into())));
}
