//! Encodings by name, and which of them a file is read in.

use std::fmt;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use encoding_rs::UTF_8;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

/// What may stand before a code page's number, as in `cp850` and `windows-1252`.
const CODE_PAGE_PREFIXES: [&str; 7] = ["", "cp", "windows", "win", "ibm", "oem", "dos"];

/// A way to store text as bytes. The default is UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(Table);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Table {
    Web(&'static encoding_rs::Encoding),
    /// A code page of DOS and the Windows console, which the web never used.
    Dos(u16),
}

impl Encoding {
    /// Takes a WHATWG label, such as `shift_jis`, or a Windows code page, such as `cp850`.
    pub fn named(name: &str) -> Option<Encoding> {
        let name = name.trim().to_ascii_lowercase();
        let label = match name.as_str() {
            "latin-1" => "latin1",
            "macroman" | "mac-roman" => "macintosh",
            "utf-8-bom" | "utf-8-sig" => "utf-8",
            name => name,
        };
        let labelled = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        labelled.map(Encoding::of_web).or_else(|| Encoding::of_code_page(&name))
    }

    fn of_code_page(name: &str) -> Option<Encoding> {
        let number_after = |prefix| name.strip_prefix(prefix)?.trim_start_matches(['-', '_', ' ']).parse().ok();
        let number = CODE_PAGE_PREFIXES.into_iter().find_map(number_after)?;
        let dos = || DECODING_TABLE_CP_MAP.get(&number).map(|_| Encoding(Table::Dos(number)));
        codepage::to_encoding_no_replacement(number).map(Encoding::of_web).or_else(dos)
    }

    pub(super) fn of_web(encoding: &'static encoding_rs::Encoding) -> Encoding {
        Encoding(Table::Web(encoding))
    }

    /// The text of some bytes, with U+FFFD for those that do not fit.
    pub fn decode_lossy(self, bytes: &[u8]) -> String {
        self.decode(bytes.to_vec()).unwrap_or_else(|lossy| lossy)
    }

    /// If some bytes do not fit, the error is the text with U+FFFD in their place.
    pub(super) fn decode(self, bytes: Vec<u8>) -> Result<String, String> {
        match self.0 {
            Table::Web(encoding) if encoding == UTF_8 => {
                String::from_utf8(bytes).map_err(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
            }
            Table::Web(encoding) => match encoding.decode_without_bom_handling(&bytes) {
                (text, false) => Ok(text.into_owned()),
                (text, true) => Err(text.into_owned()),
            },
            Table::Dos(number) => {
                let table = DECODING_TABLE_CP_MAP.get(&number).expect("it was found when it was named");
                table.decode_string_checked(&bytes).ok_or_else(|| table.decode_string_lossy(&bytes))
            }
        }
    }
}

impl Default for Encoding {
    fn default() -> Self {
        Encoding::of_web(UTF_8)
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Table::Web(encoding) => out.write_str(encoding.name()),
            Table::Dos(number) => write!(out, "cp{number}"),
        }
    }
}

/// The encodings of files that have no byte-order mark.
#[derive(Clone, Debug, Default)]
pub struct Encodings {
    /// For a file that no rule covers.
    pub default: Encoding,
    /// Of those that cover a file, the last counts.
    pub rules: Vec<EncodingRule>,
}

/// An encoding for some paths. A rule that covers a folder covers all that is in it.
#[derive(Clone, Debug)]
pub struct EncodingRule {
    /// A file or folder, spelt as the identities of files spell it.
    pub base: PathBuf,
    /// Narrows the rule to the paths from `base` that match, whatever their case.
    pub glob: Option<String>,
    /// What the covered files are read in.
    pub encoding: Encoding,
}

impl Encodings {
    pub(super) fn rule_for(&self, identity: &Path) -> Option<&EncodingRule> {
        self.rules.iter().rfind(|rule| rule.covers(identity))
    }
}

impl EncodingRule {
    /// Why the glob cannot be used, if it cannot.
    pub fn fault(&self) -> Option<String> {
        let glob = self.glob.as_deref()?;
        if glob.starts_with('!') {
            return Some("`!` leaves nothing out here; give those files a later rule".into());
        }
        fast_glob::validate(glob).err().map(|error| format!("`{glob}` is not a glob: {error}"))
    }

    fn covers(&self, identity: &Path) -> bool {
        let Ok(inside) = identity.strip_prefix(&self.base) else { return false };
        let Some(glob) = self.glob.as_deref().map(str::to_lowercase) else { return true };
        let spelling = |path: &Path| path.to_string_lossy().to_lowercase().replace(MAIN_SEPARATOR, "/");
        inside.ancestors().map(spelling).any(|path| !path.is_empty() && fast_glob::glob_match(&glob, &path))
    }
}
