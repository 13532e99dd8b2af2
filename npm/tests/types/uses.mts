// Checked by tsc against the installed package, and never run.

import { load, type Message } from "es4c";
import plugin from "es4c/rollup";
import type { RollupOptions } from "rollup";
import type { UserConfig } from "vite";

const es4c = await load(new URL("file:///es4c.wasm"));
const result = es4c.compile("a.es", "", { host: "jscript", define: { DEBUG: false }, sourceMap: true });
export const size: number = result.ok ? result.code.length : 0;
export const messages: Message[] = result.messages;

const { outcome } = es4c.evaluate("a.ts", "", { onPrint: (line) => line.trim(), timeLimit: 100 });
export const line: number | undefined = outcome.kind === "uncaught" ? outcome.stack[0].line : undefined;

export const rollup: RollupOptions = { plugins: [plugin({ es3: true })] };
export const vite: UserConfig = { plugins: [plugin()] };

// @ts-expect-error There may be no code.
export const code: string = result.code;
// @ts-expect-error A run that finished has no text.
export const text = outcome.text;
// @ts-expect-error There is no such dialect.
es4c.compile("a.es", "", { dialect: "es5" });
// @ts-expect-error The plug-in reads its files from disk.
plugin({ files: {} });
