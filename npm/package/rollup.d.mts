/** The plug-in for Rollup and Vite. */

import type { Options } from "./index.mjs";

export interface PluginOptions extends Omit<Options, "files" | "globalName"> {
  /** The endings of the files that es4c compiles. The default is `.es`, `.es4` and `.js2`. */
  extensions?: string[];
  /** More folders to find packages in, as `-I` gives. */
  packageDirs?: string[];
  /** That of sources which have no byte-order mark. */
  encoding?: string;
  /** Whether to compile each finished chunk to ES3 too, with its JavaScript and TypeScript. */
  es3?: boolean;
}

/** Its hooks are left untyped, so that it suits every version of Rollup and of Vite. */
export interface Plugin {
  name: string;
}

/** Makes each ES4 script a module, which exports the globals that the script defines. */
export default function es4c(options?: PluginOptions): Plugin;
