// A static server for a built playground, on this machine only.

import { once } from "node:events";
import fs from "node:fs/promises";
import http from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const BUILT_FOLDER = fileURLToPath(new URL("../../target/playground", import.meta.url));

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

/**
 * @param {{ port?: number, base?: string }} options `base` is the page's path, and ends in a slash.
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serve({ port = 0, base = "/" }) {
  const server = http.createServer(async (request, response) => {
    const [pathname = ""] = (request.url ?? "").split("?");
    const name = pathname.startsWith(base) ? pathname.slice(base.length) || "index.html" : "";
    // The page's files are all in one folder.
    const body = /^\w[\w.-]*$/.test(name) && (await fs.readFile(path.join(BUILT_FOLDER, name)).catch(() => false));
    if (typeof body === "boolean") response.writeHead(404).end();
    else response.writeHead(200, { "Content-Type": MEDIA_TYPES[path.extname(name)] ?? "text/plain" }).end(body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${address.port}${base}`, close: () => server.close().closeAllConnections() };
}
