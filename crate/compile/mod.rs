//! From a dialect's syntax tree to bytecode, by way of one small core language.
//!
//! A dialect lowers its tree with a [`Plan`], which records core operations in a `Program`; the `Generator`
//! then picks registers and instructions. Neither stage recurses, so a tree may be as deep as its text is long.

mod control;
mod core;
mod debug;
mod flow;
mod function_names;
mod generate;
mod host_parts;
mod kernel;
mod marks;
mod names;
mod operands;
mod operators;
mod plan;
mod program;
mod reads;
mod scopes;
mod sessions;
mod typed;
mod variables;
mod weave;

pub use self::core::{Label, Op, Var};
pub use marks::{Mark, Probing, ShownVariable, Site};
pub use plan::{Lower, Plan};
pub use program::Builder;
pub use scopes::Start;
pub use sessions::{CheckedNames, DialectState, Ending, SessionState, map_entry_size};

use crate::{
    syntax::{Diagnostic, LimitName, MAX_SOURCE_BYTES, Span, Syntax},
    vm::{Context, Copying, DetachedPath, Handle, Kernel, PathId, Paths, Probe, Str, Unit},
};
use debug::Debugging;
use generate::Generator;
use program::Program;
use std::collections::BTreeSet;
use std::rc::Rc;

/// How many variables a function may have, which leaves the rest of its registers for temporary values.
pub const MAX_VARIABLES: usize = 2048;

/// How many arguments a call may have.
pub const MAX_ARGUMENTS: usize = 1000;

/// How many functions may be written inside one another.
pub const MAX_FUNCTION_NESTING: usize = 200;

/// Clean-up code, captures and repeated places can grow far faster than a text's length; these stop them.
const MAX_INSTRUCTIONS: usize = 1 << 22;
const FREE_INSTRUCTIONS: usize = 1 << 15;
const INSTRUCTIONS_A_BYTE: usize = 64;

/// Parses a text and, if it has no errors, lowers it. Fills in the outline if one is wanted.
pub type Read = fn(&str, &mut Builder, Option<&mut Syntax>);

/// Keep one: it reuses its memory.
#[derive(Default)]
pub struct Compiler {
    program: Program,
    generator: Generator,
    /// Whether the next text gets a form with probes.
    pub probing: Probing,
    /// See [`Compiler::start_with_paths`].
    earlier_paths: Vec<DetachedPath>,
}

