import assert from "node:assert/strict";
import path from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { TraceMap, originalPositionFor, sourceContentFor } from "@jridgewell/trace-mapping";
import { parse } from "acorn";
import { rollup } from "rollup";
import * as vite from "vite";
import { es4c as command, folderWith, importInstalled, write } from "./installed.mjs";

const { default: es4c } = await importInstalled("es4c/rollup");

const FILES = {
  "main.js": `import { Cart, calls, make } from "./cart.es";
import { geo } from "./lib/geo.es";
const cart = make(Cart);
[1, 2].forEach((price) => cart.add(price));
export const summary = \`\${cart.get$total()} \${calls} \${geo.area(3)} from JavaScript\`;`,
  "cart.es": `import money;
var calls:int = 0;
function double(n) { return n + n; } function make(kind:Object) { return new kind; }
class Cart {
    private var cents:long;
    function add(price:int) { calls++; cents += double(price); }
    function get total():String { return format(cents) + " from ES4"; }
}`,
  "vendor/money.es": 'package money {\n  function format(cents:long):String { return cents + " cents"; }\n}',
  "lib/geo.es": "package geo { function area(side:Number):Number { return side * side; } }",
};
const SUMMARY = "6 cents from ES4 2 9 from JavaScript";

async function withRollup(root, plugin, format) {
  const bundle = await rollup({ input: path.join(root, "main.js"), plugins: [plugin], onwarn: assert.fail });
  return (await bundle.generate({ format, name: "Shop", sourcemap: true, dir: path.join(root, "out") })).output[0];
}

async function withVite(root, plugin, format) {
  const build = {
    lib: { entry: "main.js", name: "Shop", formats: [format] },
    sourcemap: true,
    write: false,
    outDir: "out",
  };
  const [{ output }] = await vite.build({ root, configFile: false, logLevel: "warn", plugins: [plugin], build });
  return output[0];
}

function checkMap({ code, map }) {
  const tracer = new TraceMap(JSON.stringify(map));
  for (const [text, file, line] of [
    [" from ES4", "cart.es", 7],
    [" cents", "vendor/money.es", 2],
    [" from JavaScript", "main.js", 5],
  ]) {
    const before = code.slice(0, code.search(new RegExp(`${text}["'\`]`))).split("\n");
    const origin = originalPositionFor(tracer, { line: before.length, column: before.at(-1).length });
    assert.deepEqual([origin.source, origin.line], [`../${file}`, line]);
    assert.equal(sourceContentFor(tracer, origin.source), FILES[file]);
  }
}

for (const [bundler, build] of Object.entries({ Rollup: withRollup, Vite: withVite })) {
  const pluginFor = (root, options) => es4c({ packageDirs: [path.join(root, "vendor")], ...options });

  test(`${bundler} imports ES4 into a module, with a map`, async () => {
    const root = folderWith(FILES);
    const chunk = await build(root, pluginFor(root), "es");
    write(root, { "out/main.mjs": chunk.code });
    assert.equal((await import(pathToFileURL(path.join(root, "out/main.mjs")))).summary, SUMMARY);
    checkMap(chunk);
  });

  test(`${bundler} can make the whole bundle ES3, with a map`, async () => {
    const root = folderWith(FILES);
    const chunk = await build(root, pluginFor(root, { es3: true }), "iife");
    parse(chunk.code, { ecmaVersion: 3, allowReserved: "never" });
    // The evaluator has ES3's library and no more.
    const { stdout, stderr } = command(root, ["run", "-", "--dialect", "es3"], {
      input: `${chunk.code}\nprint(Shop.summary);`,
    });
    assert.equal(stdout, `${SUMMARY}\n`, stderr);
    checkMap(chunk);
  });

  test(`${bundler} fails on an error, and says where it is`, async () => {
    const root = folderWith({ ...FILES, "vendor/money.es": "package money {\n  function format(cents:lung) {}\n}" });
    await assert.rejects(build(root, pluginFor(root), "es"), /money\.es:2:25: error\[unknown-type\]/);
  });
}

test("Rollup gets the warnings, and the files to watch", async () => {
  const root = folderWith({ "main.es": 'include "part.es";\nprint(totl);', "part.es": "var total = 1;" });
  const warnings = [];
  const bundle = await rollup({
    input: path.join(root, "main.es"),
    plugins: [es4c()],
    onwarn: (it) => warnings.push(it),
  });
  assert.deepEqual(
    warnings.map(({ pluginCode, loc }) => [pluginCode, loc]),
    [["misspelt-name", { file: path.join(root, "main.es"), line: 2, column: 6 }]],
  );
  assert.ok(bundle.watchFiles.includes(path.join(root, "part.es")));
});

test("Vite's server compiles on request, and leaves ?raw alone", async (t) => {
  const root = folderWith(FILES);
  const plugins = [es4c({ packageDirs: [path.join(root, "vendor")] })];
  const server = await vite.createServer({
    root,
    configFile: false,
    plugins,
    server: { middlewareMode: true, ws: false, watch: null },
  });
  t.after(() => server.close());
  assert.equal((await server.ssrLoadModule("/main.js")).summary, SUMMARY);
  assert.match((await server.transformRequest("/cart.es?import")).code, /export \{ Cart, calls, make \}/);
  assert.equal((await server.ssrLoadModule("/cart.es?raw")).default, FILES["cart.es"]);
});

test("a program that cannot be a module says why", async () => {
  const root = folderWith({ "main.js": 'import "./old.es";', "old.es": "with (Math) print(PI);" });
  for (const build of [withRollup, withVite])
    await assert.rejects(build(root, es4c(), "es"), /cannot be a module|'with' statements are not allowed/);
});
