//! Runs compiled programs on engines other than our own.

use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::str::FromStr;
use std::{fs, io};

use crate::Feature;
use crate::comparison::Transcript;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Node,
    Duktape,
    Mujs,
}

impl Engine {
    pub const ALL: [Engine; 3] = [Engine::Node, Engine::Duktape, Engine::Mujs];

    pub fn command(self) -> &'static str {
        match self {
            Engine::Node => "node",
            Engine::Duktape => "duk",
            Engine::Mujs => "mujs",
        }
    }

    /// The features in which the engine departs from ES3, in hand-written code too.
    pub(crate) fn faults(self) -> &'static [Feature] {
        match self {
            Engine::Node => &[Feature::LocaleStrings],
            Engine::Duktape => &[Feature::NestedWrites, Feature::CatchInWith],
            Engine::Mujs => &[
                Feature::SignedStrings,
                Feature::EvalDelete,
                Feature::UnsortedKeys,
                Feature::LocaleStrings,
                Feature::MethodsInWith,
                Feature::ConcatOfGaps,
            ],
        }
    }

    pub fn is_installed(self) -> bool {
        self.run(&[""]).is_ok()
    }

    /// Runs each script in a global scope of its own. Node is slow to start, so it takes them all
    /// in one process.
    pub(crate) fn run(self, scripts: &[&str]) -> io::Result<Vec<Transcript>> {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("input");
        if self == Engine::Node {
            let driver = folder.path().join("driver.mjs");
            fs::write(&driver, include_str!("node.mjs"))?;
            fs::write(&path, serde_json::to_vec(scripts)?)?;
            let runs: Vec<(Vec<String>, Option<String>)> =
                serde_json::from_slice(&self.launch(&[&driver, &path])?.stdout)?;
            return Ok(runs.into_iter().map(|(lines, uncaught)| Transcript { lines, uncaught, doubt: None }).collect());
        }
        let run = |script: &&str| {
            fs::write(&path, script)?;
            let output = self.launch(&[&path])?;
            let lines = String::from_utf8_lossy(&output.stdout).lines().map(str::to_owned).collect();
            let report = String::from_utf8_lossy(&output.stderr);
            let class = report.split([':', '\n']).next().filter(|class| class.ends_with("Error")).unwrap_or("value");
            Ok(Transcript { lines, uncaught: (!output.status.success()).then(|| class.to_owned()), doubt: None })
        };
        scripts.iter().map(run).collect()
    }

    fn launch(self, arguments: &[&Path]) -> io::Result<Output> {
        Command::new(self.command()).args(arguments).stdin(Stdio::null()).output()
    }

    /// Whether two lines differ only in what Duktape and MuJS do not always get right: the last
    /// digits of a Number, and how a NUL is written. Their report of an uncaught error also looks
    /// like that of any other value, unless its name ends in `Error`.
    pub(crate) fn excuses(self, expected: &str, found: &str) -> bool {
        let is_unnamed =
            found == "(uncaught value)" && expected.starts_with("(uncaught ") && !expected.ends_with("Error)");
        self != Engine::Node && (is_unnamed || expected.contains('\0') || differ_in_last_digits(expected, found))
    }
}

/// For a line that is one Number, or a text with fractions in it. A long's digits must be exact.
fn differ_in_last_digits(expected: &str, found: &str) -> bool {
    fn number(line: &str) -> Option<&str> {
        line.strip_prefix("number ").or(line.strip_prefix("thrown "))
    }
    fn pieces(line: &str) -> Vec<&str> {
        let is_numeric = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
        line.as_bytes().chunk_by(|a, b| is_numeric(a) == is_numeric(b)).flat_map(str::from_utf8).collect()
    }
    let are_close = |(ours, theirs): (&str, &str)| match (ours.parse::<f64>(), theirs.parse::<f64>()) {
        (Ok(ours), Ok(theirs)) => ours != 0.0 && (ours - theirs).abs() <= ours.abs() * 1e-15,
        _ => false,
    };
    let (ours, theirs) = (pieces(expected), pieces(found));
    number(expected).zip(number(found)).is_some_and(are_close)
        || ours.len() == theirs.len()
            && ours.into_iter().zip(theirs).all(|pair| pair.0 == pair.1 || pair.0.contains('.') && are_close(pair))
}

impl FromStr for Engine {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Engine::ALL
            .into_iter()
            .find(|engine| engine.command() == name)
            .ok_or_else(|| "use node, duk or mujs".to_owned())
    }
}
