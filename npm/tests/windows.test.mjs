// The command on Windows' own Node, under Wine. $WINDOWS_NODE is the path of its node.exe.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import test from "node:test";
import { COMMAND, ENV, HOME, ROOT, es4c, filesIn, folderWith, read, until, write } from "./installed.mjs";

const NODE = process.env.WINDOWS_NODE;
const options = { skip: !NODE && "$WINDOWS_NODE is not set" };
const r = String.raw;

const onWindows = (file) => `Z:${file.replaceAll("/", "\\")}`;

/** Its output goes to a file, since Wine's services would keep a pipe open. */
function start(cwd, args) {
  const log = path.join(fs.mkdtempSync(path.join(HOME, "log-")), "log");
  const output = fs.openSync(log, "w");
  const env = { ...ENV, WINEDEBUG: "-all", NODE_SKIP_PLATFORM_CHECK: "1" };
  const child = spawn("wine", [NODE, onWindows(COMMAND), ...args], { cwd, env, stdio: ["ignore", output, output] });
  fs.closeSync(output);
  return { child, output: () => read(log) };
}

async function run(cwd, args, expectedStatus = 0) {
  const { child, output } = start(cwd, args);
  assert.equal((await once(child, "exit"))[0], expectedStatus, output());
  return output();
}

test("the example and a TypeScript project give the bytes that they do on Linux", options, async () => {
  for (const name of ["example", "typescript"]) {
    const [here, there] = [0, 1].map(() => folderWith(filesIn(path.join(ROOT, "fixtures", name))));
    assert.equal(es4c(here, ["build"]).status, 0);
    await run(there, ["build"]);
    assert.deepEqual(filesIn(there), filesIn(here));
  }
});

test("a file is one file, whatever its case, slashes and drive", options, async () => {
  const folder = folderWith({
    "es4c.toml": r`inputs = ['src\main.es']` + "\n" + r`out-file = 'out\from config\main.js'`,
    "Src/Main.es": r`include "lib\\UTIL.es"; print(x)`,
    "Src/Lib/Util.es": "var x = 4;",
  });
  const sourcesOf = (name) => JSON.parse(read(folder, name)).sources.filter((source) => source.endsWith(".es"));
  await run(folder, [
    "build",
    r`${onWindows(folder).toUpperCase()}\src\*.es`,
    "--out-dir",
    "\\\\?\\" + r`${onWindows(folder)}\out`,
  ]);
  assert.deepEqual(sourcesOf("out/Main.js.map"), ["../Src/Main.es", "../Src/Lib/Util.es"]);
  await run(path.join(folder, "Src/Lib"), ["build"]);
  assert.deepEqual(sourcesOf("out/from config/main.js.map"), ["../../Src/Main.es", "../../Src/Lib/Util.es"]);
  const line =
    read(folder, "out/Main.js")
      .split("\n")
      .findIndex((text) => text.includes("x = 4")) + 1;
  assert.match(await run(folder, ["trace", r`${onWindows(folder)}\OUT\main.js:${line}`]), /^Src\/Lib\/Util\.es:1:/);
  assert.match(await run(folder, ["build", r`src\main.es`, "-o", r`SRC\MAIN.ES`], 2), /would replace the input/);
  await run(folder, ["build", r`src\main.es`, "-o", "NUL"]);
  assert.deepEqual(fs.readdirSync(folder).sort(), ["Src", "es4c.toml", "out"]);
});

test("--watch and cscript work", options, async (t) => {
  const folder = folderWith({ "src/deep/a.es": "print(111)" });
  const watch = start(folder, ["build", "SRC", "--out-dir", "out", "--watch"]);
  t.after(() => watch.child.kill("SIGKILL"));
  await until("it has built", () => watch.output().includes("Built 1"));
  write(folder, { "src/deep/a.es": "print(222)" });
  await until("it has built again", () => read(folder, "out/deep/a.js").includes("222"));
  assert.equal(await run(folder, ["run", r`src\deep\a.es`, "--engine", "cscript"]), "222\n");
});
