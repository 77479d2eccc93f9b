//! The plan that takes its steps backwards, for the dialects that do not use [`super::Plan`] yet.

use super::{Builder, Label, MAX_ARGUMENTS, Op};
use crate::{
    syntax::{Diagnostic, LimitName, NodeId, Span, Tree},
    vm::{Handle, Happening, Part, Probe, Str, UnaryOp, Value},
};

/// How many items of a list literal are held in registers at a time.
const LIST_CHUNK: u16 = 32;

/// How many entries a table that is made by one instruction may have.
const TABLE_AT_ONCE: usize = 16;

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

pub struct BackwardsPlan<'a, 'b, K, S> {
    pub tree: &'a Tree<'a, K>,
    pub core: &'a mut Builder<'b>,
    /// The next step is last.
    steps: Vec<Step<S>>,
    /// Whether it adds probes. A dialect that has added its own turns this off.
    pub adds_probes: bool,
}

impl<'a, 'b, K: Copy, S: Copy> BackwardsPlan<'a, 'b, K, S> {
    pub fn new(tree: &'a Tree<'a, K>, core: &'a mut Builder<'b>) -> Self {
        BackwardsPlan {
            tree,
            adds_probes: core.is_traced,
            core,
            steps: Vec::with_capacity(32),
        }
    }

    /// Puts these steps, in order, before all that are planned.
    #[inline(never)]
    pub fn then(&mut self, steps: &[Step<S>]) {
        self.steps.extend(steps.iter().rev());
    }

    /// The same for operations that stand for `node`.
    pub fn then_emit(&mut self, ops: &[Op], node: NodeId) {
        ops.iter()
            .rev()
            .for_each(|&op| self.then(&[self.op(op, node)]));
    }

    pub fn op(&self, op: Op, node: NodeId) -> Step<S> {
        Step::Emit(op, self.tree.span(node))
    }

    /// At once, ahead of all that is planned.
    pub fn emit(&mut self, op: Op, node: NodeId) {
        self.core.emit(op, self.tree.span(node));
    }

    pub fn emit_all(&mut self, ops: &[Op], node: NodeId) {
        ops.iter().for_each(|&op| self.emit(op, node));
    }

    /// Takes steps until one needs the dialect: a `Value`, `Statement`, `Branch` or `Dialect`.
    pub fn next_step(&mut self) -> Option<Step<S>> {
        if self.adds_probes {
            self.next_probed_step()
        } else {
            self.next_plain_step()
        }
    }

