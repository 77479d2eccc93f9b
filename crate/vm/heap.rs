//! The objects of all scripts that one VM runs: an arena for each kind of storage.
//!
//! Handles need no reference counts, write barriers or unsafe code. The price is a bounds check on each access.
//! Nothing here can fail; the limits are applied by the operations of the `context`.

use super::{
    Entry, Function, Handle, List, Str, Table, Tag, Unit, UserData, Value,
    arena::{Arena, Object},
    short::Short,
    string::Strings,
    table::Keys,
    user_data::UserSlot,
};
use std::{
    ops::{Index, IndexMut},
    rc::Rc,
};

#[derive(Clone, Default)]
pub struct Closure {
    pub code: Handle<Code>,
    pub function: u32,
    /// Copied from the function, so that a call reads one object.
    pub entry: u32,
    /// The number of arguments for which a call needs no adjusting; none, if this is the largest number.
    pub parameters: u16,
    /// Cells for shared variables, plain values for copied ones.
    pub captures: Vec<Value>,
}

/// A compiled text, which lives for as long as one of its closures does.
#[derive(Clone, Default)]
pub struct Code(pub(super) Option<Rc<Unit>>);

#[derive(Clone, Default)]
pub struct Heap {
    pub(super) strings: Strings,
    pub(super) lists: Arena<List>,
    pub(super) tables: Arena<Table>,
    pub(super) closures: Arena<Closure>,
    pub(super) cells: Arena<Value>,
    pub(super) codes: Arena<Code>,
    pub(super) user_data: Arena<UserSlot>,
    /// The bytes that survived the last collection, and all allocated since.
    pub(super) used: usize,
    /// The part of `used` that a session holds outside the arenas.
    pub(super) outside: usize,
    /// The most that `used` has been at a collection.
    pub(super) peak: usize,
    /// What was left of it by the last collection between runs.
    pub(super) lasting: usize,
    /// Whether a run has collected since then.
    pub(super) has_collected: bool,
    /// Whether it can be rewound, which a collection ends.
    pub(super) is_settled: bool,
    /// Collect when `used` passes this.
    pub(super) threshold: usize,
    /// Collect after every allocation, to expose a missing root.
    pub stress: bool,
    pub(super) seed: u64,
}

impl Heap {
    pub fn new(seed: u64, stress: bool) -> Heap {
        Heap {
            stress,
            seed,
            ..Heap::default()
        }
    }

