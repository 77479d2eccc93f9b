//! Literals and operators, for their value or as a condition.

use super::{
    Later, Lowering,
    dynamic::{OTHER, SELF},
    intrinsics,
    operators::operation_of,
};
use crate::{
    compile::{Builder, Label, Op},
    dialects::catspeak::syntax::{
        literals,
        nodes::{Ast, Constant, Kind, Operator, Receiver, Tree, ast},
    },
    syntax::{NodeId, Siblings},
    vm::{Handle, Str, UnaryOp, Value},
};

impl Lowering<'_, '_> {
    /// Plans the value of a node that is lowered in the same way whether or not that value is wanted.
    pub(super) fn operand(&mut self, node: NodeId, view: Ast) {
        let tree = self.tree;
        match view {
            Ast::Name => self.load(node),
            Ast::Number => {
                let number = literals::number(tree.label(node));
                self.plan.emit(Op::constant(number), node);
            }
            Ast::String => {
                let string = literals::string(self.plan.core, tree.label(node));
                self.plan.emit(Op::constant(string), node);
            }
            Ast::Constant(ast::Constant { value }) => {
                self.plan
                    .emit(Op::constant(literals::constant(value)), node);
            }
            Ast::Receiver(ast::Receiver { receiver }) => {
                let variable = match receiver {
                    Receiver::Own => SELF,
                    Receiver::Other => OTHER,
                };
                // At the top level, both are the struct of the globals.
                self.plan.core.expose_globals();
                self.plan.emit(Op::GetState(variable), node);
            }
            Ast::Group(ast::Group { inner }) => self.plan.value(inner),
            Ast::ComputedKey(ast::ComputedKey { key }) => self.plan.value(key),
            Ast::Entry(ast::Entry { value, .. }) => self.plan.value(value),
            Ast::Array(ast::Array { items }) => self.plan.list(node, items),
            Ast::Struct(ast::Struct { entries }) => {
                let key = |core: &mut Builder, entry| written_key(tree, core, entry);
                self.plan
                    .table(node, entries, &key, Later::Entries { entries });
            }
            Ast::Function(function) => self.function(node, function),
            Ast::Call(call) => self.call(node, call),
            Ast::New(new) => self.construct(node, new),
            Ast::Throw(ast::Throw { value }) => {
                self.plan.value(value);
                self.plan.emit(Op::Native(intrinsics::THROW, 1), node);
            }
            Ast::Unary(unary) => self.unary(node, unary),
            Ast::Binary(binary) => self.binary(node, binary),
            Ast::Member(ast::Member { object }) => {
                let key = self.key(node);
                self.plan.value(object);
                self.plan.emit_at(Op::Field(key), tree.label_span(node));
            }
            Ast::Index(_) => {
                self.container_and_key(node);
                self.plan.emit(Op::Index, node);
            }
            // The grammar puts no other kind where an operand is wanted.
            _ => self.plan.emit(Op::constant(Value::NULL), node),
        }
    }

    fn unary(&mut self, node: NodeId, unary: ast::Unary) {
        let op = match unary.operator {
            Operator::Not => Op::Unary(UnaryOp::Not),
            Operator::Negate => Op::Unary(UnaryOp::Negate),
            Operator::ToNumber => Op::Native(intrinsics::PLUS, 1),
            // The only other prefix operator is `~`.
            _ => Op::Native(intrinsics::BIT_NOT, 1),
        };
        self.plan.value(unary.operand);
        self.plan.emit(op, node);
    }

    fn binary(&mut self, node: NodeId, binary: ast::Binary) {
        let op = match binary.operator {
            Operator::PipeLeft | Operator::PipeRight => return self.pipe(node, binary),
            Operator::And => return self.plan.short_circuit(binary.left, false, binary.right),
            Operator::Or => return self.plan.short_circuit(binary.left, true, binary.right),
            // The only other infix operator without an operation of the VM's is `xor`.
            operator => operation_of(operator).map_or(Op::Native(intrinsics::XOR, 2), Op::Binary),
        };
        self.plan.value(binary.left);
        self.plan.value(binary.right);
        self.plan.emit(op, node);
    }

    pub(super) fn lower_branch(&mut self, node: NodeId, when: bool, target: Label) {
        use Operator::{And, Equal, Not, NotEqual, Or};
        match self.tree.view(node) {
            Ast::Group(group) => self.plan.branch(group.inner, when, target),
            Ast::Unary(unary) if unary.operator == Not => {
                self.plan.branch(unary.operand, !when, target)
            }
            Ast::Binary(binary) if matches!(binary.operator, And | Or) => {
                let decides = binary.operator == Or;
                self.plan
                    .branch_short_circuit(binary.left, decides, binary.right, when, target);
            }
            Ast::Binary(binary)
                if matches!(binary.operator, Equal | NotEqual)
                    && self.is_undefined(binary.right) =>
            {
                let when_null = when == (binary.operator == Equal);
                self.plan.value(binary.left);
                self.plan.show_literal(binary.right);
                self.plan.emit(Op::JumpIfNull(when_null, target), node);
            }
            _ => {
                self.plan.value(node);
                self.plan.emit(Op::JumpIf(when, target), node);
            }
        }
    }

    fn is_undefined(&self, node: NodeId) -> bool {
        self.tree.kind(node) == Kind::Constant
            && ast::Constant::of(self.tree, node).value == Constant::Undefined
    }

    /// Adds the first of these entries to the struct on the stack, and puts off the rest.
    pub(super) fn entries(&mut self, entries: Siblings) {
        let Some((entry, rest)) = self.tree.split_first(entries) else {
            return;
        };
        self.plan.emit(Op::Pick(0), entry);
        if let Some(key) = written_key(self.tree, self.plan.core, entry) {
            self.plan.value(entry);
            self.plan.emit(Op::SetField(key), entry);
        } else {
            let ast::Entry { key, value } = ast::Entry::of(self.tree, entry);
            self.plan.value(key);
            self.plan.value(value);
            self.plan.emit(Op::SetIndex, entry);
        }
        self.plan.later(Later::Entries { entries: rest });
    }
}

/// Gives the key of an entry, if that is a name or a string. A name by itself is both the key and the value.
fn written_key(tree: &Tree, core: &mut Builder, entry: NodeId) -> Option<Handle<Str>> {
    let key = match tree.view(entry) {
        Ast::Entry(ast::Entry { key, .. }) => key,
        _ => entry,
    };
    match tree.kind(key) {
        Kind::Name => Some(core.string(literals::name(tree.label(key)).as_bytes())),
        Kind::String => Some(literals::string(core, tree.label(key))),
        _ => None,
    }
}
