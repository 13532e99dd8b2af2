//! In a minified output, the runtime and `std` spell a long name or text only once.
//!
//! ```text
//! a.prototype = $heir(b.prototype);    =>    var $k = "prototype"; a[$k] = $heir(b[$k]);
//! ```
//!
//! The user's code may be hot, and its text may be sent elsewhere. So there only the places of
//! checks get an alias.

use bumpalo::Bump;
use es4c_analysis::model::Model;
use es4c_emit::js::{self, Expr, ExprKind, Function, Origin, Stmt, StmtKind, Text, UnaryOp};
use es4c_emit::rewrite::{Rewrite, copy_expression, copy_function, copy_statement};
use rustc_hash::FxHashMap;

use super::wrapper::Parts;
use crate::builder::{Builder, Js, Out};
use crate::context::Context;
use crate::names;

/// The bytes that an alias takes, if the minifier finds it a name of two letters.
const NAME: usize = 2;
/// A shorter property gains little.
const SHORTEST_PROPERTY: usize = 6;
const CONSTRUCTORS: [&str; 8] = ["Array", "Error", "Function", "Number", "Object", "RangeError", "String", "TypeError"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Spelling<'a> {
    Global(&'a str),
    Text(&'a str),
    Undefined,
}

/// Rewrites the parts, and starts the runtime with the aliases that pay for themselves.
pub(super) fn share_spellings<'a>(parts: &mut Parts<'a>, cx: &mut Context<'_, 'a>) {
    let (build, model) = (cx.build, cx.model);
    let mut pass = Aliases {
        model,
        build,
        is_in_library: true,
        is_in_loop: false,
        savings: FxHashMap::default(),
        names: FxHashMap::default(),
    };
    // The first walk has no aliases yet, and only counts.
    pass.rewrite(parts);
    let pays = |&(spelling, saved): &(Spelling<'a>, usize)| match spelling {
        Spelling::Global(name) => saved > NAME + name.len() + "=,".len() && !names::may_be_hidden(name, cx),
        Spelling::Undefined => saved > NAME + ",".len(),
        Spelling::Text(text) => saved > NAME + text.len() + "=\"\",".len(),
    };
    let mut chosen: Vec<_> = pass.savings.drain().filter(pays).map(|(spelling, _)| spelling).collect();
    chosen.sort_unstable();

    let mut declarations = Out::new();
    for spelling in chosen {
        let value = match spelling {
            Spelling::Global(name) => Some(build.name(name)),
            Spelling::Text(text) => Some(build.string(text)),
            Spelling::Undefined => None,
        };
        let alias = cx.names.fresh("$k");
        declarations.push(build.var_at(build.ident(alias), value));
        pass.names.insert(spelling, build.name(alias));
    }
    pass.rewrite(parts);
    parts.runtime.splice(0..0, declarations);
}

struct Aliases<'m, 'a> {
    model: &'m Model<'a>,
    build: Builder<'a>,
    /// Whether this is code of the runtime or of `std`, or sets up a definition.
    is_in_library: bool,
    is_in_loop: bool,
    /// The bytes that an alias would save, apart from its declaration.
    savings: FxHashMap<Spelling<'a>, usize>,
    names: FxHashMap<Spelling<'a>, Js<'a>>,
}

impl<'a> Aliases<'_, 'a> {
    fn rewrite(&mut self, parts: &mut Parts<'a>) {
        for (list, is_library) in [(&mut parts.runtime, true), (&mut parts.definitions, true), (&mut parts.main, false)]
        {
            self.is_in_library = is_library;
            list.iter_mut().for_each(|statement| *statement = self.statement(statement));
        }
    }

    /// What a node spells that may get an alias, and the bytes that this would save there.
    fn spelling(&self, expr: &Expr<'a>) -> Option<(Spelling<'a>, usize)> {
        let (spelling, saved) = match expr.kind {
            ExprKind::String(Text::Utf8(text)) if self.is_in_library || is_place(text, expr.origin) => {
                (Spelling::Text(text), text.len() + "\"\"".len() - NAME)
            }
            _ if !self.is_in_library => return None,
            // An interpreter takes longer over an outer variable than over any of these.
            ExprKind::Undefined | ExprKind::Member { .. } if self.is_in_loop => return None,
            ExprKind::Undefined => (Spelling::Undefined, "void 0".len() - NAME),
            ExprKind::Name(name) if CONSTRUCTORS.contains(&name) => (Spelling::Global(name), name.len() - NAME),
            ExprKind::Member { property: &js::Ident { name, .. }, .. }
                if name.len() >= SHORTEST_PROPERTY && name != "charCodeAt" =>
            {
                (Spelling::Text(name), ".".len() + name.len() - NAME - "[]".len())
            }
            _ => return None,
        };
        // The minifier shortens the private names.
        (!matches!(spelling, Spelling::Text(text) if text.starts_with("$$"))).then_some((spelling, saved))
    }
}

/// Whether a text is one that lowering has made for a check.
fn is_place(text: &str, origin: Origin) -> bool {
    let has_line =
        |(place, _): (&str, &str)| place.rsplit_once(':').is_some_and(|(_, line)| line.parse::<u32>().is_ok());
    origin == Origin::NONE && text.split_once(": ").is_some_and(has_line)
}

impl<'a> Rewrite<'a> for Aliases<'_, 'a> {
    fn arena(&self) -> &'a Bump {
        self.build.arena()
    }

    fn expression(&mut self, expr: &Expr<'a>) -> Expr<'a> {
        // Engines are quick at the commonest tests of a type only while the text stands there.
        if let ExprKind::Binary { op, left, right } = expr.kind
            && let ExprKind::String(Text::Utf8("number" | "string")) = right.kind
            && let ExprKind::Unary { op: UnaryOp::Typeof, .. } = left.kind
        {
            let left = self.build.alloc(copy_expression(self, left));
            return Expr { kind: ExprKind::Binary { op, left, right }, ..*expr };
        }
        let copy = copy_expression(self, expr);
        let Some((spelling, saved)) = self.spelling(expr) else { return copy };
        *self.savings.entry(spelling).or_default() += saved;
        match (copy.kind, self.names.get(&spelling)) {
            (_, None) => copy,
            (ExprKind::Member { object, .. }, Some(alias)) => {
                Expr { kind: ExprKind::Index { object, key: alias.node() }, ..copy }
            }
            (_, Some(alias)) => Expr { kind: alias.kind, ..copy },
        }
    }

    fn statement(&mut self, statement: &Stmt<'a>) -> Stmt<'a> {
        use StmtKind::{DoWhile, For, ForIn, While};
        let outer = self.is_in_loop;
        self.is_in_loop |= matches!(statement.kind, While { .. } | DoWhile { .. } | For(_) | ForIn(_));
        let copy = copy_statement(self, statement);
        self.is_in_loop = outer;
        copy
    }

    fn function(&mut self, function: &Function<'a>) -> Function<'a> {
        // The runtime's source comes after the last file.
        let unit = self.model.units.get(function.end.source as usize);
        let is_library = function.end.is_known() && unit.is_none_or(|unit| unit.source.is_standard);
        let outer = std::mem::replace(&mut self.is_in_library, is_library);
        let copy = copy_function(self, function);
        self.is_in_library = outer;
        copy
    }
}
