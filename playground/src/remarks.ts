// The compiler's messages, with their places as offsets in the source's editor.

import type { Label, Message } from "es4c";
import { Lines, type Span } from "./lines.ts";
import { fileName, type Program } from "./program.ts";

export interface Note {
  text: string;
  /** For people, as in `4:17`. */
  place: string;
  /** Missing for a place in another file, such as a package of the library. */
  span: Span | undefined;
}

export interface Remark extends Note, Pick<Message, "severity" | "code" | "help"> {
  notes: Note[];
}

export function toRemarks(messages: readonly Message[], program: Program): Remark[] {
  const lines = new Lines(program.source);

  function toNote({ text, file, line, column, endLine, endColumn }: Label): Note {
    if (file !== fileName(program)) return { text, place: `${file}:${line}:${column}`, span: undefined };
    const from = lines.offset(line - 1, column - 1);
    return { text, place: `${line}:${column}`, span: { from, to: lines.offset(endLine - 1, endColumn - 1) } };
  }

  return messages.map((message) => {
    const { severity, code, help, labels } = message;
    return { ...toNote(message), severity, code, help, notes: labels.map(toNote) };
  });
}
