//! What is known of all matches of a part of a pattern, before any text is seen.

use super::{
    byte_set::ByteSet,
    program::{Assertion, Repeat},
};

#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// The fewest and the most characters.
    pub least: u32,
    pub most: u32,
    /// What the node may start with.
    pub first: ByteSet,
    /// Whether it may also start with whatever follows it.
    pub is_transparent: bool,
    pub is_anchored: bool,
    /// A byte that every match has, from as late in the node as possible.
    pub required: Option<u8>,
}

impl Shape {
    /// What may come next where the node starts, given what may follow it.
    pub fn starts(&self, follow: ByteSet) -> ByteSet {
        if self.is_transparent {
            self.first.union(follow)
        } else {
            self.first
        }
    }

    pub fn of_character(first: ByteSet) -> Shape {
        Shape {
            least: 1,
            most: 1,
            first,
            ..Shape::default()
        }
    }

    pub fn of_literal(bytes: &[u8]) -> Shape {
        Shape {
            required: bytes.last().copied(),
            ..Shape::of_character(ByteSet::of_character(bytes))
        }
    }

    pub fn of_nothing() -> Shape {
        Shape {
            is_transparent: true,
            ..Shape::default()
        }
    }

    pub fn of_assertion(assertion: Assertion) -> Shape {
        let before = |bytes| Shape {
            first: ByteSet::of(bytes).with_end(),
            ..Shape::default()
        };
        match assertion {
            Assertion::Start => Shape {
                is_anchored: true,
                ..Shape::of_nothing()
            },
            Assertion::LineStart => Shape::of_nothing(),
            Assertion::End => before(b""),
            Assertion::LastLineEnd | Assertion::LineEnd => before(b"\n"),
            Assertion::AnyLineEnd => before(b"\n\r"),
        }
    }

    pub fn then(self, next: Shape) -> Shape {
        Shape {
            least: self.least.saturating_add(next.least),
            most: self.most.saturating_add(next.most),
            first: self.starts(next.first),
            is_transparent: self.is_transparent && next.is_transparent,
            is_anchored: self.is_anchored,
            required: next.required.or(self.required),
        }
    }

    pub fn or(self, other: Shape) -> Shape {
        Shape {
            least: self.least.min(other.least),
            most: self.most.max(other.most),
            first: self.first.union(other.first),
            is_transparent: self.is_transparent || other.is_transparent,
            is_anchored: self.is_anchored && other.is_anchored,
            required: self.required.filter(|_| self.required == other.required),
        }
    }

    pub fn repeated(self, repeat: Repeat) -> Shape {
        Shape {
            least: self.least.saturating_mul(repeat.least),
            most: self.most.saturating_mul(repeat.most),
            first: self.first,
            is_transparent: self.is_transparent || repeat.least == 0,
            is_anchored: self.is_anchored && repeat.least > 0,
            required: self.required.filter(|_| repeat.least > 0),
        }
    }
}
