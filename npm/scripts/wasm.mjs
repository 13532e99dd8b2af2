/** Builds `target/npm/es4c.wasm`. */

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-wasip1";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const OUT = path.join(ROOT, "target", "npm");

/** @type {(program: string, ...args: string[]) => string} */
function output(program, ...args) {
  return execFileSync(program, args, {
    cwd: ROOT,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: Infinity,
  });
}

/** Returns the path of the module. Adds the target to the toolchain, if it lacks it. */
export function buildWasm() {
  if (!fs.existsSync(output("rustc", "--print", "target-libdir", "--target", TARGET).trim())) {
    output("rustup", "target", "add", TARGET);
  }
  const flags = ["--locked", "--package=es4c-wasm", "--profile=wasm", `--target=${TARGET}`];
  // Only cargo knows where it has been told to build.
  const events = output("cargo", "build", ...flags, "--message-format=json-render-diagnostics")
    .trim()
    .split("\n");
  const built = events.flatMap((event) => JSON.parse(event).filenames ?? []).findLast((name) => name.endsWith(".wasm"));
  const wasm = path.join(OUT, "es4c.wasm");
  fs.mkdirSync(OUT, { recursive: true });
  fs.copyFileSync(built, wasm);
  return wasm;
}
