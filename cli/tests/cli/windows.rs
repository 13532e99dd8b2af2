//! What only Windows has: held files, short names, drives, devices and shells with no wildcards.

use std::fs::{self, File};
use std::os::windows::fs::OpenOptionsExt;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use crate::harness::{Done, ES4C, Sandbox, repository, skip, wait_until};

const SHARE_NOTHING: u32 = 0;
const SHARE_READING: u32 = 1;

fn hold(sandbox: &Sandbox, name: &str, sharing: u32) -> File {
    File::options().read(true).share_mode(sharing).open(sandbox.path(name)).unwrap()
}

/// A project whose source has changed since `out` was built.
fn edited_project() -> Sandbox {
    let sandbox = Sandbox::with(&[("a.es", "print('old')")]);
    sandbox.es4c("build a.es --out-dir out").succeeds();
    sandbox.write("a.es", "print('new')");
    sandbox
}

#[track_caller]
fn assert_outputs_are(sandbox: &Sandbox, age: &str) {
    assert_eq!(sandbox.list("out"), ["a.js", "a.js.map"]);
    assert_eq!(sandbox.printed_by("out/a.js"), format!("{age}\n"));
    assert!(sandbox.read("out/a.js.map").contains(&format!("print('{age}')")));
}

#[test]
fn neither_file_changes_while_one_is_held() {
    for name in ["out/a.js", "out/a.js.map"] {
        let sandbox = edited_project();
        let _held = hold(&sandbox, name, SHARE_READING);
        sandbox.es4c("build a.es --out-dir out").exits(2).says(&format!("cannot write {name}:")).says("have it open");
        assert_outputs_are(&sandbox, "old");
    }
}

#[test]
fn a_file_that_is_held_for_a_moment_is_waited_for() {
    for name in ["out/a.js", "out/a.js.map", "a.es"] {
        let sandbox = edited_project();
        let held = hold(&sandbox, name, SHARE_NOTHING);
        let mut build = sandbox.command(ES4C, &["build", "a.es", "--out-dir", "out"]);
        let mut child = build.stderr(Stdio::null()).spawn().unwrap();
        wait_until("the outputs are staged", || name == "a.es" || sandbox.list("out").len() > 2);
        std::thread::sleep(Duration::from_secs(1));
        drop(held);
        assert!(child.wait().unwrap().success(), "{name}");
        assert_outputs_are(&sandbox, "new");
    }
}

#[test]
fn a_read_only_output_is_named_as_such() {
    let sandbox = edited_project();
    let script = sandbox.path("out/a.js");
    let writable = script.metadata().unwrap().permissions();
    let mut read_only = writable.clone();
    read_only.set_readonly(true);
    fs::set_permissions(&script, read_only).unwrap();
    let done = sandbox.es4c("build a.es --out-dir out");
    fs::set_permissions(&script, writable).unwrap();
    done.exits(2).says("cannot write out/a.js: it is read-only");
    assert_outputs_are(&sandbox, "old");
}

/// The 8.3 name of a file, unless the volume keeps none.
fn short_name(sandbox: &Sandbox, name: &str) -> Option<String> {
    let listing = sandbox.execute("cmd", &["/c", "dir", "/x"]).succeeds().stdout;
    let line = listing.lines().find(|line| line.ends_with(name)).unwrap();
    let short = line.split(' ').find(|word| word.contains('~'));
    if short.is_none() {
        skip("this volume has no short names");
    }
    short.map(str::to_owned)
}

#[test]
fn a_short_name_is_the_same_file() {
    let sandbox = Sandbox::with(&[("monthly-report.js", "print(1)")]);
    if let Some(short) = short_name(&sandbox, "monthly-report.js") {
        sandbox.es4c(&format!("run {short} monthly-report.js")).prints("1\n");
        sandbox.es4c(&format!("build monthly-report.js -o {short}")).exits(2).says("would replace the input");
    }
}

