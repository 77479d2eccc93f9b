//! From SGScript's tree to the core language.

mod calls;
mod expressions;
mod functions;
mod names;
mod session;
mod statements;

use super::nodes::{Kind, Tree};
use crate::{
    compile::{self, BackwardsPlan as Plan, Builder, Op, Step::*, Var},
    syntax::NodeId,
};

type Step = compile::Step<Later>;

/// What lowering one node costs a run that calls `eval`.
const STEPS_A_NODE: usize = 40;

#[derive(Clone, Copy)]
enum Later {
    /// The statements of a block from this one on, in which a `defer` covers the rest.
    Sequence(Option<NodeId>),
    /// A statement that is a block of its own, as the body of a loop is.
    Enclosed(NodeId),
    /// Expressions from this one on; the flag keeps the last one's value.
    Effects(Option<NodeId>, bool),
    EndFunction(u32, NodeId),
    /// Takes the value on the stack into a place.
    Store(NodeId),
    /// Writes this entry and the later ones to the object on the stack, as properties or as indexes.
    Entries(Option<NodeId>, bool),
    /// Adds this member and the later ones to the class on the stack.
    Members(Option<NodeId>),
    /// Takes the results from this position on, out of the list on the stack, into this place and the later ones.
    Results(Option<NodeId>, usize),
    /// The operands of a `sync` or a `race` from this one on, and how many are already on the stack.
    Awaited(Option<NodeId>, u16),
    EndScope,
}

/// What is known of a function that is being lowered.
#[derive(Default)]
struct Context {
    arguments: Option<Var>,
    /// The functions that are bound at its start and have not been reached yet, with their numbers; the next is last.
    hoisted: Vec<(NodeId, u32)>,
}

struct Lowering<'a, 'b> {
    tree: &'a Tree<'a>,
    plan: Plan<'a, 'b, Kind, Later>,
    contexts: Vec<Context>,
    /// Where each assignment, `++` and `--` starts, in order.
    writes: Vec<u32>,
    /// Where each line starts; worked out when first needed.
    lines: Vec<u32>,
}

pub fn lower<'a>(tree: &'a Tree<'a>, program: NodeId, core: &'a mut Builder) {
    let mut lowering = Lowering {
        tree,
        plan: Plan::new(tree, core),
        contexts: Vec::new(),
        writes: Vec::new(),
        lines: Vec::new(),
    };
    let is_write =
        |&node: &NodeId| matches!(tree.kind(node), Kind::Assign | Kind::Step | Kind::Postfix);
    lowering.writes = tree
        .descendants(program, |_| true)
        .filter(is_write)
        .map(|node| tree.span(node).start)
        .collect();
    lowering.body(None, program);
    while let Some(step) = lowering.plan.next_step() {
        // Repeated places make work out of all proportion to the text. `eval` sees afterwards if the steps ran out.
        _ = lowering.plan.core.cx.spend(STEPS_A_NODE);
        match step {
            Statement(node) => lowering.statement(node),
            Branch(node, when, target) => lowering.branch(node, when, target),
            Dialect(later) => lowering.resume(later),
            Step::Value(node) => lowering.value(node),
            _ => unreachable!("the plan takes the other steps itself"),
        }
    }
}

impl Lowering<'_, '_> {
    fn resume(&mut self, later: Later) {
        match later {
            Later::Sequence(Some(statement)) => {
                self.sequence(statement, self.tree.next_sibling(statement))
            }
            Later::Enclosed(statement) => self.sequence(statement, None),
            Later::Effects(Some(expression), keeps_last) => {
                let rest = self.tree.next_sibling(expression);
                let first = if keeps_last && rest.is_none() {
                    Step::Value(expression)
                } else {
                    Statement(expression)
                };
                self.plan
                    .then(&[first, Dialect(Later::Effects(rest, keeps_last))]);
            }
            Later::EndFunction(number, node) => {
                self.contexts.pop();
                self.plan.core.end_function();
                self.plan.emit(Op::Closure(number), node);
            }
            Later::Store(place) => self.store(place),
            Later::Entries(Some(entry), as_properties) => self.entry(entry, as_properties),
            Later::Members(Some(member)) => self.member(member),
            Later::Results(Some(place), position) => self.result(place, position),
            Later::Awaited(Some(operand), position) => self.awaited(operand, position),
            Later::EndScope => self.plan.core.end_scope(),
            Later::Sequence(None)
            | Later::Effects(None, _)
            | Later::Entries(None, _)
            | Later::Members(None)
            | Later::Awaited(None, _)
            | Later::Results(None, _) => {}
        }
    }

    fn context(&mut self) -> &mut Context {
        self.contexts.last_mut().expect("a function is open")
    }
}
