//! `--watch`: waits for changes, and hands the batch those that concern it.

#[cfg_attr(target_os = "wasi", path = "events_wasi.rs")]
mod events;
mod folders;
mod roots;
mod sources;

use std::path::Path;
use std::time::Instant;

use self::folders::Folders;
use super::args::{Build, Common};
use super::build::{conclude, open};
use super::config::settle;
use super::{Failure, Status};
use crate::paths;
use crate::reporter::Reporter;
use crate::settings::{Destination, Settings};

pub fn watch(flags: &Build, common: &Common, writes: bool) -> Result<Status, Failure> {
    let (mut settings, mut reporter) = settle(flags, common)?;
    if writes && settings.destination == Destination::Stdout {
        return Err("--watch needs --out-dir or --out-file".into());
    }
    if settings.inputs.iter().any(|input| input == Path::new("-")) {
        return Err("--watch cannot watch standard input".into());
    }
    let mut folders = Folders::new()?;
    loop {
        follow(&settings, reporter, writes, &mut folders)?;
        match settle(flags, common) {
            Ok(new) => (settings, reporter) = new,
            // The last good settings stay in force.
            Err(failure) => failure.report(),
        }
    }
}

/// Builds, then keeps the batch up to date until it must be started afresh.
fn follow(settings: &Settings, reporter: Reporter, writes: bool, folders: &mut Folders) -> Result<(), Failure> {
    let mut batch = open(settings, reporter, writes)?;
    let config = settings.config_file.as_deref().map(paths::in_real_folder);
    // Watching starts first, so that a save during the build is not missed.
    let mut sources = folders.cover(&batch, config.as_deref())?;
    let start = Instant::now();
    let mut progress = Some((batch.build(), start));
    let mut is_structural = true;
    loop {
        if is_structural || batch.project.library.file_count() != sources.file_count {
            sources = folders.cover(&batch, config.as_deref())?;
        }
        if let Some((progress, start)) = progress {
            conclude(&batch, progress, reporter, start);
        }
        let Some(paths) = folders.next_changes()? else { return Ok(()) };
        if config.as_ref().is_some_and(|config| paths.contains(config)) {
            return Ok(());
        }
        let start = Instant::now();
        let changed;
        (changed, is_structural) = sources.judge(&paths, &batch);
        progress = (is_structural || !changed.is_empty()).then(|| (batch.rebuild(&changed, is_structural), start));
        // Print nothing if the change touched no file of the batch.
        progress = progress.filter(|(progress, _)| progress.compiled > 0 || !changed.is_empty());
    }
}
