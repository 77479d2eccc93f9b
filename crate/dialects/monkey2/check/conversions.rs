//! Implicit conversions, casts, and the copying of structs.

use super::{
    Checker, agree,
    classes::Sort,
    operands::{Access, Expr},
    operators::constant_if,
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::abi::descriptor,
        check::code::{Code, Form, FunctionId},
        runtime::intrinsics,
        syntax::node::Node,
    },
    syntax::Code::TypeMismatch,
    vm::{BinaryOp, Happening, Number},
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

impl<'a> Checker<'a, '_> {
    fn conversion(&mut self, from: Type, to: Type) -> Option<Conversion> {
        Some(match (self.types.shape(from), self.types.shape(to)) {
            _ if from == to
                || self.types.measure(from).has_errors
                || self.types.measure(to).has_errors =>
            {
                Conversion::Same(0)
            }
            (Shape::Void, _) | (_, Shape::Void | Shape::Null) => return None,
            (Shape::Null, _) => Conversion::Null,
            (Shape::Overloads(number), _) => {
                Conversion::Overload(number, self.overload_for(number, to)?)
            }
            (Shape::Number(_) | Shape::Bool, Shape::Number(_)) => Conversion::Number,
            (Shape::Enum(_), Shape::Number(number)) if number.is_integer() => Conversion::Number,
            (Shape::Number(_) | Shape::Bool | Shape::TypeInfo, Shape::String) => Conversion::Text,
            (Shape::Function(_), Shape::Bool) => return None,
            (_, Shape::Bool) => Conversion::Truth,
            (_, Shape::Variant) => Conversion::Box,
            (Shape::Pointer(_), Shape::Pointer(Type::VOID)) => Conversion::Same(FAR),
            (Shape::Class(_), _) => match self
                .distance_to_base(from, to)
                .filter(|_| self.is_object(from))
            {
                Some(distance) => Conversion::Same(distance),
                None => {
                    let stand_in = Expr {
                        own_type: from,
                        ..self.invalid()
                    };
                    let operator = self.method(stand_in, "To")?;
                    Conversion::Operator(self.choose(&operator, &[], Some(to)).ok()?)
                }
            },
            _ => return None,
        })
    }

    /// None if there is no implicit conversion.
    pub fn conversion_cost(&mut self, from: Type, to: Type) -> Option<u32> {
        Some(match self.conversion(from, to)? {
            Conversion::Same(cost) => cost,
            Conversion::Overload(..) => 0,
            _ => FAR,
        })
    }

    /// A constant stays one, and so stays wide.
    pub fn convert(&mut self, value: Expr, to: Type) -> Expr {
        let Some(conversion) = self.conversion(value.own_type, to) else {
            return self.refuse_conversion(value, to);
        };
        if let Some(node) = value.node.filter(|_| value.own_type != to) {
            agree(&mut self.notes[node.index()].converted_to, to);
        }
        let converted = self.carry_out(conversion, value, to);
        if value.own_type == to {
            converted
        } else {
            self.probed(converted, value, Happening::Conversion)
        }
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
                // Such as `c ? Null Else Null`, whose condition still has to run.
                let effect = self
                    .program
                    .constant(value.code)
                    .is_none()
                    .then(|| self.discard(value.code));
                effect.map_or(null.code, |effect| self.sequence(&[effect, null.code]))
            }
            Conversion::Text if value.own_type == Type::TYPE_INFO => {
                self.apply(Op::Slot(descriptor::FULL_NAME as u32), &[value.code])
            }
            Conversion::Text => {
                let form = value.own_type.number().map_or(descriptor::Form::Bool, |_| {
                    descriptor::Form::Number(value.held_as())
                });
                let form = self.constant(form.to_value());
                self.native(intrinsics::TEXT, &[value.code, form])
            }
            Conversion::Truth => self.truth(value),
            Conversion::Box => {
                let parts = [self.owned(value).code, self.type_info(value.own_type).code];
                self.apply(Op::List(2), &parts)
            }
            Conversion::Overload(number, function) => {
                self.bind(function, &self.overloads[number].clone()).code
            }
            Conversion::Operator(function) => match self.method(value, "To") {
                Some(operator) => self.invoke(function, &operator, &[]).code,
                None => value.code,
            },
        };
        Expr::fresh(to, code)
    }

    fn truth(&mut self, value: Expr) -> Code {
        let (mut tested, mut null) = (value.code, self.null_of(value.own_type));
        match self.types.shape(value.own_type) {
            Shape::Class(_) if self.is_struct(value.own_type) => {
                return self.struct_differs(value, null);
            }
            Shape::Array(_, 1) | Shape::String => {
                (tested, null) = (self.apply(Op::Length, &[tested]), self.null_of(Type::INT));
            }
            Shape::Number(_) | Shape::Enum(_) | Shape::Array(..) => {}
            _ => {
                let is_null = self.code(Form::IsNull, &[tested]);
                return self.not(is_null);
            }
        }
        self.apply(Op::Binary(BinaryOp::NotEqual), &[tested, null.code])
    }

    /// Between numbers, enums and Bools.
    pub fn renumber(&mut self, value: Expr, to: Type, is_constant: bool) -> Expr {
        let result = Expr {
            own_type: to,
            access: constant_if(is_constant),
            node: None,
            ..value
        };
        let (from, to) = (value.held_as(), result.held_as());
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
            code: self.apply(Op::Convert(from, to), &[value.code]),
            ..result
        }
    }

    /// A constant, cut to its own type.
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

    /// The value as it is stored, passed or returned: of its exact size, and a struct copied.
    pub fn owned(&mut self, value: Expr) -> Expr {
        let value = self.narrowed(value);
        let is_shared = self.is_struct(value.own_type) && value.access != Access::Fresh;
        let code = if is_shared {
            self.native(intrinsics::COPY, &[value.code])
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

    pub fn argument_for(&mut self, node: Node<'a>, to: Type) -> Code {
        let value = self.expression(node);
        self.pass(value, to)
    }

    pub fn condition(&mut self, value: Expr) -> Code {
        self.convert(value, Type::BOOL).code
    }

    pub fn cast(&mut self, value: Expr, to: Type) -> Expr {
        let (from, is_constant) = (value.own_type, value.access == Access::Constant);
        // As a condition a Variant says whether it is set, but a cast to Bool takes out the Bool that it holds.
        let is_unboxing = from == Type::VARIANT && to == Type::BOOL;
        let cast = match (
            self.conversion(from, to).filter(|_| !is_unboxing),
            self.types.shape(to),
        ) {
            (Some(Conversion::Same(_)), _) if to.number().is_none() => Expr {
                own_type: to,
                ..self.owned(value)
            },
            (Some(conversion), _) => self.carry_out(conversion, value, to),
            (_, Shape::Number(number)) if from == Type::STRING => {
                let (parse, parsed) = if number.is_integer() {
                    (intrinsics::PARSE_INTEGER, Type::LONG)
                } else {
                    (intrinsics::PARSE_REAL, Type::DOUBLE)
                };
                let parsed = Expr::fresh(parsed, self.native(parse, &[value.code]));
                self.renumber(parsed, to, false)
            }
            (_, Shape::Enum(_)) if from.is_integer() => self.renumber(value, to, is_constant),
            (_, shape) if from == Type::VARIANT && shape != Shape::Void => {
                let wanted = self.type_info(to).code;
                let held = Expr::place(to, self.native(intrinsics::UNBOX, &[value.code, wanted]));
                self.owned(held)
            }
            _ if self.may_be_both(from, to) => Expr::fresh(to, self.downcast(value.code, to)),
            _ => {
                return self.fail(
                    TypeMismatch,
                    format!("{} cannot be cast to {}", self.quote(from), self.quote(to)),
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

    /// Whether one object can be of both types.
    pub fn may_be_both(&mut self, from: Type, to: Type) -> bool {
        let has_interface = [from, to]
            .iter()
            .any(|&side| self.sort_of(side) == Some(Sort::Interface));
        self.is_object(from)
            && self.is_object(to)
            && (has_interface || self.distance_to_base(to, from).is_some())
    }

    /// The object if it is of this type, else null.
    pub fn downcast(&mut self, object: Code, to: Type) -> Code {
        let wanted = self.type_info(to).code;
        self.native(intrinsics::DOWNCAST, &[object, wanted])
    }

    fn refuse_conversion(&mut self, value: Expr, to: Type) -> Expr {
        let (from, wanted) = (value.own_type, self.types.name(to));
        let hint = match (self.types.shape(from), self.types.shape(to)) {
            (Shape::Void, _) => return self.storable(value),
            (Shape::Overloads(_), _) => {
                return self.fail_at(
                    TypeMismatch,
                    self.span_of(value),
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
            _ if self.may_be_both(from, to) => {
                format!("`Cast<{wanted}>( object )` gives it, or Null if it is not one")
            }
            _ => String::new(),
        };
        self.fail_at(
            TypeMismatch,
            self.span_of(value),
            format!("expected `{wanted}`, but this is {}", self.quote(from)),
            &hint,
        )
    }
}

impl Expr {
    /// The size of a number, an enum or a Bool while the program runs.
    pub fn held_as(&self) -> Number {
        match (self.own_type, self.access) {
            (Type::INT, Access::Constant) => Number::I64,
            (Type::FLOAT, Access::Constant) => Number::F64,
            (Type::BOOL, _) => Number::U8,
            (own_type, _) => own_type.number().unwrap_or(Number::I32),
        }
    }
}
