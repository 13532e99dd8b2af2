//! A file is one file however its name is spelt, on the volumes of Windows and macOS that ignore
//! case.

use crate::harness::{Sandbox, skip};
use crate::watch::Watch;

fn ignores_case() -> bool {
    let ignores_case = Sandbox::with(&[("a", "")]).path("A").exists();
    if !ignores_case {
        skip("this volume tells cases apart");
    }
    ignores_case
}

const PROJECT: [(&str, &str); 3] = [
    ("src/main.es", "include \"lib/util.es\"\nimport shop.till; print(total)"),
    ("src/Lib/Util.es", "print('util')"),
    ("src/Shop/Till.ES", "package shop.till { var total = 5 }"),
];

#[test]
fn an_included_file_is_not_an_entry_too() {
    if ignores_case() {
        let sandbox = Sandbox::with(&PROJECT);
        sandbox.es4c("run src").prints("util\n5\n");
        sandbox.es4c("build SRC --out-dir out").succeeds().says("Built 1 program");
        assert_eq!(sandbox.list("out"), ["main.js", "main.js.map"]);
        let map = sandbox.read("out/main.js.map");
        assert!(map.contains("\"../src/Lib/Util.es\"") && map.contains("\"../src/Shop/Till.ES\""), "{map}");
    }
}

#[test]
fn an_input_that_is_named_twice_runs_once() {
    if ignores_case() {
        Sandbox::with(&PROJECT).es4c("run src/Lib/Util.es SRC/lib/util.ES").prints("util\n");
    }
}

#[test]
fn an_output_is_named_as_its_input_is_on_disk() {
    if ignores_case() {
        let sandbox = Sandbox::with(&PROJECT);
        sandbox.es4c("build SRC/MAIN.ES --out-dir out").succeeds();
        assert_eq!(sandbox.list("out"), ["main.js", "main.js.map"]);
    }
}

#[test]
fn a_module_is_loaded_once() {
    if cfg!(feature = "modern") && ignores_case() {
        let main = "import { a } from './util'; import { a as b } from './UTIL.ts'; console.log(a === b)";
        Sandbox::with(&[("main.ts", main), ("Util.ts", "export const a = {}")]).es4c("run main.ts").prints("true\n");
    }
}

#[test]
fn an_output_does_not_replace_a_source_or_another_output() {
    if ignores_case() {
        let sandbox = Sandbox::with(&[("Main.js", "var a"), ("one/b.es", ""), ("two/B.es", "")]);
        sandbox.es4c("build Main.js -o MAIN.JS").exits(2).says("would replace the input");
        assert_eq!(sandbox.read("Main.js"), "var a");
        sandbox.es4c("build one two --out-dir out").exits(2).says("would both be written");
    }
}

#[test]
fn the_watcher_sees_an_edit_under_any_spelling() {
    if ignores_case() {
        let files = [("main.es", "include \"lib/util.es\""), ("Lib/Util.es", "print(1)")];
        let mut watch = Watch::start(&files, "build main.es -o out.js", "Built 1 program ");
        watch.save("Lib/Util.es", "print(2)", "Built 1 program ");
        watch.prints("out.js", "2\n");
        watch.save("LIB/UTIL.ES", "print(3)", "Built 1 program ");
        watch.prints("out.js", "3\n");
    }
}

/// This holds on every system, so that a build on Linux serves ExtendScript on the other two.
#[test]
fn extendscript_includes_a_file_by_any_spelling() {
    let sandbox = Sandbox::with(&[("src/main.jsx", "#include \"util.jsx\"\n"), ("src/Util.jsx", "var a")]);
    sandbox.es4c("build src --host extendscript --out-dir out --source-map none").succeeds();
    assert_eq!(sandbox.list("out"), ["Util.jsx", "main.js"]);
}
