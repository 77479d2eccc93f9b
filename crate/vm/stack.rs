//! Notes which calls were in progress when a fault arose.
//!
//! A fault takes note of the calls as it leaves them, so one that is caught nearby costs little at any depth.

use super::{
    Data, Fault, Piece, Pieces, Vm,
    caught::{next_number, next_text},
    heap::Closure,
};
use crate::syntax::Span;

/// A long stack keeps this many of its innermost calls, and as many of its outermost.
const KEPT_AT_EACH_END: usize = 25;

const ANONYMOUS: &str = "<anonymous>";

/// One call in progress.
pub struct Call {
    /// The name is empty for the top level.
    pub name: String,
    /// The number of the session's text that `span` lies in.
    pub text: u32,
    /// Where the function is now.
    pub span: Span,
}

/// The calls that a fault has passed through, innermost first.
#[derive(Default)]
pub struct Stack {
    pub calls: Vec<Call>,
    /// How many calls are left out after the first [`Stack::CUT`].
    pub omitted: usize,
    /// The calls from this depth upwards have been noted.
    noted_from: Option<usize>,
}

/// The running function. Leaving calls changes neither the frames nor the registers, so those that were left can
/// still be read from this.
#[derive(Clone, Copy)]
pub(super) struct Innermost {
    depth: usize,
    base: usize,
    pc: usize,
}

impl Stack {
    /// A stack that is cut lacks calls at this position.
    pub const CUT: usize = KEPT_AT_EACH_END;

    fn push(&mut self, call: Call) {
        if self.calls.len() == 2 * KEPT_AT_EACH_END {
            self.calls.remove(Stack::CUT);
            self.omitted += 1;
        }
        self.calls.push(call);
    }

    /// Adds it to the record of a caught fault.
    pub(super) fn write(&self, record: &mut Data) {
        record.push(Piece::Int(self.omitted as i64));
        for call in &self.calls {
            record.push(Piece::Text(call.name.as_bytes()));
            for number in [call.text, call.span.start, call.span.end] {
                record.push(Piece::Int(number.into()));
            }
        }
    }

    /// Reads the stack of a caught fault that the function at `depth` raises again.
    pub(super) fn read(record: &mut Pieces, depth: usize) -> Stack {
        let number = |record: &mut Pieces| next_number(record).unwrap_or(0) as usize;
        let omitted = number(record);
        let mut calls = Vec::new();
        while let Some(name) = next_text(record) {
            let text = number(record) as u32;
            calls.push(Call {
                name,
                text,
                span: Span::new(number(record), number(record)),
            });
        }
        // The function that caught the fault is among the calls already, at the place where the fault reached it.
        Stack {
            calls,
            omitted,
            noted_from: Some(depth),
        }
    }
}

impl Vm {
    pub(super) fn innermost(&self) -> Innermost {
        Innermost {
            depth: self.depth,
            base: self.base,
            pc: self.pc,
        }
    }

    /// Notes all calls in progress, for a fault that is reported and leaves none of them.
    pub fn note_all_calls(&self, fault: &mut Fault) {
        self.note_calls(fault, self.innermost(), 0);
    }

    /// Notes the calls from `innermost` down to the one at depth `lowest`, unless the fault has them already.
    pub(super) fn note_calls(&self, fault: &mut Fault, innermost: Innermost, lowest: usize) {
        if fault.is_signal() {
            return;
        }
        let stack = fault.stack_mut();
        let mut depth = stack
            .noted_from
            .map_or(innermost.depth + 1, |noted| noted.min(innermost.depth + 1));
        stack.noted_from = Some(depth.min(lowest));
        // A fault that never was in a call has no stack.
        if innermost.depth == 0 && stack.calls.is_empty() {
            return;
        }
        while depth > lowest {
            depth -= 1;
            if self.floors.binary_search(&depth).is_ok() {
                continue;
            }
            let (base, pc) = match self.frames.get(depth) {
                Some(caller) if depth < innermost.depth => {
                    (caller.base as usize, caller.pc as usize)
                }
                _ => (innermost.base, innermost.pc),
            };
            if stack.calls.len() >= KEPT_AT_EACH_END && depth - lowest >= 2 * KEPT_AT_EACH_END {
                // The calls after the cut would be pushed out by those that are still to come.
                stack.omitted += 1 + stack.calls.drain(Stack::CUT..).count();
            } else if let Some(call) = self.call_at(depth, base, pc) {
                stack.push(call);
            }
        }
    }

    /// A library that is written as a script has no positions, and its calls are left out like any library's.
    fn call_at(&self, depth: usize, base: usize, pc: usize) -> Option<Call> {
        let closure = &self.heap[self.stack[base].handle::<Closure>()];
        let unit = self.heap.unit(closure.code);
        let span = *unit.spans.get(pc.saturating_sub(1))?;
        if span == Span::default() {
            return None;
        }
        let function = &unit.functions[closure.function as usize];
        let name = match function.name {
            _ if depth == 0 => String::new(),
            Some(name) if !self.heap[name].bytes.is_empty() => self.heap.excerpt(name),
            _ => function.given_name.as_deref().unwrap_or(ANONYMOUS).into(),
        };
        let (text, span) = self
            .texts
            .origin_of(span)
            .unwrap_or((unit.text_number(), span));
        Some(Call { name, text, span })
    }
}