    #[inline(always)]
    pub fn keys(&self) -> Keys<'_> {
        Keys {
            strings: &self.strings,
            seed: self.seed,
        }
    }

    #[inline(always)]
    pub fn bytes(&self, string: Handle<Str>) -> &[u8] {
        self.strings.bytes(string)
    }

    /// An empty buffer for [`Heap::add_str`], recycled if there is one.
    #[inline(always)]
    pub fn byte_buffer(&mut self) -> Vec<u8> {
        self.strings.spare_vector()
    }

    /// An empty buffer for [`Heap::add_list`], recycled if there is one.
    pub fn item_buffer(&mut self) -> Vec<Value> {
        self.lists
            .next_free()
            .map(|free| std::mem::take(free.vector_mut()))
            .unwrap_or_default()
    }

    #[inline(always)]
    pub fn add_str(&mut self, bytes: Vec<u8>) -> Handle<Str> {
        if let Some(short) = Short::new(&bytes) {
            self.strings.recycle(bytes);
            return self.add_short(short);
        }
        self.used += size_of::<Str>() + bytes.capacity();
        self.strings.add_vector(bytes)
    }

    #[inline(always)]
    pub(super) fn add_short(&mut self, short: Short) -> Handle<Str> {
        self.used += size_of::<Str>();
        self.strings.add_short(short)
    }

    #[inline(never)]
    pub fn copy_str(&mut self, bytes: &[u8]) -> Handle<Str> {
        if let Some(short) = Short::new(bytes) {
            return self.add_short(short);
        }
        let mut buffer = self.byte_buffer();
        buffer.extend_from_slice(bytes);
        self.add_str(buffer)
    }

    pub(super) fn add_list(&mut self, items: Vec<Value>) -> Handle<List> {
        let (handle, list) = self.lists.allocate();
        list.set_items(items);
        self.used += size_of::<List>() + list.payload();
        handle
    }

    #[inline(always)]
    pub(super) fn add_list_of(&mut self, items: &[Value]) -> Handle<List> {
        let (handle, list) = self.lists.allocate();
        if list.room_behind() < items.len() {
            list.set_items(Vec::with_capacity(items.len()));
        }
        for item in items {
            list.vector_mut().push(item.by_fields());
        }
        self.used += size_of::<List>() + list.payload();
        handle
    }

    pub(super) fn add_table(&mut self) -> Handle<Table> {
        let (handle, table) = self.tables.allocate();
        self.used += size_of::<Table>() + table.payload();
        handle
    }

    /// Makes a table of entries whose keys all differ.
    #[inline(always)]
    pub(super) fn add_table_with(
        &mut self,
        entries: impl ExactSizeIterator<Item = Entry>,
    ) -> Handle<Table> {
        let (handle, table) = self.tables.allocate();
        if table.entries.capacity() < entries.len() {
            table.entries = Vec::with_capacity(entries.len());
        }
        let keys = Keys {
            strings: &self.strings,
            seed: self.seed,
        };
        let is_small = entries.len() <= Table::UNINDEXED;
        for entry in entries {
            if is_small {
                table.entries.push(entry);
            } else {
                table.push(entry.key, entry.value, keys);
            }
        }
        self.used += size_of::<Table>() + table.payload();
        handle
    }

    /// Adds entries whose keys the table does not have.
    pub(super) fn extend_table(&mut self, table: Handle<Table>, keys: &[Value], values: &[Value]) {
        let table = &mut self.tables.slots[table.index()];
        let before = table.payload();
        if table.entries.is_empty() {
            table.entries.reserve_exact(keys.len());
        }
        for (&key, &value) in keys.iter().zip(values) {
            table.push(
                key,
                value,
                Keys {
                    strings: &self.strings,
                    seed: self.seed,
                },
            );
        }
        self.used = self.used + table.payload() - before;
    }

    pub(super) fn remove_entry(
        &mut self,
        table: Handle<Table>,
        position: usize,
        keeps_order: bool,
    ) {
        self.tables.slots[table.index()].remove(
            position,
            keeps_order,
            Keys {
                strings: &self.strings,
                seed: self.seed,
            },
        );
    }

    pub fn add_cell(&mut self, value: Value) -> Value {
        self.used += size_of::<Value>();
        let (handle, cell) = self.cells.allocate();
        *cell = value;
        Value::object(Tag::Cell, handle)
    }

    #[inline(always)]
    pub(super) fn add_closure(
        &mut self,
        code: Handle<Code>,
        index: u32,
        function: &Function,
        count: usize,
        capture: impl Fn(&Heap, usize) -> Value,
    ) -> Value {
        let (handle, closure) = self.closures.allocate();
        closure.code = code;
        closure.function = index;
        closure.entry = function.entry;
        closure.parameters = if function.is_variadic {
            u16::MAX
        } else {
            function.parameters
        };
        if closure.captures.capacity() < count {
            closure.captures = Vec::with_capacity(count);
        }
        self.used += size_of::<Closure>() + closure.payload();
        for position in 0..count {
            let value = capture(self, position);
            self[handle].captures.push(value);
        }
        Value::object(Tag::Closure, handle)
    }

    pub(super) fn add_code(&mut self, unit: Rc<Unit>) -> Handle<Code> {
        let (handle, code) = self.codes.allocate();
        code.0 = Some(unit);
        self.used += size_of::<Code>() + code.payload();
        handle
    }

    #[inline(always)]
    pub(super) fn unit(&self, code: Handle<Code>) -> &Rc<Unit> {
        self[code]
            .0
            .as_ref()
            .expect("running code is never collected")
    }

    pub(super) fn add_user_data(&mut self, data: impl UserData) -> Handle<UserSlot> {
        let (handle, slot) = self.user_data.allocate();
        slot.fill(data);
        self.used += size_of::<UserSlot>() + slot.payload();
        handle
    }

    /// Gives the dead data in the next free slot, if that is a `T`, to be overwritten for [`Heap::add_spare_data`].
    pub(super) fn spare_data<T: UserData>(&mut self) -> Option<&mut T> {
        self.user_data.next_free()?.get_mut()
    }

    /// Takes the next free slot into use, with the data of `size` bytes that it has.
    pub(super) fn add_spare_data(&mut self, size: usize) -> Handle<UserSlot> {
        self.used += size_of::<UserSlot>() + size;
        self.user_data.allocate().0
    }

    /// Gives the slot of user data, whatever type the handle says that it has.
    pub(super) fn user_slot<T>(&self, handle: Handle<T>) -> &UserSlot {
        &self.user_data.slots[handle.index()]
    }

    pub(super) fn user_data<T: UserData>(&self, handle: Handle<T>) -> &T {
        self.user_slot(handle).get().expect(WRONG_TYPE)
    }

    /// Changes user data in place, and counts what it grows or shrinks by.
    pub(super) fn update_user_data<T: UserData, R>(
        &mut self,
        handle: Handle<T>,
        change: impl FnOnce(&mut T) -> R,
    ) -> R {
        let slot = &mut self.user_data.slots[handle.index()];
        let data: &mut T = slot.get_mut().expect(WRONG_TYPE);
        let before = data.owned_bytes();
        let result = change(data);
        self.used = (self.used + data.owned_bytes()).saturating_sub(before);
        result
    }
}

const WRONG_TYPE: &str = "a handle has the type of the data that it was made for";

/// Assigns a vector to a place that its buffer was taken from, without the call that dropping an empty one takes.
#[inline(always)]
pub(super) fn refill<T>(place: &mut Vec<T>, vector: Vec<T>) {
    let old = std::mem::replace(place, vector);
    if old.capacity() == 0 {
        std::mem::forget(old);
    }
}

macro_rules! index_by_handle {
    ($($object:ty => $arena:ident),*) => {$(
        impl Index<Handle<$object>> for Heap {
            type Output = $object;

            #[inline]
            fn index(&self, handle: Handle<$object>) -> &$object {
                &self.$arena.slots[handle.index()]
            }
        }

        impl IndexMut<Handle<$object>> for Heap {
            #[inline]
            fn index_mut(&mut self, handle: Handle<$object>) -> &mut $object {
                &mut self.$arena.slots[handle.index()]
            }
        }
    )*};
}

index_by_handle!(List => lists, Table => tables, Closure => closures, Value => cells, Code => codes);

impl Object for Closure {
    fn payload(&self) -> usize {
        self.captures.capacity() * size_of::<Value>()
    }

    fn empty(&mut self) {
        self.captures.clear();
    }
}

impl Object for Value {
    fn payload(&self) -> usize {
        0
    }

    fn empty(&mut self) {
        *self = Value::UNSET;
    }
}

impl Object for Code {
    fn payload(&self) -> usize {
        self.0.as_ref().map_or(0, |unit| unit.size())
    }

    fn empty(&mut self) {
        self.0 = None;
    }
}
