//! Mark and sweep, in one pause and without recursion.
//!
//! Collection happens only between instructions, where the registers and waiting tasks are all the roots there
//! are. Library code can therefore hold handles in Rust variables, unless it makes a nested call. The price is
//! that one instruction may allocate up to the memory limit on top of garbage that has not been collected.

use super::{
    Fault, Heap, List, Origin, Result, Table, Tag, Value, Vm, WINDOW, heap::Closure,
    user_data::UserSlot,
};

/// Small enough for the garbage of one cycle to stay in the processor's cache.
const MIN_GARBAGE: usize = 256 << 10;

/// The slots of each kind that a run keeps for reuse. They do not count against the memory limit.
const POOLED_SLOTS: usize = 1 << 15;

impl Vm {
    /// Collects if it is time, then applies the memory limit. Registers from `in_use` up to the end of the running
    /// function's are live in any case.
    #[inline]
    pub(super) fn safepoint(&mut self, in_use: usize) -> Result<()> {
        self.meter.buffer.set(0);
        if self.heap.used > self.heap.threshold {
            self.collect(in_use)
        } else {
            Ok(())
        }
    }

    /// Frees what the run cannot reach, and gives the work done, in steps. `pooled` slots of each kind are kept.
    pub(super) fn mark_and_sweep(&mut self, in_use: usize, pooled: usize) -> usize {
        let top = in_use
            .max(self.base + usize::from(self.function().registers).max(super::nested::CALLEE + 1));
        // Calls do not clear their registers, so what is left up there must not outlive its objects.
        let cleared = self.clear_registers_from(top);
        let work = self.heap.collect(pooled, &mut |roots| {
            roots.extend_from_slice(&self.stack[..top]);
            roots.extend_from_slice(&self.nesting.held);
            self.variables.add_roots(roots);
            self.host_data.add_roots(roots);
            for waiting in &self.tasks {
                waiting.task.roots(roots);
            }
        });
        self.heap.has_collected = true;
        self.heap.used += (self.stack.len() - WINDOW) * size_of::<Value>();
        work + 2 * cleared
    }

    #[cold]
    fn collect(&mut self, in_use: usize) -> Result<()> {
        let work = self.mark_and_sweep(in_use, POOLED_SLOTS);
        if self.heap.used > self.meter.memory {
            return Err(Fault::memory_limit(self.meter.memory));
        }
        self.heap.collect_by(self.meter.memory);
        // Near the limit a script can force one collection after another, of objects that are all out of the cache.
        let rate = if self.heap.used > self.meter.memory / 2 {
            2
        } else {
            1
        };
        if self.heap.stress {
            Ok(())
        } else {
            self.context().spend_each(work, rate)
        }
    }

    /// Gives how many registers the run may have written. All others are clear.
    pub(super) fn written_registers(&self) -> usize {
        self.stack.len() - WINDOW + self.widest_frame
    }

    /// Gives how many there were.
    #[inline(always)]
    pub(super) fn clear_registers_from(&mut self, start: usize) -> usize {
        let written = self.written_registers();
        self.stack[start.min(written)..written]
            .iter_mut()
            .for_each(|register| register.tag = Tag::Unset);
        written.saturating_sub(start)
    }
}

impl Heap {
    /// Sets the next collection for when the heap has doubled, or reaches `limit`.
    #[inline(always)]
    pub(super) fn collect_by(&mut self, limit: usize) {
        let garbage = if self.stress {
            0
        } else {
            self.used.max(MIN_GARBAGE)
        };
        self.threshold = (self.used + garbage).min(limit);
    }

    /// Makes the heap as good as new. Whatever it kept would change what the next run is charged.
    pub(super) fn clear(&mut self) {
        self.strings.clear();
        self.lists.clear();
        self.tables.clear();
        self.closures.clear();
        self.cells.clear();
        self.codes.clear();
        self.user_data.clear();
        self.used = 0;
    }

    /// Makes the heap as it is now the one that [`Heap::rewind`] goes back to.
    pub(super) fn settle(&mut self) {
        self.strings.settle();
        self.lists.settle();
        self.tables.settle();
        self.closures.settle();
        self.cells.settle();
        self.codes.settle();
        self.user_data.settle();
        self.is_settled = true;
    }

