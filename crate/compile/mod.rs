//! From a dialect's syntax tree to bytecode, by way of one small core language.
//!
//! A dialect lowers its tree with a [`Plan`], which records core operations in a `Program`; the `Generator`
//! then picks registers and instructions. Neither stage recurses, so a tree may be as deep as its text is long.

mod control;
mod core;
mod flow;
mod generate;
mod operands;
mod operators;
mod plan;
mod program;
mod scopes;
mod variables;

pub use self::core::{Label, Op, Var};
pub use plan::{Plan, Step};
pub use program::Builder;
pub use scopes::Start;

use crate::{
    syntax::{Diagnostic, MAX_SOURCE_BYTES, Outline, Span},
    vm::{Handle, Str, Unit, Vm},
};
use generate::Generator;
use program::Program;

/// How many variables a function may have, which leaves the rest of its registers for temporary values.
pub const MAX_VARIABLES: usize = 2048;

/// How many arguments a call may have.
pub const MAX_ARGUMENTS: usize = 1000;

/// How many functions may be written inside one another.
pub const MAX_FUNCTION_NESTING: usize = 200;

/// Clean-up code, captures and repeated places can grow far faster than a text's length; this stops them.
const MAX_INSTRUCTIONS: usize = 1 << 22;

/// Parses a text and, if it has no errors, lowers it. Fills in the outline if one is wanted.
pub type Read = fn(&str, &mut Builder, Option<&mut Outline>);

/// Keep one: it reuses its memory.
#[derive(Default)]
pub struct Compiler {
    program: Program,
    generator: Generator,
}

impl Compiler {
    /// None if there are errors. The unit's objects are safe from the collector only once it is added to the VM.
    pub fn compile(
        &mut self,
        vm: &mut Vm,
        read: Read,
        source: &str,
        outline: Option<&mut Outline>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Unit> {
        if source.len() > MAX_SOURCE_BYTES {
            let message = format!("the text is longer than {} MiB", MAX_SOURCE_BYTES >> 20);
            diagnostics.push(Diagnostic::limit(Span::default(), message));
            return None;
        }
        let traits = vm.traits;
        let mut core = Builder::new(&mut self.program, vm, diagnostics);
        read(source, &mut core, outline);
        core.end_function();
        if core.has_errors() {
            return None;
        }
        self.generator.generate(&self.program, traits).map_err(|too_large| diagnostics.push(too_large)).ok()
    }

    /// The names that the last text gives a value.
    pub fn defined_names(&self) -> impl Iterator<Item = Handle<Str>> {
        self.program.defined_names()
    }
}

fn too_large(span: Span) -> Diagnostic {
    Diagnostic::limit(span, "the program is too large to compile".into())
}
