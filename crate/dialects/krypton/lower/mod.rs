//! From a checked tree to the core language. Names are settled, and operands are converted before each operator.

mod expressions;
mod lasting;
mod prologue;
mod statements;

use super::{
    check::{
        Folding,
        checked::{Checked, Meaning},
    },
    syntax::nodes::{Kind, Tree, ast},
};
use crate::{
    compile::{Builder, Label, Lower, Op, Plan, Var},
    syntax::{NodeId, Severity, Span},
    vm::{Result, Value},
};
use std::collections::BTreeMap;

/// Krypton's own steps, which must wait until the steps before them have been lowered.
#[derive(Clone, Copy)]
enum Later {
    /// Ends the scope of a block or of a `For`.
    EndScope,
    /// Ends the open function.
    EndFunction,
    /// Takes the value on the stack into the variable that this name declares.
    Declare { name: NodeId, is_let: bool },
    /// Adds one to the variable of a `For` that has no `With`.
    Increment { start: NodeId },
    /// Adds the operands of a chain of powers to the list on the stack.
    Tower { chain: NodeId },
}

/// A function that the program defines.
#[derive(Clone, Copy)]
struct OwnFunction {
    number: u32,
    /// This variable holds the function's closure.
    var: Var,
}

struct Lowering<'a, 'b> {
    tree: &'a Tree<'a>,
    checked: &'a Checked,
    folding: &'static Folding,
    plan: Plan<'a, 'b, Kind, Later>,
    /// Each of the checker's variables has a place here, which is filled once it is declared.
    variables: Vec<Option<Var>>,
    /// Each of the checker's functions has a place here, which is filled if the program defines it.
    functions: Vec<Option<OwnFunction>>,
    /// This many scopes are open.
    scopes: usize,
    /// The span of each short chain of powers is kept by where the chain ends.
    chains: BTreeMap<u32, Span>,
}

pub fn lower<'a>(
    tree: &'a Tree<'a>,
    program: NodeId,
    checked: &'a Checked,
    core: &'a mut Builder,
    folding: &'static Folding,
) {
    let mut lowering = Lowering {
        tree,
        checked,
        folding,
        plan: Plan::new(tree, core),
        variables: vec![None; checked.variables.len()],
        functions: Vec::new(),
        scopes: 0,
        chains: BTreeMap::new(),
    };
    let items = ast::Program::of(tree, program).statements;
    lowering.prologue(items);
    lowering.plan.statements(items);
    lowering.plan.emit(Op::ReturnNothing, program);
    lowering.run();
}

impl<'a, 'b> Lower<'a, 'b> for Lowering<'a, 'b> {
    type Kind = Kind;
    type Later = Later;

    fn plan(&mut self) -> &mut Plan<'a, 'b, Kind, Later> {
        &mut self.plan
    }

    fn value(&mut self, node: NodeId) {
        self.lower_value(node);
    }

    fn statement(&mut self, node: NodeId) {
        self.lower_statement(node);
    }

    fn branch(&mut self, node: NodeId, when: bool, target: Label) {
        self.lower_branch(node, when, target);
    }

    fn resume(&mut self, later: Later) {
        match later {
            Later::EndScope => self.end_scope(),
            Later::EndFunction => self.plan.core.end_function(),
            Later::Declare { name, is_let } => {
                let store = self.declare(self.variable_of(name), is_let);
                self.plan.store(store, name);
            }
            Later::Increment { start } => self.increment(start),
            Later::Tower { chain } => self.tower_operands(chain),
        }
    }
}

impl Lowering<'_, '_> {
    /// Gives the position among the checker's variables of the one that a name stands for.
    fn variable_of(&self, name: NodeId) -> usize {
        let Meaning::Variable(variable) = self.checked.note(name).meaning else {
            unreachable!("the name was checked to be a variable")
        };
        variable
    }

    /// Gives the position among the checker's functions of the one that a name stands for.
    fn function_of(&self, name: NodeId) -> usize {
        let Meaning::Function(function) = self.checked.note(name).meaning else {
            unreachable!("the name was checked to be a function")
        };
        function
    }

    fn var(&self, name: NodeId) -> Var {
        self.variables[self.variable_of(name)].expect("a variable is declared before its uses")
    }

    fn own_function(&self, name: NodeId) -> OwnFunction {
        self.functions[self.function_of(name)].expect("the prologue made the function")
    }

    /// Gives the operation for a value that was just made, or reports the limit that making it passed.
    fn constant(&mut self, made: Result<Value>, node: NodeId) -> Op {
        let core = &mut *self.plan.core;
        let value = made.unwrap_or_else(|limit| {
            let fault = limit.at(self.tree.span(node));
            core.report(fault.into_diagnostic(Severity::Error));
            Value::NULL
        });
        Op::constant(core.keep_if_object(value))
    }

    /// Gives the operation for a name as a string, which a message needs.
    fn text(&mut self, name: NodeId) -> Op {
        let written = self.tree.span(name).text(self.tree.source);
        Op::constant(self.plan.core.string(written.as_bytes()))
    }

    /// Records operations at once, ahead of all that is planned.
    fn emit_now(&mut self, ops: &[Op], node: NodeId) {
        for &op in ops {
            self.plan.core.emit(op, self.tree.span(node));
        }
    }
}
