// Measures es4c beside its peers, prints a Markdown table and draws a chart. `--help` says how.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { drawCharts } from "./lib/chart.mjs";
import { ROOT } from "./lib/files.mjs";
import { tabulate } from "./lib/report.mjs";
import { compiler } from "./sections/compiler.mjs";
import { esnext } from "./sections/esnext.mjs";
import { evaluator } from "./sections/evaluator.mjs";
import { memory } from "./sections/memory.mjs";
import { output } from "./sections/output.mjs";
import { runtime } from "./sections/runtime.mjs";
import { scaling } from "./sections/scaling.mjs";
import { size } from "./sections/size.mjs";
import { wasm } from "./sections/wasm.mjs";
import { watch } from "./sections/watch.mjs";

/** @type {Record<string, import("./lib/report.mjs").Section>} */
const SECTIONS = { compiler, esnext, scaling, memory, output, size, runtime, evaluator, watch, wasm };

const USAGE = `Usage: node bench/run.mjs [SECTION...] [--quick] [--es4c PATH] [--chart FILE]

Sections: ${Object.keys(SECTIONS).join(", ")} (default: all)
  --quick       small inputs and one round: shows that all works, but its figures are rough
  --es4c PATH   the binary to measure (default: one from \`cargo build --release\`)
  --chart FILE  where the SVG goes (default: out/benchmark.svg)`;

function readArguments() {
  try {
    const parsed = parseArgs({
      allowPositionals: true,
      options: {
        quick: { type: "boolean", default: false },
        es4c: { type: "string" },
        chart: { type: "string", default: path.join(ROOT, "out/benchmark.svg") },
        help: { type: "boolean" },
      },
    });
    const unknown = parsed.positionals.find((name) => !Object.hasOwn(SECTIONS, name));
    if (unknown) throw new Error(`There is no section "${unknown}".`);
    return parsed;
  } catch (error) {
    console.error(`${error}\n\n${USAGE}`);
    process.exit(2);
  }
}

function buildRelease() {
  execFileSync("cargo", ["build", "--release", "--package", "es4c"], { cwd: ROOT, stdio: ["ignore", 2, 2] });
  return path.join(ROOT, "target/release/es4c");
}

const { values: options, positionals: chosen } = readArguments();
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}
const es4c = options.es4c ? path.resolve(options.es4c) : buildRelease();
const charts = [];
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of chosen.length > 0 ? chosen : Object.keys(SECTIONS)) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "es4c-bench-"));
  try {
    const { rows, chart } = await SECTIONS[name]({ es4c, folder, quick: options.quick });
    console.log(`\n### ${name}\n\n${tabulate(rows)}`);
    if (chart) charts.push(chart);
  } catch (error) {
    console.error(`\n${name} could not be measured: ${error}`);
    process.exitCode = 1;
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
if (charts.length > 0) {
  fs.mkdirSync(path.dirname(options.chart), { recursive: true });
  fs.writeFileSync(options.chart, drawCharts(charts));
  console.error(`\nThe chart is in ${options.chart}`);
}