    /// Drops all objects that were made since, without marking. No older object may refer to one of them.
    pub(super) fn rewind(&mut self) {
        self.strings.rewind();
        self.lists.rewind();
        self.tables.rewind();
        self.closures.rewind();
        self.cells.rewind();
        self.codes.rewind();
        self.user_data.rewind();
        self.peak = self.peak.max(self.used);
        self.used = self.lasting;
    }

    /// Frees all that the roots do not reach, and gives the work done, in steps. At most `pooled` free slots of each
    /// kind are kept for reuse.
    pub(super) fn collect(
        &mut self,
        pooled: usize,
        add_roots: &mut dyn FnMut(&mut Vec<Value>),
    ) -> usize {
        (self.peak, self.is_settled) = (self.peak.max(self.used), false);
        self.strings.arena.unmark_all();
        self.lists.unmark_all();
        self.tables.unmark_all();
        self.closures.unmark_all();
        self.cells.unmark_all();
        self.codes.unmark_all();
        self.user_data.unmark_all();

        let mut roots = Vec::new();
        add_roots(&mut roots);
        let mut unscanned = Vec::new();
        let mut work = self.mark_each(&roots, &mut unscanned);
        // The buffer of the roots is used again for what each piece of user data reaches.
        let mut reached = roots;
        while let Some(object) = unscanned.pop() {
            if !matches!(object.tag, Tag::UserData | Tag::Fault) {
                work += self.scan(object, &mut unscanned);
            } else if let Some(data) = self.user_slot(object.handle::<UserSlot>()).data() {
                reached.clear();
                data.trace(&mut reached);
                work += self.mark_each(&reached, &mut unscanned);
            }
        }

        let swept = [
            self.strings.sweep(pooled),
            self.lists.sweep(pooled),
            self.tables.sweep(pooled),
            self.closures.sweep(pooled),
            self.cells.sweep(pooled),
            self.codes.sweep(pooled),
            self.user_data.sweep(pooled),
        ];
        self.used = self.outside + swept.iter().map(|(live, _)| live).sum::<usize>();
        2 * (work + swept.iter().map(|(_, visited)| visited).sum::<usize>())
    }

    #[inline(always)]
    fn mark(&self, value: Value, unscanned: &mut Vec<Value>) {
        let has_children = match value.tag {
            Tag::Unset
            | Tag::Null
            | Tag::Bool
            | Tag::Int
            | Tag::Float
            | Tag::Native
            | Tag::Host
            | Tag::Module => false,
            Tag::Str | Tag::Big | Tag::Refused => {
                self.strings.arena.mark(value.handle());
                false
            }
            Tag::List | Tag::Tuple | Tag::Record | Tag::Bound => self.lists.mark(value.handle()),
            Tag::Table | Tag::Map => self.tables.mark(value.handle()),
            Tag::UserData | Tag::Fault => self.user_data.mark(value.handle()),
            Tag::Closure => self.closures.mark(value.handle()),
            Tag::Cell => self.cells.mark(value.handle()),
        };
        if has_children {
            unscanned.push(value);
        }
    }

    fn mark_each(&self, values: &[Value], unscanned: &mut Vec<Value>) -> usize {
        for &value in values {
            self.mark(value, unscanned);
        }
        values.len()
    }

    /// Marks the values that an object holds, and gives their number. A closure also holds the constants of its code.
    fn scan(&self, object: Value, unscanned: &mut Vec<Value>) -> usize {
        match object.tag {
            Tag::Table | Tag::Map => {
                let table = &self[object.handle::<Table>()];
                for entry in &table.entries {
                    self.mark(entry.key, unscanned);
                    self.mark(entry.value, unscanned);
                }
                let attachment = table.attachment();
                if attachment.tag != Tag::Null {
                    self.mark_each(&[attachment], unscanned);
                }
                if table.origin == Origin::Guarded {
                    self.mark_each(&[Value::new(Tag::List, table.link.into())], unscanned);
                }
                2 * table.entries.len()
            }
            Tag::Closure => {
                let closure = &self[object.handle::<Closure>()];
                let mut count = self.mark_each(&closure.captures, unscanned);
                if self.codes.mark(closure.code) {
                    count += self.mark_each(&self.unit(closure.code).constants, unscanned);
                }
                count
            }
            Tag::Cell => self.mark_each(&[self[object.handle::<Value>()]], unscanned),
            _ => self.mark_each(self[object.handle::<List>()].items(), unscanned),
        }
    }
}
