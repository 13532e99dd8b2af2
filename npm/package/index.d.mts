/** es4c's JavaScript API: compiles and evaluates from memory, in Node and in a browser's worker. */

/** The bytes of `es4c.wasm`, where to fetch them, or the module that they compile to. */
export type WasmSource = string | URL | ArrayBuffer | ArrayBufferView | object;

/**
 * Starts a compiler. `source` may be a URL, bytes, a `Response` or a `WebAssembly.Module`. By
 * default it is the `es4c.wasm` of this package.
 */
export function load(source?: WasmSource): Promise<Compiler>;

/** Each call is synchronous and remembers nothing. An option that is not valid is a `TypeError`. */
export interface Compiler {
  readonly version: string;
  /** Compiles the script `text`. Messages and the map call it `name`. */
  compile(name: string, text: string, options?: CompileOptions): Compilation;
  /** Runs the script on es4c's evaluator. TypeScript and modern JavaScript are compiled first. */
  evaluate(name: string, text: string, options?: EvaluateOptions): Evaluation;
  /** What `es4c explain` prints for a message's code, or `undefined` if there is no such code. */
  explain(code: string): string | undefined;
}

/** `esnext` is TypeScript and modern JavaScript. */
export type Dialect = "es4" | "es3" | "js2" | "es1" | "esnext";
export type Host = "generic" | "jscript" | "extendscript" | "asp" | "hta";

/** Each is the flag of the same name, with the same default. */
export interface Options {
  /** By default a name's extension chooses. */
  dialect?: Dialect;
  host?: Host;
  /** Compile-time constants. */
  define?: Record<string, boolean | number | string>;
  denyWarnings?: boolean;
  checks?: boolean;
  minify?: boolean;
  globalName?: string;
  /** The texts that `import` and `include` can find, by paths with forward slashes. */
  files?: Record<string, string>;
}

export interface CompileOptions extends Options {
  /** Whether to make a source map. The default is `false`. */
  sourceMap?: boolean;
}

export interface EvaluateOptions extends Options {
  /** Gets each line as it is printed. If it throws, the run ends and `evaluate` throws that. */
  onPrint?: (line: string) => void;
  /** In milliseconds. */
  timeLimit?: number;
  /** Calls and loop passes, which are the same on every machine. */
  stepLimit?: number;
}

export interface Report {
  /** Errors and warnings, in the order of file and position. */
  messages: Message[];
  /** The messages as the command prints them, with their source lines. */
  report: string;
}

export type Compilation = Compiled | NotCompiled;

export interface Compiled extends Report {
  ok: true;
  /** ES3, with no `sourceMappingURL` comment. */
  code: string;
  /** The source map as JSON, if one was asked for. */
  map?: string;
}

/** At least one of its messages is an error. */
export interface NotCompiled extends Report {
  ok: false;
  code?: undefined;
  map?: undefined;
}

export interface Evaluation extends Report {
  outcome: Outcome;
  /** What was printed. It is empty if the lines went to `onPrint`. */
  lines: string[];
}

export type Outcome =
  | { kind: "finished" }
  /** It has errors, and did not start. */
  | { kind: "not-compiled" }
  | ({ kind: "uncaught" } & Uncaught)
  /** It failed on `name`, which only a host could provide. */
  | ({ kind: "needs-host"; name: string } & Uncaught)
  /** It ran out of time, steps or memory, or `lines` passed 64 MB. */
  | { kind: "limit-reached" };

export interface Uncaught {
  /** The `name` of an error, such as `TypeError`. Any other value has none. */
  class?: string;
  /** The value as a string. */
  text: string;
  /** Where it was thrown, then each caller, up to 64 in all. */
  stack: Frame[];
}

/** Lines and columns count from 1, and columns are in UTF-16 code units. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

export interface Frame extends Position {
  /** Code outside any function has none. */
  function?: string;
}

/** Its end is the position just after the marked text. */
export interface Range extends Position {
  endLine: number;
  endColumn: number;
}

export interface Message extends Range {
  severity: "error" | "warning";
  /** The stable name that `explain` takes, such as `unknown-type`. */
  code: string;
  text: string;
  /** The fix, where one is known. */
  help?: string;
  /** Other places that explain it, perhaps in other files. */
  labels: Label[];
}

export interface Label extends Range {
  text: string;
}
