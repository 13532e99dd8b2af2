//! What the output looks like: its size, the checks that it leaves out, and the names that ES3 code
//! may rely on.

use std::fs;

use crate::harness::{Sandbox, repository};

fn compiled(source: &str, flags: &str) -> String {
    let sandbox = Sandbox::with(&[("main.es", source)]);
    sandbox.es4c(&format!("build main.es --out-file main.js --source-map none {flags}")).succeeds();
    sandbox.read("main.js")
}

/// A change of size is a change for every user, so it must be made here too.
#[test]
fn small_programs_keep_their_minified_sizes() {
    let pinned = [
        ("function add(a, b) { return a + b; }", 31),
        ("function add(a:int, b:int):int { return a + b; }", 1064),
        ("class Cell { private var held; function get value() { return held; } } report(new Cell().value);", 741),
        ("class Cell { var held:int; } function fill(cell) { cell.held = cell.size; }", 1670),
        ("package p { function f() { return 1; } } import p; report(f());", 79),
        ("use wrap; function mix(z:ulong):ulong { return (z ^ z >>> 30) * 5; }", 3028),
    ];
    let measured = pinned.map(|(source, _)| (source, compiled(source, "--minify").len()));
    assert_eq!(measured, pinned);
}

#[test]
fn what_is_proved_needs_no_check() {
    let rows = [
        (
            "function f():int { var sum:int = 0; for (var i:int = 0; i < 9; i++) sum = i & 3; return sum; }",
            "i++) sum = i & 3;",
        ),
        ("class P { var x:Number; } function f(p:P):Number { return p.x * 2; }", "return p.x * 2;"),
        ("class P { var x = 1; function get y() { return x; } } function f(p:P) { return p.y; }", "return p.x;"),
        ("function f(n:int):int { return n; } function g() { return f(1); }", "return f$(1);"),
        (
            "class P {} native var app; function f() { var doc = app.open(1); doc.layers[0].on = doc.on; }",
            "doc.layers[0].on = doc.on;",
        ),
        ("const LIMIT = 6 * 7; function f(n) { return n < LIMIT; }", "return n < 42;"),
        ("function f(a:String, o) { return a + o.name; }", "return a + o.name;"),
    ];
    for (source, expected) in rows {
        let output = compiled(source, "");
        let words = |text: &str| text.replace(['{', '}'], " ").split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(words(&output).contains(expected), "{source} gave\n{output}");
    }
}

#[test]
fn a_plain_name_needs_no_tables() {
    let output = compiled("class P { var x:int; } function f(o) { o.x = o.y; o.z = 1; return o.w(); }", "");
    assert!(output.contains("$absent") && !output.contains("$tableOf"), "{output}");
}

#[test]
fn what_nothing_reaches_is_left_out() {
    let package = "package p {
        class Box {
            private var held:int;
            function used(n:int):int { return held += n; }
            function unusedMethod() { return unusedFunction(); }
            function get unusedGetter() { return 1; }
            private function unusedPrivate() {}
            static function unusedStatic() {}
        }
        class UnusedClass {}
        function unusedFunction() {}
        function total():int { const box:Box = new Box(); return box.used(1); }
    } import p;";
    let confined = compiled(&format!("{package} report(total());"), "");
    let code = |output: &str| output.lines().filter(|it| !it.trim_start().starts_with("//")).collect::<String>();
    assert!(!code(&confined).to_lowercase().contains("unused") && !confined.contains("$badCount"), "{confined}");

    let handed_out = code(&compiled(&format!("{package} report(new Box());"), ""));
    let is_kept = ["unusedMethod", "unusedFunction", "get$unusedGetter", "unusedPrivate", "UnusedClass"];
    assert_eq!(is_kept.map(|name| handed_out.contains(name)), [true, true, true, false, false], "{handed_out}");
}

