/** The API where there is no Node. It works in the thread that calls it, which should be a worker. */

import { compilerOver, moduleFrom } from "./lib/compiler.mjs";
import { Server } from "./lib/server.mjs";

/** @type {typeof import("./index.mjs").load} */
export async function load(source = new URL("./es4c.wasm", import.meta.url)) {
  return compilerOver(new Server(await moduleFrom(source)));
}
