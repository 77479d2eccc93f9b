//! What happens after a fault: the dialect may let the script go on, or else a handler is looked for.
//! Handlers are tables of ranges, so entering a `try` costs nothing.

use super::{Fault, Result, Value, Vm};

impl Vm {
    /// Goes on at the next instruction or the nearest handler, or gives the fault back.
    #[cold]
    pub(super) fn unwind(&mut self, fault: Fault) -> Result<()> {
        let fault = self.take_touched().unwrap_or(fault);
        let position = self.position();
        let outcome = match self.recover(fault) {
            Ok(()) => {
                self.trace_recovery();
                self.drop_tasks_from(self.depth);
                self.set_result(Value::NULL);
                self.safepoint(0)
            }
            Err(mut fault) => {
                let can_be_caught = fault.can_be_caught();
                self.trace_error(&mut fault, can_be_caught);
                if can_be_caught {
                    self.handle(fault)
                } else {
                    Err(fault)
                }
            }
        };
        outcome.map_err(|mut fault| {
            // The fault now leaves the innermost nested call, or the program.
            self.note_calls(
                &mut fault,
                self.innermost(),
                self.nesting.floor.unwrap_or(0),
            );
            fault.at(position)
        })
    }

    pub(super) fn recover(&mut self, fault: Fault) -> Result<()> {
        let mut fault = fault.at(self.position());
        self.trace_fault(&mut fault);
        if fault.can_be_caught() {
            self.semantics.recover(self.context_mut(), fault)
        } else {
            Err(fault)
        }
    }

    /// Finishes the running instruction with this result, if it has one.
    pub(super) fn set_result(&mut self, result: Value) {
        let register = match self.nesting.floor == Some(self.depth) {
            true => Some(super::nested::CALLEE),
            false => self.heap.unit(self.code).code[self.pc - 1]
                .result()
                .map(|register| register.index()),
        };
        if let Some(register) = register {
            self.stack[self.base + register] = result;
        }
    }

    fn handle(&mut self, mut fault: Fault) -> Result<()> {
        let innermost = self.innermost();
        while self.nesting.floor != Some(self.depth) {
            self.drop_tasks_from(self.depth);
            let (handlers, pc) = (&self.function().handlers, self.pc as u32 - 1);
            let found = handlers
                .iter()
                .position(|handler| handler.covers.contains(&pc));
            self.context().spend(10 + found.unwrap_or(handlers.len()))?;
            if let Some(handler) = found.map(|position| handlers[position].clone()) {
                self.trace_handler(&handler);
                self.note_calls(&mut fault, innermost, self.depth);
                self.stack[self.base + handler.register.index()] = self.catch(fault)?;
                self.pc = handler.target as usize;
                return self.safepoint(0);
            }
            if self.depth == 0 {
                break;
            }
            self.leave_frame();
        }
        self.note_calls(&mut fault, innermost, self.depth);
        Err(fault)
    }
}
