//! From checked code to the core language: gives each variable and function its place, and lays out the jumps.

mod session;

pub use session::Session;

use super::{
    check::{
        Checked,
        code::{Additions, Code, Form, Function, FunctionId, Home, Program, Var, static_of},
    },
    syntax::nodes::Tree,
};
use crate::{
    compile::{BackwardsPlan as Plan, Builder, Label, Op, Step::*},
    syntax::{NodeId, Severity, Span},
    vm::{self, Context, Tag, UnaryOp},
};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
enum Later {
    EndScope,
    /// Takes the value on the stack into a new variable.
    Declare(Var, Span),
}

/// What a lasting text adds to its session's VM. The session installs this before the text runs, since a limit may
/// stop the text's own code anywhere, and later texts use these places all the same.
#[derive(Clone)]
pub struct Installation {
    /// The position of each function among the statics, and its number in the compiled text.
    functions: Vec<(u32, u32)>,
    /// The position of each global among the statics, and its box.
    globals: Vec<(u32, vm::Value)>,
    classes: Vec<(usize, vm::Value)>,
}

impl Installation {
    /// `program` is the compiled text as a function.
    pub fn install(self, cx: &mut Context, program: vm::Value) {
        for (index, number) in self.functions {
            let function = cx.function_of(program, number);
            cx.set_static(index as usize, function);
        }
        for (index, boxed) in self.globals {
            cx.set_static(index as usize, boxed);
        }
        for (number, descriptor) in self.classes {
            cx.set_method_table(number, descriptor);
        }
    }
}

struct Lowering<'a, 'b> {
    program: &'a Program,
    plan: Plan<'a, 'b, Form, Later>,
    /// The functions that live in a list of one and not among the statics.
    boxed_functions: BTreeMap<FunctionId, vm::Value>,
}

/// Lowers a program that stands alone. Its code starts by making its functions and its boxes.
pub fn lower<'a>(_: &'a Tree<'a>, _: NodeId, checked: &'a Checked, core: &'a mut Builder) {
    let additions = &checked.text.additions;
    let mut lowering = Lowering::new(&checked.tables.program, core);
    let mut statics = Vec::new();
    for (&var, &first) in &additions.globals {
        let index = lowering.static_of(var);
        put(&mut statics, index as usize, first);
        if lowering.is_boxed(var) {
            lowering.emit(
                &[Op::Static(index), Op::List(1), Op::SetStatic(index)],
                Span::default(),
            );
        }
    }
    for (&id, function) in &additions.functions {
        if let Some((number, span)) = lowering.function(function) {
            put(&mut statics, static_of(id) as usize, vm::Value::UNSET);
            lowering.emit(&[Op::Closure(number), Op::SetStatic(static_of(id))], span);
        }
    }
    let mut classes = Vec::new();
    for &(number, descriptor) in &additions.classes {
        put(&mut classes, number, descriptor);
    }
    lowering.plan.core.set_statics(statics, classes);
    lowering.start(additions);
}

/// Lowers a text that its session will keep.
pub fn lower_lasting(program: &Program, additions: &Additions, core: &mut Builder) -> Installation {
    let mut lowering = Lowering::new(program, core);
    let mut globals = Vec::new();
    for (&var, &first) in &additions.globals {
        globals.push((lowering.static_of(var), lowering.new_box(first)));
    }
    let mut functions = Vec::new();
    for (&id, function) in &additions.functions {
        if let Some((number, _)) = lowering.function(function) {
            functions.push((static_of(id), number));
        }
    }
    lowering.start(additions);
    Installation {
        functions,
        globals,
        classes: additions.classes.clone(),
    }
}

/// Lowers a text that its session will forget, and which therefore takes no statics. Its lambdas live in boxes among
/// its own constants, so they last just as long as something can call them.
pub fn lower_passing(program: &Program, additions: &Additions, core: &mut Builder) {
    let mut lowering = Lowering::new(program, core);
    for &id in additions.functions.keys() {
        let boxed = lowering.new_box(vm::Value::NULL);
        lowering.plan.core.keep_if_object(boxed);
        lowering.boxed_functions.insert(id, boxed);
    }
    for (id, function) in &additions.functions {
        if let Some((number, span)) = lowering.function(function) {
            let boxed = Op::constant(lowering.boxed_functions[id]);
            lowering.emit(
                &[
                    boxed,
                    Op::constant(0_i64),
                    Op::Closure(number),
                    Op::SetIndex,
                ],
                span,
            );
        }
    }
    lowering.start(additions);
}

impl<'a, 'b> Lowering<'a, 'b> {
    fn new(program: &'a Program, core: &'a mut Builder<'b>) -> Self {
        // The code of a default value is there once, but may be used in many places.
        core.allow(32 * program.size());
        let mut plan = Plan::new(&program.tree, core);
        plan.adds_probes = false;
        Lowering {
            program,
            plan,
            boxed_functions: BTreeMap::new(),
        }
    }

    fn new_box(&mut self, value: vm::Value) -> vm::Value {
        let core = &mut *self.plan.core;
        core.cx
            .copy_sequence(Tag::List, &[value])
            .unwrap_or_else(|limit| {
                core.report(limit.into_diagnostic(Severity::Error));
                vm::Value::NULL
            })
    }

    /// Gives the function's number and source. A lambda is given copies of what it captures, so no function needs to
    /// lie inside another.
    fn function(&mut self, function: &Function) -> Option<(u32, Span)> {
        let body = function.body?;
        let number = self.plan.core.new_function(function.name);
        let span = self.program.tree.span(body);
        self.plan.core.begin_function(number, span);
        self.parameters(&function.parameters, span);
        self.body(body);
        self.plan.core.end_function();
        Some((number, span))
    }

