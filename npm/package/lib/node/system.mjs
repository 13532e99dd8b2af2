/** What the module asks of Node that WASI has no call for, in the command and the API alike. */

import fs from "node:fs";
import os from "node:os";
import { timeZone } from "../instance.mjs";
import { resultOf, systemNumberOf } from "./errors.mjs";
import { paths } from "./paths.mjs";

/** @import { Answers, Memory, SystemCalls } from "../instance.mjs" */

/** Where a subscription to the clock holds its time, in nanoseconds. */
const TIMEOUT_OFFSET = 24;
const EVENT_SIZE = 32;

/** @type {(hostPath: string) => string} */
function realPath(hostPath) {
  try {
    // Only this one spells each name as the disk does.
    return fs.realpathSync.native(hostPath);
  } catch (error) {
    // It fails on some of Windows' drives, such as RAM disks.
    if (process.platform !== "win32" || !fs.existsSync(hostPath)) throw error;
    return fs.realpathSync(hostPath);
  }
}

/** @type {Answers} */
export const systemAnswers = {
  platform: () => process.platform,
  processId: () => process.pid,
  timeZone: () => process.env.TZ ?? timeZone(),
  errorNumber: systemNumberOf,
  givenPath: paths.given,
  workingFolder: () => resultOf(() => paths.toModule(process.cwd())),
  temporaryFolder: () => paths.toModule(os.tmpdir()),
  realPath: (path) => resultOf(() => paths.toModule(realPath(paths.toHost(path)))),
  copyPermissions: ([from, to]) => resultOf(() => fs.chmodSync(paths.toHost(to), fs.statSync(paths.toHost(from)).mode)),
  makeLink: ([target, link]) => resultOf(() => fs.symlinkSync(target, paths.toHost(link), "file")),
};

/** @type {(milliseconds: number) => void} */
export function sleep(milliseconds) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * The module polls only to sleep.
 * @type {(memory: Memory) => SystemCalls}
 */
export function sleepCall(memory) {
  return {
    poll_oneoff(subscription, event, _count, happened) {
      sleep(Number(memory.at(subscription).getBigUint64(TIMEOUT_OFFSET, true)) / 1e6);
      memory.bytes(event, EVENT_SIZE).fill(0).set(memory.bytes(subscription, 8));
      memory.setWord(happened, 1);
    },
  };
}
