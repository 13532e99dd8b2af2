/** Node's errors as WASI's numbers. */

import os from "node:os";

/** @type {Record<string, number>} */
const NUMBERS = {
  EACCES: 2,
  EAGAIN: 6,
  EBADF: 8,
  EBUSY: 10,
  EDQUOT: 19,
  EEXIST: 20,
  EFBIG: 22,
  EINVAL: 28,
  EIO: 29,
  EISDIR: 31,
  ELOOP: 32,
  EMFILE: 33,
  ENAMETOOLONG: 37,
  ENFILE: 41,
  ENODEV: 43,
  ENOENT: 44,
  ENOMEM: 48,
  ENOSPC: 51,
  ENOTDIR: 54,
  ENOTEMPTY: 55,
  ENOTSUP: 58,
  ENXIO: 60,
  EPERM: 63,
  EPIPE: 64,
  EROFS: 69,
  ETXTBSY: 74,
  EXDEV: 75,
};

/** Throws again what is no error of the system's. */
export function numberOf(/** @type {any} */ error) {
  if (typeof error?.code !== "string") throw error;
  return NUMBERS[error.code] ?? (error.code.startsWith("ERR_INVALID_ARG") ? NUMBERS.EINVAL : NUMBERS.EIO);
}

/** The number that a native program would have got. Node does not tell those of Windows. */
export function systemNumberOf(/** @type {number} */ number) {
  const code = /** @type {keyof typeof os.constants.errno} */ (
    Object.keys(NUMBERS).find((name) => NUMBERS[name] === number)
  );
  return process.platform === "win32" ? undefined : os.constants.errno[code];
}

/** @type {(code: string) => Error} */
export function systemError(code) {
  return Object.assign(new Error(code), { code });
}

/**
 * Runs a call of Node's, and gives its outcome as Rust's `Result` is written in JSON.
 * @type {(call: () => unknown) => object}
 */
export function resultOf(call) {
  try {
    return { Ok: call() ?? null };
  } catch (error) {
    return { Err: numberOf(error) };
  }
}
