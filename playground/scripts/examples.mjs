// Reads the examples that examples/index.json lists.

import fs from "node:fs";

export const EXAMPLES_FOLDER = new URL("../examples/", import.meta.url);

/** @typedef {{ file: string, title: string, dialect: string }} Entry */

/** @param {string} name */
const read = (name) => fs.readFileSync(new URL(name, EXAMPLES_FOLDER), "utf8");

/** @returns {Entry[]} */
export function listExamples() {
  return JSON.parse(read("index.json"));
}

/** The examples as the page has them. */
export function readExamples() {
  return listExamples().map(({ file, title, dialect }) => ({
    title,
    program: { source: read(file), dialect, host: "generic", checks: true, minify: false },
  }));
}
