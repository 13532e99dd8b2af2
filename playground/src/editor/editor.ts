// What the source's editor and the output's have in common.

import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { search, searchKeymap } from "@codemirror/search";
import { type Extension, Prec } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Span } from "../lines.ts";
import { setSpotlight, spotlight } from "./spotlight.ts";
import { theme } from "./theme.ts";

export interface CursorListener {
  /** The user has moved the cursor, with the mouse or the keyboard. */
  moved(): void;
  /** The user asks to go to the other editor. */
  jumped(): void;
}

/** Where `reveal` puts its place: at the top, or in the middle unless it is in sight already. */
type Alignment = "start" | "center";

export class Editor {
  protected readonly view: EditorView;
  #listener: CursorListener | undefined;

  constructor(host: HTMLElement, label: string, extensions: Extension) {
    const jump = (): boolean => {
      this.#listener?.jumped();
      return true;
    };
    this.view = new EditorView({
      // In a shadow root CodeMirror adopts a style sheet. Elsewhere it would add a <style>, which
      // the page's policy forbids.
      parent: host.attachShadow({ mode: "open" }),
      extensions: [
        extensions,
        theme,
        spotlight,
        lineNumbers(),
        highlightSpecialChars(),
        bracketMatching(),
        search(),
        // The page takes Mod-Enter for Run. Tab is left alone, so that it moves the focus on.
        keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...searchKeymap]),
        Prec.high(keymap.of([{ key: "Alt-Enter", run: jump }])),
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(({ transactions }) => {
          if (transactions.some((transaction) => transaction.isUserEvent("select"))) this.#listener?.moved();
        }),
        // A click where the cursor is already selects nothing new.
        EditorView.domEventHandlers({ click: () => this.#listener?.moved() }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  get hasFocus(): boolean {
    return this.view.hasFocus;
  }

  listen(listener: CursorListener): void {
    this.#listener = listener;
  }

  mark(spans: readonly Span[]): void {
    this.view.dispatch({ effects: setSpotlight.of(spans) });
  }

  /** Takes the focus, and selects `span`. */
  goTo({ from, to }: Span): void {
    const clamp = (offset: number): number => Math.min(offset, this.view.state.doc.length);
    this.view.focus();
    this.view.dispatch({ selection: { anchor: clamp(to), head: clamp(from) }, scrollIntoView: true });
  }

  /**
   * Scrolls to `offset`. CodeMirror's own way also scrolls the page, which on a phone would take
   * the editor that is being typed in out of sight.
   */
  reveal(offset: number, alignment: Alignment): void {
    const { view } = this;
    const { scrollX, scrollY } = window;
    const place = view.coordsAtPos(offset);
    const frame = view.scrollDOM.getBoundingClientRect();
    const inSight = place && place.top >= frame.top && place.bottom <= frame.bottom - view.defaultLineHeight;
    const y = alignment === "center" && inSight ? "nearest" : alignment;
    view.scrollDOM.scrollLeft = 0;
    view.dispatch({ effects: EditorView.scrollIntoView(offset, { y, xMargin: 80, yMargin: y === "start" ? 44 : 5 }) });
    // Reading the layout makes CodeMirror scroll now, so the page is put back before it is drawn.
    view.coordsAtPos(offset);
    window.scrollTo(scrollX, scrollY);
  }
}
