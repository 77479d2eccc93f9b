//! Names, scopes and captures. A dialect says which variable a name means; where it lives is worked out from its use.

use super::{
    Builder, MAX_VARIABLES, Var,
    flow::TRACKED,
    names::{Binding, Symbol},
};
use crate::{
    syntax::{Code, Diagnostic, LimitName, Span},
    vm::{Handle, PathId, Str, Value, VariableInfo},
};

/// The inputs of a checked text take only so many registers, which leaves the rest to the text's own variables.
const MOST_INPUT_REGISTERS: usize = 256;

/// What a local variable holds before its first assignment. At the top level, the host may give it a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// Reading it is for the dialect to judge.
    Unset,
    Null,
    /// The dialect assigns it before any read.
    Assigned,
}

pub(super) struct Variable {
    pub name: Handle<Str>,
    pub span: Span,
    pub function: u32,
    pub start: Start,
    /// Counts from 0, while registers count from 1. None if it lives among the globals.
    pub position: Option<usize>,
    /// Its number in the sets of assigned variables.
    pub bit: usize,
    /// A top-level name that moves to the globals if a function uses it, and so is never captured.
    pub is_top_level: bool,
    pub is_temporary: bool,
    pub is_parameter: bool,
    pub is_assigned: bool,
    pub is_captured: bool,
    /// An inner function lists it, perhaps one that has not been lowered yet.
    is_announced: bool,
    /// What the host's functions or the library have by this name.
    pub fallback: Value,
    /// How often it is read, apart from calls of a function of the host's or the library's by this name.
    pub reads: i32,
    /// See [`Input::checked_as`](crate::vm::Input::checked_as).
    pub checked_as: Value,
    /// Where the host has its value, if a checker has asked for that.
    pub path: Option<PathId>,
    /// Where it lives, if a session keeps it apart from the globals.
    pub cell: Option<Handle<Value>>,
    /// The nesting level of the innermost open function that has it, and its place among that one's captures.
    pub reach: (usize, Option<u32>),
    /// What a frame shows of it, if the dialect has said that.
    pub shown: Option<Box<VariableInfo>>,
}

/// The end of a scope, after which a trace no longer shows the scope's variables.
pub(super) struct ScopeEnd {
    /// How many of its function's operations come before it.
    pub position: usize,
    pub first_variable: u32,
}

pub(super) struct Scope {
    first_hidden: usize,
    first_variable: u32,
    registers_in_use: usize,
}

