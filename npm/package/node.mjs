/** The API on Node. */

import { compilerOver } from "./lib/compiler.mjs";
import { ThreadedServer } from "./lib/node/threaded-server.mjs";

/** @type {typeof import("./index.mjs").load} */
export async function load(source) {
  return compilerOver(await ThreadedServer.start(source));
}
