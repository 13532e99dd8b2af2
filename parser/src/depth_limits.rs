//! How deep a tree may be, in every dialect.

/// The limits that parsers hold a tree to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DepthLimits {
    /// Levels of statements, and levels of brackets.
    pub nesting: u32,
    /// Links of a chain such as `a + b + c`.
    pub chain: u32,
}

#[cfg(target_family = "wasm")]
thread_local!(static CURRENT: std::cell::Cell<DepthLimits> = const { std::cell::Cell::new(DepthLimits::USUAL) });

impl DepthLimits {
    pub const USUAL: DepthLimits = DepthLimits { nesting: 1_000, chain: 100_000 };

    #[inline]
    pub fn current() -> DepthLimits {
        #[cfg(target_family = "wasm")]
        return CURRENT.get();
        #[cfg(not(target_family = "wasm"))]
        DepthLimits::USUAL
    }

    /// WebAssembly's calls use its engine's stack, which [`crate::descend`] cannot grow. A host
    /// that has overflowed it tries again with lower limits, to get an error with a position.
    #[cfg(target_family = "wasm")]
    pub fn apply(self) {
        CURRENT.set(self);
    }

    /// A limit as messages write it: `100,000`.
    pub fn spelled(limit: u32) -> String {
        if limit < 1000 { limit.to_string() } else { format!("{},{:03}", Self::spelled(limit / 1000), limit % 1000) }
    }
}
