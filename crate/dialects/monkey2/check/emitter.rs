//! Makes typed code, and gathers what a text adds to the running program.

use super::{
    code::{self, Additions, Code, Form, FunctionId, LastingCode, Program, Selector, Shown, Var},
    operands::{Access, Expr},
    report::Reporter,
    types::Type,
};
use crate::{
    compile::{self, Op},
    syntax::{self, Diagnostic, Span},
    vm::{NativeId, UnaryOp, Value},
};

pub struct Emitter<'a> {
    program: &'a mut Program,
    report: &'a Reporter<'a>,
    additions: Additions,
    /// The code that gives global structs their null values, before anything else runs.
    presets: Vec<Code>,
    /// The initialisers of the globals, in the order in which they run.
    initialisers: Vec<Code>,
}

impl<'a> Emitter<'a> {
    pub fn new(program: &'a mut Program, report: &'a Reporter<'a>) -> Self {
        Emitter {
            program,
            report,
            additions: Additions::default(),
            presets: Vec::new(),
            initialisers: Vec::new(),
        }
    }

    pub fn program(&self) -> &Program {
        self.program
    }

    pub fn additions(&self) -> &Additions {
        &self.additions
    }

    pub fn into_additions(self) -> Additions {
        self.additions
    }

    #[inline(never)]
    pub fn code(&mut self, form: Form, children: &[Code]) -> Code {
        self.report.spend(1);
        self.program.add(form, self.report.at(), children)
    }

    /// Makes code with a span of its own. It takes no work, since it only marks or copies other code.
    pub fn code_at(&mut self, form: Form, span: Span, children: &[Code]) -> Code {
        self.program.add(form, span, children)
    }

    #[inline(never)]
    pub fn apply(&mut self, op: Op, operands: &[Code]) -> Code {
        self.code(Form::Apply(op), operands)
    }

    #[inline(never)]
    pub fn native(&mut self, native: NativeId, arguments: &[Code]) -> Code {
        self.apply(Op::Native(native, arguments.len() as u16), arguments)
    }

    #[inline(never)]
    pub fn constant(&mut self, value: Value) -> Code {
        self.apply(Op::constant(value), &[])
    }

    pub fn sequence(&mut self, parts: &[Code]) -> Code {
        self.code(Form::Sequence, parts)
    }

    pub fn discard(&mut self, value: Code) -> Code {
        self.apply(Op::Pop, &[value])
    }

    pub fn not(&mut self, condition: Code) -> Code {
        self.apply(Op::Unary(UnaryOp::Not), &[condition])
    }

    pub fn load(&mut self, var: Var) -> Code {
        self.code(Form::Load(var), &[])
    }

    /// Adds a statement that computes the value, and gives code that reads it. The caller ends the scope.
    pub fn keep(&mut self, value: Code, statements: &mut Vec<Code>) -> Code {
        if self.program.constant(value).is_some() {
            // The probes of a constant run once, like those of any other value that is kept.
            if self.program.has_probes(value) {
                let span = self.report.at();
                statements.push(self.code_at(Form::Apply(Op::Pop), span, &[value]));
            }
            return self.program.bare(value);
        }
        let var = self.program.local();
        statements.push(self.code(Form::Declare(var), &[value]));
        self.load(var)
    }

    /// Makes a scope of the statements and then the last code.
    pub fn scope(&mut self, mut statements: Vec<Code>, last: Code) -> Code {
        statements.push(last);
        self.code(Form::Scope, &statements)
    }

    #[inline(never)]
    pub fn fresh(&mut self, own_type: Type, form: Form, children: &[Code]) -> Expr {
        Expr::fresh(own_type, self.code(form, children))
    }

    pub fn literal(&mut self, own_type: Type, value: Value) -> Expr {
        Expr {
            access: Access::Constant,
            ..Expr::fresh(own_type, self.constant(value))
        }
    }

    pub fn invalid(&mut self) -> Expr {
        Expr::place(Type::ERROR, self.constant(Value::NULL))
    }

    /// Reports an error. The result stands in for the faulty code, and causes no further errors.
    pub fn refuse(&mut self, error: Diagnostic) -> Expr {
        self.report.error(error);
        self.invalid()
    }

    /// Reports an error of types, as [`Emitter::refuse`] does. `hint` may be empty.
    pub fn fail_at(&mut self, code: syntax::Code, span: Span, message: String, hint: &str) -> Expr {
        self.report.error_at(code, span, message, hint);
        self.invalid()
    }

    /// Reports an error of types at the code that is being made.
    pub fn fail(&mut self, code: syntax::Code, message: String, hint: &str) -> Expr {
        self.fail_at(code, self.report.at(), message, hint)
    }

    /// Has a session keep this code for its later texts.
    pub fn retain(&mut self, code: Code) -> LastingCode {
        self.program.retain(code)
    }

    pub fn local(&mut self) -> Var {
        self.program.local()
    }

    /// Has a variable live in a box, and gives the code for that box.
    pub fn storage(&mut self, var: Var) -> Code {
        self.program.box_variable(var);
        self.code(Form::Storage(var), &[])
    }

    /// Makes a global that holds this value from the start.
    pub fn new_static(&mut self, first: Value) -> Var {
        let var = self.program.global();
        self.set_static(var, first);
        var
    }

    /// Turns a local that has no declaration into a global.
    pub fn make_static(&mut self, var: Var) {
        self.program.make_global(var);
        self.set_static(var, Value::NULL);
    }

    /// Has a local that has no declaration live in an input of the compiled text.
    pub fn add_input(&mut self, var: Var, input: compile::Var) {
        self.additions.inputs.push((var, input));
    }

    /// Changes what a new global holds from the start.
    pub fn set_static(&mut self, var: Var, first: Value) {
        self.additions.globals.insert(var, first);
    }

    pub fn show_variable(&mut self, var: Var, shown: Shown) {
        if self.program.static_of(var).is_some() {
            return self.additions.shown_statics.push((var, shown));
        }
        let locals = &mut self.additions.shown_locals;
        let position = locals.partition_point(|(other, _)| *other < var);
        locals.insert(position, (var, shown));
    }

    pub fn add_preset(&mut self, preset: Code) {
        self.presets.push(preset);
    }

    pub fn add_initialiser(&mut self, initialiser: Code) {
        self.initialisers.push(initialiser);
    }

    /// Gives the code of a function that the text at hand is the first to need.
    pub fn code_of(&mut self, id: FunctionId) -> &mut code::Function {
        self.additions.functions.entry(id).or_default()
    }

    pub fn add_method_table(&mut self, class: usize, table: Value) {
        self.additions.classes.push((class, table));
    }

    pub fn set_slot(&mut self, selector: Selector, slot: u32) {
        self.program.slots.insert(selector, slot);
    }

    /// Makes the code that starts the text: the code for its inputs, the presets, the initialisers, and its own lines.
    pub fn set_start(&mut self, inputs: &[Code], lines: Option<Code>) {
        let steps = [inputs, &self.presets, &self.initialisers, lines.as_slice()].concat();
        self.additions.start = Some(self.sequence(&steps));
    }

    /// Has the text add nothing to the program, and run only this code.
    pub fn run_only(&mut self, start: Code) {
        self.additions = Additions {
            start: Some(start),
            ..Additions::default()
        };
    }
}
