//! Statements, and where deferred code runs.

use super::{Later, Lowering, Step};
use crate::{
    compile::{Op, Step::*},
    dialects::sgscript::{library::intrinsics, literals, nodes::Kind},
    syntax::{Code, Diagnostic, NodeId},
};

impl Lowering<'_, '_> {
    /// A `defer` covers the rest of its block even as the bare body of an `if`, whether or not that is taken.
    pub(super) fn sequence(&mut self, statement: NodeId, rest: Option<NodeId>) {
        let tree = self.tree;
        let is_defer = |&node: &NodeId| tree.kind(node) == Kind::Defer;
        let defers: Vec<NodeId> = tree
            .descendants(statement, |node| tree.kind(node) == Kind::If)
            .filter(is_defer)
            .collect();
        for &defer in &defers {
            let body = Dialect(Later::Enclosed(tree.parts::<1>(defer)[0]));
            self.plan.then(&[
                self.plan.op(Op::Cleanup, defer),
                body,
                self.plan.op(Op::EndCleanup, defer),
            ]);
        }
        self.plan.then(&[Dialect(Later::Sequence(rest))]);
        defers
            .iter()
            .for_each(|&defer| self.plan.then(&[self.plan.op(Op::Defer, defer)]));
        if self.is_program_result(statement) {
            return self
                .plan
                .then(&[Step::Value(statement), self.plan.op(Op::Return, statement)]);
        }
        self.plan.then(&[Statement(statement)]);
    }

    /// The last statement gives the program's value even with its `;`, where keeping the value changes nothing.
    fn is_program_result(&self, statement: NodeId) -> bool {
        let kind = self.tree.kind(statement);
        let is_computed = matches!(
            kind,
            Kind::Binary | Kind::Unary | Kind::Conditional | Kind::Member | Kind::Index
        ) || kind.is_call();
        kind == Kind::Result || is_computed && Some(statement) == self.tree.last_statement()
    }

    pub(super) fn statement(&mut self, node: NodeId) {
        let (tree, first) = (self.tree, self.tree.first_child(node));
        match tree.kind(node) {
            Kind::Block => self.plan.then(&[Dialect(Later::Sequence(first))]),
            Kind::Sequence | Kind::Var | Kind::Global => {
                self.plan.then(&[Dialect(Later::Effects(first, false))])
            }
            Kind::If => {
                let [condition, then] = tree.parts(node);
                self.plan.choose(
                    condition,
                    Statement(then),
                    tree.next_sibling(then).map(Statement),
                );
            }
            Kind::While => {
                let [condition, body] = tree.parts(node);
                self.plan.tested_loop(
                    tree.span(condition),
                    Some(condition),
                    Dialect(Later::Enclosed(body)),
                    None,
                    true,
                );
            }
            Kind::Do => {
                let [body, condition] = tree.parts(node);
                self.plan.tested_loop(
                    tree.span(condition),
                    Some(condition),
                    Dialect(Later::Enclosed(body)),
                    None,
                    false,
                );
            }
            Kind::For => {
                let [start, condition, step, body] = tree.parts(node);
                let (body, span) = (
                    Dialect(Later::Enclosed(body)),
                    tree.span(tree.written(condition).unwrap_or(node)),
                );
                self.plan.tested_loop(
                    span,
                    tree.written(condition),
                    body,
                    Some(Statement(step)),
                    true,
                );
                self.plan.then(&[Statement(start)]);
            }
            Kind::Count | Kind::CountReals => self.count(node),
            Kind::Foreach => self.foreach(node),
            Kind::Leave => self.leave(node),
            Kind::Return => self.return_values(node),
            Kind::Declaration => self.declaration(node),
            Kind::Class => self.class(node),
            Kind::Command => self.command(node),
            Kind::Assign => self.assign(node, false),
            Kind::Step | Kind::Postfix => self.step(node, false),
            kind if kind.is_literal()
                || matches!(kind, Kind::Name | Kind::This | Kind::Defer | Kind::Omitted) => {}
            _ => self
                .plan
                .then(&[Step::Value(node), self.plan.op(Op::Pop, node)]),
        }
    }

