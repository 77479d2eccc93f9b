//! What the writer and the reader agree on.

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// Each mention of a container is a copy of it, without its metaobject.
    Tree = 1,
    /// Sharing, cycles and metaobjects are kept.
    Graph = 2,
}

/// Writing or reading one item takes this long, apart from the work on the heap.
pub const STEPS_AN_ITEM: usize = 16;

/// The number is the [`Mode`].
pub const MODE: u8 = b'v';
pub const NULL: u8 = b'n';
pub const BOOL: u8 = b'b';
/// The number has the bits of the int.
pub const INT: u8 = b'i';
/// The number has the bits of the real.
pub const REAL: u8 = b'r';
/// The number counts the bytes that follow.
pub const STRING: u8 = b's';
/// The number counts the bytes of the name that follows.
pub const SYMBOL: u8 = b'y';
/// The number says whether the event is signaled.
pub const EVENT: u8 = b'e';
/// The number counts the items.
pub const ARRAY: u8 = b'a';
/// The number counts the entries. The letter is a capital if the table's metamethods are on.
pub const DICT: u8 = b'd';
/// A map is written as a dict is.
pub const MAP: u8 = b'm';
/// The number picks one of the strings, events and containers so far, counted from 0.
pub const REFERENCE: u8 = b'@';
pub const END_OF_NUMBER: u8 = b';';
