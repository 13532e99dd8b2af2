// From a place in one editor to that in the other.

import assert from "node:assert/strict";
import { inBrowser, linkTo, PHONE } from "./page.mjs";

const FILLER = Array.from({ length: 80 }, (_, n) => `var filler${n} = ${n};\n`).join("");
const LONG = `function twice(amount:int):int {\n  return amount * 2;\n}\n${FILLER}var result = twice(filler21);\n`;

inBrowser("tracing", {
  async "the output opens at the program, below the helpers"(open) {
    const playground = await open();
    const title = await playground.page.locator("#output .cm-line", { hasText: "ES4's types" }).boundingBox();
    const frame = await playground.page.locator("#output").boundingBox();
    assert.ok(title.y >= frame.y && title.y < frame.y + 100, `${title.y} in ${frame.y}`);
  },

  async "the program stays in sight when typing brings in helpers"(open) {
    const playground = await open(linkTo("var plain;"));
    await playground.type("function half(amount:int):Number { return amount / 2; }\n// No code.");
    await playground.shows("#output .cm-line", "amount / 2");
    const { y } = await playground.page.locator("#output .cm-line", { hasText: "amount / 2" }).boundingBox();
    const frame = await playground.page.locator("#output").boundingBox();
    assert.ok(y >= frame.y && y < frame.y + frame.height, `${y} in ${frame.y}`);
  },

  async "a click in the source shows its code, and a click there leads back"(open) {
    for (const [dialect, source] of [["es4", LONG], ["esnext", LONG.replaceAll(":int", ": number")]]) {
      const playground = await open(linkTo(source, { dialect }));
      await playground.page.focus("#source .cm-content");
      await playground.page.keyboard.press("Control+End");
      await playground.clickOn("#source", "twice(filler21)", "filler21");
      assert.deepEqual(await playground.texts("#source .cm-spot"), ["filler21"]);
      assert.match((await playground.linesInSpotlight("#output")).join(), /result = .*filler21/);

      await playground.page.locator("#output .cm-scroller").evaluate((scroller) => scroller.scrollBy(0, -1200));
      await playground.clickOn("#output", "filler15 = 15", "filler15");
      assert.deepEqual(await playground.linesInSpotlight("#source"), ["var filler15 = 15;"]);
      assert.match(await playground.text("#whereabouts"), /^Line 19 of the source/);
    }
  },

  async "the keyboard does the same, and Alt+Enter goes across"(open) {
    const playground = await open(linkTo("var one = 1;\nvar two = one + 1;\nvar three = two + 1;\n"));
    const { keyboard } = playground.page;
    await playground.page.focus("#source .cm-content");
    await keyboard.press("ArrowDown");
    assert.deepEqual(await playground.linesInSpotlight("#output"), ["var two = one + 1;"]);
    await keyboard.press("Alt+Enter");
    await playground.page.locator("#output .cm-focused").waitFor();
    await keyboard.type("ignored");
    await keyboard.press("ArrowDown");
    assert.deepEqual(await playground.linesInSpotlight("#source"), ["var three = two + 1;"]);
    await keyboard.press("Alt+Enter");
    await keyboard.type("/**/");
    assert.equal(await playground.source(), "var one = 1;\nvar two = one + 1;\n/**/var three = two + 1;\n");
  },

  async "a minified output is traced by its columns"(open) {
    const playground = await open(linkTo("var one = 1;\nvar two = one + 1;\n", { minify: true }));
    await playground.clickOn("#output", "two=one", "one");
    assert.deepEqual(await playground.linesInSpotlight("#source"), ["var two = one + 1;"]);
    assert.deepEqual(await playground.texts("#source .cm-spot"), ["one"]);
  },

  async "a helper, and a line with no code, say so"(open) {
    const playground = await open(linkTo(`// A comment.\n${LONG}`));
    await playground.clickOn("#source", "A comment", "comment");
    assert.match(await playground.text("#whereabouts"), /no place in the output/);
    await playground.page.locator("#output .cm-scroller").evaluate((scroller) => scroller.scrollTo(0, 0));
    await playground.clickOn("#output", "function $", "$");
    assert.equal(await playground.text("#whereabouts"), "This comes from es4c's runtime.");
    assert.deepEqual(await playground.texts(".cm-spot"), []);
  },

  async "an output that is out of date is not traced"(open) {
    const playground = await open(linkTo("var one = 1;\nvar two = 2;\n"));
    await playground.type("var;");
    await playground.clickOn("#output", "var two", "two");
    assert.deepEqual(await playground.texts(".cm-spot"), []);
  },

  async "on a phone the other editor scrolls, and the page stays"(open) {
    const playground = await open("", PHONE);
    await playground.clickOn("#source", "function get balance", "balance");
    assert.match((await playground.linesInSpotlight("#output")).join(), /get\$balance/);
    assert.equal(await playground.page.evaluate("scrollY"), 0);
  },
});
