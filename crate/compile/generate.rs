//! Turns the core language into bytecode, in one pass over each function.

use super::{
    Op, Program,
    control::{Region, Target},
    debug::Debugging,
    flow::{Flow, Saved},
    operands::Operand,
    too_large,
    variables::Use,
};
use crate::{
    syntax::{Diagnostic, LimitName, Span},
    vm::{Function, Handler, Instruction, Paths, Reg, Traits, Unit, Value, WINDOW},
};
use std::{cell::Cell, rc::Rc};

/// Its vectors are reused from one program to the next.
#[derive(Default)]
pub struct Generator {
    pub(super) operands: Vec<Operand>,
    pub(super) targets: Vec<Target>,
    pub(super) regions: Vec<Region>,
    pub(super) uses: Vec<Use>,
    pub(super) flow: Flow,
}

/// The work on one function. Its methods are spread over this module and its neighbours, by subject.
pub(super) struct Pass<'a> {
    pub program: &'a Program,
    pub traits: Traits,
    pub state: &'a mut Generator,
    pub unit: &'a mut Unit,
    pub function: u32,
    /// The operations that are still to come.
    pub ops: &'a [(Op, Span)],
    pub span: Span,
    /// The register of the bottom operand.
    pub first_temporary: usize,
    pub registers: usize,
    /// The operands below this one are all in their own registers.
    pub settled: usize,
    pub handlers: Vec<Handler>,
    /// What was assigned at every call, since only then can another function read a variable.
    pub at_calls: Option<Saved>,
    pub debug: Option<&'a mut Debugging>,
    /// Whether the tracer sees the function's returns, and the parts of values that it takes.
    is_watched: bool,
}

impl Generator {
    pub fn generate(
        &mut self,
        program: &Program,
        traits: Traits,
        mut debug: Option<Box<Debugging>>,
    ) -> Result<Unit, Diagnostic> {
        let size = program.ops.len();
        let mut unit = Unit {
            code: Vec::with_capacity(size),
            spans: Vec::with_capacity(size),
            constants: program.all_constants(),
            statics: program.statics.clone(),
            classes: program.classes.clone(),
            functions: Vec::with_capacity(program.functions.len()),
            inputs: Vec::with_capacity(program.functions[0].tracked),
            paths: Paths::default(),
            text: None,
            debug: None,
            probed: None,
        };
        self.targets.clear();
        self.targets
            .resize(program.labels as usize, Target::default());
        self.uses.clear();
        self.uses.resize(program.variables.len(), Use::default());

        // The program comes last, when it is known which of its names the functions read.
        for (number, function) in program.functions.iter().enumerate().rev() {
            self.operands.clear();
            self.regions.clear();
            let pass = Pass {
                program,
                traits,
                state: self,
                unit: &mut unit,
                function: number as u32,
                ops: &program.ops[function.ops.clone()],
                span: Span::default(),
                first_temporary: 0,
                registers: 0,
                settled: 0,
                handlers: Vec::new(),
                at_calls: None,
                debug: debug.as_deref_mut(),
                is_watched: false,
            };
            pass.run()?;
        }
        unit.functions.reverse();
        for target in unit.code.iter_mut().filter_map(Instruction::target_mut) {
            *target = self.targets[*target as usize].pc;
        }
        // The hot loop accepts only code that ends in a `Return`, and a function's prologue ends in a jump.
        if !matches!(unit.code.last(), Some(Instruction::Return { .. })) {
            unit.code.push(Instruction::Return {
                is_nothing: true,
                value: Reg::new(0),
            });
            unit.spans.push(Span::default());
        }
        unit.debug = debug.map(|debug| Rc::new(debug.info));
        Ok(unit)
    }
}

