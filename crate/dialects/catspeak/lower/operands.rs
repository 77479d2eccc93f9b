//! Literals, operators, accessors and assignments.

use super::{Later, Lowering, Step};
use crate::{
    compile::{Builder, Label, Op, Step::*},
    dialects::catspeak::{
        library::intrinsics,
        literals,
        nodes::{Kind, Tree, ungrouped},
        operators::SYMBOLS,
        state::{OTHER, SELF},
    },
    syntax::NodeId,
    vm::{Handle, Str, UnaryOp},
};

impl Lowering<'_, '_> {
    pub fn operand(&mut self, node: NodeId) {
        let (tree, label) = (self.tree, self.tree.label(node));
        let op = match (tree.kind(node), label) {
            (Kind::Name, _) => return self.load(node),
            (Kind::Number, _) => Op::constant(literals::number(label)),
            (Kind::String, _) => Op::constant(literals::string(self.plan.core, label)),
            (Kind::Receiver, _) => Op::GetState(if label == "self" { SELF } else { OTHER }),
            (Kind::Group | Kind::ComputedKey, _) => {
                return self.plan.then(&[self.first_value(node)]);
            }
            (Kind::Entry, _) => return self.plan.then(&[Step::Value(tree.parts::<2>(node)[1])]),
            (Kind::Array, _) => return self.plan.list(node),
            (Kind::Struct, _) => {
                let entries = Dialect(Later::Entries(tree.first_child(node)));
                return self.plan.table(
                    node,
                    &|core, entry| written_key(tree, core, entry),
                    entries,
                );
            }
            (Kind::Function, _) => return self.begin_function(node),
            (Kind::Call, _) => return self.call(node),
            (Kind::New, _) => return self.construct(node),
            (Kind::Throw, _) => Op::Native(intrinsics::THROW, 1),
            (Kind::Unary, "!") => Op::Unary(UnaryOp::Not),
            (Kind::Unary, "-") => Op::Unary(UnaryOp::Negate),
            (Kind::Unary, _) => Op::Native(
                if label == "+" {
                    intrinsics::PLUS
                } else {
                    intrinsics::BIT_NOT
                },
                1,
            ),
            (Kind::Binary, "<|" | "|>") => return self.pipe(node),
            (Kind::Binary, "and" | "or") => {
                let [left, right] = tree.parts(node);
                return self.plan.short_circuit(left, label == "or", right);
            }
            (Kind::Binary, _) => binary(label).unwrap_or(Op::Native(intrinsics::XOR, 2)),
            (Kind::Member, _) => {
                let field = Emit(Op::Field(self.key(node)), tree.label_span(node));
                return self.plan.then(&[self.first_value(node), field]);
            }
            (Kind::Index, _) => {
                self.plan.then_emit(&[Op::Index], node);
                return self.container_and_key(node);
            }
            _ => Op::constant(literals::constant(label)),
        };
        self.plan
            .then(&[Values(tree.first_child(node)), self.plan.op(op, node)]);
    }

    pub fn branch(&mut self, node: NodeId, when: bool, target: Label) {
        let (tree, node) = (self.tree, ungrouped(self.tree, node));
        let is_undefined =
            |node: NodeId| tree.kind(node) == Kind::Constant && tree.label(node) == "undefined";
        match (tree.kind(node), tree.label(node)) {
            (Kind::Unary, "!") => {
                self.plan
                    .then(&[Branch(tree.parts::<1>(node)[0], !when, target)])
            }
            (Kind::Binary, op @ ("and" | "or")) => {
                self.plan
                    .branch_short_circuit(tree.parts(node), op == "or", when, target)
            }
            (Kind::Binary, op @ ("==" | "!=")) if is_undefined(tree.parts::<2>(node)[1]) => {
                self.plan.then(&[
                    self.first_value(node),
                    self.plan
                        .op(Op::JumpIfNull(when == (op == "=="), target), node),
                ]);
            }
            _ => self.plan.then(&[
                Step::Value(node),
                self.plan.op(Op::JumpIf(when, target), node),
            ]),
        }
    }

