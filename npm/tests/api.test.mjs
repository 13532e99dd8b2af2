import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import { TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { RUNAWAYS, chains, inEachDialect, nested } from "./deep-programs.mjs";
import { ENV, PACKAGE, ROOT, folderWith, importInstalled, native, read } from "./installed.mjs";

const WASM = path.join(PACKAGE, "es4c.wasm");
const { load } = await importInstalled("es4c");
const browserEntry = await import(pathToFileURL(path.join(PACKAGE, "index.mjs")));
const compilers = {
  "Node's entry": await load(),
  "the browser's entry": await browserEntry.load(fs.readFileSync(WASM)),
};

function printedBy(code) {
  const lines = [];
  vm.runInNewContext(code, { console: { log: (line) => lines.push(line) } });
  return lines;
}

for (const [entry, es4c] of Object.entries(compilers)) {
  test(`${entry} compiles from memory as the command does`, () => {
    const files = { "util.es": "package util { function twice(n:int):int { return n * 2 } }" };
    const text = "import util;\nprint(twice(N) + NAME);";
    const options = {
      files,
      define: { N: 21, NAME: "7" },
      checks: false,
      minify: true,
      host: "jscript",
      sourceMap: true,
    };
    const { ok, code, map, messages } = es4c.compile("main.es", text, options);
    assert.deepEqual([ok, messages, printedBy(code)], [true, [], ["427"]]);
    const flags = ["-D", "N=21", "-D", 'NAME="7"', "--checks", "off", "--minify", "--host", "jscript"];
    assert.equal(code, native(folderWith({ ...files, "main.es": text }), ["build", "main.es", ...flags]).stdout);
    const before = code.slice(0, code.lastIndexOf("21")).split("\n");
    const { source, line } = originalPositionFor(new TraceMap(map), {
      line: before.length,
      column: before.at(-1).length,
    });
    assert.deepEqual([source, line], ["main.es", 2]);
  });

  test(`${entry} takes TypeScript, and maps its errors`, () => {
    const files = { "lib/fail.ts": "export function fail(text: string) {\n  throw new TypeError(text);\n}" };
    const { outcome, lines } = es4c.evaluate(
      "main",
      'import { fail } from "./lib/fail";\nprint(`${1 + 1}`);\nfail("no");',
      { files, dialect: "esnext" },
    );
    assert.deepEqual(
      [lines, outcome.kind, outcome.class, outcome.text],
      [["2"], "uncaught", "TypeError", "TypeError: no"],
    );
    assert.deepEqual(
      outcome.stack.map(({ file, line }) => `${file}:${line}`),
      ["lib/fail.ts:2", "main:3"],
    );
    assert.match(es4c.compile("a.ts", "export const x = 1", { globalName: "Lib" }).code, /var Lib/);
  });

  test(`${entry} gives messages with their positions`, () => {
    const text = "const a = 1;\nvar s = '😀'; const a = 2;";
    const {
      ok,
      messages: [message],
      report,
    } = es4c.compile("a.es", text);
    assert.deepEqual(
      [ok, message.code, message.line, message.column, message.endColumn],
      [false, "duplicate-definition", 2, 21, 22],
    );
    assert.deepEqual(
      message.labels.map(({ line, column }) => [line, column]),
      [[1, 7]],
    );
    assert.equal(report, native(folderWith({ "a.es": text }), ["build", "a.es"]).stderr);
    assert.deepEqual(es4c.evaluate("a.es", text).outcome, { kind: "not-compiled" });
    const warned = "var total; print(totl)";
    assert.deepEqual(
      [es4c.compile("a.es", warned).ok, es4c.compile("a.es", warned, { denyWarnings: true }).ok],
      [true, false],
    );
    assert.match(es4c.explain(message.code), /^error\[duplicate-definition\]/);
    assert.equal(es4c.explain("no-such-code"), undefined);
  });

  test(`${entry} refuses bad options, and goes on`, () => {
    const bad = [
      { dialect: "es5" },
      { minfy: true },
      { checks: "off" },
      { define: { "a b": 1 } },
      { define: { A: NaN } },
      { files: { a: 1 } },
      null,
    ];
    for (const options of bad) assert.throws(() => es4c.compile("a.es", "1", options), TypeError);
    assert.throws(() => es4c.compile("a.es", "'\ud800'"), /surrogate/);
    assert.throws(() => es4c.evaluate("a.es", "1", { timeLimit: -1 }), TypeError);
    assert.equal(es4c.compile("a.js", "f( )").code, "f();\n");
  });

  test(`${entry} streams what is printed, and can stop a program`, () => {
    const [seen, enough] = [[], new Error("enough")];
    const onPrint = (line) => {
      if (seen.push(es4c.evaluate("inner.es", `print(${line} * 2)`).lines[0]) === 3) throw enough;
    };
    assert.throws(() => es4c.evaluate("a.es", "for (var i = 1; ; i++) print(i)", { onPrint }), enough);
    assert.deepEqual(seen, ["2", "4", "6"]);
    for (const limit of [{ timeLimit: 50 }, { stepLimit: 1000 }]) {
      assert.deepEqual(es4c.evaluate("a.es", "print(1); for (;;);", limit).outcome, { kind: "limit-reached" });
    }
    assert.equal(
      es4c.evaluate("a.es", "var s = Array(1e6).join('x'); for (;;) print(s)").outcome.kind,
      "limit-reached",
    );
    assert.equal(es4c.evaluate("a.es", "WScript.Echo(1)").outcome.name, "WScript");
  });

  test(`${entry} has the clock, the time zone and random numbers`, () => {
    const before = Date.now();
    const sample = () =>
      es4c
        .evaluate("a.es", "print(+new Date, new Date().getTimezoneOffset(), Math.random())")
        .lines[0].split(" ")
        .map(Number);
    const [[time, offset, first], [, , second]] = [sample(), sample()];
    assert.ok(before <= time && time <= Date.now() && first !== second && offset === new Date().getTimezoneOffset());
  });

  test(`${entry} gives the usual errors for runaway recursion and deep input`, () => {
    for (const text of RUNAWAYS) assert.deepEqual(es4c.evaluate("a.es", text).lines, ["RangeError"], text);
    for (const [name, text] of Object.entries(inEachDialect([...nested(200_000), ...chains(110_000)]))) {
      const { messages } = es4c.compile(name, text);
      assert.deepEqual(
        messages.map(({ code, column }) => [code, column > 1 || name.endsWith(".ts")]),
        [["limit-exceeded", true]],
        name,
      );
    }
  });
}

test("Node's entry has the native limits", () => {
  const es4c = compilers["Node's entry"];
  for (const [name, text] of Object.entries(inEachDialect([...nested(990), ...chains(20_000)])))
    assert.ok(es4c.compile(name, text).ok, name);
  assert.deepEqual(es4c.evaluate("a.es", "function f(n) { return n ? f(n - 1) + 1 : 0 } print(f(9000))").lines, [
    "9000",
  ]);
});

test("load takes a path, a URL, bytes, a response or a module", async () => {
  const bytes = fs.readFileSync(WASM);
  const { version } = JSON.parse(read(PACKAGE, "package.json"));
  for (const source of [WASM, pathToFileURL(WASM), bytes, new Response(bytes), new WebAssembly.Module(bytes)]) {
    assert.equal((await load(source)).version, version);
  }
  await assert.rejects(load({}), TypeError);
  await assert.rejects(load(new Response("", { status: 404 })), /404/);
});

test("a script that uses the API ends by itself, and warns of nothing", () => {
  const script = 'import { load } from "es4c"; console.log((await load()).evaluate("a.es", "print(1)").lines[0])';
  const output = execFileSync("sh", ["-c", '"$0" --input-type=module -e "$1" 2>&1', process.execPath, script], {
    cwd: folderWith(),
    env: ENV,
  });
  assert.equal(String(output), "1\n");
});

test("tsc accepts right uses of the types, and refuses wrong ones", () => {
  const modules = path.join(ROOT, "node_modules");
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2022",
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
  };
  const folder = folderWith({
    "uses.mts": read(ROOT, "npm/tests/types/uses.mts"),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  fs.mkdirSync(path.join(folder, "node_modules"));
  for (const name of ["rollup", "vite", "@types"])
    fs.symlinkSync(path.join(modules, name), path.join(folder, "node_modules", name));
  execFileSync(process.execPath, [path.join(modules, "typescript/bin/tsc")], { cwd: folder, stdio: "inherit" });
});
