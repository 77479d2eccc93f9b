//! From Catspeak's tree to the core language. Any node can be lowered for its value, or as a statement that leaves none.

mod calls;
mod forms;
mod names;
mod operands;

use super::nodes::{Kind, Tree};
use crate::{
    compile::{self, BackwardsPlan as Plan, Builder, Label, Op, Step::*, Var},
    syntax::{NodeId, Span},
    vm::{Handle, Str, Value},
};

type Step = compile::Step<Later>;

/// Each `bool` says whether a value is wanted, unless it says otherwise.
#[derive(Clone, Copy)]
enum Later {
    /// The statements of a block from this one on.
    Body(Option<NodeId>, bool),
    EndScope,
    EndFunction(u32, NodeId),
    /// Takes the value on the stack into the local of a `let`.
    Initialise(NodeId),
    /// Takes it into what a name stands for.
    Store(NodeId),
    /// A `with`, whose subject is on the stack.
    With(NodeId, bool),
    EndWith,
    EndLoop,
    /// The arms of a `match` from this one on, and where they end.
    Arms(Option<NodeId>, bool, Label),
    /// A `catch`, whose fault is on the stack.
    Handler(NodeId, bool),
    /// Puts back the `self` and `other` of one of the contexts.
    Restore(Context),
    Callee(NodeId),
    /// A call with this many arguments, above which lies a copy of the receiver; and whether that is surely a struct.
    CallOn(NodeId, u16, bool),
    /// Applies the indices from this one on, but leaves the last on the stack.
    Indices(NodeId),
    /// Adds this entry and the later ones to the struct on the stack.
    Entries(Option<NodeId>),
}

/// The body of a function or of a `with`. All through it `self` and `other` are the same, so one pair of variables
/// serves everything in it that must save them.
type Context = [Var; 2];

struct Function<'a> {
    /// Its own, then those of the `with` forms that are open.
    contexts: Vec<Context>,
    /// Where `break` puts the value of each open loop, if that is wanted.
    loops: Vec<Option<Var>>,
    /// The names of the `let` statements whose initialisers are open.
    initialising: Vec<&'a str>,
}

struct Lowering<'a, 'b> {
    tree: &'a Tree<'a>,
    plan: Plan<'a, 'b, Kind, Later>,
    /// The innermost is last.
    functions: Vec<Function<'a>>,
    /// How many are open.
    blocks: usize,
    names: names::Names,
    line_table: Option<Handle<Str>>,
}

pub fn lower<'a>(tree: &'a Tree<'a>, program: NodeId, core: &'a mut Builder) {
    let (prologue, start) = (core.label(), core.label());
    let mut lowering = Lowering {
        tree,
        plan: Plan::new(tree, core),
        functions: Vec::new(),
        blocks: 0,
        names: Default::default(),
        line_table: None,
    };
    lowering
        .plan
        .emit_all(&[Op::Jump(prologue), Op::Label(start)], program);
    lowering.plan.core.begin_scope();
    if lowering.plan.core.is_session() {
        lowering.recall_locals();
    }
    lowering.plan.core.begin_scope();
    lowering.function_body(program);
    while let Some(step) = lowering.plan.next_step() {
        match step {
            Statement(node) => lowering.node(node, false),
            Step::Value(node) => lowering.node(node, true),
            Branch(node, when, target) => lowering.branch(node, when, target),
            Dialect(later) => lowering.resume(later),
            _ => unreachable!("the plan takes the other steps itself"),
        }
    }
    lowering.plan.core.end_scope();
    lowering.plan.core.end_scope();
    // Only now is it known which of the library's names are read.
    lowering.plan.emit(Op::Label(prologue), program);
    lowering.gather_library();
    lowering.plan.emit(Op::Jump(start), program);
    lowering.warn_of_hidden_locals();
}

