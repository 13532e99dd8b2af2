//! Runs ES3 on the engines that may be installed, and tells how the script ended on each in the
//! same terms.

mod code_page;
mod cscript;
#[cfg_attr(target_os = "wasi", path = "process_wasi.rs")]
mod process;

use std::fmt;
use std::fs;
use std::io;
use std::ops::ControlFlow;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use clap::ValueEnum;

use self::process::{Exit, ExitStatus};
use crate::interrupt::{Temporary, uninterrupted};
use crate::system;

/// What stack traces call the script.
pub const SCRIPT_NAME: &str = "es4c-output.js";
/// The global that holds the script's arguments on every engine. MuJS has it of its own.
pub const ARGUMENTS_NAME: &str = "scriptArgs";
/// The line after which a driver reports the uncaught value.
const UNCAUGHT_MARK: &str = "es4c:uncaught:5f1d0c";
/// Java and Wine take a while to start, which is not the script's doing.
const SLOW_START: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Engine {
    /// es4c's own evaluator
    Native,
    Node,
    Mujs,
    /// Duktape
    Duk,
    Rhino,
    /// Windows Script Host; through Wine on other systems
    Cscript,
}

impl Engine {
    /// Whether it may print the last digits of a fraction wrongly.
    pub fn is_loose_with_digits(self) -> bool {
        matches!(self, Engine::Mujs | Engine::Cscript)
    }

    fn how_to_install(self) -> &'static str {
        match self {
            Engine::Native => "it is part of es4c",
            Engine::Node => "install it from https://nodejs.org, or with `apt install nodejs` or `brew install node`",
            Engine::Mujs => "install it with `apt install mujs` or `brew install mujs`",
            Engine::Duk => "install it with `apt install duktape` or `brew install duktape`",
            Engine::Rhino => "install it with `apt install rhino` or `brew install rhino`",
            Engine::Cscript => "it is part of Windows; elsewhere install Wine, as with `apt install wine`",
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.to_possible_value().expect("every engine has a name").get_name())
    }
}

/// A script to run on an outside engine.
pub struct Launch<'a> {
    /// Any but [`Engine::Native`].
    pub engine: Engine,
    pub code: &'a str,
    /// Whether the program's own text refers to `console`.
    pub names_console: bool,
    /// For [`ARGUMENTS_NAME`], and for the engine's own list if it has one.
    pub arguments: Option<&'a [String]>,
    pub reads_stdin: bool,
    pub time_limit: Option<Duration>,
}

/// How a script ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Finished,
    /// `report` is an error's `name: message` or another value's text, then any stack frames.
    Uncaught {
        report: String,
    },
    /// The engine gave up in some other way. `reason` follows its name in a sentence.
    Failed {
        reason: String,
    },
    TimedOut,
    /// The caller asked to stop.
    Stopped,
}

pub struct Run {
    pub ending: Ending,
    /// What the script itself wrote to standard error.
    pub stderr: String,
}