impl Pass<'_> {
    fn run(mut self) -> Result<(), Diagnostic> {
        self.is_watched = self.has_probes() && self.is_shown();
        let start = self.new_label();
        self.place(start);
        self.begin_variables();
        while let Some(((op, span), rest)) = self.ops.split_first() {
            (self.span, self.ops) = (*span, rest);
            self.operation(op);
            if self.debug.is_some() {
                self.follow_variables(*op);
            }
            if self.registers > WINDOW {
                return Err(Diagnostic::limit(
                    LimitName::Variables.of(WINDOW),
                    *span,
                    "this expression is nested too deeply".into(),
                )
                .hint("give some of its parts a name of their own"));
            }
            if self.unit.code.len() > self.program.most_size {
                return Err(too_large(self.program.most_size, *span));
            }
        }
        let entry = self.end_variables(start);
        if self.debug.is_some() {
            self.describe_function();
        }
        for handler in &mut self.handlers {
            handler.target = self.state.targets[handler.target as usize].pc;
        }
        let source = &self.program.functions[self.function as usize];
        let function = Function {
            name: source.name,
            given_name: source.given_name.clone(),
            start: self.state.targets[start.0 as usize].pc,
            entry,
            parameters: source.parameters,
            is_variadic: source.is_variadic,
            registers: self.registers as u16,
            captures: self.captures(),
            handlers: self.handlers,
        };
        self.unit.functions.push(function);
        Ok(())
    }

    fn operation(&mut self, op: &Op) {
        match *op {
            Op::Constant(tag, bits) => self.push(Operand::Constant(Value::new(tag, bits))),
            Op::Load(var) => self.load(var),
            Op::LoadCallee(var) => self.load_callee(var),
            Op::Store(var) => self.store(var),
            Op::Pick(depth) => self.pick(depth.into()),
            Op::Nip(count) => self.nip(count.into()),
            Op::GetState(variable) => {
                let to = self.destination();
                self.emit(Instruction::GetState { variable, to });
            }
            Op::SetState(variable) => {
                let from = self.pop();
                self.emit(Instruction::SetState { variable, from });
            }
            Op::Receiver => {
                let to = self.destination();
                self.emit(Instruction::GetReceiver { to });
            }
            Op::CheckCallee => {
                self.pick(0);
                let callee = self.pop();
                self.emit(Instruction::CheckCallee { callee });
            }
            Op::Pop => self.drop_to(self.depth() - 1),
            Op::Probe(probe, reads_operand) => self.probe(probe, reads_operand),
            Op::ProbedBinary(op, probe) => self.probed_binary(op, probe),
            Op::Unary(op) => self.unary(op),
            Op::Binary(op) => self.binary(op),

            Op::Field(name) => {
                let (object, to) = (self.pop(), self.destination());
                self.emit(Instruction::GetField {
                    to,
                    object,
                    name,
                    slot: Cell::new(0),
                });
            }
            Op::SetField(name) => {
                let (from, object) = (self.pop(), self.pop());
                self.emit(Instruction::SetField {
                    object,
                    from,
                    name,
                    slot: Cell::new(0),
                });
            }
            Op::Index => {
                let (index, object, to) = (self.pop(), self.pop(), self.destination());
                self.emit(Instruction::GetIndex { to, object, index });
            }
            Op::SetIndex => {
                let (from, index, object) = (self.pop(), self.pop(), self.pop());
                self.emit(Instruction::SetIndex {
                    object,
                    index,
                    from,
                });
            }
            Op::List(count) => {
                let (first, to) = (self.pop_row(count), self.destination());
                self.emit(Instruction::List { to, first, count });
            }
            Op::Extend(count) => {
                self.pop_row(count + 1);
                let list = self.push_temporary();
                self.emit(Instruction::Extend { list, count });
            }
            Op::Table { keys, count } => {
                let (first, to) = (self.pop_row(count), self.destination());
                self.emit(Instruction::Table {
                    to,
                    first,
                    count,
                    keys,
                });
            }

            Op::Closure(function) => {
                let to = self.destination();
                self.emit(Instruction::Closure { to, function });
            }
            Op::Call(count) => self.call(count, false),
            Op::Method(name) => {
                let (object, to, _) = (self.pop(), self.push_temporary(), self.push_temporary());
                self.emit(Instruction::GetMethod {
                    owner: Cell::default(),
                    to,
                    object,
                    name,
                    slot: Cell::new(0),
                });
            }
            Op::CallMethod(count) => {
                self.call(count, true);
                self.nip(1);
            }
            Op::Native(native, count) => {
                let (first, to) = (self.pop_row(count), self.destination());
                self.emit(Instruction::CallNative {
                    to,
                    first,
                    count,
                    native,
                });
            }
            op => self.typed(op),
        }
    }

    fn call(&mut self, count: u16, is_method: bool) {
        self.pop_row(count + 1 + u16::from(is_method));
        if is_method {
            self.push_temporary();
        }
        let callee = self.push_temporary();
        self.state.flow.lead_to(&mut self.at_calls);
        self.emit(Instruction::Call {
            is_method,
            callee,
            count,
        });
    }

    #[inline(never)]
    pub fn emit(&mut self, instruction: Instruction) {
        if self.is_watched {
            self.watch(&instruction);
        }
        self.unit.code.push(instruction);
        self.unit.spans.push(self.span);
    }

    pub fn here(&self) -> u32 {
        self.unit.code.len() as u32
    }
}
