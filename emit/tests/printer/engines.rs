//! Runs a script on an installed engine.

use std::process::Command;

pub const NODE: &[&str] = &["node"];
pub const SMALL_ENGINES: [&[&str]; 3] = [&["mujs"], &["duk"], JSCRIPT];
const JSCRIPT: &[&str] =
    if cfg!(windows) { &["cscript", "//nologo", "//E:JScript"] } else { &["wine", "cscript", "//nologo"] };

const PRINT: &str = "var print = typeof WScript != 'undefined' ? function (text) { WScript.Echo(text); } \
    : typeof print == 'function' ? print : console.log;\n";

/// What the script printed, or `None` if the engine is absent. `name` must be one that no other
/// test uses.
pub fn run(engine: &[&str], name: &str, script: &str) -> Option<String> {
    let (folder, file) = (std::path::Path::new(env!("CARGO_TARGET_TMPDIR")), format!("printer-{name}.js"));
    std::fs::write(folder.join(&file), [PRINT, script].concat()).unwrap();
    let mut command = Command::new(engine[0]);
    match command.args(&engine[1..]).arg(file).current_dir(folder).env("WINEDEBUG", "-all").output() {
        Ok(output) => {
            assert!(output.status.success(), "{engine:?}: {}", String::from_utf8_lossy(&output.stderr));
            Some(String::from_utf8_lossy(&output.stdout).replace('\r', ""))
        }
        Err(error) => {
            assert!(std::env::var_os("CI").is_none(), "{engine:?}: {error}");
            println!("skipped: {} is not installed", engine[0]);
            None
        }
    }
}
