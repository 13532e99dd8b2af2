// The output's pane: its editor, its size, and the button that copies it.

import { byId, setStatus } from "../dom.ts";
import { OutputEditor } from "../editor/output-editor.ts";
import { makeCopyButton } from "./copy-button.ts";
import { showNotice } from "./notice.ts";

export class OutputPanel {
  readonly editor = new OutputEditor(byId("output", HTMLElement));
  readonly #size = byId("output-size", HTMLElement);
  readonly #copy = byId("copy", HTMLButtonElement);

  constructor() {
    makeCopyButton(
      this.#copy,
      () => this.editor.text,
      () => {
        showNotice("The browser refused to copy. Select all of the output, and copy that.");
      },
    );
  }

  show(code: string, { minify }: { minify: boolean }): void {
    this.editor.show(code, { wrap: minify });
    this.#copy.disabled = false;
    const bytes = new Blob([code]).size;
    setStatus(this.#size, bytes < 1000 ? `${bytes} bytes` : `${(bytes / 1000).toFixed(1)} kB`);
  }

  /** While an error is being mended the last output stays, unless it is that of another program. */
  showFailure({ isNew }: { isNew: boolean }): void {
    if (isNew) this.editor.show("", { wrap: false });
    this.#copy.disabled = true;
    setStatus(this.#size, `${this.editor.text === "" ? "None" : "Out of date"} until the source compiles`, "error");
  }
}
