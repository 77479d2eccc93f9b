//! A program in the core language, and the builder that records its operations, constants and functions.

use super::{
    Label, MAX_FUNCTION_NESTING, MAX_INSTRUCTIONS, Mark, Op, Probing, Var,
    names::{Binding, Names, Symbol},
    scopes::{Scope, ScopeEnd, Variable},
    sessions::{OpenSession, SessionState},
    too_large,
};
use crate::{
    syntax::{Diagnostic, LimitName, MAX_DIAGNOSTICS, NodeMap, Span},
    vm::{Context, Handle, Paths, Str, Tag, Value, VariableInfo, set_growing},
};
use std::{ops::Range, rc::Rc};

/// Its vectors are reused from one text to the next.
#[derive(Default)]
pub struct Program {
    /// The operations of the finished functions.
    pub(super) ops: Vec<(Op, Span)>,
    pub(super) functions: Vec<Function>,
    pub(super) variables: Vec<Variable>,
    pub(super) constants: Vec<Value>,
    pub(super) statics: Vec<Value>,
    pub(super) classes: Vec<Value>,
    /// The paths that a checker has asked the host for.
    pub(super) paths: Paths,
    /// Whether the text can get at its globals as a table, or by names that it makes.
    pub(super) exposes_globals: bool,
    pub(super) labels: u32,
    pub(super) is_session: bool,
    pub(super) probing: Probing,
    pub(super) map: Option<Rc<NodeMap>>,
    /// Of operations and captures, and then of instructions.
    pub(super) most_size: usize,
    pub(super) names: Names,
    /// The names that the open scopes have bound, each with the binding that comes back when its scope ends.
    pub(super) hidden: Vec<(Symbol, Option<Binding>)>,
    pub(super) scopes: Vec<Scope>,
    pub(super) open: Vec<OpenFunction>,
    pub(super) open_ops: Vec<(Op, Span)>,
}

#[derive(Default)]
pub(super) struct Function {
    pub name: Option<Handle<Str>>,
    pub given_name: Option<Box<str>>,
    pub ops: Range<usize>,
    pub parameters: u16,
    /// The variable after the parameters receives a list of all arguments.
    pub is_variadic: bool,
    pub locals: Vec<Var>,
    /// The most that its variables take at once.
    pub registers: usize,
    /// How many of its variables may be read before they are assigned.
    pub tracked: usize,
    /// Each with its position among the captures of the enclosing function, unless it is that function's own.
    pub captures: Vec<(Var, Option<u32>)>,
    /// Each mark comes with the number of the function's operations before it.
    pub marks: Vec<(usize, Mark, Span)>,
    pub scope_ends: Vec<ScopeEnd>,
    /// What its frames show apart from its locals and its captures.
    pub other_variables: Vec<VariableInfo>,
}

pub(super) struct OpenFunction {
    pub number: u32,
    pub registers_in_use: usize,
    first_op: usize,
    loops: usize,
}

/// Its methods on names and variables are in `scopes`.
pub struct Builder<'a> {
    pub cx: &'a mut Context,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    /// Whether the names that [`Builder::resolve`] makes are globals, which any text may assign.
    pub resolves_to_globals: bool,
    pub(super) program: &'a mut Program,
    pub(super) session: Option<OpenSession<'a>>,
    /// How many operations and captures there are. Lowering stops once the program `is_full`.
    size: usize,
    pub(super) is_full: bool,
    /// How many items of the host's arrays the checker has taken.
    pub(super) host_item_count: u64,
}

impl Program {
    /// The names that the program gives a value.
    pub fn defined_names(&self) -> impl Iterator<Item = Handle<Str>> {
        let defined = self
            .variables
            .iter()
            .filter(|variable| variable.is_assigned || variable.is_parameter);
        defined.map(|variable| variable.name)
    }

    /// Lists the objects that the code must keep alive: the constants at their positions, and then the strings.
    pub(super) fn all_constants(&self) -> Vec<Value> {
        let strings = self.names.strings();
        let mut all = Vec::with_capacity(self.constants.len() + strings.len());
        all.extend_from_slice(&self.constants);
        for string in strings {
            all.push(string.into());
        }
        all
    }

