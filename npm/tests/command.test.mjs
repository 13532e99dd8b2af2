import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import { RUNAWAYS, chains, inEachDialect, nested } from "./deep-programs.mjs";
import { PACKAGE, ROOT, es4c, filesIn, folderWith, native, npx, read, start, until, write } from "./installed.mjs";

const fixture = (name) => filesIn(path.join(ROOT, "fixtures", name));

/** Runs the commands with the package and natively, each in its own copy of the files. */
function agree(files, commands, { run = es4c, ...options } = {}) {
  const [ours, theirs] = [folderWith(files), folderWith(files)];
  const results = commands.map((command) => {
    const result = run(ours, command.split(" "), options);
    assert.deepEqual(result, native(theirs, command.split(" "), options), command);
    return result;
  });
  assert.deepEqual(filesIn(ours), filesIn(theirs));
  return results;
}

test("the package has no dependency and no install script", () => {
  const manifest = JSON.parse(read(PACKAGE, "package.json"));
  assert.deepEqual([manifest.scripts, manifest.dependencies], [undefined, undefined]);
  assert.equal(es4c(PACKAGE, ["--version"]).stdout, `es4c ${manifest.version}\n`);
});

test("npx builds and runs the example", () => {
  const [built, ran] = agree(fixture("example"), ["build", "run"], { run: npx });
  assert.deepEqual([built.status, built.stderr, ran.status, ran.stderr], [0, "Built 1 program\n", 0, ""]);
  assert.match(ran.stdout, /Sales by region/);
});

test("npx builds and runs a TypeScript file", () => {
  const files = {
    "main.ts": 'import { twice } from "./twice";\nprint([1, 2].map(twice).join());',
    "twice.ts": "export const twice = (n: number) => n * 2;",
  };
  const [built, ran] = agree(files, ["build main.ts -o out/main.js", "run main.ts"], { run: npx });
  assert.deepEqual([built.status, ran.stdout], [0, "2,4\n"]);
});

test("every fixture gives the native bytes and messages", () => {
  const [cases] = agree(fixture("cases"), [
    "build . --out-dir out",
    "build . --out-dir small --minify --runtime shared",
  ]);
  assert.match(cases.stderr, /Built \d{3}/);
  const [modern] = agree(fixture("modern"), ["build . --dialect esnext --out-dir out --depfile out.d"]);
  assert.match(modern.stderr, /Built \d{2}/);
  assert.equal(agree(fixture("typescript"), ["build"])[0].status, 0);
});

test("the other commands and their failures are the native ones", () => {
  const files = { "bad.es": "var ü:Strng;", "throws.es": "function f(n:int) {}\nf(this.x || 1.5);", file: "" };
  const commands = {
    "check bad.es": 1,
    "check bad.es --message-format json": 1,
    "run throws.es": 1,
    "build throws.es -o out/throws.js -j 4": 0,
    "verify throws.es": 0,
    "trace out/throws.js:99999": 1,
    "build missing.es": 2,
    "build throws.es -o file/out.js": 2,
    "build throws.es -o throws.es": 2,
    "build --no-such-flag": 2,
    "init new --dialect esnext": 0,
    "init new": 2,
    "explain unknown-type": 0,
    "completions bash": 0,
    "--help": 0,
  };
  assert.deepEqual(
    agree(files, Object.keys(commands)).map(({ status }) => status),
    Object.values(commands),
  );
});

test("standard input is read", () => {
  assert.equal(agree({}, ["run -"], { input: `${" ".repeat(300_000)}print("é", 6L * 7)` })[0].stdout, "é 42\n");
  const [, traced] = agree({ "a.js": "\nf();" }, ["build a.js -o out/b.js", "trace"], {
    input: "C:\\jobs\\out\\b.js(1, 1) Error",
  });
  assert.match(traced.stdout, /^a\.js:2:1/);
});

test("another engine can run the output", () => {
  const files = {
    "a.es": "print('é', scriptArgs[0]);\nthrow new Error('no');",
    "b.es": "print(1)",
    "slow.js": "for (;;);",
  };
  const commands = [
    "run a.es --engine node --args x",
    "verify b.es --engine node",
    "verify b.es --engine node --against slow.js --timeout 1",
  ];
  const [ran, verified, slow] = agree(files, commands);
  assert.deepEqual([ran.stdout, ran.status, verified.status, slow.status], ["é x\n", 1, 0, 1]);
  assert.match(agree(files, ["run b.es --engine mujs"], { env: { PATH: "" } })[0].stderr, /mujs was not found/);
});

test("what the package lacks says so", () => {
  const { status, stderr } = es4c(folderWith(), ["repl"]);
  assert.equal(status, 2);
  assert.match(stderr, /the npm package has no REPL/);
});

