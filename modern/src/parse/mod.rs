//! Text to swc's tree, within es4c's limits, and with the host's directives set aside.

mod call_targets;
mod depth;
mod errors;
mod guard;
mod masking;

use std::borrow::Cow;
use std::path::Path;

use es4c_parser::codes::{INVALID_TARGET, LIMIT, WRONG_DIALECT};
use swc_common::comments::{Comment, SingleThreadedComments};
use swc_common::{BytePos, Span, Spanned};
use swc_ecma_ast::{EsVersion, Program};
use swc_ecma_parser::error::SyntaxError;
use swc_ecma_parser::{EsSyntax, Lexer, Parser, StringInput, Syntax, TsSyntax};

pub use self::call_targets::MARKER as CALL_TARGET;
pub use self::errors::in_our_style;
use self::guard::{Budget, Guarded};
use crate::lower::Problem;
use crate::resolve::{has_extension, is_typescript};
use crate::stack;

/// The stack that parsing reserves grows with the text.
pub const LARGEST_FILE: usize = 32 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    JavaScript,
    TypeScript,
}

/// Take it apart or drop it inside [`stack::for_depth`].
pub struct Parsed {
    pub program: Program,
    pub language: Language,
    pub depth: usize,
    /// In the order of the text.
    pub comments: Vec<Comment>,
    /// A `return` outside any function, which only CommonJS allows.
    pub stray_return: Option<Problem>,
}

/// Parses the file at `path`, whose first byte has the position `start`. A name that does not tell
/// the language, as that of standard input, may hold either.
pub fn parse_file(path: &Path, text: &str, start: BytePos) -> Result<Parsed, Vec<Problem>> {
    if has_extension(path, &["tsx"]) {
        let (message, help) = ("JSX is not supported".to_owned(), "if the file has none, give it the extension .ts");
        let span = Span::new(start, start);
        return Err(vec![Problem { code: &WRONG_DIALECT, span, message, help: Some(help.to_owned()) }]);
    }
    if is_typescript(path) {
        return parse(text, start, Language::TypeScript);
    }
    parse(text, start, Language::JavaScript).or_else(|mut problems| match parse(text, start, Language::TypeScript) {
        Ok(parsed) if has_extension(path, &["js", "mjs", "cjs", "jsx"]) => {
            parsed.discard();
            problems.truncate(1);
            problems[0].help = Some("this is valid as TypeScript: give the file the extension .ts".to_owned());
            Err(problems)
        }
        as_typescript => as_typescript.map_err(|_| problems),
    })
}

/// Whether a text is a script or module of modern JavaScript.
pub fn is_javascript(text: &str) -> bool {
    parse(text, BytePos(1), Language::JavaScript).map(Parsed::discard).is_ok_and(|stray_return| !stray_return)
}

impl Parsed {
    /// Drops the tree, and says whether it had a `return` outside any function.
    fn discard(self) -> bool {
        stack::for_depth(self.depth, || {
            drop(self.program);
            self.stray_return.is_some()
        })
    }
}

pub fn parse(text: &str, start: BytePos, language: Language) -> Result<Parsed, Vec<Problem>> {
    if text.len() > LARGEST_FILE {
        return Err(beyond_limit(Span::new(start, start), "a file of this dialect may hold at most 32 MB"));
    }
    let mut directives = masking::likely_directives(text);
    let parsed = parse_for_jscript(masking::masked(text, &directives), start, language)?;
    let count = directives.len();
    let opens_comment = |at: u32| parsed.comments.binary_search_by_key(&at, |comment| comment.span.lo.0).is_ok();
    directives.retain(|&at| opens_comment(start.0 + at as u32));
    if directives.len() == count {
        return Ok(parsed);
    }
    parsed.discard();
    parse_for_jscript(masking::masked(text, &directives), start, language)
}

