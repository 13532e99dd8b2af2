// Links that hold a program, good and bad.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { inBrowser, linkTo, pack, unpack } from "./page.mjs";

const GOOD = linkTo('print("from a link");');

/** Lines that do not compress. */
function noise(lines) {
  const line = (_, n) => `//${createHash("sha512").update(`${n}`).digest("base64")}`;
  return Array.from({ length: lines }, line).join("\n");
}

inBrowser("links", {
  async "a copied link opens the same source and options"(open) {
    const first = await open();
    const source = 'print("é 😀 #&=%");';
    await first.type(source);
    await first.choose("Dialect", "JavaScript 2.0 draft");
    await first.choose("Host", "HTA");
    await first.page.uncheck("#checks");
    await first.page.check("#minify");
    await first.compiled();
    const link = await first.copy("#share");
    assert.deepEqual(unpack(link), { source, dialect: "js2", host: "hta", checks: false, minify: true });

    const second = await open(new URL(link).hash);
    assert.equal(await second.source(), source);
    assert.equal(await second.copy("#share"), link);
  },

  async "opening a link does not run it"(open) {
    const playground = await open(GOOD);
    await playground.page.evaluate(`location.hash = "${linkTo('print("another");')}"`);
    await playground.shows("#output", "another");
    assert.equal(await playground.text("#ending"), "");
    assert.deepEqual(await playground.texts("#console samp"), []);
    assert.equal(playground.page.workers().length, 1);
  },

  async "a reload keeps what was typed, and Back undoes the choice of an example"(open) {
    const playground = await open();
    await playground.type("var mine:int;");
    await playground.page.waitForURL(/#v1=/);
    await playground.page.reload();
    await playground.compiled();
    assert.equal(await playground.source(), "var mine:int;");

    await playground.choose("Example", "A TypeScript class");
    await playground.page.waitForURL((url) => unpack(url.href).dialect === "esnext");
    await playground.page.goBack();
    await playground.shows("#source", "var mine:int;");
    assert.equal(await playground.page.inputValue("#dialect"), "es4");
  },

  async "a bad link gives a message, and the first example"(open) {
    const playground = await open(GOOD.slice(0, -3));
    assert.match(await playground.text("#notice"), /damaged/);
    assert.match(await playground.source(), /class Account/);
    await playground.page.getByRole("button", { name: "Dismiss" }).click();
    assert.equal(await playground.text("#notice"), "");
  },

  async "no bad link replaces the program on the page"(open) {
    const playground = await open(GOOD);
    const bad = [
      [GOOD.slice(0, 30), /damaged/],
      [GOOD.slice(0, 20) + (GOOD[20] === "A" ? "B" : "A") + GOOD.slice(21), /damaged/],
      ["#v1=", /damaged/],
      ["#v1=%%%", /damaged/],
      ["#heading", /damaged/],
      [pack("not JSON"), /damaged/],
      [pack("null"), /damaged/],
      [pack(Buffer.from([0x22, 0xff, 0x22])), /damaged/],
      [linkTo(7), /damaged/],
      [linkTo("", { dialect: "constructor" }), /damaged/],
      [linkTo("", { minify: "yes" }), /damaged/],
      [GOOD.replace("v1", "v2"), /another version/],
      [linkTo(noise(1500)), /too large/],
      [linkTo(" ".repeat(50_000_000)), /too large/],
    ];
    for (const [fragment, message] of bad) {
      await playground.page.evaluate(`location.hash = "${fragment}"`);
      await playground.shows("#notice", /./);
      assert.match(await playground.text("#notice"), message, fragment.slice(0, 60));
      assert.equal(await playground.source(), 'print("from a link");');
      await playground.page.getByRole("button", { name: "Dismiss" }).click();
    }
  },

  async "a program that is too large for a link says so, and leaves no older one in the address"(open) {
    const playground = await open(GOOD);
    await playground.type(noise(1500));
    await playground.page.click("#share");
    await playground.shows("#notice", "too large for a link");
    assert.equal(new URL(playground.page.url()).hash, "");
  },

  async "without the clipboard, the link is still in the address"(open) {
    const playground = await open("", { before: (page) => page.addInitScript("delete Navigator.prototype.clipboard") });
    await playground.page.click("#share");
    await playground.shows("#notice", "address bar");
    assert.match(unpack(playground.page.url()).source, /class Account/);
  },
});