/// Runs a script, handing over each line that it prints. Fails if the engine cannot be started.
pub fn run(launch: &Launch, mut on_line: impl FnMut(&str) -> ControlFlow<()>) -> Result<Run, String> {
    let engine = launch.engine;
    let cannot_write = |error: io::Error| format!("cannot write a temporary file for {engine}: {error}");
    let make_folder = || Ok(Temporary::adopt(tempfile::Builder::new().prefix("es4c-").tempdir()?.keep()));
    let folder = uninterrupted(make_folder).map_err(cannot_write)?;
    let command = prepare(launch, folder.path()).map_err(cannot_write)?;
    let is_slow = matches!(engine, Engine::Rhino | Engine::Cscript);
    let time_limit = launch.time_limit.map(|limit| if is_slow { limit + SLOW_START } else { limit });
    let mut transcript = cscript::Transcript::new(launch);
    let on_line = |line: &[u8]| match engine {
        Engine::Cscript => transcript.read(line, &mut on_line),
        // All but Node end their lines as the system does.
        _ if system::is_windows() && engine != Engine::Node => {
            on_line(&String::from_utf8_lossy(line.strip_suffix(b"\r").unwrap_or(line)))
        }
        _ => on_line(&String::from_utf8_lossy(line)),
    };
    let (exit, stderr) =
        process::run(command, folder.path(), launch.reads_stdin, time_limit, on_line).map_err(|error| {
            match error.kind() {
                io::ErrorKind::NotFound => format!("the engine {engine} was not found: {}", engine.how_to_install()),
                _ => format!("cannot run {engine}: {error}"),
            }
        })?;
    let stderr = transcript.encoding.decode_lossy(&stderr).replace("\r\n", "\n");
    let ending = match exit {
        Exit::TimedOut => Ending::TimedOut,
        Exit::Stopped => Ending::Stopped,
        Exit::Status(status) if engine == Engine::Cscript => transcript.ending(status, &stderr),
        Exit::Status(status) if status.success() => Ending::Finished,
        Exit::Status(status) => return Ok(failed_run(engine, status, stderr)),
    };
    Ok(Run { ending, stderr })
}

fn prepare(launch: &Launch, folder: &Path) -> io::Result<Command> {
    let script = folder.join(SCRIPT_NAME);
    // Not every engine skips a `#!` line.
    let code = launch.code.strip_prefix("#!").map_or_else(|| launch.code.to_owned(), |rest| format!("//{rest}"));
    let mut command = process::command(&launch.engine.to_string());
    let preamble = launch.arguments.map(declare_arguments).unwrap_or_default();
    let mut through_driver = |name: &str, text: &str| {
        command.arg(folder.join(name)).arg(&script).arg(UNCAUGHT_MARK);
        fs::write(folder.join(name), preamble.clone() + text)
    };
    match launch.engine {
        Engine::Node => through_driver("driver.cjs", include_str!("drivers/node.cjs"))?,
        Engine::Rhino => through_driver("driver.js", include_str!("drivers/rhino.js"))?,
        Engine::Cscript => command = cscript::command(&script),
        // Duktape takes each of its arguments for a script.
        Engine::Duk => {
            let first = folder.join("arguments.js");
            command.arg(&first).arg(&script);
            fs::write(first, &preamble)?;
        }
        Engine::Mujs | Engine::Native => drop(command.arg(&script)),
    }
    if launch.engine != Engine::Duk {
        command.args(launch.arguments.unwrap_or_default());
    }
    let is_wrapped = launch.engine == Engine::Cscript;
    fs::write(&script, if is_wrapped { preamble + &cscript::wrap(&code, launch.names_console) } else { code })?;
    Ok(command)
}

/// A statement on one line, in ASCII, that defines [`ARGUMENTS_NAME`].
fn declare_arguments(arguments: &[String]) -> String {
    let escaped = |text: &String| text.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect::<String>();
    let literals: Vec<_> = arguments.iter().map(|text| format!("'{}'", escaped(text))).collect();
    format!("{ARGUMENTS_NAME} = [{}]; ", literals.join(", "))
}

fn failed_run(engine: Engine, status: ExitStatus, stderr: String) -> Run {
    let uncaught = |report: &str| Ending::Uncaught { report: report.strip_suffix('\n').unwrap_or(report).to_owned() };
    if let Some((own, report)) = stderr.split_once(&format!("{UNCAUGHT_MARK}\n")) {
        return Run { ending: uncaught(report), stderr: own.to_owned() };
    }
    if matches!(engine, Engine::Mujs | Engine::Duk) && status.code() == Some(1) {
        let is_noise = |line: &&str| line.starts_with("error in executing file") || line.ends_with(") internal\n");
        let report: String = stderr.split_inclusive('\n').filter(|line| !is_noise(line)).collect();
        return Run { ending: uncaught(&report), stderr: String::new() };
    }
    Run { ending: Ending::Failed { reason: format!("ended with {status}") }, stderr }
}
