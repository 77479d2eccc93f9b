//! Counts what each thread allocates, which shows memory and copying that the engine's own accounts miss.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
};

/// In bytes.
#[derive(Clone, Copy, Debug)]
pub struct Allocated {
    pub live: isize,
    pub peak: usize,
    pub total: usize,
}

impl Allocated {
    const NOTHING: Allocated = Allocated {
        live: 0,
        peak: 0,
        total: 0,
    };

    pub fn by<T>(work: impl FnOnce() -> T) -> (T, Allocated) {
        ALLOCATED.set(Allocated::NOTHING);
        (work(), ALLOCATED.get())
    }
}

thread_local! {
    static ALLOCATED: Cell<Allocated> = const { Cell::new(Allocated::NOTHING) };
}

fn count(old_size: usize, new_size: usize) {
    let Allocated { live, peak, total } = ALLOCATED.get();
    let live = live + new_size as isize - old_size as isize;
    let (peak, total) = (
        peak.max(live.max(0) as usize),
        total + new_size.saturating_sub(old_size),
    );
    ALLOCATED.set(Allocated { live, peak, total });
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: each call goes to `System` as it is, and counting allocates nothing.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        count(layout.size(), new_size);
        unsafe { System.realloc(block, layout, new_size) }
    }
}
