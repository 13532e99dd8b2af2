/** The thread that serves the API on Node. `threaded-server.mjs` is the other end. */

import { Server } from "../server.mjs";
import { fileCalls, FILE_TYPE } from "./files.mjs";
import { sleepCall, systemAnswers } from "./system.mjs";
import { joinParent } from "./thread.mjs";

/** @import { Memory, SystemCalls } from "../instance.mjs" */

const { line, data: module } = joinParent();

/** @type {(memory: Memory) => SystemCalls} */
function system(memory) {
  const calls = { ...fileCalls(memory, new Array(3).fill({ type: FILE_TYPE.unknown })), ...sleepCall(memory) };
  // The API writes no file, and the instance keeps what goes to standard error.
  delete calls.fd_write;
  return calls;
}

const server = new Server(module, { system, answers: systemAnswers });

/** @type {(printed: string) => boolean} */
function print(printed) {
  line.send({ printed });
  return line.receive();
}

line.port.on("message", ({ request, streams }) => {
  try {
    line.send({ answer: server.serve(request, streams ? print : undefined) });
  } catch (error) {
    line.send({ error });
  }
});
line.send("ready");
