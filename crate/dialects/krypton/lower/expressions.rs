//! Expressions, for their value or as a condition.

use super::{Later, Lowering, Step};
use crate::dialects::krypton::{
    check::{Code, Meaning, Note},
    nodes::Kind,
    runtime::{
        library::{ACCEPT, BIT_NOT, CONVERT, NO_RESULT, POWER, TOWER},
        values::convert,
    },
    types::{Infix, Type},
};
use crate::{
    compile::{Label, Op, Step::*},
    syntax::NodeId,
    vm::{BinaryOp, UnaryOp},
};

impl Lowering<'_, '_> {
    pub fn value(&mut self, node: NodeId) {
        let (
            tree,
            Note {
                converted_to,
                meaning,
                ..
            },
        ) = (self.tree, self.checked.note(node));
        match (meaning, converted_to) {
            // A String can be large, so it is left for the run to pay for.
            (Meaning::Constant(value), Some(wanted))
                if wanted != Type::String && !self.plan.core.is_traced =>
            {
                let converted = convert(self.plan.core.cx, value, wanted);
                let converted = self.constant(converted, node);
                return self.plan.emit(converted, node);
            }
            (_, Some(wanted)) => {
                let conversion = [Op::constant(wanted as i64), Op::Native(CONVERT, 2)]
                    .map(|op| self.plan.op(op, node));
                self.plan.convert(&conversion);
            }
            (_, None) => {}
        }
        match (meaning, tree.kind(node)) {
            (Meaning::Constant(value), _) => self.plan.emit(Op::constant(value), node),
            (Meaning::Variable(_), _) => self.plan.emit(Op::Load(self.var(node)), node),
            (Meaning::Property(native), _) => {
                self.value_then(tree.parts::<1>(node)[0], &[Op::Native(native, 1)], node)
            }
            (_, Kind::Call) => self.call(node, true),
            (_, Kind::Binary) => self.binary(node),
            _ => {
                let op = match tree.label(node) {
                    "-" => Some(Op::Unary(UnaryOp::Negate)),
                    "Not" => Some(Op::Unary(UnaryOp::Not)),
                    "~" => Some(Op::Native(BIT_NOT, 1)),
                    _ => None,
                };
                self.value_then(tree.parts::<1>(node)[0], op.as_slice(), node);
            }
        }
    }

    pub fn binary(&mut self, node: NodeId) {
        let [left, right] = self.tree.parts(node);
        let op = match Infix::of(self.tree.label(node)) {
            infix @ (Infix::And | Infix::Or) => {
                return self.plan.short_circuit(left, infix == Infix::Or, right);
            }
            // All operands of a chain wait for its last, and there may be more of them than registers.
            Infix::Power if self.is_power(right) && !self.is_shown_in_steps(node) => {
                let [list, tower] =
                    [Op::List(0), Op::Native(TOWER, 1)].map(|op| self.plan.op(op, node));
                return self.plan.then(&[list, Dialect(Later::Tower(node)), tower]);
            }
            // Its failure is still that of the whole chain, all of whose links end at one place.
            Infix::Power if self.plan.core.is_traced => {
                let span = *self
                    .chains
                    .entry(self.tree.span(node).end)
                    .or_insert(self.tree.span(node));
                return self.plan.then(&[
                    Step::Value(left),
                    Step::Value(right),
                    Emit(Op::Native(POWER, 2), span),
                ]);
            }
            Infix::Power => Op::Native(POWER, 2),
            Infix::Xor => Op::Binary(BinaryOp::NotEqual),
            Infix::Plain(op) => Op::Binary(op),
        };
        self.plan.then(&[
            Step::Value(left),
            Step::Value(right),
            self.plan.op(op, node),
        ]);
    }

    pub fn branch(&mut self, node: NodeId, when: bool, target: Label) {
        let tree = self.tree;
        match (tree.kind(node), tree.label(node)) {
            (Kind::Group, _) => self
                .plan
                .then(&[Branch(tree.parts::<1>(node)[0], when, target)]),
            (Kind::Unary, "Not") => {
                self.plan
                    .then(&[Branch(tree.parts::<1>(node)[0], !when, target)])
            }
            (Kind::Binary, word @ ("And" | "Or")) => {
                self.plan
                    .branch_short_circuit(tree.parts(node), word == "Or", when, target)
            }
            _ => self.value_then(node, &[Op::JumpIf(when, target)], node),
        }
    }

    pub fn call(&mut self, node: NodeId, is_used: bool) {
        let [callee] = self.tree.parts(node);
        let position = self.function_of(callee);
        let function = &self.checked.functions[position];
        match function.code {
            Code::BuiltIn(native) => {
                self.value_then(
                    self.tree.parts::<2>(node)[1],
                    &[Op::Native(native, 1)],
                    node,
                );
            }
            Code::Host(host) => {
                if is_used {
                    let name = self.text(callee);
                    self.plan.then_emit(
                        &[
                            Op::constant(function.signature.result as i64),
                            name,
                            Op::Native(ACCEPT, 3),
                        ],
                        node,
                    );
                }
                self.plan.emit(Op::constant(host), callee);
                self.plan.arguments(node, Op::Call);
            }
            code @ (Code::Script(_) | Code::Earlier(_)) => {
                // A later text of a session may put another function in its place.
                let is_sure = matches!(code, Code::Script(it) if !self.plan.core.is_session() && self.surely_returns(it));
                if is_used && !is_sure {
                    let (name, given) = (self.text(callee), self.plan.core.label());
                    let test = Op::JumpIfNull(false, given);
                    self.plan.then_emit(
                        &[
                            Op::Pick(0),
                            test,
                            name,
                            Op::Native(NO_RESULT, 1),
                            Op::Pop,
                            Op::Label(given),
                        ],
                        node,
                    );
                }
                let var = match code {
                    Code::Earlier(cell) => self.variable_in(cell, callee),
                    _ => self.functions[position].expect("the prologue made it").1,
                };
                self.plan.emit(Op::Load(var), callee);
                self.plan.arguments(node, Op::Call);
            }
        }
    }

    /// A traced chain of powers is taken a power at a time, if it is short enough for the registers.
    pub fn is_shown_in_steps(&self, chain: NodeId) -> bool {
        const MOST_BYTES: u32 = 2000;
        self.plan.core.is_traced
            && self.tree.span(chain).end - self.tree.span(chain).start <= MOST_BYTES
    }

    pub fn is_power(&self, node: NodeId) -> bool {
        self.tree.label(node) == "**"
    }
}
