//! Works out what JavaScript needs for a copy of a value, before `web/package/values-out.ts` builds any of it.
//!
//! The figures are upper bounds for V8 with 64-bit pointers, as Node has it. Browsers need less.

use super::collisions::{array_index, hash_of_key, passed_keys};
use crate::{
    Piece, Pieces,
    vm::{Cost, hash_bytes, mix},
};

/// A pointer or a small integer in an array, an object, or the list of what is kept for sharing.
const SLOT_BYTES: u64 = 8;
/// The header of a string, a BigInt or a boxed number, with its padding.
const LEAF_BYTES: u64 = 24;
const ARRAY_BYTES: u64 = 48;
const OBJECT_BYTES: u64 = 96;
/// A `Date` has room for each field of its local time, and may box its number.
const DATE_BYTES: u64 = 112;
/// A function, and what watches for it to be collected.
const CALLBACK_BYTES: u64 = 256;
/// An empty hash table, and one entry of a table that has just grown.
const TABLE_BYTES: u64 = 200;
const ENTRY_BYTES: u64 = 72;

/// An object with more keys becomes a hash table. Up to there, V8 makes a hidden class, here called a shape, for
/// each sequence of keys that it has not met.
const MOST_SHAPED_KEYS: u32 = 16;
const SHAPE_BYTES: u64 = 128;
/// The first new shape of an object gets a copy of what describes the keys before it.
const COPIED_KEY_BYTES: u64 = 24;
const SHAPE_STEPS: u64 = 200;
/// The first few shapes of a copy are mostly those of the last one, which V8 still has.
const FREE_SHAPES: u64 = 16;
/// How many shapes are remembered. One that is forgotten is charged again.
const KNOWN_SHAPES: usize = 256;
/// A longer key may be shared by millions of objects, so it is not read but taken to make a new shape.
const LONGEST_READ: usize = 256;

/// Giving an object a hash table for its keys that are array indices.
const INDEXED_STEPS: u64 = 150;
/// Passing one key of a `Map` that collides with the one that is being added.
const COLLISION_STEPS: u64 = 4;

/// A container with parts still to come.
struct Open {
    /// Keys included.
    missing: u32,
    kind: Kind,
}

enum Kind {
    List,
    Object(Keys),
    /// Its keys' hashes are the last in [`Estimate::hashes`], from here on.
    Map(usize),
}

/// What has been seen of an object's keys.
#[derive(Default)]
struct Keys {
    is_table: bool,
    has_index: bool,
    has_new_shape: bool,
    named: u32,
    /// A hash of the keys so far that are not indices.
    shape: u32,
}

#[derive(Default)]
struct Estimate {
    cost: Cost,
    seed: u64,
    /// Each is in the slot that its own hash chooses.
    known_shapes: Vec<u32>,
    new_shapes: u64,
    hashes: Vec<u32>,
}

/// `seed` keeps a script from choosing keys that pass for a known shape.
pub fn cost_in_javascript(mut pieces: Pieces, seed: u64) -> Cost {
    let mut estimate = Estimate {
        seed,
        ..Estimate::default()
    };
    let mut open: Vec<Open> = Vec::new();
    let mut kept: Vec<Pieces> = Vec::new();
    while let Some(piece) = estimate.next_piece(&mut pieces) {
        let original = match piece {
            Piece::Keep => {
                estimate.cost.bytes += SLOT_BYTES;
                kept.push(pieces.clone());
                continue;
            }
            Piece::Again(number) => kept[number as usize].clone().next().unwrap_or(piece),
            _ => piece,
        };
        estimate.add_part(piece, original, open.last_mut());
        if let Some(Open {
            kind: Kind::Map(first),
            ..
        }) = open.pop_if(|parent| parent.missing == 0)
        {
            estimate.cost.steps += COLLISION_STEPS * passed_keys(&estimate.hashes[first..]);
            estimate.hashes.truncate(first);
        }
        let (missing, kind) = match piece {
            Piece::List(count) => (count, Kind::List),
            Piece::Object(count) => (
                2 * count,
                Kind::Object(Keys {
                    is_table: count > MOST_SHAPED_KEYS,
                    ..Keys::default()
                }),
            ),
            Piece::Map(count) => (2 * count, Kind::Map(estimate.hashes.len())),
            _ => continue,
        };
        if missing > 0 {
            open.push(Open { missing, kind });
        }
    }
    estimate.cost.steps += SHAPE_STEPS * estimate.new_shapes.saturating_sub(FREE_SHAPES);
    estimate.cost
}

