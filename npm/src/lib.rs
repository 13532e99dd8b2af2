//! `es4c.wasm`: the `es4c` command, and the calls behind the JavaScript API. `npm/package` is its
//! host. For any other target this crate is empty.

#![cfg(target_os = "wasi")]
#![expect(unsafe_code, reason = "for the names of exports, and for the allocator")]

mod compile;
mod evaluate;
mod heap;
mod report;
mod script;

use es4c::wasi::{self, ask, tell};
use es4c_parser::DepthLimits;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::script::{Script, Source};

/// The part of the stack that is in memory. Deep walks add to it, as they do natively.
const STACK_SIZE: usize = 8 << 20;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    Compile(Source, compile::Options),
    Evaluate(Source, evaluate::Options),
    Explain(String),
    Version,
}

/// Runs the command that the arguments name, and returns its exit status.
#[unsafe(no_mangle)]
extern "C" fn command() -> u8 {
    stacker::grow(STACK_SIZE, wasi::command)
}

/// Asks the host for one request, and tells it the answer.
#[unsafe(no_mangle)]
extern "C" fn serve() {
    match stacker::grow(STACK_SIZE, || answer(ask("request", ()))) {
        Ok(answer) => tell("answer", answer),
        Err(reason) => tell("refusal", reason),
    }
}

/// For a host whose stack has overflowed. It lasts as long as the instance.
#[unsafe(no_mangle)]
extern "C" fn lower_limits(nesting: u32, chain: u32) {
    DepthLimits { nesting, chain }.apply();
}

fn answer(request: Request) -> Result<Value, String> {
    Ok(match request {
        Request::Compile(source, options) => compile::compile(&Script::open(source)?, &options),
        Request::Evaluate(source, options) => evaluate::evaluate(&Script::open(source)?, &options),
        Request::Explain(code) => json!(wasi::explanation(&code)),
        Request::Version => json!(env!("CARGO_PKG_VERSION")),
    })
}
