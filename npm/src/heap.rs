//! The C library's allocator, with memory that grows in large steps.
//!
//! Left to itself it grows by 64 kB at a time. V8 answers each growth of a large memory by
//! collecting garbage, and walks the whole stack for that, which for a deep program is very slow.

use std::alloc::{GlobalAlloc, Layout, System};
use std::arch::wasm32::memory_size;
use std::hint::black_box;

const PAGE_SIZE: usize = 64 << 10;
/// Only the part that is used takes the machine's memory.
const SMALLEST_STEP: usize = 64 << 20;
const LARGEST_STEP: usize = 512 << 20;

struct Heap;

#[global_allocator]
static HEAP: Heap = Heap;

#[inline]
fn with_spare_room(allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let pages = memory_size::<0>();
    let block = allocate();
    if memory_size::<0>() != pages {
        add_spare_room(pages.saturating_mul(PAGE_SIZE).clamp(SMALLEST_STEP, LARGEST_STEP));
    }
    block
}

/// The allocator keeps a block that has been freed, and cuts later ones from it.
#[cold]
fn add_spare_room(size: usize) {
    let Ok(layout) = Layout::array::<u8>(size) else { return };
    // SAFETY: the size is not zero, and the block is freed with its own layout.
    unsafe {
        let block = black_box(System.alloc(layout));
        if !block.is_null() {
            System.dealloc(block, layout);
        }
    }
}

// SAFETY: every call goes to `System` with the caller's own arguments.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        with_spare_room(|| unsafe { System.alloc(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        with_spare_room(|| unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
