// The pane that shows what a run prints, and how it ended.

import { button, byId, element, setStatus, type Tone } from "../dom.ts";
import type { Span } from "../lines.ts";

export interface Ending {
  status: string;
  tone: Tone;
  error?: string;
  /** Where in the source the error was thrown, then each caller. */
  stack?: { line: number; span: Span }[];
  hint?: string;
}

export interface ConsoleListener {
  stopped(): void;
  chosePlace(span: Span): void;
}

export class ConsolePanel {
  readonly #listener: ConsoleListener;
  readonly #pane = byId("console-pane", HTMLElement);
  readonly #body = byId("console", HTMLElement);
  readonly #status = byId("ending", HTMLElement);
  readonly #stop = byId("stop", HTMLButtonElement);
  readonly #invitation = [...this.#body.childNodes];
  #willScroll = false;

  constructor(listener: ConsoleListener) {
    this.#listener = listener;
    this.#stop.addEventListener("click", () => {
      listener.stopped();
    });
  }

  reset(): void {
    this.#body.replaceChildren(...this.#invitation);
    this.#stop.disabled = true;
    setStatus(this.#status, "");
  }

  begin(): void {
    this.#body.replaceChildren();
    this.#stop.disabled = false;
    setStatus(this.#status, "Running…");
    // On a phone the pane is far below the button.
    this.#pane.scrollIntoView({ block: "nearest" });
  }

  print(line: string): void {
    this.#append(element("samp", "", line));
  }

  end({ status, tone, error, stack = [], hint }: Ending): void {
    if (error !== undefined) this.#append(element("samp", "failure", error));
    for (const { line, span } of stack) {
      const place = button("place", `line ${line}`, () => {
        this.#listener.chosePlace(span);
      });
      this.#append(element("samp", "failure", "  at ", place));
    }
    if (hint !== undefined) this.#append(element("p", "hint", hint));
    if (!this.#body.hasChildNodes()) this.#append(element("p", "hint", "The program printed nothing."));
    // A disabled button would lose the focus to the page's start.
    if (document.activeElement === this.#stop) this.#body.focus();
    this.#stop.disabled = true;
    setStatus(this.#status, status, tone);
  }

  /** Scrolling lays the page out, so it is done once a frame however many lines come. */
  #append(row: HTMLElement): void {
    this.#body.append(row);
    if (this.#willScroll) return;
    this.#willScroll = true;
    requestAnimationFrame(() => {
      this.#willScroll = false;
      this.#body.scrollTop = this.#body.scrollHeight;
    });
  }
}
