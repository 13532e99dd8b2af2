//! The limits on a file's size and shape, which keep every later stage linear.

use super::Parser;
use crate::{DepthLimits, Diagnostic, Span, codes, descend};

const MAX_BYTES: usize = 256 << 20;
/// The margin above each limit, so that the few statements and calls around a construct of the
/// greatest size do not count against it.
const ALLOWANCE: u32 = 16;

/// The ways in which the grammar recurses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    Statements,
    Brackets,
    /// Chains that group to the right: `else if`, `a = b = c`, `a ? b : c ? d : e`, `!!a`.
    Chain,
}

impl Parser<'_> {
    pub(super) fn check_size(&mut self) -> bool {
        if self.text.len() > MAX_BYTES {
            self.abandon(Diagnostic::new(&codes::LIMIT, Span::default(), "the file is over the limit of 256 MB"));
        }
        self.text.len() <= MAX_BYTES
    }

    pub fn is_at_top_level(&self) -> bool {
        self.depths[Depth::Statements as usize] == 0
    }

    /// Reads something one level further in.
    #[inline]
    pub fn deeper<Node>(&mut self, kind: Depth, read: impl FnOnce(&mut Self) -> Node) -> Node {
        self.depths[kind as usize] += 1;
        // Checking the stack costs about as much as reading a token, so it is done every few
        // levels.
        let node = if self.depths[kind as usize].is_multiple_of(4) { self.checked(kind, read) } else { read(self) };
        self.depths[kind as usize] -= 1;
        node
    }

    #[inline(never)]
    fn checked<Node>(&mut self, kind: Depth, read: impl FnOnce(&mut Self) -> Node) -> Node {
        let depth = self.depths[kind as usize];
        if kind == Depth::Chain {
            self.check_chain(depth);
        } else if depth > DepthLimits::current().nesting + ALLOWANCE {
            self.past_limit("this is nested deeper", DepthLimits::current().nesting, "levels");
        }
        descend(|| read(self))
    }

    #[inline]
    pub(super) fn check_chain(&mut self, links: u32) {
        self.longest_chain = self.longest_chain.max(links);
        if links > DepthLimits::current().chain + ALLOWANCE {
            self.past_limit("this chain is longer", DepthLimits::current().chain, "links");
        }
    }

    #[cold]
    fn past_limit(&mut self, excess: &str, limit: u32, unit: &str) {
        let message = format!("{excess} than the limit of {} {unit}", DepthLimits::spelled(limit));
        let error = Diagnostic::new(&codes::LIMIT, self.token().span, message);
        self.abandon(error.with_help("split it up, keeping its parts in variables or functions"));
    }
}
