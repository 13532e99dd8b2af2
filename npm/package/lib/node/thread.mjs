/**
 * On Node the module runs in a thread of its own, since only a new thread can be given a large
 * stack. That lets it take programs as deep as the native command does.
 */

import { MessageChannel, SHARE_ENV, Worker, receiveMessageOnPort, workerData } from "node:worker_threads";

/** @import { MessagePort } from "node:worker_threads" */

/** Only the part that is used takes memory. */
const STACK_MEGABYTES = 256;

export const WASM_URL = new URL("../../es4c.wasm", import.meta.url);

/** One end of a channel between two threads, on which either can wait without returning. */
export class Line {
  #counts;
  #side;

  /**
   * @param {MessagePort} port
   * @param {Int32Array} counts how many messages each side has been sent
   * @param {0 | 1} side
   */
  constructor(port, counts, side) {
    this.port = port;
    this.#counts = counts;
    this.#side = side;
  }

  /** @type {(message: unknown) => void} */
  send(message) {
    this.port.postMessage(message);
    Atomics.add(this.#counts, 1 - this.#side, 1);
    Atomics.notify(this.#counts, 1 - this.#side);
  }

  /** Blocks until there is a message. */
  receive() {
    for (;;) {
      const count = Atomics.load(this.#counts, this.#side);
      const received = receiveMessageOnPort(this.port);
      if (received) return received.message;
      Atomics.wait(this.#counts, this.#side, count);
    }
  }
}

/** @type {(script: URL, data: unknown) => { worker: Worker, line: Line }} */
export function startThread(script, data) {
  const { port1, port2 } = new MessageChannel();
  const counts = new Int32Array(new SharedArrayBuffer(8));
  const worker = new Worker(script, {
    workerData: { port: port2, counts, data },
    transferList: [port2],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    env: SHARE_ENV,
    execArgv: [],
    // Otherwise Node opens the process's streams, to pipe the thread's into them.
    stdout: true,
    stderr: true,
  });
  return { worker, line: new Line(port1, counts, 0) };
}

/**
 * For a thread that `startThread` started.
 * @type {() => { line: Line, data: any }}
 */
export function joinParent() {
  return { line: new Line(workerData.port, workerData.counts, 1), data: workerData.data };
}
