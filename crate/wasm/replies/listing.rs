//! Bytecode as the package publishes it.

use super::{Diagnostic, diagnostics};
use crate::{Line, Positions, Routine, Span, model};
use serde::Serialize;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
pub struct Bytecode {
    /// The program itself comes first. There are none if the text has errors.
    functions: Vec<BytecodeFunction>,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Serialize, Tsify)]
struct BytecodeFunction {
    /// The name may be empty.
    name: String,
    instructions: Vec<Instruction>,
}

#[derive(Serialize, Tsify)]
struct Instruction {
    /// Its number, by which jumps name it.
    position: usize,
    name: &'static str,
    /// Such as `r1 r2 10`: registers, constants, names and targets.
    operands: String,
    /// The source that it came from. It is empty for a library's code.
    start: u32,
    end: u32,
}

pub fn bytecode(routines: Vec<Routine>, found: &[model::Diagnostic], source: &str) -> Bytecode {
    let positions = Positions::new(source);
    let instruction = |(position, line): (usize, Line)| {
        let Span { start, end } = positions.utf16_span(line.span);
        Instruction {
            position,
            name: line.name,
            operands: line.operands,
            start,
            end,
        }
    };
    let function = |routine: Routine| BytecodeFunction {
        name: routine.name,
        instructions: routine
            .lines
            .into_iter()
            .enumerate()
            .map(instruction)
            .collect(),
    };
    Bytecode {
        functions: routines.into_iter().map(function).collect(),
        diagnostics: diagnostics(found, source),
    }
}