    pub(super) fn variable(&self, var: Var) -> &Variable {
        &self.variables[var.0 as usize]
    }
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        program: &'a mut Program,
        cx: &'a mut Context,
        session: Option<&'a mut SessionState>,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        program.is_session = session.is_some();
        program.map = None;
        program.ops.clear();
        program.functions.clear();
        program.variables.clear();
        program.constants.clear();
        program.statics.clear();
        program.classes.clear();
        program.paths.clear();
        program.exposes_globals = false;
        program.names.clear();
        program.hidden.clear();
        program.scopes.clear();
        program.open.clear();
        program.open_ops.clear();
        (program.labels, program.most_size) = (0, 0);
        let mut builder = Builder {
            cx,
            diagnostics,
            resolves_to_globals: false,
            program,
            session: session.map(SessionState::open),
            size: 0,
            is_full: false,
            host_item_count: 0,
        };
        let main = builder.new_function(None);
        builder.begin_function(main, Span::default());
        builder
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        // Once past a limit, all that follows is past it too.
        let is_repeat = self
            .diagnostics
            .last()
            .is_some_and(|last| last.limit.is_some() && last.limit == diagnostic.limit);
        let is_first_error = diagnostic.is_error() && !self.has_errors();
        if is_first_error || self.diagnostics.len() < MAX_DIAGNOSTICS && !is_repeat {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn emit(&mut self, op: Op, span: Span) {
        match op {
            Op::Load(var) | Op::LoadCallee(var) => {
                self.program.variables[var.0 as usize].reads += 1;
                self.reach(var, span);
            }
            Op::Store(var) => {
                self.program.variables[var.0 as usize].is_assigned = true;
                self.reach(var, span);
            }
            Op::Loop { .. } => self.innermost().loops += 1,
            Op::EndLoop => self.innermost().loops -= 1,
            _ => {}
        }
        self.program.open_ops.push((op, span));
        self.grow(1, span);
    }

    /// Lets the program have this many more operations, for a dialect that has bounded them in its own way.
    pub fn allow(&mut self, size: usize) {
        self.program.most_size = (self.program.most_size + size).min(MAX_INSTRUCTIONS);
    }

    #[inline(always)]
    pub(super) fn grow(&mut self, size: usize, span: Span) {
        self.size += size;
        if self.size > self.program.most_size {
            self.report_full(span);
        }
    }

    #[cold]
    #[inline(never)]
    fn report_full(&mut self, span: Span) {
        self.is_full = true;
        self.report(too_large(self.program.most_size, span));
    }

    pub fn label(&mut self) -> Label {
        self.program.labels += 1;
        Label(self.program.labels - 1)
    }

    /// Equal strings of one program are one object, which is what lets instructions compare keys by handle.
    pub fn string(&mut self, bytes: &[u8]) -> Handle<Str> {
        let symbol = self.intern(bytes);
        self.program.names[symbol].string
    }

    /// Keeps a constant that is in the heap alive for as long as the code.
    pub fn keep_if_object(&mut self, constant: Value) -> Value {
        if constant.tag != Tag::Int {
            self.program.constants.push(constant);
        }
        constant
    }

    /// Sets what a static starts with, outside a session.
    pub fn set_static(&mut self, index: u32, value: Value) {
        set_growing(&mut self.program.statics, index as usize, value);
    }

    /// Sets the method table of a class, outside a session.
    pub fn set_method_table(&mut self, class: usize, table: Value) {
        set_growing(&mut self.program.classes, class, table);
    }

    /// The operation that makes a table with these keys, which are distinct.
    pub fn table(&mut self, keys: &[Handle<Str>]) -> Op {
        let constants = &mut self.program.constants;
        let first = constants.len() as u32;
        constants.extend(keys.iter().map(|&key| Value::from(key)));
        Op::Table {
            keys: first,
            count: keys.len() as u16,
        }
    }

    pub fn is_in_function(&self) -> bool {
        self.program.open.len() > 1
    }

    /// How many loops of the innermost function are open.
    pub fn loop_depth(&mut self) -> usize {
        self.innermost().loops
    }

    /// Gives the number for [`Op::Closure`], which may be used before the function is written.
    pub fn new_function(&mut self, name: Option<Handle<Str>>) -> u32 {
        self.program.functions.push(Function {
            name,
            ..Function::default()
        });
        self.program.functions.len() as u32 - 1
    }

    /// Also begins the scope of its parameters.
    pub fn begin_function(&mut self, number: u32, span: Span) {
        let first_op = self.program.open_ops.len();
        self.program.open.push(OpenFunction {
            number,
            registers_in_use: 0,
            first_op,
            loops: 0,
        });
        self.begin_scope();
        if self.program.open.len() > MAX_FUNCTION_NESTING + 1 {
            self.report(Diagnostic::limit(
                LimitName::Nesting.of(MAX_FUNCTION_NESTING),
                span,
                format!("functions are nested more than {MAX_FUNCTION_NESTING} deep"),
            ));
        }
    }

    pub fn end_function(&mut self) {
        self.end_scope();
        let program = &mut *self.program;
        let open = program.open.pop().expect("a function is open");
        let function = &mut program.functions[open.number as usize];
        function.ops =
            program.ops.len()..program.ops.len() + program.open_ops.len() - open.first_op;
        program
            .ops
            .extend_from_slice(&program.open_ops[open.first_op..]);
        program.open_ops.truncate(open.first_op);
        for &(var, outer) in &function.captures {
            program.variables[var.0 as usize].reach = (program.open.len() - 1, outer);
        }
    }

    /// How many operations the innermost function has so far.
    pub(super) fn position_in_function(&mut self) -> usize {
        self.program.open_ops.len() - self.innermost().first_op
    }

    pub(super) fn intern(&mut self, bytes: &[u8]) -> Symbol {
        self.program.names.intern(bytes, self.cx)
    }

    pub(super) fn innermost(&mut self) -> &mut OpenFunction {
        self.program.open.last_mut().expect("a function is open")
    }
}
