//! A compiled text: the code of all its functions in one vector, so that a call only changes the program counter.

use super::{Handle, Instruction, Reg, Str, Value, Vm};
use crate::syntax::Span;
use std::ops::Range;

#[derive(Default)]
pub struct Unit {
    pub code: Vec<Instruction>,
    /// The source of each instruction.
    pub spans: Vec<Span>,
    /// Keeps alive the objects that the instructions mention, and holds the keys of table literals.
    pub constants: Vec<Value>,
    /// The first is the program itself.
    pub functions: Vec<Function>,
    pub inputs: Vec<Input>,
}

#[derive(Default)]
pub struct Function {
    pub name: Option<Handle<Str>>,
    pub entry: u32,
    pub parameters: u16,
    /// The register after the parameters receives a list of all arguments.
    pub is_variadic: bool,
    pub registers: u16,
    pub captures: Vec<Capture>,
    /// Inner ones come first.
    pub handlers: Vec<Handler>,
}

/// Where a new closure finds a variable, in the function that makes it.
#[derive(Clone, Copy)]
pub enum Capture {
    Register(Reg),
    Captured(u32),
}

#[derive(Clone)]
pub struct Handler {
    pub covers: Range<u32>,
    pub target: u32,
    /// Receives the caught fault.
    pub register: Reg,
}

/// A top-level name that needs a value before the program starts.
pub struct Input {
    pub name: Handle<Str>,
    /// Its first mention.
    pub span: Span,
    pub place: Place,
    /// Whether it may be read before it is assigned, so that the host should be asked for it.
    pub is_variable: bool,
    /// Its value if the host has none: what the library has by that name, or unset.
    pub fallback: Value,
}

#[derive(Clone, Copy)]
pub enum Place {
    Register(Reg),
    Global,
}

impl Unit {
    pub fn size(&self) -> usize {
        size_of::<Unit>()
            + size_of_val(&self.code[..])
            + size_of_val(&self.spans[..])
            + size_of_val(&self.constants[..])
            + size_of_val(&self.functions[..])
            + size_of_val(&self.inputs[..])
    }
}

impl Unit {
    /// Each function's instructions, in the words of their definition.
    pub fn disassemble(&self, vm: &Vm) -> String {
        let mut listing = String::new();
        for (pc, instruction) in self.code.iter().enumerate() {
            if let Some(function) = self.functions.iter().find(|function| function.entry == pc as u32) {
                listing += &format!("{}:\n", function.name.map_or("(unnamed)".into(), |name| vm.heap.text(name)));
            }
            listing += &format!("{pc:4}  {instruction:?}\n");
        }
        listing
    }
}