#[test]
fn a_helper_has_only_the_arms_that_the_program_can_take() {
    let rows = [
        ("function f(n:int) {}", "function f(n:int) { return 1L; }", "$Primitive"),
        (
            "import std.json; report(JSON.stringify(x));",
            "import std.json; report(JSON.stringify(x, null, 2));",
            "indentFor",
        ),
        ("class C {} report(new C()[key]);", "class C {} report(new C()[key], new List[int]());", "$$elements"),
    ];
    for (without, with, arm) in rows {
        assert_eq!([without, with].map(|source| compiled(source, "").contains(arm)), [false, true], "{arm}");
    }
}

#[test]
fn a_constant_is_not_tested_below_its_definition() {
    let output = compiled("function early() { return table; } const table = build(early); report(table);", "");
    assert!(output.contains("$uninitialised(\"") && output.contains("report(table)"), "{output}");
}

#[test]
fn the_readme_shows_real_output() {
    let readme = fs::read_to_string(repository().join("README.md")).unwrap();
    let block = |language: &str| readme.split(&format!("```{language}\n")).nth(1).unwrap().split("```").next().unwrap();
    let output = compiled(block("es4"), "");
    assert!(output.ends_with(block("js")), "{output}");
}

#[test]
fn es3_code_reaches_what_the_manual_promises() {
    let library = "package shop.till {
        var takings:long;
        const CURRENCY = 'EUR';
        function get isOpen():Boolean { return true; }
        class Drawer {
            var label:String = 'main';
            private var coins:int;
            static var name = 'drawer';
            static function make():Drawer { return new Drawer; }
            function get size():int { return coins; }
            function set size(count:int) { coins = count; }
            function ring(amount:long):long { return takings += amount; }
        }
    }";
    let script = "var double = 2; function half(n:int):Number { return n / 2; }";
    let caller = "var till = shop.till, drawer = new till.Drawer();
        drawer.set$size(3);
        print(drawer.label, drawer.get$size(), till.Drawer.make().get$size(), till.Drawer.name$public);
        print(String(drawer.ring(255)), till.takings.toString(16), Number(till.takings), till.CURRENCY, till.get$isOpen());
        print(half(this['double']));
        try { half(0.5); } catch (e) { print(e.name + ': ' + e.message); }
        try { drawer.ring(); } catch (e) { print(e.name); }";
    let sandbox = Sandbox::with(&[("in/till.es", library), ("in/script.es", script)]);
    sandbox.es4c("build in --out-dir out --source-map none").succeeds();
    sandbox.write("all.js", [sandbox.read("out/till.js"), sandbox.read("out/script.js"), caller.to_owned()].concat());
    let expected =
        "main 3 0 drawer\n255 ff 255 EUR true\n1\nRangeError: script.es:1: half(n): 0.5 is not an int\nArgumentError\n";
    sandbox.es4c("run all.js").prints(expected);
}

#[test]
fn a_later_script_gets_the_function_that_tests_for_longs() {
    let script = "var big:long = 9007199254740993L;
        function sum(step) { var total = 0; for (var i = 0; i < 2; i++) total += step; return total; }
        print(sum(4));";
    let sandbox = Sandbox::with(&[("script.es", script)]);
    sandbox.es4c("build script.es --out-file script.js --source-map none").succeeds();
    let output = sandbox.read("script.js");
    assert!(output.contains("sum$loading(4)"), "{output}");
    sandbox.write("all.js", output + "print(String(sum(big)));");
    sandbox.es4c("run all.js").prints("8\n18014398509481986\n");
}

#[test]
fn a_minified_check_names_its_place_and_its_error() {
    let body = "function f(n:int) {}\ntry { [f][0](); } catch (e) { print(String(e), e instanceof Error); }";
    let with_class = format!("{body}\ntry {{ [f][0](); }} catch (e) {{ print(e.constructor !== Error); }}");
    let first = "ArgumentError: script.es:1: f: 0 arguments, not 1 true\n";
    for (script, expected) in [(body, first.to_owned()), (&*with_class, format!("{first}true\n"))] {
        let sandbox = Sandbox::with(&[("script.es", script)]);
        sandbox.es4c("build script.es --out-file script.js --minify").succeeds();
        sandbox.es4c("run script.js").prints(&expected);
    }
}
