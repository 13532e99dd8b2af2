import fs from "node:fs";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** A runtime's files share one scope, so each may use what any of them declares. */
function runtimeGlobals(folder) {
  const runtime = new URL(folder, import.meta.url);
  const files = fs.readdirSync(runtime, { recursive: true }).filter((name) => name.endsWith(".js"));
  const text = files.map((name) => fs.readFileSync(new URL(name, runtime), "utf8")).join("\n");
  return Object.fromEntries([...text.matchAll(/^(?:function|var) (\$\w+)/gm)].map(([, name]) => [name, "writable"]));
}

export default defineConfig([
  globalIgnores(["**/target", "**/out", "fuzz/corpus", "fuzz/artifacts", "fixtures/modern", "playground/examples"]),
  js.configs.recommended,
  {
    files: ["**/*.{mjs,cjs}"],
    languageOptions: { globals: globals.node },
  },
  {
    // Every `.js` file here is for a host, and so is ES3. What runs only on Node is `.mjs` or `.cjs`.
    files: ["**/*.js"],
    languageOptions: {
      ecmaVersion: 3,
      sourceType: "script",
      globals: {
        print: "readonly",
        console: "readonly",
        WScript: "readonly",
        ActiveXObject: "readonly",
        $: "readonly",
        Response: "readonly",
        window: "readonly",
        document: "readonly",
        alert: "readonly",
      },
    },
    rules: {
      // A script's top-level names are for other scripts, and ES3 has no `catch` without a variable.
      "no-unused-vars": ["error", { vars: "local", caughtErrors: "none" }],
      // ES3's errors take no `cause`.
      "preserve-caught-error": "off",
    },
  },
  {
    files: ["es3-runtime/js/**/*.js"],
    languageOptions: { globals: runtimeGlobals("es3-runtime/js/") },
    rules: { "no-redeclare": ["error", { builtinGlobals: false }] },
  },
  {
    files: ["modern/runtime/**/*.js"],
    languageOptions: {
      globals: { ...runtimeGlobals("modern/runtime/"), $print: "readonly", Enumerator: "readonly", setTimeout: "readonly" },
    },
    rules: { "no-redeclare": ["error", { builtinGlobals: false }] },
  },
  {
    // This is compiled with the user's program, which gets a `Promise`.
    files: ["modern/src/link/loading.js"],
    languageOptions: { globals: { Promise: "readonly" } },
  },
  {
    files: ["playground/src/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }] },
  },
  {
    files: ["cli/src/engines/drivers/rhino.js"],
    languageOptions: { globals: { org: "readonly" } },
  },
  {
    files: ["bench/programs/*.js"],
    languageOptions: { globals: { SCALE: "readonly", Long: "readonly", json2: "readonly" } },
  },
]);
