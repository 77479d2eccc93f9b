//! The form in which a value is stored, passed or given to the host.

use super::Conversions;
use crate::{
    dialects::monkey2::check::{
        abi::intrinsics,
        code::Code,
        operands::{Access, Expr},
        types::{Shape, Type},
    },
    syntax::Code::TypeMismatch,
    vm::Number,
};

impl Conversions<'_, '_, '_> {
    /// Cuts a constant to its own type.
    pub fn narrowed(&mut self, value: Expr) -> Expr {
        let is_wide = value.access == Access::Constant && value.own_type.number().is_some();
        if is_wide {
            Expr {
                node: value.node,
                ..self.renumber(value, value.own_type, false)
            }
        } else {
            value
        }
    }

    /// Gives the value as it is stored, passed or returned: of its exact size, and a struct copied.
    pub fn owned(&mut self, value: Expr) -> Expr {
        let value = self.narrowed(value);
        let is_shared = self.types().is_struct(value.own_type) && value.access != Access::Fresh;
        let code = if is_shared {
            self.emit().native(intrinsics::COPY, &[value.code])
        } else {
            value.code
        };
        Expr {
            code,
            access: Access::Fresh,
            ..value
        }
    }

    pub fn pass(&mut self, value: Expr, to: Type) -> Code {
        let converted = self.convert(value, to);
        self.owned(converted).code
    }

    /// Gives a value that a variable can hold, with the type that it will have there.
    pub fn storable(&mut self, value: Expr) -> Expr {
        let (message, hint) = match self.types().shape(value.own_type) {
            Shape::Null => (
                "`Null` has no type of its own",
                "state one, as in `Local text:String=Null`",
            ),
            Shape::Void => (
                "this gives no value",
                "a function without a type after its name returns nothing",
            ),
            Shape::Overloads(_) => (
                "this could mean several functions",
                "state the type that is wanted, such as `Int( Int )`",
            ),
            _ => return self.owned(value),
        };
        self.fail_at(
            TypeMismatch,
            self.report().span_of(value.node),
            message.into(),
            hint,
        )
    }

    /// Gives the value in the form in which the host gets it. A constant stays wide, as it does when it is printed.
    pub fn exported(&mut self, value: Expr) -> Code {
        let held = value.own_type.number().map(|_| value.held_as());
        if matches!(value.own_type, Type::BOOL | Type::NULL)
            || held.is_some_and(|held| !matches!(held, Number::F32 | Number::U64))
        {
            return value.code;
        }
        let type_info = self.descriptors().type_info(value.own_type);
        self.emit()
            .native(intrinsics::EXPORT, &[value.code, type_info.code])
    }
}
