// The API in a worker of Chromium, whose stack is small and cannot be enlarged.

import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import test from "node:test";
import { withBrowser } from "../../cli/tests/cli/scripts/browser.mjs";
import { RUNAWAYS, chains, inEachDialect, nested } from "./deep-programs.mjs";
import { PACKAGE, write } from "./installed.mjs";

const TYPES = { ".html": "text/html", ".mjs": "text/javascript", ".wasm": "application/wasm" };

write(PACKAGE, {
  "page.html": "<!doctype html>",
  "worker.mjs": `import { load } from "./index.mjs";
    const loading = load();
    onmessage = ({ data: [method, ...values] }) =>
      loading.then((es4c) => es4c[method](...values)).then(postMessage, (error) => postMessage({ thrown: error.stack }));`,
});

const server = http.createServer((request, response) => {
  const file = path.join(PACKAGE, request.url);
  if (!fs.existsSync(file)) return response.writeHead(404).end();
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  response
    .writeHead(200, { "content-type": TYPES[path.extname(file)], "content-security-policy": policy })
    .end(fs.readFileSync(file));
});

function askWorker(request) {
  globalThis.worker ??= new globalThis.Worker("worker.mjs", { type: "module" });
  globalThis.worker.postMessage(request);
  return new Promise((resolve) => (globalThis.worker.onmessage = ({ data }) => resolve(data)));
}

test("in a browser's worker", async (t) => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close());
  await withBrowser(async (browser) => {
    const page = await browser.newPage({ timezoneId: "Asia/Tokyo" });
    await page.goto(`http://127.0.0.1:${server.address().port}/page.html`);
    const call = async (...request) => {
      const answer = await page.evaluate(askWorker, request);
      assert.equal(answer.thrown, undefined);
      return answer;
    };

    await t.test("programs compile and run, in the page's time zone", async () => {
      const { code } = await call("compile", "a.ts", "const n: number = new Date(0).getHours(); print(`${n}`);");
      assert.deepEqual((await call("evaluate", "a.js", code)).lines, ["9"]);
      assert.equal((await call("evaluate", "a.es", "for (;;);", { timeLimit: 50 })).outcome.kind, "limit-reached");
    });

    await t.test("the page's own thread is told to use a worker", async () => {
      await assert.rejects(page.evaluate('import("./index.mjs").then(({ load }) => load())'), /load it in a worker/);
    });

    await t.test("a runaway recursion is a RangeError that the program can catch", async () => {
      for (const text of RUNAWAYS) assert.deepEqual((await call("evaluate", "a.es", text)).lines, ["RangeError"], text);
      const { lines } = await call("evaluate", "a.es", "function f(n) { return n ? f(n - 1) + 1 : 0 } print(f(300))");
      assert.deepEqual(lines, ["300"]);
    });

    await t.test("deep input compiles, or gets the error for a limit", async () => {
      for (const [name, text] of Object.entries(inEachDialect([...nested(60), ...chains(250)]))) {
        assert.ok((await call("compile", name, text)).ok, name);
      }
      for (const [name, text] of Object.entries(
        inEachDialect([...nested(990), ...nested(200_000), ...chains(99_000)]),
      )) {
        const { ok, messages } = await call("compile", name, text);
        assert.ok(ok || messages[0].code === "limit-exceeded", name);
      }
    });
  });
});
