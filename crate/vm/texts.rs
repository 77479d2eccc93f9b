//! The texts of a session. Each is kept by its own code, so it lasts exactly as long as a stack could lead into it.
//!
//! A checked dialect may also compile a part of an earlier text into a later one, such as a new instance of a generic.
//! Such code has borrowed spans: they are moved beyond the end of any source, by an offset that tells their text.

use crate::syntax::{MAX_SOURCE_BYTES, NodeMap, Span};
use std::{
    cell::{Cell, OnceCell},
    collections::BTreeMap,
    rc::{Rc, Weak},
};

const FIRST_OFFSET: u32 = MAX_SOURCE_BYTES as u32 + 1;

pub struct SessionText {
    /// Texts count from 1.
    pub number: u32,
    /// What the host calls the text, such as its file.
    pub name: Option<String>,
    pub source: String,
    /// A text gets this when it is compiled, if a trace could lead into it.
    pub nodes: OnceCell<Rc<NodeMap>>,
    lease: OnceCell<Lease>,
}

/// Bytes that count towards a total for as long as this lives.
struct Lease {
    total: Rc<Cell<usize>>,
    bytes: usize,
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.total.set(self.total.get() - self.bytes);
    }
}

impl SessionText {
    /// Adds its map and `code_bytes` of code with probes to a total, until the text is dropped.
    pub fn lease(&self, total: &Rc<Cell<usize>>, code_bytes: usize) {
        let bytes = code_bytes + self.nodes.get().map_or(0, |nodes| nodes.size());
        total.set(total.get() + bytes);
        let total = total.clone();
        self.lease.get_or_init(|| Lease { total, bytes });
    }

    /// Gives what a later text calls the one with this name and number.
    pub fn label(name: Option<&str>, number: u32) -> String {
        name.map_or_else(|| format!("<text {number}>"), String::from)
    }
}

#[derive(Clone, Default)]
pub struct Texts {
    newest: Option<Rc<SessionText>>,
    by_number: BTreeMap<u32, Weak<SessionText>>,
    /// How many entries were left when the dead ones were last removed.
    alive: usize,
    /// The texts that later ones may borrow spans from, each after its offset.
    lent: Vec<(u32, Rc<SessionText>)>,
}

impl Texts {
    pub fn add(&mut self, name: Option<&str>, source: &str) {
        let number = self.newest_number().wrapping_add(1);
        let text = Rc::new(SessionText {
            number,
            name: name.map(String::from),
            source: source.into(),
            nodes: OnceCell::new(),
            lease: OnceCell::new(),
        });
        if self.by_number.len() > 2 * self.alive {
            self.by_number.retain(|_, text| text.strong_count() > 0);
            self.alive = self.by_number.len();
        }
        self.by_number.insert(number, Rc::downgrade(&text));
        self.newest = Some(text);
    }

    /// There is no newest text outside a session.
    pub fn newest(&self) -> Option<Rc<SessionText>> {
        self.newest.clone()
    }

    /// The number is 0 outside a session.
    pub fn newest_number(&self) -> u32 {
        self.newest.as_ref().map_or(0, |text| text.number)
    }

    /// The offset that the newest text gets if it is lent. The memory limit keeps the sum of such texts within 32 bits.
    pub fn next_offset(&self) -> u32 {
        match self.lent.last() {
            Some((offset, text)) => offset + text.source.len() as u32 + 1,
            None => FIRST_OFFSET,
        }
    }

    /// Keeps the newest text for good, so that the code of later ones can have spans in it.
    pub fn lend_newest(&mut self) {
        if let Some(text) = self.newest() {
            self.lent.push((self.next_offset(), text));
        }
    }

    pub fn is_borrowed(span: Span) -> bool {
        span.start >= FIRST_OFFSET
    }

    /// A place in an earlier text is of no use to a diagnostic, so a borrowed span counts as none.
    pub fn own_span(span: Span) -> Span {
        if Texts::is_borrowed(span) {
            Span::default()
        } else {
            span
        }
    }

    /// Gives the number of the text that a borrowed span comes from, and the span in that text.
    pub fn origin_of(&self, span: Span) -> Option<(u32, Span)> {
        let after = self
            .lent
            .partition_point(|&(offset, _)| offset <= span.start);
        let (offset, text) = &self.lent[after.checked_sub(1)?];
        Some((
            text.number,
            Span {
                start: span.start - offset,
                end: span.end - offset,
            },
        ))
    }

    /// Gives a span as it is in its own text, whether it is borrowed or not.
    pub fn local_span(&self, span: Span) -> Span {
        self.origin_of(span).map_or(span, |(_, local)| local)
    }

    /// Finds a text whose code is still alive.
    pub fn get(&self, number: u32) -> Option<Rc<SessionText>> {
        self.by_number.get(&number)?.upgrade()
    }
}
