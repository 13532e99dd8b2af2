//! What the printer is told, whichever dialect a program has.

use es4c_analysis::Host;

use crate::paths;
use crate::program::MapLocation;
use crate::settings::Codegen;
use crate::sources::Record;

pub fn options(codegen: Codegen, host: Host, map: Option<MapLocation<'_>>) -> es4c_emit::Options<'_> {
    es4c_emit::Options {
        minify: codegen.minify,
        // ExtendScript's libraries read `constructor.name`, and send functions elsewhere as text.
        keeps_function_names: host == Host::ExtendScript,
        owns_private_names: false,
        may_write_utf8: host == Host::ExtendScript,
        source_map: map.is_some(),
        file: map.and_then(|map| map.script_name),
    }
}

pub fn runtime_source(text: &str) -> es4c_emit::Source<'_> {
    es4c_emit::Source { name: "es4c:runtime.js", text, is_runtime: true, ..Default::default() }
}

pub fn name_in_map(file: &Record, map: Option<MapLocation>) -> String {
    match map.and_then(|map| map.folder) {
        Some(folder) if file.is_stored() => paths::source_url(&file.path, folder),
        _ => file.name.clone(),
    }
}
