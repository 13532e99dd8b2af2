//! `es4c build` and `es4c check`.

use std::time::Instant;

use es4c_driver::message::counted;

use super::args::{Build, Common};
use super::config::settle;
use super::{Failure, Status, watch};
use crate::batch::{Batch, Progress};
use crate::reporter::{Format, Reporter};
use crate::settings::{Destination, Settings, SourceMap};

pub fn build(flags: &Build, common: &Common, writes: bool) -> Result<Status, Failure> {
    if flags.watch {
        return watch::watch(flags, common, writes);
    }
    let start = Instant::now();
    let (settings, reporter) = settle(flags, common)?;
    let mut batch = open(&settings, reporter, writes)?;
    require_sources(&batch.project)?;
    let progress = batch.build();
    Ok(conclude(&batch, progress, reporter, start))
}

pub fn open(settings: &Settings, reporter: Reporter, writes: bool) -> Result<Batch<'_>, Failure> {
    if writes && settings.destination == Destination::Stdout {
        check_fit_for_stdout(settings)?;
    }
    Ok(Batch::new(settings, writes, reporter.format == Format::Human))
}

pub fn require_sources(project: &crate::sources::Project) -> Result<(), Failure> {
    if !project.found.inputs.is_empty() || project.found.messages.iter().any(|message| message.is_error()) {
        return Ok(());
    }
    let folders: Vec<_> = project.settings.inputs.iter().map(|path| path.display().to_string()).collect();
    Err(format!("no .es, .es4, .js2, .js or .ts file is in {}", folders.join(" or ")).into())
}

fn check_fit_for_stdout(settings: &Settings) -> Result<(), Failure> {
    let needs_files = match &settings.inputs[..] {
        [_, _, ..] => "building several inputs",
        [only] if only.is_dir() => "building a folder",
        _ if settings.source_map == SourceMap::File => "--source-map file",
        _ if settings.codegen.shared_runtime => "--runtime shared",
        _ if settings.depfile.is_some() => "--depfile",
        _ => return Ok(()),
    };
    Err(format!("{needs_files} needs --out-dir or --out-file").into())
}

/// Reports the batch's messages and sums it up in a line.
pub fn conclude(batch: &Batch, progress: Progress, reporter: Reporter, start: Instant) -> Status {
    let milliseconds = start.elapsed().as_secs_f64() * 1000.0;
    let tally = reporter.report(batch.messages());
    if !batch.writes_to_stdout() {
        let work = match progress {
            Progress { compiled, written: None } => format!("Checked {}", counted(compiled, "program")),
            Progress { compiled, written: Some(written) } if written >= compiled => {
                format!("Built {}", counted(written, "program"))
            }
            Progress { compiled, written: Some(written) } => {
                format!("Built {written} of {}", counted(compiled, "program"))
            }
        };
        let counts = [(tally.errors, "error"), (tally.warnings, "warning")].into_iter().filter(|&(count, _)| count > 0);
        let counts: String = counts.map(|(count, noun)| format!(", {}", counted(count, noun))).collect();
        let skipped = batch.project.found.skipped_typescript;
        if skipped > 0 {
            let files = counted(skipped, "TypeScript file");
            reporter.remark(format_args!("Left out {files}; `--dialect esnext` takes those too, and `.es` stays ES4"));
        }
        reporter.remark(format_args!("{work} in {milliseconds:.1} ms{counts}"));
    }
    tally.into()
}
