//! `--depfile`, with the real Make and Ninja.

use std::fs::{self, File};
use std::time::{Duration, SystemTime};

use crate::harness::{ES4C, Sandbox, has};

const PARTS: [&str; 3] = ["part #1 $é.es", "Bob's R&D^2.es", "100% of 5%.es"];

/// Dates a file later than anything that was built so far, without waiting for the clock.
fn edit(sandbox: &Sandbox, name: &str, text: &str, minutes_ahead: u64) {
    sandbox.write(name, text);
    let time = SystemTime::now() + Duration::from_secs(60 * minutes_ahead);
    File::options().write(true).open(sandbox.path(name)).unwrap().set_modified(time).unwrap();
}

fn check_tool(tool: &str, rules_file: &str, rules: &str) {
    for part in PARTS {
        let (main, path) = (format!("include \"{part}\"\nprint(n)"), format!("my src/{part}"));
        let files = [("my src/main.es", &*main), (&path, "var n = 1"), ("other.es", ""), (rules_file, rules)];
        check_rebuilds(tool, &Sandbox::with(&files), &path);
    }
}

fn check_rebuilds(tool: &str, sandbox: &Sandbox, part: &str) {
    let builds = || {
        let done = sandbox.execute(tool, &[]).succeeds();
        (done.stdout + &done.stderr).contains("Built 1 program")
    };
    assert!(builds());
    edit(sandbox, "other.es", "1", 1);
    assert!(!builds());
    edit(sandbox, part, "var n = 2", 1);
    assert!(builds());
    assert_eq!(sandbox.printed_by("my out/main.js"), "2\n");
    fs::remove_file(sandbox.path(part)).unwrap();
    edit(sandbox, "my src/main.es", "print(3)", 2);
    assert!(builds());
    assert_eq!(sandbox.printed_by("my out/main.js"), "3\n");
}

#[test]
fn make_rebuilds_when_an_included_file_changes() {
    if has("make") {
        let rule = "my\\ out/main.js: my\\ src/main.es";
        check_tool(
            "make",
            "Makefile",
            &format!("{rule}\n\t'{ES4C}' build '$<' -o '$@' --depfile main.d\n-include main.d\n"),
        );
    }
}

#[test]
fn ninja_rebuilds_when_an_included_file_changes() {
    if has("ninja") {
        let rule = format!("rule es4c\n  command = \"{ES4C}\" build $in -o $out --depfile main.d\n  depfile = main.d");
        check_tool("ninja", "build.ninja", &format!("{rule}\nbuild my$ out/main.js: es4c my$ src/main.es\n"));
    }
}

#[test]
fn a_batch_has_a_rule_for_each_output() {
    let sandbox = Sandbox::with(&[("src/a.es", "import p"), ("src/b.es", ""), ("src/p.es", "package p {}")]);
    sandbox.write("es4c.toml", "inputs = ['src']\nout-dir = 'out'\ndepfile = 'out/all.d'");
    sandbox.es4c("build").succeeds();
    let rules = "out/a.js: src/a.es src/p.es es4c.toml\nout/b.js: src/b.es es4c.toml\n\nes4c.toml:\n";
    assert!(sandbox.read("out/all.d").replace("\\\n  ", "").starts_with(rules));
}

#[test]
fn a_name_that_make_would_run_is_refused() {
    let sandbox = Sandbox::with(&[("a; echo x.es", "")]);
    sandbox.es4c("build . -o out/a.js --depfile a.d").exits(2).says("cannot hold the ';'");
    assert!(!sandbox.path("a.d").exists());
}