impl<'a> Lowering<'a, '_> {
    fn node(&mut self, node: NodeId, is_wanted: bool) {
        match self.tree.kind(node) {
            Kind::Block => {
                self.begin_scope();
                self.body(self.tree.first_child(node), is_wanted);
            }
            Kind::Do => self
                .plan
                .then(&[step(self.tree.parts::<1>(node)[0], is_wanted)]),
            Kind::If => self.conditional(node, is_wanted),
            Kind::While => self.while_loop(node, is_wanted),
            Kind::With => self.plan.then(&[
                self.first_value(node),
                Dialect(Later::With(node, is_wanted)),
            ]),
            Kind::Match => {
                let ([subject], end) = (self.tree.parts(node), self.plan.core.label());
                self.plan.then(&[
                    Step::Value(subject),
                    Dialect(Later::Arms(self.tree.next_sibling(subject), is_wanted, end)),
                ]);
            }
            Kind::Catch => self.guard(node, is_wanted),
            kind @ (Kind::Let | Kind::Assign | Kind::Return | Kind::Break | Kind::Continue) => {
                self.plan.then(undefined(is_wanted).as_slice());
                match kind {
                    Kind::Let => self.declaration(node),
                    Kind::Assign => self.assignment(node),
                    Kind::Return => self.leave_function(node),
                    _ => self.leave_loop(node),
                }
            }
            _ if is_wanted => self.operand(node),
            _ => self
                .plan
                .then(&[Step::Value(node), self.plan.op(Op::Pop, node)]),
        }
    }

    fn resume(&mut self, later: Later) {
        match later {
            Later::Body(statement, is_wanted) => self.body(statement, is_wanted),
            Later::EndScope => {
                self.blocks -= 1;
                self.plan.core.end_scope();
            }
            Later::EndFunction(number, node) => self.end_function(number, node),
            Later::Initialise(name) => {
                self.function().initialising.pop();
                self.declare(name);
            }
            Later::Store(name) => self.store(name),
            Later::With(node, is_wanted) => self.with(node, is_wanted),
            Later::EndWith => _ = self.function().contexts.pop(),
            Later::EndLoop => _ = self.function().loops.pop(),
            Later::Arms(arm, is_wanted, end) => self.arms(arm, is_wanted, end),
            Later::Handler(node, is_wanted) => self.handler(node, is_wanted),
            Later::Restore(context) => self.restore(context),
            Later::Callee(callee) => self.callee(callee),
            Later::CallOn(node, count, is_struct) => self.call_on(node, count, is_struct),
            Later::Indices(index) => self.indices(index),
            Later::Entries(entry) => self.entries(entry),
        }
    }

    fn body(&mut self, statement: Option<NodeId>, is_wanted: bool) {
        match statement.map(|statement| (statement, self.tree.next_sibling(statement))) {
            None => self.plan.then(undefined(is_wanted).as_slice()),
            Some((last, None)) => self.plan.then(&[step(last, is_wanted)]),
            Some((statement, rest)) => self
                .plan
                .then(&[Statement(statement), Dialect(Later::Body(rest, is_wanted))]),
        }
    }

    /// It lasts for the steps that are planned next.
    fn begin_scope(&mut self) {
        self.blocks += 1;
        self.plan.core.begin_scope();
        self.plan.then(&[Dialect(Later::EndScope)]);
    }

    fn function(&mut self) -> &mut Function<'a> {
        self.functions.last_mut().expect("a function is open")
    }

    /// The value of a node's first child, or `undefined` if it has none.
    fn first_value(&self, node: NodeId) -> Step {
        self.tree
            .first_child(node)
            .map_or(self.plan.op(Op::constant(Value::NULL), node), Step::Value)
    }
}

fn step(node: NodeId, is_wanted: bool) -> Step {
    if is_wanted {
        Step::Value(node)
    } else {
        Statement(node)
    }
}

/// The value of what has none, if one is wanted.
fn undefined(is_wanted: bool) -> Option<Step> {
    is_wanted.then(|| Emit(Op::constant(Value::NULL), Span::default()))
}
