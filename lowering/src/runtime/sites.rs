//! The place that the message of a failed check starts with.
//!
//! A check carries one constant string, so it costs nothing until it fails. The string holds a
//! short key, which the runtime then replaces with the file's name.
//!
//! ```text
//! cents = x;    =>    $nameFile("@0", "orders.es"); ... $toInt(x, "@0:42: Account.cents")
//! ```

use bumpalo::Bump;
use es4c_analysis::model::{FileLines, UnitId};
use es4c_emit::js::{Expr, ExprKind, Origin, StmtKind, Text};
use es4c_emit::rewrite::{Rewrite, copy_expression};
use es4c_es3_runtime::Helper;
use rustc_hash::FxHashMap;

use crate::builder::{Builder, Js, Out};
use crate::context::{Context, Position};

/// About the bytes of `$nameFile` and its table, minified.
const NAMING_HELPER: usize = 140;

/// The files that checks have stood in so far.
#[derive(Default)]
pub struct Files {
    lines: FxHashMap<u32, Option<FileLines>>,
    keys: FxHashMap<String, String>,
    /// For a minified output, the key that starts each text. Its address tells a text from the user's.
    texts: FxHashMap<*const str, String>,
}

/// Lowers something whose checks name the line of `site`, or none for [`Origin::NONE`].
pub fn at_site<'p, 'a, T>(site: Origin, cx: &mut Context<'p, 'a>, lower: impl FnOnce(&mut Context<'p, 'a>) -> T) -> T {
    cx.within(Position { site, ..cx.here() }, lower)
}

/// The start of a message, with the current site before it.
pub fn placed<'a>(text: &str, cx: &mut Context<'_, 'a>) -> Js<'a> {
    match prefix(cx) {
        Some(prefix) => keyed(&(prefix + text), cx),
        None => cx.build.string(text),
    }
}

fn keyed<'a>(text: &str, cx: &mut Context<'_, 'a>) -> Js<'a> {
    let text = cx.build.text(text);
    if let Some((key, _)) = text.split_once(':').filter(|_| cx.plan.options.minify) {
        cx.helpers.files.texts.insert(text, key.to_owned());
    }
    cx.build.node(ExprKind::String(Text::Utf8(text)))
}

/// Where a minified output has so few checks that it is shorter, each names its file itself.
pub fn spell_out_files<'a>(definitions: &mut Out<'a>, main: &mut Out<'a>, cx: &mut Context<'_, 'a>) {
    let Files { keys, texts, .. } = &cx.helpers.files;
    let names: FxHashMap<_, _> = keys.iter().map(|(name, key)| (key.as_str(), name.as_str())).collect();
    let growth: usize = texts.values().map(|key| names[key.as_str()].len().saturating_sub(key.len())).sum();
    let naming: usize = names.iter().map(|(key, name)| key.len() + name.len() + "f(\"\",\"\");".len()).sum();
    if texts.is_empty() || cx.plan.options.shared_runtime || growth >= NAMING_HELPER + naming {
        return;
    }
    let helper = cx.helpers.variables[&Helper::NameFile].as_name();
    definitions.retain(|statement| {
        !matches!(statement.kind, StmtKind::Expr(&Expr { kind: ExprKind::Call { callee, .. }, .. })
            if Js::from(callee).as_name() == helper)
    });
    let mut speller = Speller { build: cx.build, texts, names };
    definitions.iter_mut().chain(main).for_each(|statement| *statement = speller.statement(statement));
}

struct Speller<'f, 'a> {
    build: Builder<'a>,
    texts: &'f FxHashMap<*const str, String>,
    names: FxHashMap<&'f str, &'f str>,
}

impl<'a> Rewrite<'a> for Speller<'_, 'a> {
    fn arena(&self) -> &'a Bump {
        self.build.arena()
    }

    fn expression(&mut self, expr: &Expr<'a>) -> Expr<'a> {
        match expr.kind {
            ExprKind::String(Text::Utf8(text)) if let Some(key) = self.texts.get(&std::ptr::from_ref(text)) => {
                Expr { kind: self.build.string(&[self.names[key.as_str()], &text[key.len()..]].concat()).kind, ..*expr }
            }
            _ => copy_expression(self, expr),
        }
    }
}

/// Calls a helper that words its own message, and takes the site as argument number `index`.
pub fn call_with_site<'a>(helper: Helper, arguments: &[Js<'a>], index: usize, cx: &mut Context<'_, 'a>) -> Js<'a> {
    super::call(helper, &with_site(arguments, index, cx), cx)
}

/// Some arguments, and the current site as argument number `index` if there is one.
pub fn with_site<'a>(arguments: &[Js<'a>], index: usize, cx: &mut Context<'_, 'a>) -> Vec<Js<'a>> {
    let mut arguments = arguments.to_vec();
    if let Some(prefix) = prefix(cx) {
        arguments.resize(index, cx.build.undefined());
        arguments.push(keyed(&prefix, cx));
    }
    arguments
}

fn prefix(cx: &mut Context<'_, '_>) -> Option<String> {
    let site = cx.here().site;
    if site == Origin::NONE || !cx.plan.has_checks() {
        return None;
    }
    let Files { lines, keys, .. } = &mut cx.helpers.files;
    let file = lines.entry(site.source).or_insert_with(|| cx.model.file_lines(UnitId(site.source))).as_ref()?;
    let line = file.line_of(site.offset);
    if let Some(key) = keys.get(&file.name) {
        return Some(format!("{key}:{line}: "));
    }
    // Outputs that share a runtime share its list of names, so they cannot each count from 0.
    let key =
        if cx.plan.options.shared_runtime { format!("@{:x}", digest(&file.name)) } else { format!("@{}", keys.len()) };
    keys.insert(file.name.clone(), key.clone());
    let arguments = [cx.build.string(&key), cx.build.string(&file.name)];
    let naming = cx.build.run(super::call(Helper::NameFile, &arguments, cx));
    // The names stand together, above the other values.
    cx.sections.values.insert(cx.helpers.files.keys.len() - 1, cx.build.hidden(naming));
    Some(format!("{key}:{line}: "))
}

/// FNV-1a, which is the same on every platform and in every release.
fn digest(name: &str) -> u32 {
    name.bytes().fold(0x811C_9DC5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
