/** The system's file events, for `--watch`. The module decides what to watch and rebuild. */

import fs from "node:fs";
import path from "node:path";
import { resultOf } from "../node/errors.mjs";
import { paths } from "../node/paths.mjs";

/** @type {(hostPath: string) => fs.BigIntStats | undefined} */
function statOf(hostPath) {
  try {
    return fs.statSync(hostPath, { bigint: true });
  } catch {
    return undefined;
  }
}

export class Watcher {
  /** @type {Map<string, { watcher: fs.FSWatcher, identity: string }>} */
  #watches = new Map();
  /** @type {Set<string>} */
  #changed = new Set();
  #hasLostEvents = false;
  #wake = () => {};

  /** @type {(folder: string, recursive: boolean) => object} */
  watch(folder, recursive) {
    const hostFolder = paths.toHost(folder);
    const stats = statOf(hostFolder);
    // A watch stays with its folder when another takes the name, and numbers are used again.
    const identity = `${stats?.ino} ${stats?.birthtimeNs} ${recursive}`;
    return resultOf(() => {
      if (this.#watches.get(folder)?.identity === identity) return;
      this.unwatch(folder);
      const watcher = fs.watch(hostFolder, { recursive }, (kind, name) => this.#note(hostFolder, kind, name));
      // Windows reports an error when the folder is deleted, which its parent's watch sees too.
      watcher.on("error", () => this.unwatch(folder));
      this.#watches.set(folder, { watcher, identity });
    });
  }

  /** @type {(folder: string) => void} */
  unwatch(folder) {
    this.#watches.get(folder)?.watcher.close();
    this.#watches.delete(folder);
  }

  /** @type {(hostFolder: string, kind: string, name: string | null) => void} */
  #note(hostFolder, kind, name) {
    const hostPath = name === null ? undefined : path.resolve(hostFolder, name);
    // Windows says that a folder has changed whenever a file in it is written, such as our output.
    if (hostPath && kind === "change" && process.platform === "win32" && statOf(hostPath)?.isDirectory()) return;
    if (hostPath) this.#changed.add(paths.toModule(hostPath));
    else this.#hasLostEvents = true;
    this.#wake();
  }

  /**
   * Waits for events, for ever if there is no `timeout`, and gives them as the module's `News`.
   * @param {number | null} timeout in milliseconds
   */
  async next(timeout) {
    if (this.#changed.size === 0 && !this.#hasLostEvents) {
      let timer;
      await new Promise((resolve) => {
        this.#wake = () => resolve(null);
        if (timeout !== null) timer = setTimeout(resolve, timeout);
      });
      clearTimeout(timer);
    }
    const news = this.#hasLostEvents ? "Lost" : this.#changed.size > 0 ? { Changed: [...this.#changed] } : "Quiet";
    this.#changed.clear();
    this.#hasLostEvents = false;
    return news;
  }
}
