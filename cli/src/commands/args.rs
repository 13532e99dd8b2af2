//! The command line's grammar.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use serde::Deserialize;

use crate::engines::Engine;
use crate::reporter::Format;
use crate::settings::{Dialect, Host, SourceMap};

#[derive(Parser)]
#[command(name = "es4c", version, about = "Compiles Netscape's ECMAScript 4, and TypeScript, to ECMAScript 3")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile files and folders to ES3
    Build(Build),
    /// Report errors and warnings, and write nothing
    Check(Check),
    /// Run a program, natively or on another engine
    Run(Run),
    /// Show that each program's output behaves as its source does
    Verify(Verify),
    /// Map a position in an output, or an error on standard input, back to the source
    Trace {
        /// With no LINE, the script that an error on standard input is about
        #[arg(value_name = "FILE.js[:LINE[:COLUMN]]")]
        position: Option<String>,
    },
    /// Evaluate ES4 interactively
    Repl,
    /// Start a project: an es4c.toml and a first source file
    Init {
        #[arg(default_value = ".")]
        folder: PathBuf,
    },
    /// Describe a message's code, or list all codes
    Explain { code: Option<String> },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

impl Command {
    pub fn inputs_mut(&mut self) -> Option<&mut Vec<PathBuf>> {
        match self {
            Command::Build(Build { inputs, .. })
            | Command::Check(Check { inputs, .. })
            | Command::Run(Run { inputs, .. })
            | Command::Verify(Verify { inputs, .. }) => Some(inputs),
            _ => None,
        }
    }
}

#[derive(Args, Default)]
#[command(next_help_heading = "Reading sources")]
pub struct Common {
    /// Read every source as this language [default: by extension]
    #[arg(long, global = true)]
    pub dialect: Option<Dialect>,
    /// Look for packages under DIR too
    #[arg(short = 'I', value_name = "DIR", global = true)]
    pub package_folders: Vec<PathBuf>,
    /// Define a compile-time constant: true, false, a number or a string
    #[arg(short = 'D', value_name = "NAME=VALUE", global = true)]
    pub defines: Vec<String>,
    /// The encoding of sources that have no byte-order mark, by name or code page [default: utf-8]
    #[arg(long, value_name = "NAME", global = true)]
    pub encoding: Option<String>,
    /// Treat warnings as errors
    #[arg(long, global = true)]
    pub deny_warnings: bool,
    /// Declare this host's globals, and warn about what it lacks [default: generic]
    #[arg(long, global = true)]
    pub host: Option<Host>,
    /// How messages are written [default: human]
    #[arg(long, value_name = "FORMAT", global = true)]
    pub message_format: Option<Format>,
}

#[derive(Args, Default)]
pub struct Codegen {
    /// Whether to keep the run-time checks that would throw [default: on]
    #[arg(long)]
    pub checks: Option<Switch>,
    /// Leave out white space and shorten local names
    #[arg(long)]
    pub minify: bool,
}

#[derive(Args, Default)]
pub struct Build {
    /// Files, folders, or - for standard input [default: those of es4c.toml]
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// Write one output for each entry, mirroring the input folders
    #[arg(long, value_name = "DIR", conflicts_with = "out_file")]
    pub out_dir: Option<PathBuf>,
    /// Write all inputs, in order, as one program
    #[arg(long, short, value_name = "FILE")]
    pub out_file: Option<PathBuf>,
    /// Where the source map goes [default: file; none on standard output]
    #[arg(long, value_name = "WHERE")]
    pub source_map: Option<SourceMap>,
    #[command(flatten)]
    pub codegen: Codegen,
    /// Put helpers in each output, or in one es4c-runtime.js to load first [default: inline]
    #[arg(long)]
    pub runtime: Option<Runtime>,
    /// Put the exports of TypeScript or modern JavaScript under this one global
    #[arg(long, value_name = "NAME")]
    pub global_name: Option<String>,
    /// Build again whenever a source changes
    #[arg(long)]
    pub watch: bool,
    /// List each output's sources in FILE, for Make and Ninja
    #[arg(long, value_name = "FILE")]
    pub depfile: Option<PathBuf>,
    /// The extension of the files in --out-dir [default: js]
    #[arg(long, value_name = "EXT")]
    pub out_extension: Option<String>,
    /// How many threads to use [default: one for each core]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<std::num::NonZero<usize>>,
}

#[derive(Args)]
pub struct Check {
    /// Files, folders, or - for standard input [default: those of es4c.toml]
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// Check again whenever a source changes
    #[arg(long)]
    pub watch: bool,
    /// How many threads to use [default: one for each core]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<std::num::NonZero<usize>>,
}

#[derive(Args)]
pub struct Run {
    /// The program's scripts, in order [default: those of es4c.toml]
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// The evaluator runs the source; any other engine runs the output
    #[arg(long, default_value = "native")]
    pub engine: Engine,
    #[command(flatten)]
    pub codegen: Codegen,
    /// Give all that follows to the script, as `scriptArgs`
    #[arg(long = "args", value_name = "ARGUMENT", num_args = 0.., allow_hyphen_values = true)]
    pub arguments: Vec<String>,
}

#[derive(Args)]
pub struct Verify {
    /// Files, folders, or - for standard input [default: those of es4c.toml]
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// Where to run the output; may be repeated
    #[arg(long = "engine", value_name = "ENGINE", value_delimiter = ',', default_value = "native")]
    pub engines: Vec<Engine>,
    /// Verify all the inputs, in order, as one program
    #[arg(long)]
    pub join: bool,
    /// Verify this existing output of all the inputs, instead of compiling them
    #[arg(long, value_name = "FILE")]
    pub against: Option<PathBuf>,
    /// How long each run may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub timeout: std::time::Duration,
    #[command(flatten)]
    pub codegen: Codegen,
}

fn seconds(text: &str) -> Result<std::time::Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0 && seconds <= 1e6);
    seconds.map(std::time::Duration::from_secs_f64).ok_or("expected a number of seconds above 0, up to a million")
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Switch {
    On,
    Off,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Runtime {
    Inline,
    Shared,
}