    fn start(&mut self, additions: &Additions) {
        if let Some(body) = additions.start {
            self.body(body);
        }
    }

    fn static_of(&self, global: Var) -> u32 {
        self.program
            .static_of(global)
            .expect("a global has a static")
    }

    fn parameters(&mut self, parameters: &[Var], span: Span) {
        for &var in parameters {
            let local = self.plan.core.unnamed_parameter(span);
            self.program.variables[var.0 as usize]
                .home
                .set(Home::Local(local));
            if self.is_boxed(var) {
                self.emit(&[Op::Load(local), Op::List(1), Op::Store(local)], span);
            }
        }
    }

    fn body(&mut self, body: Code) {
        self.plan.then(&[
            Value(body),
            Emit(Op::ReturnNothing, self.program.tree.span(body)),
        ]);
        while let Some(step) = self.plan.next_step() {
            match step {
                Value(code) => self.code(code),
                Branch(code, when, target) => self.branch(code, when, target),
                Dialect(Later::EndScope) => self.plan.core.end_scope(),
                Dialect(Later::Declare(var, span)) => {
                    let local = self.plan.core.temporary(span);
                    self.program.variables[var.0 as usize]
                        .home
                        .set(Home::Local(local));
                    self.emit(
                        &[Op::List(1), Op::Store(local)][usize::from(!self.is_boxed(var))..],
                        span,
                    );
                }
                _ => unreachable!("the plan takes the other steps itself"),
            }
        }
    }

    fn code(&mut self, code: Code) {
        let (tree, plan) = (&self.program.tree, &mut self.plan);
        let (span, children) = (tree.span(code), Values(tree.first_child(code)));
        let (emit, optional) = (|op| Emit(op, span), || tree.children(code).nth(2));
        match tree.kind(code) {
            Form::Apply(op) => plan.then(&[children, emit(op)]),
            Form::Sequence => plan.then(&[children]),
            Form::Scope => {
                plan.core.begin_scope();
                plan.then(&[children, Dialect(Later::EndScope)]);
            }
            Form::Declare(var) => plan.then(&[children, Dialect(Later::Declare(var, span))]),
            Form::Load(var) | Form::Store(var)
                if self.program.variables[var.0 as usize].is_boxed =>
            {
                let access = if tree.first_child(code).is_some() {
                    Op::SetIndex
                } else {
                    Op::Index
                };
                self.emit(&[self.access(var).0, Op::constant(0_i64)], span);
                self.plan.then(&[children, emit(access)]);
            }
            Form::Load(var) | Form::Storage(var) => self.emit(&[self.access(var).0], span),
            Form::Store(var) => self.plan.then(&[children, emit(self.access(var).1)]),
            Form::Function(function) => match self.boxed_functions.get(&function) {
                Some(&boxed) => {
                    self.emit(&[Op::constant(boxed), Op::constant(0_i64), Op::Index], span)
                }
                None => plan.core.emit(Op::Static(static_of(function)), span),
            },
            Form::Virtual(selector) => {
                plan.then(&[children, emit(Op::Virtual(self.program.slots[&selector]))])
            }
            Form::IsNull => plan.choose(
                code,
                emit(Op::constant(true)),
                Some(emit(Op::constant(false))),
            ),
            Form::If => {
                let [condition, yes] = tree.parts(code);
                plan.choose(condition, Value(yes), optional().map(Value));
            }
            Form::ShortCircuit(decides) => {
                let [left, right] = tree.parts(code);
                plan.short_circuit(left, decides, right);
            }
            Form::Loop { tests_first } => {
                let [body, advance] = tree.parts(code);
                plan.tested_loop(
                    span,
                    optional(),
                    Value(body),
                    Some(Value(advance)),
                    tests_first,
                );
            }
            Form::Try => {
                let [body, handler] = tree.parts(code);
                plan.catch(span, Value(body), &[Value(handler)]);
            }
        }
    }

    fn branch(&mut self, code: Code, when: bool, target: Label) {
        let (tree, span) = (&self.program.tree, self.program.tree.span(code));
        let operand = || tree.parts::<1>(code)[0];
        match tree.kind(code) {
            Form::Apply(Op::Unary(UnaryOp::Not)) => {
                self.plan.then(&[Branch(operand(), !when, target)])
            }
            Form::ShortCircuit(decides) => {
                self.plan
                    .branch_short_circuit(tree.parts(code), decides, when, target)
            }
            Form::IsNull => self
                .plan
                .then(&[Value(operand()), Emit(Op::JumpIfNull(when, target), span)]),
            _ => self
                .plan
                .then(&[Value(code), Emit(Op::JumpIf(when, target), span)]),
        }
    }

    /// The operations that read and write a variable, or its box.
    fn access(&self, var: Var) -> (Op, Op) {
        match self.program.variables[var.0 as usize].home.get() {
            Home::Local(local) => (Op::Load(local), Op::Store(local)),
            Home::Static(index) => (Op::Static(index), Op::SetStatic(index)),
            Home::Undeclared => unreachable!("the checker declares a variable before its use"),
        }
    }

    fn is_boxed(&self, var: Var) -> bool {
        self.program.variables[var.0 as usize].is_boxed
    }

    fn emit(&mut self, ops: &[Op], span: Span) {
        ops.iter().for_each(|&op| self.plan.core.emit(op, span));
    }
}

/// Lengthens the list if it has no such position yet.
fn put(places: &mut Vec<vm::Value>, position: usize, value: vm::Value) {
    if places.len() <= position {
        places.resize(position + 1, vm::Value::UNSET);
    }
    places[position] = value;
}
