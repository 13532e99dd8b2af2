//! Tells the author of a `.js` file that fails as ES4 about `--dialect esnext`.

use es4c_parser::{Dialect, codes};

use super::backend::is_javascript;
use crate::message::Message;
use crate::paths;
use crate::sources::SourceFile;

const HINT: &str = "this file is valid as modern JavaScript, which `--dialect esnext` compiles";

/// Adds the hint to the first of a file's errors. The file must have chosen its own dialect.
pub fn suggest_esnext(file: &SourceFile, messages: &mut [Message]) {
    let Some(first) = messages.iter_mut().filter(|message| message.is_error()).min() else { return };
    // A limit says nothing of the dialect, and swc takes quadratic time over a long `else if` chain.
    if first.code == codes::LIMIT.name {
        return;
    }
    let is_es3 = file.parsed.file().dialect == Dialect::Es3 && !file.parsed.has_errors();
    if paths::has_extension(&file.record.path, &["js", "jsx"]) && !is_es3 && is_javascript(file.parsed.file().text) {
        first.help = Some(first.help.take().map_or(HINT.to_owned(), |help| format!("{help} ({HINT})")));
    }
}
