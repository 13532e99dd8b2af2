// axe-core's rules in each colour scheme, the keyboard's path, and the layout on a phone.

import assert from "node:assert/strict";
import axe from "axe-core";
import { inBrowser, linkTo, PHONE } from "./page.mjs";

/** It has a warning and throws, so that every kind of text is on the page. */
const BUSY = linkTo('// A comment.\nvar total:int = 1, name:String = "x";\nprint(total, /a/);\nprint(totl);');

async function complaints(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ preload: false })");
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}\n${node.failureSummary}`));
}

inBrowser("accessibility", {
  async "axe-core finds nothing, in light or dark, wide or narrow"(open) {
    for (const settings of [{ colorScheme: "light" }, { colorScheme: "dark" }, PHONE]) {
      const playground = await open(BUSY, settings);
      await playground.run();
      await playground.clickOn("#source", "print(total", "total");
      await playground.page.evaluate("location.hash = '#damaged'");
      await playground.shows("#notice", "damaged");
      assert.deepEqual(await complaints(playground.page), []);
    }
  },

  async "dark is dark"(open) {
    const background = async (colorScheme) => {
      const { page } = await open("", { colorScheme });
      return Number(/\d+/.exec(await page.evaluate("getComputedStyle(document.body).backgroundColor"))[0]);
    };
    assert.ok((await background("dark")) < 50 && (await background("light")) > 200);
  },

  async "Tab passes through every control, and no editor traps it"(open) {
    const { page } = await open();
    const stops = [];
    for (let count = 0; count < 13; count++) {
      await page.keyboard.press("Tab");
      const focused = await page.evaluateHandle("document.activeElement");
      stops.push(await focused.evaluate((node) => node.id || node.ariaLabel || node.text));
    }
    const panes = ["source", "List of messages", "copy", "output", "console"];
    assert.deepEqual(stops, ["share", "run", "example", "dialect", "host", "checks", "minify", ...panes, "Licences"]);
  },

  async "a phone needs no sideways scrolling, and Run brings the console into sight"(open) {
    const source = `print("${"wide".repeat(100)}"); print(${"long".repeat(50)}:1);`;
    for (const fragment of [BUSY, linkTo(source)]) {
      const playground = await open(fragment, { ...PHONE, viewport: { width: 320, height: 640 } });
      await playground.run();
      assert.equal(await playground.page.evaluate("document.documentElement.scrollWidth"), 320);
      const { y, height } = await playground.page.locator("#console-pane").boundingBox();
      assert.ok(y >= 0 && y + height <= 641, `the console is from ${y} to ${y + height}`);
    }
  },
});
