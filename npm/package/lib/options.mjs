/** Checks the API's options, and writes them for the module as the flags of `es4c build`. */

/** @import { Options } from "../index.mjs" */
/** @import { PluginOptions } from "../rollup.mjs" */
/** @typedef {"string" | "boolean" | "number" | "function" | "object" | "array"} Kind */

/** @type {Record<string, Kind>} */
export const BUILD_OPTIONS = {
  dialect: "string",
  host: "string",
  define: "object",
  denyWarnings: "boolean",
  checks: "boolean",
  minify: "boolean",
};

/** @type {(options: unknown, kinds: Record<string, Kind>) => void} */
export function checkOptions(options, kinds) {
  if (typeof options !== "object" || options === null) throw new TypeError("the options must be an object");
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(kinds, name)) {
      throw new TypeError(`there is no option \`${name}\`; the options are ${Object.keys(kinds).join(", ")}`);
    }
    if ((Array.isArray(value) ? "array" : typeof value) !== kinds[name] || value === null)
      throw new TypeError(`\`${name}\` must be of type ${kinds[name]}`);
    if (typeof value === "number" && !(value >= 0)) throw new TypeError(`\`${name}\` must not be negative or NaN`);
    if (typeof value === "string") checkedText(value, `\`${name}\``);
  }
}

/**
 * The module works in UTF-8, which has no way to write half of a surrogate pair.
 * @type {(text: unknown, role: string) => string}
 */
export function checkedText(text, role) {
  if (typeof text !== "string") throw new TypeError(`${role} must be a string`);
  if (/\p{Surrogate}/u.test(text)) throw new TypeError(`${role} holds half of a surrogate pair`);
  return text;
}

/** @type {(options: Options & PluginOptions) => string[]} */
export function flagsOf({ dialect, host, globalName, encoding, checks, minify, denyWarnings, define, packageDirs }) {
  const named = Object.entries({ dialect, host, "global-name": globalName, encoding });
  return [
    ...named.flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}=${value}`])),
    ...(checks === false ? ["--checks=off"] : []),
    ...(minify ? ["--minify"] : []),
    ...(denyWarnings ? ["--deny-warnings"] : []),
    ...Object.entries(define ?? {}).map(([name, value]) => `-D=${definition(name, value)}`),
    ...(packageDirs ?? []).map((folder) => `-I=${checkedText(folder, "a folder of `packageDirs`")}`),
  ];
}

/** @type {(name: string, value: unknown) => string} */
function definition(name, value) {
  if (checkedText(name, "a constant's name").includes("="))
    throw new TypeError(`\`${name}\` cannot be the name of a constant`);
  if (typeof value === "string") return `${name}="${checkedText(value, `the constant \`${name}\``)}"`;
  if (typeof value === "boolean" || Number.isFinite(value)) return `${name}=${Object.is(value, -0) ? "-0" : value}`;
  throw new TypeError(`the constant \`${name}\` must be a boolean, a finite number or a string`);
}
