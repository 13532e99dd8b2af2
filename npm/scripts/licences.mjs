// Gathers the licences of the code that is linked into the WebAssembly, or into a native binary.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const WASM = "wasm32-wasip1";
const RULE = `\n\n${"=".repeat(80)}\n\n`;

/**
 * Many crates have the texts of MIT and Apache, so one that offers either and has no file of its
 * own can refer to theirs. Boost's licence asks for no notice with a binary.
 */
const COMMON_LICENCES = /^([\w.-]+( OR |\/))*(MIT|Apache-2\.0|BSL-1\.0)(( OR |\/)[\w.-]+)*$/;

const INTRODUCTION = `This build of es4c holds the Rust crates that are listed here. Their licences follow the list.
Where a crate was published with no file for its licence, that licence's usual terms apply, as
they stand below for other crates.

It also holds parts of Rust's standard library (MIT OR Apache-2.0, by the Rust Project Developers).`;

const WASI_LIBC = `
And it holds parts of wasi-libc (MIT OR Apache-2.0, by its contributors), with code from musl (MIT,
by Rich Felker and others), cloudlibc (BSD-2-Clause, by Nuxi and others) and dlmalloc (CC0-1.0).`;

/**
 * @typedef {object} Crate
 * @property {string} name
 * @property {string} version
 * @property {string | null} source It is null for the crates of this workspace.
 * @property {string | null} license
 * @property {string[]} authors
 * @property {string} manifest_path
 */

/** @param {string[]} args */
function cargo(...args) {
  return execFileSync("cargo", [...args, "--locked"], { cwd: ROOT, encoding: "utf8", maxBuffer: 2 ** 28 });
}

/**
 * `cargo tree` knows which features are on, and so what is linked. `cargo metadata` has the rest.
 * @param {string} root
 * @param {string} target
 * @returns {Crate[]}
 */
function linkedCrates(root, target) {
  const tree = cargo("tree", "--package", root, "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none");
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  /** @type {{ packages: Crate[] }} */
  const { packages } = JSON.parse(cargo("metadata", "--format-version", "1", "--filter-platform", target));
  return packages.filter(({ name, version, source }) => source !== null && linked.has(`${name} v${version}`));
}

/** @param {Crate} crate */
function licenceTexts({ name, license, manifest_path }) {
  const folder = path.dirname(manifest_path);
  const texts = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^((un)?licen[cs]e|copying|copyright|notice)/i.test(entry.name))
    .map((entry) => entry.name)
    .sort()
    .map((file) => fs.readFileSync(path.join(folder, file), "utf8").replaceAll("\r\n", "\n").trimEnd());
  if (texts.length === 0 && !COMMON_LICENCES.test(license ?? "")) {
    throw new Error(`the crate ${name} has no file for its licence, ${license}`);
  }
  return texts;
}

/** @param {Crate} crate */
function credit({ name, version, license, authors }) {
  const names = authors.map((author) => author.replace(/\s*<.*>/, "")).filter(Boolean);
  return `${name} ${version}: ${license ?? "see its file"}${names.length > 0 ? `, by ${names.join(", ")}` : ""}`;
}

/**
 * A list of the crates that `root` links, and then each licence once, with the crates that have it.
 * @param {string} [root]
 * @param {string} [target]
 */
export function crateLicences(root = "es4c-wasm", target = WASM) {
  const crates = linkedCrates(root, target);
  /** @type {Map<string, { text: string, holders: Set<string> }>} By the text without its spacing. */
  const licences = new Map();
  for (const crate of crates) {
    for (const text of licenceTexts(crate)) {
      const key = text.replace(/\s+/g, "");
      const licence = licences.get(key) ?? { text, holders: new Set() };
      licences.set(key, licence);
      licence.holders.add(crate.name);
    }
  }
  const sections = [...licences.values()].map(({ text, holders }) => `For ${[...holders].join(", ")}:\n\n${text}`);
  const introduction = INTRODUCTION + (target === WASM ? WASI_LIBC : "");
  return `${[`${introduction}\n\n${crates.map(credit).join("\n")}`, ...sections].join(RULE)}\n`;
}
