// A worker: it compiles a program, or runs an output on es4c's evaluator. The browser's own engine
// never sees the user's code, so that code can reach neither the page nor the network.

import { type Compilation, type Compiler, type Host, load } from "es4c";
import { DIALECTS, fileName, type Program } from "../program.ts";
import { type Answer, MAX_CHARACTERS, MAX_LINES, OUTPUT_FILE, type Reply, type Request } from "./protocol.ts";

/** An HTA's output tries `alert`, but never `print`, which there opens the printer dialog. */
const HTA_PRELUDE = 'if (typeof alert == "undefined") this.alert = print;\n';

class PrintedTooMuch extends Error {}

let loading: Promise<Compiler> | undefined;

function reply(message: Reply): void {
  postMessage(message);
}

function compile(es4c: Compiler, program: Program): Answer {
  const compilation = compileOnce(es4c, program);
  const error = compilation.messages.find(({ severity }) => severity === "error");
  if (error?.code === "syntax" && program.dialect !== "esnext" && compileOnce(es4c, { ...program, dialect: "esnext" }).ok) {
    const hint = `this compiles in the dialect "${DIALECTS.esnext.title}"`;
    const hinted = { ...error, help: error.help ? `${error.help} (${hint})` : hint };
    compilation.messages = compilation.messages.map((message) => (message === error ? hinted : message));
  }
  return { kind: "compiled", compilation };
}

function compileOnce(es4c: Compiler, program: Program): Compilation {
  const { source, ...options } = program;
  return es4c.compile(fileName(program), source, { ...options, sourceMap: true });
}

function run(es4c: Compiler, code: string, host: Host): Answer {
  let lines = 0;
  let characters = 0;

  // Each line is sent at once, since the program may never give the worker another turn.
  function onPrint(line: string): void {
    if (++lines > MAX_LINES) throw new PrintedTooMuch();
    reply({ kind: "printed", line: line.slice(0, MAX_CHARACTERS - characters) });
    characters += line.length;
    if (characters > MAX_CHARACTERS) throw new PrintedTooMuch();
  }

  const prelude = host === "hta" ? HTA_PRELUDE : "";
  const evaluation = es4c.evaluate(OUTPUT_FILE, prelude + code, { dialect: "es3", host, onPrint });
  if (prelude && "stack" in evaluation.outcome) for (const frame of evaluation.outcome.stack) frame.line--;
  return { kind: "ran", evaluation };
}

async function answer({ wasm, job }: Request): Promise<Answer> {
  try {
    const es4c = await (loading ??= load(wasm));
    reply({ kind: "started" });
    return job.kind === "compile" ? compile(es4c, job.program) : run(es4c, job.code, job.host);
  } catch (error) {
    return error instanceof PrintedTooMuch ? { kind: "printed-too-much" } : { kind: "failed", reason: String(error) };
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => void answer(data).then(reply));
