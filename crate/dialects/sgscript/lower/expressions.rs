//! Operators and literals, for their value or as a condition.

use super::{
    Later, Lowering,
    intrinsics::{self, QUIET},
};
use crate::{
    compile::{Builder, Label, Op},
    dialects::sgscript::syntax::{
        literals,
        nodes::{Ast, Constant, Kind, Launch, Tree, ast},
        operators::Operator,
    },
    syntax::{NodeId, Siblings},
    vm::{BinaryOp, Handle, Str, UnaryOp, Value},
};

impl Lowering<'_, '_> {
    pub(super) fn lower_value(&mut self, node: NodeId) {
        let tree = self.tree;
        match tree.view(node) {
            Ast::Name => self.name(node),
            Ast::Number => self.constant(literals::number(tree.label(node)), node),
            Ast::Character => {
                let bytes = literals::string(tree.label(node));
                let code = bytes.first().map_or(0, |&byte| i64::from(byte));
                self.constant(code.into(), node);
            }
            Ast::String => {
                let string = self.plan.core.string(&literals::string(tree.label(node)));
                self.constant(string.into(), node);
            }
            Ast::Constant(constant) => match constant.value {
                Constant::True => self.constant(true.into(), node),
                Constant::False => self.constant(false.into(), node),
                Constant::Null => self.constant(Value::NULL, node),
            },
            Ast::This => self.plan.emit(Op::Receiver, node),
            Ast::Entry(ast::Entry { value }) | Ast::Result(ast::Result { value }) => {
                self.plan.value(value)
            }
            Ast::Group(ast::Group { expressions })
            | Ast::Sequence(ast::Sequence { expressions }) => {
                self.plan.later(Later::Effects {
                    expressions,
                    keeps_last: true,
                });
            }
            Ast::Unary(unary) => self.unary(node, unary),
            Ast::Binary(binary) => self.binary(node, binary),
            Ast::Assign(assign) => self.assign(node, assign, true),
            Ast::Step(_) | Ast::Postfix(_) => self.step(node, true),
            Ast::Conditional(choice) => {
                self.plan
                    .if_value(choice.condition, choice.then, choice.otherwise)
            }
            Ast::Member(ast::Member { object }) => {
                let key = self.name_string(node);
                self.plan.value(object);
                self.plan.emit_at(Op::Field(key), tree.label_span(node));
            }
            Ast::Property(ast::Property { object, key }) => {
                self.plan.value(object);
                self.plan.value(key);
                self.plan.emit(Op::Native(intrinsics::PROPERTY, 2), node);
            }
            Ast::Index(ast::Index { object, index }) => {
                self.plan.value(object);
                self.plan.value(index);
                self.plan.emit(Op::Index, node);
            }
            Ast::SetProperties(set) => self.set_entries(set.object, set.entries, true),
            Ast::SetIndexes(set) => self.set_entries(set.object, set.entries, false),
            Ast::Call(_) | Ast::CallOn(_) | Ast::Command(_) => {
                let call = self.prepare_call(node);
                self.plan.emit(call, node);
            }
            Ast::Launch(ast::Launch { keyword, call }) => match keyword {
                Launch::New => self.construct(node, call),
                Launch::Thread => self.launch(node, call, intrinsics::START_THREAD),
                Launch::Subthread => self.launch(node, call, intrinsics::START_SUBTHREAD),
            },
            Ast::Wait(_) => self.wait(node),
            Ast::Function(_) => self.function_value(node),
            Ast::Array(ast::Array { items }) => self.plan.list(node, items),
            Ast::Dict(ast::Dict { entries }) => {
                let key = |core: &mut Builder, entry| constant_key(tree, core, entry);
                let fill = Later::Entries {
                    entries,
                    as_properties: false,
                };
                self.plan.table(node, entries, &key, fill);
            }
            Ast::Map(ast::Map { entries }) => {
                self.plan.emit(Op::Native(intrinsics::MAP, 0), node);
                self.plan.later(Later::Entries {
                    entries,
                    as_properties: false,
                });
            }
            // The grammar puts no other kind where a value is wanted.
            _ => self.constant(Value::NULL, node),
        }
    }

