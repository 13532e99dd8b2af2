//! `es4c.toml`, and the merging of flags over it.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZero;
use std::path::{Path, PathBuf};

use es4c_driver::{Codegen, Defined, Encoding, EncodingRule, Encodings, Reading, constant_from};
use serde::Deserialize;
use toml::Spanned;

use super::Failure;
use super::args::{Build, Common, Runtime, Switch};
use super::encodings::{self, encoding_named};
use super::toml_text::TomlText;
use crate::reporter::{Format, Reporter};
use crate::settings::{Destination, Dialect, Host, Settings, SourceMap};
use crate::{paths, system};

pub const FILE_NAME: &str = "es4c.toml";

/// Each key is the flag of the same name.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Config {
    #[serde(skip)]
    path: Option<PathBuf>,
    inputs: Vec<PathBuf>,
    pub out_dir: Option<PathBuf>,
    pub out_file: Option<PathBuf>,
    source_map: Option<SourceMap>,
    checks: Option<Checks>,
    runtime: Option<Runtime>,
    minify: bool,
    global_name: Option<String>,
    depfile: Option<PathBuf>,
    out_extension: Option<String>,
    jobs: Option<NonZero<usize>>,
    dialect: Option<Dialect>,
    package_dirs: Vec<PathBuf>,
    define: BTreeMap<String, Value>,
    encoding: Option<encodings::Name>,
    /// By path or glob. No flag does this.
    encodings: BTreeMap<String, Spanned<encodings::Name>>,
    #[serde(skip)]
    encoding_rules: Vec<EncodingRule>,
    deny_warnings: bool,
    host: Option<Host>,
    message_format: Option<Format>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(untagged, expecting = "expected \"on\", \"off\", true or false")]
enum Checks {
    Word(Switch),
    Boolean(bool),
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a boolean, a number or a string")]
enum Value {
    Boolean(bool),
    Number(f64),
    String(String),
}

impl Config {
    /// The one in the working folder, or else the nearest above it.
    pub fn nearest() -> Result<Option<Config>, Failure> {
        let depth = paths::real(Path::new(".")).ancestors().count();
        let mut candidates = (0..depth).map(|up| PathBuf::from_iter(vec![".."; up]).join(FILE_NAME));
        candidates.find(|path| path.is_file()).map(Config::read).transpose()
    }

    /// Only the `[encodings]` of the projects that some inputs lie in, since those are facts about
    /// the files. An `es4c.toml` that is not TOML is passed over, as the command does not need it.
    fn encodings_around(inputs: &[PathBuf]) -> Result<Config, Failure> {
        #[derive(Deserialize)]
        struct Part {
            encodings: BTreeMap<String, Spanned<encodings::Name>>,
        }
        let files = inputs.iter().filter(|input| input.as_os_str() != "-");
        let folders: BTreeSet<_> = files.map(|it| if it.is_dir() { it } else { paths::folder_of(it) }).collect();
        let nearest = |folder| paths::real(folder).ancestors().map(|it| it.join(FILE_NAME)).find(|it| it.is_file());
        let mut config = Config::default();
        for path in folders.into_iter().filter_map(nearest).collect::<BTreeSet<_>>() {
            let path = paths::for_display(&path);
            let Ok(text) = TomlText::read(&path) else { continue };
            let Ok(Part { encodings }) = text.parse() else { continue };
            config.encoding_rules.extend(encodings::rules_of(&encodings, &text, paths::folder_of(&path))?);
            config.path.get_or_insert(path);
        }
        Ok(config)
    }

    fn read(path: PathBuf) -> Result<Config, Failure> {
        let text = TomlText::read(&path)?;
        let mut config: Config = text.parse()?;
        config.encoding_rules = encodings::rules_of(&config.encodings, &text, paths::folder_of(&path))?;
        if config.out_dir.is_some() && config.out_file.is_some() {
            return Err(format!("{} has both `out-dir` and `out-file`; keep one", text.name).into());
        }
        let Config { inputs, package_dirs, out_dir, out_file, depfile, .. } = &mut config;
        for relative in inputs.iter_mut().chain(package_dirs).chain(out_dir).chain(out_file).chain(depfile) {
            *relative = paths::folder_of(&path).join(system::given(relative));
        }
        Ok(Config { path: Some(path), ..config })
    }

    /// Where the project's sources are, or else the working folder.
    pub fn source_folders(&self) -> Vec<PathBuf> {
        let root = self.path.as_deref().map_or(Path::new("."), paths::folder_of);
        self.inputs.iter().chain(&self.package_dirs).cloned().chain([root.to_owned()]).collect()
    }

