//! From a position in an output back to its source, by way of the source map.

mod check_places;
mod dialog;
mod error_text;
mod tracer;

use std::fs;
use std::path::{Path, PathBuf};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use es4c_driver::message::{Location, Locator};
use es4c_parser::Span;
use percent_encoding::percent_decode_str;
use sourcemap::{DecodedMap, SourceMap, Token};

use crate::paths;
pub use check_places::CheckPlaces;
pub use error_text::lines_of;
pub use tracer::Tracer;

const MAP_COMMENT: &str = "# sourceMappingURL=";

pub struct ScriptMap {
    map: SourceMap,
    /// What the map's `sources` are relative to.
    folder: PathBuf,
    /// False for a map that merely lies beside the script.
    pub is_named_by_script: bool,
}

impl ScriptMap {
    pub fn from_json(json: &[u8], folder: PathBuf) -> Result<ScriptMap, sourcemap::Error> {
        let map = match sourcemap::decode_slice(json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json))? {
            DecodedMap::Regular(map) => map,
            // A tool that joins scripts gives each one's map as a section of an index.
            DecodedMap::Index(index) => index.flatten()?,
            DecodedMap::Hermes(map) => SourceMap::clone(&map),
        };
        Ok(ScriptMap { map, folder, is_named_by_script: false })
    }

    /// Finds the map inside the script, where its comment says, or beside it. The script itself may
    /// be gone.
    pub fn of_script(script: &Path) -> Result<ScriptMap, String> {
        let code = script.is_file().then(|| fs::read(script).ok()).flatten();
        let text = String::from_utf8_lossy(code.as_deref().unwrap_or_default());
        let last_line = text.trim_end().lines().next_back().filter(|line| line.starts_with("//"));
        let url = last_line.and_then(|line| line.split_once(MAP_COMMENT)).map(|(_, url)| url.trim());
        let name = script.display();
        let (json, holder) = match url.and_then(|url| url.strip_prefix("data:")?.split_once(";base64,")) {
            Some((_, data)) => (STANDARD.decode(data).unwrap_or_default(), script.to_owned()),
            None => {
                let named = url.map(|url| paths::folder_of(script).join(&*percent_decode_str(url).decode_utf8_lossy()));
                let mut candidates = named.into_iter().chain([paths::with_suffix(script, ".map")]);
                let Some(path) = candidates.find(|path| path.is_file()) else {
                    return Err(match code {
                        Some(_) => format!("{name} has no source map; build it with --source-map file or inline"),
                        None => format!("cannot read {name} or {name}.map"),
                    });
                };
                (fs::read(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?, path)
            }
        };
        ScriptMap::from_json(&json, paths::real(paths::folder_of(&holder)))
            .map(|map| ScriptMap { is_named_by_script: url.is_some(), ..map })
            .map_err(|error| format!("the source map of {name} is damaged: {error}"))
    }

    /// The files that the script was made from.
    pub fn sources(&self) -> impl Iterator<Item = PathBuf> {
        self.map.sources().map(|source| self.path_of(source))
    }

    /// Those of them whose text it holds, with that text.
    fn texts(&self) -> impl Iterator<Item = (PathBuf, &str)> {
        self.sources().zip(self.map.source_contents()).filter_map(|(path, text)| Some((path, text?)))
    }

    fn path_of(&self, source: &str) -> PathBuf {
        paths::tidy(&self.folder.join(&*percent_decode_str(paths::path_in_url(source)).decode_utf8_lossy()))
    }

    /// Both count from 1. With no column, the answer is the first thing on the line that has a
    /// source.
    pub fn find(&self, line: u32, column: Option<u32>) -> Option<Location> {
        let line = line.checked_sub(1)?;
        let on_line = |token: &Token| token.get_dst_line() == line;
        let at_column = column.and_then(|column| self.map.lookup_token(line, column.saturating_sub(1))).filter(on_line);
        let token = at_column.or_else(|| self.map.tokens().filter(on_line).find(Token::has_source))?;
        let source = token.get_source()?;
        let (line, column) = (token.get_src_line().saturating_add(1), token.get_src_col().saturating_add(1));
        let excerpt = self.map.get_source_contents(token.get_src_id()).map(|text| {
            let offset = Locator::offset_of(text, line, column);
            Locator::new(text).excerpt(Span::new(offset, offset))
        });
        let is_path = !source.starts_with("es4c:") && !source.starts_with('<');
        let path = if is_path { paths::for_display(&self.path_of(source)) } else { source.into() };
        Some(Location { file: path.display().to_string(), line, column, excerpt })
    }
}
