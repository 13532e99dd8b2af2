// Runs an output in a worker, and tells the console what it prints and how it ends.

import type { Evaluation, Frame, Host } from "es4c";
import type { Correspondence } from "./correspondence.ts";
import type { ConsolePanel, Ending } from "./panels/console.ts";
import { MAX_CHARACTERS, MAX_LINES, OUTPUT_FILE } from "./workers/protocol.ts";
import { type Result, Supervisor } from "./workers/supervisor.ts";

const TIME_LIMIT_SECONDS = 5;
const MAX_FRAMES = 8;
const MAX_ERROR_LENGTH = 2_000;

export class Runner {
  readonly #supervisor: Supervisor;
  readonly #console: ConsolePanel;
  #turn = 0;

  constructor(wasm: WebAssembly.Module, console: ConsolePanel) {
    this.#supervisor = new Supervisor(wasm, TIME_LIMIT_SECONDS * 1000);
    this.#console = console;
  }

  async run(map: Correspondence, host: Host): Promise<void> {
    const turn = ++this.#turn;
    this.#console.begin();
    const result = await this.#supervisor.perform({ kind: "run", code: map.output.text, host }, (line) => {
      this.#console.print(line);
    });
    if (turn === this.#turn) this.#console.end(describe(result, map));
  }

  stop(): void {
    this.#supervisor.stop();
  }

  /** Stops the run without a word, since the console is wanted for something else. */
  abandon(): void {
    this.#turn++;
    this.stop();
  }
}

function describe(result: Result, map: Correspondence): Ending {
  switch (result.kind) {
    case "ran":
      return describeEvaluation(result.evaluation, map);
    case "timed-out":
      return { status: `Stopped after ${TIME_LIMIT_SECONDS} seconds`, tone: "warning" };
    case "printed-too-much": {
      const limits = `${MAX_LINES.toLocaleString("en")} lines or ${MAX_CHARACTERS.toLocaleString("en")} characters`;
      return { status: "Stopped for printing too much", tone: "warning", hint: `A run may print ${limits}.` };
    }
    case "failed":
      return { status: "The evaluator stopped", tone: "error", error: result.reason };
    default:
      return { status: "Stopped", tone: "plain" };
  }
}

function describeEvaluation({ outcome, messages }: Evaluation, map: Correspondence): Ending {
  if (outcome.kind === "finished") return { status: "Finished", tone: "success" };
  if (outcome.kind === "limit-reached") return { status: "Out of memory", tone: "error" };
  if (outcome.kind === "not-compiled") {
    // The output may be in a host's own language, which the evaluator does not have.
    const error = messages.find(({ severity }) => severity === "error")?.text;
    return { status: "This cannot run here", tone: "error", error };
  }
  return {
    status: "Uncaught exception",
    tone: "error",
    error: outcome.text.slice(0, MAX_ERROR_LENGTH),
    stack: outcome.stack.flatMap((frame) => inSource(frame, map)).slice(0, MAX_FRAMES),
    hint:
      outcome.kind === "needs-host"
        ? `If a host provides ${outcome.name}, run the output there. Here a program has only ES3's library and print.`
        : undefined,
  };
}

/** The frame's place in the source. Frames of the runtime's helpers have none. */
function inSource({ file, line, column }: Frame, map: Correspondence): NonNullable<Ending["stack"]> {
  const found = file === OUTPUT_FILE ? map.at("output", map.output.offset(line - 1, column - 1)) : undefined;
  if (found?.kind !== "match") return [];
  return [{ line: map.source.lineAt(found.source.from) + 1, span: found.source }];
}
