//! `Compiler.evaluate`. Each printed line goes to the host at once.

use std::ops::ControlFlow;
use std::time::Duration;

use bumpalo::Bump;
use es4c::wasi::{self, ask, tell};
use es4c_driver::message::Location;
use es4c_driver::{Dialect, MapLocation, Program, Reading};
use es4c_evaluator::{Limits, Outcome, Session, StackFrame, Uncaught};
use serde::Deserialize;
use serde_json::{Value, json};
use sourcemap::SourceMap;

use crate::report::report;
use crate::script::Script;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Options {
    /// In milliseconds.
    time_limit: Option<f64>,
    step_limit: Option<f64>,
}

/// Says where a stack frame is to be shown, if at all.
type Placing<'a> = &'a dyn Fn(Location) -> Option<Location>;

pub fn evaluate(script: &Script, options: &Options) -> Value {
    let limits = Limits {
        time: options.time_limit.and_then(|time| Duration::try_from_secs_f64(time / 1000.0).ok()),
        steps: options.step_limit.map(|steps| steps as u64),
    };
    let Some(mut modern) = script.modern() else { return run(&script.link(), limits, None, &Some) };
    let map = MapLocation { folder: None, script_name: None };
    let Some(output) = modern.compile(&Bump::new(), script.codegen, Some(map)) else {
        return with_outcome(report(modern.messages), json!({ "kind": "not-compiled" }));
    };
    let reading = Reading { dialect: Some(Dialect::Es3), host: script.reading.host, ..Reading::default() };
    let compiled = Script::in_memory("output", &output.code, &[], reading, script.codegen);
    let map = std::cell::LazyCell::new(|| SourceMap::from_slice(output.map.as_ref()?.as_bytes()).ok());
    run(&compiled.link(), limits, Some(report(modern.messages)), &|location| in_source(map.as_ref()?, &location))
}

/// `earlier` is the report on the source, if `program` is its output.
fn run(program: &Program, limits: Limits, earlier: Option<Value>, place: Placing) -> Value {
    let arena = Bump::new();
    let model = program.analyse(&arena).filter(|model| program.can_be_evaluated(model));
    let model = model.filter(|_| !program.has_errors());
    let answer = earlier.filter(|_| model.is_some()).unwrap_or_else(|| report(program.take_messages()));
    let Some(model) = model else { return with_outcome(answer, json!({ "kind": "not-compiled" })) };
    // If the stack or the memory runs out from here on, the host finishes this answer itself.
    tell("running", &answer);
    let print = |line: &str, _| if ask("print", line) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    let mut session = Session::new(wasi::surroundings(), print);
    session.probe_stack_with(|| ask("hasStack", ()));
    let outcome = match session.run_whole(&model, limits) {
        Outcome::Finished => json!({ "kind": "finished" }),
        Outcome::Uncaught(error) => uncaught(program, &error, None, place),
        Outcome::NeedsHost { name, error } => uncaught(program, &error, Some(&name), place),
        Outcome::TimedOut | Outcome::Stopped => json!({ "kind": "limit-reached" }),
    };
    with_outcome(answer, outcome)
}

fn with_outcome(mut answer: Value, outcome: Value) -> Value {
    answer["outcome"] = outcome;
    answer
}

fn uncaught(program: &Program, error: &Uncaught, missing: Option<&str>, place: Placing) -> Value {
    let frame = |frame: &StackFrame| {
        let Location { file, line, column, .. } = place(program.location(frame.position))?;
        Some(json!({ "function": frame.function, "file": file, "line": line, "column": column }))
    };
    json!({
        "kind": if missing.is_some() { "needs-host" } else { "uncaught" },
        "name": missing,
        "class": error.class,
        "text": error.text,
        "stack": error.stack.iter().filter_map(frame).collect::<Value>(),
    })
}

/// `None` for the code of the runtime.
fn in_source(map: &SourceMap, location: &Location) -> Option<Location> {
    let line = location.line - 1;
    let token = map.lookup_token(line, location.column - 1).filter(|token| token.get_dst_line() == line)?;
    let file = token.get_source().filter(|source| !source.starts_with("es4c:"))?.to_owned();
    Some(Location { file, line: token.get_src_line() + 1, column: token.get_src_col() + 1, excerpt: None })
}
