//! Which files are of the `esnext` dialect, and which of them are entries.

use crate::harness::Sandbox;

fn built(files: &[(&str, &str)], arguments: &str) -> Vec<String> {
    let sandbox = Sandbox::with(files);
    sandbox.es4c(&format!("build {arguments} --out-dir out --source-map none")).succeeds();
    sandbox.list("out")
}

#[test]
fn a_named_file_goes_by_its_extension() {
    for name in ["a.ts", "a.mts", "a.cts", "a.mjs", "a.cjs", "A.TS"] {
        Sandbox::with(&[(name, "print((() => 1)())")]).es4c(&format!("run {name}")).prints("1\n");
    }
    Sandbox::with(&[("a.ts", "print(5L)")]).es4c("run --dialect es4 a.ts").prints("5\n");
    Sandbox::with(&[]).es4c_reading("run --dialect esnext -", "const n: number = 2 ** 3; print(n)").prints("8\n");
}

#[test]
fn a_js_file_is_modern_only_if_it_is_imported_or_under_the_flag() {
    let sandbox =
        Sandbox::with(&[("a.ts", "import './b.js'"), ("b.js", "print(`b`)"), ("c.js", "const n:int = 1; print(n)")]);
    sandbox.es4c("run a.ts").prints("b\n");
    sandbox.es4c("run b.js a.ts").prints("b\n");
    sandbox.es4c("run b.js").exits(1).says("`--dialect esnext`");
    sandbox.es4c("run b.js --dialect esnext").prints("b\n");
    sandbox.es4c("run c.js").prints("1\n");
}

#[test]
fn typescript_beside_es4_is_not_left_out_in_silence() {
    let sandbox = Sandbox::with(&[("src/a.es", "print(1)"), ("src/b.ts", ""), ("src/c.d.ts", ""), ("src/d.mjs", "")]);
    sandbox.es4c("check src --deny-warnings").succeeds().says("Left out 1 TypeScript file;");
}

#[test]
fn es4_that_names_a_typescript_file_is_told_how_to_use_it() {
    for link in ["import \"b.ts\"", "include \"b.ts\""] {
        let sandbox = Sandbox::with(&[("a.es", link), ("b.ts", "export function f(n: number) { return n }")]);
        sandbox.es4c("check a.es").exits(1).says("name both files as inputs").says("1 error");
    }
}

#[test]
fn a_folder_is_searched_for_them_under_the_flag_or_if_it_has_nothing_else() {
    let files = [("src/a.js", "print(1)"), ("src/tool.mjs", "print(2)"), ("src/b.ts", "print(3)")];
    assert_eq!(built(&files, "src"), ["a.js"]);
    assert_eq!(built(&files, "src --dialect esnext"), ["a.js", "b.js", "tool.js"]);
    assert_eq!(built(&[files[2], ("src/c.es", "print(5L)")], "src --dialect esnext"), ["b.js", "c.js"]);
    assert_eq!(built(&files[1..], "src"), ["b.js", "tool.js"]);
}

#[test]
fn modules_types_and_declarations_are_no_entries() {
    let files = [
        ("src/a.ts", "import './z'; export const a = 1;"),
        ("src/host.d.ts", "declare const app: any;"),
        ("src/late.ts", "export {}"),
        ("src/main.ts", "import type { T } from './types'; import './a'; import('./late');"),
        ("src/other.ts", "require('./a')"),
        ("src/ring1.ts", "import './ring2'"),
        ("src/ring2.ts", "import './ring1'"),
        ("src/types.ts", "export type T = 1;"),
        ("src/z.ts", "import './a'"),
    ];
    assert_eq!(built(&files, "src"), ["main.js", "other.js", "ring1.js"]);
    assert_eq!(built(&files, "src/host.d.ts src/main.ts src/a.ts"), ["main.js"]);
}

#[test]
fn a_broken_program_keeps_its_old_output_and_stops_no_other() {
    let sandbox =
        Sandbox::with(&[("src/a.ts", "import './part';"), ("src/b.ts", "print(2)"), ("src/part.ts", "print(1)")]);
    sandbox.es4c("build src --out-dir out").says("Built 2 programs");
    sandbox.write("src/a.ts", "import './part';\nlet = = 1;");
    sandbox.es4c("build src --out-dir out").exits(1).says("src/a.ts:2:").says("Built 1 of 2 programs");
    assert_eq!(sandbox.printed_by("out/a.js"), "1\n");
}

#[test]
fn the_output_is_the_same_on_any_number_of_threads() {
    let sandbox = Sandbox::with(&[("src/shared.ts", "export class A { get x() { return [...new Set([1])]; } }")]);
    (0..6).for_each(|n| {
        sandbox.write(&format!("src/m{n}.ts"), format!("import {{ A }} from './shared'; print(new A().x, {n});"))
    });
    sandbox.es4c("build src --out-dir one -j 1").says("Built 6 programs");
    sandbox.es4c("build src --out-dir many -j 4").succeeds();
    for name in sandbox.list("one") {
        assert_eq!(sandbox.read(&format!("one/{name}")), sandbox.read(&format!("many/{name}")));
    }
}

#[test]
fn an_output_never_replaces_a_module() {
    let sandbox = Sandbox::with(&[("a.ts", "import './b.js'"), ("b.js", "print(1)")]);
    sandbox.es4c("build a.ts --out-file b.js").exits(2).says("output-collision");
    assert_eq!(sandbox.read("b.js"), "print(1)");
}
