//! Messages as the `Report` of the JavaScript API.

use es4c_driver::message::for_people;
use es4c_driver::{Label, Message};
use es4c_parser::DepthLimits;
use es4c_parser::codes::LIMIT;
use serde_json::{Value, json};

const SMALL_STACK: &str = "this JavaScript engine's stack is too small for the usual limit; the es4c command has that";

pub fn report(mut messages: Vec<Message>) -> Value {
    if DepthLimits::current() != DepthLimits::USUAL {
        let lowered = messages.iter_mut().filter(|message| message.code == LIMIT.name);
        lowered.for_each(|message| message.help = Some(SMALL_STACK.to_owned()));
    }
    messages.sort();
    messages.dedup();
    json!({
        "messages": messages.iter().map(message).collect::<Value>(),
        "report": for_people(&messages.iter().collect::<Vec<_>>(), false),
    })
}

fn message(message: &Message) -> Value {
    json!({
        "severity": message.severity.to_string(),
        "code": message.code,
        "text": message.text,
        "help": message.help,
        "file": message.file,
        "line": message.line,
        "column": message.column,
        "endLine": message.end_line,
        "endColumn": message.end_column,
        "labels": message.labels.iter().map(label).collect::<Value>(),
    })
}

fn label(label: &Label) -> Value {
    json!({
        "text": label.text,
        "file": label.file,
        "line": label.line,
        "column": label.column,
        "endLine": label.end_line,
        "endColumn": label.end_column,
    })
}
