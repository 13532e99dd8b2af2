// Owns the program that is on the page, and keeps the output and the messages in step with it.

import { type Build, Builder } from "./builder.ts";
import { byId } from "./dom.ts";
import { SourceEditor } from "./editor/source-editor.ts";
import type { Span } from "./lines.ts";
import { ConsolePanel } from "./panels/console.ts";
import { Controls } from "./panels/controls.ts";
import { MessagesPanel } from "./panels/messages.ts";
import { OutputPanel } from "./panels/output.ts";
import { type Example, fileName, type Program } from "./program.ts";
import { Runner } from "./runner.ts";
import { Tracer } from "./tracer.ts";

/** How long typing must pause before the source is compiled. */
const PAUSE_MS = 250;

export interface WorkbenchListener {
  /** The user has changed the program, and paused. */
  changed(program: Program): void;
  /** An example is about to replace the user's own program. */
  replacing(): void;
}

export class Workbench {
  readonly #source: SourceEditor;
  readonly #output = new OutputPanel();
  readonly #controls: Controls;
  readonly #messages: MessagesPanel;
  readonly #console: ConsolePanel;
  readonly #tracer: Tracer;
  readonly #panes = byId("panes", HTMLElement);
  readonly #listener: WorkbenchListener;
  /** It has no value if the WebAssembly could not be loaded. */
  readonly #tools: Promise<{ builder: Builder; runner: Runner } | undefined>;
  #pause: number | undefined;
  /** Counts changes, so that a result for an older program is known as such. */
  #version = 0;
  #shownVersion: number | undefined;
  /** Whether the output on the page is that of another program, or for other options. */
  #isNew = true;

  constructor(examples: readonly Example[], wasm: Promise<WebAssembly.Module>, listener: WorkbenchListener) {
    const goTo = (span: Span): void => {
      this.#source.goTo(span);
    };
    this.#listener = listener;
    this.#source = new SourceEditor(byId("source", HTMLElement), () => {
      this.#changed(PAUSE_MS);
    });
    this.#controls = new Controls(examples, {
      changed: () => {
        this.#optionsChanged();
        this.#changed(0);
      },
      choseExample: (program) => {
        if (!this.#controls.showsExample) listener.replacing();
        this.load(program);
        listener.changed(program);
      },
    });
    this.#messages = new MessagesPanel(goTo);
    this.#console = new ConsolePanel({
      stopped: () => void this.#tools.then((tools) => tools?.runner.stop()),
      chosePlace: goTo,
    });
    this.#tracer = new Tracer({ source: this.#source, output: this.#output.editor });
    this.#tools = wasm.then(
      (module) => ({ builder: new Builder(module), runner: new Runner(module, this.#console) }),
      (error: unknown) => {
        const reason = error instanceof Error ? error.message : String(error);
        this.#messages.show({ remarks: [], failure: `The compiler could not be loaded: ${reason}` });
        return undefined;
      },
    );
  }

  get program(): Program {
    return { source: this.#source.text, ...this.#controls.options };
  }

  /** Puts another program on the page, and compiles it. It is not run. */
  load(program: Program): void {
    this.#source.load(program.source);
    this.#controls.show(program);
    this.#optionsChanged();
    this.#outdate();
    void this.#tools.then((tools) => tools?.runner.abandon());
    this.#console.reset();
    void this.#build();
  }

  async run(): Promise<void> {
    const version = this.#version;
    const runner = (await this.#tools)?.runner;
    // Only the program that the user saw may run, and another can arrive while the compiler loads.
    if (version !== this.#version) return;
    if (runner) {
      const build = await this.#build();
      if (!build) return;
      if (build.map) return runner.run(build.map, this.program.host);
      runner.abandon();
    }
    this.#console.begin();
    this.#console.end({ status: "Not run", tone: "error", hint: "There is no output to run. See the messages." });
  }

  #optionsChanged(): void {
    const { options } = this.#controls;
    this.#isNew = true;
    this.#source.setDialect(options.dialect);
    byId("source-name", HTMLElement).textContent = fileName(options);
  }

  #changed(delayMs: number): void {
    this.#outdate();
    this.#pause = setTimeout(() => {
      this.#controls.show(this.program);
      this.#listener.changed(this.program);
      void this.#build();
    }, delayMs);
  }

  #outdate(): void {
    this.#version++;
    clearTimeout(this.#pause);
    this.#tracer.forget();
    this.#panes.dataset.state = "changed";
  }

  /** Gives nothing if the program changed meanwhile. */
  async #build(): Promise<Build | undefined> {
    const version = this.#version;
    const { program } = this;
    const build = await (await this.#tools)?.builder.build(program);
    if (!build || version !== this.#version) return undefined;
    if (version !== this.#shownVersion) this.#show(build, program);
    return build;
  }

  #show(build: Build, program: Program): void {
    const isNew = this.#isNew;
    this.#messages.show(build);
    this.#source.underline(build.remarks);
    if (build.map) {
      this.#output.show(build.map.output.text, program);
      this.#tracer.use(build.map, { isNew });
      this.#isNew = false;
    } else {
      this.#output.showFailure({ isNew });
    }
    // After a failure, Run tries the same program again.
    if (build.failure === undefined) this.#shownVersion = this.#version;
    this.#panes.dataset.state = "compiled";
  }
}
