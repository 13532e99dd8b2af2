// Between the compiler's lines and columns, and the editors' offsets. An editor's own lines will
// not do, since ECMAScript also ends a line at U+2028 and U+2029.

/** A part of a text, by offsets in UTF-16 code units. */
export interface Span {
  from: number;
  to: number;
}

export class Lines {
  readonly #starts: number[];

  constructor(readonly text: string) {
    const breaks = text.matchAll(/\r\n|[\n\r\u2028\u2029]/g);
    this.#starts = [0, ...Array.from(breaks, (found) => found.index + found[0].length)];
  }

  /** The offset of a line and column, which count from 0. One past the end stands for the end. */
  offset(line: number, column: number): number {
    const end = (this.#starts[line + 1] ?? this.text.length + 1) - 1;
    return Math.min((this.#starts[line] ?? end) + column, end);
  }

  /** The line that holds `offset`, counting from 0. */
  lineAt(offset: number): number {
    return this.#starts.findLastIndex((start) => start <= offset);
  }

  /** The text of the line that holds `offset`, without its line break. */
  spanAt(offset: number): Span {
    const line = this.lineAt(offset);
    return { from: this.offset(line, 0), to: this.offset(line, Infinity) };
  }
}
