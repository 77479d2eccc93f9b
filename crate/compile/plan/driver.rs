//! The loop that takes a plan's steps, and what it asks of a dialect.

use super::{Plan, Step, Task};
use crate::{compile::Label, syntax::NodeId};

/// A dialect's lowering. Each handler plans the steps of one node, as [`Plan`] describes.
///
/// A handler lowers a child by planning it. It never calls a handler for the child, since that would recurse, and the
/// child would get no probes.
pub trait Lower<'a, 'b: 'a> {
    type Kind: Copy + 'a;
    /// The dialect's own steps, which it puts off with [`Plan::later`].
    type Later: Copy;

    fn plan(&mut self) -> &mut Plan<'a, 'b, Self::Kind, Self::Later>;

    /// Plans an expression, which leaves its value on the stack.
    fn value(&mut self, node: NodeId);

    /// Plans a statement, which leaves nothing on the stack.
    fn statement(&mut self, node: NodeId);

    /// Plans a condition, which jumps to `target` if its truthiness is `when`.
    fn branch(&mut self, node: NodeId, when: bool, target: Label);

    /// Takes a step that was put off. All that was planned before it has been lowered by now.
    fn resume(&mut self, later: Self::Later);

    /// Takes all the planned steps, and those that they lead to. It stops early if the program grows too large.
    fn run(&mut self) {
        while let Some(task) = self.plan().next_task() {
            match task {
                Task::Value(node) => self.value(node),
                Task::Statement(node) => self.statement(node),
                Task::Branch(node, when, target) => self.branch(node, when, target),
                Task::Resume(later) => self.resume(later),
            }
        }
    }
}

impl<K: Copy, L: Copy> Plan<'_, '_, K, L> {
    /// Takes steps until one needs the dialect.
    fn next_task(&mut self) -> Option<Task<L>> {
        self.settle();
        let task = self.pop_task();
        self.settled = self.steps.len();
        let task = task?;
        if self.is_probed && self.locate.is_none() {
            self.probe_task(task);
        }
        Some(task)
    }

    /// No handler is running here, so this works on `steps` as a plain stack.
    fn pop_task(&mut self) -> Option<Task<L>> {
        while !self.core.is_full {
            match self.steps.pop()? {
                Step::Task(task) => return Some(task),
                Step::Emit(op, span) => self.record(op, span),
                Step::Mark(mark, span) => self.record_mark(mark, span),
                Step::Mode(mode, is_on) => self.record_mode(mode, is_on),
                Step::Values(nodes) => {
                    if let Some((first, rest)) = self.tree.split_first(nodes) {
                        if !rest.is_empty() {
                            self.push(Step::Values(rest));
                        }
                        return Some(Task::Value(first));
                    }
                }
                Step::Statements(nodes) => {
                    if let Some((first, rest)) = self.tree.split_first(nodes) {
                        self.push(Step::Statements(rest));
                        return Some(Task::Statement(first));
                    }
                }
                Step::Items(items, held) => {
                    if let Some(item) = self.next_item(items, held) {
                        return Some(Task::Value(item));
                    }
                }
            }
        }
        None
    }
}
