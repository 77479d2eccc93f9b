//! Lowering without recursion: a node is replaced by the steps that it stands for, until only operations are left.
//! The control flow that dialects have in common is laid out here, once.

use super::{Builder, Label, MAX_ARGUMENTS, Op};
use crate::syntax::{Diagnostic, NodeId, NodeKind, Span, Tree};

/// How many items of a list literal are held in registers at a time.
const LIST_CHUNK: u16 = 32;

/// `S` is whatever else a dialect needs to put off.
#[derive(Clone, Copy)]
pub enum Step<S> {
    Emit(Op, Span),
    /// An expression, leaving its value on the stack.
    Value(NodeId),
    /// That for a node and each of its later siblings.
    Values(Option<NodeId>),
    /// A statement, leaving nothing.
    Statement(NodeId),
    /// That for a node and each of its later siblings.
    Statements(Option<NodeId>),
    /// An expression, jumping if its truthiness is this.
    Branch(NodeId, bool, Label),
    /// The items of a list literal from this one on, and how many are already on the stack.
    Items(Option<NodeId>, u16),
    Dialect(S),
}

pub struct Plan<'a, 'b, K, S> {
    pub tree: &'a Tree<'a, K>,
    pub core: &'a mut Builder<'b>,
    /// The next step is last.
    steps: Vec<Step<S>>,
}

impl<'a, 'b, K: NodeKind, S: Copy> Plan<'a, 'b, K, S> {
    pub fn new(tree: &'a Tree<'a, K>, core: &'a mut Builder<'b>) -> Self {
        Plan { tree, core, steps: Vec::with_capacity(32) }
    }

    /// Puts these steps, in order, before all that are planned.
    #[inline(never)]
    pub fn then(&mut self, steps: &[Step<S>]) {
        self.steps.extend(steps.iter().rev());
    }

    /// Takes steps until one needs the dialect: a `Value`, `Statement`, `Branch` or `Dialect`.
    pub fn next_step(&mut self) -> Option<Step<S>> {
        loop {
            match self.steps.pop()? {
                Step::Emit(op, span) => self.core.emit(op, span),
                Step::Values(None) | Step::Statements(None) => {}
                Step::Values(Some(node)) => {
                    self.steps.push(Step::Values(self.tree.next_sibling(node)));
                    return Some(Step::Value(node));
                }
                Step::Statements(Some(node)) => {
                    self.steps.push(Step::Statements(self.tree.next_sibling(node)));
                    return Some(Step::Statement(node));
                }
                Step::Items(Some(item), held) => {
                    let rest = self.tree.next_sibling(item);
                    if held + 1 == LIST_CHUNK || rest.is_none() {
                        self.then(&[Step::Emit(Op::Extend(held + 1), self.tree.span(item)), Step::Items(rest, 0)]);
                    } else {
                        self.steps.push(Step::Items(rest, held + 1));
                    }
                    return Some(Step::Value(item));
                }
                Step::Items(None, _) => {}
                step => return Some(step),
            }
        }
    }

    /// A list of the node's children.
    pub fn list(&mut self, node: NodeId) {
        let (first, span) = (self.tree.first_child(node), self.tree.span(node));
        match self.tree.children(node).count() {
            count if count <= LIST_CHUNK.into() => {
                self.then(&[Step::Values(first), Step::Emit(Op::List(count as u16), span)])
            }
            _ => self.then(&[Step::Emit(Op::List(0), span), Step::Items(first, 0)]),
        }
    }

    /// The arguments of a call, which are the node's children after the first; then `call` with their number.
    pub fn arguments(&mut self, node: NodeId, call: fn(u16) -> Op) {
        let (count, span) = (self.tree.children(node).count() - 1, self.tree.span(node));
        if count > MAX_ARGUMENTS {
            self.core.report(Diagnostic::limit(span, format!("a call can have at most {MAX_ARGUMENTS} arguments")));
        }
        self.then(&[Step::Values(self.tree.children(node).nth(1)), Step::Emit(call(count as u16), span)]);
    }

    pub fn choose(&mut self, condition: NodeId, yes: Step<S>, no: Option<Step<S>>) {
        let (otherwise, span) = (self.core.label(), self.tree.span(condition));
        match no {
            Some(no) => {
                let end = self.core.label();
                self.then(&[Step::Emit(Op::Jump(end), span), label(otherwise), no, label(end)]);
            }
            None => self.then(&[label(otherwise)]),
        }
        self.then(&[Step::Branch(condition, false, otherwise), yes]);
    }

    /// The value of `left` if its truthiness is `decides`, otherwise that of `right`.
    pub fn short_circuit(&mut self, left: NodeId, decides: bool, right: NodeId) {
        let end = self.core.label();
        let decide = Step::Emit(Op::ShortCircuit(decides, end), self.tree.span(left));
        self.then(&[Step::Value(left), decide, Step::Value(right), label(end)]);
    }

    /// The same as a condition: jumps if the truthiness of the whole is `when`.
    pub fn branch_short_circuit(&mut self, [left, right]: [NodeId; 2], decides: bool, when: bool, target: Label) {
        if decides == when {
            return self.then(&[Step::Branch(left, when, target), Step::Branch(right, when, target)]);
        }
        let skip = self.core.label();
        self.then(&[Step::Branch(left, decides, skip), Step::Branch(right, when, target), label(skip)]);
    }

    /// The test comes after the body, so that a turn makes one jump.
    pub fn while_loop(&mut self, condition: NodeId, body: NodeId) {
        let (top, again, exit) = (self.core.label(), self.core.label(), self.core.label());
        let span = self.tree.span(condition);
        self.core.emit(Op::Loop { exit, again }, span);
        self.core.emit(Op::Jump(again), span);
        self.core.emit(Op::Label(top), span);
        let end = Step::Emit(Op::EndLoop, span);
        self.then(&[Step::Statement(body), label(again), Step::Branch(condition, true, top), end, label(exit)]);
    }

    /// Follows the steps that leave a loop's state on the stack. `take` uses up each item.
    pub fn item_loop(&mut self, span: Span, take: Step<S>, body: NodeId) {
        let (again, exit) = (self.core.label(), self.core.label());
        let emit = |op| Step::Emit(op, span);
        self.then(&[
            emit(Op::Jump(again)),
            emit(Op::EndLoop),
            label(exit),
            emit(Op::Pop),
            emit(Op::Pop),
            emit(Op::Pop),
        ]);
        self.then(&[emit(Op::Loop { exit, again }), label(again), emit(Op::Next(exit)), take, Step::Statement(body)]);
    }

    /// `handler` starts with the caught fault on the stack.
    pub fn catch(&mut self, span: Span, body: Step<S>, handler: &[Step<S>]) {
        let (caught, end) = (self.core.label(), self.core.label());
        let emit = |op| Step::Emit(op, span);
        self.then(&[label(end)]);
        self.then(handler);
        self.then(&[emit(Op::Try(caught)), body, emit(Op::EndTry), emit(Op::Jump(end)), label(caught)]);
    }
}

fn label<S>(label: Label) -> Step<S> {
    Step::Emit(Op::Label(label), Span::default())
}
