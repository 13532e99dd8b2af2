/**
 * The module's paths are POSIX's on every system. On Windows they stand for these:
 *
 *     /C:/src/a.es                  C:\src\a.es
 *     /UNC:/server/share/a.es       \\server\share\a.es
 *
 * A drive that the user typed keeps no slash before it, so that messages show it as typed. The
 * module then takes it for a relative path, and joins it to a folder. No name on Windows holds a
 * colon, so a path is read from its last drive on.
 */

import path from "node:path";

/**
 * @typedef {object} Paths
 * @property {(path: string) => string} toHost an absolute path of the module's, for Node
 * @property {(path: string) => string} toModule an absolute path of Node's, for the module
 * @property {(path: string) => string} given a path that a user wrote, for the module
 * @property {(text: string) => string} shown text that the module wrote, for a user
 */

const SHARES = "/UNC:";
const LAST_ROOT = /^.*\/([A-Za-z]|UNC):(?=\/|$)/;
const DEVICE = /\/(nul|con)$/i;

/** @type {(text: string) => string} */
const same = (text) => text;

/** @type {Paths} */
export const POSIX_PATHS = { toHost: same, toModule: same, given: same, shown: same };

/** @type {Paths} */
export const WINDOWS_PATHS = {
  toHost(modulePath) {
    const forward = modulePath.replaceAll("\\", "/");
    const device = DEVICE.exec(forward);
    // Node would make a real file of that name, which few programs can delete.
    if (device) return `\\\\.\\${device[1].toUpperCase()}`;
    const [prefix, root] = LAST_ROOT.exec(forward) ?? [""];
    const rest = forward.slice(prefix.length).replace(/\/+/g, "/");
    return path.win32.normalize(root === "UNC" ? `/${rest}` : root ? `${root}:${rest || "/"}` : rest);
  },

  toModule(hostPath) {
    const forward = withoutPrefix(hostPath.replaceAll("\\", "/")).replace(/\/$/, "");
    return forward.startsWith("//") ? SHARES + forward.slice(1) : `/${forward[0].toUpperCase()}${forward.slice(1)}`;
  },

  given(text) {
    const forward = withoutPrefix(text.replaceAll("\\", "/"));
    if (forward.startsWith("//")) return WINDOWS_PATHS.toModule(forward);
    // `D:a.es` starts from that drive's own working folder.
    return /^[A-Za-z]:(?!\/)/.test(forward) ? path.win32.resolve(forward).replaceAll("\\", "/") : forward;
  },

  shown: (text) => text.replaceAll(SHARES, "/"),
};

/** Takes away the `\\?\` of a long path. */
function withoutPrefix(/** @type {string} */ forward) {
  return forward.replace(/^\/\/[?.]\/(?:(?=[A-Za-z]:)|UNC(\/))/, "$1$1");
}

/** Whether a path of Node's is one that Windows has no metadata for, such as `\\.\NUL`. */
export function isDevice(/** @type {string} */ hostPath) {
  return hostPath.startsWith("\\\\.\\");
}

export const paths = process.platform === "win32" ? WINDOWS_PATHS : POSIX_PATHS;
