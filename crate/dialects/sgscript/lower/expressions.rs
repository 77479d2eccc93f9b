//! Operators, literals and assignments. The parts of a place are evaluated anew each time that it is read or written.

use super::{Later, Lowering, Step};
use crate::{
    compile::{Label, Op, Step::*},
    dialects::sgscript::{
        library::intrinsics, literals, nodes::Kind, operators::SYMBOLS, state::Slot,
    },
    syntax::NodeId,
    vm::{UnaryOp, Value},
};

impl Lowering<'_, '_> {
    pub(super) fn value(&mut self, node: NodeId) {
        let (tree, label, first) = (
            self.tree,
            self.tree.label(node),
            self.tree.first_child(node),
        );
        let op = match tree.kind(node) {
            Kind::Name => return self.name(node),
            Kind::Number => Op::constant(literals::number(label)),
            Kind::Character => Op::constant(
                literals::string(label)
                    .first()
                    .map_or(0, |&byte| i64::from(byte)),
            ),
            Kind::String => Op::constant(self.plan.core.string(&literals::string(label))),
            Kind::Constant if label != "null" => Op::constant(label == "true"),
            Kind::This => Op::Receiver,
            Kind::Entry | Kind::Result => return self.plan.then(&[Values(first)]),
            Kind::Group | Kind::Sequence => {
                return self.plan.then(&[Dialect(Later::Effects(first, true))]);
            }
            Kind::Unary => match label {
                "+" => return self.plan.then(&[Values(first)]),
                "@" => return self.quietly(node),
                "~" => Op::Native(intrinsics::INVERT, 1),
                _ => Op::Unary(if label == "!" {
                    UnaryOp::Not
                } else {
                    UnaryOp::Negate
                }),
            },
            Kind::Binary => return self.binary(node, label),
            Kind::Assign => return self.assign(node, true),
            Kind::Step | Kind::Postfix => return self.step(node, true),
            Kind::Conditional => {
                let [condition, yes, no] = tree.parts(node);
                return self
                    .plan
                    .choose(condition, Step::Value(yes), Some(Step::Value(no)));
            }
            Kind::Member => {
                let field = Op::Field(self.plan.core.string(label.as_bytes()));
                return self
                    .plan
                    .then(&[Values(first), Emit(field, tree.label_span(node))]);
            }
            Kind::Property => Op::Native(intrinsics::PROPERTY, 2),
            Kind::Index => Op::Index,
            Kind::SetProperties | Kind::SetIndexes => {
                let [object, entries] = tree.parts(node);
                let entries = Later::Entries(
                    tree.first_child(entries),
                    tree.kind(node) == Kind::SetProperties,
                );
                return self.plan.then(&[Step::Value(object), Dialect(entries)]);
            }
            Kind::Call | Kind::CallOn | Kind::Command => return self.call(node, &[]),
            Kind::Launch => return self.launch(node),
            Kind::Wait => return self.wait(node),
            Kind::Function => return self.function_value(node),
            Kind::Array => return self.plan.list(node),
            Kind::Dict => {
                let key = |core: &mut crate::compile::Builder, entry| {
                    (tree.kind(entry) == Kind::Entry)
                        .then(|| core.string(&literals::string(tree.label(entry))))
                };
                return self
                    .plan
                    .table(node, &key, Dialect(Later::Entries(first, false)));
            }
            Kind::Map => {
                return self.plan.then(&[
                    self.plan.op(Op::Native(intrinsics::MAP, 0), node),
                    Dialect(Later::Entries(first, false)),
                ]);
            }
            _ => Op::constant(Value::NULL),
        };
        self.plan.then(&[Values(first), self.plan.op(op, node)]);
    }

    /// `node` has the two operands, and may be an assignment such as `+=`.
    fn binary(&mut self, node: NodeId, symbol: &str) {
        let [left, right] = self.tree.parts(node);
        let Some(&(_, op)) = SYMBOLS.iter().find(|(known, _)| *known == symbol) else {
            if symbol != "??" {
                return self.plan.short_circuit(left, symbol == "||", right);
            }
            let end = self.plan.core.label();
            self.plan.then(&[self.plan.op(Op::Label(end), node)]);
            let decided = self.plan.past(right, end);
            let [copy, decide, discard] = [Op::Pick(0), Op::JumpIfNull(false, decided), Op::Pop]
                .map(|op| self.plan.op(op, node));
            return self
                .plan
                .then(&[Step::Value(left), copy, decide, discard, Step::Value(right)]);
        };
        if symbol == "!==" {
            self.plan
                .then(&[self.plan.op(Op::Unary(UnaryOp::Not), node)]);
        }
        let [operate, copy, nip] =
            [Op::Binary(op), Op::Pick(1), Op::Nip(1)].map(|op| self.plan.op(op, node));
        if !matches!(symbol, "$" | "..") && self.has_write(right) && self.is_plain_local(left) {
            return self
                .plan
                .then(&[Step::Value(right), Step::Value(left), copy, operate, nip]);
        }
        self.plan
            .then(&[Step::Value(left), Step::Value(right), operate]);
    }

    fn has_write(&self, node: NodeId) -> bool {
        let span = self.tree.span(node);
        self.writes
            .get(self.writes.partition_point(|&start| start < span.start))
            .is_some_and(|&start| start < span.end)
    }

