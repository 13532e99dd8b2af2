//! `--watch`. Each test makes a change, then waits for the summary line of the build that it
//! causes.

use std::fs::{self, File};
use std::process::Child;

use crate::harness::{ES4C, Sandbox, wait_until};

pub struct Watch {
    sandbox: Sandbox,
    child: Child,
    log: tempfile::NamedTempFile,
    seen: usize,
}

impl Watch {
    pub fn start(files: &[(&str, &str)], arguments: &str, first_summary: &str) -> Watch {
        let (sandbox, log) = (Sandbox::with(files), tempfile::NamedTempFile::new().unwrap());
        let mut command = sandbox.command(ES4C, &arguments.split(' ').collect::<Vec<_>>());
        let child = command.arg("--watch").stderr(File::create(&log).unwrap()).spawn().unwrap();
        let mut watch = Watch { sandbox, child, log, seen: 0 };
        watch.expect(first_summary);
        watch
    }

    #[track_caller]
    fn expect(&mut self, text: &str) {
        wait_until(&format!("the watcher says {text:?}"), || {
            let found = fs::read_to_string(&self.log).unwrap()[self.seen..].find(text);
            found.inspect(|at| self.seen += at + text.len()).is_some()
        });
    }

    /// As editors save: to another name, which then replaces the file.
    #[track_caller]
    pub fn save(&mut self, name: &str, text: &str, summary: &str) {
        self.sandbox.write(&format!("{name}~"), text);
        self.rename(&format!("{name}~"), name, summary);
    }

    #[track_caller]
    fn rename(&mut self, from: &str, to: &str, summary: &str) {
        fs::rename(self.sandbox.path(from), self.sandbox.path(to)).unwrap();
        self.expect(summary);
    }

    #[track_caller]
    pub fn prints(&self, script: &str, expected: &str) {
        assert_eq!(self.sandbox.printed_by(script), expected);
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
        if std::thread::panicking() {
            eprintln!("{}", fs::read_to_string(&self.log).unwrap());
        }
    }
}

const PROJECT: [(&str, &str); 4] = [
    ("src/a.es", "import util; print('a', n)"),
    ("src/b.es", "import util; print('b', n)"),
    ("src/c.es", "print('c')"),
    ("lib/util.es", "package util { const n = 1 }"),
];
const BUILD: &str = "build src -I lib --out-dir out";

#[test]
fn a_change_rebuilds_just_the_programs_that_it_touches() {
    let mut watch = Watch::start(&PROJECT, BUILD, "Built 3 programs");
    watch.sandbox.write("out/c.js", "print('untouched')");
    watch.sandbox.write("src/a.es", "import util; print('A', n)");
    watch.expect("Built 1 program ");
    watch.save("lib/util.es", "package util { const n = 2 }", "Built 2 programs");
    watch.save("lib/util.es", "package util { const n = 3 }", "Built 2 programs");
    watch.prints("out/a.js", "A 3\n");
    watch.prints("out/c.js", "untouched\n");
}

#[test]
fn it_survives_errors() {
    let mut watch = Watch::start(&PROJECT, BUILD, "Built 3 programs");
    watch.save("lib/util.es", "package util { const = 2 }", "Built 0 of 2 programs");
    watch.prints("out/a.js", "a 1\n");
    watch.rename("lib/util.es", "lib/util.txt", "Built 0 of 2 programs");
    watch.save("lib/util.es", "package util { const n = 2 }", "Built 2 programs");
    watch.prints("out/b.js", "b 2\n");
    watch.save("src/c.es", "import far.away; print(m)", "Built 0 of 1 program");
    watch.save("lib/far/away.es", "package far.away { const m = 5 }", "Built 1 program ");
    watch.prints("out/c.js", "5\n");
}

#[test]
fn files_and_folders_may_come_and_go() {
    let mut watch = Watch::start(&PROJECT, BUILD, "Built 3 programs");
    watch.rename("src/c.es", "src/d.es", "Built 1 program ");
    watch.prints("out/d.js", "c\n");
    watch.save("src/new/e.es", "print('e')", "Built 1 program ");
    watch.rename("src/new", "src/newer", "Built 1 program ");
    watch.save("src/newer/e.es", "print('E')", "Built 1 program ");
    watch.prints("out/newer/e.js", "E\n");
    watch.save("src/shadow.es", "package util { const n = 9 }", "Built 2 programs");
    watch.prints("out/a.js", "a 9\n");
}

#[test]
fn a_file_that_is_no_longer_included_becomes_an_entry() {
    let files = [("src/a.es", "include \"b.es\""), ("src/b.es", "print('b')")];
    let mut watch = Watch::start(&files, "build src --out-dir out", "Built 1 program ");
    watch.save("src/a.es", "print('a')", "Built 2 programs");
    watch.prints("out/b.js", "b\n");
}

#[test]
fn a_bundle_follows_its_inputs_and_its_settings() {
    let config = |n| format!("inputs = ['src']\nout-file = 'all.js'\n[define]\nN = {n}");
    let mut watch = Watch::start(&[("es4c.toml", &config(1)), ("src/a.es", "print(N)")], "build", "Built 1 program ");
    watch.save("src/b.es", "print('b')", "Built 1 program ");
    watch.prints("all.js", "1\nb\n");
    watch.save("es4c.toml", "nonsense = 1", "unknown field");
    watch.expect("Built 1 program ");
    watch.save("es4c.toml", &config(2), "Built 1 program ");
    watch.prints("all.js", "2\nb\n");
}

#[test]
fn encodings_by_path_hold_for_new_files_and_follow_es4c_toml() {
    let config = |page| format!("inputs = ['src']\nout-dir = 'out'\n[encodings]\n'src/old' = {page}");
    let mut watch = Watch::start(&[("es4c.toml", &config(1252)), ("src/a.es", "print('é')")], "build", "Built 1");
    watch.sandbox.write("staged/b.es", b"print('\xe6')");
    watch.rename("staged", "src/old", "Built 1");
    watch.prints("out/old/b.js", "æ\n");
    watch.save("es4c.toml", &config(1251), "Built 2");
    watch.prints("out/old/b.js", "ж\n");
    watch.prints("out/a.js", "é\n");
}

#[test]
fn there_may_be_many_folders() {
    let names: Vec<_> = (0..60).map(|number| format!("src/{number}/deep/a.es")).collect();
    let files: Vec<_> = names.iter().map(|name| (&**name, "print(1)")).collect();
    let mut watch = Watch::start(&files, "build src --out-dir out", "Built 60 programs");
    watch.save("src/59/deep/a.es", "print(2)", "Built 1 program ");
    watch.prints("out/59/deep/a.js", "2\n");
}
