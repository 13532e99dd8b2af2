//! `es4c init`: the smallest project that builds. It replaces no file.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use es4c_driver::message::printable;

use super::config::FILE_NAME;
use super::{Failure, Status};
use crate::reporter::print_error;
use crate::settings::{Dialect, Host};
use crate::{paths, system};

const MAIN: &str = r#"class Greeter {
    const name:String;

    function Greeter(name:String) {
        this.name = name;
    }

    function get greeting():String {
        return "Hello, " + name + "!";
    }
}

print(new Greeter("world").greeting);
"#;

const MAIN_TS: &str = r#"class Greeter {
    constructor(private readonly name: string) {}

    get greeting(): string {
        return `Hello, ${this.name}!`;
    }
}

print(new Greeter("world").greeting);

export {};
"#;

const HOST_TYPES: &str = "// What es4c supplies on every host. Declare your host's own globals here too.
declare function print(...values: unknown[]): void;
declare const console: { log(...values: unknown[]): void };
";

/// For tsc and editors, which check the types. The library has no DOM.
const TSCONFIG: &str = r#"{
    "compilerOptions": {
        "target": "es2022",
        "lib": ["es2023"],
        "module": "preserve",
        "types": [],
        "strict": true,
        "isolatedModules": true,
        "noEmit": true
    },
    "include": ["src"]
}
"#;

pub fn init(folder: &Path, host: Host, dialect: Option<Dialect>) -> Result<Status, Failure> {
    let (config, sources) = (paths::tidy(&folder.join(FILE_NAME)), paths::tidy(&folder.join("src")));
    if config.symlink_metadata().is_ok() {
        return Err(format!("{} exists already", config.display()).into());
    }
    let host = match host {
        Host::Generic => {
            "# host = \"jscript\"    # or \"extendscript\", \"asp\" or \"hta\": declares its globals, and warns of what it lacks"
        }
        Host::JScript => "host = \"jscript\"",
        Host::Asp => "host = \"asp\"",
        Host::Hta => "host = \"hta\"",
        Host::ExtendScript => "host = \"extendscript\"\nout-extension = \"jsx\"",
    };
    let is_typescript = dialect == Some(Dialect::Esnext);
    let (dialect, name, main) =
        if is_typescript { ("dialect = \"esnext\"\n", "main.ts", MAIN_TS) } else { ("", "main.es", MAIN) };
    create(&config, &format!("inputs = [\"src\"]\nout-dir = \"out\"\n{dialect}{host}\n"))?;
    let tsconfig = config.with_file_name("tsconfig.json");
    if is_typescript && tsconfig.symlink_metadata().is_err() {
        create(&tsconfig, TSCONFIG)?;
    }
    if !sources.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
        create(&sources.join(name), main)?;
        if is_typescript {
            create(&sources.join("host.d.ts"), HOST_TYPES)?;
        }
    }
    print_error("`es4c run` runs the project, and `es4c build` compiles it to out/.");
    Ok(Status::Success)
}

fn create(path: &Path, text: &str) -> Result<(), Failure> {
    let write = || -> io::Result<()> {
        fs::create_dir_all(paths::folder_of(path))?;
        File::create_new(path)?.write_all(text.as_bytes()).inspect_err(|_| drop(fs::remove_file(path)))
    };
    write().map_err(|error| format!("cannot write {}: {}", path.display(), system::reason(&error)))?;
    print_error(format_args!("Created {}", printable(&path.display().to_string())));
    Ok(())
}
