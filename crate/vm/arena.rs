//! Storage for all objects of one kind. Objects never move, and a handle is an index.
//!
//! A freed slot keeps its buffer if that is small, so most short-lived objects never reach the allocator.

use std::{cell::Cell, fmt, marker::PhantomData};

pub struct Handle<T>(u32, PhantomData<fn() -> T>);

pub trait Object: Default {
    /// The bytes that the object owns outside its slot.
    fn payload(&self) -> usize;
    /// Makes the object as good as new, but for the capacity of its buffer.
    fn empty(&mut self);
}

#[derive(Clone, Default)]
pub struct Arena<T> {
    pub(super) slots: Vec<T>,
    /// The next slot to use is last.
    free: Vec<u32>,
    /// Cells, so that the collector can mark while it borrows the objects.
    marks: Vec<Cell<bool>>,
    /// How many slots [`Arena::rewind`] leaves.
    settled: usize,
    /// How many free slots the last sweep has let keep their buffers.
    pooled: usize,
}

impl<T: Object> Arena<T> {
    const POOLED_PAYLOAD: usize = 128;
    /// The slots that an emptied arena keeps room for. They hold no objects, so no run can tell that they are there.
    const KEPT_CAPACITY: usize = 1 << 12;

    #[inline(always)]
    pub fn allocate(&mut self) -> (Handle<T>, &mut T) {
        let index = self.free.pop().unwrap_or_else(|| self.add_slot());
        (Handle::new(index), &mut self.slots[index as usize])
    }

    #[inline(never)]
    fn add_slot(&mut self) -> u32 {
        self.slots.push(T::default());
        self.slots.len() as u32 - 1
    }

    /// The object that [`Arena::allocate`] will give next, whose buffer may be taken.
    #[inline(always)]
    pub fn next_free(&mut self) -> Option<&mut T> {
        self.free
            .last()
            .map(|&index| &mut self.slots[index as usize])
    }

    /// Drops every object and every pooled buffer.
    #[inline]
    pub fn clear(&mut self) {
        self.slots.clear();
        self.free.clear();
        if self.slots.capacity() > Self::KEPT_CAPACITY {
            *self = Arena::default();
        }
    }

    /// Puts all later objects after the present slots, even those that are free.
    pub fn settle(&mut self) {
        self.free.clear();
        self.settled = self.slots.len();
    }

    /// Drops the objects that were made since [`Arena::settle`]. There must have been no sweep meanwhile.
    #[inline(always)]
    pub fn rewind(&mut self) {
        if self.slots.len() > self.settled {
            self.slots.truncate(self.settled);
        }
    }

    /// The most memory that it can hold beside its objects.
    pub fn spare_bytes(&self) -> usize {
        (self.slots.capacity() - self.slots.len()) * size_of::<T>()
            + self.free.len() * size_of::<T>()
            + self.free.len().min(self.pooled) * Self::POOLED_PAYLOAD
            + self.free.capacity() * size_of::<u32>()
            + self.marks.capacity()
    }

    /// Gives back the room that no slot takes. It is for the time between two collections.
    pub fn shrink(&mut self) {
        self.slots.shrink_to_fit();
        self.free.shrink_to_fit();
        self.marks = Vec::new();
    }

    pub fn unmark_all(&mut self) {
        self.marks.clear();
        self.marks.resize(self.slots.len(), Cell::new(false));
    }

    /// Says whether this is the first mark.
    #[inline(always)]
    pub fn mark(&self, handle: Handle<T>) -> bool {
        !self.marks[handle.index()].replace(true)
    }

    /// Frees what is not marked, and keeps at most `pooled` slots for reuse. Gives the bytes of what is marked, and
    /// the number of slots visited.
    pub fn sweep(&mut self, pooled: usize) -> (usize, usize) {
        self.sweep_with(pooled, |object, is_pooled| {
            if is_pooled && object.payload() <= Self::POOLED_PAYLOAD {
                object.empty();
            } else {
                *object = T::default();
            }
        })
    }

    /// Sweeps with another way to `free` an object, which is also told whether its slot is among the pooled ones.
    #[inline(always)]
    pub fn sweep_with(
        &mut self,
        pooled: usize,
        mut free: impl FnMut(&mut T, bool),
    ) -> (usize, usize) {
        self.pooled = pooled;
        let visited = self.slots.len();
        let end = self
            .marks
            .iter()
            .rposition(Cell::get)
            .map_or(0, |last| last + 1);
        // A pooled slot that nothing has taken since the last sweep would only add to the cost of every later one.
        let first_untaken = self.free.last().map_or(visited, |&index| index as usize);
        self.slots.truncate(first_untaken.clamp(end, end + pooled));
        self.free.clear();
        let mut live = 0;
        for (index, (object, marked)) in self.slots.iter_mut().zip(&self.marks).enumerate() {
            if marked.get() {
                live += size_of::<T>() + object.payload();
                continue;
            }
            free(object, self.free.len() < pooled);
            self.free.push(index as u32);
        }
        self.free.reverse();
        (live, visited)
    }
}

impl<T> Handle<T> {
    pub(super) fn new(index: u32) -> Self {
        Handle(index, PhantomData)
    }

    /// Gives the handle of the same slot, as one of what that slot holds.
    pub(super) fn cast<U>(self) -> Handle<U> {
        Handle::new(self.0)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

// Derives would ask the same of `T`.

impl<T> Clone for Handle<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Handle<T> {}

impl<T> PartialEq for Handle<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Default for Handle<T> {
    fn default() -> Self {
        Handle::new(0)
    }
}

impl<T> fmt::Debug for Handle<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "#{}", self.0)
    }
}
