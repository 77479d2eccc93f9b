//! Loops, and the statements that leave them.

use super::{Later, Lowering, intrinsics};
use crate::{
    compile::Op,
    dialects::sgscript::syntax::{
        literals,
        nodes::{Kind, Leave, ast},
    },
    syntax::{Code, Diagnostic, NodeId},
};

impl Lowering<'_, '_> {
    /// Plans a `while`, which `tests_first`, or a `do`.
    pub(super) fn tested_loop(&mut self, condition: NodeId, body: NodeId, tests_first: bool) {
        let open = self.plan.begin_loop(self.tree.span(condition), tests_first);
        self.plan.show_round(body);
        self.plan.later(Later::Enclosed { statement: body });
        let tail = self.plan.end_loop_body(open);
        self.plan.end_loop(tail, Some(condition));
    }

    pub(super) fn for_loop(&mut self, node: NodeId, parts: ast::For) {
        if let Some(start) = parts.start {
            self.plan.statement(start);
        }
        let span = self.tree.span(parts.condition.unwrap_or(node));
        let open = self.plan.begin_loop(span, true);
        self.plan.show_round(parts.body);
        self.plan.later(Later::Enclosed {
            statement: parts.body,
        });
        let tail = self.plan.end_loop_body(open);
        if let Some(step) = parts.step {
            self.plan.statement(step);
        }
        self.plan.end_loop(tail, parts.condition);
    }

    /// Plans a `for` that counts in ints or in reals.
    pub(super) fn count(&mut self, node: NodeId) {
        let ast::Count {
            variable,
            bounds,
            body,
        } = ast::Count::of(self.tree, node);
        self.begin_count(bounds, self.tree.kind(node) == Kind::Count);
        let walk = self.plan.begin_walk(self.tree.span(bounds));
        self.plan.show_round(body);
        self.plan.later(Later::Store { place: variable });
        self.plan.later(Later::Enclosed { statement: body });
        let tail = self.plan.end_walk_body(walk);
        // The variable is left one step past its last value.
        let reached = Op::Native(intrinsics::REACHED, 2);
        self.plan
            .emit_all(&[Op::Pick(2), Op::Pick(2), reached], bounds);
        self.plan.later(Later::Store { place: variable });
        self.plan.end_walk(tail);
    }

    /// Plans the start, the end and the step of a count, and makes the loop's state of them.
    fn begin_count(&mut self, bounds: NodeId, in_ints: bool) {
        let tree = self.tree;
        let given = ast::Group::of(tree, bounds).expressions;
        let count = tree.iter(given).count();
        if count == 1 {
            self.plan.emit(Op::constant(0_i64), bounds);
        }
        for bound in tree.iter(given) {
            self.plan.value(bound);
            if in_ints {
                self.plan.emit(Op::Native(intrinsics::TO_INT, 1), bound);
            }
        }
        if count < 3 {
            self.plan.emit(Op::constant(1_i64), bounds);
        }
        if in_ints {
            self.plan
                .emit(Op::BeginCount(intrinsics::COUNT_REALS), bounds);
        } else {
            self.plan
                .emit(Op::Native(intrinsics::COUNT_REALS, 3), bounds);
            self.plan.emit(Op::BeginWalk, bounds);
        }
    }

    pub(super) fn foreach(&mut self, parts: ast::Foreach) {
        let items = parts.items;
        self.plan.value(items);
        let iterate = match parts.value {
            Some(_) => intrinsics::ITERATE,
            None => intrinsics::ITERATE_KEYS,
        };
        self.plan
            .emit_all(&[Op::Native(iterate, 1), Op::BeginWalk], items);
        let walk = self.plan.begin_walk(self.tree.span(items));
        self.plan.show_round(parts.body);
        match parts.value {
            Some(place) => self.plan.later(Later::Store { place }),
            None => self.plan.emit(Op::Pop, items),
        }
        if let Some(key) = parts.key {
            self.plan
                .emit_all(&[Op::Pick(2), Op::Native(intrinsics::KEY, 1)], key);
            self.plan.later(Later::Store { place: key });
        }
        self.plan.later(Later::Enclosed {
            statement: parts.body,
        });
        let tail = self.plan.end_walk_body(walk);
        self.plan.end_walk(tail);
    }

    pub(super) fn leave(&mut self, node: NodeId, ast::Leave { keyword, levels }: ast::Leave) {
        let depth = self.plan.core.loop_depth();
        let levels = levels.map_or(1, |levels| literals::number(self.tree.label(levels)).int());
        if let Ok(levels @ 1..) = u16::try_from(levels)
            && usize::from(levels) <= depth
        {
            let op = match keyword {
                Leave::Break => Op::Break(levels - 1),
                Leave::Continue => Op::Continue(levels - 1),
            };
            return self.plan.emit(op, node);
        }
        let word = self.tree.label(node);
        let message = match depth {
            0 => format!("`{word}` is only allowed inside a loop"),
            1 => format!("only one loop is around this `{word}`, so its number can only be 1"),
            _ => format!(
                "{depth} loops are around this `{word}`, so its number must be from 1 to {depth}"
            ),
        };
        let error = Diagnostic::syntax(Code::Misplaced, self.tree.span(node), message);
        self.plan.core.report(error);
    }
}
