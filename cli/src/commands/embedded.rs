//! The commands, as the npm package calls them.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::Parser;
use es4c_driver::{Codegen, Reading};

use super::args::{Cli, Command};
use super::config::settle;
pub use super::explain::explanation;
use super::{Failure, Status, dispatch};
use crate::system;
use crate::wasi::{ask, enter_working_folder};

/// Runs the command that the arguments name, and returns its exit status.
pub fn command() -> u8 {
    let run = || {
        let mut cli = Cli::parse();
        enter_working_folder()?;
        let _ = tempfile::env::override_temp_dir(&ask::<PathBuf>("temporaryFolder", ()));
        respell_paths(&mut cli);
        dispatch(cli)
    };
    Status::of(run()) as u8
}

/// What `es4c build` with these flags would do with `input`.
pub fn settings_for(input: &Path, flags: &[String]) -> Result<(Reading, Codegen), String> {
    let words = ["es4c", "build"].into_iter().chain(flags.iter().map(String::as_str)).chain(["--"]);
    let mut cli = Cli::try_parse_from(words.map(OsString::from).chain([input.into()])).map_err(|error| {
        let text = error.to_string();
        let problem = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
        problem.replace("\n ", "")
    })?;
    cli.common.package_folders.iter_mut().for_each(respell);
    let Command::Build(build) = &cli.command else { unreachable!("the command was named above") };
    let (settings, _) = settle(build, &cli.common).map_err(|Failure(text)| text)?;
    Ok((settings.reading, settings.codegen))
}

/// Under Windows a user's paths have backslashes and drives, which WASI's `Path` does not know.
fn respell_paths(Cli { command, common }: &mut Cli) {
    common.package_folders.iter_mut().chain(command.inputs_mut().into_iter().flatten()).for_each(respell);
    match command {
        Command::Build(it) => it.out_dir.iter_mut().chain(&mut it.out_file).chain(&mut it.depfile).for_each(respell),
        Command::Verify(it) => it.against.iter_mut().for_each(respell),
        Command::Init { folder } => respell(folder),
        _ => {}
    }
}

fn respell(path: &mut PathBuf) {
    *path = system::given(path);
}
