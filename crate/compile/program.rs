//! A program in the core language, and the builder that records it: names, scopes, functions and captures.

use super::{Label, MAX_FUNCTION_NESTING, MAX_INSTRUCTIONS, MAX_VARIABLES, Op, Var, too_large};
use crate::{
    syntax::{Diagnostic, MAX_DIAGNOSTICS, Span},
    vm::{Handle, Str, Table, Tag, Value, Vm},
};
use std::ops::Range;

/// Its vectors are reused from one text to the next.
#[derive(Default)]
pub struct Program {
    /// The operations of the finished functions.
    pub(super) ops: Vec<(Op, Span)>,
    pub(super) functions: Vec<Function>,
    pub(super) variables: Vec<Variable>,
    pub(super) constants: Vec<Value>,
    pub(super) labels: u32,
    /// Every name and string, each with the variable that it stands for at this point.
    pub(super) names: Table,
    /// What inner scopes have hidden: positions in `names`, and what was there.
    hidden: Vec<(usize, Value)>,
    open: Vec<OpenFunction>,
    open_ops: Vec<(Op, Span)>,
}

#[derive(Default)]
pub(super) struct Function {
    pub name: Option<Handle<Str>>,
    pub ops: Range<usize>,
    pub parameters: u16,
    /// In the order of their registers. The program's own are not listed.
    pub locals: Vec<Var>,
    pub registers: usize,
    /// Each with its position among the captures of the enclosing function, unless it is that function's own.
    pub captures: Vec<(Var, Option<u32>)>,
}

pub(super) struct Variable {
    pub name: Handle<Str>,
    pub span: Span,
    pub function: u32,
    /// Counts from 0, while registers count from 1.
    pub position: usize,
    pub is_parameter: bool,
    pub is_assigned: bool,
    pub is_captured: bool,
    /// What the host's functions or the library have by this name.
    pub fallback: Value,
    shared_with: u32,
    /// The nesting level of the innermost open function that has it, and its place among that one's captures.
    reach: (usize, Option<u32>),
}

struct OpenFunction {
    number: u32,
    first_op: usize,
    first_hidden: usize,
    loops: usize,
}

pub struct Builder<'a> {
    pub vm: &'a mut Vm,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    program: &'a mut Program,
    host_functions: &'a [String],
    captures: usize,
}

impl Program {
    /// The names that the program gives a value.
    pub fn defined_names(&self) -> impl Iterator<Item = Handle<Str>> {
        self.variables
            .iter()
            .filter(|variable| variable.is_assigned || variable.is_parameter)
            .map(|variable| variable.name)
    }

    pub(super) fn variable(&self, var: Var) -> &Variable {
        &self.variables[var.0 as usize]
    }
}

