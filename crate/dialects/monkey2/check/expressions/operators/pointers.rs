//! Taking an address, and moving a pointer.

use super::Operators;
use crate::{
    compile::Op,
    dialects::monkey2::check::{
        abi::intrinsics,
        code::{Code, Form},
        operands::{Access, Expr},
        types::{Shape, Type},
    },
    syntax::Code::TypeMismatch,
    vm::{BinaryOp, Number},
};

impl Operators<'_, '_, '_> {
    pub(super) fn address(&mut self, place: Expr) -> Expr {
        let place = Expr {
            code: self.program().bare(place.code),
            ..place
        };
        let mut operands: Vec<Code> = self.program().tree.children(place.code).collect();
        let native = match self.program().tree.kind(place.code) {
            _ if !place.is_valid() => return place,
            _ if place.access != Access::Place => None,
            Form::Load(var) => {
                operands = vec![self.emit().storage(var), self.emit().constant(0_i64.into())];
                Some(intrinsics::ADDRESS)
            }
            Form::Apply(Op::Slot(slot)) => {
                operands.push(self.emit().constant(i64::from(slot).into()));
                Some(intrinsics::FIELD_ADDRESS)
            }
            Form::Apply(Op::Index | Op::Native(..)) => Some(intrinsics::ADDRESS),
            _ => None,
        };
        match native {
            Some(native) => Expr::fresh(
                self.types_mut().pointer_to(place.own_type),
                self.emit().native(native, &operands),
            ),
            None => self.fail(
                TypeMismatch,
                "`Varptr` needs a variable, a field or an element that can be assigned".into(),
                "",
            ),
        }
    }

    /// `op` adds or subtracts.
    pub(super) fn pointer_arithmetic(
        &mut self,
        op: BinaryOp,
        left: Expr,
        right: Expr,
    ) -> Option<Expr> {
        let is_pointer = |side: Expr| match self.types().shape(side.own_type) {
            Shape::Pointer(target) => target != Type::VOID,
            _ => false,
        };
        let mut statements = Vec::new();
        let is_left_pointer = is_pointer(left);
        let (pointer, mut offset) = match op {
            BinaryOp::Subtract if is_left_pointer && left.own_type == right.own_type => {
                return Some(Expr::fresh(
                    Type::INT,
                    self.emit()
                        .native(intrinsics::DISTANCE, &[left.code, right.code]),
                ));
            }
            _ if is_left_pointer && right.own_type.is_integer() => {
                (left, self.conversions().pass(right, Type::INT))
            }
            BinaryOp::Add if is_pointer(right) && left.own_type.is_integer() => {
                let offset = self.conversions().pass(left, Type::INT);
                (right, self.emit().keep(offset, &mut statements))
            }
            _ => return None,
        };
        if op == BinaryOp::Subtract {
            let zero = self.emit().constant(0_i64.into());
            offset = self
                .emit()
                .apply(Op::Sized(op, Number::I64), &[zero, offset]);
        }
        let moved = self
            .emit()
            .native(intrinsics::ADDRESS, &[pointer.code, offset]);
        Some(Expr::fresh(
            pointer.own_type,
            self.emit().scope(statements, moved),
        ))
    }
}
