//! `es4c run`, on the evaluator and on each engine.

use crate::harness::{Done, ES4C, OUTSIDE_ENGINES, Sandbox, has};

const MAIN: &str =
    "import bank;\nprint('before');\nfunction pay(account) {\n  account.balance = -1;\n}\npay(new Account());\n";
const BANK: &str = "package bank {
  class Account {
    function set balance(n:int) {
      if (n < 0) throw new RangeError('overdrawn');
    }
  }
}";

fn failing_project() -> Sandbox {
    Sandbox::with(&[("main.es", MAIN), ("bank.es", BANK)])
}

#[test]
fn an_uncaught_error_shows_its_stack() {
    let done =
        failing_project().es4c("run main.es").exits(1).shows("before\n").says("Uncaught RangeError: overdrawn\n");
    let frames: Vec<_> = done.stderr.lines().filter(|line| line.starts_with("    at ")).collect();
    assert_eq!(frames.len(), 3, "{}", done.stderr);
    for (frame, place) in frames.iter().zip(["bank.es:4:", "pay (main.es:4:", "main.es:6:"]) {
        assert!(frame.contains(place), "{}", done.stderr);
    }
}

#[test]
fn runaway_recursion_is_a_range_error() {
    let sandbox = Sandbox::with(&[("a.es", "function f() { f() }\ntry { f() } catch (e) { print(e.name) }\nf()")]);
    let done = sandbox.es4c("run a.es").exits(1).shows("RangeError\n").says("Uncaught RangeError");
    assert!(done.stderr.lines().count() < 10, "{}", done.stderr);
}

#[test]
fn a_program_with_an_error_does_not_start() {
    let done = Sandbox::with(&[]).es4c_reading("run -", "print(1); var x:Nope").exits(1).says("<stdin>:1:17");
    assert_eq!(done.stdout, "");
}

#[test]
fn each_engine_reports_success_and_failure() {
    let sandbox = failing_project();
    sandbox.write("fine.es", "#!/usr/bin/env es4c\nvar n:int = 6; print(n * 7, 'é€'); print('');");
    for engine in OUTSIDE_ENGINES.into_iter().filter(|engine| has(engine)) {
        assert_eq!(sandbox.es4c(&format!("run fine.es --engine {engine}")).prints("42 é€\n\n").stderr, "");
        let failed = sandbox.es4c(&format!("run main.es --engine {engine}")).exits(1).says("RangeError: overdrawn");
        assert_eq!(failed.stdout, "before\n", "{engine}");
        if !["rhino", "cscript"].contains(&engine) {
            failed.says("bank.es:4:").says("main.es:6:");
        }
    }
}

#[test]
fn a_missing_engine_says_how_to_install_it() {
    let sandbox = Sandbox::with(&[("a.es", "")]);
    let mut command = sandbox.command(ES4C, &["run", "a.es", "--engine", "duk"]);
    command.env("PATH", sandbox.path(""));
    Done::of(command, "").exits(2).says("apt install duktape");
}

#[test]
fn arguments_reach_the_script_on_every_engine() {
    let sandbox = Sandbox::with(&[("a.es", "print(scriptArgs.length, scriptArgs.join('|'))")]);
    for engine in OUTSIDE_ENGINES.into_iter().filter(|engine| has(engine)).chain(["native"]) {
        let arguments = ["run", "a.es", "--engine", engine, "--args", "it's two", "--minify", "é"];
        sandbox.execute(ES4C, &arguments).prints("3 it's two|--minify|é\n");
    }
    sandbox.es4c("run a.es").prints("0 \n");
    for (engine, first) in [("cscript", "WScript.Arguments.Item(0)"), ("node", "process.argv[2]")] {
        if has(engine) {
            sandbox
                .es4c_reading(&format!("run - --engine {engine} --args x"), &format!("print({first})"))
                .prints("x\n");
        }
    }
}

#[test]
fn a_com_failure_is_described() {
    if has("cscript") {
        let source = "new ActiveXObject('Scripting.FileSystemObject').GetFile('absent.txt')";
        let done = Sandbox::with(&[]).es4c_reading("run - --engine cscript", source).exits(1);
        assert!(done.stderr.to_lowercase().contains("not found"), "{}", done.stderr);
    }
}

#[test]
fn what_the_host_prints_is_read_in_its_code_page() {
    if has("cscript") {
        // Every code page of the Americas and Western Europe has these letters.
        let source = "WScript.Echo('café'); if (typeof console == 'undefined') print('año')";
        Sandbox::with(&[]).es4c_reading("run - --engine cscript", source).prints("café\naño\n");
    }
}
