// The editor of the source, which underlines the compiler's messages.

import { history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { javascriptLanguage, typescriptLanguage } from "@codemirror/lang-javascript";
import { indentOnInput, type Language } from "@codemirror/language";
import { type Diagnostic, nextDiagnostic, previousDiagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, Transaction } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Dialect } from "es4c";
import type { Remark } from "../remarks.ts";
import { Editor } from "./editor.ts";
import { es4Language } from "./es4-language.ts";

const LANGUAGES: Record<Dialect, Language> = {
  es4: es4Language,
  js2: es4Language,
  es1: es4Language,
  es3: javascriptLanguage,
  esnext: typescriptLanguage,
};

const language = new Compartment();

/**
 * Typing over a selection is done here, since Chromium would try to keep the old text's colour in
 * an inline style, which the page's policy forbids.
 */
function typeOverSelection(event: InputEvent, view: EditorView): boolean {
  if (event.inputType !== "insertText" || !event.data || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(event.data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

export class SourceEditor extends Editor {
  constructor(host: HTMLElement, onEdit: () => void) {
    super(host, "Source", [
      language.of([]),
      history(),
      indentOnInput(),
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      keymap.of([...historyKeymap, { key: "F8", run: nextDiagnostic, shift: previousDiagnostic }]),
      EditorView.updateListener.of(({ transactions }) => {
        if (transactions.some((transaction) => transaction.docChanged && !transaction.isUserEvent("load"))) onEdit();
      }),
    ]);
  }

  /** Replaces the whole text. Undo brings the old one back, unless there was none. */
  load(text: string): void {
    const { length } = this.view.state.doc;
    this.view.dispatch({
      changes: { from: 0, to: length, insert: text },
      selection: { anchor: 0 },
      userEvent: "load",
      annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(length > 0)],
    });
    this.underline([]);
    this.view.scrollDOM.scrollTo(0, 0);
  }

  setDialect(dialect: Dialect): void {
    this.view.dispatch({ effects: language.reconfigure(LANGUAGES[dialect]) });
  }

  underline(remarks: readonly Remark[]): void {
    const diagnostics = remarks.flatMap(({ span, severity, text, help }): Diagnostic[] =>
      span ? [{ ...span, severity, message: help ? `${text}\nhelp: ${help}` : text }] : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }
}
