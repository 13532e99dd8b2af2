/** `npm run package`: makes `es4c.tgz` in `target/npm`, and leaves it unpacked in `package`. */

import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { crateLicences } from "./licences.mjs";
import { OUT, ROOT, buildWasm } from "./wasm.mjs";

const wasm = buildWasm();
const folder = path.join(OUT, "package");
fs.rmSync(folder, { recursive: true, force: true });
fs.cpSync(path.join(ROOT, "npm", "package"), folder, { recursive: true });
fs.copyFileSync(wasm, path.join(folder, "es4c.wasm"));
fs.copyFileSync(path.join(ROOT, "LICENSE"), path.join(folder, "LICENSE"));
fs.writeFileSync(path.join(folder, "THIRD-PARTY-LICENSES.txt"), crateLicences());

const manifestPath = path.join(folder, "package.json");
const version = /^version = "(.*)"/m.exec(fs.readFileSync(path.join(ROOT, "Cargo.toml"), "utf8"))?.[1];
const { name, ...rest } = JSON.parse(fs.readFileSync(manifestPath, "utf8"));
fs.writeFileSync(manifestPath, `${JSON.stringify({ name, version, ...rest }, null, 2)}\n`);

// On Windows npm is a script, which only a shell can run.
execSync("npm pack --silent --pack-destination ..", { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
const tarball = path.join(OUT, "es4c.tgz");
fs.renameSync(path.join(OUT, `${name}-${version}.tgz`), tarball);
console.log(path.relative(process.cwd(), tarball));
