//! From SGScript's tree to the core language.

mod assignments;
mod calls;
mod expressions;
mod functions;
pub mod intrinsics;
mod loops;
pub mod modules;
mod names;
pub mod predefined;
mod session;
mod statements;

use super::syntax::{
    self,
    nodes::{Kind, Tree},
    token::highlight,
};
use crate::{
    compile::{Builder, Label, Lower, Op, Plan, Var},
    dialects::read_parsed,
    syntax::{NodeId, Siblings, Syntax},
    vm::{Handle, Str},
};

/// A run that calls `eval` pays this many steps for each handler that lowering calls.
const STEPS_A_HANDLER: usize = 40;

/// SGScript's own steps, which must wait until the steps before them have been lowered.
#[derive(Clone, Copy)]
enum Later {
    /// Lowers the remaining statements of a block, in which a `defer` covers those after it.
    Block { statements: Siblings },
    /// Lowers a statement that is a block of its own, as the body of a loop is.
    Enclosed { statement: NodeId },
    /// Lowers expressions for their effects, and perhaps the last one for its value.
    Effects {
        expressions: Siblings,
        keeps_last: bool,
    },
    /// Ends the open function, and leaves its closure on the stack.
    EndFunction { number: u32, node: NodeId },
    /// Takes the value on the stack into a place.
    Store { place: NodeId },
    /// Does the same for a place that has just been read.
    StoreUpdate { place: NodeId },
    /// Writes entries to the object on the stack, as properties or as indexes.
    Entries {
        entries: Siblings,
        as_properties: bool,
    },
    /// Adds members to the class on the stack.
    Members { members: Siblings },
    /// Takes the results from `position` on out of the array on the stack, and into these places.
    Results { places: Siblings, position: usize },
    /// Lowers the remaining operands of a `sync` or a `race`, of which `held` are already on the stack.
    Awaited { operands: Siblings, held: u16 },
    /// Ends the scope of a temporary variable.
    EndScope,
}

/// What is known of a function that is being lowered.
#[derive(Default)]
struct OpenFunction {
    /// The variable with all of the function's arguments, if its body asks for them.
    arguments: Option<Var>,
    /// The functions that are bound at its start and have not been reached yet, with their numbers; the next is last.
    hoisted: Vec<(NodeId, u32)>,
}

struct Lowering<'a, 'b> {
    tree: &'a Tree<'a>,
    plan: Plan<'a, 'b, Kind, Later>,
    functions: Vec<OpenFunction>,
    /// Where each assignment, `++` and `--` starts, in order.
    writes: Vec<u32>,
    /// Where each line starts. This is worked out when it is first needed.
    lines: Vec<u32>,
}

/// Parses a text and, if it has no errors, lowers it.
pub fn read(source: &str, core: &mut Builder, outline: Option<&mut Syntax>) {
    read_parsed(syntax::parse(source), highlight, lower, core, outline);
}

fn lower<'a>(tree: &'a Tree<'a>, program: NodeId, core: &'a mut Builder) {
    let is_write =
        |&node: &NodeId| matches!(tree.kind(node), Kind::Assign | Kind::Step | Kind::Postfix);
    let writes = tree.descendants(program, |_| true).filter(is_write);
    let mut lowering = Lowering {
        tree,
        plan: Plan::new(tree, core),
        functions: Vec::new(),
        writes: writes.map(|node| tree.span(node).start).collect(),
        lines: Vec::new(),
    };
    lowering.body(None, program);
    lowering.run();
}

impl<'a, 'b> Lower<'a, 'b> for Lowering<'a, 'b> {
    type Kind = Kind;
    type Later = Later;

    fn plan(&mut self) -> &mut Plan<'a, 'b, Kind, Later> {
        &mut self.plan
    }

    fn value(&mut self, node: NodeId) {
        self.pay();
        self.lower_value(node);
    }

    fn statement(&mut self, node: NodeId) {
        self.pay();
        self.lower_statement(node);
    }

    fn branch(&mut self, node: NodeId, when: bool, target: Label) {
        self.pay();
        self.lower_branch(node, when, target);
    }

    fn resume(&mut self, later: Later) {
        self.pay();
        match later {
            Later::Block { statements } => {
                if let Some((statement, rest)) = self.tree.split_first(statements) {
                    self.block_from(statement, Some(rest));
                }
            }
            Later::Enclosed { statement } => self.block_from(statement, None),
            Later::Effects {
                expressions,
                keeps_last,
            } => self.next_effect(expressions, keeps_last),
            Later::EndFunction { number, node } => {
                self.functions.pop();
                self.plan.core.end_function();
                self.plan.emit(Op::Closure(number), node);
            }
            Later::Store { place } => self.store(place, false),
            Later::StoreUpdate { place } => self.store(place, true),
            Later::Entries {
                entries,
                as_properties,
            } => self.next_entry(entries, as_properties),
            Later::Members { members } => self.next_member(members),
            Later::Results { places, position } => self.next_result(places, position),
            Later::Awaited { operands, held } => self.next_awaited(operands, held),
            Later::EndScope => self.plan.core.end_scope(),
        }
    }
}

impl Lowering<'_, '_> {
    /// Pays for one handler, since repeated places make work out of all proportion to the text.
    fn pay(&self) {
        // `eval` sees afterwards if the steps ran out.
        _ = self.plan.core.cx.spend(STEPS_A_HANDLER);
    }

    fn open_function(&mut self) -> &mut OpenFunction {
        self.functions.last_mut().expect("a function is open")
    }

    /// Gives the name that is a node's label as a constant string.
    fn name_string(&mut self, node: NodeId) -> Handle<Str> {
        self.plan.core.string(self.tree.label(node).as_bytes())
    }
}
