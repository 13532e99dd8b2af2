/**
 * One instance of `es4c.wasm`, with the system calls that need no system. The module is built for
 * WASI, and asks for what WASI lacks by name, in JSON. `cli/src/wasi` is the other end.
 */

/** @typedef {Record<string, (details: any) => unknown>} Answers */
/** @typedef {Record<string, (...values: any[]) => number | void>} SystemCalls */

export const SUCCESS = 0;
export const BAD_DESCRIPTOR = 8;
const NOT_IMPLEMENTED = 52;
const TIME_OF_DAY = 0;
const STANDARD_ERROR = 2;
/** What `getRandomValues` fills in one call. */
const MOST_RANDOM_BYTES = 65536;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The module's memory. Pointers arrive as signed numbers, and a view dies when memory grows. */
export class Memory {
  /** @type {WebAssembly.Memory | undefined} */
  wasm;

  get buffer() {
    return /** @type {WebAssembly.Memory} */ (this.wasm).buffer;
  }

  /** @type {(pointer: number, length: number) => Uint8Array<ArrayBuffer>} */
  bytes(pointer, length) {
    return new Uint8Array(this.buffer, pointer >>> 0, length >>> 0);
  }

  /** @type {(pointer: number) => DataView} */
  at(pointer) {
    return new DataView(this.buffer, pointer >>> 0);
  }

  /** @type {(pointer: number, length: number) => string} */
  text(pointer, length) {
    return decoder.decode(this.bytes(pointer, length));
  }

  /** @type {(pointer: number, value: number) => void} */
  setWord(pointer, value) {
    this.at(pointer).setUint32(0, value, true);
  }

  /**
   * The buffers of a read or a write.
   * @type {(pointer: number, count: number) => Uint8Array[]}
   */
  vectors(pointer, count) {
    const list = this.at(pointer);
    return Array.from({ length: count }, (_, n) =>
      this.bytes(list.getUint32(8 * n, true), list.getUint32(8 * n + 4, true)),
    );
  }
}

/**
 * The two calls by which the module reads its arguments, or its environment.
 * @type {(memory: Memory, name: "args" | "environ", texts: string[]) => SystemCalls}
 */
export function listCalls(memory, name, texts) {
  const items = texts.map((text) => encoder.encode(`${text}\0`));
  return {
    [`${name}_sizes_get`](count, size) {
      memory.setWord(count, items.length);
      memory.setWord(
        size,
        items.reduce((sum, item) => sum + item.length, 0),
      );
    },
    [`${name}_get`](pointers, next) {
      items.forEach((item, index) => {
        memory.setWord(pointers + 4 * index, next);
        memory.bytes(next, item.length).set(item);
        next += item.length;
      });
    },
  };
}

/** After any exception from one of its exports, an instance must not be used again. */
export class Instance {
  /** What the module wrote to standard error, unless `system` takes that. A panic goes there. */
  complaints = "";
  /** @type {Answers} */
  answers = {};

  /**
   * @param {WebAssembly.Module} module
   * @param {(memory: Memory) => SystemCalls} [system] more calls; one that returns nothing succeeds
   */
  constructor(module, system) {
    const memory = new Memory();
    const calls = { ...this.#basicCalls(memory), ...system?.(memory) };
    /** @type {SystemCalls} */
    const wasi = {};
    for (const { name } of WebAssembly.Module.imports(module)) {
      wasi[name] = name in calls ? (...values) => calls[name](...values) ?? SUCCESS : () => NOT_IMPLEMENTED;
    }
    const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi, es4c: this.#channel(memory) });
    memory.wasm = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.memory = memory;
    /** @type {Record<"command" | "serve" | "lower_limits", (...values: number[]) => number>} */
    this.exports = /** @type {any} */ (exports);
  }

  /** @type {(memory: Memory) => SystemCalls} */
  #channel(memory) {
    let answer = new Uint8Array();
    return {
      ask: (name, nameLength, details, detailsLength) => {
        const respond = this.answers[memory.text(name, nameLength)];
        answer = encoder.encode(JSON.stringify(respond(JSON.parse(memory.text(details, detailsLength))) ?? null));
        return answer.length;
      },
      take_answer(pointer) {
        memory.bytes(pointer, answer.length).set(answer);
        answer = new Uint8Array();
      },
    };
  }

  /** @type {(memory: Memory) => SystemCalls} */
  #basicCalls(memory) {
    return {
      ...listCalls(memory, "args", []),
      ...listCalls(memory, "environ", []),
      clock_time_get(clock, _precision, result) {
        const nanoseconds =
          clock === TIME_OF_DAY ? BigInt(Date.now()) * 1000000n : BigInt(Math.round(performance.now() * 1e6));
        memory.at(result).setBigUint64(0, nanoseconds, true);
      },
      random_get(pointer, length) {
        for (let done = 0; done < length; done += MOST_RANDOM_BYTES) {
          crypto.getRandomValues(memory.bytes(pointer + done, Math.min(length - done, MOST_RANDOM_BYTES)));
        }
      },
      fd_prestat_get: () => BAD_DESCRIPTOR,
      fd_write: (descriptor, vectors, count, written) => {
        if (descriptor !== STANDARD_ERROR) return BAD_DESCRIPTOR;
        const parts = memory.vectors(vectors, count);
        this.complaints += parts.map((part) => decoder.decode(part)).join("");
        memory.setWord(
          written,
          parts.reduce((sum, part) => sum + part.length, 0),
        );
      },
    };
  }
}

/** Whether an exception is the engine's own for a full stack. Firefox has a class for it. */
export function isStackOverflow(/** @type {unknown} */ error) {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

/** Whether the module gave up, with these complaints, because its 4 GB are used. */
export function isOutOfMemory(/** @type {string} */ complaints) {
  return /memory allocation of|out of memory|unable to allocate stack|capacity overflow/.test(complaints);
}

/** The name of the local time zone. */
export function timeZone() {
  return Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC";
}
