//! Lowering without recursion: a node is replaced by the steps that it stands for, until only operations are left.

mod branches;
mod containers;
mod driver;
mod loops;
mod probes;

pub use driver::Lower;

use super::{Builder, Label, Mark, Op, Site};
use crate::{
    syntax::{NodeId, Siblings, Span, Tree},
    vm::Value,
};
use probes::Mode;

#[derive(Clone, Copy)]
enum Step<L> {
    Emit(Op, Span),
    /// Only a program that gets probes has this step and the next, which turns a mode on or off.
    Mark(Mark, Span),
    Mode(Mode, bool),
    Values(Siblings),
    Statements(Siblings),
    /// The items of a list literal that are still to come, and how many are already on the stack.
    Items(Siblings, u16),
    Task(Task<L>),
}

/// A step that the dialect takes. Each variant stands for the method of [`Lower`] that has its name.
/// The tag has a word of its own, since one that is packed into `L` takes longer to read.
#[derive(Clone, Copy)]
#[repr(u32)]
enum Task<L> {
    Value(NodeId),
    Statement(NodeId),
    Branch(NodeId, bool, Label),
    Resume(L),
}

type Locate<K> = fn(&Tree<K>, NodeId) -> Option<Site>;

/// The steps that are still to be taken. `K` is the kind of a node, and `L` is a dialect's own step.
///
/// A handler, which is a method of [`Lower`], plans the steps of one node from first to last:
///
/// ```text
/// plan.value(left);
/// plan.value(right);
/// plan.emit(Op::Binary(op), node);
/// ```
///
/// Those steps are taken in that order, and before all that earlier handlers have planned. A child is lowered only
/// after the handler has returned, which is why nothing recurses.
///
/// # Calls on the builder
///
/// A call on [`Plan::core`] is not planned: it takes effect at once, and so it may overtake any step that the handler
/// has already planned, even an `emit`. That is harmless for labels, strings and constants. It matters for a call that
/// begins or ends a scope or a function, declares or resolves a name, reports an error, or asks what is open. If such
/// a call must follow a planned step, put it off with [`Plan::later`], and make it first thing in [`Lower::resume`].
pub struct Plan<'a, 'b, K, L> {
    pub tree: &'a Tree<'a, K>,
    pub core: &'a mut Builder<'b>,
    /// Finds the written node that a node stands for, in a tree that a checker has made. Such a checker also says where
    /// the probes for values go, so the plan adds none of those.
    pub locate: Option<Locate<K>>,
    is_probed: bool,
    /// How often each [`Mode`] has been turned on and not yet off.
    modes: [u32; 2],
    /// The first `settled` steps are a stack, whose next step is last. The running handler's steps follow in order.
    steps: Vec<Step<L>>,
    settled: usize,
}

impl<'a, 'b, K: Copy, L: Copy> Plan<'a, 'b, K, L> {
    pub fn new(tree: &'a Tree<'a, K>, core: &'a mut Builder<'b>) -> Self {
        Plan {
            tree,
            locate: None,
            is_probed: core.is_probed(),
            modes: [0; 2],
            core,
            steps: Vec::with_capacity(32),
            settled: 0,
        }
    }

    /// Plans an expression, which leaves its value on the stack.
    #[inline(never)]
    pub fn value(&mut self, node: NodeId) {
        self.push(Step::Task(Task::Value(node)));
    }

    /// Plans an expression that may be left out, and then stands for null.
    pub fn value_or_null(&mut self, node: Option<NodeId>) {
        match node {
            Some(node) => self.value(node),
            None => self.emit_at(Op::constant(Value::NULL), Span::default()),
        }
    }

    #[inline(never)]
    pub fn values(&mut self, nodes: Siblings) {
        self.push(Step::Values(nodes));
    }

    /// Plans a statement, which leaves nothing on the stack.
    #[inline(never)]
    pub fn statement(&mut self, node: NodeId) {
        self.push(Step::Task(Task::Statement(node)));
    }

    #[inline(never)]
    pub fn statements(&mut self, nodes: Siblings) {
        self.push(Step::Statements(nodes));
    }

    /// Plans a condition, which jumps to `target` if its truthiness is `when`, and leaves nothing on the stack.
    #[inline(never)]
    pub fn branch(&mut self, node: NodeId, when: bool, target: Label) {
        self.push(Step::Task(Task::Branch(node, when, target)));
    }

    /// Plans a step of the dialect's own, which [`Lower::resume`] takes.
    #[inline(never)]
    pub fn later(&mut self, step: L) {
        self.push(Step::Task(Task::Resume(step)));
    }

    /// Plans an operation, whose faults are reported at `node`.
    #[inline(never)]
    pub fn emit(&mut self, op: Op, node: NodeId) {
        if self.is_probed && self.locate.is_none() {
            self.emit_probed(op, node);
        } else {
            self.record_or_push(op, self.tree.span(node));
        }
    }

    pub fn emit_all(&mut self, ops: &[Op], node: NodeId) {
        for &op in ops {
            self.emit(op, node);
        }
    }

    /// Plans an operation whose place in the source is not a whole node.
    #[inline(never)]
    pub fn emit_at(&mut self, op: Op, span: Span) {
        self.record_or_push(op, span);
    }

    /// An operation that would be the very next step is spared its trip through the stack.
    #[inline(always)]
    fn record_or_push(&mut self, op: Op, span: Span) {
        if self.steps.len() == self.settled {
            self.record(op, span);
        } else {
            self.push(Step::Emit(op, span));
        }
    }

    /// Plans the place that jumps to a label arrive at.
    pub fn place(&mut self, label: Label) {
        self.emit_at(Op::Label(label), Span::default());
    }

    #[inline(always)]
    fn push(&mut self, step: Step<L>) {
        self.steps.push(step);
    }

    #[inline(always)]
    fn record(&mut self, op: Op, span: Span) {
        if self.is_probed {
            self.record_probed(op, span);
        } else {
            self.core.emit(op, span);
        }
    }

    /// Moves the steps that have just been planned onto the stack, so that the first of them is next.
    #[inline(always)]
    fn settle(&mut self) {
        // `reverse` would swap the steps a word at a time.
        let mut planned = &mut self.steps[self.settled..];
        while let [first, middle @ .., last] = planned {
            (*first, *last) = (*last, *first);
            planned = middle;
        }
        self.settled = self.steps.len();
    }
}