test("an output keeps its permissions and its link", () => {
  const folder = folderWith({ "a.js": "f();", "real.js": "old" });
  fs.chmodSync(path.join(folder, "real.js"), 0o755);
  fs.symlinkSync("real.js", path.join(folder, "link.js"));
  assert.equal(es4c(folder, ["build", "a.js", "-o", "link.js", "--source-map", "none"]).status, 0);
  assert.deepEqual(
    [read(folder, "real.js"), fs.statSync(path.join(folder, "real.js")).mode & 0o777],
    ["f();\n", 0o755],
  );
});

test("the clock, the time zone and random numbers are the machine's", () => {
  const files = { "zone.es": "print(new Date(2021, 0, 15).getTimezoneOffset(), new Date(1626350400000))" };
  for (const TZ of ["America/New_York", "EST5EDT,M3.2.0,M11.1.0"]) {
    assert.match(agree(files, ["run zone.es"], { env: { TZ } })[0].stdout, /^300 Thu Jul 15 2021 08:00:00 GMT-0400/);
  }
  const before = Date.now();
  const sample = () =>
    es4c(folderWith(), ["run", "-"], { input: "print(+new Date, Math.random())" }).stdout.split(" ").map(Number);
  const [[time, first], [, second]] = [sample(), sample()];
  assert.ok(before <= time && time <= Date.now() && first !== second);
});

test("deep input and runaway recursion have the native limits", () => {
  const build = (bodies) => {
    const files = inEachDialect(bodies);
    return es4c(folderWith(files), ["build", ...Object.keys(files), "--out-dir", "out"]).stderr;
  };
  assert.match(build([...nested(990), ...chains(99_000)]), /Built 18 programs/);
  assert.match(build(nested(200_000)), /1,000[^]*Built 0 of 9 programs, 9 errors/);
  assert.match(build(chains(110_000)), /100,000[^]*Built 0 of 9 programs, 9 errors/);
  const counting = "var n = 0; function f() { n++; f(); } try { f(); } catch (e) { print(n); } f();";
  for (const text of [...RUNAWAYS, counting])
    assert.match(agree({ "a.es": text }, ["run a.es"])[0].stdout, /^(RangeError|\d{4,5})\n$/);
});

test("--watch follows changes, new folders and es4c.toml", async (t) => {
  const config = 'inputs = ["src"]\nout-dir = "out"\n';
  const folder = folderWith({
    "es4c.toml": config,
    "src/main.es": "import p; print(x)",
    "src/p.es": "package p { var x = 111 }",
  });
  const watch = start(t, folder, ["build", "--watch"]);
  const holds = (name, text) =>
    until(`${name} holds ${text}`, () => fs.existsSync(path.join(folder, name)) && read(folder, name).includes(text));
  await holds("out/main.js", "111");
  write(folder, { "src/p.es": "package p { var x = 222 }" });
  await holds("out/main.js", "222");
  write(folder, { "src/p.es": "package p { var x:Nope }" });
  await until("the error is shown", () => watch.stderr.includes("unknown-type"));
  fs.rmSync(path.join(folder, "src"), { recursive: true });
  write(folder, { "src/new/other.es": "print(333)" });
  await holds("out/new/other.js", "333");
  write(folder, { "src/new/other.es": "print(444)" });
  await holds("out/new/other.js", "444");
  write(folder, { "es4c.toml": config.replace('"out"', '"dist"') });
  await holds("dist/new/other.js", "444");
});

test("Ctrl-C removes temporary files, and stops a program or a read", async (t) => {
  // Two outputs that collide stay staged for as long as the watch lasts.
  const folder = folderWith({ "src/a.es": "1", "src/a.js": "2", "loop.es": "print('started'); for (;;);" });
  const hidden = () => fs.readdirSync(folder).filter((name) => name.startsWith(".es4c-"));
  const all = [["build", "src", "--out-dir", "out", "--watch"], ["run", "loop.es"], ["trace"]].map((args) =>
    start(t, folder, args),
  );
  all[2].child.stdin.write("first line\n");
  await until("all have started", () => all[0].stderr.includes("Built") && all[1].stdout && all[2].stdout);
  assert.notDeepEqual(hidden(), []);
  for (const { child, ended } of all) assert.equal(child.kill("SIGINT") && (await ended), 130);
  assert.deepEqual(hidden(), []);
});

test("a closed pipe ends a program", async (t) => {
  const running = start(t, folderWith({ "a.es": "for (;;) print('more')" }), ["run", "a.es"]);
  await until("it prints", () => running.stdout);
  running.child.stdout.destroy();
  assert.equal(await running.ended, 2);
  assert.match(running.stderr, /cannot write standard output/);
});