impl<'a> Builder<'a> {
    pub fn new(
        program: &'a mut Program,
        vm: &'a mut Vm,
        host_functions: &'a [String],
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        program.ops.clear();
        program.functions.clear();
        program.variables.clear();
        program.constants.clear();
        program.names.clear();
        program.labels = 0;
        let mut builder = Builder { vm, diagnostics, program, host_functions, captures: 0 };
        let main = builder.new_function(None);
        builder.begin_function(main, Span::default());
        builder
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        // Once past a limit, all that follows is past it too.
        let is_repeat = self.diagnostics.last().is_some_and(|last| last.message == diagnostic.message);
        if self.diagnostics.len() < MAX_DIAGNOSTICS && !is_repeat {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn emit(&mut self, op: Op, span: Span) {
        match op {
            Op::Load(var) | Op::LoadCallee(var) => self.reach(var, span),
            Op::Store(var) => {
                self.program.variables[var.0 as usize].is_assigned = true;
                self.reach(var, span);
            }
            Op::Loop { .. } => self.innermost().loops += 1,
            Op::EndLoop => self.innermost().loops -= 1,
            _ => {}
        }
        self.program.open_ops.push((op, span));
    }

    pub fn label(&mut self) -> Label {
        self.program.labels += 1;
        Label(self.program.labels - 1)
    }

    /// Equal strings of one program are one object, which is what lets instructions compare keys by handle.
    pub fn string(&mut self, bytes: &[u8]) -> Handle<Str> {
        let position = self.intern(bytes);
        self.program.names.entries[position].key.handle()
    }

    /// Keeps a constant that is in the heap alive for as long as the code.
    pub fn keep_if_object(&mut self, constant: Value) -> Value {
        if constant.tag != Tag::Int {
            self.program.constants.push(constant);
        }
        constant
    }

    /// The operation that makes a table with these keys, which are distinct.
    pub fn table(&mut self, keys: &[Handle<Str>]) -> Op {
        let constants = &mut self.program.constants;
        let first = constants.len() as u32;
        constants.extend(keys.iter().map(|&key| Value::from(key)));
        Op::Table { keys: first, count: keys.len() as u16 }
    }

    pub fn is_in_function(&self) -> bool {
        self.program.open.len() > 1
    }

    pub fn is_in_loop(&mut self) -> bool {
        self.innermost().loops > 0
    }

    pub fn has_host_function(&self, name: &str) -> bool {
        self.host_functions.iter().any(|function| function == name)
    }

    /// The variable that a name stands for here. One that no open function declares belongs to the top level.
    /// `library` finds what a name means if the program leaves it alone.
    pub fn resolve(&mut self, name: &str, span: Span, library: fn(&str) -> Value) -> Var {
        let position = self.intern(name.as_bytes());
        self.bound_to(position).unwrap_or_else(|| self.add_variable(position, 0, span, self.fallback(name, library)))
    }

    /// Makes a name local to the innermost function, unless it is already.
    pub fn declare(&mut self, name: &str, span: Span, library: fn(&str) -> Value) -> Var {
        let position = self.intern(name.as_bytes());
        let function = self.innermost().number;
        let is_visible = |&var: &Var| {
            let variable = self.program.variable(var);
            variable.function == function || variable.shared_with == function
        };
        if let Some(var) = self.bound_to(position).filter(is_visible) {
            return var;
        }
        self.program.hidden.push((position, self.program.names.entries[position].value));
        let var = self.add_variable(position, self.program.open.len() - 1, span, self.fallback(name, library));
        let locals = &mut self.program.functions[function as usize].locals;
        locals.push(var);
        if locals.len() > MAX_VARIABLES {
            self.report(Diagnostic::limit(span, format!("a function can have at most {MAX_VARIABLES} variables")));
        }
        var
    }

    /// Parameters are declared before all else. Says whether the name is new.
    pub fn declare_parameter(&mut self, name: &str, span: Span, library: fn(&str) -> Value) -> bool {
        let var = self.declare(name, span, library);
        let function = self.innermost().number as usize;
        self.program.functions[function].parameters = self.program.functions[function].locals.len() as u16;
        !std::mem::replace(&mut self.program.variables[var.0 as usize].is_parameter, true)
    }

    /// Keeps [`Builder::declare`] from hiding an outer variable in the innermost function.
    pub fn share(&mut self, var: Var) {
        self.program.variables[var.0 as usize].shared_with = self.innermost().number;
    }

    /// Gives the number for [`Op::Closure`], which may be used before the function is written.
    pub fn new_function(&mut self, name: Option<Handle<Str>>) -> u32 {
        self.program.functions.push(Function { name, ..Function::default() });
        self.program.functions.len() as u32 - 1
    }

    pub fn begin_function(&mut self, number: u32, span: Span) {
        let program = &mut *self.program;
        let (first_op, first_hidden) = (program.open_ops.len(), program.hidden.len());
        program.open.push(OpenFunction { number, first_op, first_hidden, loops: 0 });
        if program.open.len() > MAX_FUNCTION_NESTING + 1 {
            self.report(Diagnostic::limit(span, format!("functions are nested more than {MAX_FUNCTION_NESTING} deep")));
        }
    }

    pub fn end_function(&mut self) {
        let program = &mut *self.program;
        let open = program.open.pop().expect("a function is open");
        let function = &mut program.functions[open.number as usize];
        function.ops = program.ops.len()..program.ops.len() + program.open_ops.len() - open.first_op;
        program.ops.extend_from_slice(&program.open_ops[open.first_op..]);
        program.open_ops.truncate(open.first_op);
        for &(var, outer) in &function.captures {
            program.variables[var.0 as usize].reach = (program.open.len() - 1, outer);
        }
        for (position, binding) in program.hidden.drain(open.first_hidden..).rev() {
            program.names.entries[position].value = binding;
        }
    }

    /// Makes a variable available in the innermost function, by capturing it in each function on the way.
    fn reach(&mut self, var: Var, span: Span) {
        let program = &mut *self.program;
        let variable = &mut program.variables[var.0 as usize];
        let (level, mut outer) = variable.reach;
        if level + 1 == program.open.len() {
            return;
        }
        variable.is_captured = true;
        if variable.function == 0 || self.captures > MAX_INSTRUCTIONS {
            return;
        }
        for open in &program.open[level + 1..] {
            let captures = &mut program.functions[open.number as usize].captures;
            captures.push((var, outer));
            outer = Some(captures.len() as u32 - 1);
            self.captures += 1;
        }
        variable.reach = (program.open.len() - 1, outer);
        if self.captures > MAX_INSTRUCTIONS {
            self.report(too_large(span));
        }
    }

    fn add_variable(&mut self, name_position: usize, level: usize, span: Span, fallback: Value) -> Var {
        let program = &mut *self.program;
        let (var, function) = (Var(program.variables.len() as u32), program.open[level].number);
        let entry = &mut program.names.entries[name_position];
        entry.value = i64::from(var.0).into();
        let registers = &mut program.functions[function as usize].registers;
        program.variables.push(Variable {
            name: entry.key.handle(),
            span,
            function,
            position: *registers,
            is_parameter: false,
            is_assigned: false,
            is_captured: false,
            fallback,
            shared_with: function,
            reach: (level, None),
        });
        *registers += 1;
        var
    }

    fn fallback(&self, name: &str, library: fn(&str) -> Value) -> Value {
        match self.host_functions.iter().position(|function| function == name) {
            Some(position) => Value::new(Tag::Host, position as u64),
            None => library(name),
        }
    }

    fn bound_to(&self, name_position: usize) -> Option<Var> {
        let binding = self.program.names.entries[name_position].value;
        (binding.tag == Tag::Int).then(|| Var(binding.int() as u32))
    }

    fn intern(&mut self, bytes: &[u8]) -> usize {
        self.program.names.find_str(bytes, self.vm.heap.keys()).unwrap_or_else(|| {
            let string = self.vm.heap.copy_str(bytes).into();
            self.program.names.push(string, Value::NULL, self.vm.heap.keys());
            self.program.names.entries.len() - 1
        })
    }

    fn innermost(&mut self) -> &mut OpenFunction {
        self.program.open.last_mut().expect("a function is open")
    }
}
