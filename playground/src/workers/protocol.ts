// What the page and its workers say to each other.

import type { Compilation, Evaluation, Host } from "es4c";
import type { Program } from "../program.ts";

export type Job = { kind: "compile"; program: Program } | { kind: "run"; code: string; host: Host };

export interface Request {
  /** The page compiles the WebAssembly once, and every worker gets that. */
  wasm: WebAssembly.Module;
  job: Job;
}

/** What a job ends with. */
export type Answer =
  | { kind: "compiled"; compilation: Compilation }
  | { kind: "ran"; evaluation: Evaluation }
  | { kind: "printed-too-much" }
  | { kind: "failed"; reason: string };

export type Reply = { kind: "started" } | { kind: "printed"; line: string } | Answer;

/** The name under which the output is run, and so the file of a stack's frames. */
export const OUTPUT_FILE = "output.js";

export const MAX_LINES = 2_000;
export const MAX_CHARACTERS = 200_000;
