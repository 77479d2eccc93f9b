//! Expressions, for their value or as a condition.

use super::{Later, Lowering, intrinsics};
use crate::{
    compile::{Builder, Label, Op},
    dialects::ml::syntax::{
        literals,
        nodes::{Ast, Constant, Kind, Operator, ast},
    },
    syntax::{Code, Diagnostic, NodeId, Siblings},
    vm::{BinaryOp, UnaryOp, Value},
};

impl Lowering<'_, '_> {
    pub(super) fn lower_value(&mut self, node: NodeId) {
        let tree = self.tree;
        match tree.view(node) {
            Ast::Name => {
                let variable = self.variable(node);
                self.plan.emit(Op::Load(variable), node);
            }
            Ast::Number => {
                let number = literals::number(self.plan.core, tree.label(node), tree.span(node));
                self.plan.emit(Op::constant(number), node);
            }
            Ast::String => self.string(node),
            Ast::Constant(ast::Constant { value }) => {
                let value = match value {
                    Constant::True => true.into(),
                    Constant::False => false.into(),
                    Constant::Null => Value::NULL,
                };
                self.plan.emit(Op::constant(value), node);
            }
            Ast::Group(ast::Group { inner }) => self.plan.value(inner),
            Ast::Unary(unary) => self.unary(node, unary),
            Ast::Binary(binary) => self.binary(node, binary),
            Ast::Conditional(ast::Conditional {
                condition,
                then,
                otherwise,
            }) => {
                self.plan.if_value(condition, then, otherwise);
            }
            Ast::Assign(ast::Assign { target, value }) => {
                self.plan.value(value);
                self.plan.emit(Op::Pick(0), node);
                self.plan.later(Later::Assign(target));
            }
            Ast::Member(ast::Member { object }) => {
                let key = self.plan.core.string(tree.label(node).as_bytes());
                self.plan.value(object);
                self.plan.emit_at(Op::Field(key), tree.label_span(node));
            }
            Ast::Index(ast::Index { object, index }) => {
                self.plan.value(object);
                self.plan.value(index);
                self.plan.emit(Op::Index, node);
            }
            Ast::Slice(ast::Slice {
                object,
                start,
                end,
                step,
            }) => {
                self.plan.value(object);
                self.plan.value_or_null(start);
                self.plan.value_or_null(end);
                self.plan.value_or_null(step);
                self.plan.emit(Op::Native(intrinsics::SLICE, 4), node);
            }
            Ast::Call(call) => self.call(node, call),
            Ast::Array(ast::Array { items }) => self.plan.list(node, items),
            Ast::Object(ast::Object { properties }) => {
                let key = |core: &mut Builder, property| {
                    Some(literals::string(core, tree.label(property)))
                };
                self.plan
                    .table(node, properties, &key, Later::Properties(properties));
            }
            Ast::Property(ast::Property { value }) => self.plan.value(value),
            Ast::Arrow(ast::Arrow { parameters, body }) => {
                let number = self.plan.core.new_function(None);
                self.function(node, parameters, body, number);
            }
            Ast::Destructure(_) => self.plan.core.report(Diagnostic::syntax(
                Code::Misplaced,
                tree.span(node),
                "a pattern can only be assigned by a statement of its own",
            )),
            // The grammar puts no other kind where a value is wanted.
            _ => self.plan.emit(Op::constant(Value::NULL), node),
        }
    }

    fn unary(&mut self, node: NodeId, ast::Unary { operator, operand }: ast::Unary) {
        self.plan.value(operand);
        match operator {
            Operator::Not => self.plan.emit(Op::Unary(UnaryOp::Not), node),
            Operator::Negate => self.plan.emit(Op::Unary(UnaryOp::Negate), node),
            // A `+` before a number changes nothing.
            _ => {}
        }
    }

    fn binary(
        &mut self,
        node: NodeId,
        ast::Binary {
            operator,
            left,
            right,
        }: ast::Binary,
    ) {
        let Some(op) = binary_op(operator) else {
            return self
                .plan
                .short_circuit(left, operator == Operator::Or, right);
        };
        self.plan.value(left);
        self.plan.value(right);
        self.plan.emit(Op::Binary(op), node);
    }

    fn call(&mut self, node: NodeId, ast::Call { callee, arguments }: ast::Call) {
        let tree = self.tree;
        let count = self.plan.count_arguments(node, arguments);
        let call = match tree.view(callee) {
            Ast::Name => {
                let variable = self.variable(callee);
                self.plan.emit(Op::LoadCallee(variable), callee);
                Op::Call(count)
            }
            Ast::Member(ast::Member { object }) => {
                let key = self.plan.core.string(tree.label(callee).as_bytes());
                self.plan.value(object);
                self.plan.emit_at(Op::Method(key), tree.label_span(callee));
                Op::CallMethod(count)
            }
            _ => {
                self.plan.value(callee);
                Op::Call(count)
            }
        };
        self.plan.values(arguments);
        self.plan.emit(call, node);
    }

    /// Adds the first of these properties to the object on the stack, and puts off the rest.
    pub(super) fn properties(&mut self, properties: Siblings) {
        let Some((property, rest)) = self.tree.split_first(properties) else {
            return;
        };
        let key = literals::string(self.plan.core, self.tree.label(property));
        self.plan.emit(Op::Pick(0), property);
        self.plan
            .value(ast::Property::of(self.tree, property).value);
        self.plan.emit(Op::SetField(key), property);
        self.plan.later(Later::Properties(rest));
    }

    pub(super) fn lower_branch(&mut self, node: NodeId, when: bool, target: Label) {
        use Operator::{And, Equal, Not, NotEqual, Or};
        match self.tree.view(node) {
            Ast::Group(ast::Group { inner }) => self.plan.branch(inner, when, target),
            Ast::Unary(ast::Unary {
                operator: Not,
                operand,
            }) => self.plan.branch(operand, !when, target),
            Ast::Binary(ast::Binary {
                operator: operator @ (And | Or),
                left,
                right,
            }) => {
                self.plan
                    .branch_short_circuit(left, operator == Or, right, when, target);
            }
            Ast::Binary(ast::Binary {
                operator: operator @ (Equal | NotEqual),
                left,
                right,
            }) if self.is_null(right) => {
                let when_null = when == (operator == Equal);
                self.plan.value(left);
                self.plan.show_literal(right);
                self.plan.emit(Op::JumpIfNull(when_null, target), node);
            }
            _ => {
                self.plan.value(node);
                self.plan.emit(Op::JumpIf(when, target), node);
            }
        }
    }

    fn is_null(&self, node: NodeId) -> bool {
        self.tree.kind(node) == Kind::Constant
            && ast::Constant::of(self.tree, node).value == Constant::Null
    }
}

/// Gives the operation of an infix operator, unless the operator short-circuits.
fn binary_op(operator: Operator) -> Option<BinaryOp> {
    Some(match operator {
        Operator::Add => BinaryOp::Add,
        Operator::Subtract => BinaryOp::Subtract,
        Operator::Multiply => BinaryOp::Multiply,
        Operator::Divide => BinaryOp::Divide,
        Operator::FloorDivide => BinaryOp::WholeDivide,
        Operator::Modulo => BinaryOp::Remainder,
        Operator::Equal => BinaryOp::Equal,
        Operator::NotEqual => BinaryOp::NotEqual,
        Operator::Less => BinaryOp::Less,
        Operator::LessOrEqual => BinaryOp::LessOrEqual,
        Operator::Greater => BinaryOp::Greater,
        Operator::GreaterOrEqual => BinaryOp::GreaterOrEqual,
        _ => return None,
    })
}
