//! The standard allocator, made to grow wasm memory by a quarter at a time, and to keep a few small blocks at hand.
//!
//! Left alone it grows by 64 KB, and V8 does work for each growth: on a new instance, filling the default
//! memory limit with 32 KB strings takes 1.2 s without this and 0.2 s with it.
//!
//! Reading and running a formula takes some twenty short-lived blocks, for which the standard allocator needs a
//! tenth of the time.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize, Ordering::Relaxed},
};

struct GrowingAhead;

#[global_allocator]
static ALLOCATOR: GrowingAhead = GrowingAhead;

/// The address up to which memory is known to have grown.
static GROWN_TO: AtomicUsize = AtomicUsize::new(0);

/// Set while `System` is at work. JavaScript can cut a call off at any loop or function entry, as `node:vm` does for
/// its `timeout`, and only `System` has those between two writes that belong together.
static IS_BUSY: AtomicBool = AtomicBool::new(false);

pub fn is_busy() -> bool {
    IS_BUSY.load(Relaxed)
}

#[inline(always)]
fn while_busy<T>(work: impl FnOnce() -> T) -> T {
    IS_BUSY.store(true, Relaxed);
    let result = work();
    IS_BUSY.store(false, Relaxed);
    result
}

/// Small blocks have sizes that are multiples of this, and it is also their alignment.
const STEP: usize = 8;
const LARGEST_SMALL: usize = 1024;
/// Of each size. So few cannot keep the standard allocator from joining free blocks into large ones.
const MOST_SPARE: usize = 16;

/// For each size, the first spare block and their number. A spare block holds the address of the next.
static SPARE: [(AtomicPtr<u8>, AtomicUsize); LARGEST_SMALL / STEP + 1] =
    [const { (AtomicPtr::new(std::ptr::null_mut()), AtomicUsize::new(0)) }; _];

/// The layout that `System` is given. Without threads, which wasm does not have, the spare blocks need no lock.
#[inline(always)]
fn small(layout: Layout) -> Option<Layout> {
    let is_small =
        cfg!(target_arch = "wasm32") && layout.size() <= LARGEST_SMALL && layout.align() <= STEP;
    is_small.then(|| Layout::from_size_align(layout.size().next_multiple_of(STEP), STEP).ok())?
}

// SAFETY: every block comes from `System`, and goes back to it with the layout that it came with, since `small` depends
// on the caller's layout alone. A spare block belongs to no one else, and is large and aligned enough for an address.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for GrowingAhead {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if let Some((first, count)) = small(layout).map(|small| &SPARE[small.size() / STEP])
            && count.load(Relaxed) > 0
        {
            count.fetch_sub(1, Relaxed);
            return first.swap(
                unsafe { first.load(Relaxed).cast::<*mut u8>().read() },
                Relaxed,
            );
        }
        let block = while_busy(|| unsafe { System.alloc(small(layout).unwrap_or(layout)) });
        if cfg!(target_arch = "wasm32") && block.addr() > GROWN_TO.load(Relaxed) {
            grow_ahead(block.addr());
        }
        block
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match small(layout).map(|small| &SPARE[small.size() / STEP]) {
            Some((first, count)) if count.load(Relaxed) < MOST_SPARE => {
                count.fetch_add(1, Relaxed);
                unsafe { block.cast::<*mut u8>().write(first.swap(block, Relaxed)) }
            }
            _ => while_busy(|| unsafe { System.dealloc(block, small(layout).unwrap_or(layout)) }),
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        let new_layout = unsafe { Layout::from_size_align_unchecked(new_size, layout.align()) };
        if small(layout).is_none() && small(new_layout).is_none() {
            return while_busy(|| unsafe { System.realloc(block, layout, new_size) });
        }
        let moved = unsafe { self.alloc(new_layout) };
        if !moved.is_null() {
            unsafe { moved.copy_from_nonoverlapping(block, layout.size().min(new_size)) };
            unsafe { self.dealloc(block, layout) };
        }
        moved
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
