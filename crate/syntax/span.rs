//! Ranges of source text.

use serde::{Deserialize, Serialize};

/// A range of UTF-8 byte offsets. [`Positions`](super::Positions) converts them for editors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span {
            start: start as u32,
            end: end as u32,
        }
    }

    pub fn empty(at: u32) -> Span {
        Span { start: at, end: at }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span {
            start: self.start,
            end: last.end.max(self.end),
        }
    }

    pub(crate) fn moved_by(self, offset: u32) -> Span {
        Span {
            start: self.start + offset,
            end: self.end + offset,
        }
    }

    pub(crate) fn contains(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub fn text(self, source: &str) -> &str {
        source
            .get(self.start as usize..self.end as usize)
            .unwrap_or("")
    }

    /// The text between this span and a later one.
    pub fn gap(self, next: Span, source: &str) -> &str {
        Span {
            start: self.end,
            end: next.start,
        }
        .text(source)
    }

    /// Whether a line ends between this span and a later one.
    pub fn line_ends_before(self, next: Span, source: &str) -> bool {
        let gap = source
            .as_bytes()
            .get(self.end as usize..next.start as usize);
        gap.is_some_and(|gap| gap.iter().any(|byte| matches!(byte, b'\n' | b'\r')))
    }
}
