// Run, and all the ways in which a run can end.

import assert from "node:assert/strict";
import { inBrowser, linkTo } from "./page.mjs";

async function assertRunsAgain(playground) {
  await playground.type('print("again");');
  assert.deepEqual(await playground.run(), { lines: ["again"], ending: "Finished" });
}

inBrowser("running", {
  async "Ctrl+Enter runs what has just been typed, and adds no line"(open) {
    const playground = await open(linkTo(""));
    await playground.page.focus("#source .cm-content");
    await playground.page.keyboard.type("print(6 * 7)");
    await playground.page.keyboard.press("Control+Enter");
    assert.deepEqual(await playground.ended(), { lines: ["42"], ending: "Finished" });
    assert.equal(await playground.source(), "print(6 * 7)");
  },

  async "it is the output that runs, so the option Checks shows"(open) {
    const source = "function f(n:int) { print('reached'); }\nvar g = [f][0];\ng(1, 2);";
    assert.equal((await (await open(linkTo(source))).run()).ending, "Uncaught exception");
    assert.deepEqual((await (await open(linkTo(source, { checks: false }))).run()).lines, ["reached"]);
  },

  async "an endless loop is stopped, and the page works meanwhile"(open) {
    const playground = await open(linkTo('print("before"); for (;;) try { while (true); } finally { continue; }'));
    await playground.page.click("#run");
    await playground.shows("#console", "before");
    await playground.type("var typedMeanwhile;");
    assert.equal(await playground.output(), "var typedMeanwhile;\n");
    assert.deepEqual(await playground.ended(), { lines: ["before"], ending: "Stopped after 5 seconds" });
    await assertRunsAgain(playground);
  },

  async "Stop ends a run, and so does another Run"(open) {
    const playground = await open(linkTo('print("before"); while (true);'));
    await playground.page.click("#run");
    await playground.shows("#console", "before");
    await playground.page.click("#stop");
    assert.deepEqual(await playground.ended(), { lines: ["before"], ending: "Stopped" });
    await playground.page.click("#run");
    await playground.shows("#ending", "Running");
    await assertRunsAgain(playground);
  },

  async "endless printing is stopped, in short lines or long ones"(open) {
    const playground = await open(linkTo("for (var i = 1; ; i++) try { print(i); } catch (e) {}"));
    const short = await playground.run();
    assert.equal(short.ending, "Stopped for printing too much");
    assert.deepEqual([short.lines.length, short.lines.at(-1)], [2000, "2000"]);
    await playground.type('var s = "ab "; while (s.length < 9e6) s += s; while (true) print(s);');
    const long = await playground.run();
    assert.deepEqual([long.ending, long.lines.join("").length], ["Stopped for printing too much", 200_000]);
    await assertRunsAgain(playground);
  },

  async "runaway recursion is an error of the program"(open) {
    const playground = await open(linkTo("function f(n) { return f(n + 1) + 1; }\nf(0);"));
    const { lines, ending } = await playground.run();
    assert.equal(ending, "Uncaught exception");
    assert.match(lines[0], /^RangeError/);
    await assertRunsAgain(playground);
  },

  async "an uncaught error leads to its lines in the source"(open) {
    const source = 'function fail(): void {\n  throw new Error("lost");\n}\nprint("before");\nfail();';
    const playground = await open(linkTo(source, { dialect: "esnext" }));
    const { lines, ending } = await playground.run();
    assert.deepEqual([ending, ...lines], ["Uncaught exception", "before", "Error: lost", "  at line 2", "  at line 5"]);
    await playground.page.getByRole("button", { name: "line 5" }).click();
    await playground.page.keyboard.type("pass");
    assert.match(await playground.source(), /\npass\(\);$/);
  },

  async "a host's object is explained"(open) {
    const playground = await open(linkTo('WScript.Echo("hello");', { host: "jscript" }));
    assert.match((await playground.run()).lines[0], /^ReferenceError.*WScript/);
    assert.match(await playground.text("#console .hint"), /If a host provides WScript/);
  },

  async "print works under every host, and beside a directive"(open) {
    const playground = await open(linkTo("var n:int = 3;\nprint(n);"));
    for (const host of await playground.texts("#host option")) {
      await playground.choose("Host", host);
      assert.deepEqual(await playground.run(), { lines: ["3"], ending: "Finished" }, host);
    }
    const adobe = await open(linkTo("#target illustrator\nvar n:int = 3;\nprint(n);", { host: "extendscript" }));
    assert.deepEqual(await adobe.run(), { lines: ["3"], ending: "Finished" });
  },

  async "a source with errors is not run, nor is its older output"(open) {
    const playground = await open(linkTo('print("old");'));
    await playground.type("print(");
    assert.deepEqual(await playground.run(), { lines: [], ending: "Not run" });
  },
});