#[test]
fn either_slash_and_any_prefix_name_the_same_file() {
    let sandbox = Sandbox::with(&[("src/a.es", "print(1)")]);
    let canonical = sandbox.path("src/a.es").canonicalize().unwrap();
    let verbatim = canonical.to_str().unwrap();
    let through_device = verbatim.replace(r"\\?\", r"\\.\");
    sandbox.execute(ES4C, &["run", "src/a.es", r".\src\a.es", "src/a.es.", verbatim, &through_device]).prints("1\n");
    sandbox.execute(ES4C, &["build", "src/a.es", "-o", verbatim]).exits(2).says("would replace the input");
}

#[test]
fn a_long_path_is_spelt_like_a_short_one() {
    let folder = "a-folder-with-a-long-name/".repeat(12);
    let sandbox = Sandbox::with(&[(&format!("src/{folder}a.es"), "print(1)")]);
    sandbox.es4c("build src -o all.js").succeeds();
    assert!(sandbox.read("all.js.map").contains(&format!("\"src/{folder}a.es\"")));
}

#[test]
fn a_source_on_another_drive_has_a_file_url() {
    let (sandbox, source) = (Sandbox::with(&[]), repository().join("fixtures/example/src"));
    if source.components().next() == sandbox.path("").components().next() {
        return skip("the repository and the temporary folder are on one drive");
    }
    sandbox.execute(ES4C, &["build", source.to_str().unwrap(), "-o", "a.js"]).succeeds();
    let folder = source.to_str().unwrap().replace('\\', "/");
    assert!(sandbox.read("a.js.map").contains(&format!("\"file:///{folder}/report.es\"")));
    let line = sandbox.read("a.js").lines().position(|line| line.contains("Sales by")).unwrap() + 1;
    let traced = sandbox.es4c(&format!("trace a.js:{line}")).succeeds().stdout;
    assert!(traced.replace('\\', "/").starts_with(&folder), "{traced}");
}

#[test]
fn a_network_path_has_no_prefix_in_messages_or_maps() {
    let sandbox = Sandbox::with(&[("src/a.es", "include \"b.es\""), ("src/b.es", "var b:Nope")]);
    let shared = format!(r"\\localhost\{}", sandbox.path("src").display()).replacen(':', "$", 1);
    if !Path::new(&shared).is_dir() {
        return skip("the drive is not shared");
    }
    let build = || sandbox.execute(ES4C, &["build", &shared, "-o", "a.js"]);
    assert!(!build().exits(1).says(r"src\b.es").stderr.contains(r"\\?\"));
    sandbox.write("src/b.es", "var b:int");
    build().succeeds();
    assert!(sandbox.read("a.js.map").contains("\"file://localhost/"));
}

#[test]
fn wildcards_are_expanded_in_inputs_only() {
    let sandbox = Sandbox::with(&[("my src/b.es", "print(scriptArgs)"), ("my src/a.ES", "print(1)"), ("c.es", "")]);
    sandbox.execute(ES4C, &["run", r"my src\*.es", "--args", "*.es"]).prints("1\n*.es\n");
    sandbox.es4c(r"build my*\?.es --out-dir out --source-map none").succeeds();
    assert_eq!(sandbox.list("out"), ["a.js", "b.js"]);
    sandbox.es4c("check *.ts").exits(2).says("no file matches *.ts");
}

#[test]
fn an_output_can_be_thrown_away() {
    let sandbox = Sandbox::with(&[("a.es", "print(1)")]);
    for flags in ["-o NUL", "-o nul --depfile a.d", r"-o \\.\NUL"] {
        let done = sandbox.es4c(&format!("build a.es {flags}")).succeeds();
        assert_eq!(done.stdout, "");
    }
    assert_eq!(sandbox.list(""), ["a.d", "a.es"]);
}

#[test]
fn an_engine_may_be_a_batch_file() {
    let shim = "@echo off\r\necho from the shim\r\n";
    let sandbox = Sandbox::with(&[("a.es", ""), ("bin/mujs.js", ""), ("my bin/mujs.cmd", shim)]);
    let mut command = sandbox.command(ES4C, &["run", "a.es", "--engine", "mujs"]);
    command.env("PATH", std::env::join_paths([sandbox.path("bin"), sandbox.path("my bin")]).unwrap());
    Done::of(command, "").prints("from the shim\n");
}
