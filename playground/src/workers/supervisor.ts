// The page's side of a worker. It gives out one job at a time, and ends a worker that takes too
// long. That is the only sure way to stop one: a single match of a pattern can take for ever.

import type { Answer, Job, Reply, Request } from "./protocol.ts";

export type Result = Answer | { kind: "timed-out" } | { kind: "stopped" };

const policy = window.trustedTypes?.createPolicy("worker", { createScriptURL: () => WORKER_FILE });

export class Supervisor {
  readonly #wasm: WebAssembly.Module;
  readonly #timeLimitMs: number;
  #worker: Worker | undefined;
  /** Settles the job that is under way. */
  #finish: ((result: Result) => void) | undefined;

  constructor(wasm: WebAssembly.Module, timeLimitMs: number) {
    this.#wasm = wasm;
    this.#timeLimitMs = timeLimitMs;
  }

  /** Starts `job`, in place of any that is still under way. */
  perform(job: Job, onPrint?: (line: string) => void): Promise<Result> {
    if (this.#finish) this.stop();
    const worker = (this.#worker ??= new Worker(policy?.createScriptURL("") ?? WORKER_FILE));

    return new Promise((resolve) => {
      let timer: number | undefined;
      const finish = (result: Result): void => {
        clearTimeout(timer);
        worker.onmessage = worker.onerror = null;
        this.#finish = undefined;
        // A worker that has compiled is kept, since it gets quicker. A run may leave gigabytes.
        if (result.kind !== "compiled") this.#discard();
        resolve(result);
      };
      this.#finish = finish;

      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data.kind === "started") timer = setTimeout(finish, this.#timeLimitMs, { kind: "timed-out" });
        else if (data.kind === "printed") onPrint?.(data.line);
        else finish(data);
      };
      worker.onerror = (event) => {
        finish({ kind: "failed", reason: event instanceof ErrorEvent ? event.message : "the worker did not load" });
      };
      worker.postMessage({ wasm: this.#wasm, job } satisfies Request);
    });
  }

  stop(): void {
    this.#finish?.({ kind: "stopped" });
  }

  #discard(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
