/** An engine that `run` or `verify` starts. The module reads what it prints, and judges it. */

import fs from "node:fs";
import { createRequire } from "node:module";
import { numberOf } from "../node/errors.mjs";
import { paths } from "../node/paths.mjs";

/**
 * @typedef {object} Launch
 * @property {string} program
 * @property {string[]} args
 * @property {[string, string][]} environment
 * @property {string} scratch the folder of the files that `args` name
 * @property {string} stderr the file that standard error goes to
 * @property {boolean} readsStdin
 */

/** In milliseconds. */
const POLL = 100;

export class Child {
  #process;
  /** @type {Buffer[]} */
  #output = [];
  /** @type {{ code: number | null, signal: string | null } | undefined} */
  #status;
  #isClosed = false;
  #wake = () => {};

  constructor(/** @type {Launch} */ { program, args, environment, scratch, stderr, readsStdin }) {
    // Most commands start no engine, and this module takes a few milliseconds to load.
    /** @type {typeof import("node:child_process")} */
    const { spawn } = createRequire(import.meta.url)("node:child_process");
    const errors = fs.openSync(paths.toHost(stderr), "w");
    const hostArgs = args.map((arg) => (arg.startsWith(scratch) ? paths.toHost(arg) : arg));
    const child = spawn(program, hostArgs, {
      env: { ...process.env, ...Object.fromEntries(environment) },
      stdio: [readsStdin ? "inherit" : "ignore", "pipe", errors],
    });
    fs.closeSync(errors);
    this.#process = child;
    /** The outcome, as Rust's `Result` is written in JSON. */
    this.started = new Promise((resolve) => {
      child.on("spawn", () => resolve({ Ok: null })).on("error", (error) => resolve({ Err: numberOf(error) }));
    });
    child.stdout?.on("data", (chunk) => {
      this.#output.push(chunk);
      child.stdout?.pause();
      this.#wake();
    });
    child.on("exit", (code, signal) => (this.#status = { code, signal }));
    child.on("close", () => {
      this.#isClosed = true;
      this.#wake();
    });
  }

  /** Waits a little for more output, which has one character for each byte. */
  async next() {
    const status = this.#status;
    if (this.#output.length === 0 && !this.#isClosed) {
      let timer;
      await new Promise((resolve) => {
        this.#wake = () => resolve(null);
        timer = setTimeout(resolve, POLL);
        this.#process.stdout?.resume();
      });
      clearTimeout(timer);
    }
    const output = Buffer.concat(this.#output.splice(0)).toString("latin1");
    // Wine's services outlive the child and keep its pipe open, so silence after its exit must do.
    return { output, status: this.#isClosed ? this.#status : output === "" ? status : undefined };
  }

  stop() {
    this.#process.kill("SIGKILL");
    this.#process.stdout?.destroy();
  }
}
