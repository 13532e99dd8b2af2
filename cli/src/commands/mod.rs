//! The command line: one module for each command.

mod args;
mod build;
mod config;
#[cfg(target_os = "wasi")]
pub mod embedded;
mod encodings;
mod explain;
mod init;
#[cfg(not(target_os = "wasi"))]
mod repl;
mod run;
mod run_modern;
mod toml_text;
mod trace;
mod verify;
mod watch;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use es4c_driver::message::{Tally, printable};

use self::args::{Build, Cli, Command};
use crate::reporter::print_error;
use crate::system;
use crate::windows::wildcards;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    /// A compile error, an uncaught exception or a failed `verify`.
    ProgramFailed = 1,
    /// Bad flags, or a file that cannot be read or written.
    CannotWork = 2,
}

impl Status {
    /// Reports a failure.
    fn of(outcome: Result<Status, Failure>) -> Status {
        outcome.inspect_err(Failure::report).unwrap_or(Status::CannotWork)
    }
}

impl From<Tally> for Status {
    fn from(tally: Tally) -> Status {
        match tally {
            Tally { has_file_error: true, .. } => Status::CannotWork,
            Tally { errors: 1.., .. } => Status::ProgramFailed,
            _ => Status::Success,
        }
    }
}

/// Why a command could not do its work at all.
struct Failure(String);

impl<T: Into<String>> From<T> for Failure {
    fn from(text: T) -> Failure {
        Failure(text.into())
    }
}

impl Failure {
    fn of_stdout(error: io::Error) -> Failure {
        Failure(format!("cannot write standard output: {}", system::reason(&error)))
    }

    fn report(&self) {
        print_error(format_args!("error: {}", printable(&self.0)));
    }
}

/// Like `print!`, but returns an error instead of panicking if the pipe is closed.
fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_ref()).and_then(|()| stdout.flush()).map_err(Failure::of_stdout)
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    ExitCode::from(Status::of(dispatch(Cli::parse())) as u8)
}

fn dispatch(Cli { mut command, common }: Cli) -> Result<Status, Failure> {
    if let Some(inputs) = command.inputs_mut().filter(|_| system::is_windows()) {
        *inputs = wildcards::expand(inputs)?;
    }
    match command {
        Command::Build(flags) => build::build(&flags, &common, true),
        Command::Check(args::Check { inputs, watch, jobs }) => {
            build::build(&Build { inputs, watch, jobs, ..Build::default() }, &common, false)
        }
        Command::Run(flags) => run::run(flags, &common),
        Command::Verify(flags) => verify::verify(flags, &common),
        Command::Trace { position } => trace::trace(position.as_deref(), common.encoding.as_deref()),
        #[cfg(not(target_os = "wasi"))]
        Command::Repl => repl::repl(&common),
        #[cfg(target_os = "wasi")]
        Command::Repl => Err("the npm package has no REPL; use `es4c run -`, or the native es4c".into()),
        Command::Init { folder } => init::init(&folder, common.host.unwrap_or_default(), common.dialect),
        Command::Explain { code } => explain::explain(code.as_deref()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "es4c", &mut script);
            print(script).map(|()| Status::Success)
        }
    }
}
