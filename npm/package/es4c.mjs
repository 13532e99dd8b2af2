#!/usr/bin/env node
/**
 * The `es4c` command. The module runs it in a second thread (`lib/command/thread.mjs`). This one
 * stays free for what needs Node's event loop: signals, the terminal, watching and engines.
 */

import fs from "node:fs";
import { receiveMessageOnPort } from "node:worker_threads";
import { Child } from "./lib/command/child.mjs";
import { closeGate } from "./lib/command/gate.mjs";
import { terminalAnswers } from "./lib/command/terminal.mjs";
import { Watcher } from "./lib/command/watcher.mjs";
import { resultOf } from "./lib/node/errors.mjs";
import { startThread } from "./lib/node/thread.mjs";

const CANNOT_WORK = 2;
const INTERRUPTED = 130;

const gate = new Int32Array(new SharedArrayBuffer(4));
const script = new URL("./lib/command/thread.mjs", import.meta.url);
const { worker, line } = startThread(script, { args: process.argv.slice(2), gate });

const watcher = new Watcher();
/** @type {Child | undefined} */
let child;
/** The files and folders to remove if the command is cut short. */
const temporaries = new Set();

/** @type {(news: [path: string, exists: boolean]) => void} */
function noteTemporary([path, exists]) {
  temporaries[exists ? "add" : "delete"](path);
}

function removeTemporaries() {
  for (let received; (received = receiveMessageOnPort(line.port));) {
    if (received.message[0] === "temporary") noteTemporary(received.message[1]);
  }
  for (const path of temporaries) resultOf(() => fs.rmSync(path, { recursive: true }));
}

/** @type {(status: number, farewell?: string) => never} */
function exit(status, farewell) {
  child?.stop();
  removeTemporaries();
  if (farewell) process.stderr.on("error", () => {}).write(`${farewell}\n`);
  process.exit(status);
}

/** @type {import("./lib/instance.mjs").Answers} */
const answers = {
  ...terminalAnswers,
  watch: ([folder, isRecursive]) => watcher.watch(folder, isRecursive),
  unwatch: (folder) => watcher.unwatch(folder),
  nextChanges: (timeout) => watcher.next(timeout),
  spawn: (launch) => (child = new Child(launch)).started,
  nextOutput: () => child?.next(),
  stopChild: () => child?.stop(),
  exit: ([status, farewell]) => exit(status, farewell),
};

line.port.on("message", async ([name, details]) => {
  // The thread does not wait for an answer to this one.
  if (name === "temporary") noteTemporary(details);
  else line.send(await answers[name](details));
});
worker.on("error", (error) => exit(CANNOT_WORK, `error: ${error.stack}`));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.once(signal, () => {
    closeGate(gate);
    exit(INTERRUPTED, "interrupted");
  });
}
