//! The host's variables, of which a run gets only the parts that it reads.
//!
//! An array or an object of the host's is an ordinary list or table that may be *partial*. It starts with the parts that
//! the text spells out (`paths`, `row`). The hot loop finds no other in it, and so leaves the instruction to code that
//! first asks the host (`load`). Library functions get their arguments loaded in full, unless they say that they need
//! less. A part that no script can be given is a value with the tag [`Refused`](super::Tag::Refused), which is an error
//! when it is read (`refusal`).

mod load;
mod parts;
mod paths;
mod refusal;
mod row;
mod signature;
mod slots;

pub use load::{Question, Reading};
pub use paths::{Copying, DetachedPath, PathId, Paths};
pub(super) use row::Load;
pub use signature::Signature;
pub use slots::Numbers;

use super::{Fault, Handle, Value, heap::Code};
use std::cell::Cell;

/// The tag bytes that only JavaScript writes, beside those of a [`Piece`](super::Piece).
pub(super) mod tags {
    /// A part that no script can be given: the reason, as a text's length and bytes, then a ticket of 32 bits.
    pub const WITHHELD: u8 = 16;
    /// The next value is the one at the path with this number.
    pub const PATH: u8 = 17;
    /// An object: a byte of flags and its number. Those of its path's fields that it has follow, up to an `END`.
    pub const FIELDS: u8 = 18;
    pub const END: u8 = 19;
    /// An array: its number, its length, and how many of its first items follow.
    pub const ITEMS: u8 = 20;
    /// This stands for a key in an instance of a class. Its value is a list of the start of a message, and an object
    /// with the end of that message for the name of each getter.
    pub const GETTERS: u8 = 21;
    /// The first byte of a row that has slots.
    pub const ROW: u8 = 22;

    /// The text may read more than the fields that follow. For a checked text: the object has others.
    pub const IS_OPEN: u8 = 1;
    pub const IS_MAP: u8 = 2;
    /// A checked text needs all fields of the object, and they follow in the object's own order.
    pub const IS_ORDERED: u8 = 4;
    /// The number of a container that is not kept, since nothing will refer to it.
    pub const UNNUMBERED: u32 = u32::MAX;
}

/// The room for more parts than this is given back after a run.
const KEPT_CAPACITY: usize = 64;

/// Where a list or a table is from, and whether it is all there. Beside this it has a `link`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    #[default]
    Script,
    Host,
    /// A list that may have refused items. Or a table that refuses keys which it lacks, and whose link is the list that
    /// says why: that of [`tags::GETTERS`], or else of one refusal for all keys.
    Guarded,
    /// A partial table that has all the fields which the text can read. Its link is the host's number for it.
    Spelled,
    /// Any other partial container, with the same link. A list has its first items. In a table, an unset value stands
    /// for a key that the host is known not to have.
    Unread,
}

impl Origin {
    #[inline(always)]
    pub fn is_partial(self) -> bool {
        self >= Origin::Spelled
    }
}

/// The values that the host has numbered, so that it can refer to them again.
#[derive(Default)]
pub(super) struct Kept {
    pub parts: Vec<Part>,
    /// Whether they are of the host's variables, so that no script can catch an error about one.
    pub is_of_variables: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Part {
    pub value: Value,
    /// The length of the host's array, if the value is a partial list.
    length: u32,
    /// How many of that array's items have been read alone.
    lone_reads: u32,
}

impl From<Value> for Part {
    fn from(value: Value) -> Part {
        Part {
            value,
            length: 0,
            lone_reads: 0,
        }
    }
}

/// What a run knows of the host's variables.
#[derive(Default)]
pub(super) struct HostData {
    pub kept: Kept,
    /// The code whose paths the host goes by, when it sends the items of an array.
    pub code: Option<Handle<Code>>,
    /// The value at each path, while the variables are being set.
    at_path: Vec<Value>,
    /// Whether library code could come by a partial container.
    pub has_partial: bool,
    /// Whether a container is unread, and so has to be copied before the host's code runs.
    has_unread: bool,
    /// How many more values the searches for partial containers have passed than have been loaded.
    searched: isize,
    /// The fault for a part that was read where nothing could fail, and the fuel that was left then.
    touched: Cell<Option<(Fault, i64)>>,
}

impl HostData {
    /// Forgets the variables of a run.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.kept.parts.clear();
        if self.kept.parts.capacity() > KEPT_CAPACITY {
            self.kept = Kept::default();
        }
        self.code = None;
        self.has_partial = false;
        self.has_unread = false;
        self.searched = 0;
        if self.touched.get_mut().is_some() {
            self.touched.take();
        }
    }

    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.extend(self.kept.parts.iter().map(|part| part.value));
    }

    fn note(&mut self, origin: Origin) {
        self.has_partial |= origin.is_partial();
        self.has_unread |= origin == Origin::Unread;
    }
}
