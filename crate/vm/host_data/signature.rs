//! Tells apart the rows to which a checker might give different types.

use super::{
    parts::MAX_DEPTH,
    slots::{self, Slot},
    tags,
};
use crate::vm::{Piece, Pieces};

/// The kinds of value that a checker tells apart.
#[derive(Clone, Copy)]
enum Kind {
    Null,
    Bool,
    SmallInteger,
    LargeInteger,
    Float,
    Text,
    Array,
    Object,
    /// An object of which the text needs all fields, and that has others than the paths name.
    LargerObject,
}

const KINDS: u32 = Kind::LargerObject as u32 + 1;

/// A slot holds one of three kinds of number, or has a kind of its own that is no greater than that of an object.
const SLOT_KINDS: u64 = 8;
const SLOTS_A_WORD: usize = (u64::BITS / SLOT_KINDS.ilog2()) as usize;

/// The kinds of the values that a row has at each path.
#[derive(Clone, Default)]
pub struct Signature {
    /// The kinds of the first slots, which are all that most rows have.
    first_slots: u64,
    /// For each path, the kinds of the values that follow the slots, inside each number of arrays. Then the kinds of the
    /// other slots. Then the fields of the objects that are needed whole, in the order in which they first occur, which is
    /// the order that a checker gives them.
    others: Vec<u64>,
}

impl Signature {
    /// Makes this the signature of a row that was written for so many paths. It fails for very deep arrays.
    #[inline(always)]
    pub fn read(&mut self, row: &[u8], paths: usize) -> Option<()> {
        let (slots, rest) = slots::split(row, paths);
        let (first, others) = slots.split_at(slots.len().min(SLOTS_A_WORD));
        self.first_slots = kinds_in(first);
        self.others.clear();
        if others.is_empty() && rest.is_empty() {
            return Some(());
        }
        self.read_others(others, rest, paths)
    }

    #[inline(never)]
    fn read_others(&mut self, slots: &[Slot], rest: &[u8], paths: usize) -> Option<()> {
        self.others.resize(paths, 0);
        self.others.extend(slots.chunks(SLOTS_A_WORD).map(kinds_in));
        self.read_fields(&mut Pieces::of(rest), false, 0)
    }

    #[inline(always)]
    pub fn is(&self, other: &Signature) -> bool {
        let are_short = self.others.is_empty() && other.others.is_empty();
        self.first_slots == other.first_slots && (are_short || self.others == other.others)
    }

    fn read_fields(&mut self, row: &mut Pieces, is_ordered: bool, depth: usize) -> Option<()> {
        while let Some(path) = row.take_tagged_count(tags::PATH) {
            if is_ordered && *self.others.get(path as usize)? == 0 {
                self.others.push(path.into());
            }
            self.read_value(row, path as usize, 0, depth)?;
        }
        Some(())
    }

    /// It recurses to [`MAX_DEPTH`] at most.
    fn read_value(
        &mut self,
        row: &mut Pieces,
        path: usize,
        arrays: u32,
        depth: usize,
    ) -> Option<()> {
        let kind = match row.peek_tag().filter(|_| depth <= MAX_DEPTH)? {
            tags::FIELDS => {
                let [_, flags, ..] = row.take_array::<6>()?;
                self.read_fields(row, flags & tags::IS_ORDERED != 0, depth + 1)?;
                row.take_tag(tags::END);
                match flags & tags::IS_OPEN {
                    0 => Kind::Object,
                    _ => Kind::LargerObject,
                }
            }
            tags::ITEMS => {
                row.take_array::<9>()?;
                for _ in 0..row.take_count()? {
                    self.read_value(row, path, arrays + 1, depth + 1)?;
                }
                Kind::Array
            }
            _ => kind_of(row)?,
        };
        *self.others.get_mut(path)? |= 1_u64.checked_shl(arrays * KINDS + kind as u32)?;
        Some(())
    }
}

/// A value that is no piece is one that no checker takes, so its row needs no signature.
#[inline(always)]
fn kind_of(row: &mut Pieces) -> Option<Kind> {
    Some(match row.next()? {
        Piece::Null => Kind::Null,
        Piece::Bool(_) => Kind::Bool,
        Piece::Int(int) if i32::try_from(int).is_ok() => Kind::SmallInteger,
        Piece::Int(_) | Piece::BigInt(_) => Kind::LargeInteger,
        Piece::Float(_) => Kind::Float,
        // Only a long text is kept, to be referred to again.
        Piece::Keep => return kind_of_kept(row),
        Piece::Text(_) | Piece::Again(_) => Kind::Text,
        _ => return None,
    })
}

fn kind_of_kept(row: &mut Pieces) -> Option<Kind> {
    row.take_text().map(|_| Kind::Text)
}

#[inline(always)]
fn kinds_in(slots: &[Slot]) -> u64 {
    let kind_in = |slot: &Slot| match slots::number_in(slot) {
        Some(number) if slots::small_integer(number).is_some() => slots::OBJECT + 1,
        Some(number) if slots::is_safe_integer(number) => slots::OBJECT + 2,
        Some(_) => slots::OBJECT + 3,
        None => slot[0],
    };
    let add = |kinds, slot| kinds * SLOT_KINDS + u64::from(kind_in(slot)) % SLOT_KINDS;
    slots.iter().fold(0, add)
}