    fn count(&mut self, node: NodeId) {
        let (tree, [variable, bounds, body]) = (self.tree, self.tree.parts(node));
        // The variable is left one step past its last value.
        let [copy, reached] =
            [Op::Pick(2), Op::Native(intrinsics::REACHED, 2)].map(|op| self.plan.op(op, bounds));
        let store = Dialect(Later::Store(variable));
        self.plan.item_loop(
            tree.span(bounds),
            &[store, Dialect(Later::Enclosed(body))],
            &[copy, copy, reached, store],
        );
        let given: Vec<NodeId> = tree.children(bounds).collect();
        let mut steps =
            vec![self.plan.op(Op::constant(0_i64), bounds); usize::from(given.len() == 1)];
        for &bound in &given {
            steps.push(Step::Value(bound));
            if tree.kind(node) == Kind::Count {
                steps.push(self.plan.op(Op::Native(intrinsics::TO_INT, 1), bound));
            }
        }
        steps.extend((given.len() < 3).then(|| self.plan.op(Op::constant(1_i64), bounds)));
        match tree.kind(node) {
            Kind::Count => steps.push(
                self.plan
                    .op(Op::BeginCount(intrinsics::COUNT_REALS), bounds),
            ),
            _ => steps.extend(
                [Op::Native(intrinsics::COUNT_REALS, 3), Op::BeginWalk]
                    .map(|op| self.plan.op(op, bounds)),
            ),
        }
        self.plan.then(&steps);
    }

    fn foreach(&mut self, node: NodeId) {
        let (tree, [key, value, items, body]) = (self.tree, self.tree.parts(node));
        let mut turn = vec![
            tree.written(value)
                .map_or(self.plan.op(Op::Pop, items), |value| {
                    Dialect(Later::Store(value))
                }),
        ];
        if let Some(key) = tree.written(key) {
            turn.extend([
                self.plan.op(Op::Pick(2), key),
                self.plan.op(Op::Native(intrinsics::KEY, 1), key),
                Dialect(Later::Store(key)),
            ]);
        }
        turn.push(Dialect(Later::Enclosed(body)));
        self.plan.item_loop(tree.span(items), &turn, &[]);
        self.plan.then(&[
            Step::Value(items),
            self.plan.op(Op::Native(intrinsics::ITERATE, 1), items),
            self.plan.op(Op::BeginWalk, items),
        ]);
    }

    fn leave(&mut self, node: NodeId) {
        let (word, depth) = (self.tree.label(node), self.plan.core.loop_depth());
        let levels = self
            .tree
            .written(self.tree.parts::<1>(node)[0])
            .map_or(1_i64.into(), |levels| {
                literals::number(self.tree.label(levels))
            });
        let message = match u16::try_from(levels.int()) {
            Ok(levels @ 1..) if usize::from(levels) <= depth => {
                return self.plan.emit(
                    if word == "break" {
                        Op::Break
                    } else {
                        Op::Continue
                    }(levels - 1),
                    node,
                );
            }
            _ if depth == 0 => format!("`{word}` is only allowed inside a loop"),
            _ if depth == 1 => {
                format!("only one loop is around this `{word}`, so its number can only be 1")
            }
            _ => format!(
                "{depth} loops are around this `{word}`, so its number must be from 1 to {depth}"
            ),
        };
        self.plan.core.report(Diagnostic::syntax(
            Code::Misplaced,
            self.tree.span(node),
            message,
        ));
    }

    /// `include` makes one call for each item.
    fn command(&mut self, node: NodeId) {
        let [callee] = self.tree.parts(node);
        if self.tree.label(callee) != "include" {
            return self
                .plan
                .then(&[Step::Value(node), self.plan.op(Op::Pop, node)]);
        }
        self.tree
            .children(node)
            .skip(1)
            .for_each(|_| self.note_callee(callee));
        let one_call = |item| {
            [
                Step::Value(callee),
                Step::Value(item),
                self.plan.op(Op::Call(1), item),
                self.plan.op(Op::Pop, item),
            ]
        };
        let steps: Vec<Step> = self
            .tree
            .children(node)
            .skip(1)
            .flat_map(one_call)
            .collect();
        self.plan.then(&steps);
    }
}
