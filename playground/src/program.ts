// A program as the page has it: one source, and the options that it is compiled with.

import type { Dialect, Host } from "es4c";

export const DIALECTS: Record<Dialect, { title: string; file: string }> = {
  es4: { title: "ECMAScript 4", file: "main.es" },
  js2: { title: "JavaScript 2.0 draft", file: "main.js2" },
  es1: { title: "Drafts of 1997", file: "main.js" },
  es3: { title: "ECMAScript 3", file: "main.js" },
  esnext: { title: "TypeScript, ES2023", file: "main.ts" },
};

export const HOSTS: Record<Host, { title: string }> = {
  generic: { title: "Any" },
  jscript: { title: "Windows Script Host" },
  extendscript: { title: "ExtendScript" },
  asp: { title: "Classic ASP" },
  hta: { title: "HTA" },
};

export interface Options {
  dialect: Dialect;
  host: Host;
  checks: boolean;
  minify: boolean;
}

export interface Program extends Options {
  source: string;
}

export interface Example {
  title: string;
  program: Program;
}

/** The name under which the source is compiled, and which messages and the map give it. */
export function fileName({ dialect }: Options): string {
  return DIALECTS[dialect].file;
}

export function sameProgram(a: Program, b: Program): boolean {
  return (Object.keys(a) as (keyof Program)[]).every((key) => a[key] === b[key]);
}

/** Takes a program out of data that anyone may have written. */
export function asProgram(data: unknown): Program | undefined {
  if (typeof data !== "object" || data === null) return undefined;
  const { source, dialect, host, checks, minify } = data as Record<string, unknown>;
  if (typeof source !== "string" || typeof checks !== "boolean" || typeof minify !== "boolean") return undefined;
  if (!isKey(dialect, DIALECTS) || !isKey(host, HOSTS)) return undefined;
  return { source, dialect, host, checks, minify };
}

function isKey<Table extends object>(key: unknown, table: Table): key is keyof Table {
  return typeof key === "string" && Object.hasOwn(table, key);
}
