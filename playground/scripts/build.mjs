// Builds the playground in target/playground: node playground/scripts/build.mjs [--wasm FILE]
// With --wasm it takes that build of the compiler, and does not make one.

import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import * as esbuild from "esbuild";
import { crateLicences } from "../../npm/scripts/licences.mjs";
import { buildWasm } from "../../npm/scripts/wasm.mjs";
import { readExamples } from "./examples.mjs";
import { packageLicences } from "./licences.mjs";
import { BUILT_FOLDER } from "./server.mjs";

const HOME = fileURLToPath(new URL("..", import.meta.url));

/** @type {Map<string, string | Uint8Array>} Nothing is written until all of it has been made. */
const files = new Map();
/** @type {string[]} */
const bundledInputs = [];

/** @param {string} name */
const read = (name) => fs.readFileSync(path.join(HOME, name), "utf8");

/**
 * Adds a file under a name that changes with its content, and gives that name.
 * @param {string} name
 * @param {Uint8Array} content
 */
function addHashed(name, content) {
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 10);
  const hashed = name.replace(".", `-${hash}.`);
  files.set(hashed, content);
  return hashed;
}

/**
 * @param {string} entry
 * @param {Record<string, unknown>} constants Those of src/built.d.ts.
 */
async function bundle(entry, constants = {}) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: HOME,
    entryPoints: [entry],
    alias: { es4c: "../npm/package/index.mjs" },
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    // The API uses `import.meta.url` only to find the WebAssembly, which the page gives it.
    logOverride: { "empty-import-meta": "silent" },
  });
  bundledInputs.push(...Object.keys(metafile.inputs).map((input) => path.resolve(HOME, input)));
  return outputFiles[0].contents;
}

const { values: flags } = parseArgs({ options: { wasm: { type: "string" } } });
const WASM_FILE = addHashed("es4c.wasm", fs.readFileSync(flags.wasm ?? (await buildWasm())));
const WORKER_FILE = addHashed("worker.js", await bundle("src/workers/worker.ts"));
const script = addHashed("page.js", await bundle("src/main.ts", { WASM_FILE, WORKER_FILE, EXAMPLES: readExamples() }));
const style = addHashed("page.css", await bundle("src/page.css"));

files.set("index.html", read("static/index.html").replace("{{script}}", script).replace("{{style}}", style));
files.set("icon.svg", read("static/icon.svg"));
const licences = [`es4c\n\n${read("../LICENSE").trim()}`, ...packageLicences(bundledInputs), crateLicences()];
// The byte-order mark makes it UTF-8 on a server that names no encoding.
files.set("licences.txt", `\ufeff${licences.join(`\n\n${"=".repeat(80)}\n\n`)}`);

fs.rmSync(BUILT_FOLDER, { recursive: true, force: true });
fs.mkdirSync(BUILT_FOLDER, { recursive: true });
for (const [name, content] of files) fs.writeFileSync(path.join(BUILT_FOLDER, name), content);
console.log(`Built ${path.relative(".", BUILT_FOLDER)}. To try it, run \`npm run playground:serve\`.`);
