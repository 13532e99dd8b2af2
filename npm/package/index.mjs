/** The API where there is no Node. It works in the calling thread, which should be a worker. */

import { compilerOver, moduleFrom } from "./lib/compiler.mjs";
import { Server } from "./lib/server.mjs";

/** @type {typeof import("./index.mjs").load} */
export async function load(source = new URL("./es4c.wasm", import.meta.url)) {
  const module = await moduleFrom(source);
  try {
    return compilerOver(new Server(module));
  } catch (cause) {
    if (typeof document === "undefined") throw cause;
    throw new Error("this browser will not start es4c on a page's own thread; load it in a worker", { cause });
  }
}
