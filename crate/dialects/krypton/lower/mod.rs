//! From a checked tree to the core language. Names are settled, and operands are converted before each operator.

mod expressions;
mod lasting;
mod statements;

use super::{
    check::{Checked, Code, Meaning, Variable},
    nodes::{Kind, Tree},
    runtime::{library::NO_VALUE, values::convert},
    session::Sort,
};
use crate::{
    compile::{self, BackwardsPlan as Plan, Builder, Op, Start, Step::*, Var},
    syntax::{NodeId, Severity, Span},
    vm::{BinaryOp, Result, Value},
};
use std::collections::BTreeMap;

type Step = compile::Step<Later>;

#[derive(Clone, Copy)]
enum Later {
    EndScope,
    EndFunction,
    /// Takes the value on the stack into the variable that this name declares; and whether by `Let`.
    Declare(NodeId, bool),
    /// Adds one to the variable of a `For`.
    Increment(NodeId),
    /// Adds the operands of this chain of powers to the list on the stack.
    Tower(NodeId),
}

struct Lowering<'a, 'b> {
    tree: &'a Tree<'a>,
    checked: &'a Checked,
    plan: Plan<'a, 'b, Kind, Later>,
    /// For each of the checker's variables, once it is declared.
    variables: Vec<Option<Var>>,
    /// For each of the checker's functions that the program defines: its number, and where its closure is kept.
    functions: Vec<Option<(u32, Var)>>,
    /// How many are open.
    scopes: usize,
    /// The traced chains of powers, by their ends.
    chains: BTreeMap<u32, Span>,
}

pub fn lower<'a>(tree: &'a Tree<'a>, program: NodeId, checked: &'a Checked, core: &'a mut Builder) {
    let (plan, variables) = (Plan::new(tree, core), vec![None; checked.variables.len()]);
    let mut lowering = Lowering {
        tree,
        checked,
        plan,
        variables,
        functions: Vec::new(),
        scopes: 0,
        chains: BTreeMap::new(),
    };
    lowering.prologue(program);
    lowering.plan.then_emit(&[Op::ReturnNothing], program);
    lowering.plan.then(&[Statements(tree.first_child(program))]);
    while let Some(step) = lowering.plan.next_step() {
        match step {
            Statement(node) => lowering.statement(node),
            Step::Value(node) => lowering.value(node),
            Branch(node, when, target) => lowering.branch(node, when, target),
            Dialect(later) => lowering.resume(later),
            _ => unreachable!("the plan takes the other steps itself"),
        }
    }
}

impl Lowering<'_, '_> {
    /// Makes the functions, which may be called before their lines, and gives the host's variables their values.
    fn prologue(&mut self, program: NodeId) {
        for function in &self.checked.functions {
            let Code::Script(node) = function.code else {
                self.functions.push(None);
                continue;
            };
            let ([name], core) = (self.tree.parts(node), &mut *self.plan.core);
            let key = core.string(self.tree.label(name).as_bytes());
            let number = core.new_function(Some(key));
            let var = if core.is_session() {
                self.lasting_function(name, &function.signature, number)
            } else {
                let var = core.global(self.tree.label(name), self.tree.span(name));
                self.plan
                    .emit_all(&[Op::Closure(number), Op::Store(var)], name);
                var
            };
            self.functions.push(Some((number, var)));
        }
        if self.plan.core.is_session() {
            self.lasting_constants(program);
        }
        for &(variable, cell) in &self.checked.recalled {
            let name = self.checked.variables[variable].name;
            self.variables[variable] = Some(self.variable_in(cell, name));
        }
        for &(variable, value) in &self.checked.inputs {
            let Variable { name, own_type, .. } = self.checked.variables[variable];
            match value {
                // A session's text runs only once, so its inputs never take other values.
                Some(value) if self.plan.core.is_session() => {
                    let value = self.constant(Ok(value), name);
                    self.plan.emit(value, name);
                }
                Some(value) => {
                    let (text, span) = (self.tree.label(name), self.tree.span(name));
                    let input =
                        self.plan
                            .core
                            .checked_input(text, span, value, (own_type as i64).into());
                    self.plan.emit(Op::Load(input), name);
                }
                None => {
                    let text = self.text(name);
                    self.plan.emit_all(&[text, Op::Native(NO_VALUE, 1)], name);
                }
            }
            self.declare(variable, false);
        }
    }

    fn resume(&mut self, later: Later) {
        match later {
            Later::EndScope => {
                self.scopes -= 1;
                self.plan.core.end_scope();
            }
            Later::EndFunction => self.plan.core.end_function(),
            Later::Declare(name, is_let) => self.declare(self.variable_of(name), is_let),
            Later::Increment(name) => {
                let one = convert(
                    self.plan.core.cx,
                    1.0.into(),
                    self.checked.note(name).own_type,
                );
                let (var, one) = (self.var(name), self.constant(one, name));
                self.plan.emit_all(
                    &[
                        Op::Load(var),
                        one,
                        Op::Binary(BinaryOp::Add),
                        Op::Store(var),
                    ],
                    name,
                );
            }
            Later::Tower(node) if self.is_power(node) => {
                let [base, exponent] = self.tree.parts(node);
                self.plan.then(&[
                    Step::Value(base),
                    self.plan.op(Op::Extend(1), base),
                    Dialect(Later::Tower(exponent)),
                ]);
            }
            Later::Tower(top) => self.value_then(top, &[Op::Extend(1)], top),
        }
    }

    fn declare(&mut self, variable: usize, is_let: bool) {
        let name = self.checked.variables[variable].name;
        let var = if self.plan.core.is_session() && self.scopes == 0 {
            self.lasting_variable(name, if is_let { Sort::Let } else { Sort::Var })
        } else {
            let (text, span) = (self.tree.label(name), self.tree.span(name));
            self.plan.core.declare_local(text, span, Start::Assigned)
        };
        self.variables[variable] = Some(var);
        self.plan.emit(Op::Store(var), name);
    }

    fn variable_of(&self, name: NodeId) -> usize {
        let Meaning::Variable(variable) = self.checked.note(name).meaning else {
            unreachable!("it was checked")
        };
        variable
    }

    fn function_of(&self, name: NodeId) -> usize {
        let Meaning::Function(function) = self.checked.note(name).meaning else {
            unreachable!("it was checked")
        };
        function
    }

    fn var(&self, name: NodeId) -> Var {
        self.variables[self.variable_of(name)].expect("a variable is declared before its uses")
    }

    /// It lasts for the steps that are planned next.
    fn begin_scope(&mut self) {
        self.scopes += 1;
        self.plan.core.begin_scope();
        self.plan.then(&[Dialect(Later::EndScope)]);
    }

    fn constant(&mut self, made: Result<Value>, node: NodeId) -> Op {
        let core = &mut *self.plan.core;
        let made = made.map_err(|limit| {
            core.report(
                limit
                    .at(self.tree.span(node))
                    .into_diagnostic(Severity::Error),
            )
        });
        Op::constant(core.keep_if_object(made.unwrap_or(Value::NULL)))
    }

    /// A name as a string, for a message.
    fn text(&mut self, name: NodeId) -> Op {
        Op::constant(self.plan.core.string(self.tree.label(name).as_bytes()))
    }

    fn value_then(&mut self, value: NodeId, ops: &[Op], node: NodeId) {
        self.plan.then_emit(ops, node);
        self.plan.then(&[Step::Value(value)]);
    }
}