    pub(super) fn constant(&mut self, value: Value, node: NodeId) {
        self.plan.emit(Op::constant(value), node);
    }

    /// Plans the first of these expressions, and puts off the rest.
    pub(super) fn next_effect(&mut self, expressions: Siblings, keeps_last: bool) {
        let Some((expression, rest)) = self.tree.split_first(expressions) else {
            return;
        };
        if keeps_last && rest.is_empty() {
            self.plan.value(expression);
        } else {
            self.plan.statement(expression);
        }
        self.plan.later(Later::Effects {
            expressions: rest,
            keeps_last,
        });
    }

    fn unary(&mut self, node: NodeId, ast::Unary { operator, operand }: ast::Unary) {
        let op = match operator {
            Operator::Suppress => return self.quietly(node, operand),
            Operator::Invert => Op::Native(intrinsics::INVERT, 1),
            Operator::Not => Op::Unary(UnaryOp::Not),
            Operator::Negate => Op::Unary(UnaryOp::Negate),
            // A `+` changes nothing.
            _ => return self.plan.value(operand),
        };
        self.plan.value(operand);
        self.plan.emit(op, node);
    }

    /// Plans an `@`. Whether the code around it is quiet waits on the stack, under the operand.
    fn quietly(&mut self, node: NodeId, operand: NodeId) {
        let begin = [Op::GetState(QUIET), Op::constant(true), Op::SetState(QUIET)];
        let end = [Op::Pick(1), Op::SetState(QUIET), Op::Nip(1)];
        self.plan.emit_all(&begin, node);
        self.plan.value(operand);
        self.plan.emit_all(&end, node);
    }

    /// Plans an infix operation. `node` may also be an update such as `+=`, which applies the operator.
    pub(super) fn binary(&mut self, node: NodeId, binary: ast::Binary) {
        let ast::Binary {
            operator,
            left,
            right,
        } = binary;
        let Some(op) = binary_op(operator) else {
            return match operator {
                Operator::FirstNotNull => self.first_not_null(node, left, right),
                _ => self
                    .plan
                    .short_circuit(left, operator == Operator::Or, right),
            };
        };
        // A plain local is read only by the operation itself, and so after any write in the right operand.
        if !operator.is_concatenation() && self.has_write(right) && self.is_plain_local(left) {
            self.plan.value(right);
            self.plan.value(left);
            self.plan
                .emit_all(&[Op::Pick(1), Op::Binary(op), Op::Nip(1)], node);
        } else {
            self.plan.value(left);
            self.plan.value(right);
            self.plan.emit(Op::Binary(op), node);
        }
        if operator == Operator::StrictlyNotEqual {
            self.plan.emit(Op::Unary(UnaryOp::Not), node);
        }
    }

    fn first_not_null(&mut self, node: NodeId, left: NodeId, right: NodeId) {
        let bypass = self.plan.bypass(right);
        let decide = [Op::Pick(0), Op::JumpIfNull(false, bypass.label), Op::Pop];
        self.plan.value(left);
        self.plan.emit_all(&decide, node);
        self.plan.value(right);
        self.plan.end_bypass_at(bypass, self.tree.span(node));
    }

    fn has_write(&self, node: NodeId) -> bool {
        let span = self.tree.span(node);
        let first = self.writes.partition_point(|&start| start < span.start);
        self.writes
            .get(first)
            .is_some_and(|&start| start < span.end)
    }

    fn set_entries(&mut self, object: NodeId, dict: NodeId, as_properties: bool) {
        let entries = ast::Dict::of(self.tree, dict).entries;
        self.plan.value(object);
        self.plan.later(Later::Entries {
            entries,
            as_properties,
        });
    }

