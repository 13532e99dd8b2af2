//! A child process that Node starts for us. This stands in for `process.rs`.

use std::ffi::OsStr;
use std::ops::ControlFlow;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{fmt, fs, io};

use es4c_driver::evaluation::MOST_PRINTED;
use serde::Deserialize;
use serde_json::json;

use crate::wasi::{ask, tell, try_ask};

pub enum Exit {
    Status(ExitStatus),
    TimedOut,
    Stopped,
}

/// The standard library's cannot be made on WASI.
#[derive(Deserialize)]
pub struct ExitStatus {
    code: Option<i32>,
    signal: Option<String>,
}

#[derive(Deserialize)]
struct Progress {
    /// One character for each byte.
    output: String,
    /// Given with the last of the output.
    status: Option<ExitStatus>,
}

pub fn command(name: &str) -> Command {
    Command::new(name)
}

/// Returns how the child ended and its standard error, which passes through a file in `scratch`.
pub fn run(
    command: Command,
    scratch: &Path,
    reads_stdin: bool,
    time_limit: Option<Duration>,
    on_line: impl FnMut(&[u8]) -> ControlFlow<()>,
) -> io::Result<(Exit, Vec<u8>)> {
    let stderr = scratch.join("stderr");
    let text = OsStr::to_string_lossy;
    let launch = json!({
        "program": text(command.get_program()),
        "args": command.get_args().map(text).collect::<Vec<_>>(),
        "environment": command.get_envs().map(|(name, value)| (text(name), value.map(text))).collect::<Vec<_>>(),
        "scratch": scratch,
        "stderr": stderr,
        "readsStdin": reads_stdin,
    });
    try_ask::<()>("spawn", launch)?;
    let exit = follow(time_limit.map(|limit| Instant::now() + limit), on_line);
    tell("stopChild", ());
    Ok((exit, fs::read(stderr)?))
}

fn follow(deadline: Option<Instant>, mut on_line: impl FnMut(&[u8]) -> ControlFlow<()>) -> Exit {
    let mut line = Vec::new();
    while deadline.is_none_or(|deadline| Instant::now() < deadline) {
        let Progress { output, status } = ask("nextOutput", ());
        for byte in output.chars().map(|character| character as u8) {
            line.extend((byte != b'\n').then_some(byte));
            if (byte == b'\n' || line.len() == MOST_PRINTED) && on_line(&std::mem::take(&mut line)).is_break() {
                return Exit::Stopped;
            }
        }
        if let Some(status) = status {
            return if !line.is_empty() && on_line(&line).is_break() { Exit::Stopped } else { Exit::Status(status) };
        }
    }
    Exit::TimedOut
}

impl ExitStatus {
    pub fn success(&self) -> bool {
        self.code == Some(0)
    }

    pub fn code(&self) -> Option<i32> {
        self.code
    }
}

impl fmt::Display for ExitStatus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.code {
            Some(code) => write!(out, "exit status: {code}"),
            None => write!(out, "signal: {}", self.signal.as_deref().unwrap_or("unknown")),
        }
    }
}
