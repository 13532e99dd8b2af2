//! Minified code is shorter and does the same.

use crate::round_trip::{Rule, expand};
use crate::{MINIFIED, check, engines, reprint};
use es4c_emit::Options;

#[test]
fn shorter_forms() {
    check(
        &MINIFIED,
        &[
            ("var a = true; var b = false; for (var c;;) {}", "for(var a=!0,b=!1,c;;);"),
            ("o['p'] = {'q': o['if'], '1a': typeof o === 'object'}", r#"o.p={q:o["if"],"1a":typeof o=="object"};"#),
            ("function g() { if (a) { f(); } if (!a) { f(); } }", "function g(){a&&f();a||f();}"),
            ("if (a) { b = 1; c = 2; }", "if(a)b=1,c=2;"),
            ("if (!a) { f(); } else { g(); } while (true) { { f(); } }", "a?g():f();for(;;)f();"),
            ("function f() { if (a) { return 1; } return 2; }", "function f(){return a?1:2;}"),
            ("function f() { if (a) return 1; g(); return 2; }", "function f(){return a?1:(g(),2);}"),
            ("function f() { var x = 1; g(); var y = 2; }", "function f(){var a=1,b;g();b=2;}"),
            ("var a = 1; while (a) f();", "for(var a=1;a;)f();"),
            ("x = a === b ? true : c; y = a < b ? true : c", "x=a===b||c;y=a<b?!0:c;"),
            ("if (a === b) a = 1; else a = 2;", "a=a===b?1:2;"),
            ("function f() { g(); return; }", "function f(){g();}"),
            ("if (a) { for (;;) { if (b) throw c; } } else throw d", "if(a){for(;;)if(b)throw c;}else throw d;"),
            ("if (a) { function f() {} }", "if(a){function f(){}}"),
            ("a: { try { break a; } finally { f(); } }", "a:{try{break a;}finally{f();}}"),
            ("switch (a) { case 1: f() }", "switch(a){case 1:f();}"),
        ],
    );
}

#[test]
fn names() {
    check(
        &MINIFIED,
        &[
            ("var top; function f(once, twice) { twice(twice, a); }", "var top;function f(c,b){b(b,a);}"),
            ("function f(x, y) { return function (z) { x(x, z); }; }", "function f(a,b){return function(b){a(a,b);};}"),
            (
                "function f(x) { g(function (y) { eval(y); }, function (z) {}); }",
                "function f(x){g(function(y){eval(y);},function(a){});}",
            ),
            ("function f(x, y) { with (x) y(); }", "function f(a,y){with(a)y();}"),
            ("function f(x) { var arguments; }", "function f(a){var arguments;}"),
            ("function f(x) {\n#include 'x.jsx'\n}", "function f(x){ #include 'x.jsx' }"),
            ("outer: for (;;) inner: for (;;) continue outer;", "a:for(;;)b:for(;;)continue a;"),
            // JScript declares the next three in the scope around them.
            ("function f(x) { try {} catch (error) {} }", "function f(a){try{}catch(b){}}"),
            ("function f(x) { x(function self() {}); }", "function f(a){a(function b(){});}"),
            ("try {} catch (error) {}", "try{}catch(error){}"),
        ],
    );
}

#[test]
fn a_scripts_last_value_stays() {
    check(
        &MINIFIED,
        &[
            ("f(); 'done'; if (a) { g(); }", r#"f();"done";if(a)g();"#),
            ("try { f(); 'done'; } catch (e) { 'failed'; }", r#"try{f();"done";}catch(e){"failed";}"#),
            ("function f() { g(); 'unused'; }", "function f(){g();}"),
        ],
    );
}

#[test]
fn a_name_that_jscript_leaks_stays_where_the_function_uses_it_outside() {
    check(
        &MINIFIED,
        &[
            ("function f(x) { try {} catch (error) {} x(error); }", "function f(a){try{}catch(error){}a(error);}"),
            ("function f(x) { self(); x(function self() {}); }", "function f(a){self();a(function self(){});}"),
            ("error; function f() { try {} catch (error) {} }", "error;function f(){try{}catch(a){}}"),
        ],
    );
}

#[test]
fn names_that_a_script_can_see_stay() {
    for text in ["open.toString()", "open.toSource()", "String(open)", "uneval(open)", "x+open", "x+=open"] {
        let source = format!("function f(path){{function open(how){{how(path);}}g({text});}}");
        check(&MINIFIED, &[(&source, &source.replace("how", "a"))]);
    }
    check(
        &MINIFIED,
        &[
            ("function f(x) { function open() {} x(open.name); }", "function f(a){function open(){}a(open.name);}"),
            ("function f(path) { $.evalFile(path); }", "function f(path){$.evalFile(path);}"),
            ("function f(x) { x(x.name, x.toString()); }", "function f(a){a(a.name,a.toString());}"),
        ],
    );
    check(
        &Options { keeps_function_names: true, ..MINIFIED },
        &[("function f(x) { function Shape() {} x(Shape); }", "function f(a){function Shape(){}a(Shape);}")],
    );
}

#[rustfmt::skip]
const RULES: &[Rule] = &[
    Rule { letter: 'n', leaves: 5, forms: &["a", "b", "c", "left", "right"] },
    Rule { letter: 'e', leaves: 6, forms: &["@n", "@n", "next()", "next() % 2", "true", "log(@n)", "!(@e)", "(@n = @e)", "(@e ? @e : @e)"] },
    Rule { letter: 's', leaves: 6, forms: &[
        "log(@e);", "var @n = @e;", "@n = next();", "log(@n);", "var @n;", "{}",
        "{ @s @s }", "{ @s @s @s }", "if (@e) @s", "if (@e) { @s } else @s", "if (@e) { @s } else { @s }", "if (@e) return @e;",
        "if (@e) return @e; else return @e;", "for (var @n in {k: 1}) @s", "while (true) { @s break; }",
        "{ var @n; for (var @n = 0; next() % 3;) { @s next(); next(); break; } }",
        "log(function (@n, @n) { @s @s return @e; }(@e));", "log(function @n(@n) { @s @s function @n() {} }(@e));",
        "try { throw next(); } catch (@n) { @s @s }", "with ({@n: next()}) @s", "log(function () { @s eval('log(@n)'); }());",
        "do switch (next() % 2) { case 0: @s continue; default: @s } while (false);",
    ] },
];

#[test]
fn random_programs_do_the_same() {
    let mut source = String::from(
        "var count, line, a, b, c, left, right;
        function next() { return ++count; }
        function log(value) { line += ' ' + (typeof value == 'function' ? 'function' : value); return value; }
        function run(program) { count = 0; line = a = b = c = left = right = '-'; log(program(next(), next())); print(line); }\n",
    );
    let random = &mut fastrand::Rng::with_seed(1);
    let programs: Vec<_> =
        (0..1000).map(|_| expand(RULES, "run(function (@n, @n) { @s @s @s return @e; });\n", 4, random)).collect();
    source.extend(programs.iter().map(String::as_str));
    let Some(expected) = engines::run(engines::NODE, "original", &source) else { return };
    let printed = engines::run(engines::NODE, "minified", &reprint(&source, &MINIFIED).code).unwrap();
    assert_eq!(printed.lines().count(), programs.len());
    for ((program, expected), printed) in programs.iter().zip(expected.lines()).zip(printed.lines()) {
        assert_eq!(printed, expected, "{program}");
    }
}
