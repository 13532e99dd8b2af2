// Opens the built playground in Chromium, and drives it as a user would. Every test that uses this
// also fails on a script error, a breach of the page's policy, or a request for another file.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import test from "node:test";
import zlib from "node:zlib";
import { withBrowser } from "../../cli/tests/cli/scripts/browser.mjs";
import { BUILT_FOLDER, serve } from "../scripts/server.mjs";

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

const DEFAULTS = { dialect: "es4", host: "generic", checks: true, minify: false };

/** The link's format, written a second time, so that a change which breaks old links fails. */
export const pack = (text) => `#v1=${zlib.deflateSync(text).toString("base64url")}`;
export const linkTo = (source, options) => pack(JSON.stringify({ ...DEFAULTS, source, ...options }));
export const unpack = (url) => JSON.parse(zlib.inflateSync(Buffer.from(url.split("#v1=")[1], "base64url")));

/** Runs the named tests in one browser. Each gets a function that opens a page. */
export function inBrowser(title, cases) {
  const skip = spawnSync("which", ["chromium"]).status !== 0 && !process.env.CI && "Chromium is not installed";
  test(title, { skip }, async (suite) => {
    assert.ok(fs.existsSync(BUILT_FOLDER), "run `npm run playground` first");
    const server = await serve({ base: "/some/sub-path/" });
    suite.after(server.close);
    await withBrowser(async (browser) => {
      for (const [name, body] of Object.entries(cases)) {
        await suite.test(name, () => watched(browser, server.url, body));
      }
    });
  });
}

async function watched(browser, url, body) {
  const own = new Set(["", ...fs.readdirSync(BUILT_FOLDER)].map((name) => url + name));
  const faults = [];
  const contexts = [];

  async function open(fragment = "", { before, ready = true, ...settings } = {}) {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, permissions, ...settings });
    contexts.push(context);
    context.setDefaultTimeout(60_000);
    context.on("request", (request) => own.has(request.url()) || faults.push(`requested ${request.url()}`));
    const page = await context.newPage();
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("dialog", (dialog) => faults.push(`a dialog: ${dialog.message()}`));
    // CodeMirror logs the errors that it catches, and Chromium each breach of the policy.
    page.on("console", (message) => {
      const isOurs = !message.text().startsWith("Failed to load resource");
      if (message.type() === "error" && isOurs) faults.push(message.text());
    });
    await before?.(page);
    await page.goto(url + fragment);
    const playground = new Playground(page, faults);
    if (ready) await playground.compiled();
    return playground;
  }

  try {
    await body(open);
    assert.deepEqual(faults, []);
  } finally {
    for (const context of contexts) await context.close();
  }
}

class Playground {
  constructor(page, faults) {
    this.page = page;
    this.faults = faults;
  }

  compiled() {
    return this.page.locator("#panes[data-state=compiled]").waitFor();
  }

  text(selector) {
    return this.page.locator(selector).textContent();
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** Waits until `selector` holds `text`. */
  shows(selector, text) {
    return this.page.locator(selector).filter({ hasText: text }).first().waitFor();
  }

  async source() {
    return (await this.texts("#source .cm-line")).join("\n");
  }

  /** An editor draws only the lines in sight, so all of the output is had through its button. */
  output() {
    return this.copy("#copy");
  }

  async copy(button) {
    await this.page.evaluate("navigator.clipboard.writeText('')");
    await this.page.click(button);
    for (;;) {
      const text = await this.page.evaluate("navigator.clipboard.readText()");
      if (text !== "") return text;
      await this.page.waitForTimeout(20);
    }
  }

  async type(source) {
    await this.page.focus("#source .cm-content");
    await this.page.keyboard.press("Control+A");
    await this.page.keyboard.insertText(source);
    await this.shows("#source .cm-line", source.split("\n").at(-1).slice(-20));
    await this.compiled();
  }

  async choose(label, option) {
    await this.page.getByRole("combobox", { name: label }).selectOption({ label: option });
    await this.compiled();
  }

  /** Presses Run, and gives what was printed and how it ended. */
  async run() {
    await this.page.evaluate("document.getElementById('ending').textContent = ''");
    await this.page.click("#run");
    return this.ended();
  }

  async ended() {
    await this.shows("#ending", /^(?!Running)./);
    return { lines: await this.texts("#console samp"), ending: await this.text("#ending") };
  }

  /** After it has scrolled, an editor replaces its lines in the next frame. */
  #drawn() {
    return this.page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
  }

  /** Clicks just inside `word`, on the first line of an editor that holds `context`. */
  async clickOn(editor, context, word) {
    const line = this.page.locator(`${editor} .cm-line`).filter({ hasText: context }).first();
    await this.#drawn();
    await line.evaluate((node) => node.scrollIntoView({ block: "nearest" }));
    await this.page.locator(`${editor} .cm-scroller`).evaluate((scroller) => (scroller.scrollLeft = 0));
    await this.#drawn();
    const column = (await line.textContent()).indexOf(context) + context.indexOf(word);
    const { x, y } = await line.evaluate((node, rest) => {
      const walker = node.ownerDocument.createTreeWalker(node, 4);
      while (rest >= walker.nextNode().length) rest -= walker.currentNode.length;
      const range = node.ownerDocument.createRange();
      range.setStart(walker.currentNode, rest);
      range.setEnd(walker.currentNode, rest + 1);
      const box = range.getBoundingClientRect();
      return { x: box.left + box.width / 3, y: box.top + box.height / 2 };
    }, column);
    await this.page.mouse.click(x, y);
  }

  /** The text of an editor's marked lines that are within its frame. */
  async linesInSpotlight(editor) {
    const frame = await this.page.locator(editor).boundingBox();
    const lines = [];
    for (const line of await this.page.locator(`${editor} .cm-spot-line`).all()) {
      const { y, height } = await line.boundingBox();
      if (y + height > frame.y && y < frame.y + frame.height) lines.push((await line.textContent()).trim());
    }
    return lines;
  }
}
