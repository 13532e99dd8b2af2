/** Standard input, and output to a terminal. A blocked read in the thread would defeat Ctrl-C. */

/** @type {AsyncIterator<Buffer> | undefined} */
let chunks;
/** @type {Buffer} */
let unread = Buffer.alloc(0);

/** @type {import("../instance.mjs").Answers} */
export const terminalAnswers = {
  /** Gives no bytes at the end. */
  async readInput(/** @type {number} */ most) {
    try {
      chunks ??= process.stdin[Symbol.asyncIterator]();
      if (unread.length === 0) unread = (await chunks.next()).value ?? unread;
    } catch (error) {
      return { code: /** @type {NodeJS.ErrnoException} */ (error).code ?? "EIO" };
    }
    const bytes = new Uint8Array(unread.subarray(0, most));
    unread = unread.subarray(most);
    return { bytes };
  },

  writeToTerminal: (/** @type {[number, Uint8Array]} */ [descriptor, bytes]) =>
    new Promise((resolve) => (descriptor === 1 ? process.stdout : process.stderr).write(bytes, () => resolve(null))),
};
