//! Implicit conversions and casts.

use super::Conversions;
use crate::{
    compile::Op,
    dialects::monkey2::check::{
        abi::{intrinsics, number_argument},
        code::{Code, Form, FunctionId},
        operands::{Access, Expr, constant_if},
        types::{Shape, Type},
    },
    syntax::Code::TypeMismatch,
    vm::{BinaryOp, Number},
};

/// The cost of any conversion but that to a base.
const FAR: u32 = 1 << 20;

#[derive(Clone, Copy)]
enum Conversion {
    /// The value stays as it is, at this cost.
    Same(u32),
    Null,
    Number,
    Text,
    Truth,
    Box,
    Overload(usize, FunctionId),
    Operator(FunctionId),
}

impl Conversions<'_, '_, '_> {
    fn conversion(&mut self, from: Type, to: Type) -> Option<Conversion> {
        Some(match (self.types().shape(from), self.types().shape(to)) {
            _ if from == to
                || self.types().measure(from).has_errors
                || self.types().measure(to).has_errors =>
            {
                Conversion::Same(0)
            }
            (Shape::Void, _) | (_, Shape::Void | Shape::Null) => return None,
            (Shape::Null, _) => Conversion::Null,
            (Shape::Overloads(number), _) => {
                Conversion::Overload(number, self.overloads().overload_for(number, to)?)
            }
            (Shape::Number(_) | Shape::Bool, Shape::Number(_)) => Conversion::Number,
            (Shape::Enum(_), Shape::Number(number)) if number.is_integer() => Conversion::Number,
            (Shape::Number(_) | Shape::Bool | Shape::TypeInfo, Shape::String) => Conversion::Text,
            (Shape::Function(_), Shape::Bool) => return None,
            (_, Shape::Bool) => Conversion::Truth,
            (_, Shape::Variant) => Conversion::Box,
            (Shape::Pointer(_), Shape::Pointer(Type::VOID)) => Conversion::Same(FAR),
            (Shape::Class(_), _) => match self.classes().distance_to_base(from, to) {
                Some(distance) if self.types().is_object(from) => Conversion::Same(distance),
                _ => {
                    let stand_in = Expr {
                        own_type: from,
                        ..self.emit().invalid()
                    };
                    let operator = self.names().method(stand_in, "To")?;
                    Conversion::Operator(self.overloads().choose(&operator, &[], Some(to)).ok()?)
                }
            },
            _ => return None,
        })
    }

    /// Gives the cost of an implicit conversion, if there is one.
    pub fn conversion_cost(&mut self, from: Type, to: Type) -> Option<u32> {
        Some(match self.conversion(from, to)? {
            Conversion::Same(cost) => cost,
            Conversion::Overload(..) => 0,
            _ => FAR,
        })
    }

    /// Converts a value implicitly. A constant stays one, and so stays wide.
    pub fn convert(&mut self, value: Expr, to: Type) -> Expr {
        let Some(conversion) = self.conversion(value.own_type, to) else {
            return self.refuse_conversion(value, to);
        };
        if value.own_type != to
            && let Some(node) = value.node
        {
            self.notes().note_conversion(node, to);
        }
        let converted = self.carry_out(conversion, value, to);
        if value.own_type == to {
            converted
        } else {
            self.probes().conversion(value.node, converted)
        }
    }

    pub fn condition(&mut self, value: Expr) -> Code {
        self.convert(value, Type::BOOL).code
    }

    fn carry_out(&mut self, conversion: Conversion, value: Expr, to: Type) -> Expr {
        let code = match conversion {
            Conversion::Same(_) => {
                return Expr {
                    own_type: to,
                    ..value
                };
            }
            Conversion::Number => {
                return self.renumber(value, to, value.access == Access::Constant);
            }
            Conversion::Null => {
                let null = self.null_of(to);
                // A value such as `c ? Null Else Null` has a condition that still has to run, and so have any probes.
                let program = self.program();
                if program.constant(value.code).is_some() && !program.has_probes(value.code) {
                    null.code
                } else {
                    let effect = self.emit().discard(value.code);
                    self.emit().sequence(&[effect, null.code])
                }
            }
            Conversion::Text if value.own_type == Type::TYPE_INFO => {
                self.emit().native(intrinsics::TYPE_NAME, &[value.code])
            }
            Conversion::Text if value.own_type.number().is_some() => {
                let number = self.emit().constant(number_argument(value.held_as()));
                self.emit().native(intrinsics::TEXT, &[value.code, number])
            }
            Conversion::Text => self.emit().native(intrinsics::TEXT, &[value.code]),
            Conversion::Truth => self.truth(value),
            Conversion::Box => {
                let parts = [
                    self.owned(value).code,
                    self.descriptors().type_info(value.own_type).code,
                ];
                self.emit().apply(Op::List(2), &parts)
            }
            Conversion::Overload(number, function) => {
                let callable = self.overloads().overload_set(number);
                self.calls().bind(function, &callable).code
            }
            Conversion::Operator(function) => match self.names().method(value, "To") {
                Some(operator) => self.calls().invoke(function, &operator, &[]).code,
                None => value.code,
            },
        };
        Expr::fresh(to, code)
    }

    fn truth(&mut self, value: Expr) -> Code {
        let mut tested = value.code;
        let mut null = self.null_of(value.own_type);
        match self.types().shape(value.own_type) {
            Shape::Class(_) if self.types().is_struct(value.own_type) => {
                return self.operators().struct_differs(value, null);
            }
            Shape::Array(_, 1) | Shape::String => {
                tested = self.emit().apply(Op::Length, &[tested]);
                null = self.null_of(Type::INT);
            }
            Shape::Number(_) | Shape::Enum(_) | Shape::Array(..) => {}
            _ => {
                let is_null = self.emit().code(Form::IsNull, &[tested]);
                return self.emit().not(is_null);
            }
        }
        self.emit()
            .apply(Op::Binary(BinaryOp::NotEqual), &[tested, null.code])
    }

    /// Converts between numbers, enums and Bools.
    pub(super) fn renumber(&mut self, value: Expr, to: Type, is_constant: bool) -> Expr {
        let result = Expr {
            own_type: to,
            access: constant_if(is_constant),
            node: None,
            ..value
        };
        let from = value.held_as();
        let to = result.held_as();
        let widens = from.is_integer()
            && to.is_integer()
            && (to.width() == 64
                || to.width() > from.width() && (from.is_unsigned() || !to.is_unsigned()));
        if value.own_type != Type::BOOL
            && (from == to || widens || (from, to) == (Number::F32, Number::F64))
        {
            return result;
        }
        Expr {
            code: self.emit().apply(Op::Convert(from, to), &[value.code]),
            ..result
        }
    }

    pub fn cast(&mut self, value: Expr, to: Type) -> Expr {
        let from = value.own_type;
        let is_constant = value.access == Access::Constant;
        // As a condition a Variant says whether it is set, but a cast to Bool takes out the Bool that it holds.
        let is_unboxing = from == Type::VARIANT && to == Type::BOOL;
        let cast = match (self.conversion(from, to), self.types().shape(to)) {
            (Some(Conversion::Same(_)), _) if !is_unboxing && to.number().is_none() => Expr {
                own_type: to,
                ..self.owned(value)
            },
            (Some(conversion), _) if !is_unboxing => self.carry_out(conversion, value, to),
            (_, Shape::Number(number)) if from == Type::STRING => {
                let (parse, parsed) = if number.is_integer() {
                    (intrinsics::PARSE_INTEGER, Type::LONG)
                } else {
                    (intrinsics::PARSE_REAL, Type::DOUBLE)
                };
                let parsed = Expr::fresh(parsed, self.emit().native(parse, &[value.code]));
                self.renumber(parsed, to, false)
            }
            (_, Shape::Enum(_)) if from.is_integer() => self.renumber(value, to, is_constant),
            (_, shape) if from == Type::VARIANT && shape != Shape::Void => {
                let wanted = self.descriptors().type_info(to).code;
                let held = Expr::place(
                    to,
                    self.emit().native(intrinsics::UNBOX, &[value.code, wanted]),
                );
                self.owned(held)
            }
            _ if self.classes().may_be_both(from, to) => {
                Expr::fresh(to, self.downcast(value.code, to))
            }
            _ => {
                return self.fail(
                    TypeMismatch,
                    format!(
                        "{} cannot be cast to {}",
                        self.types().quote(from),
                        self.types().quote(to)
                    ),
                    "",
                );
            }
        };
        match cast.access {
            Access::Constant if to.is_integer() => Expr {
                access: Access::Constant,
                ..self.narrowed(cast)
            },
            Access::Constant => cast,
            _ => Expr {
                access: Access::Fresh,
                ..cast
            },
        }
    }

    /// Gives the object if it is of this type, else null.
    pub fn downcast(&mut self, object: Code, to: Type) -> Code {
        let wanted = self.descriptors().type_info(to).code;
        self.emit().native(intrinsics::DOWNCAST, &[object, wanted])
    }

    fn refuse_conversion(&mut self, value: Expr, to: Type) -> Expr {
        let from = value.own_type;
        let wanted = self.types().name(to);
        let hint = match (self.types().shape(from), self.types().shape(to)) {
            (Shape::Void, _) => return self.storable(value),
            (Shape::Overloads(_), _) => {
                return self.fail_at(
                    TypeMismatch,
                    self.report().span_of(value.node),
                    format!("no function of this name has the type `{wanted}`"),
                    "a call needs parentheses",
                );
            }
            (Shape::String, Shape::Number(_)) => format!("`{wanted}( text )` reads a number"),
            (Shape::Enum(_), _) if to.is_primitive() => "`Int( value )` is its number".into(),
            (Shape::Class(_), Shape::String) => "give the type an `Operator To:String()`".into(),
            (Shape::Array(..), Shape::String) => {
                "write its elements one by one, or make the array the script's result".into()
            }
            (Shape::Function(_), _) if to.is_primitive() => "a call needs parentheses".into(),
            (Shape::Variant, _) | (Shape::Number(_), Shape::Enum(_)) => {
                format!("write `Cast<{wanted}>( value )`")
            }
            _ if self.classes().may_be_both(from, to) => {
                format!("`Cast<{wanted}>( object )` gives it, or Null if it is not one")
            }
            _ => String::new(),
        };
        self.fail_at(
            TypeMismatch,
            self.report().span_of(value.node),
            format!(
                "expected `{wanted}`, but this is {}",
                self.types().quote(from)
            ),
            &hint,
        )
    }
}
