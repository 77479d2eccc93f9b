//! Making arrays, indexing, and pointers.

use super::{
    Checker,
    operands::{Access, Expr, Meaning},
    type_syntax::ranks_of,
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::code::{Code, Form},
        runtime::intrinsics,
        syntax::{node::Node, nodes::Kind},
    },
    syntax::Code::{ArgumentCount, TypeMismatch},
    vm::{BinaryOp, Number},
};

/// How many values of a new array are held in registers at a time.
const CHUNK: usize = 32;

impl<'a> Checker<'a, '_> {
    pub fn new_array(&mut self, created: Node<'a>, values: &[Option<Expr>]) -> Expr {
        let (sized, ranks) = ranks_of(created);
        let (mut sizes, own_type) = if sized.kind() == Kind::SizedType {
            let element = self.value_type(sized.part(0));
            let element = ranks
                .into_iter()
                .fold(element, |element, rank| self.array_of(element, rank));
            let sizes: Vec<Code> = sized
                .children()
                .skip(1)
                .map(|size| self.argument_for(size, Type::INT))
                .collect();
            let own_type = self.array_of(element, sizes.len() as u32);
            (sizes, own_type)
        } else {
            (Vec::new(), self.resolve_type(created))
        };
        let Shape::Array(element, rank) = self.types.shape(own_type) else {
            return self.invalid();
        };
        if sizes.is_empty() && (values.is_empty() || rank > 1) {
            return self.fail(
                ArgumentCount,
                "this array needs its size".into(),
                "write `New Int[3]`, `New Int[2,3]` or `New Int[]( 1,2,3 )`",
            );
        } else if values.is_empty() {
            let filler = self
                .null_maker(element)
                .unwrap_or_else(|| self.null_of(element).code);
            // It may call the filler, which only a function that is called as a value can do.
            sizes.splice(0..0, [self.constant(intrinsics::NEW_ARRAY.into()), filler]);
            return self.fresh(own_type, Form::Apply(Op::Call(1 + rank as u16)), &sizes);
        }
        let mut steps = Vec::new();
        for chunk in values.chunks(CHUNK) {
            let items: Vec<Code> = chunk
                .iter()
                .flatten()
                .map(|&value| self.pass(value, element))
                .collect();
            steps.push(self.apply(
                if steps.is_empty() {
                    Op::List
                } else {
                    Op::Extend
                }(items.len() as u16),
                &items,
            ));
        }
        sizes.push(self.sequence(&steps));
        Expr::fresh(
            own_type,
            if sizes.len() == 1 {
                sizes[0]
            } else {
                self.native(intrinsics::SHAPE, &sizes)
            },
        )
    }

    pub fn index(&mut self, object: Expr, indices: Vec<Option<Expr>>) -> Meaning {
        if self.method(object, "[]").is_some() || self.method(object, "[]=").is_some() {
            return Meaning::Element(object, indices);
        }
        Meaning::Value(self.element(object, &indices.into_iter().flatten().collect::<Vec<_>>()))
    }

    /// Of an array, a String or a pointer.
    pub fn element(&mut self, object: Expr, indices: &[Expr]) -> Expr {
        let (element, rank, access) = match self.types.shape(object.own_type) {
            Shape::Error => return object,
            Shape::Array(element, rank) => (element, rank as usize, Access::Place),
            Shape::Pointer(target) if target != Type::VOID => (target, 1, Access::Place),
            Shape::String => (
                Type::INT,
                1,
                Access::Locked("a String never changes: make a new one from its parts"),
            ),
            _ => {
                let hint = if self.class(object.own_type).is_some() {
                    "that needs an `Operator[]`"
                } else {
                    ""
                };
                return self.fail(
                    TypeMismatch,
                    format!("{} cannot be indexed", self.quote(object.own_type)),
                    hint,
                );
            }
        };
        if indices.len() != rank {
            let noun = if rank == 1 { "index" } else { "indices" };
            return self.fail(
                ArgumentCount,
                format!(
                    "{} takes {rank} {noun}, not {}",
                    self.quote(object.own_type),
                    indices.len()
                ),
                "",
            );
        }
        let mut operands = vec![object.code];
        operands.extend(indices.iter().map(|&index| self.pass(index, Type::INT)));
        let code = if rank == 1 {
            self.apply(Op::Index, &operands)
        } else {
            self.native(intrinsics::READ, &operands)
        };
        Expr {
            access,
            ..Expr::fresh(element, code)
        }
    }

    pub fn address(&mut self, place: Expr) -> Expr {
        let place = Expr {
            code: self.bare(place.code),
            ..place
        };
        let mut operands: Vec<Code> = self.program.tree.children(place.code).collect();
        let native = match self.program.tree.kind(place.code) {
            _ if !place.is_valid() => return place,
            _ if place.access != Access::Place => None,
            Form::Load(var) => {
                self.program.variables[var.0 as usize].is_boxed = true;
                operands = vec![
                    self.code(Form::Storage(var), &[]),
                    self.constant(0_i64.into()),
                ];
                Some(intrinsics::ADDRESS)
            }
            Form::Apply(Op::Slot(slot)) => {
                operands.push(self.constant(i64::from(slot).into()));
                Some(intrinsics::FIELD_ADDRESS)
            }
            Form::Apply(Op::Index | Op::Native(..)) => Some(intrinsics::ADDRESS),
            _ => None,
        };
        match native {
            Some(native) => Expr::fresh(
                self.pointer_to(place.own_type),
                self.native(native, &operands),
            ),
            None => self.fail(
                TypeMismatch,
                "`Varptr` needs a variable, a field or an element that can be assigned".into(),
                "",
            ),
        }
    }

    /// `op` adds or subtracts.
    pub fn pointer_arithmetic(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Option<Expr> {
        let is_pointer = |side: Expr| matches!(self.types.shape(side.own_type), Shape::Pointer(target) if target != Type::VOID);
        let (mut statements, is_left_pointer) = (Vec::new(), is_pointer(left));
        let (pointer, mut offset) = match op {
            BinaryOp::Subtract if is_left_pointer && left.own_type == right.own_type => {
                return Some(Expr::fresh(
                    Type::INT,
                    self.native(intrinsics::DISTANCE, &[left.code, right.code]),
                ));
            }
            _ if is_left_pointer && right.own_type.is_integer() => {
                (left, self.pass(right, Type::INT))
            }
            BinaryOp::Add if is_pointer(right) && left.own_type.is_integer() => {
                let offset = self.pass(left, Type::INT);
                (right, self.keep(offset, &mut statements))
            }
            _ => return None,
        };
        if op == BinaryOp::Subtract {
            let zero = self.constant(0_i64.into());
            offset = self.apply(Op::Sized(op, Number::I64), &[zero, offset]);
        }
        let moved = self.native(intrinsics::ADDRESS, &[pointer.code, offset]);
        Some(Expr::fresh(pointer.own_type, self.scope(statements, moved)))
    }
}
