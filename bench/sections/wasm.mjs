// The npm package beside the native command, on one thread, with its size and start-up time.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT, sizeOf, writeFiles } from "../lib/files.mjs";
import { bestOf, timeProcess } from "../lib/measure.mjs";
import { megabytes, milliseconds } from "../lib/report.mjs";
import { classes, libraries } from "../lib/workloads.mjs";
import { programs } from "./esnext.mjs";

const OUT = path.join(ROOT, "target/npm");

/** @type {import("../lib/report.mjs").Section} */
export function wasm({ es4c, folder, quick }) {
  execFileSync(process.execPath, [path.join(ROOT, "npm/scripts/package.mjs")], { stdio: ["ignore", "ignore", 2] });
  const commands = { native: [es4c], wasm: [process.execPath, path.join(OUT, "package/es4c.mjs")] };

  /**
   * @param {string} name
   * @param {import("../lib/files.mjs").Files} files
   * @param {string} dialect
   */
  function timeBuilds(name, files, dialect) {
    const input = writeFiles(path.join(folder, name), files);
    const afresh = (/** @type {string[]} */ command) => () => {
      fs.rmSync(`${input}-out`, { recursive: true, force: true });
      return timeProcess([...command, "build", input, "--dialect", dialect, "--out-dir", `${input}-out`, "-j", "1"])
        .busy;
    };
    return {
      size: sizeOf(input),
      ...bestOf(quick ? 1 : 5, { native: afresh(commands.native), wasm: afresh(commands.wasm) }),
    };
  }

  const start = timeBuilds("start", { "one.es": "var n:int = 1;" }, "es4");
  const builds = {
    "plain ES3": timeBuilds("plain", libraries(quick ? 4 : 60), "es4"),
    "typed classes": timeBuilds("typed", classes(quick ? 4 : 90, 150), "es4"),
    "modern JavaScript": timeBuilds("modern", programs(quick ? 2 : 40, 50), "esnext"),
    // V8 compiles each function when it is first called, which here is most of the time.
    "a little modern JavaScript": timeBuilds("little", programs(2, 50), "esnext"),
  };
  const speeds = Object.entries(builds).map(([name, { size, native, wasm }]) => ({
    measure: `time to build ${name}, against native, start-up aside`,
    value: (wasm - start.wasm) / (native - start.native),
    atMost: 3,
    detail: `${megabytes(size)} in ${milliseconds(wasm - start.wasm)}; native ${milliseconds(native - start.native)}`,
  }));

  const node = bestOf(quick ? 1 : 5, { alone: () => timeProcess([process.execPath, "-e", "0"]).busy }).alone;
  const module = fs.readFileSync(path.join(OUT, "es4c.wasm"));
  const tarball = fs.statSync(path.join(OUT, "es4c.tgz")).size;
  const rows = [
    ...speeds,
    {
      measure: "start-up: a build of one line",
      value: start.wasm * 1e3,
      unit: "ms",
      detail: `Node alone ${milliseconds(node)}; native ${milliseconds(start.native)}`,
    },
    {
      measure: "size of the module",
      value: module.length / 1e3,
      unit: "kB",
      detail: `gzipped ${megabytes(gzipSync(module).length)}; the tarball ${megabytes(tarball)}`,
    },
  ];
  return { rows };
}
