// Keeps the program in the address bar, so that reloading the page loses nothing.

import { fromFragment, toFragment } from "./link.ts";
import type { Program } from "./program.ts";

export class Address {
  /** Packing takes a while, so only the latest read or write may take effect. */
  #turn = 0;

  /** The program in the address, if there is one. Throws a `LinkError` for a bad link. */
  async read(): Promise<Program | undefined> {
    const turn = ++this.#turn;
    if (location.hash === "") return undefined;
    const program = await fromFragment(location.hash);
    return turn === this.#turn ? program : undefined;
  }

  /** Starts a new entry in the history, so that Back returns to the program that is here now. */
  keep(): void {
    history.pushState(null, "", location.href);
  }

  /** Puts `program` in the address, and gives that. Throws a `LinkError` if it does not fit. */
  async write(program: Program): Promise<string> {
    const turn = ++this.#turn;
    const url = new URL(location.href);
    // If the program does not fit, the address must not go on holding an older one.
    url.hash = "";
    try {
      url.hash = await toFragment(program);
      return url.href;
    } finally {
      if (turn === this.#turn) history.replaceState(null, "", url);
    }
  }
}