    #[inline(never)]
    fn next_plain_step(&mut self) -> Option<Step<S>> {
        loop {
            match self.steps.pop().filter(|_| !self.core.is_full)? {
                Step::Emit(op, span) if self.adds_probes => self.emit_probed(op, span),
                Step::Emit(op, span) => self.core.emit(op, span),
                Step::Values(None) | Step::Statements(None) => {}
                Step::Values(Some(node)) => {
                    self.steps.push(Step::Values(self.tree.next_sibling(node)));
                    return Some(Step::Value(node));
                }
                Step::Statements(Some(node)) => {
                    self.steps
                        .push(Step::Statements(self.tree.next_sibling(node)));
                    return Some(Step::Statement(node));
                }
                Step::Items(Some(item), held) => {
                    let rest = self.tree.next_sibling(item);
                    if held + 1 == LIST_CHUNK || rest.is_none() {
                        self.then(&[
                            Step::Emit(Op::Extend(held + 1), self.tree.span(item)),
                            Step::Items(rest, 0),
                        ]);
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
            count if count <= LIST_CHUNK.into() => self.then(&[
                Step::Values(first),
                Step::Emit(Op::List(count as u16), span),
            ]),
            _ => self.then(&[Step::Emit(Op::List(0), span), Step::Items(first, 0)]),
        }
    }

    /// The arguments of a call, which are the node's children after the first; then `call` with their number.
    pub fn arguments(&mut self, node: NodeId, call: fn(u16) -> Op) {
        let call = Step::Emit(call(self.count_arguments(node, 1)), self.tree.span(node));
        self.then(&[Step::Values(self.tree.children(node).nth(1)), call]);
    }

    /// The number of the node's children after the first `skipped`; too many are reported.
    pub fn count_arguments(&mut self, node: NodeId, skipped: usize) -> u16 {
        let (count, span) = (
            self.tree.children(node).count() - skipped,
            self.tree.span(node),
        );
        if count > MAX_ARGUMENTS {
            self.core.report(Diagnostic::limit(
                LimitName::Arguments.of(MAX_ARGUMENTS),
                span,
                format!("a call can have at most {MAX_ARGUMENTS} arguments"),
            ));
        }
        count as u16
    }

    /// A table of the node's children, which are entries whose values are theirs. If it is small and `key` finds
    /// distinct constant keys, one instruction makes it; otherwise it starts empty and `fill` follows.
    pub fn table(
        &mut self,
        node: NodeId,
        key: &dyn Fn(&mut Builder, NodeId) -> Option<Handle<Str>>,
        fill: Step<S>,
    ) {
        let mut keys = Vec::new();
        let is_simple = self.tree.children(node).all(|entry| {
            let new = key(self.core, entry)
                .filter(|key| keys.len() < TABLE_AT_ONCE && !keys.contains(key));
            keys.extend(new);
            new.is_some()
        });
        let table = Step::Emit(
            self.core.table(if is_simple { &keys } else { &[] }),
            self.tree.span(node),
        );
        self.then(&if is_simple {
            [Step::Values(self.tree.first_child(node)), table]
        } else {
            [table, fill]
        });
    }

    pub fn choose(&mut self, condition: NodeId, yes: Step<S>, no: Option<Step<S>>) {
        let (otherwise, span) = (self.core.label(), self.tree.span(condition));
        match no {
            Some(no) => {
                let end = self.core.label();
                self.then(&[no, label(end)]);
                self.skip(yes);
                self.then(&[yes, Step::Emit(Op::Jump(end), span), label(otherwise)]);
                self.skip(no);
            }
            None => self.then(&[yes, label(otherwise)]),
        }
        self.then(&[Step::Branch(condition, false, otherwise)]);
    }

    /// The value of `left` if its truthiness is `decides`, otherwise that of `right`.
    pub fn short_circuit(&mut self, left: NodeId, decides: bool, right: NodeId) {
        let end = self.core.label();
        self.then(&[label(end)]);
        let decided = self.past(right, end);
        let decide = Step::Emit(Op::ShortCircuit(decides, decided), self.tree.span(left));
        self.then(&[Step::Value(left), decide, Step::Value(right)]);
    }

    /// The same as a condition: jumps if the truthiness of the whole is `when`.
    pub fn branch_short_circuit(
        &mut self,
        [left, right]: [NodeId; 2],
        decides: bool,
        when: bool,
        target: Label,
    ) {
        let mut end = target;
        if decides != when {
            end = self.core.label();
            self.then(&[label(end)]);
        }
        let decided = self.past(right, end);
        self.then(&[
            Step::Branch(left, decides, decided),
            Step::Branch(right, when, target),
        ]);
    }

    pub fn while_loop(&mut self, condition: NodeId, body: NodeId) {
        self.tested_loop(
            self.tree.span(condition),
            Some(condition),
            Step::Statement(body),
            None,
            true,
        );
    }

    /// `advance` runs between the body and the test. The test comes last in the code, so that a turn makes one jump.
    pub fn tested_loop(
        &mut self,
        span: Span,
        test: Option<NodeId>,
        body: Step<S>,
        advance: Option<Step<S>>,
        tests_first: bool,
    ) {
        let [top, again, entry, exit] = [(); 4].map(|()| self.core.label());
        let emit = |op| Step::Emit(op, span);
        let repeat = test.map_or(emit(Op::Jump(top)), |test| Step::Branch(test, true, top));
        self.then(&[label(entry), repeat, emit(Op::EndLoop), label(exit)]);
        self.then(advance.as_slice());
        self.then(&[label(top), body, label(again)]);
        self.then(
            &[emit(Op::Loop { exit, again }), emit(Op::Jump(entry))]
                [..1 + usize::from(tests_first)],
        );
    }

    /// Follows the steps that leave a loop's state on the stack. `turn` starts with the item on top of that,
    /// and `after_last` runs unless the loop is left early.
    pub fn item_loop(&mut self, span: Span, turn: &[Step<S>], after_last: &[Step<S>]) {
        let [again, end, exit] = [(); 3].map(|()| self.core.label());
        let emit = |op| Step::Emit(op, span);
        self.then(&[label(exit), emit(Op::Pop), emit(Op::Pop), emit(Op::Pop)]);
        self.then(after_last);
        self.then(&[emit(Op::Jump(again)), emit(Op::EndLoop), label(end)]);
        self.then(turn);
        self.then(&[
            emit(Op::Loop { exit, again }),
            label(again),
            emit(Op::Next(end)),
        ]);
    }

    /// `handler` starts with the caught fault on the stack.
    pub fn catch(&mut self, span: Span, body: Step<S>, handler: &[Step<S>]) {
        let (caught, end) = (self.core.label(), self.core.label());
        let emit = |op| Step::Emit(op, span);
        self.then(&[label(end)]);
        self.then(handler);
        self.then(&[
            emit(Op::Try(caught)),
            body,
            emit(Op::EndTry),
            emit(Op::Jump(end)),
            label(caught),
        ]);
    }
}

fn label<S>(label: Label) -> Step<S> {
    Step::Emit(Op::Label(label), Span::default())
}

impl<K: Copy, S: Copy> BackwardsPlan<'_, '_, K, S> {
    #[cold]
    fn next_probed_step(&mut self) -> Option<Step<S>> {
        let mut step = self.next_plain_step()?;
        match &mut step {
            Step::Branch(node, when, target) => {
                self.show_constant(Happening::Conversion, (!*when).into(), *node);
                *target = self.detour(*target, Happening::Conversion, (*when).into(), *node);
            }
            // A node that only wraps this one has planned the same probe.
            Step::Value(node) if self.is_probe_next(self.tree.span(*node)) => {}
            Step::Value(node) => self.then(&[Step::Emit(
                probe(Happening::Value, Part::Whole),
                self.tree.span(*node),
            )]),
            _ => {}
        }
        Some(step)
    }

    fn is_probe_next(&self, span: Span) -> bool {
        let next = self
            .steps
            .iter()
            .rfind(|step| !matches!(step, Step::Values(None)));
        matches!(next, Some(&Step::Emit(Op::Probe(Probe::Top(Happening::Value, _)), planned)) if planned == span)
    }

    #[cold]
    fn emit_probed(&mut self, op: Op, span: Span) {
        let ops: &[Op] = match op {
            Op::Binary(operator) => &[Op::Probe(Probe::Operands(operator)), op],
            // The operand's truth is worked out only once, since that may run the script.
            Op::Unary(UnaryOp::Not) => {
                &[op, op, probe(Happening::Conversion, Part::LastOperand), op]
            }
            _ => &[op],
        };
        ops.iter().for_each(|&op| self.core.emit(op, span));
    }

    /// Plans the implicit conversion of the value that is being lowered, to follow that value's own probe.
    pub fn convert(&mut self, conversion: &[Step<S>]) {
        let own_probe = self.steps.pop_if(|_| self.adds_probes);
        if let Some(Step::Emit(_, span)) = own_probe {
            self.then(&[Step::Emit(probe(Happening::Conversion, Part::Whole), span)]);
        }
        self.then(conversion);
        self.then(own_probe.as_slice());
    }

    /// Plans a note that this step, if it is an expression, is not taken.
    fn skip(&mut self, skipped: Step<S>) {
        if let (true, Step::Value(node)) = (self.adds_probes, skipped) {
            self.show_constant(Happening::Skip, Value::NULL, node);
        }
    }

    /// The label to jump to for going to `target` without evaluating `skipped`, whose steps are planned next.
    pub fn past(&mut self, skipped: NodeId, target: Label) -> Label {
        if self.adds_probes {
            self.detour(target, Happening::Skip, Value::NULL, skipped)
        } else {
            target
        }
    }

    /// Plans code that is reached only by a jump to its label, and that shows a constant on the way to `target`.
    fn detour(&mut self, target: Label, happening: Happening, value: Value, node: NodeId) -> Label {
        let (start, end, span) = (self.core.label(), self.core.label(), self.tree.span(node));
        self.then(&[Step::Emit(Op::Jump(target), span), label(end)]);
        self.show_constant(happening, value, node);
        self.then(&[Step::Emit(Op::Jump(end), span), label(start)]);
        start
    }

    #[inline(never)]
    fn show_constant(&mut self, happening: Happening, value: Value, node: NodeId) {
        let span = self.tree.span(node);
        self.then(
            &[Op::constant(value), probe(happening, Part::Whole), Op::Pop]
                .map(|op| Step::Emit(op, span)),
        );
    }
}

fn probe(happening: Happening, part: Part) -> Op {
    Op::Probe(Probe::Top(happening, part))
}
