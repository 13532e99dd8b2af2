//! Each message as a terminal shows it. A case is named `CODE` or `CODE.variant`.

use std::fs;
use std::path::Path;
use std::process::Command;

use regex_lite::{Captures, Regex};

use crate::case::{Case, check_all, files_in, folder};

fn code_of(name: &str) -> &str {
    name.split('.').next().unwrap()
}

fn check(case: &Case, prepare: impl FnOnce(&Path)) {
    let messages = case.build(&[], prepare).messages;
    let code = code_of(&case.name);
    assert!(messages.contains(&format!("[{code}]")), "{} does not give its code:\n{messages}", case.name);
    // The time taken, and the system's wording of a failure, differ from one machine to another.
    let messages = Regex::new(r" in [\d.]+ m?s").unwrap().replace_all(&messages, "");
    let messages = Regex::new(r"[^:\n]+\(os error \d+\)").unwrap().replace_all(&messages, " (the system's reason)");
    // So do the slashes in a path.
    let path = Regex::new(r"([\w.-]+\\)+[\w-]+\.[a-z]+").unwrap();
    let with_slashes = |path: &Captures| if cfg!(windows) { path[0].replace('\\', "/") } else { path[0].to_owned() };
    case.assert_snapshot(&path.replace_all(&messages, with_slashes));
}

/// For a case that needs more than files of text.
fn check_prepared(heading: &str, prepare: impl FnOnce(&Path)) {
    check(&Case::parse(folder("messages/prepared"), &format!("{heading}\nprint(1);")), prepare);
}

#[test]
fn rendered_text() {
    check_all(&folder("messages"), |case| check(case, |_| {}));
}

#[test]
fn every_code_has_a_snapshot() {
    let groups = fs::read_dir(folder("messages")).unwrap().map(|entry| entry.unwrap().path());
    let snapshots: Vec<_> = groups.flat_map(|group| files_in(&group, "snap")).collect();
    let covered: Vec<_> = snapshots.iter().map(|path| code_of(path.file_name().unwrap().to_str().unwrap())).collect();
    let codes = Command::new(env!("CARGO_BIN_EXE_es4c")).arg("explain").output().unwrap().stdout;
    let codes = String::from_utf8(codes).unwrap();
    assert!(codes.lines().any(|code| code == "syntax"), "`es4c explain` lists no codes");
    // A program that gave `compiler-fault` would be a bug to mend, not a case to keep.
    let missing: Vec<_> = codes.lines().filter(|code| !covered.contains(code) && *code != "compiler-fault").collect();
    assert!(missing.is_empty(), "add a case to fixtures/snapshots/messages for each of {missing:?}");
}

#[test]
fn a_file_in_place_of_the_output_folder() {
    check_prepared("unwritable-file", |folder| fs::write(folder.join("out"), "").unwrap());
}

#[test]
fn bytes_that_are_not_utf8() {
    check_prepared("wrong-encoding latin.es", |folder| fs::write(folder.join("latin.es"), b"'caf\xe9';").unwrap());
}

#[test]
fn a_page_in_place_of_a_script() {
    check_prepared("page-as-input index.asp", |folder| fs::write(folder.join("index.asp"), "<% f(); %>").unwrap());
}

#[test]
fn a_huge_file() {
    let make = |folder: &Path| fs::File::create(folder.join("huge.es")).unwrap().set_len(300 << 20).unwrap();
    check_prepared("file-too-large huge.es", make);
}

#[test]
fn deep_nesting() {
    let text = "[\n".repeat(2000) + &"]".repeat(2000);
    check_prepared("limit-exceeded deep.es", |folder| fs::write(folder.join("deep.es"), text).unwrap());
}

#[test]
fn a_script_that_only_its_host_can_run() {
    let case =
        Case::parse(folder("messages/prepared"), "needs-host --host extendscript\n--- main.jsx\nvar page = <page/>;");
    let build = case.build(&[], |_| {});
    let mut run = Command::new(env!("CARGO_BIN_EXE_es4c"));
    run.current_dir(build.folder.path()).env("NO_COLOR", "1").args(["run", "main.jsx", "--host", "extendscript"]);
    let messages = String::from_utf8(run.output().unwrap().stderr).unwrap();
    case.assert_snapshot(&format!("--- es4c run --host extendscript\n{messages}"));
}

#[test]
fn typescript_between_two_scripts_of_es4() {
    let text = "mixed-dialects\nprint(1);\n--- middle.ts\nprint(2);\n--- last.es\nprint(3);";
    let case = Case::parse(folder("messages/prepared"), text);
    let build = case.build(&[], |_| {});
    let mut run = Command::new(env!("CARGO_BIN_EXE_es4c"));
    run.current_dir(build.folder.path()).env("NO_COLOR", "1").args(["run", "main.es", "middle.ts", "last.es"]);
    let messages = String::from_utf8(run.output().unwrap().stderr).unwrap();
    case.assert_snapshot(&format!("--- es4c run main.es middle.ts last.es\n{messages}"));
}

#[cfg(unix)]
#[test]
fn a_link_to_its_own_folder() {
    check_prepared("link-loop src", |folder| {
        fs::create_dir(folder.join("src")).unwrap();
        fs::write(folder.join("src/other.es"), "print(2);").unwrap();
        std::os::unix::fs::symlink(".", folder.join("src/again")).unwrap();
    });
}