impl Estimate {
    /// A date or a callback is charged here. For the container that holds it, it is then as good as a null.
    fn next_piece<'a>(&mut self, pieces: &mut Pieces<'a>) -> Option<Piece<'a>> {
        self.cost.bytes += if pieces.take_date().is_some() {
            DATE_BYTES
        } else if pieces.take_callback().is_some() {
            CALLBACK_BYTES
        } else {
            return pieces.next();
        };
        Some(Piece::Null)
    }

    /// `original` is what `piece` refers to, or else the piece itself.
    fn add_part(&mut self, piece: Piece, original: Piece, parent: Option<&mut Open>) {
        let Some(Open { missing, kind }) = parent else {
            return self.cost.bytes += own_bytes(piece);
        };
        let is_key = *missing % 2 == 0;
        *missing -= 1;
        self.cost.bytes += match (kind, original) {
            (Kind::Object(keys), Piece::Text(key)) if is_key => {
                self.add_key(keys, key, own_bytes(piece))
            }
            (Kind::Map(_), _) if is_key => {
                let unpredictable = mix(self.seed, self.hashes.len() as u32) as u32;
                self.hashes
                    .push(hash_of_key(original).unwrap_or(unpredictable));
                ENTRY_BYTES + own_bytes(piece)
            }
            _ => SLOT_BYTES + own_bytes(piece),
        };
    }

    /// Gives the bytes that an object needs for one more key. V8 keeps a key's text once for all objects.
    fn add_key(&mut self, keys: &mut Keys, key: &[u8], text_bytes: u64) -> u64 {
        if array_index(key).is_some() {
            if std::mem::replace(&mut keys.has_index, true) {
                return ENTRY_BYTES;
            }
            self.cost.steps += INDEXED_STEPS;
            return TABLE_BYTES;
        }
        keys.named += 1;
        if keys.named > MOST_SHAPED_KEYS {
            return ENTRY_BYTES + text_bytes;
        }
        let entry_bytes = if keys.is_table { ENTRY_BYTES } else { 0 };
        keys.shape = hash_bytes(
            &key[..key.len().min(LONGEST_READ)],
            mix(self.seed, keys.shape),
        );
        self.known_shapes.resize(KNOWN_SHAPES, 0);
        let known = std::mem::replace(
            &mut self.known_shapes[keys.shape as usize % KNOWN_SHAPES],
            keys.shape,
        );
        if known == keys.shape && key.len() <= LONGEST_READ {
            return entry_bytes;
        }
        self.new_shapes += 1;
        let copied_keys = if std::mem::replace(&mut keys.has_new_shape, true) {
            0
        } else {
            keys.named
        };
        entry_bytes + text_bytes + SHAPE_BYTES + COPIED_KEY_BYTES * u64::from(copied_keys)
    }
}

/// What a value takes apart from its parts, and from the slot that holds it.
fn own_bytes(piece: Piece) -> u64 {
    match piece {
        Piece::Int(value) if i32::try_from(value).is_ok() => 0,
        Piece::Int(_) | Piece::Float(_) => LEAF_BYTES,
        Piece::BigInt(digits) => LEAF_BYTES + digits.len() as u64 / 2,
        Piece::Text(bytes) if bytes.is_ascii() => LEAF_BYTES + bytes.len() as u64,
        // One character beyond Latin-1 makes each of a string's take two bytes.
        Piece::Text(bytes) => LEAF_BYTES + 2 * bytes.len() as u64,
        Piece::List(_) => ARRAY_BYTES,
        Piece::Object(_) => OBJECT_BYTES,
        Piece::Map(_) => TABLE_BYTES,
        Piece::Null
        | Piece::Bool(_)
        | Piece::Keep
        | Piece::Again(_)
        | Piece::Absent
        | Piece::Refused(_) => 0,
    }
}
