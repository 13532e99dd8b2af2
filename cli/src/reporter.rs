//! Writes messages to standard error, for people or as JSON.

use std::fmt::Display;
use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use clap::ValueEnum;
use es4c_driver::message::{Message, Tally, as_json, for_people};
use serde::Deserialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    #[default]
    Human,
    Json,
}

#[derive(Clone, Copy)]
pub struct Reporter {
    pub format: Format,
}

impl Reporter {
    /// Writes each distinct message once, in the order of file and position.
    pub fn report<'a>(&self, messages: impl IntoIterator<Item = &'a Message>) -> Tally {
        let mut messages: Vec<_> = messages.into_iter().collect();
        if messages.is_empty() {
            return Tally::default();
        }
        messages.sort_unstable();
        messages.dedup();
        match self.format {
            Format::Human if AutoStream::choice(&io::stderr()) != ColorChoice::Never => {
                // A Windows console must be told to take escape codes, and an old one cannot.
                write_to(AutoStream::always(io::stderr()), &for_people(&messages, true));
            }
            Format::Human => write_to(io::stderr(), &for_people(&messages, false)),
            Format::Json => write_to(io::stderr(), &messages.iter().map(|it| as_json(it)).collect::<String>()),
        }
        Tally::of(&messages)
    }

    /// Writes a line that is not a message, such as the summary. It is left out of JSON output.
    pub fn remark(&self, text: impl Display) {
        if self.format == Format::Human {
            print_error(text);
        }
    }
}

/// Like `eprintln!`, but does not panic if standard error is closed.
pub fn print_error(text: impl Display) {
    write_to(io::stderr(), &format!("{text}\n"));
}

fn write_to(mut stream: impl Write, text: &str) {
    // There is nowhere left to report a failure.
    let _ = stream.write_all(text.as_bytes());
}
