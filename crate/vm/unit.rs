//! A compiled text: the code of all its functions in one vector, so that a call only changes the program counter.

use super::{DebugInfo, Handle, Instruction, PathId, Paths, Reg, SessionText, Str, Value};
use crate::syntax::{NodeMap, Span};
use std::{ops::Range, rc::Rc};

#[derive(Clone, Default)]
pub struct Unit {
    pub code: Vec<Instruction>,
    /// The source of each instruction.
    pub spans: Vec<Span>,
    /// Keeps alive the objects that the instructions mention, and holds the keys of table literals.
    pub constants: Vec<Value>,
    /// What [`Vm::statics`](super::Vm::statics) starts with.
    pub statics: Vec<Value>,
    /// What [`Vm::classes`](super::Vm::classes) starts with.
    pub classes: Vec<Value>,
    /// The first is the program itself.
    pub functions: Vec<Function>,
    pub inputs: Vec<Input>,
    pub paths: Paths,
    /// The text of a session that it was compiled from.
    pub text: Option<Rc<SessionText>>,
    pub debug: Option<Rc<DebugInfo>>,
    /// The same text with probes, which a trace runs instead.
    pub probed: Option<Rc<Unit>>,
}

#[derive(Clone, Default)]
pub struct Function {
    pub name: Option<Handle<Str>>,
    /// What a stack calls a function without a name: the variable, the field or the key that it was given to.
    pub given_name: Option<Box<str>>,
    /// Of its code, which may be entered further on.
    pub start: u32,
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
#[derive(Clone, Copy)]
pub struct Input {
    pub name: Handle<Str>,
    /// Its first mention.
    pub span: Span,
    pub place: Place,
    /// Whether it may be read before it is assigned, so that the host should be asked for it.
    pub is_variable: bool,
    /// Its value if the host has none: what the library has by that name, or unset.
    pub fallback: Value,
    /// Unset, unless a checker has asked the host already: then the type that `fallback` was converted to.
    pub checked_as: Value,
    /// Where the host has its value, if it is a variable or has been checked.
    pub path: Option<PathId>,
}

#[derive(Clone, Copy)]
pub enum Place {
    Register(Reg),
    Global,
    /// One that a session keeps.
    Cell(Handle<Value>),
}

impl Unit {
    /// The number is 0 outside a session.
    pub fn text_number(&self) -> u32 {
        self.text.as_ref().map_or(0, |text| text.number)
    }

    /// Gives its form with probes and the map of its nodes, if it has both.
    pub fn probed_form(&self) -> Option<(Rc<Unit>, Rc<NodeMap>)> {
        let map = self.debug.as_ref()?.nodes.clone();
        self.probed.clone().zip(map)
    }

    /// The most registers that any of its functions uses.
    pub fn widest_frame(&self) -> usize {
        let registers = self.functions.iter().map(|function| function.registers);
        registers.max().unwrap_or(0).into()
    }

    /// About how many bytes its form with probes takes, with all that only a trace needs.
    pub fn probed_size(&self) -> usize {
        let Some(probed) = &self.probed else { return 0 };
        let debug = [&self.debug, &probed.debug].into_iter().flatten();
        probed.size() + debug.map(|debug| debug.size()).sum::<usize>()
    }

    /// The bytes that count against the memory limit. They are the same with or without a form with probes.
    pub fn size(&self) -> usize {
        size_of::<Unit>()
            + size_of_val(&self.code[..])
            + size_of_val(&self.spans[..])
            + size_of_val(&self.constants[..])
            + size_of_val(&self.functions[..])
            + size_of_val(&self.inputs[..])
            + self.text.as_ref().map_or(0, |text| text.source.len())
    }
}
