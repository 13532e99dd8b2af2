//! `Compiler.compile`, which also serves the Rollup plug-in.

use bumpalo::Bump;
use es4c_driver::MapLocation;
use serde::Deserialize;
use serde_json::{Value, json};
use sourcemap::{SourceMap, SourceMapBuilder};

use crate::report::report;
use crate::script::Script;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Options {
    source_map: bool,
    /// Whether the map is to leave the runtime out. Rollup reads a chunk's map as if all of it
    /// pointed into the chunk.
    #[serde(default)]
    one_source: bool,
}

pub fn compile(script: &Script, options: &Options) -> Value {
    let map = options.source_map.then_some(MapLocation { folder: script.folder.as_deref(), script_name: None });
    let (output, messages) = match script.modern() {
        Some(mut program) => (program.compile(&Bump::new(), script.codegen, map), program.messages),
        None => {
            let program = script.link();
            (program.on_one_stack(|| program.compile(&Bump::new(), script.codegen, map)), program.take_messages())
        }
    };
    let mut answer = report(messages);
    answer["ok"] = json!(output.is_some());
    if let Some(output) = output {
        let map = output.map.and_then(|map| if options.one_source { of_first_source(&map) } else { Some(map) });
        (answer["code"], answer["map"]) = (output.code.into(), map.into());
    }
    if script.folder.is_some() {
        let files = script.library.stored_files();
        answer["paths"] = files.iter().map(|(path, _)| path.to_string_lossy()).collect();
    }
    answer
}

fn of_first_source(json: &str) -> Option<String> {
    let mut builder = SourceMapBuilder::new(None);
    for token in SourceMap::from_slice(json.as_bytes()).ok()?.tokens() {
        let ((line, column), (source_line, source_column)) = (token.get_dst(), token.get_src());
        let source = token.get_source().filter(|_| token.get_src_id() == 0);
        builder.add(line, column, source_line, source_column, source, source.and(token.get_name()), false);
    }
    let mut json = Vec::new();
    builder.into_sourcemap().to_writer(&mut json).ok()?;
    String::from_utf8(json).ok()
}
