//! File events from Node's `fs.watch`. This stands in for `events.rs`, which documents each item.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Deserialize;

use crate::system;
use crate::wasi::{ask, tell, try_ask};

pub struct Events;

#[derive(Deserialize)]
pub enum News {
    Changed(Vec<PathBuf>),
    Lost,
    Quiet,
}

impl Events {
    pub fn new() -> Result<Events, String> {
        Ok(Events)
    }

    pub fn prefers_trees() -> bool {
        system::is_macos() || system::is_windows() && !crate::windows::is_wine()
    }

    pub fn watch(&mut self, folder: &Path, is_recursive: bool) -> Result<(), String> {
        match try_ask::<()>("watch", (folder, is_recursive)) {
            // This is how Linux reports its limit.
            Err(error) if error.kind() == io::ErrorKind::StorageFull => {
                Err(format!("cannot watch {}: the system's limit on watches is reached", folder.display()))
            }
            _ => Ok(()),
        }
    }

    pub fn unwatch(&mut self, folder: &Path) {
        tell("unwatch", folder);
    }

    pub fn next(&self, timeout: Option<Duration>) -> Result<News, String> {
        Ok(ask("nextChanges", timeout.map(|timeout| timeout.as_millis())))
    }
}
