//! A set of any values, by ML's equality, which looks inside containers.

use super::{compare, keys};
use crate::{
    library::integer,
    vm::{Context, Handle, Result, Table, Tag, Value, View, mix},
};

/// A hash goes no deeper into a container once it would have looked at more values than this.
const MOST_HASHED: usize = 1024;

/// The set lives for one library call, during which no script runs and nothing is collected.
pub struct ValueSet {
    /// The members that can be keys, and all others by their identity.
    members: Handle<Table>,
    /// For each hash, a list of the members that have it, of those that cannot be keys.
    by_hash: Handle<Table>,
}

impl ValueSet {
    pub fn new(cx: &mut Context) -> Result<ValueSet> {
        Ok(ValueSet {
            members: cx.new_table()?,
            by_hash: cx.new_table()?,
        })
    }

    /// Adds a value unless an equal one is there, and says whether it was new.
    pub fn insert(&mut self, cx: &mut Context, value: Value) -> Result<bool> {
        let is_container = matches!(value.tag, Tag::List | Tag::Tuple | Tag::Table);
        let known = if keys::can_be_key(value) {
            keys::get(cx, self.members, value)?
        } else {
            cx.get(self.members, value)?
        };
        if known.is_some() {
            return Ok(false);
        }
        cx.add_entry(self.members, value, Value::NULL)?;
        if !is_container {
            return Ok(true);
        }
        let hash = Value::new(Tag::Int, hash(cx, value)?);
        let Some(alike) = cx.get(self.by_hash, hash)? else {
            let alike = cx.copy_sequence(Tag::List, &[value])?;
            return cx.add_entry(self.by_hash, hash, alike).map(|()| true);
        };
        if compare::position(cx, cx.items(alike.handle()), value)?.is_some() {
            return Ok(false);
        }
        cx.push(alike.handle(), value).map(|()| true)
    }
}

/// Hashes a container so that equal ones hash alike, whatever the order of their keys and even if they have cycles.
/// The hash is a sum over whole levels of the container, and each term mixes a value with the path to it.
fn hash(cx: &Context, container: Value) -> Result<u64> {
    let mut level = vec![(0, container)];
    let (mut sum, mut hashed) = (0_u64, 0);
    while !level.is_empty() {
        let parts: usize = level.iter().map(|&(_, value)| size(cx, value)).sum();
        if hashed > 0 && hashed + parts > MOST_HASHED {
            break;
        }
        hashed += parts;
        cx.spend_each(parts + 4, 4)?;
        let mut containers = Vec::new();
        let mut add = |path: u64, part: Value| -> Result<()> {
            sum = sum.wrapping_add(mix(path, shallow_hash(cx, part)?));
            if size(cx, part) > 0 {
                cx.grow(&mut containers, 1)?;
                containers.push((path, part));
            }
            Ok(())
        };
        for (path, value) in level {
            if let View::Table(table) = value.view() {
                for entry in cx.entries(table) {
                    add(mix(path, shallow_hash(cx, entry.key)?), entry.value)?;
                }
            } else {
                for (position, &item) in cx.items(value.handle()).iter().enumerate() {
                    add(mix(!path, position as u32), item)?;
                }
            }
        }
        level = containers;
    }
    Ok(sum)
}

/// Gives the number of a container's parts. Any other value has none.
fn size(cx: &Context, value: Value) -> usize {
    match value.view() {
        View::List(list) | View::Tuple(list) => cx.items(list).len(),
        View::Table(table) => cx.entry_count(table),
        _ => 0,
    }
}

/// Hashes a value without looking inside it. A number hashes as a float, since `1` equals `1.0`.
fn shallow_hash(cx: &Context, value: Value) -> Result<u32> {
    let float = match value.view() {
        View::List(_) | View::Tuple(_) | View::Table(_) => return Ok(size(cx, value) as u32),
        View::Float(float) => float,
        View::Int(_) | View::Big => {
            let nearest = integer::to_float(cx, value)?;
            // Large integers that round to one float must not collide, and no float equals them.
            if integer::compare_with_float(cx, value, nearest)?.is_some_and(|order| order.is_ne()) {
                return cx.hash_key(value);
            }
            nearest
        }
        _ => return cx.hash_key(value),
    };
    // Adding zero drops the sign of -0.
    cx.hash_key((float + 0.0).into())
}
