//! Lowers expressions, for their value or as a condition.

use super::{Later, Lowering};
use crate::{
    compile::{Label, Op},
    dialects::krypton::{
        check::{
            checked::{Code, Meaning},
            intrinsics::{ACCEPT, BIT_NOT, CONVERT, NO_RESULT, POWER, TOWER},
            types::Infix,
        },
        syntax::{
            nodes::{Ast, Kind, ast, infix_operator},
            operators::Operator,
            types::Type,
        },
    },
    syntax::NodeId,
    vm::{BinaryOp, UnaryOp},
};

/// A chain of powers that is no longer than this fits the registers, and is taken a power at a time.
const SHORT_CHAIN_BYTES: u32 = 2000;

impl Lowering<'_, '_> {
    pub(super) fn lower_value(&mut self, node: NodeId) {
        let note = self.checked.note(node);
        // A constant is converted now. A String can be large, so that conversion is left for the run to pay for.
        if let (Meaning::Constant(value), Some(wanted)) = (note.meaning, note.converted_to)
            && wanted != Type::String
        {
            let converted = (self.folding.convert)(self.plan.core.cx, value, wanted);
            let converted = self.constant(converted, node);
            return self
                .plan
                .converted_constant(Op::constant(value), converted, node);
        }
        match note.meaning {
            Meaning::Constant(value) => self.plan.emit(Op::constant(value), node),
            Meaning::Variable(_) => self.plan.emit(Op::Load(self.var(node)), node),
            Meaning::Property(native) => {
                self.plan.value(ast::Property::of(self.tree, node).object);
                self.plan.emit(Op::Native(native, 1), node);
            }
            Meaning::None | Meaning::Function(_) => self.operation(node),
        }
        if let Some(wanted) = note.converted_to {
            let conversion = [Op::constant(wanted.code()), Op::Native(CONVERT, 2)];
            self.plan.convert(&conversion, node);
        }
    }

    pub(super) fn lower_branch(&mut self, node: NodeId, when: bool, target: Label) {
        match self.tree.view(node) {
            Ast::Group(group) => self.plan.branch(group.inner, when, target),
            Ast::Unary(unary) if unary.operator == Operator::Not => {
                self.plan.branch(unary.operand, !when, target)
            }
            Ast::Binary(ast::Binary {
                operator: operator @ (Operator::And | Operator::Or),
                left,
                right,
            }) => {
                let decides = operator == Operator::Or;
                self.plan
                    .branch_short_circuit(left, decides, right, when, target);
            }
            _ => {
                self.plan.value(node);
                self.plan.emit(Op::JumpIf(when, target), node);
            }
        }
    }

    /// Plans an expression that is worked out from its children.
    fn operation(&mut self, node: NodeId) {
        match self.tree.view(node) {
            Ast::Call(_) => self.call(node, true),
            Ast::Binary(binary) => self.binary(node, binary),
            Ast::Unary(ast::Unary { operator, operand }) => {
                let op = match operator {
                    Operator::Not => Op::Unary(UnaryOp::Not),
                    Operator::BitNot => Op::Native(BIT_NOT, 1),
                    _ => Op::Unary(UnaryOp::Negate),
                };
                self.plan.value(operand);
                self.plan.emit(op, node);
            }
            _ => self.plan.value(ast::Group::of(self.tree, node).inner),
        }
    }

    fn binary(&mut self, node: NodeId, binary: ast::Binary) {
        let ast::Binary { left, right, .. } = binary;
        let op = match Infix::of(binary.operator) {
            Infix::And => return self.plan.short_circuit(left, false, right),
            Infix::Or => return self.plan.short_circuit(left, true, right),
            Infix::Power => return self.power(node, left, right),
            Infix::Xor => BinaryOp::NotEqual,
            Infix::Plain(op) => op,
        };
        self.plan.value(left);
        self.plan.value(right);
        self.plan.emit(Op::Binary(op), node);
    }

    fn power(&mut self, node: NodeId, base: NodeId, exponent: NodeId) {
        // All operands of a chain wait for its last, and there may be more of them than registers.
        let is_chain = infix_operator(self.tree, exponent) == Some(Operator::Power);
        let span = self.tree.span(node);
        if is_chain && span.end - span.start > SHORT_CHAIN_BYTES {
            self.plan.emit(Op::List(0), node);
            self.plan.later(Later::Tower { chain: node });
            return self.plan.emit(Op::Native(TOWER, 1), node);
        }
        // A power that fails is reported at the whole chain, all of whose links end at one place.
        let span = *self.chains.entry(span.end).or_insert(span);
        self.plan.value(base);
        self.plan.value(exponent);
        self.plan.emit_at(Op::Native(POWER, 2), span);
    }

    /// Plans the first operand of a chain of powers, and puts off the others.
    pub(super) fn tower_operands(&mut self, chain: NodeId) {
        let (operand, rest) = match self.tree.view(chain) {
            Ast::Binary(link) if link.operator == Operator::Power => (link.left, Some(link.right)),
            _ => (chain, None),
        };
        self.plan.value(operand);
        self.plan.emit(Op::Extend(1), operand);
        if let Some(chain) = rest {
            self.plan.later(Later::Tower { chain });
        }
    }

    /// Plans a call. A result that `is_used` is tested, unless the checker's type for it is sure to hold.
    pub(super) fn call(&mut self, node: NodeId, is_used: bool) {
        let call = ast::Call::of(self.tree, node);
        let function = &self.checked.functions[self.function_of(call.callee)];
        let callee = match function.code {
            Code::BuiltIn(native) => {
                self.plan.values(call.arguments);
                return self.plan.emit(Op::Native(native, 1), node);
            }
            Code::Host(host) => Op::constant(host),
            Code::Earlier(cell) => Op::Load(self.variable_in(cell, call.callee)),
            Code::Script(_) => Op::Load(self.own_function(call.callee).var),
        };
        self.plan.emit(callee, call.callee);
        let count = self.plan.count_arguments(node, call.arguments);
        self.plan.values(call.arguments);
        self.plan.emit(Op::Call(count), node);
        if !is_used {
            return;
        }
        match function.code {
            Code::Host(_) => {
                let wanted = Op::constant(function.signature.result.code());
                let name = self.text(call.callee);
                self.plan
                    .emit_all(&[wanted, name, Op::Native(ACCEPT, 3)], node);
            }
            Code::Script(definition) if self.surely_returns(definition) => {}
            _ => self.require_result(node, call.callee),
        }
    }

    /// Plans the test that a call has left a result on the stack.
    fn require_result(&mut self, call: NodeId, callee: NodeId) {
        let name = self.text(callee);
        let given = self.plan.core.label();
        let ops = [
            Op::Pick(0),
            Op::JumpIfNull(false, given),
            name,
            Op::Native(NO_RESULT, 1),
            Op::Pop,
            Op::Label(given),
        ];
        self.plan.emit_all(&ops, call);
    }

    /// Whether every call of a function that the program defines is sure to give a result.
    fn surely_returns(&self, definition: NodeId) -> bool {
        /// Every call asks, so only a short body is looked through.
        const MOST_STATEMENTS: usize = 32;
        // A later text of a session may put another function in its place.
        if self.plan.core.is_session() {
            return false;
        }
        let tree = self.tree;
        let body = ast::Function::of(tree, definition).body;
        tree.iter(ast::Block::of(tree, body).statements)
            .take(MOST_STATEMENTS)
            .any(|statement| tree.kind(statement) == Kind::Return)
    }
}
