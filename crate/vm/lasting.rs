//! A VM whose objects outlast a run: that of a compiled text, or of a session.
//!
//! Each has a heap of its own, so that its limits and collections depend on nothing else. What must last is held
//! below all that library code holds.

use super::{Vm, heap::refill};

/// There can be thousands of such heaps, so each keeps little garbage.
const MOST_GARBAGE: usize = 4 << 10;

/// The slots of each kind that are kept for the next run, which pays for them whenever it collects.
const POOLED_SLOTS: usize = 128;

impl Vm {
    /// Lends the registers, or takes them back. They are clear between runs.
    #[inline(always)]
    pub fn swap_stack(&mut self, other: &mut Vm) {
        // `mem::swap` would be a loop over the words of the two vectors.
        let own = std::mem::take(&mut self.stack);
        refill(&mut self.stack, std::mem::replace(&mut other.stack, own));
    }

    pub fn begin_session(&mut self) {
        self.variables.is_session = true;
        self.variables.globals = self.heap.add_table();
    }

    /// Adds a session's next text, under the name that stacks give for it.
    pub fn add_text(&mut self, name: Option<&str>, source: &str) {
        self.texts.add(name, source);
    }

    /// Between a session's runs: collects if the heap has doubled, is above `most`, or has the pools of a run that collected.
    /// Gives the bytes in use.
    pub fn tidy(&mut self, most: usize) -> usize {
        let has_grown = self.heap.used > most.min(2 * self.heap.lasting + MOST_GARBAGE);
        if has_grown || self.heap.has_collected || self.heap.stress {
            self.collect_between_runs(POOLED_SLOTS);
        }
        self.heap.used
    }

    /// Brings a compiled text's heap back to the text's own objects, with no garbage and no pooled buffers. Either
    /// would change what the next row is charged. A row cannot change those objects, so none refers to what it made.
    pub(super) fn rewind_heap(&mut self) {
        if self.heap.is_settled {
            self.heap.rewind();
        } else {
            self.collect_between_runs(0);
            self.heap.settle();
        }
    }

    fn collect_between_runs(&mut self, pooled: usize) {
        self.heap.collect(pooled, &mut |roots| {
            roots.extend_from_slice(&self.nesting.held);
            self.variables.add_roots(roots);
        });
        (self.heap.lasting, self.heap.has_collected) = (self.heap.used, false);
    }

    /// About how much memory it holds on to, since arenas do not shrink.
    #[inline(always)]
    pub fn footprint(&self) -> usize {
        self.heap.peak + self.output.printed.capacity()
    }
}
