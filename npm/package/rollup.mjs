/** The plug-in for Rollup and Vite. `rollup.d.mts` describes its options. */

import path from "node:path";
import { asModule } from "./lib/as-module.mjs";
import { paths } from "./lib/node/paths.mjs";
import { ThreadedServer } from "./lib/node/threaded-server.mjs";
import { BUILD_OPTIONS, checkOptions, flagsOf } from "./lib/options.mjs";

/** @import { Plugin, PluginContext } from "rollup" */
/** @import { Compilation, Message } from "./index.mjs" */
/** @import { PluginOptions } from "./rollup.mjs" */

/** @type {Promise<ThreadedServer> | undefined} */
let server;

/**
 * With no `text`, the script is read from disk, and `paths` lists all the files that it reaches.
 * @param {{ name: string, text?: string, flags: string[] }} source
 * @param {boolean} [oneSource] whether the map is to point only into the script
 * @returns {Promise<Compilation & { paths?: string[] }>}
 */
async function compile(source, oneSource = false) {
  server ??= ThreadedServer.start();
  return (await server).serve({
    compile: [
      { ...source, files: [] },
      { sourceMap: true, oneSource },
    ],
  });
}

/**
 * Passes on the warnings, and throws if there are errors.
 * @type {(context: PluginContext, compilation: Compilation) => { code: string, map: any }}
 */
function outputOf(context, compilation) {
  const placed = (/** @type {Message} */ { code, file, line, column }) => ({
    pluginCode: code,
    loc: { file: path.resolve(paths.shown(file)), line, column: column - 1 },
  });
  if (!compilation.ok) {
    const first = /** @type {Message} */ (compilation.messages.find(({ severity }) => severity === "error"));
    return context.error({ ...placed(first), message: paths.shown(compilation.report).trimEnd() });
  }
  for (const warning of compilation.messages) {
    context.warn({ ...placed(warning), message: warning.help ? `${warning.text}; ${warning.help}` : warning.text });
  }
  return { code: compilation.code, map: JSON.parse(/** @type {string} */ (compilation.map)) };
}

/** @type {(options?: PluginOptions) => Plugin & { enforce: "pre" }} */
export default function es4c(options = {}) {
  checkOptions(options, {
    ...BUILD_OPTIONS,
    extensions: "array",
    packageDirs: "array",
    encoding: "string",
    es3: "boolean",
  });
  const { extensions = [".es", ".es4", ".js2"], es3, host, minify, denyWarnings } = options;
  const flags = flagsOf(options);
  /** Vite adds a query. With one such as `?raw`, the file is not wanted as code. */
  const fileOf = (/** @type {string} */ id) => id.replace(/\?(import|t=\d+|v=\w+)(&(import|t=\d+))*$/, "");
  const isOurs = (/** @type {string} */ file) =>
    path.isAbsolute(file) && extensions.some((it) => file.toLowerCase().endsWith(it));

  return {
    name: "es4c",
    // Vite's own plug-ins would take an unknown kind of file for an asset.
    enforce: "pre",

    // A map from `transform` can have only one source, and a program has many.
    async load(id) {
      const file = fileOf(id);
      if (!isOurs(file)) return null;
      const compilation = await compile({ name: file, flags });
      for (const source of compilation.paths ?? []) this.addWatchFile(paths.toHost(source));
      const { code, map } = outputOf(this, compilation);
      // Rollup wants paths and not URLs, and one text for each name, though each runtime differs.
      map.sources = map.sources.map((/** @type {string} */ source) =>
        source.startsWith("es4c:")
          ? `${path.basename(file)}.es4c/${source.slice("es4c:".length)}`
          : decodeURIComponent(source),
      );
      return asModule(code, map, (text) => {
        try {
          return this.parse(text);
        } catch (cause) {
          return this.error({ id: file, message: `its output cannot be a module, which is strict: ${cause}` });
        }
      });
    },

    /** The output is written for ES3, which has no strict mode. */
    outputOptions(output) {
      // Vite's bundler prints a chunk again after this plug-in has, unless its minifier is off.
      const reprints = "rolldownVersion" in this.meta;
      return { ...output, strict: output.strict ?? false, ...(es3 && reprints && { minify: false }) };
    },

    renderChunk: {
      order: "post",
      async handler(text, { fileName }) {
        if (!es3) return null;
        const chunkFlags = flagsOf({ dialect: "esnext", host, minify, denyWarnings });
        return outputOf(this, await compile({ name: fileName, text, flags: chunkFlags }, true));
      },
    },
  };
}