    pub fn reporter(&self, flags: &Common) -> Reporter {
        Reporter { format: flags.message_format.or(self.message_format).unwrap_or_default() }
    }

    pub fn reading(&self, flags: &Common) -> Result<Reading, Failure> {
        let encoding = match (&flags.encoding, &self.encoding) {
            (Some(name), _) => encoding_named(name)?,
            (None, Some(name)) => name.encoding()?,
            (None, None) => Encoding::default(),
        };
        let mut reading = Reading {
            dialect: flags.dialect.or(self.dialect).and_then(Dialect::for_driver),
            is_esnext: flags.dialect.or(self.dialect) == Some(Dialect::Esnext),
            global_name: None,
            encodings: Encodings { default: encoding, rules: self.encoding_rules.clone() },
            package_folders: flags.package_folders.iter().chain(&self.package_dirs).cloned().collect(),
            defines: Vec::new(),
            host: flags.host.or(self.host).unwrap_or_default().for_driver(),
            deny_warnings: flags.deny_warnings || self.deny_warnings,
        };
        if let Some(folder) = reading.package_folders.iter().find(|folder| !folder.is_dir()) {
            return Err(format!("cannot look for packages in {}: it is not a folder", folder.display()).into());
        }
        for (name, value) in &self.define {
            let value = match value {
                Value::Boolean(value) => Defined::Boolean(*value),
                Value::Number(value) => Defined::Number(*value),
                Value::String(value) => Defined::String(value.clone()),
            };
            reading.define(variable_name(name, "constant")?, value);
        }
        for definition in &flags.defines {
            let (name, value) = definition.split_once('=').unwrap_or((definition, "true"));
            reading.define(variable_name(name, "constant")?, constant_from(value));
        }
        Ok(reading)
    }
}

fn variable_name<'n>(name: &'n str, role: &str) -> Result<&'n str, Failure> {
    let is_word = name.chars().all(|character| character.is_alphanumeric() || "_$".contains(character));
    let is_name = is_word && name.starts_with(|first: char| !first.is_numeric()) && !es4c_emit::is_reserved_word(name);
    is_name.then_some(name).ok_or_else(|| {
        format!("`{name}` cannot be the name of a {role}: it must be one word that ES3 does not reserve").into()
    })
}

/// `es4c.toml` gives settings only when no input is named, so that a full command line means the
/// same in any folder.
pub fn settle(flags: &Build, common: &Common) -> Result<(Settings, Reporter), Failure> {
    let config = if flags.inputs.is_empty() {
        Config::nearest()?.ok_or("no input: name a file or folder, or run `es4c init` to make an es4c.toml")?
    } else {
        Config::encodings_around(&flags.inputs)?
    };
    let inputs = if flags.inputs.is_empty() { &config.inputs } else { &flags.inputs };
    if inputs.is_empty() {
        return Err("no input: es4c.toml needs a line such as `inputs = [\"src\"]`".into());
    }
    let destination = |folder: &Option<PathBuf>, file: &Option<PathBuf>| {
        folder.clone().map(Destination::Folder).or(file.clone().map(Destination::File))
    };
    let destination = destination(&flags.out_dir, &flags.out_file).or(destination(&config.out_dir, &config.out_file));
    let checks = flags.codegen.checks.map(Checks::Word).or(config.checks);
    let extension = flags.out_extension.as_deref().or(config.out_extension.as_deref()).unwrap_or("js");
    let extension = extension.trim_start_matches('.');
    if extension.is_empty() || extension.contains(['/', '\\']) {
        return Err(format!("`{extension}` cannot be the outputs' extension").into());
    }
    let default_map = if destination.is_some() { SourceMap::File } else { SourceMap::None };
    let global_name = flags.global_name.clone().or(config.global_name.clone());
    for part in global_name.iter().flat_map(|name| name.split('.')) {
        variable_name(part, "global")?;
    }
    let settings = Settings {
        inputs: inputs.clone(),
        reading: Reading { global_name, ..config.reading(common)? },
        codegen: Codegen {
            checks: !matches!(checks, Some(Checks::Word(Switch::Off) | Checks::Boolean(false))),
            minify: flags.codegen.minify || config.minify,
            shared_runtime: flags.runtime.or(config.runtime) == Some(Runtime::Shared),
        },
        destination: destination.unwrap_or(Destination::Stdout),
        source_map: flags.source_map.or(config.source_map).unwrap_or(default_map),
        out_extension: extension.to_owned(),
        depfile: flags.depfile.clone().or(config.depfile.clone()),
        jobs: flags.jobs.or(config.jobs).map(NonZero::get),
        config_file: config.path.clone(),
    };
    Ok((settings, config.reporter(common)))
}