/// The parser stops at an assignment to a call, so each one costs another parse.
fn parse_for_jscript(mut text: Cow<str>, start: BytePos, language: Language) -> Result<Parsed, Vec<Problem>> {
    let (mut brackets, mut first_errors) = (Vec::new(), None);
    let mut parsed = loop {
        let errors = match parse_masked(&text, start, language) {
            Ok(parsed) => break parsed,
            Err(errors) => errors,
        };
        let offset = |at: BytePos| at.0.saturating_sub(start.0) as usize;
        let target = errors.last().filter(|last| last.code == &INVALID_TARGET).map(|last| last.span);
        match target.and_then(|span| call_targets::mask(text.to_mut(), offset(span.lo)..offset(span.hi))) {
            Some(bracket) => brackets.push(start + BytePos(bracket as u32)),
            None => return Err(errors),
        }
        first_errors.get_or_insert(errors);
    };
    let Some(errors) = first_errors else { return Ok(parsed) };
    stack::for_depth(parsed.depth, || {
        call_targets::unmask(&mut parsed.program, brackets).then_some(parsed).ok_or(errors)
    })
}

/// Most files need little stack, so a large one is asked for only when the first runs out.
fn parse_masked(text: &str, start: BytePos, language: Language) -> Result<Parsed, Vec<Problem>> {
    let mut spent_at = Span::default();
    for room in stack::for_parsing() {
        let budget = Budget::new(text.len());
        let attempt = || match parse_within(&budget, text, start, language) {
            result if budget.spent_at.get().is_none() => Some(result),
            _ => None,
        };
        match stack::for_parser(budget.reserve + room, attempt) {
            Some(result) => return result,
            None => spent_at = budget.spent_at.get().unwrap_or_default(),
        }
    }
    Err(beyond_limit(spent_at, "this nests too deeply"))
}

fn parse_within(budget: &Budget, text: &str, start: BytePos, language: Language) -> Result<Parsed, Vec<Problem>> {
    let comments = SingleThreadedComments::default();
    let input = StringInput::new(text, start, start + BytePos(text.len() as u32));
    let lexer = Lexer::new(syntax_of(language), EsVersion::EsNext, input, Some(&comments));
    let mut parser = Parser::new_from(Guarded { lexer, budget });
    let result = parser.parse_program();
    let (returns, mut errors): (Vec<_>, Vec<_>) =
        parser.take_errors().into_iter().partition(|error| *error.kind() == SyntaxError::ReturnNotAllowed);
    drop(parser);
    let program = result.map_err(|error| errors.push(error)).ok();
    let Some(program) = program.filter(|_| errors.is_empty()) else {
        // What follows an error at the same place is its consequence.
        errors.dedup_by_key(|error| error.span().lo);
        return Err(errors.iter().map(errors::problem).collect());
    };
    let depth = match depth::measure(&program) {
        Ok(depth) => depth,
        Err((span, excess)) => {
            stack::discard_too_deep(program);
            return Err(beyond_limit(span, &excess));
        }
    };
    let stray_return = returns.first().map(errors::problem);
    Ok(Parsed { program, language, depth, comments: sorted(comments), stray_return })
}

/// Later proposals are parsed so that they can be refused by name.
fn syntax_of(language: Language) -> Syntax {
    match language {
        Language::TypeScript => Syntax::Typescript(TsSyntax { decorators: true, ..TsSyntax::default() }),
        Language::JavaScript => Syntax::Es(EsSyntax {
            decorators: true,
            import_attributes: true,
            auto_accessors: true,
            explicit_resource_management: true,
            ..EsSyntax::default()
        }),
    }
}

fn sorted(comments: SingleThreadedComments) -> Vec<Comment> {
    let (leading, trailing) = comments.take_all();
    let mut all: Vec<_> = leading.take().into_values().chain(trailing.take().into_values()).flatten().collect();
    all.sort_by_key(|comment| comment.span.lo);
    all.dedup_by_key(|comment| comment.span.lo);
    all
}

fn beyond_limit(span: Span, message: &str) -> Vec<Problem> {
    vec![Problem { code: &LIMIT, span, message: message.to_owned(), help: None }]
}
