// The speed of building modern JavaScript, beside swc and Babel. Neither peer goes below ES5, and
// neither puts a library in its outputs, so es4c does the most work.

import fs from "node:fs";
import path from "node:path";
import babel from "@babel/core";
import swc from "@swc/core";
import { ROOT, read, sizeOf, writeFiles } from "../lib/files.mjs";
import { bestOf, timeCall, timeProcess } from "../lib/measure.mjs";
import { megabytes, milliseconds } from "../lib/report.mjs";
import { transformFolder } from "./compiler.mjs";

/** @param {number} n Makes its names differ from those of the others in a file. */
const part = (n) => `
class Stock${n} {
  #counts = new Map();
  static #made = 0;
  constructor({ name = "stock", items = [] } = {}) {
    this.name = \`\${name} \${++Stock${n}.#made}\`;
    for (const [key, count = 1] of items) this.add(key, count);
  }
  get total${n}() { return [...this.#counts.values()].reduce((sum, count) => sum + count, 0); }
  add(key, count) { this.#counts.set(key, (this.#counts.get(key) ?? 0) + count); return this; }
  *[Symbol.iterator]() { for (const [key, count] of this.#counts) yield { key, count }; }
}
class Shop${n} extends Stock${n} {
  add(key, count) {
    if (!Number.isInteger(count)) throw new RangeError(\`\${key}: \${count} is no whole number\`);
    return super.add(key.trim().toLowerCase(), count);
  }
  async report(price, ...extras) {
    const lines = [];
    for (const { key, ...rest } of this) {
      const cost = (await price?.(key)) ?? 0;
      lines.push({ ...rest, key: key.padEnd(8), cost: cost * rest.count });
    }
    return [...lines.filter(({ cost }) => cost > 0), ...extras];
  }
}
function median${n}(values) {
  var sorted = values.slice().sort(function (a, b) { return a - b; }), middle = sorted.length >> 1;
  for (var i = 0; i < sorted.length; i++) if (sorted[i] !== sorted[i]) return NaN;
  return sorted.length % 2 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}
const shop${n} = new Shop${n}({ items: [["Ink", ${n}], ["paper"]] });
shop${n}.report(async (key) => key.length).then((lines) => {
  console.log(shop${n}.total${n}, median${n}(lines.map((line) => line.cost)), JSON.stringify(lines));
});
`;

/** @type {(count: number, parts: number) => import("../lib/files.mjs").Files} */
export function programs(count, parts) {
  const text = (/** @type {number} */ file) => Array.from({ length: parts }, (_, n) => part(file * parts + n)).join("");
  return Object.fromEntries(Array.from({ length: count }, (_, file) => [`program${file}.js`, text(file)]));
}

/** @type {import("./compiler.mjs").Transform} */
const withSwc = (filename, text) =>
  swc.transformSync(text, { filename, sourceMaps: true, isModule: false, swcrc: false, jsc: { target: "es5" } });

const PRESETS = [["@babel/preset-env", { targets: "ie 6", useBuiltIns: "usage", corejs: "3.52" }]];

/** @type {import("./compiler.mjs").Transform} Its outputs name the parts of core-js that they need. */
function withBabel(filename, text) {
  const result = babel.transformSync(text, { filename, presets: PRESETS, sourceMaps: true, sourceType: "script", cwd: ROOT });
  return { code: result?.code ?? "", map: JSON.stringify(result?.map) };
}

/** @type {import("../lib/report.mjs").Section} */
export function esnext({ es4c, folder, quick }) {
  const workloads = { small: programs(quick ? 20 : 200, 1), large: programs(quick ? 1 : 8, 50) };
  const rows = Object.entries(workloads).flatMap(([size, files]) => {
    const input = writeFiles(path.join(folder, size), files);
    const command = [es4c, "build", input, "--dialect", "esnext", "--out-dir", `${input}-out`, "-j", "1"];
    const afresh = (/** @type {() => import("../lib/measure.mjs").Time} */ measure) => () => {
      fs.rmSync(`${input}-out`, { recursive: true, force: true });
      return measure().busy;
    };
    // Warm Node up before any round is timed.
    for (const transform of [withSwc, withBabel]) transform("warm.js", read(path.join(input, "program0.js")));
    const best = bestOf(quick ? 1 : 3, {
      es4c: afresh(() => timeProcess(command)),
      swc: afresh(() => timeCall(() => transformFolder(input, withSwc))),
      Babel: afresh(() => timeCall(() => transformFolder(input, withBabel))),
    });
    /** @type {(peer: "swc" | "Babel", atLeast: number) => import("../lib/report.mjs").Row} */
    const against = (peer, atLeast) => ({
      measure: `speed on ${Object.keys(files).length} ${size} programs, against ${peer}`,
      value: best[peer] / best.es4c,
      atLeast,
      detail: `${megabytes(sizeOf(input))} in ${milliseconds(best.es4c)}; ${peer} ${milliseconds(best[peer])}`,
    });
    return [against("swc", 1), against("Babel", 10)];
  });
  return { rows };
}