impl Compiler {
    /// None if there are errors. The unit's objects are safe from the collector only once it is added to the VM.
    pub fn compile(
        &mut self,
        cx: &mut Context,
        read: Read,
        source: &str,
        outline: Option<&mut Syntax>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Unit> {
        self.compile_in(None, cx, read, source, outline, diagnostics)
    }

    /// The same for a text that may be one of a session's.
    pub fn compile_in(
        &mut self,
        session: Option<&mut SessionState>,
        cx: &mut Context,
        read: Read,
        source: &str,
        outline: Option<&mut Syntax>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Unit> {
        let probing = std::mem::take(&mut self.probing);
        let earlier_paths = std::mem::take(&mut self.earlier_paths);
        if source.len() > MAX_SOURCE_BYTES {
            self.program.paths.clear();
            let message = format!("the text is longer than {} MiB", MAX_SOURCE_BYTES >> 20);
            diagnostics.push(Diagnostic::limit(
                LimitName::SourceLength.of(MAX_SOURCE_BYTES),
                Span::default(),
                message,
            ));
            return None;
        }
        let mut core = Builder::new(&mut self.program, cx, session, diagnostics);
        core.program.probing = probing;
        core.allow(FREE_INSTRUCTIONS + INSTRUCTIONS_A_BYTE * source.len());
        core.add_paths(&earlier_paths);
        read(source, &mut core, outline);
        core.show_kept_variables();
        core.end_function();
        if core.has_errors() {
            return None;
        }
        let has_probes = match self.program.probing {
            Probing::None => false,
            Probing::Functions => self.program.functions.len() > 1,
            Probing::All => true,
        };
        let debug = has_probes.then(|| self.debugging(None));
        let mut unit = self
            .generator
            .generate(&self.program, cx.traits(), debug)
            .map_err(|too_large| diagnostics.push(too_large))
            .ok()?;
        if self.has_asked_host() {
            unit.paths = self.program.paths.clone();
            reads::mark_passages(&mut unit.paths, &unit.inputs);
        } else if !self.program.is_session {
            unit.paths = reads::find(&self.program, &mut unit.inputs, cx.traits());
        }
        if has_probes {
            unit.probed = self.generate_probed(&unit, cx).map(Rc::new);
        }
        Some(unit)
    }

    /// Makes the last text's form with probes. A text that is just within the limits on code may have no room for one.
    #[cold]
    fn generate_probed(&mut self, plain: &Unit, cx: &Context) -> Option<Unit> {
        let probes = weave::weave(&mut self.program, cx.texts());
        let debug = Some(self.debugging(Some(probes)));
        let unit = self.generator.generate(&self.program, cx.traits(), debug);
        // The operations and the marks of a long text are large, and the trace is about to need that memory.
        self.program.ops = Vec::new();
        for function in &mut self.program.functions {
            function.marks = Vec::new();
        }
        Some(Unit {
            inputs: plain.inputs.clone(),
            paths: plain.paths.clone(),
            text: cx.texts().newest(),
            ..unit.ok()?
        })
    }

    #[cold]
    fn debugging(&self, probes: Option<Vec<Probe>>) -> Box<Debugging> {
        Box::new(Debugging::new(&self.program, probes))
    }

    /// Has the next text start with these paths, which an earlier form of it had, so that one row serves both.
    pub fn start_with_paths(&mut self, paths: &Paths, cx: &Context) {
        if paths.copying == Copying::Checked {
            self.earlier_paths = paths.detach(cx);
        }
    }

    /// Whether a checker has asked the host for a variable of the last text.
    pub fn has_asked_host(&self) -> bool {
        self.program.paths.count() > 0
    }

    /// Gives the host's variables that the last text names, and its paths into them, in the order of the source.
    pub fn spelled(&self, unit: Option<&Unit>, cx: &Context) -> (Vec<String>, Vec<String>) {
        let checked = &self.program.paths;
        let Some(unit) = unit.filter(|_| !self.has_asked_host()) else {
            let in_order = |paths: &mut dyn Iterator<Item = PathId>| {
                let mention = |path| {
                    checked
                        .ancestry(path)
                        .find_map(|it| checked.get(it).mention)
                };
                let sorted: BTreeSet<_> = paths.map(|path| (mention(path), path)).collect();
                sorted
                    .iter()
                    .map(|&(_, path)| checked.spell(path, cx))
                    .collect()
            };
            return (
                in_order(&mut checked.variables().map(|(path, _)| path)),
                in_order(&mut checked.ids().filter(|&path| checked.field_count(path) == 0)),
            );
        };
        let mut inputs: Vec<_> = unit
            .inputs
            .iter()
            .filter(|input| input.is_variable)
            .collect();
        inputs.sort_by_key(|input| input.span.start);
        let variables = inputs.iter().map(|input| cx.text(input.name).into_owned());
        (
            variables.collect(),
            reads::spell(&self.program, &unit.paths, cx),
        )
    }

    /// The last text, which gave this unit, as a kernel. It has one if it is a plain formula that needs no checker.
    pub fn kernel(&self, unit: &Unit, cx: &Context) -> Option<Kernel> {
        let is_plain = unit.paths.copying == Copying::Lazy;
        is_plain.then(|| kernel::translate(&self.program, &unit.paths, cx))?
    }

    /// The names that the last text gives a value.
    pub fn defined_names(&self) -> impl Iterator<Item = Handle<Str>> {
        self.program.defined_names()
    }
}

fn too_large(most_size: usize, span: Span) -> Diagnostic {
    Diagnostic::limit(
        LimitName::ProgramSize.of(most_size),
        span,
        "the program is too large to compile".into(),
    )
}
