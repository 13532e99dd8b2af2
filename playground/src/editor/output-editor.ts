// The editor of the output. It cannot be changed, but has a cursor, for those who use the keyboard.

import { javascriptLanguage } from "@codemirror/lang-javascript";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { Editor } from "./editor.ts";

const wrapping = new Compartment();

export class OutputEditor extends Editor {
  constructor(host: HTMLElement) {
    super(host, "ES3 output", [
      javascriptLanguage,
      wrapping.of([]),
      EditorState.readOnly.of(true),
      // A tap must not bring up a phone's keyboard.
      EditorView.contentAttributes.of({ inputmode: "none" }),
    ]);
  }

  /** Replaces only the part that differs, so that the rest stays where it is on the screen. */
  show(code: string, { wrap }: { wrap: boolean }): void {
    const old = this.text;
    const shorter = Math.min(old.length, code.length);
    let head = 0;
    while (head < shorter && old[head] === code[head]) head++;
    let tail = 0;
    while (tail < shorter - head && old.at(-1 - tail) === code.at(-1 - tail)) tail++;
    this.view.dispatch({
      changes: { from: head, to: old.length - tail, insert: code.slice(head, code.length - tail) },
      effects: wrapping.reconfigure(wrap ? EditorView.lineWrapping : []),
    });
  }
}
