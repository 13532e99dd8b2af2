//! Puts the helpers that a program reaches into its output.
//!
//! They go through the parser and the printer like any ES3, so they are minified and mapped like
//! any. Each piece of the runtime is parsed once in a process, when it is first needed.

use std::sync::OnceLock;

use bumpalo::Bump;
use es4c_emit::js::{self, Origin};
use es4c_es3_runtime::{Helper, Piece, Selection};
use es4c_parser::{Dialect, ParsedFile};
use rustc_hash::FxHashSet;

use crate::builder::{Builder, Out};
use crate::context::Context;
use crate::{Lowered, foreign, names, plan, reach};

/// The one global that a shared runtime defines.
const SHARED_RUNTIME: &str = "es4c$runtime";

#[derive(Default)]
pub struct Linked<'a> {
    pub body: Out<'a>,
    /// The text that the body's origins point into.
    pub source: Option<&'a str>,
}

/// The helpers themselves or, with a shared runtime, a variable for each. It also drops the
/// definitions that `main` cannot reach, since those and the helpers keep each other.
pub fn link<'a>(definitions: &mut Out<'a>, main: &[js::Stmt<'a>], cx: &mut Context<'_, 'a>) -> Linked<'a> {
    let (plan, build) = (cx.plan, cx.build);
    cx.helpers.selection.complete(|property| plan.survey.property_names.contains(property));
    if plan.options.shared_runtime || cx.helpers.selection.is_empty() {
        reach::prune(&[], definitions, main, cx);
        let alias = |helper: Helper| {
            build.var(cx.names.generated(helper.name()).name, build.member(build.name(SHARED_RUNTIME), helper.name()))
        };
        return Linked { body: cx.helpers.selection.requested().map(alias).collect(), source: None };
    }
    let class = Helper::ArgumentErrorConstructor;
    let is_classless = cx.helpers.selection.holds(class) && can_do_without_class(cx);
    if is_classless {
        cx.helpers.selection.request(Helper::PlainArgumentError);
    }
    let (mut pieces, source) = (cx.helpers.selection.pieces(), cx.model.units.len() as u32);
    pieces.retain(|&piece| !is_classless || piece.helper() != Some(class));
    let spell = |name| match name {
        _ if is_classless && name == class.name() => cx.names.generated(Helper::PlainArgumentError.name()).name,
        _ if Helper::named(name).is_some() => cx.names.generated(name).name,
        _ if plan.names.is_redefined(name) => names::copy_of_host(name, cx).name,
        _ => name,
    };
    let (copies, text) = copy(&pieces, source, spell, build);
    Linked { body: reach::prune(&copies, definitions, main, cx), source: Some(text) }
}

/// Whether a minified output may throw an `Error` named `ArgumentError`, and leave out that class.
fn can_do_without_class(cx: &Context<'_, '_>) -> bool {
    const WAYS_TO_IT: [&str; 6] = ["ArgumentError", "constructor", "__proto__", "getPrototypeOf", "eval", "evalFile"];
    let mut sources = cx.model.units.iter().map(|unit| &unit.source).filter(|source| !source.is_standard);
    cx.plan.options.minify
        && !cx.plan.survey.property_names.contains("class")
        && !cx.helpers.variables.contains_key(&Helper::ArgumentErrorConstructor)
        && !sources.any(|source| words(source.file.text).any(|word| WAYS_TO_IT.contains(&word)))
}

/// The words of a text, those in its strings too.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
}

/// The script to load before any output that was built with a shared runtime. It has one source.
///
/// ```text
/// var es4c$runtime = (function (Error) { helpers... return {$toInt: $toInt}; })(Error);
/// ```
pub fn shared_runtime<'a>(arena: &'a Bump, helpers: &Selection) -> Lowered<'a> {
    let build = Builder::new(arena);
    let mut used = FxHashSet::default();
    let spell = |name| {
        used.insert(name);
        name
    };
    let (copies, text) = copy(&helpers.pieces(), 0, spell, build);
    let mut body: Out = copies.iter().flat_map(|&(_, statements)| statements).copied().collect();
    let export =
        |helper: Helper| js::Field { key: *build.name(helper.name()), value: build.name(helper.name()).node() };
    body.push(build.give(build.object(&helpers.requested().map(export).collect::<Vec<_>>())));

    // The scripts that follow may define globals of these names, so the runtime keeps its own.
    let mut globals: Vec<_> = plan::host_globals().filter(|name| used.contains(name)).collect();
    globals.sort_unstable();
    let values: Vec<_> = globals.iter().map(|name| build.if_declared(build.name(name))).collect();
    let definition = build.var(SHARED_RUNTIME, build.call(build.lambda(&globals, &body), &values));
    let program = js::Program { shebang: None, inline_directives: &[], body: build.list(&[definition]) };
    Lowered { program, runtime_source: Some(text), helpers: helpers.clone(), reports: Vec::new() }
}

/// The statements of each of some pieces, and their joined text, which is source number `source`.
fn copy<'a>(
    pieces: &[Piece],
    source: u32,
    mut spell: impl FnMut(&'a str) -> &'a str,
    build: Builder<'a>,
) -> (Vec<(Piece, &'a [js::Stmt<'a>])>, &'a str) {
    let (mut copies, mut text) = (Vec::new(), String::new());
    for &piece in pieces {
        let file = parsed(piece).file();
        let spellings = file.names.iter().map(|name| spell(name.as_str())).collect();
        let start = Origin { source, offset: text.len() as u32 };
        copies.push((piece, foreign::copy_runtime(file, start, spellings, build)));
        text.push_str(file.text);
    }
    (copies, build.text(&text))
}

fn parsed(piece: Piece) -> &'static ParsedFile {
    static PARSED: [OnceLock<ParsedFile>; Piece::COUNT] = [const { OnceLock::new() }; Piece::COUNT];
    PARSED[piece.index()].get_or_init(|| {
        let parsed = ParsedFile::parse(piece.code().to_owned(), Some(Dialect::Es3));
        debug_assert!(parsed.diagnostics().is_empty(), "the runtime is ES3: {:?}", parsed.diagnostics());
        parsed
    })
}
