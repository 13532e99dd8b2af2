//! `explain`, `completions` and `repl`.

use crate::harness::{Sandbox, has};

#[test]
fn every_code_is_explained() {
    let sandbox = Sandbox::with(&[]);
    let codes = sandbox.es4c("explain").succeeds().shows("wrong-encoding\n").stdout;
    for code in codes.lines() {
        let text = sandbox.es4c(&format!("explain {code}")).succeeds().shows(&format!("[{code}]\n\n")).stdout;
        assert!(text.len() > code.len() + 30, "{text}");
    }
    sandbox.es4c("explain missing-member").succeeds().shows("error[missing-member]").shows("warning[missing-member]");
    sandbox.es4c("explain wrong-encodng").exits(2).says("did you mean `wrong-encoding`");
}

#[test]
fn completions_know_the_flags() {
    let sandbox = Sandbox::with(&[]);
    for shell in ["zsh", "fish", "powershell", "elvish", "bash"] {
        sandbox.write("script", sandbox.es4c(&format!("completions {shell}")).succeeds().shows("out-dir").stdout);
    }
    // On Windows, `bash` may be only a stub that starts WSL.
    if cfg!(unix) && has("bash") {
        let complete =
            ". ./script; COMP_WORDS=(es4c build --mini); COMP_CWORD=2; _es4c es4c --mini build; echo $COMPREPLY";
        sandbox.execute("bash", &["-c", complete]).prints("--minify\n");
    }
}

#[test]
fn repl_definitions_last_and_entries_span_lines() {
    let entries =
        "class Cell {\n\n  var n:int = 20;\n}\nvar cell = new Cell();\n/* a\n b */ cell.n + 1\nprint(cell.n *\n2)";
    Sandbox::with(&[]).es4c_reading("repl", entries).prints("21\n40\n");
}

#[test]
fn repl_survives_errors_and_imports_once() {
    let sandbox = Sandbox::with(&[("lib.es", "package lib { print('loaded'); const two = 2 }")]);
    let entries = "import lib\nvar = 1;\nvar x:Nope\nthrow new RangeError('far')\nvar x:int = two\nx + 1\n";
    sandbox.es4c_reading("repl", entries).prints("loaded\n3\n").says("<entry 2>:1:5").says("RangeError: far");
}

#[cfg(target_os = "linux")]
#[test]
fn repl_on_a_terminal_recalls_history_from_an_earlier_session() {
    use crate::harness::{Done, ES4C};
    if !has("script") {
        return;
    }
    let sandbox = Sandbox::with(&[]);
    let session = |keys: &str| {
        let line =
            format!("(sleep 1; printf '{keys}'; sleep 1; printf '\\004') | script -qec \"'{ES4C}' repl\" /dev/null");
        let mut command = sandbox.command("sh", &["-c", &line]);
        command.env("HOME", sandbox.path("")).env("TERM", "xterm");
        Done::of(command, "").succeeds()
    };
    session("1000 + 234\\r").shows("1234");
    // Up recalls the entry, and a digit is added to its end.
    session("\\033[A5\\r").shows("3345");
}

#[test]
fn repl_keeps_used_namespaces_and_imported_extensions() {
    let entries = "namespace N\nN var z = 4\nuse namespace(N)\nimport std.strings\nz + ' a '.trim().length\n";
    Sandbox::with(&[]).es4c_reading("repl", entries).prints("5\n");
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_stops_an_entry_and_keeps_the_session() {
    use crate::harness::{Done, ES4C};
    if !has("script") {
        return;
    }
    let sandbox = Sandbox::with(&[("seen", "")]);
    let keys = r"
        await() { for try in $(seq 300); do grep -q $1 seen && break; sleep 0.1; done; }
        await '>'; printf 'var n = 4000; print(n + 1); for (;;) try { for (;;); } catch (e) {}\r'
        await 4001; printf '\003'
        await stopped; sleep 1; printf 'n + 2\r'
        await 4002; sleep 1; printf '\004'";
    let line = format!("({keys}) | script -qefc \"exec '{ES4C}' repl\" seen");
    let mut command = sandbox.command("sh", &["-c", &line]);
    command.env("HOME", sandbox.path("")).env("TERM", "xterm");
    Done::of(command, "").succeeds().shows("stopped").shows("4002");
}

#[test]
fn repl_takes_a_new_definition_of_an_earlier_entrys_name() {
    let entries = [
        "class A { var n = 1 }\nvar old = new A();\nclass A { var n = 2 }\nprint(old.n, new A().n, old is A)",
        "var x:int = 1\nvar x:String = 'a'\nx += 'b'\nconst x = 5\nx\nvar x = 0.5\nx",
        "function f(n:int) { return 1 }\nfunction g() { return f(0) }\nfunction f(n:int) { return 2 }\ng()",
        "class B {} class B {}\n",
    ];
    let done = Sandbox::with(&[]).es4c_reading("repl", &entries.join("\n")).prints("1 2 false\n\"ab\"\n5\n0.5\n2\n");
    assert_eq!(done.says("`B` is already defined").stderr.matches("error[").count(), 1);
}

#[test]
fn repl_has_commands() {
    let sandbox = Sandbox::with(&[("a.es", "class A {} print('loaded')")]);
    let entries = ".help\n.5\n.load a.es\n.load a.es\n.load b.es\n.nope\n.exit\nprint('late')";
    let done =
        sandbox.es4c_reading("repl", entries).succeeds().shows(".load FILE").says("b.es").says("no command .nope");
    assert!(done.stdout.ends_with("0.5\nloaded\nloaded\n"), "{}", done.stdout);
}
