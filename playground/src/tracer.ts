// Ties the two editors together: the cursor in one shows the matching place in the other.

import type { Correspondence, Match, Side } from "./correspondence.ts";
import { byId } from "./dom.ts";
import type { Editor } from "./editor/editor.ts";

const SIDES = ["source", "output"] as const;

export class Tracer {
  readonly #editors: Record<Side, Editor>;
  readonly #status = byId("whereabouts", HTMLElement);
  readonly #hint = [...this.#status.childNodes];
  /** Missing while the output is not that of the source, since its offsets would then be wrong. */
  #map: Correspondence | undefined;

  constructor(editors: Record<Side, Editor>) {
    this.#editors = editors;
    for (const side of SIDES) {
      editors[side].listen({
        moved: () => void this.#follow(side),
        jumped: () => {
          this.#jump(side);
        },
      });
    }
  }

  forget(): void {
    this.#map = undefined;
    this.#mark(undefined);
    this.#status.replaceChildren(...this.#hint);
  }

  /** Takes a new output. It is scrolled to what is being typed, or else to the program's start. */
  use(map: Correspondence, { isNew }: { isNew: boolean }): void {
    this.#map = map;
    const { source, output } = this.#editors;
    if (isNew) output.reveal(map.programStart(), "start");
    else if (source.hasFocus && !this.#follow("source")) {
      // The line has no code, but new helpers may still have pushed the program out of sight.
      output.reveal(map.before(source.cursor)?.chief.from ?? map.programStart(), "center");
    }
  }

  #follow(side: Side): Match | undefined {
    const map = this.#map;
    if (!map) return undefined;
    const found = map.at(side, this.#editors[side].cursor);
    if (found?.kind !== "match") {
      this.#mark(undefined);
      if (found) this.#status.textContent = `This comes from ${describe(found.file)}.`;
      else this.#status.textContent = `The map has no place in the ${opposite(side)} for this line.`;
      return undefined;
    }
    this.#mark(found);
    this.#editors[opposite(side)].reveal(side === "source" ? found.chief.from : found.source.from, "center");
    const sourceLine = map.source.lineAt(found.source.from) + 1;
    const outputLine = map.output.lineAt(found.chief.from) + 1;
    this.#status.textContent = `Line ${sourceLine} of the source is at line ${outputLine} of the output.`;
    return found;
  }

  #jump(side: Side): void {
    const match = this.#follow(side);
    if (!match) return;
    const { from } = side === "source" ? match.chief : match.source;
    this.#editors[opposite(side)].goTo({ from, to: from });
  }

  #mark(match: Match | undefined): void {
    this.#editors.source.mark(match ? [match.source] : []);
    this.#editors.output.mark(match?.output ?? []);
  }
}

function opposite(side: Side): Side {
  return side === "source" ? "output" : "source";
}

function describe(file: string): string {
  return /^es4c:.*runtime/.test(file) ? "es4c's runtime" : `es4c's library (${file.replace(/^es4c:/, "")})`;
}
