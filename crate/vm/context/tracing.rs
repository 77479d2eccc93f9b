//! What a dialect tells a trace, and what it must leave out when a trace shows a value.

use super::Context;
use crate::vm::{Origin, Side, Value};

/// A trace keeps 100 bytes of a display, which no more items than this can be in.
const GLANCED_ITEMS: usize = 51;

impl Context {
    /// Says that [`Semantics::binary`](crate::vm::Semantics::binary) has converted an operand to `value`, and gives that
    /// back. The code that converts calls this, so a trace shows a conversion only where one was made.
    #[inline(always)]
    pub fn converted(&mut self, side: Side, value: Value) -> Value {
        if self.is_traced() {
            self.vm.trace_conversion(side, value);
        }
        value
    }

    /// Does what [`Context::converted`] does, for code that writes an operand as text and makes no string of it.
    #[inline(always)]
    pub fn converted_to_text(&mut self, side: Side, text: &[u8]) {
        if self.is_traced() {
            self.vm.trace_conversion_to_text(side, text);
        }
    }

    #[inline(always)]
    pub(super) fn is_traced(&self) -> bool {
        self.vm.tracer.is_some()
    }

    /// Marks a list, a tuple or a table as holding the host's data. The VM marks those that it copies in.
    pub fn mark_from_host(&mut self, container: Value) {
        self.vm.mark_from_host(container);
    }

    #[inline(always)]
    pub fn is_from_host(&self, value: Value) -> bool {
        self.vm.origin_of(value) != Origin::Script
    }

    /// Whether it is a trace that is showing a value.
    #[inline(always)]
    pub fn is_glancing(&self) -> bool {
        self.vm.glancing.is_some()
    }

    /// Whether a trace is showing a value, and must leave out the part of a container with this key or position.
    #[inline(always)]
    pub fn is_unread(&self, container: Value, key: Value) -> bool {
        self.is_glancing() && self.vm.is_unread(container, key)
    }

    /// How many items of a container are worth preparing for a display.
    pub fn displayed_items(&self) -> usize {
        match self.vm.glancing {
            Some(_) => GLANCED_ITEMS,
            None => usize::MAX,
        }
    }
}
