//! The layout of loops. Each has three calls: before its body, after its body, and at its end.

use super::Plan;
use crate::{
    compile::{Label, Op},
    syntax::{NodeId, Span},
};

/// A loop with a test, whose body is being planned.
#[must_use = "a loop's body must be ended"]
pub struct LoopBody {
    again: Label,
    tail: LoopTail,
}

/// A loop with a test, whose body has been planned.
#[must_use = "a loop must be ended"]
pub struct LoopTail {
    top: Label,
    test: Label,
    exit: Label,
    span: Span,
}

/// A loop over items, whose body is being planned.
#[must_use = "a loop's body must be ended"]
pub struct WalkBody {
    again: Label,
    exhausted: Label,
    tail: WalkTail,
}

/// A loop over items, whose body has been planned.
#[must_use = "a loop must be ended"]
pub struct WalkTail {
    exit: Label,
    span: Span,
}

impl<K: Copy, L: Copy> Plan<'_, '_, K, L> {
    pub fn while_loop(&mut self, condition: NodeId, body: NodeId) {
        let open = self.begin_loop(self.tree.span(condition), true);
        self.show_round(body);
        self.statement(body);
        let tail = self.end_loop_body(open);
        self.end_loop(tail, Some(condition));
    }

    /// Begins a loop with a test. The test comes last in the code, so that a turn makes one jump; a loop that
    /// `tests_first` starts with a jump to it.
    pub fn begin_loop(&mut self, span: Span, tests_first: bool) -> LoopBody {
        let [top, again, test, exit] = [(); 4].map(|()| self.core.label());
        self.emit_at(Op::Loop { exit, again }, span);
        if tests_first {
            self.emit_at(Op::Jump(test), span);
        }
        self.place(top);
        let tail = LoopTail {
            top,
            test,
            exit,
            span,
        };
        LoopBody { again, tail }
    }

    /// The steps from here to [`Plan::end_loop`] run between each turn and the test, also after [`Op::Continue`].
    pub fn end_loop_body(&mut self, body: LoopBody) -> LoopTail {
        self.place(body.again);
        body.tail
    }

    /// Plans the test. A loop without a condition runs until it is left.
    pub fn end_loop(&mut self, tail: LoopTail, condition: Option<NodeId>) {
        self.place(tail.test);
        match condition {
            Some(condition) => self.branch(condition, true, tail.top),
            None => self.emit_at(Op::Jump(tail.top), tail.span),
        }
        self.emit_at(Op::EndLoop, tail.span);
        self.place(tail.exit);
    }

    /// Begins a loop over items, after the steps that leave its state on the stack. The body starts with the item on
    /// top of that state.
    pub fn begin_walk(&mut self, span: Span) -> WalkBody {
        let [again, exhausted, exit] = [(); 3].map(|()| self.core.label());
        self.emit_at(Op::Loop { exit, again }, span);
        self.place(again);
        self.emit_at(Op::Next(exhausted), span);
        let tail = WalkTail { exit, span };
        WalkBody {
            again,
            exhausted,
            tail,
        }
    }

    /// The steps from here to [`Plan::end_walk`] run after the last item, unless the loop is left early.
    pub fn end_walk_body(&mut self, body: WalkBody) -> WalkTail {
        self.emit_at(Op::Jump(body.again), body.tail.span);
        self.emit_at(Op::EndLoop, body.tail.span);
        self.place(body.exhausted);
        body.tail
    }

    /// Drops the three values of the loop's state.
    pub fn end_walk(&mut self, tail: WalkTail) {
        self.place(tail.exit);
        for _ in 0..3 {
            self.emit_at(Op::Pop, tail.span);
        }
    }
}
