// The package as a user has it: installed from the tarball, where there is Node and nothing else.

import assert from "node:assert/strict";
import { execFileSync, execSync, spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const TARBALL = path.join(ROOT, "target/npm/es4c.tgz");
assert.ok(fs.existsSync(TARBALL), "run `npm run package` first");

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "es4c-npm-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

const hasRust = (folder) => ["cargo", "rustc", "es4c"].some((name) => fs.existsSync(path.join(folder, name)));
const PATH = process.env.PATH.split(path.delimiter)
  .filter((folder) => !hasRust(folder))
  .join(path.delimiter);
const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_TEST)/i.test(name));
export const ENV = { ...Object.fromEntries(inherited), PATH };

export const HOME = path.join(scratch, "my project");
write(HOME, { "package.json": "{}" });
execSync(`npm install --offline --no-audit --no-fund --silent "${TARBALL}"`, { cwd: HOME, env: ENV });
export const PACKAGE = path.join(HOME, "node_modules/es4c");
export const COMMAND = path.join(PACKAGE, "es4c.mjs");

/** Imports a name as the user's own modules would. */
export function importInstalled(name) {
  const file = `import-${name.replace("/", "-")}.mjs`;
  write(HOME, { [file]: `export * as all from "${name}";` });
  return import(pathToFileURL(path.join(HOME, file))).then(({ all }) => all);
}

export function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/** A new folder, from which the package can be found. */
export const folderWith = (files = {}) => write(fs.mkdtempSync(path.join(HOME, "case-")), files);

export const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");

/** Each file's text by its path under `folder`. */
export function filesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  const files = names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, read(folder, name)]));
}

function finish(program, args, cwd, { env, ...options } = {}) {
  const done = spawnSync(program, args, {
    cwd,
    env: { ...ENV, ...env },
    encoding: "utf8",
    maxBuffer: Infinity,
    ...options,
  });
  assert.ifError(done.error);
  return { status: done.status, stdout: done.stdout, stderr: done.stderr.replace(/ in [\d.]+ ms/g, "") };
}

export const es4c = (cwd, args, options) => finish(process.execPath, [COMMAND, ...args], cwd, options);
export const npx = (cwd, args) => finish("npx", ["--offline", "es4c", ...args], cwd);

let nativePath = process.env.ES4C && path.resolve(process.env.ES4C);

/** Runs `$ES4C`, or else the command that cargo builds. */
export function native(cwd, args, options) {
  if (!nativePath) {
    const build = ["build", "--locked", "--workspace", "--bins", "--message-format=json"];
    const events = execFileSync("cargo", build, { cwd: ROOT, encoding: "utf8", maxBuffer: Infinity })
      .trim()
      .split("\n");
    nativePath = events
      .map((event) => JSON.parse(event))
      .find((it) => it.executable && it.target.name === "es4c").executable;
  }
  return finish(nativePath, args, cwd, options);
}

/** Starts the command, which is stopped when the test ends. */
export function start(test, cwd, args) {
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd, env: ENV });
  const running = { child, stdout: "", stderr: "", ended: new Promise((resolve) => child.on("close", resolve)) };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (chunk) => (running[stream] += chunk));
  test.after(() => child.kill("SIGKILL"));
  return running;
}

export async function until(what, condition) {
  for (const deadline = Date.now() + 60_000; !condition(); await setTimeout(10)) {
    assert.ok(Date.now() < deadline, `gave up waiting until ${what}`);
  }
}
