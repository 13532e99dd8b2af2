// Each example compiles, and prints what its `.out` file says.

import assert from "node:assert/strict";
import fs from "node:fs";
import vm from "node:vm";
import { parse } from "acorn";
import { EXAMPLES_FOLDER, listExamples } from "../scripts/examples.mjs";
import { inBrowser } from "./page.mjs";

const examples = listExamples();
const outName = (file) => file.replace(/\.\w+$/, ".out");

function printedOnNode(code) {
  const lines = [];
  vm.runInNewContext(code, { console: undefined, print: (...parts) => lines.push(parts.join(" ")) });
  return lines;
}

inBrowser("examples", {
  async "every dialect has one, and every file is listed"(open) {
    const { page } = await open();
    const dialects = await page.locator("#dialect option").evaluateAll((all) => all.map(({ value }) => value));
    assert.deepEqual(new Set(examples.map(({ dialect }) => dialect)), new Set(dialects));
    const listed = ["index.json", ...examples.flatMap(({ file }) => [file, outName(file)])];
    assert.deepEqual(fs.readdirSync(EXAMPLES_FOLDER).sort(), listed.sort());
  },

  async "each prints what it should, in the page and on Node, minified or not"(open) {
    const playground = await open();
    for (const { file, title, dialect } of examples) {
      const lines = fs.readFileSync(new URL(outName(file), EXAMPLES_FOLDER), "utf8").trimEnd().split("\n");
      await playground.choose("Example", title);
      assert.equal(await playground.page.inputValue("#dialect"), dialect);
      assert.equal(await playground.text("#verdict"), file === "mistakes.es" ? "3 warnings" : "No errors or warnings");
      for (const minify of [false, true]) {
        await playground.page.setChecked("#minify", minify);
        await playground.compiled();
        assert.deepEqual(await playground.run(), { lines, ending: "Finished" }, file);
        const code = await playground.output();
        parse(code, { ecmaVersion: 3 });
        assert.deepEqual(printedOnNode(code), lines, file);
      }
    }
  },
});
