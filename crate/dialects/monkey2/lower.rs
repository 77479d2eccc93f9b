//! From checked code to the core language: gives each variable and function its place, and lays out the jumps.

use super::{
    check::Checked,
    code::{Code, Form, FunctionId, Program, START, Var},
    syntax::nodes::Tree,
};
use crate::{
    compile::{self, Builder, Label, Op, Plan, Step::*},
    syntax::{NodeId, Severity, Span},
    vm::{self, Tag, UnaryOp},
};

#[derive(Clone, Copy)]
enum Later {
    EndScope,
    /// Takes the value on the stack into a new variable.
    Declare(Var, Span),
}

#[derive(Clone, Copy)]
enum Home {
    Undeclared,
    Local(compile::Var),
    Static(u32),
}

struct Lowering<'a, 'b> {
    program: &'a Program,
    plan: Plan<'a, 'b, Form, Later>,
    homes: Vec<Home>,
}

pub fn lower<'a>(_: &'a Tree<'a>, _: NodeId, checked: &'a Checked, core: &'a mut Builder) {
    let program = &checked.program;
    // The code of a default value is there once, but may be used in many places.
    core.allow(32 * program.tree.nodes().count());
    let mut lowering = Lowering {
        program,
        plan: Plan::new(&program.tree, core),
        homes: Vec::new(),
    };
    lowering.plan.adds_probes = false;
    lowering.statics();
    // A lambda is given copies of what it captures, so no function needs to lie inside another.
    for (id, function) in program.functions.iter().enumerate().skip(1) {
        let index = program.static_of(FunctionId(id as u32));
        let is_earlier = lowering
            .plan
            .core
            .vm
            .statics
            .get(index as usize)
            .is_some_and(|made| made.is_function());
        let Some(body) = function.body.filter(|_| !is_earlier) else {
            continue;
        };
        let (number, span) = (
            lowering.plan.core.new_function(function.name),
            program.tree.span(body),
        );
        lowering.plan.core.begin_function(number, span);
        lowering.parameters(&function.parameters, span);
        lowering.body(body);
        lowering.plan.core.end_function();
        lowering.emit(&[Op::Closure(number), Op::SetStatic(index)], span);
    }
    program.functions[START.0 as usize]
        .body
        .into_iter()
        .for_each(|body| lowering.body(body));
}

impl Lowering<'_, '_> {
    /// Those that a session has already stay as they are.
    fn statics(&mut self) {
        let (program, is_session) = (self.program, self.plan.core.is_session());
        let mut statics = self.plan.core.vm.statics.clone();
        let globals = program
            .variables
            .iter()
            .filter(|variable| variable.first.is_some())
            .count();
        statics.resize(
            program.static_of_global(globals.max(program.functions.len()) as u32) as usize,
            vm::Value::UNSET,
        );
        statics
            .iter_mut()
            .zip(&program.classes)
            .for_each(|(place, &class)| *place = class);
        let mut indexes = (0..).map(|number| program.static_of_global(number));
        for variable in &program.variables {
            let Some((first, index)) = variable
                .first
                .and_then(|first| Some((first, indexes.next()?)))
            else {
                self.homes.push(Home::Undeclared);
                continue;
            };
            self.homes.push(Home::Static(index));
            let place = &mut statics[index as usize];
            if variable.is_replaced {
                *place = vm::Value::NULL;
            } else if place.tag == Tag::Unset && is_session {
                // Its box must be there even if this text does not get to run.
                let core = &mut *self.plan.core;
                let made = core.vm.copy_sequence(Tag::List, &[first]);
                *place = made
                    .map_err(|limit| core.report(limit.into_diagnostic(Severity::Error)))
                    .unwrap_or(first);
            } else if place.tag == Tag::Unset {
                *place = first;
                if variable.is_boxed {
                    self.emit(
                        &[Op::Static(index), Op::List(1), Op::SetStatic(index)],
                        Span::default(),
                    );
                }
            }
        }
        self.plan.core.set_statics(statics);
    }

    fn parameters(&mut self, parameters: &[Var], span: Span) {
        for &var in parameters {
            let local = self.plan.core.unnamed_parameter(span);
            self.homes[var.0 as usize] = Home::Local(local);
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
                    self.homes[var.0 as usize] = Home::Local(local);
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
            Form::Function(function) => plan
                .core
                .emit(Op::Static(self.program.static_of(function)), span),
            Form::Virtual(selector) => plan.then(&[
                children,
                emit(Op::Virtual(self.program.slots[selector as usize])),
            ]),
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
        match self.homes[var.0 as usize] {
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
