//! Finds where the run is in its source, and notes which calls were in progress when a fault arose.
//!
//! A fault takes note of the calls as it leaves them, so one that is caught nearby costs little at any depth.

use super::{Context, Fault, Texts, Vm, heap::Closure};
use crate::syntax::Span;
use std::collections::BTreeSet;

/// A long stack keeps this many of its innermost calls, and as many of its outermost.
const KEPT_AT_EACH_END: usize = 25;

const ANONYMOUS: &str = "<anonymous>";

/// One call in progress.
#[derive(Clone)]
pub struct Call {
    /// The name is empty for the top level.
    pub name: String,
    /// The number of the session's text that `span` lies in.
    pub text: u32,
    /// Where the function is now.
    pub span: Span,
}

/// The calls that a fault has passed through, innermost first.
#[derive(Clone, Default)]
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

    /// Readies the stack of a caught fault that the function at `depth` raises again. The function that caught the
    /// fault is among the calls already, at the place where the fault reached it.
    pub(super) fn go_on_from(&mut self, depth: usize) {
        self.noted_from = Some(depth);
    }

    /// The bytes that its calls take.
    pub(super) fn owned_bytes(&self) -> usize {
        let names: usize = self.calls.iter().map(|call| call.name.capacity()).sum();
        self.calls.capacity() * size_of::<Call>() + names
    }
}

impl Fault {
    /// The number of the session's text in which it arose, if that was inside a call.
    pub fn innermost_text(&self) -> Option<u32> {
        self.0.stack.calls.first().map(|call| call.text)
    }

    /// The length of the session's texts that its stack leads into, which are read to find the lines.
    pub fn source_bytes(&self, cx: &Context) -> usize {
        let numbers: BTreeSet<u32> = self.0.stack.calls.iter().map(|call| call.text).collect();
        let texts = numbers.into_iter().filter_map(|it| cx.texts().get(it));
        texts.map(|text| text.source.len()).sum()
    }
}

impl Vm {
    /// The source of the instruction that is running. A library that is written as a script has none, and that of
    /// a session's earlier text is not in the text that is run, so for their code this is the call that led there.
    pub(super) fn position(&self) -> Span {
        let mut code = self.code;
        let mut pc = self.pc;
        let mut callers = self.frames[..self.depth].iter();
        loop {
            let unit = self.heap.unit(code);
            let is_newest = unit.text_number() == self.texts.newest_number();
            let ahead = match unit.spans.get(pc.saturating_sub(1)..) {
                Some(ahead) if is_newest => ahead,
                _ => &[],
            };
            if let Some(&span) = ahead.first()
                && span != Span::default()
                && !Texts::is_borrowed(span)
            {
                return span;
            }
            let Some(caller) = callers.next_back() else {
                // The top level borrows code such as a default value, which comes before the call that needs it.
                let own = ahead.iter().find(|&&span| !Texts::is_borrowed(span));
                return own.copied().unwrap_or_default();
            };
            code = caller.detour.unwrap_or(code);
            pc = caller.pc as usize;
            // The next instruction notices if the steps have run out.
            self.meter.fuel.set(self.meter.fuel.get() - 1);
        }
    }

    pub(super) fn innermost(&self) -> Innermost {
        Innermost {
            depth: self.depth,
            base: self.base,
            pc: self.pc,
        }
    }

    /// Notes all calls in progress, for a fault that is reported and leaves none of them.
    pub(super) fn note_all_calls(&self, fault: &mut Fault) {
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
            if self.is_floor(depth) {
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
        let (text, span) = self.source_of_call(base, pc);
        (span != Span::default()).then(|| Call {
            name: self.name_of_call(depth, base),
            text,
            span,
        })
    }

    /// Gives the name of the call in progress at this depth.
    pub(super) fn name_at(&self, depth: usize) -> String {
        self.name_of_call(depth, self.base_and_pc_at(depth).0)
    }

    /// Gives the number of the text that the call at this depth is in, and its place there.
    pub(super) fn source_at(&self, depth: usize) -> (u32, Span) {
        let (base, pc) = self.base_and_pc_at(depth);
        self.source_of_call(base, pc)
    }

    pub(super) fn base_and_pc_at(&self, depth: usize) -> (usize, usize) {
        if depth == self.depth {
            return (self.base, self.pc);
        }
        let frame = self.frames[depth];
        (frame.base as usize, frame.pc as usize)
    }

    fn name_of_call(&self, depth: usize, base: usize) -> String {
        let function = self.function_at(base);
        match function.name {
            _ if depth == 0 => String::new(),
            Some(name) if !self.heap.bytes(name).is_empty() => self.context().excerpt(name),
            _ => function.given_name.as_deref().unwrap_or(ANONYMOUS).into(),
        }
    }

    fn source_of_call(&self, base: usize, pc: usize) -> (u32, Span) {
        let closure = &self.heap[self.stack[base].handle::<Closure>()];
        let unit = self.heap.unit(closure.code);
        let span = unit.spans.get(pc.saturating_sub(1)).copied();
        let span = span.unwrap_or_default();
        let origin = self.texts.origin_of(span);
        origin.unwrap_or((unit.text_number(), span))
    }
}
