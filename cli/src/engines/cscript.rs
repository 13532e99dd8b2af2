//! Runs a script on Windows Script Host. Wine's prints nothing and exits 0 after any error, so the
//! script is wrapped in code that prints marks to say how far it got.

use std::ops::ControlFlow;
use std::path::Path;
use std::process::Command;

use es4c_driver::Encoding;

use super::process::ExitStatus;
use super::{Ending, Launch, SCRIPT_NAME, UNCAUGHT_MARK, code_page};
use crate::{system, windows};

const START_MARK: &str = "es4c:start:5f1d0c";
const LINE_MARK: &str = "es4c:line:5f1d0c";
const NUMBER_MARK: &str = "es4c:number:5f1d0c";
const END_MARK: &str = "es4c:end:5f1d0c";

pub fn command(script: &Path) -> Command {
    let mut command = Command::new(if system::is_windows() { "cscript" } else { "wine" });
    if system::is_windows() {
        command.args(options(windows::is_wine())).arg(script);
    } else {
        command.env("WINEDEBUG", "-all").arg("cscript").args(options(true)).arg(format!("Z:{}", script.display()));
    }
    command
}

/// The host picks a language by who owns `.js`, which is often an editor, unless it is told one.
/// Wine 8 fails if it is told.
fn options(is_wine: bool) -> &'static [&'static str] {
    if is_wine { &["//nologo"] } else { &["//nologo", "//E:JScript"] }
}

/// JScript hoists functions out of a `try`, so the code means the same inside one. Its lines keep
/// their numbers.
///
/// The host's code page loses characters, so `print` is given a `console` that escapes its lines,
/// unless the program might notice one. What the script prints by other means is in that code page.
pub fn wrap(code: &str, names_console: bool) -> String {
    let console = if names_console { "" } else { "console = { log: write };" };
    let sample = code_page::sample_literal();
    format!(
        "(function (escape) {{ function write(line) {{ WScript.Echo('{LINE_MARK}' + escape(line)); }} {console} \
         if (typeof print == 'undefined') print = function () {{ \
         for (var parts = [], i = 0; i < arguments.length; i++) parts[i] = String(arguments[i]); \
         write(parts.join(' ')); }}; }})(this.escape); \
         WScript.Echo('{START_MARK}{sample}'); try {{ {code}\n;WScript.Echo('{END_MARK}'); }} catch (es4c$thrown) {{ \
         WScript.Echo('{UNCAUGHT_MARK}' + escape(es4c$thrown instanceof Error \
         ? es4c$thrown.name + ': ' + (es4c$thrown.message || es4c$thrown.description || '') \
         + '{NUMBER_MARK}' + (es4c$thrown.number | 0) : String(es4c$thrown))); }}\n"
    )
}

/// Takes the marks out of what the wrapped script prints.
pub struct Transcript {
    may_quit: bool,
    has_started: bool,
    /// UTF-8, until the script has started and shown the host's code page.
    pub encoding: Encoding,
    ending: Option<Ending>,
}

impl Transcript {
    pub fn new(launch: &Launch) -> Transcript {
        let may_quit = launch.code.contains(".Quit");
        Transcript { may_quit, has_started: false, encoding: Encoding::default(), ending: None }
    }

    pub fn read(&mut self, line: &[u8], on_line: &mut impl FnMut(&str) -> ControlFlow<()>) -> ControlFlow<()> {
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        if let Some(sample) = line.strip_prefix(START_MARK.as_bytes()) {
            (self.has_started, self.encoding) = (true, code_page::recognise(sample));
            return ControlFlow::Continue(());
        }
        let mut line = &*self.encoding.decode_lossy(line);
        // A mark follows on the same line if the script's last write had no line break.
        if let Some(before) = line.strip_suffix(END_MARK) {
            (line, self.ending) = (before, Some(Ending::Finished));
        } else if let Some((before, report)) = line.split_once(UNCAUGHT_MARK) {
            (line, self.ending) = (before, Some(Ending::Uncaught { report: with_error_number(&unescape(report)) }));
        }
        match line.split_once(LINE_MARK) {
            Some((before, escaped)) => (before.to_owned() + &unescape(escaped)).split('\n').try_for_each(on_line),
            None if line.is_empty() && self.ending.is_some() => ControlFlow::Continue(()),
            None => on_line(line),
        }
    }

    pub fn ending(self, status: ExitStatus, stderr: &str) -> Ending {
        let reason = match self.ending {
            Some(ending) => return ending,
            // A syntax error comes with the script's name, or on Wine with success.
            None if !self.has_started && !status.success() && !stderr.contains(SCRIPT_NAME) => {
                "could not start JScript: the host may be turned off, or `.js` may belong to another program".into()
            }
            None if !self.has_started => "could not start the script: it may hold syntax that JScript lacks".into(),
            None if !status.success() => format!("ended with {status}"),
            None if self.may_quit => return Ending::Finished,
            None => "stopped before the end of the script".into(),
        };
        Ending::Failed { reason }
    }
}

/// A COM object often fails with a number and no text. JScript's own errors explain themselves.
fn with_error_number(report: &str) -> String {
    const JSCRIPT_FACILITY: u32 = 0x800A;
    let Some((text, number)) = report.rsplit_once(NUMBER_MARK) else { return report.to_owned() };
    let number = number.parse().unwrap_or(0_i32).cast_unsigned();
    match (text.ends_with(": "), number) {
        (_, 0) => text.to_owned(),
        (true, _) => format!("{text}{} (0x{number:08X})", meaning_of(number)),
        (false, _) if number >> 16 == JSCRIPT_FACILITY => text.to_owned(),
        (false, _) => format!("{text} (0x{number:08X})"),
    }
}

fn meaning_of(number: u32) -> &'static str {
    match number {
        0x8000_4001 => "the COM object does not implement this",
        0x8004_0154 | 0x8004_01F3 | 0x800A_01AD => "no such COM class can be made",
        0x8007_0002 | 0x800A_0035 => "the file was not found",
        0x8007_0003 | 0x800A_004C => "the path was not found",
        0x8007_0005 | 0x800A_0046 => "permission was denied",
        0x8007_0057 | 0x800A_0005 => "an argument is not valid",
        _ => "a COM call failed",
    }
}

/// Undoes ES3's `escape`.
fn unescape(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut units: Vec<u16> = pieces.next().unwrap_or_default().encode_utf16().collect();
    for piece in pieces {
        let (digits, rest) = match piece.strip_prefix('u') {
            Some(wide) => wide.split_at_checked(4),
            None => piece.split_at_checked(2),
        }
        .unwrap_or(("", piece));
        units.extend(u16::from_str_radix(digits, 16));
        units.extend(rest.encode_utf16());
    }
    String::from_utf16_lossy(&units)
}

#[test]
fn only_microsofts_host_is_told_the_language() {
    assert!(options(false).contains(&"//E:JScript"));
    assert!(!options(true).contains(&"//E:JScript"));
}
