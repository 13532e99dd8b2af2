// What build.mjs supplies to the page.

/** The names of the other files, which hold a hash so that no cache mixes two builds. */
declare const WORKER_FILE: string;
declare const WASM_FILE: string;

declare const EXAMPLES: [import("./program.ts").Example, ...import("./program.ts").Example[]];

interface ScriptPolicy {
  createScriptURL(url: string): string;
}

/** TypeScript's library does not have Trusted Types, and nor does every browser. */
interface Window {
  trustedTypes?: { createPolicy(name: string, rules: ScriptPolicy): ScriptPolicy };
}
