//! Room on the stack for swc's recursive walks, most of which do not check for it.

use es4c_parser::DepthLimits;

/// Code that is not optimised has far larger frames.
const SCALE: usize = if cfg!(debug_assertions) { 4 } else { 1 };
const BASE: usize = SCALE << 20;
/// For the deepest pass, and for the levels that lowering adds to each of the source's.
const FOR_A_LEVEL: usize = SCALE * (12 << 10);
/// In WebAssembly this is only the part of each frame that is in memory. The engine's own stack
/// holds the rest, and must last as long.
const MOST_FOR_PARSING: usize = if cfg!(target_family = "wasm") { 96 << 20 } else { SCALE * (256 << 20) };

/// Whether a WebAssembly host has lowered the limits, because its own stack is small.
fn is_scarce() -> bool {
    DepthLimits::current() != DepthLimits::USUAL
}

/// What parsing gets at first, and what it gets if that was too little.
pub fn for_parsing() -> [usize; 2] {
    if is_scarce() { [DepthLimits::current().nesting as usize * (2 << 10); 2] } else { [SCALE << 20, MOST_FOR_PARSING] }
}

/// Runs the parser, which goes on until the stack is used up, with `size` bytes of it or more.
pub fn for_parser<T>(size: usize, work: impl FnOnce() -> T) -> T {
    if is_scarce() { stacker::grow(size, work) } else { with_bytes(size, work) }
}

/// Dropping a tree recurses. A host that is short of stack frees the whole memory instead.
pub fn discard_too_deep<T>(tree: T) {
    if is_scarce() {
        std::mem::forget(tree);
    }
}

/// Runs `work` on a stack that has at least `size` bytes left.
fn with_bytes<T>(size: usize, work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(size, size, work)
}

/// Runs `work`, which may walk or drop trees of this depth.
pub fn for_depth<T>(depth: usize, work: impl FnOnce() -> T) -> T {
    with_bytes(BASE + depth * FOR_A_LEVEL, work)
}
