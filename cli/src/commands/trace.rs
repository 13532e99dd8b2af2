//! `es4c trace`: a position in an output, or a host's error text, in terms of the source.

use std::io::{self, BufRead, IsTerminal};
use std::path::{Path, PathBuf};

use es4c_driver::Encoding;

use super::config::Config;
use super::encodings::encoding_named;
use super::{Failure, Status, print};
use crate::mapping::{CheckPlaces, ScriptMap, Tracer, lines_of};
use crate::reporter::print_error;
use crate::{paths, system};

pub fn trace(argument: Option<&str>, encoding: Option<&str>) -> Result<Status, Failure> {
    let encoding = encoding.map(encoding_named).transpose()?.unwrap_or_default();
    if let Some((script, line, column)) = argument.and_then(split_position) {
        return trace_position(&system::given(Path::new(script)), line, column);
    }
    let is_script = |text: &&str| Path::new(text).is_file() || paths::has_extension(Path::new(text), &["js", "jsx"]);
    let script = argument.filter(is_script);
    let config = Config::nearest()?.unwrap_or_default();
    let tracer = tracer_for(script.map(|script| system::given(Path::new(script))).as_deref(), &config)?;
    let checks = CheckPlaces::new(config.source_folders(), encoding);
    if let (Some(text), None) = (argument, script) {
        return trace_text(tracer, checks, text.as_bytes(), encoding);
    }
    if io::stdin().is_terminal() {
        print_error("Paste the error, then end the input (Ctrl-D; Ctrl-Z and Enter on Windows).");
    }
    trace_text(tracer, checks, io::stdin().lock(), encoding)
}

fn split_position(text: &str) -> Option<(&str, u32, Option<u32>)> {
    fn split(text: &str) -> Option<(&str, u32)> {
        text.rsplit_once(':').and_then(|(before, number)| Some((before, number.parse().ok()?)))
    }
    let (before, last) = split(text)?;
    Some(split(before).map_or((before, last, None), |(script, line)| (script, line, Some(last))))
}

fn trace_position(script: &Path, line: u32, column: Option<u32>) -> Result<Status, Failure> {
    let Some(place) = ScriptMap::of_script(script)?.find(line, column) else {
        Failure(format!("nothing at line {line} of {} comes from a source", script.display())).report();
        return Ok(Status::ProgramFailed);
    };
    print(format!("{place}\n{}", place.snippet())).map(|()| Status::Success)
}

/// Scripts are looked for here, and where `es4c.toml` puts them.
fn tracer_for(script: Option<&Path>, config: &Config) -> Result<Tracer, Failure> {
    let bundle = config.out_file.as_deref();
    let mut folders = vec![PathBuf::new()];
    folders.extend(config.out_dir.clone().or(bundle.map(|file| paths::folder_of(file).to_owned())));
    let named = match script {
        Some(script) => Some((script, ScriptMap::of_script(script)?)),
        None => bundle.and_then(|file| Some((file, ScriptMap::of_script(file).ok()?))),
    };
    Ok(Tracer::new(folders, named))
}

fn trace_text(
    mut tracer: Tracer,
    mut checks: CheckPlaces,
    text: impl BufRead,
    encoding: Encoding,
) -> Result<Status, Failure> {
    let cannot_read = |error| format!("cannot read standard input: {error}");
    let (mut has_found, mut is_garbled) = (false, false);
    for line in lines_of(text, encoding).map_err(cannot_read)? {
        let line = line.map_err(cannot_read)?;
        is_garbled |= line.contains(char::REPLACEMENT_CHARACTER);
        let (rewritten, mut locations) = tracer.rewrite(&line);
        // The host's own position is only that of the helper which threw.
        if let Some(place) = checks.find(&line, tracer.current_map()) {
            locations = vec![place];
        }
        has_found |= !locations.is_empty();
        print(locations.iter().fold(rewritten + "\n", |text, place| text + &place.snippet()))?;
    }
    if has_found {
        return Ok(Status::Success);
    }
    let problem = if is_garbled {
        "found no position, and the text is not Unicode; name its code page, as in `--encoding 932`, or the script"
    } else if tracer.met_line_without_script {
        "the error gives a line but no script; name it, as in `es4c trace out/main.js`"
    } else {
        "found no position in a script that has a source map; if the script is elsewhere, name it"
    };
    Failure::from(problem).report();
    Ok(Status::ProgramFailed)
}
