//! Finds what the values in the host's data have in common, from which their type follows.

use crate::{
    dialects::monkey2::check::{
        abi::{MAX_HOST_DEPTH, too_large},
        types::Type,
    },
    vm::{Context, Handle, Result, Str, Value, View, fault},
};

/// What the values in one place of the host's data have in common, such as the elements of an array.
#[derive(Default)]
pub struct Likeness {
    /// There is no kind while all have been null.
    pub kind: Option<ValueKind>,
    pub element: Option<Box<Likeness>>,
    pub fields: Vec<(Handle<Str>, Likeness)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ValueKind {
    Primitive(Type),
    Array,
    Object,
}

impl Likeness {
    pub(super) fn of(cx: &Context, value: Value) -> Result<Likeness> {
        let mut likeness = Likeness::default();
        likeness.absorb(cx, value, 0)?;
        Ok(likeness)
    }

    fn absorb(&mut self, cx: &Context, value: Value, depth: usize) -> Result<()> {
        cx.spend(8)?;
        let found = match value.view() {
            _ if depth > MAX_HOST_DEPTH => {
                return Err(fault!(
                    HostValue,
                    "it is nested more than {} deep",
                    MAX_HOST_DEPTH
                ));
            }
            View::Bool(_) => ValueKind::Primitive(Type::BOOL),
            View::Str(_) => ValueKind::Primitive(Type::STRING),
            View::Int(int) => ValueKind::Primitive(if i32::try_from(int).is_ok() {
                Type::INT
            } else {
                Type::LONG
            }),
            View::Float(_) => ValueKind::Primitive(Type::DOUBLE),
            // Only an integer that is too large for a Long comes from the host as user data.
            View::UserData => return Err(too_large()),
            View::List(list) => {
                let element = self.element.get_or_insert_default();
                for &item in cx.items(list) {
                    element.absorb(cx, item, depth + 1)?;
                }
                ValueKind::Array
            }
            View::Table(table) => {
                for (position, entry) in cx.entries(table).enumerate() {
                    self.field(cx, entry.key.handle(), position)?.absorb(
                        cx,
                        entry.value,
                        depth + 1,
                    )?;
                }
                ValueKind::Object
            }
            _ => return Ok(()),
        };
        self.kind = Some(match (self.kind.unwrap_or(found), found) {
            (ValueKind::Primitive(known), ValueKind::Primitive(found))
                if known.number().and(found.number()).is_some() =>
            {
                ValueKind::Primitive(known.max(found))
            }
            (known, found) if known == found => found,
            _ => {
                return Err(fault!(
                    HostValue,
                    "it holds an array whose elements are of different types"
                ));
            }
        });
        Ok(())
    }

    /// The objects of an array mostly have their keys in one order, so `usual` is tried first.
    fn field(&mut self, cx: &Context, key: Handle<Str>, usual: usize) -> Result<&mut Likeness> {
        let is_named = |(name, _): &(Handle<Str>, Likeness)| cx.bytes(*name) == cx.bytes(key);
        let mut position = usual;
        if self.kind.is_some() && !self.fields.get(usual).is_some_and(is_named) {
            cx.spend(4 * self.fields.len())?;
            position = self
                .fields
                .iter()
                .position(is_named)
                .unwrap_or(self.fields.len());
        }
        if position == self.fields.len() {
            self.fields.push((key, Likeness::default()));
        }
        Ok(&mut self.fields[position].1)
    }
}
