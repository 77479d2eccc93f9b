//! A value is a tag and 64 bits, copied freely; objects are handles into the heap.
//!
//! Packing into a NaN would halve the size, but integers of more than 32 bits would then allocate. A Rust enum
//! would be written as a tag and a short payload and copied as two whole words, which stalls the processor on
//! each move; so the struct is what is stored, and [`View`] is what cold code matches on.

use super::{Caught, Handle, List, NativeId, Str, Table, UserData};

/// Tags say how a value is stored. What it means is up to the dialect.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tag {
    /// A variable that has no value yet. Scripts never see it.
    #[default]
    Unset,
    /// A part of the host's data that no script can be given. Reading it is an error; see `host_data/refusal.rs`.
    Refused,
    Null,
    Bool,
    Int,
    Float,
    /// A library function.
    Native,
    /// One of the host's functions, by position.
    Host,
    /// A group of library functions, by position.
    Module,

    /// Stored as a [`Str`].
    Str,
    /// An integer beyond 64 bits. Its digits are stored as a [`Str`], so it hashes and compares by content.
    Big,

    List,
    /// A sequence that instructions do not index. It is stored as a [`List`].
    Tuple,
    /// An object of a checked program: a [`List`] of slots, with a class that finds its methods.
    Record,
    /// A function, and the receiver that it is always called with, stored as a [`List`] of the two.
    Bound,

    /// Rust data of the dialect's own; see [`UserData`].
    UserData,
    /// A fault that was caught, stored as the user data [`Caught`].
    Fault,

    Table,
    /// Stored as a [`Table`], but left to the dialect by all instructions.
    Map,
    Closure,
    /// A variable that closures share. Scripts never see it.
    Cell,
}

impl Tag {
    /// Whether a variable or a part with this tag has a value that can be read.
    #[inline(always)]
    pub fn is_given(self) -> bool {
        self as u8 > Tag::Refused as u8
    }

    /// Whether library code can find other values inside such a value.
    #[inline(always)]
    pub(super) fn has_parts(self) -> bool {
        (Tag::List as u8..=Tag::Map as u8).contains(&(self as u8))
    }
}

/// With the tag first, the fault of a `Result<Value>` lies in the padding. If it overlapped the bits, those would be
/// written in halves and then read whole, which stalls the processor after each library call.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Value {
    pub tag: Tag,
    bits: u64,
}

const _: () = assert!(size_of::<Value>() == 16);

#[derive(Clone, Copy)]
pub enum View {
    Null,
    Bool(bool),
    Int(i64),
    Float(f64),
    Big,
    Str(Handle<Str>),
    List(Handle<List>),
    Tuple(Handle<List>),
    Record(Handle<List>),
    UserData,
    Fault(Handle<Caught>),
    Table(Handle<Table>),
    Map(Handle<Table>),
    Module(usize),
    Function,
}

impl Value {
    /// Copies a value without its padding. Reading that together with a tag that was just written stalls the processor.
    #[inline(always)]
    pub(super) fn by_fields(&self) -> Value {
        Value::new(self.tag, self.bits)
    }

    pub const UNSET: Value = Value::new(Tag::Unset, 0);
    pub const NULL: Value = Value::new(Tag::Null, 0);

    pub const fn new(tag: Tag, bits: u64) -> Value {
        Value { tag, bits }
    }

    pub fn object<T>(tag: Tag, handle: Handle<T>) -> Value {
        Value::new(tag, handle.index() as u64)
    }

    #[inline(always)]
    pub fn view(self) -> View {
        match self.tag {
            Tag::Unset | Tag::Refused | Tag::Null | Tag::Cell => View::Null,
            Tag::Bool => View::Bool(self.bits != 0),
            Tag::Int => View::Int(self.int()),
            Tag::Float => View::Float(self.float()),
            Tag::Big => View::Big,
            Tag::Str => View::Str(self.handle()),
            Tag::List => View::List(self.handle()),
            Tag::Tuple => View::Tuple(self.handle()),
            Tag::Record => View::Record(self.handle()),
            Tag::UserData => View::UserData,
            Tag::Fault => View::Fault(self.handle()),
            Tag::Table => View::Table(self.handle()),
            Tag::Map => View::Map(self.handle()),
            Tag::Module => View::Module(self.bits as usize),
            Tag::Native | Tag::Host | Tag::Bound | Tag::Closure => View::Function,
        }
    }

    pub fn is_function(self) -> bool {
        matches!(
            self.tag,
            Tag::Native | Tag::Host | Tag::Bound | Tag::Closure
        )
    }

    #[inline(always)]
    pub(super) fn is_stored_as_string(self) -> bool {
        matches!(self.tag, Tag::Str | Tag::Big)
    }

    /// The same tag and bits: the very same object, or the same number in the same form.
    pub fn is(self, other: Value) -> bool {
        self.tag == other.tag && self.bits == other.bits
    }

    pub fn bits(self) -> u64 {
        self.bits
    }

    // These read the bits of a value whose tag the caller has checked.

    pub fn int(&self) -> i64 {
        self.bits as i64
    }

    pub fn float(&self) -> f64 {
        f64::from_bits(self.bits)
    }

    pub fn handle<T>(&self) -> Handle<T> {
        Handle::new(self.bits as u32)
    }
}

impl From<bool> for Value {
    fn from(value: bool) -> Value {
        Value::new(Tag::Bool, value.into())
    }
}

impl From<i64> for Value {
    fn from(value: i64) -> Value {
        Value::new(Tag::Int, value as u64)
    }
}

impl From<usize> for Value {
    fn from(value: usize) -> Value {
        Value::new(Tag::Int, value as u64)
    }
}

impl From<f64> for Value {
    fn from(value: f64) -> Value {
        Value::new(Tag::Float, value.to_bits())
    }
}

impl From<NativeId> for Value {
    fn from(id: NativeId) -> Value {
        Value::new(Tag::Native, id.0.into())
    }
}

impl From<Handle<Str>> for Value {
    fn from(handle: Handle<Str>) -> Value {
        Value::object(Tag::Str, handle)
    }
}

impl From<Handle<List>> for Value {
    fn from(handle: Handle<List>) -> Value {
        Value::object(Tag::List, handle)
    }
}

impl From<Handle<Table>> for Value {
    fn from(handle: Handle<Table>) -> Value {
        Value::object(Tag::Table, handle)
    }
}

impl<T: UserData> From<Handle<T>> for Value {
    fn from(handle: Handle<T>) -> Value {
        Value::object(Tag::UserData, handle)
    }
}
