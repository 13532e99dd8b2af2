//! `es4c explain`.

use es4c_driver::{Severity, codes};
use es4c_parser::Code;

use super::{Failure, Status, print};

const WIDTH: usize = 100;
const LEAST_LIKENESS: f64 = 0.8;

pub fn explain(name: Option<&str>) -> Result<Status, Failure> {
    let mut names: Vec<_> = codes::all().map(|code| code.name).collect();
    names.sort_unstable();
    names.dedup();
    let Some(name) = name else { return print(names.join("\n") + "\n").map(|()| Status::Success) };
    let Some(text) = explanation(name) else {
        let scored = names.iter().map(|known| (strsim::jaro_winkler(name, known), known));
        return Err(match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((LEAST_LIKENESS.., likeliest)) => {
                format!("no message has the code `{name}`; did you mean `{likeliest}`?")
            }
            _ => format!("no message has the code `{name}`; `es4c explain` lists them"),
        }
        .into());
    };
    print(text).map(|()| Status::Success)
}

/// `None` if no message has that code.
pub fn explanation(name: &str) -> Option<String> {
    // An error and a warning may share a name.
    let texts: Vec<_> = codes::all().filter(|code| code.name.eq_ignore_ascii_case(name)).map(text_of).collect();
    (!texts.is_empty()).then(|| texts.join("\n"))
}

fn text_of(code: &'static Code) -> String {
    let mut text = format!("{}[{}]\n", Severity::of(code), code.name);
    for paragraph in code.explanation.split("\n\n") {
        // An indented paragraph is an example, and keeps its lines.
        let is_example = paragraph.starts_with(' ');
        text += "\n";
        text += &if is_example { format!("{paragraph}\n") } else { wrapped(&paragraph.replace('\n', " ")) };
    }
    text
}

fn wrapped(mut line: &str) -> String {
    let mut text = String::new();
    while line.len() > WIDTH
        && let Some(space) = line[..line.floor_char_boundary(WIDTH)].rfind(' ')
    {
        text += &line[..space];
        text.push('\n');
        line = &line[space + 1..];
    }
    text + line + "\n"
}
