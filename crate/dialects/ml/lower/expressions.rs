//! Expressions, for their value or as a condition.

use super::{Later, Lowering, Step};
use crate::dialects::ml::{library::intrinsics, literals, nodes::Kind, operators::SYMBOLS};
use crate::{
    compile::{Builder, Label, Op, Step::*},
    syntax::{Code, Diagnostic, NodeId},
    vm::{BinaryOp, UnaryOp, Value},
};

impl Lowering<'_, '_> {
    pub fn value(&mut self, node: NodeId) {
        let (tree, label) = (self.tree, self.tree.label(node));
        let op = match tree.kind(node) {
            Kind::Name => {
                let variable = self.variable(node);
                return self.plan.emit(Op::Load(variable), node);
            }
            Kind::Number => {
                let number = literals::number(self.plan.core, label, tree.span(node));
                return self.plan.emit(Op::constant(number), node);
            }
            Kind::String => return self.string(label, node),
            Kind::Constant if label != "null" => {
                return self.plan.emit(Op::constant(label == "true"), node);
            }
            Kind::Group | Kind::Property => {
                return self.plan.then(&[Values(tree.first_child(node))]);
            }
            Kind::Unary if label == "+" => {
                return self.plan.then(&[Values(tree.first_child(node))]);
            }
            Kind::Unary => Op::Unary(if label == "!" {
                UnaryOp::Not
            } else {
                UnaryOp::Negate
            }),
            Kind::Binary => match binary_op(label) {
                Some(op) => Op::Binary(op),
                None => {
                    let [left, right] = tree.parts(node);
                    return self.plan.short_circuit(left, label == "||", right);
                }
            },
            Kind::Conditional => {
                let [condition, yes, no] = tree.parts(node);
                return self
                    .plan
                    .choose(condition, Step::Value(yes), Some(Step::Value(no)));
            }
            Kind::Assign => {
                let [target, value] = tree.parts(node);
                return self.plan.then(&[
                    Step::Value(value),
                    self.plan.op(Op::Pick(0), node),
                    Dialect(Later::Assign(target)),
                ]);
            }
            Kind::Member => {
                let field = Op::Field(self.plan.core.string(label.as_bytes()));
                return self.plan.then(&[
                    Values(tree.first_child(node)),
                    Emit(field, tree.label_span(node)),
                ]);
            }
            Kind::Index => Op::Index,
            Kind::Slice => Op::Native(intrinsics::SLICE, 4),
            Kind::Call => return self.call(node),
            Kind::Array => return self.plan.list(node),
            Kind::Object => {
                let key = |core: &mut Builder, property| {
                    Some(literals::string(core, tree.label(property)))
                };
                return self.plan.table(
                    node,
                    &key,
                    Dialect(Later::Properties(tree.first_child(node))),
                );
            }
            Kind::Arrow => {
                let ([parameters, body], number) =
                    (tree.parts(node), self.plan.core.new_function(None));
                return self.function(number, node, parameters, body);
            }
            Kind::Destructure => {
                let message = "a pattern can only be assigned by a statement of its own";
                return self.plan.core.report(Diagnostic::syntax(
                    Code::Misplaced,
                    tree.span(node),
                    message,
                ));
            }
            _ => return self.plan.emit(Op::constant(Value::NULL), node),
        };
        self.plan
            .then(&[Values(tree.first_child(node)), self.plan.op(op, node)]);
    }

    pub fn call(&mut self, node: NodeId) {
        let tree = self.tree;
        let [callee] = tree.parts(node);
        self.plan.arguments(
            node,
            if tree.kind(callee) == Kind::Member {
                Op::CallMethod
            } else {
                Op::Call
            },
        );
        match tree.kind(callee) {
            Kind::Name => {
                let variable = self.variable(callee);
                self.plan.emit(Op::LoadCallee(variable), callee);
            }
            Kind::Member => {
                let method = Op::Method(self.plan.core.string(tree.label(callee).as_bytes()));
                self.plan.then(&[
                    Values(tree.first_child(callee)),
                    Emit(method, tree.label_span(callee)),
                ]);
            }
            _ => self.plan.then(&[Step::Value(callee)]),
        }
    }

    pub fn branch(&mut self, node: NodeId, when: bool, target: Label) {
        let tree = self.tree;
        let is_null =
            |node: NodeId| tree.kind(node) == Kind::Constant && tree.label(node) == "null";
        match (tree.kind(node), tree.label(node)) {
            (Kind::Group, _) => self
                .plan
                .then(&[Branch(tree.parts::<1>(node)[0], when, target)]),
            (Kind::Unary, "!") => {
                self.plan
                    .then(&[Branch(tree.parts::<1>(node)[0], !when, target)])
            }
            (Kind::Binary, op @ ("&&" | "||")) => {
                self.plan
                    .branch_short_circuit(tree.parts(node), op == "||", when, target)
            }
            (Kind::Binary, op @ ("==" | "!=")) if is_null(tree.parts::<2>(node)[1]) => {
                let jump = self
                    .plan
                    .op(Op::JumpIfNull(when == (op == "=="), target), node);
                self.plan
                    .then(&[Step::Value(tree.parts::<1>(node)[0]), jump]);
            }
            _ => self.plan.then(&[
                Step::Value(node),
                self.plan.op(Op::JumpIf(when, target), node),
            ]),
        }
    }
}

/// None for the operators that short-circuit.
fn binary_op(symbol: &str) -> Option<BinaryOp> {
    SYMBOLS
        .iter()
        .find(|(known, _)| {
            known.as_bytes().first() == symbol.as_bytes().first() && *known == symbol
        })
        .map(|&(_, op)| op)
}