    fn quietly(&mut self, node: NodeId) {
        let quiet = Slot::QUIET;
        self.plan.emit_all(
            &[Op::GetState(quiet), Op::constant(true), Op::SetState(quiet)],
            node,
        );
        let [saved, restore, nip] =
            [Op::Pick(1), Op::SetState(quiet), Op::Nip(1)].map(|op| self.plan.op(op, node));
        self.plan
            .then(&[Values(self.tree.first_child(node)), saved, restore, nip]);
    }

    pub(super) fn assign(&mut self, node: NodeId, is_used: bool) {
        let [place, value] = self.tree.parts(node);
        if self.tree.kind(place) == Kind::Group {
            return self.assign_results(place, value, is_used);
        }
        let (symbol, store) = (
            self.tree.label(node).strip_suffix('=').unwrap_or(""),
            Dialect(Later::Store(place)),
        );
        match (symbol, is_used) {
            ("$" | "..", true) => self.plan.then(&[self.plan.op(Op::Pick(0), node), store]),
            (_, true) => self.plan.then(&[store, Step::Value(place)]),
            ("" | "$" | "..", false) => self.plan.then(&[store]),
            _ if self.tree.kind(place) == Kind::Name => self.plan.then(&[store]),
            _ => self
                .plan
                .then(&[store, Step::Value(place), self.plan.op(Op::Pop, node)]),
        }
        if symbol.is_empty() {
            self.plan.then(&[Step::Value(value)])
        } else {
            self.binary(node, symbol)
        }
    }

    pub(super) fn step(&mut self, node: NodeId, is_used: bool) {
        let [place] = self.tree.parts(node);
        let change = self.plan.op(
            Op::Unary(if self.tree.label(node) == "++" {
                UnaryOp::Increment
            } else {
                UnaryOp::Decrement
            }),
            node,
        );
        let (read, keep, store) = (
            Step::Value(place),
            self.plan.op(Op::Pick(0), node),
            Dialect(Later::Store(place)),
        );
        match self.tree.kind(node) {
            _ if !is_used => self.plan.then(&[read, change, store]),
            Kind::Step => self.plan.then(&[read, change, keep, store]),
            _ => self.plan.then(&[read, keep, change, store]),
        }
    }

    /// The value lies under the parts of its place.
    pub(super) fn store(&mut self, place: NodeId) {
        let (parts, discard) = (
            Values(self.tree.first_child(place)),
            self.plan.op(Op::Pop, place),
        );
        let (below, write) = match self.tree.kind(place) {
            Kind::Name => {
                let variable = self.variable(place);
                return self.plan.emit(Op::Store(variable), place);
            }
            Kind::Member => (
                1,
                Op::SetField(self.plan.core.string(self.tree.label(place).as_bytes())),
            ),
            Kind::Index => (2, Op::SetIndex),
            Kind::Property => {
                self.plan.then(&[discard]);
                (2, Op::Native(intrinsics::SET_PROPERTY, 3))
            }
            _ => return self.plan.then(&[discard, Step::Value(place), discard]),
        };
        self.plan.then(&[
            parts,
            self.plan.op(Op::Pick(below), place),
            self.plan.op(write, place),
            discard,
        ]);
    }

    pub(super) fn entry(&mut self, entry: NodeId, as_property: bool) {
        self.plan.then(&[Dialect(Later::Entries(
            self.tree.next_sibling(entry),
            as_property,
        ))]);
        self.plan.emit(Op::Pick(0), entry);
        if self.tree.kind(entry) == Kind::Entry {
            let key = self
                .plan
                .core
                .string(&literals::string(self.tree.label(entry)));
            self.plan.emit(Op::constant(key), entry);
        }
        let parts = Values(self.tree.first_child(entry));
        match as_property {
            true => self.plan.then(&[
                parts,
                self.plan.op(Op::Native(intrinsics::SET_PROPERTY, 3), entry),
                self.plan.op(Op::Pop, entry),
            ]),
            false => self.plan.then(&[parts, self.plan.op(Op::SetIndex, entry)]),
        }
    }

    pub(super) fn branch(&mut self, node: NodeId, when: bool, target: Label) {
        let tree = self.tree;
        let only = tree
            .first_child(node)
            .filter(|&child| tree.next_sibling(child).is_none());
        match (tree.kind(node), tree.label(node), only) {
            (Kind::Group, _, Some(inner)) => self.plan.then(&[Branch(inner, when, target)]),
            (Kind::Unary, "!", Some(inner)) => self.plan.then(&[Branch(inner, !when, target)]),
            (Kind::Binary, op @ ("&&" | "||"), _) => {
                self.plan
                    .branch_short_circuit(tree.parts(node), op == "||", when, target)
            }
            (Kind::Binary, op @ ("===" | "!=="), _)
                if tree.span(tree.parts::<2>(node)[1]).text(tree.source) == "null" =>
            {
                self.plan.then(&[
                    Step::Value(tree.parts::<1>(node)[0]),
                    self.plan
                        .op(Op::JumpIfNull(when == (op == "==="), target), node),
                ]);
            }
            _ => self.plan.then(&[
                Step::Value(node),
                self.plan.op(Op::JumpIf(when, target), node),
            ]),
        }
    }
}
