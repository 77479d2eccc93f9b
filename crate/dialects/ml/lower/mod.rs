//! From ML's tree to the core language.

mod assignments;
mod bindings;
mod expressions;
mod functions;
pub mod intrinsics;
mod statements;

use super::syntax::{
    literals,
    nodes::{Kind, Tree},
};
use crate::{
    compile::{Builder, Label, Lower, Op, Plan, Var},
    syntax::{NodeId, Siblings},
    vm::Value,
};

/// Gives what a name means if the program does not define it. The library supplies this function.
pub type Predefined = fn(&str) -> Value;

/// ML's own steps, which must wait until the steps before them have been lowered.
#[derive(Clone, Copy)]
enum Later {
    /// Lowers the remaining statements of the program or of a function.
    Body {
        statements: Siblings,
        /// The number that was given to the next hoisted function among them.
        next_hoisted: u32,
    },
    /// Ends the open function, and leaves its closure on the stack.
    EndFunction { number: u32, node: NodeId },
    /// Takes the value on the stack into a target or a pattern.
    Assign(NodeId),
    /// Takes the function on the stack into its name.
    Define(NodeId),
    /// Adds these properties to the object on the stack.
    Properties(Siblings),
}

struct Lowering<'a, 'b> {
    tree: &'a Tree<'a>,
    plan: Plan<'a, 'b, Kind, Later>,
    predefined: Predefined,
    /// Whether `range` is surely the builtin. This is worked out when it is first needed.
    is_range_builtin: Option<bool>,
}

pub fn lower<'a>(
    tree: &'a Tree<'a>,
    program: NodeId,
    core: &'a mut Builder,
    predefined: Predefined,
) {
    core.resolves_to_globals = core.is_session();
    let mut lowering = Lowering {
        tree,
        plan: Plan::new(tree, core),
        predefined,
        is_range_builtin: None,
    };
    lowering.body(tree.child_list(program));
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
            Later::Body {
                statements,
                next_hoisted,
            } => self.rest_of_body(statements, next_hoisted),
            Later::EndFunction { number, node } => {
                self.plan.core.end_function();
                self.plan.emit(Op::Closure(number), node);
            }
            Later::Assign(target) => self.assign(target),
            Later::Define(name) => self.define(name),
            Later::Properties(properties) => self.properties(properties),
        }
    }
}

impl Lowering<'_, '_> {
    #[inline(always)]
    fn variable(&mut self, name: NodeId) -> Var {
        self.plan
            .core
            .resolve(self.tree.label(name), self.tree.span(name), self.predefined)
    }

    /// Plans the string that a node's label spells, which is a literal or a bare name.
    fn string(&mut self, node: NodeId) {
        let string = literals::string(self.plan.core, self.tree.label(node));
        self.plan.emit(Op::constant(string), node);
    }
}