    /// Writes the first of these entries to the object on the stack, and puts off the rest.
    pub(super) fn next_entry(&mut self, entries: Siblings, as_properties: bool) {
        let tree = self.tree;
        let Some((entry, rest)) = tree.split_first(entries) else {
            return;
        };
        self.plan.emit(Op::Pick(0), entry);
        if let Some(key) = constant_key(tree, self.plan.core, entry) {
            self.constant(key.into(), entry);
            self.plan.value(ast::Entry::of(tree, entry).value);
        } else {
            let ast::ComputedEntry { key, value } = ast::ComputedEntry::of(tree, entry);
            self.plan.value(key);
            self.plan.value(value);
        }
        if as_properties {
            self.plan
                .emit(Op::Native(intrinsics::SET_PROPERTY, 3), entry);
            self.plan.emit(Op::Pop, entry);
        } else {
            self.plan.emit(Op::SetIndex, entry);
        }
        self.plan.show_done(entry);
        self.plan.later(Later::Entries {
            entries: rest,
            as_properties,
        });
    }

    pub(super) fn lower_branch(&mut self, node: NodeId, when: bool, target: Label) {
        use Operator::{And, Not, Or, StrictlyEqual, StrictlyNotEqual};
        match self.tree.view(node) {
            Ast::Group(group) => {
                if let Some((inner, rest)) = self.tree.split_first(group.expressions)
                    && rest.is_empty()
                {
                    return self.plan.branch(inner, when, target);
                }
            }
            Ast::Unary(unary) if unary.operator == Not => {
                return self.plan.branch(unary.operand, !when, target);
            }
            Ast::Binary(ast::Binary {
                operator,
                left,
                right,
            }) => match operator {
                And | Or => {
                    let decides = operator == Or;
                    return self
                        .plan
                        .branch_short_circuit(left, decides, right, when, target);
                }
                StrictlyEqual | StrictlyNotEqual if self.is_null(right) => {
                    let when_null = when == (operator == StrictlyEqual);
                    self.plan.value(left);
                    self.plan.show_literal(right);
                    return self.plan.emit(Op::JumpIfNull(when_null, target), node);
                }
                _ => {}
            },
            _ => {}
        }
        self.plan.value(node);
        self.plan.emit(Op::JumpIf(when, target), node);
    }

    fn is_null(&self, node: NodeId) -> bool {
        matches!(self.tree.view(node), Ast::Constant(constant) if constant.value == Constant::Null)
    }
}

/// Gives the key of an entry, unless that is worked out.
fn constant_key(tree: &Tree, core: &mut Builder, entry: NodeId) -> Option<Handle<Str>> {
    (tree.kind(entry) == Kind::Entry).then(|| core.string(&literals::string(tree.label(entry))))
}

/// Gives the operation of an infix operator, unless the operator short-circuits.
/// The result of `!==` is the opposite of what its operation gives.
fn binary_op(operator: Operator) -> Option<BinaryOp> {
    Some(match operator {
        Operator::Add => BinaryOp::Add,
        Operator::Subtract => BinaryOp::Subtract,
        Operator::Multiply => BinaryOp::Multiply,
        Operator::Divide => BinaryOp::Divide,
        Operator::Equal => BinaryOp::Equal,
        Operator::NotEqual => BinaryOp::NotEqual,
        Operator::Less => BinaryOp::Less,
        Operator::LessOrEqual => BinaryOp::LessOrEqual,
        Operator::Greater => BinaryOp::Greater,
        Operator::GreaterOrEqual => BinaryOp::GreaterOrEqual,
        Operator::Order => BinaryOp::Order,
        Operator::BitAnd => BinaryOp::BitAnd,
        Operator::BitOr => BinaryOp::BitOr,
        Operator::BitXor => BinaryOp::BitXor,
        Operator::ShiftLeft => BinaryOp::ShiftLeft,
        Operator::ShiftRight => BinaryOp::ShiftRight,
        Operator::Modulo => BinaryOp::Remainder,
        Operator::StrictlyEqual | Operator::StrictlyNotEqual => BinaryOp::Identical,
        Operator::Concatenate | Operator::ConcatenateByDots => BinaryOp::Concatenate,
        _ => return None,
    })
}
