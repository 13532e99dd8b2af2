// Which parts of the source and the output belong together, by the source map.

import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { Lines, type Span } from "./lines.ts";

export type Side = "source" | "output";

/** One token of the source, with all the code that was made from it. */
export interface Match {
  kind: "match";
  source: Span;
  output: Span[];
  /** The one of `output` to show: the one that was asked about, or else the likeliest. */
  chief: Span;
}

/** Code that came from another file: the runtime, or a package of the library. */
export interface Elsewhere {
  kind: "elsewhere";
  file: string;
}

/** A stretch of the output from one place. `origin` is an offset in the source, or another file. */
interface Segment extends Span {
  origin: number | string;
}

type OwnSegment = Segment & { origin: number };

const TOKEN = /[\p{ID_Continue}$#]+|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[^]?/uy;

export class Correspondence {
  readonly source: Lines;
  readonly output: Lines;
  /** In the order of the output. */
  readonly #segments: Segment[] = [];

  constructor(file: string, source: string, output: string, mapText: string) {
    this.source = new Lines(source);
    this.output = new Lines(output);
    const map = new TraceMap(mapText);
    decodedMappings(map).forEach((segments, line) => {
      segments.forEach((segment, index) => {
        if (segment.length === 1) return;
        const [column, sourceIndex, sourceLine, sourceColumn] = segment;
        const name = map.sources[sourceIndex] ?? "";
        const from = this.output.offset(line, column);
        const end = this.output.offset(line, segments[index + 1]?.[0] ?? Infinity);
        const origin = name === file ? this.source.offset(sourceLine, sourceColumn) : name;
        this.#segments.push({ from, to: withoutPunctuation(output, from, end), origin });
      });
    });
  }

  /** What belongs with the text at `offset` on one side. Only that line is searched. */
  at(side: Side, offset: number): Match | Elsewhere | undefined {
    return side === "source" ? this.#fromSource(offset) : this.#fromOutput(offset);
  }

  /** The last token of the source, up to `offset`, that has code. */
  before(offset: number): Match | undefined {
    const origins = this.#segments.filter(isOwn).map(({ origin }) => origin);
    return this.#match(origins.reduce((last, origin) => (origin <= offset ? Math.max(last, origin) : last), -1));
  }

  /** Where in the output the program's own code starts, below the helpers. */
  programStart(): number {
    const helpers = this.#segments.findIndex((segment) => !isOwn(segment));
    if (helpers < 0) return 0;
    return this.#segments.find((segment, index) => index > helpers && isOwn(segment))?.from ?? 0;
  }

  #fromSource(offset: number): Match | undefined {
    const line = this.source.spanAt(offset);
    const onLine = this.#segments.filter(isOwn).filter(({ origin }) => line.from <= origin && origin <= line.to);
    onLine.sort((a, b) => a.origin - b.origin);
    const nearest = onLine.findLast(({ origin }) => origin <= offset) ?? onLine[0];
    return nearest && this.#match(nearest.origin);
  }

  #fromOutput(offset: number): Match | Elsewhere | undefined {
    const line = this.output.spanAt(offset);
    const onLine = this.#segments.filter(({ from }) => line.from <= from && from <= line.to);
    const nearest = onLine.findLast(({ from }) => from <= offset) ?? onLine[0];
    if (!nearest) return undefined;
    if (typeof nearest.origin === "string") return { kind: "elsewhere", file: nearest.origin };
    return this.#match(nearest.origin, nearest);
  }

  #match(origin: number, asked?: Span): Match | undefined {
    TOKEN.lastIndex = origin;
    const token = TOKEN.exec(this.source.text)?.[0] ?? "";
    const all = this.#segments.filter((segment) => segment.origin === origin);
    // A closing `};` also leads to its function's name, but marking it would only distract.
    const worded = all.filter((segment) => segment.to > segment.from || segment === asked);
    const output = worded.length > 0 ? worded : all;
    // A name is also in the output's opening `var`, which says less than its definition does.
    const start = this.programStart();
    const chief = asked ?? output.find(({ from }) => from >= start) ?? output[0];
    return chief && { kind: "match", source: { from: origin, to: origin + token.length }, output, chief };
  }
}

/** Where the code from `from` to `to` ends, if the signs and spaces at its end are left off. */
function withoutPunctuation(code: string, from: number, to: number): number {
  let end = to;
  while (end > from && !/[\w$"']/.test(code.charAt(end - 1))) end--;
  return end;
}

function isOwn(segment: Segment): segment is OwnSegment {
  return typeof segment.origin === "number";
}
