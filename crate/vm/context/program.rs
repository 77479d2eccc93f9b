//! What the compiler and a session need: constants, cells, statics, and texts that are compiled during a run.
//!
//! The objects that are made here are in proportion to the text that is compiled, so they are not paid for.

use super::Context;
use crate::vm::{Handle, Result, Str, Texts, Traits, Unit, Value, set_growing};

impl Context {
    pub fn traits(&self) -> Traits {
        self.vm.traits
    }

    /// Makes a string for a constant or a name of the text that is compiled.
    pub fn constant_str(&mut self, bytes: &[u8]) -> Handle<Str> {
        self.vm.heap.copy_str(bytes)
    }

    /// Makes the cell of a variable that outlasts its text.
    pub fn new_cell(&mut self, value: Value) -> Handle<Value> {
        self.vm.heap.add_cell(value).handle()
    }

    pub fn cell(&self, cell: Handle<Value>) -> Value {
        self.vm.heap[cell]
    }

    pub fn set_cell(&mut self, cell: Handle<Value>, value: Value) {
        self.vm.heap[cell] = value;
    }

    /// Keeps a value for as long as the session or the compiled text. No instruction may be running.
    pub fn pin(&mut self, value: Value) {
        self.vm.nesting.pin(value);
    }

    /// Counts what a session holds outside the heap against the memory limit, in place of the last such figure.
    pub fn set_outside_bytes(&mut self, bytes: usize) {
        let bytes = bytes + self.vm.variables.callbacks.size();
        let heap = &mut self.vm.heap;
        heap.used = heap.used - heap.outside + bytes;
        heap.outside = bytes;
    }

    /// Makes the function with this number in the same text as `program`. The function must capture nothing.
    pub fn function_of(&mut self, program: Value, number: u32) -> Value {
        let code = self.closure(program).code;
        let heap = &mut self.vm.heap;
        let unit = heap.unit(code).clone();
        let function = &unit.functions[number as usize];
        heap.add_closure(code, number, function, 0, |_, _| Value::UNSET)
    }

    /// Gives a function or a global that a checked program reaches by number. It is unset if there is none such.
    pub fn static_at(&self, index: usize) -> Value {
        let statics = &self.vm.variables.statics;
        statics.get(index).copied().unwrap_or(Value::UNSET)
    }

    /// Sets a function or a global that a checked program reaches by number.
    pub fn set_static(&mut self, index: usize, value: Value) {
        set_growing(&mut self.vm.variables.statics, index, value);
    }

    /// The method table of a checked program's class.
    pub fn method_table(&self, class: u16) -> Value {
        self.vm.variables.classes[usize::from(class)]
    }

    pub fn set_method_table(&mut self, class: usize, table: Value) {
        set_growing(&mut self.vm.variables.classes, class, table);
    }

    /// The texts of the session. There are none outside a session.
    pub fn texts(&self) -> &Texts {
        &self.vm.texts
    }

    /// Keeps the session's newest text for good, so that the code of later ones can have spans in it.
    pub fn lend_newest_text(&mut self) {
        self.vm.texts.lend_newest();
    }

    /// Gives a text that was compiled during the run as a function. All of it stands at the running instruction,
    /// and its top-level locals are no business of the host's.
    pub fn add_inner_unit(&mut self, unit: Unit) -> Result<Value> {
        self.vm.add_inner_unit(unit)
    }
}
