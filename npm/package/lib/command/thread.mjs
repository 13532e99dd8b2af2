/** The thread in which the module runs the command. What must wait is asked of the main thread. */

import fs from "node:fs";
import tty from "node:tty";
import v8 from "node:v8";
import { Instance, isOutOfMemory, isStackOverflow, listCalls } from "../instance.mjs";
import { systemError } from "../node/errors.mjs";
import { FILE_TYPE, fileCalls } from "../node/files.mjs";
import { paths } from "../node/paths.mjs";
import { sleep, sleepCall, systemAnswers } from "../node/system.mjs";
import { WASM_URL, joinParent } from "../node/thread.mjs";
import { closeGate, openGate } from "./gate.mjs";

/** @import { Handle } from "../node/files.mjs" */

const CANNOT_WORK = 2;
const STANDARD_ERROR = 2;
const NEWEST_TUNED_NODE = 24;
const ASKED_OF_PARENT = ["watch", "unwatch", "nextChanges", "spawn", "nextOutput", "stopChild"];

const { line, data } = joinParent();
/** @type {{ args: string[], gate: Int32Array }} */
const { args, gate } = data;
/** The end of what went to standard error, which tells why the module gave up. */
let lastComplaints = "";

/** @type {(name: string, details?: unknown) => any} */
function askParent(name, details) {
  line.send([name, details]);
  return line.receive();
}

/** @type {(descriptor: number, bytes: Uint8Array) => number} */
function writeToFile(descriptor, bytes) {
  for (;;) {
    try {
      return fs.writeSync(descriptor, bytes);
    } catch (error) {
      // Another process may have made the pipe one that does not block.
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EAGAIN") throw error;
      sleep(1);
    }
  }
}

/** @type {(descriptor: number) => Handle} */
function standardStream(descriptor) {
  const isTerminal = tty.isatty(descriptor);
  const type = isTerminal ? FILE_TYPE.device : FILE_TYPE.unknown;
  /** @type {(bytes: Uint8Array) => number} */
  function send(bytes) {
    if (!isTerminal) return writeToFile(descriptor, bytes);
    // Only Node's own stream gets Unicode and colours right on a Windows console.
    askParent("writeToTerminal", [descriptor, bytes.slice()]);
    return bytes.length;
  }
  /** @type {(bytes: Uint8Array) => number} */
  function complain(bytes) {
    const text = new TextDecoder().decode(bytes);
    lastComplaints = (lastComplaints + text).slice(-1000);
    for (let rest = Buffer.from(paths.shown(text)); rest.length > 0;) rest = rest.subarray(send(new Uint8Array(rest)));
    return bytes.length;
  }
  return descriptor === 0 ? { type, read } : { type, write: descriptor === STANDARD_ERROR ? complain : send };
}

/** @type {(into: Uint8Array) => number} */
function read(into) {
  const { bytes, code } = askParent("readInput", into.length);
  if (code) throw systemError(code);
  into.set(bytes);
  return bytes.length;
}

const environment = Object.entries(process.env).map(([name, value]) => `${name}=${value}`);
// A Windows console takes colours, but does not say so.
if (process.platform === "win32" && process.env.TERM === undefined) environment.push("TERM=windows");

// By default V8 checks the whole module first, and optimises more of it than one command repays.
// It complains of a flag that it does not know, so they are set only where they were tried.
if (Number.parseInt(process.versions.node) <= NEWEST_TUNED_NODE) {
  v8.setFlagsFromString("--wasm-lazy-validation --wasm-tiering-budget=50000000");
}

const instance = new Instance(new WebAssembly.Module(fs.readFileSync(WASM_URL)), (memory) => ({
  ...listCalls(memory, "args", ["es4c", ...args]),
  ...listCalls(memory, "environ", environment),
  ...fileCalls(memory, [0, 1, 2].map(standardStream)),
  ...sleepCall(memory),
  proc_exit: (status) => askParent("exit", [status]),
}));

instance.answers = {
  ...systemAnswers,
  ...Object.fromEntries(
    ASKED_OF_PARENT.map((name) => [name, (/** @type {unknown} */ details) => askParent(name, details)]),
  ),
  uninterrupted: (/** @type {boolean} */ starts) => (starts ? closeGate(gate) : openGate(gate)),
  temporary: (/** @type {[string, boolean]} */ [path, exists]) =>
    line.send(["temporary", [paths.toHost(path), exists]]),
};

/** @type {(error: unknown) => string} */
function reasonFor(error) {
  if (isStackOverflow(error)) return "this nests too deeply for Node's stack; the native es4c has no such limit";
  if (isOutOfMemory(lastComplaints))
    return "this needs more than WebAssembly's 4 GB; the native es4c has no such limit";
  return `es4c has a bug: ${error instanceof Error ? error.stack : error}`;
}

try {
  askParent("exit", [instance.exports.command()]);
} catch (error) {
  openGate(gate);
  askParent("exit", [CANNOT_WORK, `error: ${reasonFor(error)}`]);
}
