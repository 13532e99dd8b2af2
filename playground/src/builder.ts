// Compiles programs in a worker, and puts the result in the page's terms.

import { Correspondence } from "./correspondence.ts";
import { fileName, type Program, sameProgram } from "./program.ts";
import { type Remark, toRemarks } from "./remarks.ts";
import { Supervisor } from "./workers/supervisor.ts";

const TIME_LIMIT_SECONDS = 15;

export interface Build {
  remarks: Remark[];
  /** The output with its map. A program with errors has none. */
  map?: Correspondence;
  /** Why the compiler gave no answer, if it gave none. */
  failure?: string;
}

export class Builder {
  readonly #supervisor: Supervisor;
  #latest: { program: Program; build: Promise<Build | undefined> } | undefined;

  constructor(wasm: WebAssembly.Module) {
    this.#supervisor = new Supervisor(wasm, TIME_LIMIT_SECONDS * 1000);
  }

  /** Gives nothing if another program was asked for meanwhile. The latest build is remembered. */
  build(program: Program): Promise<Build | undefined> {
    if (!this.#latest || !sameProgram(this.#latest.program, program)) {
      this.#latest = { program, build: this.#compile(program) };
    }
    return this.#latest.build;
  }

  async #compile(program: Program): Promise<Build | undefined> {
    const result = await this.#supervisor.perform({ kind: "compile", program });
    if (result.kind === "stopped") return undefined;
    if (result.kind !== "compiled") {
      this.#latest = undefined;
      const reason = result.kind === "failed" ? result.reason : `it took over ${TIME_LIMIT_SECONDS} seconds`;
      return { remarks: [], failure: `The compiler stopped: ${reason}` };
    }
    const { code, map, messages } = result.compilation;
    const remarks = toRemarks(messages, program);
    if (code === undefined || map === undefined) return { remarks };
    return { remarks, map: new Correspondence(fileName(program), program.source, code, map) };
  }
}