    /// An update of a name reads it first; one of an accessor reads it last.
    pub fn assignment(&mut self, node: NodeId) {
        let [target, value] = self.tree.parts(node);
        let (target, update) = (
            ungrouped(self.tree, target),
            self.tree.label(node).strip_suffix('=').and_then(binary),
        );
        let (read, write): (&[Op], Op) = match self.tree.kind(target) {
            Kind::Member => (
                &[Op::Pick(1), Op::Field(self.key(target))],
                Op::SetField(self.key(target)),
            ),
            Kind::Index => (&[Op::Pick(2), Op::Pick(2), Op::Index], Op::SetIndex),
            _ => {
                self.plan.then(&[Dialect(Later::Store(target))]);
                return match update {
                    Some(update) => self.plan.then(&[
                        Step::Value(target),
                        Step::Value(value),
                        self.plan.op(update, node),
                    ]),
                    None => self.plan.then(&[Step::Value(value)]),
                };
            }
        };
        if let Some(update) = update {
            // The operand stays under the result, so the place is picked again for the write.
            let place = read.len() - 1;
            self.plan.then_emit(&[Op::Pop; 4][..place + 2], target);
            self.plan
                .then_emit(&[Op::Pick(place as u16), write], target);
            self.plan
                .then_emit(&[Op::Pick(place as u16 + 1); 2][..place], target);
            self.plan.then_emit(&[Op::Pick(1), update], node);
            self.plan.then_emit(read, target);
        } else {
            self.plan.then_emit(&[write], target);
        }
        self.plan.then(&[Step::Value(value)]);
        match self.tree.kind(target) {
            Kind::Member => self.plan.then(&[self.first_value(target)]),
            _ => self.container_and_key(target),
        }
    }

    pub fn container_and_key(&mut self, accessor: NodeId) {
        let [container] = self.tree.parts(accessor);
        let key = match self.tree.next_sibling(container) {
            Some(index) => Dialect(Later::Indices(index)),
            None => Emit(
                Op::constant(self.key(accessor)),
                self.tree.label_span(accessor),
            ),
        };
        self.plan.then(&[Step::Value(container), key]);
    }

    pub fn indices(&mut self, index: NodeId) {
        if let Some(next) = self.tree.next_sibling(index) {
            self.plan.then(&[
                self.plan.op(Op::Index, index),
                Dialect(Later::Indices(next)),
            ]);
        }
        self.plan.then(&[Step::Value(index)]);
    }

    pub fn entries(&mut self, entry: Option<NodeId>) {
        let Some(entry) = entry else { return };
        self.plan.emit(Op::Pick(0), entry);
        self.plan
            .then(&[Dialect(Later::Entries(self.tree.next_sibling(entry)))]);
        match written_key(self.tree, self.plan.core, entry) {
            Some(key) => self
                .plan
                .then(&[Step::Value(entry), self.plan.op(Op::SetField(key), entry)]),
            None => self.plan.then(&[
                Values(self.tree.first_child(entry)),
                self.plan.op(Op::SetIndex, entry),
            ]),
        }
    }
}

/// The key of an entry, if it is a name or a string.
fn written_key(tree: &Tree, core: &mut Builder, entry: NodeId) -> Option<Handle<Str>> {
    let key = tree.first_child(entry).unwrap_or(entry);
    match tree.kind(key) {
        Kind::Name => Some(core.string(literals::name(tree.label(key)).as_bytes())),
        Kind::String => Some(literals::string(core, tree.label(key))),
        _ => None,
    }
}

fn binary(symbol: &str) -> Option<Op> {
    SYMBOLS
        .iter()
        .find(|(known, _)| *known == symbol)
        .map(|&(_, op)| Op::Binary(op))
}