impl Builder<'_> {
    pub fn begin_scope(&mut self) {
        let (first_hidden, first_variable) = (
            self.program.hidden.len(),
            self.program.variables.len() as u32,
        );
        let registers_in_use = self.innermost().registers_in_use;
        self.program.scopes.push(Scope {
            first_hidden,
            first_variable,
            registers_in_use,
        });
    }

    /// Its variables' registers are used again, so no function may have captured one.
    pub fn end_scope(&mut self) {
        let scope = self.program.scopes.pop().expect("a scope is open");
        self.innermost().registers_in_use = scope.registers_in_use;
        if self.is_probed() {
            let (position, function) = (self.position_in_function(), self.innermost().number);
            let scope_ends = &mut self.program.functions[function as usize].scope_ends;
            scope_ends.push(ScopeEnd {
                position,
                first_variable: scope.first_variable,
            });
        }
        for (symbol, binding) in self.program.hidden.drain(scope.first_hidden..).rev() {
            self.program.names[symbol].binding = binding;
        }
    }

    /// A new variable of the innermost scope.
    pub fn declare_local(&mut self, name: &str, span: Span, start: Start) -> Var {
        let symbol = self.intern(name.as_bytes());
        let var = self.add_local(self.program.names[symbol].string, span, start);
        self.bind(symbol, var);
        var
    }

    /// One without a name, which is assigned before it is read.
    pub fn temporary(&mut self, span: Span) -> Var {
        let name = self.string(b"");
        let var = self.add_local(name, span, Start::Assigned);
        self.program.variables[var.0 as usize].is_temporary = true;
        var
    }

    /// A variable that gets its value before the program starts. It must be made before the top level's own variables,
    /// so that none of those has had its register. The name is not bound to it.
    pub(super) fn input_variable(&mut self, name: &str, span: Span) -> Var {
        if self.innermost().registers_in_use >= MOST_INPUT_REGISTERS {
            return self.global(name, span);
        }
        let name = self.string(name.as_bytes());
        self.add_local(name, span, Start::Null)
    }

    /// Parameters are declared before all else. A repeated one is reported.
    pub fn declare_parameter(&mut self, name: &str, span: Span) -> Var {
        if self.local(name).is_some() {
            let name = crate::syntax::excerpt(name);
            self.report(Diagnostic::syntax(
                Code::DuplicateName,
                span,
                format!("there is already a parameter `{name}`"),
            ));
        }
        let var = self.declare_local(name, span, Start::Assigned);
        self.make_parameter(var)
    }

    /// For a dialect whose checker has settled the names.
    pub fn unnamed_parameter(&mut self, span: Span) -> Var {
        let var = self.temporary(span);
        self.make_parameter(var)
    }

    fn make_parameter(&mut self, var: Var) -> Var {
        let function = self.innermost().number as usize;
        self.program.functions[function].parameters =
            self.program.functions[function].locals.len() as u16;
        self.program.variables[var.0 as usize].is_parameter = true;
        var
    }

    /// A list of all the arguments of a call. It is declared directly after the parameters.
    pub fn declare_arguments(&mut self, span: Span) -> Var {
        let function = self.innermost().number as usize;
        self.program.functions[function].is_variadic = true;
        self.temporary(span)
    }

    /// The variable that the innermost function has declared or shared under this name.
    pub fn local(&mut self, name: &str) -> Option<Var> {
        let function = self.innermost().number;
        self.binding(name)
            .filter(|binding| binding.function == function)
            .map(|binding| binding.var)
    }

    /// The same, for any open function.
    pub fn visible(&mut self, name: &str) -> Option<Var> {
        self.binding(name).map(|binding| binding.var)
    }

    pub fn is_in_innermost_scope(&self, var: Var) -> bool {
        self.program
            .scopes
            .last()
            .is_some_and(|scope| var.0 >= scope.first_variable)
    }

    /// Makes an outer variable count as a local of the innermost function.
    pub fn share(&mut self, name: &str, var: Var) {
        let symbol = self.intern(name.as_bytes());
        self.bind(symbol, var);
    }

    /// Notes ahead of time that an inner function will [share](Builder::share) this.
    pub fn announce_sharing(&mut self, var: Var) {
        self.program.variables[var.0 as usize].is_announced = true;
    }

    pub fn is_announced(&self, var: Var) -> bool {
        self.program.variable(var).is_announced
    }

    /// The variable that a name stands for in any open function, or else a top-level one that is made for it.
    /// `library` finds what a name means if the program leaves it alone.
    pub fn resolve(&mut self, name: &str, span: Span, library: fn(&str) -> Value) -> Var {
        let symbol = self.intern(name.as_bytes());
        if let Some(binding) = self.program.names[symbol].binding {
            return binding.var;
        }
        let has_register =
            self.program.open[0].registers_in_use < TRACKED && !self.resolves_to_globals;
        let position = has_register.then(|| self.take_register(0));
        let string = self.program.names[symbol].string;
        let var = self.add_variable(string, span, 0, position, Start::Unset);
        self.program.variables[var.0 as usize].is_top_level = true;
        self.program.variables[var.0 as usize].is_assigned = self.resolves_to_globals;
        self.program.names[symbol].binding = Some(Binding { var, function: 0 });
        self.fall_back(var, name, library);
        var
    }

    /// The entry of the live table of globals with this name, whatever locals there are.
    pub fn global(&mut self, name: &str, span: Span) -> Var {
        let symbol = self.intern(name.as_bytes());
        if let Some(var) = self.program.names[symbol].global {
            return var;
        }
        let string = self.program.names[symbol].string;
        let var = self.add_variable(string, span, 0, None, Start::Unset);
        self.program.names[symbol].global = Some(var);
        self.fall_back(var, name, |_| Value::UNSET);
        var
    }

    /// Notes what a variable's name means apart from it: a function or a namespace of the host's, or else the library's.
    #[inline(always)]
    pub fn fall_back(&mut self, var: Var, name: &str, library: fn(&str) -> Value) {
        self.program.variables[var.0 as usize].fallback = match self.cx.host_function(name) {
            Some(function) => function,
            None if self.cx.is_host_namespace(name) => Value::NAMESPACE,
            None => library(name),
        };
    }

    /// Notes that the text can get at its globals in other ways than by naming them, and so at any part of the host's.
    pub fn expose_globals(&mut self) {
        self.program.exposes_globals = true;
    }

    /// Notes that one read of a global is a call of a function that is there without the program. Such a call
    /// looks past the host's variables.
    pub fn note_outside_call(&mut self, global: Var) {
        self.program.variables[global.0 as usize].reads -= 1;
    }

    /// Makes a variable available in the innermost function, by capturing it in each function on the way.
    #[inline(always)]
    pub(super) fn reach(&mut self, var: Var, span: Span) {
        let (level, _) = self.program.variable(var).reach;
        if level + 1 != self.program.open.len() {
            self.reach_from_outer(var, span);
        }
    }

    #[inline(never)]
    fn reach_from_outer(&mut self, var: Var, span: Span) {
        let program = &mut *self.program;
        let variable = &mut program.variables[var.0 as usize];
        let (level, mut outer) = variable.reach;
        if variable.is_top_level {
            variable.position = None;
        }
        if variable.position.is_none() {
            return;
        }
        for open in &program.open[level + 1..] {
            let captures = &mut program.functions[open.number as usize].captures;
            captures.push((var, outer));
            outer = Some(captures.len() as u32 - 1);
        }
        (variable.reach, variable.is_captured) = ((program.open.len() - 1, outer), true);
        self.grow(self.program.open.len() - 1 - level, span);
    }

    fn add_local(&mut self, name: Handle<Str>, span: Span, start: Start) -> Var {
        let (level, function) = (self.program.open.len() - 1, self.innermost().number);
        let position = self.take_register(level);
        if position >= MAX_VARIABLES {
            self.report(Diagnostic::limit(
                LimitName::Variables.of(MAX_VARIABLES),
                span,
                format!("a function can have at most {MAX_VARIABLES} variables"),
            ));
        }
        let var = self.add_variable(name, span, level, Some(position), start);
        self.program.functions[function as usize].locals.push(var);
        var
    }

    #[inline(always)]
    fn take_register(&mut self, level: usize) -> usize {
        let open = &mut self.program.open[level];
        let function = &mut self.program.functions[open.number as usize];
        open.registers_in_use += 1;
        function.registers = function.registers.max(open.registers_in_use);
        open.registers_in_use - 1
    }

    #[inline(always)]
    pub(super) fn add_variable(
        &mut self,
        name: Handle<Str>,
        span: Span,
        level: usize,
        position: Option<usize>,
        start: Start,
    ) -> Var {
        let program = &mut *self.program;
        let function = program.open[level].number;
        let tracked = &mut program.functions[function as usize].tracked;
        let bit = if start == Start::Assigned {
            TRACKED
        } else {
            std::mem::replace(tracked, *tracked + 1)
        };
        program.variables.push(Variable {
            name,
            span,
            function,
            start,
            position,
            bit,
            is_top_level: false,
            is_temporary: false,
            is_parameter: false,
            is_assigned: false,
            is_captured: false,
            is_announced: false,
            fallback: if start == Start::Null {
                Value::NULL
            } else {
                Value::UNSET
            },
            reads: 0,
            checked_as: Value::UNSET,
            path: None,
            cell: None,
            reach: (level, None),
            shown: None,
        });
        Var(program.variables.len() as u32 - 1)
    }

    fn bind(&mut self, symbol: Symbol, var: Var) {
        let function = self.innermost().number;
        let name = &mut self.program.names[symbol];
        let hidden = name.binding.replace(Binding { var, function });
        self.program.hidden.push((symbol, hidden));
    }

    fn binding(&self, name: &str) -> Option<Binding> {
        let symbol = self.program.names.find(name.as_bytes(), self.cx)?;
        self.program.names[symbol].binding
    }
}
