//! The standard allocator, made to grow wasm memory by a quarter at a time.
//!
//! Left alone it grows by 64 KB, and V8 does work for each growth: on a new instance, filling the default
//! memory limit with 32 KB strings takes 1.2 s without this and 0.2 s with it.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

struct GrowingAhead;

#[global_allocator]
static ALLOCATOR: GrowingAhead = GrowingAhead;

/// The address up to which memory is known to have grown.
static GROWN_TO: AtomicUsize = AtomicUsize::new(0);

// SAFETY: every request and its result pass to and from `System` unchanged.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for GrowingAhead {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let block = unsafe { System.alloc(layout) };
        if cfg!(target_arch = "wasm32") && block.addr() > GROWN_TO.load(Relaxed) {
            grow_ahead(block.addr());
        }
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        unsafe { System.realloc(block, layout, new_size) }
    }
}

/// A large block that is freed at once stays with the allocator, to be cut up for the next small ones.
#[cold]
fn grow_ahead(reached: usize) {
    GROWN_TO.store(usize::MAX, Relaxed);
    let mut ahead = Vec::<u8>::new();
    _ = ahead.try_reserve_exact(reached / 4);
    drop(std::hint::black_box(ahead));
    GROWN_TO.store(reached.saturating_add(reached / 4), Relaxed);
}
