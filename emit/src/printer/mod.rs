//! The printer's state, and the tokens, white space and marks that all its parts write.

mod collection;
mod comments;
mod expression;
mod labels;
mod literal;
mod long_lines;
mod operator;
mod parts;
mod sequence;
mod statement;
mod written;

use crate::comments::Comments;
use crate::js::{Origin, Program};
use crate::map::MapBuilder;
use crate::words::is_word_byte;
use crate::wrap::Opportunity;
use crate::{Options, Output, Source, spelling, walk};

const INDENT: usize = 2;
/// Deeper code is indented no further, so that the output's size stays linear in the input's.
const MOST_INDENT: usize = 64;
const LEVELS_PER_STACK_CHECK: u32 = 32;

/// From this many bytes of source, the output's buffer starts with room for compiled classes.
const LARGE_SOURCE: usize = 1 << 20;

pub(crate) struct Printer<'s> {
    out: Vec<u8>,
    map: Option<MapBuilder<'s>>,
    sources: &'s [Source<'s>],
    inline_directives: &'s [(Origin, &'s str)],
    last_directed: Origin,
    comments: Comments,
    parts: parts::Parts,
    /// The latest statement or comment, before whose line any blank one has been seen to.
    latest: Origin,
    /// Where the current line could be broken.
    opportunities: Vec<Opportunity>,
    /// How many brackets are open.
    brackets: u32,
    minify: bool,
    may_write_utf8: bool,
    indent: usize,
    line_start: usize,
    /// Where the last expression statement began: `function` and `{` mean something else there.
    statement_start: usize,
    /// Where the last regular expression ended: a word there would be read as its flags.
    regexp_end: usize,
    /// Whether a bare `in` would turn the `for` being printed into a `for-in`.
    in_for_head: bool,
    jumps: labels::Jumps<'s>,
    depth: u32,
}

impl<'s> Printer<'s> {
    pub fn new(sources: &'s [Source<'s>], options: &Options) -> Self {
        let size: usize = sources.iter().filter(|source| !source.is_runtime).map(|source| source.text.len()).sum();
        Printer {
            // Room that is never written costs nothing, and growing would hold two copies at once.
            out: Vec::with_capacity(if size > LARGE_SOURCE { 4 * size } else { 2 * size + 256 }),
            map: options.source_map.then(|| MapBuilder::new(sources, options.file, size)),
            sources,
            inline_directives: &[],
            last_directed: Origin::NONE,
            comments: Comments::default(),
            parts: parts::Parts::new(if options.minify { &[] } else { sources }),
            latest: Origin::NONE,
            opportunities: Vec::new(),
            brackets: 0,
            minify: options.minify,
            may_write_utf8: options.may_write_utf8,
            indent: 0,
            line_start: 0,
            statement_start: usize::MAX,
            regexp_end: usize::MAX,
            in_for_head: false,
            jumps: labels::Jumps::default(),
            depth: 0,
        }
    }

    pub fn program(mut self, program: &Program<'s>) -> Output {
        self.inline_directives = program.inline_directives;
        if !self.minify {
            self.comments = Comments::new(program, self.sources);
        }
        if let Some(shebang) = program.shebang {
            self.token("#!");
            spelling::write_ascii(&mut self.out, shebang.strip_prefix("#!").unwrap_or(shebang));
        }
        self.finish_line();
        self.statements(program.body, true);
        self.files_of_only_comments();
        self.finish_line();
        let mut code = String::from_utf8(self.out).expect("the printer writes whole characters");
        if self.may_write_utf8 && !code.is_ascii() {
            code.insert(0, '\u{FEFF}');
        }
        Output { code, map: self.map.map(MapBuilder::finish) }
    }

    /// Prints one level deeper in the tree, growing the stack if need be every few levels.
    #[inline(always)]
    fn nested(&mut self, print: impl FnOnce(&mut Self)) {
        let checks = self.depth.is_multiple_of(LEVELS_PER_STACK_CHECK);
        self.depth += 1;
        if checks {
            walk::descend(|| print(self))
        } else {
            print(self)
        }
        self.depth -= 1;
    }

    #[inline(always)]
    fn token(&mut self, text: &str) {
        self.out.extend_from_slice(text.as_bytes());
    }

    /// Writes punctuation, with the white space around it unless minifying.
    #[inline(always)]
    fn spaced(&mut self, text: &str) {
        if self.minify {
            self.out.extend(text.bytes().filter(|&byte| byte != b' '));
        } else {
            self.token(text);
        }
    }

    #[inline(always)]
    fn space(&mut self) {
        if !self.minify {
            self.out.push(b' ');
        }
    }

    /// Keeps the word or number that comes next from joining the token before it.
    #[inline(always)]
    fn separate_word(&mut self) {
        if self.minify && (self.out.last().copied().is_some_and(is_word_byte) || self.out.len() == self.regexp_end) {
            self.out.push(b' ');
        }
    }

    #[inline(always)]
    fn word(&mut self, word: &str) {
        self.separate_word();
        self.token(word);
    }

    #[inline]
    fn name(&mut self, name: &str, origin: Origin) {
        self.separate_word();
        self.mark_as(origin, true);
        spelling::write_ascii(&mut self.out, name);
    }

    #[inline(always)]
    fn parenthesised_if(&mut self, needed: bool, print: impl FnOnce(&mut Self)) {
        let bracket = needed.then(|| self.open("("));
        print(self);
        if let Some(bracket) = bracket {
            self.close(bracket, ")");
        }
    }

    #[inline(always)]
    fn column(&self) -> usize {
        self.out.len() - self.line_start
    }

    #[inline(always)]
    fn mark(&mut self, origin: Origin) {
        self.mark_as(origin, false);
    }

    #[inline(always)]
    fn mark_as(&mut self, origin: Origin, is_name: bool) {
        let column = self.column() as u32;
        if let Some(map) = &mut self.map {
            map.mark(column, origin, is_name);
        }
    }

    /// Maps the start of a line even if its node has no origin, since some readers of maps never
    /// look at the line before.
    #[inline]
    fn mark_line(&mut self, origin: Origin) {
        match &self.map {
            Some(map) if origin == Origin::NONE && !self.minify => self.mark(map.last_origin()),
            _ => self.mark(origin),
        }
    }

    fn end_line(&mut self) {
        self.wrap_line();
        self.out.push(b'\n');
        self.begin_line();
    }

    /// Notes that a line ending has just been written.
    fn begin_line(&mut self) {
        self.line_start = self.out.len();
        if let Some(map) = &mut self.map {
            map.end_line();
        }
    }

    /// Ends the current line, unless it is empty.
    #[inline]
    fn finish_line(&mut self) {
        if self.column() > 0 {
            self.end_line();
        }
    }

    /// Leaves a line empty, but not the first of the output, a part or a block, and never two.
    fn blank_line(&mut self) {
        self.finish_line();
        if self.out.len() != self.parts.title_end && !matches!(self.out[..], [.., b'\n' | b'{' | b'[' | b':', b'\n']) {
            self.end_line();
        }
    }

    /// Moves to an indented line of its own, unless minifying.
    fn fresh_line(&mut self) {
        if !self.minify {
            self.finish_line();
            // A copy of fixed length, cut short, is quicker than one of varying length.
            self.out.extend_from_slice(&[b' '; MOST_INDENT]);
            self.out.truncate(self.line_start + (self.indent * INDENT).min(MOST_INDENT));
        }
    }

    #[inline(always)]
    fn indented(&mut self, print: impl FnOnce(&mut Self)) {
        self.indent += 1;
        print(self);
        self.indent -= 1;
    }
}
