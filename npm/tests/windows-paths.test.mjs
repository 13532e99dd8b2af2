import assert from "node:assert/strict";
import test from "node:test";
import { WINDOWS_PATHS as paths } from "../package/lib/node/paths.mjs";

const r = String.raw;

test("a path of Windows comes back as it went", () => {
  const pairs = {
    "/C:": "C:\\",
    "/C:/My Scripts/ü.es": r`C:\My Scripts\ü.es`,
    "/UNC:/server/share/src/a.es": r`\\server\share\src\a.es`,
    "/UNC:/server/share": "\\\\server\\share\\",
  };
  for (const [modulePath, hostPath] of Object.entries(pairs)) {
    assert.deepEqual([paths.toModule(hostPath), paths.toHost(modulePath)], [modulePath, hostPath]);
  }
});

test("each spelling of a drive or a share is one path", () => {
  for (const path of [r`c:\a`, "C:/a/", r`\\?\C:\a`]) assert.equal(paths.toModule(path), "/C:/a");
  for (const path of [r`\\host\share\a`, "//host/share/a", r`\\?\UNC\host\share\a`]) {
    assert.deepEqual([paths.toModule(path), paths.given(path)], ["/UNC:/host/share/a", "/UNC:/host/share/a"]);
  }
  assert.equal(paths.shown("/UNC:/host/share/a.es:1:1: error"), "//host/share/a.es:1:1: error");
});

test("what a user wrote means the same once it is joined to the working folder", () => {
  const meaning = (written) => paths.toHost(`/C:/work/${paths.given(written)}`);
  assert.equal(meaning(r`src\a.es`), r`C:\work\src\a.es`);
  assert.equal(meaning(r`..\..\..\a.es`), r`C:\a.es`);
  assert.equal(meaning(r`D:\lib\a.es`), r`D:\lib\a.es`);
  assert.equal(meaning(r`\\?\D:\lib\a.es`), r`D:\lib\a.es`);
  assert.equal(meaning(r`\\host\share\a.es`), r`\\host\share\a.es`);
  assert.equal(meaning("nul"), r`\\.\NUL`);
});

test("only a share's own path reaches the network", () => {
  for (const path of ["/node_modules/a", "//node_modules/a", r`/\node_modules\a`])
    assert.equal(paths.toHost(path), r`\node_modules\a`);
});
