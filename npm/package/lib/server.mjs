/**
 * Puts the API's requests to the module, and turns a full stack or memory into the usual errors.
 *
 * WebAssembly's calls use the engine's stack, which in a browser holds less than a megabyte. The
 * evaluator asks before it recurses further. The compiler does not: after an overflow the request
 * is put to a new instance with lower limits, until the parser reports where one is passed.
 */

import { Instance, isOutOfMemory, isStackOverflow, timeZone } from "./instance.mjs";

/** @import { Answers, Memory, SystemCalls } from "./instance.mjs" */
/** @import { Print, Request } from "./compiler.mjs" */

/** The deepest nesting and the longest chain, for each further attempt. */
const LOWER_LIMITS = [
  [1000, 4000],
  [500, 2000],
  [250, 1000],
  [120, 500],
  [60, 250],
  [30, 100],
  [10, 40],
];
/** Memory never shrinks, so an instance that has grown past this is not kept. */
const MOST_KEPT_BYTES = 256 << 20;
/** A run is stopped once the lines that are kept for it take this much memory. */
const MOST_PRINTED = 64 << 20;
const LINE_OVERHEAD = 40;
/** As the arguments of one call, these take at least 48 kB of stack. */
const STACK_FILLER = new Array(6 << 10).fill(0);

function hasStack() {
  try {
    Reflect.apply(Function.prototype, undefined, STACK_FILLER);
    return true;
  } catch {
    return false;
  }
}

export class Server {
  /** @type {Instance | undefined} */
  #spare;
  #module;
  #host;

  /**
   * @param {WebAssembly.Module} module
   * @param {{ system?: (memory: Memory) => SystemCalls, answers?: Answers }} [host] what Node adds
   */
  constructor(module, host = {}) {
    this.#module = module;
    this.#host = host;
  }

  /**
   * With no `print`, the answer holds what is printed.
   * @type {(request: Request, print?: Print) => any}
   */
  serve(request, print) {
    /** @type {string[]} */
    const lines = [];
    let size = 0;
    print ??= (line) => (size += line.length + LINE_OVERHEAD) <= MOST_PRINTED && lines.push(line) > 0;
    let attempt = this.#attempt(request, print);
    for (const limits of LOWER_LIMITS) attempt ??= this.#attempt(request, print, limits);
    const answer = attempt
      ? attempt.answer
      : beyondLimit(request, "this nests too deeply for this JavaScript engine's stack");
    return answer?.outcome ? { ...answer, lines } : answer;
  }

  /**
   * Gives nothing if the stack overflowed before the program started.
   * @type {(request: Request, print: Print, limits?: number[]) => { answer: any } | undefined}
   */
  #attempt(request, print, limits) {
    const instance = this.#spare ?? new Instance(this.#module, this.#host.system);
    // `print` may call the compiler, and must not get an instance that is busy.
    this.#spare = undefined;
    /** @type {{ answer?: any, refusal?: string, running?: object }} */
    const told = {};
    instance.answers = {
      platform: () => "none",
      timeZone,
      hasStack,
      ...this.#host.answers,
      print,
      request: () => request,
      answer: (answer) => void (told.answer = answer),
      refusal: (reason) => void (told.refusal = reason),
      running: (report) => void (told.running = report),
    };
    try {
      if (limits) instance.exports.lower_limits(limits[0], limits[1]);
      instance.exports.serve();
    } catch (error) {
      if (isStackOverflow(error)) return told.running && { answer: { ...told.running, outcome: overflow() } };
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      if (!isOutOfMemory(instance.complaints))
        throw new Error(`es4c has a bug: ${instance.complaints}`, { cause: error });
      if (told.running) return { answer: { ...told.running, outcome: { kind: "limit-reached" } } };
      return { answer: beyondLimit(request, "this needs more memory than WebAssembly can have") };
    }
    instance.answers = {};
    if (!limits && instance.memory.buffer.byteLength <= MOST_KEPT_BYTES) this.#spare = instance;
    if (told.refusal !== undefined) throw new TypeError(told.refusal);
    return { answer: told.answer };
  }
}

function overflow() {
  return { kind: "uncaught", class: "RangeError", text: "RangeError: Maximum call stack size exceeded", stack: [] };
}

/**
 * The answer that has one error, about the script as a whole.
 * @type {(request: Request, text: string) => object}
 */
function beyondLimit(request, text) {
  const { compile, evaluate } = /** @type {Record<string, [{ name: string }]>} */ (request);
  const file = (compile ?? evaluate)[0].name;
  const message = {
    severity: "error",
    code: "limit-exceeded",
    text,
    file,
    line: 1,
    column: 1,
    endLine: 1,
    endColumn: 1,
    labels: [],
  };
  const report = { messages: [message], report: `${file}:1:1: error[limit-exceeded]: ${text}\n` };
  return compile ? { ...report, ok: false } : { ...report, outcome: { kind: "not-compiled" } };
}
