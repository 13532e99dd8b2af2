// What the page loads, and what a user's text can reach. page.mjs watches every test's requests.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { BUILT_FOLDER } from "../scripts/server.mjs";
import { inBrowser, linkTo } from "./page.mjs";

const MARKUP = "<img src=x class=planted><b class=planted>bold</b>";

inBrowser("isolation", {
  async "the policy allows the page's own files and no others"(open) {
    const { page } = await open();
    const policy = await page.getAttribute("meta[http-equiv=Content-Security-Policy]", "content");
    assert.match(policy, /^default-src 'none';/);
    const allowed = new Set(policy.split("; ").flatMap((directive) => directive.split(" ").slice(1)));
    assert.deepEqual(allowed, new Set(["'none'", "'self'", "'wasm-unsafe-eval'", "'script'", "worker"]));
  },

  async "the browser refuses markup from a string, and the tests notice"(open) {
    const playground = await open();
    await assert.rejects(playground.page.evaluate("document.body.innerHTML = '<b>bold</b>'"), /TrustedHTML/);
    assert.match(playground.faults.splice(0).join(), /TrustedHTML/);
  },

  async "markup stays text in the editors, the console and the messages"(open) {
    const playground = await open(linkTo(`print("${MARKUP}");\nthrow "${MARKUP}";`));
    assert.deepEqual((await playground.run()).lines.slice(0, 2), [MARKUP, MARKUP]);
    assert.equal(await playground.page.locator(".planted").count(), 0);

    await playground.type(`import "${MARKUP}";`);
    await playground.page.keyboard.press("F8");
    assert.ok((await playground.text("#messages")).includes(MARKUP));
    assert.ok((await playground.text("#source .cm-tooltip-lint")).includes(MARKUP));
    assert.equal(await playground.page.locator(".planted").count(), 0);
  },

  async "a program sees none of the browser"(open) {
    const names = ["fetch", "XMLHttpRequest", "importScripts", "postMessage", "self", "document", "indexedDB"];
    const playground = await open(linkTo(names.map((name) => `print(eval("typeof ${name}"));`).join("\n")));
    assert.deepEqual((await playground.run()).lines, names.map(() => "undefined"));
  },

  async "it works on a server that does not know WebAssembly's media type"(open) {
    const asBytes = async (route) => route.fulfill({ response: await route.fetch(), contentType: "text/plain" });
    const playground = await open(linkTo("print(1);"), { before: (page) => page.route("**/*.wasm", asBytes) });
    assert.deepEqual((await playground.run()).lines, ["1"]);
  },

  async "a file that is missing gives a message"(open) {
    for (const [pattern, message] of [["**/*.wasm", /could not be loaded.*404/], ["**/worker-*.js", /did not load/]]) {
      const before = (page) => page.context().route(pattern, (route) => route.fulfill({ status: 404 }));
      const playground = await open("", { before, ready: false });
      await playground.shows("#verdict", message);
      assert.equal((await playground.run()).ending, "Not run");
    }
  },

  async "the page links to the licences of what it holds"(open) {
    const { page } = await open();
    const name = await page.getByRole("link", { name: "Licences" }).getAttribute("href");
    const text = fs.readFileSync(path.join(BUILT_FOLDER, name), "utf8");
    for (const holder of ["es4c", "@codemirror/view", "style-mod", "@jridgewell/trace-mapping", "swc_ecma_parser"]) {
      assert.ok(text.includes(holder), holder);
    }
  },
});
