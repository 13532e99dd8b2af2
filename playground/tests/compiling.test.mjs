// Typing, the options, and the messages.

import assert from "node:assert/strict";
import { inBrowser, linkTo } from "./page.mjs";

inBrowser("compiling", {
  async "the output follows what is typed"(open) {
    const playground = await open();
    await playground.type("var first = 1;");
    await playground.page.keyboard.type(" var second = 2;");
    await playground.compiled();
    assert.equal(await playground.output(), "var first = 1;\nvar second = 2;\n");
    assert.equal(await playground.text("#output-size"), "31 bytes");
    assert.equal(await playground.page.inputValue("#example"), "");
  },

  async "an error is underlined and listed, and goes when it is mended"(open) {
    const playground = await open(linkTo("var fine = 1;"));
    await playground.type("var fine = 1;\nvar a:Strng;");
    assert.equal(await playground.text("#verdict"), "1 error");
    assert.deepEqual(await playground.texts("#source .cm-lintRange-error"), ["Strng"]);
    assert.match(await playground.text("#messages li"), /^2:7 error: .*Strng.*help: .*String/);
    assert.match(await playground.text("#output-size"), /^Out of date/);
    assert.ok(await playground.page.isDisabled("#copy"));

    await playground.page.getByRole("button", { name: "Go to 2:7" }).click();
    await playground.page.keyboard.type("String");
    await playground.compiled();
    assert.equal(await playground.source(), "var fine = 1;\nvar a:String;");
    assert.deepEqual(await playground.texts("#messages li, #source .cm-lintRange-error"), []);
  },

  async "TypeScript in another dialect names its own"(open) {
    const playground = await open(linkTo("var fine = 1;"));
    await playground.type("const twice = (n: number) => n * 2;");
    assert.match(await playground.text("#messages li"), /compiles in the dialect "TypeScript/);
  },

  async "F8 shows the next message in the editor, with its help"(open) {
    const playground = await open(linkTo("var total:int = 1;\nprint(totl);"));
    await playground.page.focus("#source .cm-content");
    await playground.page.keyboard.press("F8");
    assert.match(await playground.text("#source .cm-tooltip-lint"), /totl.*help: did you mean `total`/s);
  },

  async "a message names the other places that explain it"(open) {
    const playground = await open(linkTo("const a:int = 1;\nconst a:int = 2;"));
    assert.deepEqual(await playground.texts("#messages .place"), ["2:7", "1:7"]);
  },

  async "places are right after astral characters, CRLF and U+2028"(open) {
    for (const [dialect, mistake] of [["es4", "var a:Strng;"], ["esnext", "var a = Proxy;"]]) {
      const playground = await open(linkTo(`// one\r\n/* \u2028 😀 */ ${mistake}`, { dialect }));
      assert.deepEqual(await playground.texts("#source .cm-lintRange-error"), [mistake.slice(-6, -1)]);
    }
  },

  async "each option reaches the compiler"(open) {
    const playground = await open(linkTo("function half(amount:int):Number { return amount / 2; }"));
    assert.match(await playground.output(), /\$toInt\(amount/);
    await playground.page.uncheck("#checks");
    await playground.compiled();
    assert.doesNotMatch(await playground.output(), /arguments\.length/);
    await playground.page.check("#minify");
    await playground.compiled();
    assert.doesNotMatch(await playground.output(), /amount/);

    await playground.choose("Dialect", "ECMAScript 3");
    assert.match(await playground.text("#verdict"), /error/);
    assert.equal(await playground.text("#source-name"), "main.js");

    await playground.type("var page = <page/>;");
    assert.match(await playground.text("#verdict"), /error/);
    await playground.choose("Host", "ExtendScript");
    assert.match(await playground.output(), /<page\/>/);
  },

  async "an empty source, and one that nests too deeply, leave the page working"(open) {
    const playground = await open(linkTo(""));
    assert.equal(await playground.source(), "");
    assert.deepEqual(await playground.run(), { lines: [], ending: "Finished" });
    for (const dialect of ["es4", "esnext"]) {
      const deep = await open(linkTo(`x = ${"(\n".repeat(20_000)}1${")\n".repeat(20_000)}`, { dialect }));
      assert.equal(await deep.text("#verdict"), "1 error");
      await deep.type("print(6 * 7);");
      assert.deepEqual((await deep.run()).lines, ["42"]);
    }
  },

  async "a long list of messages is cut short"(open) {
    const playground = await open(linkTo(Array.from({ length: 150 }, (_, n) => `var v${n}:Missing${n};`).join("\n")));
    const items = await playground.texts("#messages li");
    assert.ok(items.length > 1 && items.length <= 101, `${items.length} items`);
  },
});
