/** Serves the API's requests on a thread with a large stack, and waits for each answer. */

import { once } from "node:events";
import fs from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { moduleFrom } from "../compiler.mjs";
import { WASM_URL, startThread } from "./thread.mjs";

/** @import { Worker } from "node:worker_threads" */
/** @import { Print, Request } from "../compiler.mjs" */
/** @import { Line } from "./thread.mjs" */

const SCRIPT = new URL("./server-thread.mjs", import.meta.url);

/** Ends the threads of a server that is no longer used. */
const abandoned = new FinalizationRegistry((/** @type {Worker} */ worker) => void worker.terminate());

export class ThreadedServer {
  /** @type {Line[]} */
  #idle = [];
  #module;

  constructor(/** @type {WebAssembly.Module} */ module) {
    this.#module = module;
  }

  /** `source` may also be a path, or a `file:` URL, which `fetch` refuses. */
  static async start(/** @type {import("../../index.mjs").WasmSource} */ source = WASM_URL) {
    const text = typeof source === "string" || source instanceof URL ? String(source) : undefined;
    const isFile = text !== undefined && !/^(https?|data|blob):/.test(text);
    const bytes = isFile ? await fs.readFile(text.startsWith("file:") ? fileURLToPath(text) : text) : source;
    const server = new ThreadedServer(await moduleFrom(bytes));
    const { worker, line } = server.#startThread();
    // A thread that fails to start says so only to a caller that is not blocked.
    await Promise.race([once(line.port, "message"), once(worker, "exit")]);
    server.#idle.push(line);
    return server;
  }

  #startThread() {
    const thread = startThread(SCRIPT, this.#module);
    thread.worker.unref();
    abandoned.register(this, thread.worker);
    return thread;
  }

  /** @type {(request: Request, print?: Print) => any} */
  serve(request, print) {
    // `print` may call the compiler, and then needs a second thread.
    const line = this.#idle.pop() ?? this.#startThread().line;
    line.send({ request, streams: print !== undefined });
    for (;;) {
      const message = line.receive();
      if (message === "ready") continue;
      if ("printed" in message) {
        line.send(print?.(message.printed));
        continue;
      }
      this.#idle.push(line);
      if ("error" in message) throw message.error;
      return message.answer;
    }
  }
}
