// The row of options, and the menu of examples.

import type { Dialect, Host } from "es4c";
import { byId } from "../dom.ts";
import { DIALECTS, type Example, HOSTS, type Options, type Program, sameProgram } from "../program.ts";

export interface ControlsListener {
  changed(): void;
  choseExample(program: Program): void;
}

export class Controls {
  readonly #examples: readonly Example[];
  readonly #example = byId("example", HTMLSelectElement);
  readonly #dialect = byId("dialect", HTMLSelectElement);
  readonly #host = byId("host", HTMLSelectElement);
  readonly #checks = byId("checks", HTMLInputElement);
  readonly #minify = byId("minify", HTMLInputElement);
  #showsExample = false;

  constructor(examples: readonly Example[], listener: ControlsListener) {
    this.#examples = examples;
    fill(this.#dialect, DIALECTS);
    fill(this.#host, HOSTS);
    this.#listExamples();

    for (const control of [this.#dialect, this.#host, this.#checks, this.#minify]) {
      control.addEventListener("change", () => {
        listener.changed();
      });
    }
    this.#example.addEventListener("change", () => {
      const chosen = examples.find(({ title }) => title === this.#example.value);
      if (chosen) listener.choseExample(chosen.program);
    });
  }

  get options(): Options {
    return {
      dialect: this.#dialect.value as Dialect,
      host: this.#host.value as Host,
      checks: this.#checks.checked,
      minify: this.#minify.checked,
    };
  }

  /** Whether the program that was last shown is one of the examples. */
  get showsExample(): boolean {
    return this.#showsExample;
  }

  /** Makes the controls tell of `program`. Once an example is changed, it can be chosen again. */
  show(program: Program): void {
    this.#dialect.value = program.dialect;
    this.#host.value = program.host;
    this.#checks.checked = program.checks;
    // Only these dialects have types that are checked.
    this.#checks.disabled = program.dialect !== "es4" && program.dialect !== "js2";
    this.#minify.checked = program.minify;
    const { checks, minify } = program;
    const example = this.#examples.find((one) => sameProgram({ ...one.program, checks, minify }, program));
    this.#example.value = example?.title ?? "";
    this.#showsExample = example !== undefined;
  }

  #listExamples(): void {
    const own = new Option("Your own program", "");
    own.disabled = true;
    this.#example.append(own);
    for (const [dialect, { title }] of Object.entries(DIALECTS)) {
      const group = document.createElement("optgroup");
      group.label = title;
      const examples = this.#examples.filter(({ program }) => program.dialect === dialect);
      group.append(...examples.map((example) => new Option(example.title)));
      this.#example.append(group);
    }
  }
}

function fill(select: HTMLSelectElement, choices: Record<string, { title: string }>): void {
  select.append(...Object.entries(choices).map(([value, { title }]) => new Option(title, value)));
}
