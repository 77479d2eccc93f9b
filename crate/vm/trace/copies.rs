//! Copies a VM between runs, and has the copy run the code with probes in place of the plain code.

use crate::vm::{Closure, Code, Handle, Settings, Snapshot, Value, Vm};

impl Vm {
    /// Makes a VM with the same objects and variables, and without registers. No run may be in progress.
    pub fn copy(&self, settings: Settings) -> Vm {
        let mut copy = Vm {
            heap: self.heap.clone(),
            variables: self.variables.clone(),
            texts: self.texts.clone(),
            widest_frame: self.widest_frame,
            nesting: self.nesting.clone(),
            ..Vm::new(settings)
        };
        // The host could not tell the copy's callbacks from the original's.
        copy.set_has_callbacks(false);
        copy
    }

    /// Has each function that a session's earlier texts have made go to its code with probes, if it has any.
    pub fn use_probed_code(&mut self) {
        let mut plain_units = Vec::new();
        for Code(unit) in &mut self.heap.codes.slots {
            let probed = unit.as_ref().and_then(|unit| unit.probed.clone());
            if let Some(probed) = &probed {
                self.widest_frame = self.widest_frame.max(probed.widest_frame());
            }
            plain_units.push(probed.and_then(|probed| unit.replace(probed)));
        }
        for closure in &mut self.heap.closures.slots {
            // A closure that has been freed may still name any code.
            let code = self.heap.codes.slots.get(closure.code.index());
            let unit = code.and_then(|Code(unit)| unit.as_ref());
            if let Some(function) = unit.and_then(|it| it.functions.get(closure.function as usize))
            {
                closure.entry = function.entry;
            }
        }

        // A coroutine has saved places in the plain code, so the calls that it is in go on there.
        for position in 0..self.heap.user_data.slots.len() {
            let Some(snapshot) = self.heap.user_data.slots[position].get::<Snapshot>() else {
                continue;
            };
            let mut snapshot = snapshot.clone();
            snapshot.replace_functions(&mut |function: Value| {
                let closure = self.heap[function.handle::<Closure>()].clone();
                let Some(Some(plain)) = plain_units.get(closure.code.index()) else {
                    return function;
                };
                let code: Handle<Code> = self.heap.add_code(plain.clone());
                let definition = &plain.functions[closure.function as usize];
                let (number, captures) = (closure.function, &closure.captures);
                self.heap
                    .add_closure(code, number, definition, captures.len(), |_, at| {
                        captures[at]
                    })
            });
            self.heap.user_data.slots[position].fill(snapshot);
        }
    }
}
