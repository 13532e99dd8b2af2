//! A scratch folder to run `es4c` in, and assertions on what it did.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use tempfile::TempDir;

pub const ES4C: &str = env!("CARGO_BIN_EXE_es4c");
pub const OUTSIDE_ENGINES: [&str; 5] = ["node", "mujs", "duk", "rhino", "cscript"];

pub fn repository() -> &'static Path {
    // In a test that was built on Linux for Windows, the path has no drive yet.
    static CRATE: LazyLock<PathBuf> = LazyLock::new(|| std::path::absolute(env!("CARGO_MANIFEST_DIR")).unwrap());
    CRATE.parent().unwrap()
}

/// Whether a program is installed. A test that lacks one is skipped, except under CI, where it
/// fails.
pub fn has(tool: &str) -> bool {
    let name = if tool == "cscript" && !cfg!(windows) { "wine" } else { tool };
    let file = format!("{name}{}", std::env::consts::EXE_SUFFIX);
    let path = std::env::var_os("PATH").unwrap_or_default();
    let is_present = std::env::split_paths(&path).any(|folder| folder.join(&file).is_file());
    if !is_present {
        assert!(std::env::var_os("CI").is_none(), "{name} is not installed");
        skip(&format!("{name} is not installed"));
    }
    is_present
}

/// Says why a test checks nothing here.
pub fn skip(reason: &str) {
    // Not `eprintln!`, whose text is hidden for a test that passes.
    std::io::stderr().write_all(format!("skipped: {reason}\n").as_bytes()).unwrap();
}

/// Whether `text` holds `part`. Windows shows paths with backslashes, so there either slash will do.
pub fn holds(text: &str, part: &str) -> bool {
    text.contains(part) || cfg!(windows) && text.replace('\\', "/").contains(&part.replace('\\', "/"))
}

/// Every file under a folder, in order.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
    entries.filter(|entry| !entry.file_type().is_dir()).map(|entry| entry.into_path()).collect()
}

/// Runs every check, then fails with all that found a fault.
#[track_caller]
pub fn check_all<T: Sync>(items: &[T], check: impl Fn(&T) -> Result<(), String> + Sync) {
    assert!(!items.is_empty(), "there is nothing to check");
    let faults: Vec<_> = items.par_iter().filter_map(|item| check(item).err()).collect();
    assert!(faults.is_empty(), "{} of {} failed:\n{}", faults.len(), items.len(), faults.join("\n"));
}

#[track_caller]
pub fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(60), "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

pub struct Sandbox(TempDir);

impl Sandbox {
    /// A fresh folder that holds these files.
    pub fn with(files: &[(&str, &str)]) -> Sandbox {
        let sandbox = Sandbox(TempDir::new().unwrap());
        files.iter().for_each(|(path, text)| sandbox.write(path, text));
        sandbox
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().join(relative)
    }

    pub fn write(&self, relative: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    #[track_caller]
    pub fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.path(relative)).unwrap_or_else(|error| panic!("cannot read {relative}: {error}"))
    }

    /// The files under a folder, by their paths from it.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let folder = self.path(folder);
        let relative = |path: &PathBuf| path.strip_prefix(&folder).unwrap().to_string_lossy().replace('\\', "/");
        files_under(&folder).iter().map(relative).collect()
    }

    /// Any program, set to run in the folder.
    pub fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path()).env("WINEDEBUG", "-all");
        command
    }

    /// Runs `es4c` with arguments that spaces separate.
    pub fn es4c(&self, arguments: &str) -> Done {
        self.es4c_reading(arguments, "")
    }

    pub fn es4c_reading(&self, arguments: &str, stdin: &str) -> Done {
        Done::of(self.command(ES4C, &arguments.split_whitespace().collect::<Vec<_>>()), stdin)
    }

    pub fn execute(&self, program: &str, arguments: &[&str]) -> Done {
        Done::of(self.command(program, arguments), "")
    }

    /// What an output prints on the evaluator, which reads it as ES3.
    #[track_caller]
    pub fn printed_by(&self, script: &str) -> String {
        self.execute(ES4C, &["run", "--dialect", "es3", script]).succeeds().stdout
    }
}

#[derive(Debug)]
pub struct Done {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Done {
    pub fn of(mut command: Command, stdin: impl AsRef<[u8]>) -> Done {
        // Files, because Wine's services would hold pipes open long after the program has ended.
        let [mut input, stdout, stderr] = [(); 3].map(|()| tempfile::NamedTempFile::new().unwrap());
        input.write_all(stdin.as_ref()).unwrap();
        let handle = |file: &tempfile::NamedTempFile| Stdio::from(file.reopen().unwrap());
        let status = command.stdin(handle(&input)).stdout(handle(&stdout)).stderr(handle(&stderr)).status().unwrap();
        let [stdout, stderr] = [stdout, stderr].map(|file| String::from_utf8_lossy(&fs::read(file).unwrap()).into());
        Done { status: status.code(), stdout, stderr }
    }

    #[track_caller]
    pub fn succeeds(self) -> Done {
        self.exits(0)
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Done {
        assert_eq!(self.status, Some(status), "stdout: {}\nstderr: {}", self.stdout, self.stderr);
        self
    }

    /// Asserts success and the whole of standard output.
    #[track_caller]
    pub fn prints(self, expected: &str) -> Done {
        assert_eq!(self.stdout, expected, "stderr: {}", self.stderr);
        self.succeeds()
    }

    /// Asserts that standard output holds the text.
    #[track_caller]
    pub fn shows(self, text: &str) -> Done {
        assert!(holds(&self.stdout, text), "{text:?} is not in:\n{}\nstderr: {}", self.stdout, self.stderr);
        self
    }

    /// Asserts that standard error holds the text.
    #[track_caller]
    pub fn says(self, text: &str) -> Done {
        assert!(holds(&self.stderr, text), "{text:?} is not in:\n{}", self.stderr);
        self
    }

    /// What `--message-format json` wrote.
    #[track_caller]
    pub fn messages(&self) -> Vec<serde_json::Value> {
        let parse = |line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {}", self.stderr));
        self.stderr.lines().map(parse).collect()
    }
}
