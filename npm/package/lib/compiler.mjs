/** The API's `Compiler`, over whatever serves its requests: this thread, or on Node another. */

import { BUILD_OPTIONS, checkOptions, checkedText, flagsOf } from "./options.mjs";

/** @import { Compiler, Options, WasmSource } from "../index.mjs" */
/** @typedef {"version" | Record<string, unknown>} Request as `npm/src/lib.rs` reads it */
/** @typedef {(line: string) => boolean} Print takes a line, and says whether to go on */
/** @typedef {{ serve(request: Request, print?: Print): any }} Serving */

const OPTIONS = /** @type {const} */ ({ ...BUILD_OPTIONS, globalName: "string", files: "object" });

/** @type {(server: Serving) => Compiler} */
export function compilerOver(server) {
  /** @type {(request: Request, print?: Print) => any} */
  const serve = (request, print) => withoutNulls(server.serve(request, print));
  return {
    version: serve("version"),

    compile(name, text, options = {}) {
      checkOptions(options, { ...OPTIONS, sourceMap: "boolean" });
      return serve({ compile: [sourceOf(name, text, options), { sourceMap: options.sourceMap ?? false }] });
    },

    evaluate(name, text, options = {}) {
      checkOptions(options, { ...OPTIONS, onPrint: "function", timeLimit: "number", stepLimit: "number" });
      const { onPrint, timeLimit, stepLimit } = options;
      /** @type {unknown[]} */
      const thrown = [];
      /** @type {Print} */
      const print = (line) => {
        try {
          onPrint?.(line);
        } catch (error) {
          // An exception that passed through the module would leave it broken.
          thrown.push(error);
        }
        return thrown.length === 0;
      };
      const answer = serve({ evaluate: [sourceOf(name, text, options), { timeLimit, stepLimit }] }, onPrint && print);
      if (thrown.length > 0) throw thrown[0];
      return answer;
    },

    explain: (code) => serve({ explain: checkedText(code, "the code") }),
  };
}

/** @type {(name: string, text: string, options: Options) => object} */
function sourceOf(name, text, options) {
  const files = Object.entries(options.files ?? {});
  return {
    name: checkedText(name, "the name"),
    text: checkedText(text, "the text"),
    files: files.map(([path, content]) => [
      checkedText(path, "a file's name"),
      checkedText(content, `the text of ${path}`),
    ]),
    flags: flagsOf(options),
  };
}

/**
 * Leaves out what the module gave as `null`.
 * @type {(value: any) => any}
 */
function withoutNulls(value) {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (typeof value !== "object" || value === null) return value ?? undefined;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) => (item === null ? [] : [[key, withoutNulls(item)]])),
  );
}

/** @type {(source: WasmSource) => Promise<WebAssembly.Module>} */
export async function moduleFrom(source) {
  if (source instanceof WebAssembly.Module) return source;
  if (source instanceof ArrayBuffer || ArrayBuffer.isView(source))
    return WebAssembly.compile(/** @type {BufferSource} */ (source));
  const response = typeof source === "string" || source instanceof URL ? await fetch(source) : source;
  if (!(response instanceof Response))
    throw new TypeError("load takes a URL, bytes, a Response or a WebAssembly.Module");
  if (!response.ok) throw new Error(`cannot load ${response.url}: status ${response.status}`);
  // Streaming is refused unless the server names the right type.
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}
