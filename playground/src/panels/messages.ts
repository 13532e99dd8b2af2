// The list of errors and warnings, each with its help and a button that goes to its place.

import type { Build } from "../builder.ts";
import { button, byId, element, setStatus } from "../dom.ts";
import type { Span } from "../lines.ts";
import type { Note, Remark } from "../remarks.ts";

const MAX_LISTED = 100;

export class MessagesPanel {
  readonly #list = byId("messages", HTMLUListElement);
  readonly #verdict = byId("verdict", HTMLElement);
  readonly #chosePlace: (span: Span) => void;

  constructor(chosePlace: (span: Span) => void) {
    this.#chosePlace = chosePlace;
  }

  show({ remarks, failure }: Build): void {
    this.#list.replaceChildren(...remarks.slice(0, MAX_LISTED).map((remark) => this.#item(remark)));
    const rest = remarks.length - MAX_LISTED;
    if (rest > 0) this.#list.append(element("li", "hint", `and ${rest} more`));

    const errors = remarks.filter(({ severity }) => severity === "error").length;
    const counts = [count(errors, "error"), count(remarks.length - errors, "warning")].filter(Boolean).join(", ");
    if (failure !== undefined) setStatus(this.#verdict, failure, "error");
    else if (counts) setStatus(this.#verdict, counts, errors > 0 ? "error" : "warning");
    else setStatus(this.#verdict, "No errors or warnings", "success");
  }

  #item(remark: Remark): HTMLElement {
    const { severity, text, code, help, notes } = remark;
    const label = element("span", `severity ${severity}`, `${severity}:`);
    return element(
      "li",
      "",
      element("p", "", this.#place(remark), " ", label, " ", ...prose(text), " ", element("span", "code", code)),
      ...notes.map((note) => element("p", "remark", this.#place(note), " ", ...prose(note.text))),
      ...(help ? [element("p", "remark", "help: ", ...prose(help))] : []),
    );
  }

  #place({ place, span }: Note): Node | string {
    if (!span) return place;
    const made = button("place", place, () => {
      this.#chosePlace(span);
    });
    made.setAttribute("aria-label", `Go to ${place}`);
    return made;
  }
}

/** The compiler puts code between backticks. */
function prose(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));
}

function count(number: number, noun: string): string {
  return number === 0 ? "" : `${number} ${noun}${number === 1 ? "" : "s"}`;
}
