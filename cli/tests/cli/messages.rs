//! How errors and warnings are shown.

use serde_json::json;

use crate::harness::Sandbox;

#[test]
fn a_message_has_its_place_code_line_and_fix() {
    let sandbox = Sandbox::with(&[("a.es", "class Account {}\nvar a:Acount;\n")]);
    let done = sandbox.es4c("check a.es").exits(1).says("error[").says("a.es:2:7").says("var a:Acount;");
    done.says("^^^^^^").says("Account").says("1 error");
}

#[test]
fn json_is_one_line_and_nothing_else() {
    let sandbox = Sandbox::with(&[("a.es", "\r\n\r'😀'; var a:Nope;")]);
    let mut messages = sandbox.es4c("build a.es --out-dir out --message-format json").exits(1).messages();
    assert!(messages[0]["message"].take().as_str().unwrap().contains("Nope"));
    let code = messages[0]["code"].take();
    assert_eq!(
        messages,
        [json!({
            "severity": "error", "code": null, "message": null, "file": "a.es",
            "line": 3, "column": 13, "end_line": 3, "end_column": 17, "labels": [],
        })]
    );
    sandbox.es4c(&format!("explain {}", code.as_str().unwrap())).succeeds().shows("error[");
}

#[test]
fn a_label_may_be_in_another_file() {
    let (base, main) =
        ("package base {\n class A { function f() {} } }", "import base; class B extends A { function f() {} }");
    let sandbox = Sandbox::with(&[("base.es", base), ("a.es", main)]);
    let messages = sandbox.es4c("check a.es --message-format json").exits(1).messages();
    let label = json!({
        "message": "the overridden member", "file": "base.es",
        "line": 2, "column": 21, "end_line": 2, "end_column": 22,
    });
    assert_eq!(messages[0]["labels"], json!([label]));

    let errors = es4c::Compiler::new().file("base.es", base).compile("a.es", main).unwrap_err();
    let (message, label) = (&errors.messages[0], &errors.messages[0].labels[0]);
    assert_eq!((message.column, message.end_line, message.end_column), (43, 1, 44));
    assert_eq!((&*label.file, label.line, label.column, label.end_column), ("base.es", 2, 21, 22));
}

#[test]
fn a_shared_file_is_reported_once_and_files_are_in_order() {
    for broken in ["package lib { var = 1 }", "package lib { var x:Nope }"] {
        let sandbox = Sandbox::with(&[("lib.es", broken), ("z.es", "var = 1"), ("a.es", "var = 1")]);
        (0..20).for_each(|n| sandbox.write(&format!("e{n}.es"), "import lib;"));
        let messages = sandbox.es4c("check . -j 3 --message-format json").exits(1).messages();
        let files: Vec<_> = messages.iter().map(|message| &message["file"].as_str().unwrap()[2..]).collect();
        assert_eq!(files, ["a.es", "lib.es", "z.es"]);
    }
}

#[test]
fn a_syntax_error_hides_no_other_error_and_lets_nothing_run() {
    let library = "package lib {\n  class A {\n    function f() {\n      print(1);\n  }\n  var a:Nope;\n}";
    let main = "import lib;\nclass B extends A { function f() {} }";
    let sandbox = Sandbox::with(&[("lib.es", library), ("a.es", main), ("b.es", "print(1); print(p.);")]);
    let messages = sandbox.es4c("check a.es --message-format json").exits(1).messages();
    let found: Vec<_> = messages.iter().map(|it| json!([it["file"], it["line"], it["code"]])).collect();
    let expected = json!([["a.es", 2, "missing-override"], ["lib.es", 4, "syntax"], ["lib.es", 6, "unknown-type"]]);
    assert_eq!(json!(found), expected);

    assert_eq!(sandbox.es4c("run b.es").exits(1).stdout, "");
    sandbox.es4c("build b.es -o b.js").exits(1);
    assert_eq!(sandbox.list(""), ["a.es", "b.es", "lib.es"]);
}

#[test]
fn a_warning_fails_the_build_only_when_denied() {
    let sandbox = Sandbox::with(&[("a.es", "function never() { var n:int = 2.5; return n }")]);
    sandbox.es4c("build a.es -o allowed.js").succeeds().says("warning[").says("1 warning");
    sandbox.es4c("build a.es -o denied.js --deny-warnings").exits(1).says("error[");
    assert_eq!(sandbox.list(""), ["a.es", "allowed.js", "allowed.js.map"]);
}

#[test]
fn a_huge_line_gives_a_short_report_with_the_true_column() {
    let padding = "x = 1; ".repeat(50_000);
    let sandbox = Sandbox::with(&[("a.es", &format!("{padding}var a:{}; {padding}", "N".repeat(50_000)))]);
    let done = sandbox.es4c("check a.es").exits(1).says("a.es:1:350007");
    assert!(done.stderr.len() < 2500, "{} bytes", done.stderr.len());
}

#[test]
fn a_flood_gives_a_short_report() {
    let flood: String = (0..5000).map(|n| format!("var v{n}:Nope{n};\n")).collect();
    let sandbox = Sandbox::with(&[("a.es", &flood)]);
    assert!(sandbox.es4c("check a.es").exits(1).says("not shown").stderr.lines().count() < 200);
    assert!(sandbox.es4c("check a.es --message-format json").exits(1).messages().len() <= 100);
}

#[test]
fn source_text_cannot_steer_the_terminal() {
    let sandbox = Sandbox::with(&[("a.es", "var a:Nope; // \u{1b}[2J\n\u{1b}")]);
    assert!(!sandbox.es4c("check a.es").exits(1).stderr.contains('\u{1b}'));
}

#[test]
fn colour_can_be_forced_and_refused() {
    let sandbox = Sandbox::with(&[("a.es", "var a:Nope")]);
    let is_coloured = |variables: &[&str], format| {
        let mut command = sandbox.command(crate::harness::ES4C, &["check", "a.es", "--message-format", format]);
        command.env_remove("NO_COLOR").envs(variables.iter().map(|name| (name, "1")));
        crate::harness::Done::of(command, "").exits(1).stderr.contains('\u{1b}')
    };
    assert!(is_coloured(&["CLICOLOR_FORCE"], "human"));
    assert!(!is_coloured(&["CLICOLOR_FORCE"], "json"));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"], "human"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_a_progress_bar_when_work_is_long() {
    if !crate::harness::has("script") {
        return;
    }
    // A named pipe as an input holds the build up for as long as it takes.
    let sandbox = Sandbox::with(&[("a.es", "1"), ("b.es", "2")]);
    let build = format!("'{}' build a.es slow.es b.es --out-dir out -j 1", crate::harness::ES4C);
    let line = format!("mkfifo slow.es; (sleep 1; echo 3) > slow.es & TERM=xterm {build}");
    sandbox.execute("script", &["-qec", &line, "/dev/null"]).succeeds().shows("2/3 files").shows("Built 3 programs");
}
