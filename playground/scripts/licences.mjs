// Gathers the licences of the npm packages that are in a bundle.

import fs from "node:fs";
import path from "node:path";

/**
 * @param {string[]} inputs The absolute paths of the files that were bundled.
 * @returns {string[]} For each package, its name and version above the text of its licence.
 */
export function packageLicences(inputs) {
  const folders = inputs.flatMap((input) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(input) ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} has no licence file`);
    return `${name} ${version}\n\n${fs.readFileSync(path.join(folder, file), "utf8").trim()}`;
  });
}
