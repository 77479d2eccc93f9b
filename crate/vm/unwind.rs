//! Finds the handler for a fault. Handlers are tables of ranges, so entering a `try` costs nothing.

use super::{Fault, Result, Vm};

impl Vm {
    /// Goes on at the nearest handler, or gives the fault back if there is none.
    #[cold]
    pub(super) fn unwind(&mut self, fault: Fault) -> Result<()> {
        let position = self.position();
        let fault = fault.at(position);
        if fault.is_limit() {
            return Err(fault);
        }
        self.handle(fault).map_err(|fault| fault.at(position))
    }

    fn handle(&mut self, fault: Fault) -> Result<()> {
        loop {
            while self.tasks.pop_if(|waiting| waiting.depth == self.depth).is_some() {}
            let (handlers, pc) = (&self.function().handlers, self.pc as u32 - 1);
            let found = handlers.iter().position(|handler| handler.covers.contains(&pc));
            if let Some(handler) = found.map(|position| handlers[position].clone()) {
                self.spend(found.unwrap_or(0))?;
                self.stack[self.base + handler.register.index()] = self.catch(fault)?;
                self.pc = handler.target as usize;
                return self.safepoint(0);
            }
            if self.depth == 0 {
                return Err(fault);
            }
            self.spend(handlers.len())?;
            self.leave_frame();
        }
    }
}
