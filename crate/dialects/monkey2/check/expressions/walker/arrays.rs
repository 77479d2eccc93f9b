//! Making arrays, and indexing.

use super::Walker;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            abi::intrinsics,
            code::{Code, Form},
            operands::{Access, Expr, Meaning},
            types::{Shape, Type},
        },
        syntax::{
            node::{Node, each},
            nodes::Ast,
        },
    },
    syntax::Code::{ArgumentCount, TypeMismatch},
};

/// How many values of a new array are held in registers at a time.
const CHUNK: usize = 32;

impl<'a> Walker<'_, 'a, '_> {
    pub(super) fn new_array(&mut self, created: Node<'a>, values: &[Option<Expr>]) -> Expr {
        let (sized, ranks) = created.ranks();
        let (mut sizes, own_type) = if let Ast::SizedType(sized) = sized.view() {
            let element = self.resolver().ranked_type(sized.element, &ranks);
            let sizes: Vec<Code> = each(sized.sizes)
                .map(|size| self.argument_for(size, Type::INT))
                .collect();
            let own_type = self.types_mut().array_of(element, sizes.len() as u32);
            (sizes, own_type)
        } else {
            (Vec::new(), self.resolver().resolve_type(created))
        };
        let Shape::Array(element, rank) = self.types().shape(own_type) else {
            return self.emit().invalid();
        };
        if sizes.is_empty() && (values.is_empty() || rank > 1) {
            return self.fail(
                ArgumentCount,
                "this array needs its size".into(),
                "write `New Int[3]`, `New Int[2,3]` or `New Int[]( 1,2,3 )`",
            );
        } else if values.is_empty() {
            let filler = self
                .conversions()
                .null_maker(element)
                .unwrap_or_else(|| self.conversions().null_of(element).code);
            // It may call the filler, which only a function that is called as a value can do.
            sizes.splice(
                0..0,
                [self.emit().constant(intrinsics::NEW_ARRAY.into()), filler],
            );
            return self
                .emit()
                .fresh(own_type, Form::Apply(Op::Call(1 + rank as u16)), &sizes);
        }
        let mut steps = Vec::new();
        for chunk in values.chunks(CHUNK) {
            let items: Vec<Code> = chunk
                .iter()
                .flatten()
                .map(|&value| self.conversions().pass(value, element))
                .collect();
            let count = items.len() as u16;
            let op = if steps.is_empty() {
                Op::List(count)
            } else {
                Op::Extend(count)
            };
            steps.push(self.emit().apply(op, &items));
        }
        sizes.push(self.emit().sequence(&steps));
        Expr::fresh(
            own_type,
            if sizes.len() == 1 {
                sizes[0]
            } else {
                self.emit().native(intrinsics::SHAPE, &sizes)
            },
        )
    }

    pub(super) fn index(&mut self, object: Expr, indices: Vec<Option<Expr>>) -> Meaning {
        if self.names().method(object, "[]").is_some()
            || self.names().method(object, "[]=").is_some()
        {
            return Meaning::Element(object, indices);
        }
        Meaning::Value(self.element(object, &indices.into_iter().flatten().collect::<Vec<_>>()))
    }

    /// Reads an element of an array, a String or a pointer.
    pub fn element(&mut self, object: Expr, indices: &[Expr]) -> Expr {
        let (element, rank, access) = match self.types().shape(object.own_type) {
            Shape::Error => return object,
            Shape::Array(element, rank) => (element, rank as usize, Access::Place),
            Shape::Pointer(target) if target != Type::VOID => (target, 1, Access::Place),
            Shape::String => (
                Type::INT,
                1,
                Access::Locked("a String never changes: make a new one from its parts"),
            ),
            _ => {
                let hint = if self.types().class(object.own_type).is_some() {
                    "that needs an `Operator[]`"
                } else {
                    ""
                };
                return self.fail(
                    TypeMismatch,
                    format!("{} cannot be indexed", self.types().quote(object.own_type)),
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
                    self.types().quote(object.own_type),
                    indices.len()
                ),
                "",
            );
        }
        let mut operands = vec![object.code];
        operands.extend(
            indices
                .iter()
                .map(|&index| self.conversions().pass(index, Type::INT)),
        );
        let code = if rank == 1 {
            self.emit().apply(Op::Index, &operands)
        } else {
            self.emit().native(intrinsics::READ, &operands)
        };
        Expr {
            access,
            ..Expr::fresh(element, code)
        }
    }
}
