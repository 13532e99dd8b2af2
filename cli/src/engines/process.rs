//! A child process whose lines are read as they come, under a time limit.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::ops::ControlFlow;
use std::path::Path;
pub use std::process::ExitStatus;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};

use es4c_driver::evaluation::MOST_PRINTED;

/// How often to ask whether a silent child has ended.
const POLL: Duration = Duration::from_millis(100);
const LINES_AHEAD: usize = 1024;

pub enum Exit {
    Status(ExitStatus),
    TimedOut,
    Stopped,
}

/// A command for the program of that name on the `PATH`.
pub fn command(name: &str) -> Command {
    // `Command` looks only for an `.exe`, but npm, Scoop and version managers install a `.cmd`.
    #[cfg(windows)]
    if let Ok(mut paths) = which::which_all_global(name)
        && let Some(path) = paths.find(|path| crate::paths::has_extension(path, &["exe", "com", "cmd", "bat"]))
    {
        return Command::new(path);
    }
    Command::new(name)
}

/// Returns how the child ended and its standard error, which passes through a file in `scratch`.
pub fn run(
    mut command: Command,
    scratch: &Path,
    reads_stdin: bool,
    time_limit: Option<Duration>,
    on_line: impl FnMut(&[u8]) -> ControlFlow<()>,
) -> io::Result<(Exit, Vec<u8>)> {
    let stderr = scratch.join("stderr");
    if !reads_stdin {
        command.stdin(Stdio::null());
    }
    let mut child = command.stdout(Stdio::piped()).stderr(File::create(&stderr)?).spawn()?;
    let lines = read_lines(child.stdout.take().expect("it was piped"));
    let exit = follow(&mut child, &lines, time_limit.map(|limit| Instant::now() + limit), on_line);
    if !matches!(exit, Ok(Exit::Status(_))) {
        stop(child)?;
    }
    Ok((exit?, fs::read(stderr)?))
}

fn stop(mut child: Child) -> io::Result<()> {
    if cfg!(windows) {
        // An engine that a `.cmd` file started would outlive the shell that is our child.
        let mut kill_tree = Command::new("taskkill");
        kill_tree.args(["/T", "/F", "/PID", &child.id().to_string()]);
        let _ = kill_tree.stdout(Stdio::null()).stderr(Stdio::null()).status();
    }
    child.kill()?;
    child.wait().map(drop)
}

fn read_lines(stdout: ChildStdout) -> Receiver<Vec<u8>> {
    let (sender, lines) = sync_channel(LINES_AHEAD);
    std::thread::spawn(move || {
        let mut reader = BufReader::new(stdout);
        loop {
            let mut line = Vec::new();
            let read = reader.by_ref().take(MOST_PRINTED as u64).read_until(b'\n', &mut line);
            if !matches!(read, Ok(1..)) || sender.send(line).is_err() {
                break;
            }
        }
    });
    lines
}

fn follow(
    child: &mut Child,
    lines: &Receiver<Vec<u8>>,
    deadline: Option<Instant>,
    mut on_line: impl FnMut(&[u8]) -> ControlFlow<()>,
) -> io::Result<Exit> {
    let mut has_ended = false;
    while has_ended || deadline.is_none_or(|deadline| Instant::now() < deadline) {
        match lines.recv_timeout(POLL) {
            Ok(line) => {
                if on_line(line.strip_suffix(b"\n").unwrap_or(&line)).is_break() {
                    return Ok(Exit::Stopped);
                }
            }
            // Wine's services outlive the child and keep its pipe open, so the end of the pipe may
            // never come.
            Err(_) if has_ended => return Ok(Exit::Status(child.wait()?)),
            Err(error) => {
                has_ended = child.try_wait()?.is_some();
                if !has_ended && error == RecvTimeoutError::Disconnected {
                    std::thread::sleep(Duration::from_millis(1));
                }
            }
        }
    }
    Ok(Exit::TimedOut)
}
