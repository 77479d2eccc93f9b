//! The null value of each type.

use super::Conversions;
use crate::{
    compile::Op,
    dialects::monkey2::check::{
        code::{Code, Form},
        operands::Expr,
        types::{Shape, Type},
    },
    vm::{Number, Value},
};

impl Conversions<'_, '_, '_> {
    pub fn null_of(&mut self, of: Type) -> Expr {
        let code = match self.null_maker(of) {
            Some(maker) => self.emit().apply(Op::Call(0), &[maker]),
            None => {
                let null = self.simple_null(of);
                self.emit().constant(null)
            }
        };
        Expr::fresh(of, code)
    }

    /// Gives the function that makes a struct's null value, by running the initialisers of its fields.
    pub fn null_maker(&mut self, of: Type) -> Option<Code> {
        let maker = self
            .types()
            .is_struct(of)
            .then(|| self.bodies().implied_creator(of))?;
        Some(self.emit().code(Form::Function(maker), &[]))
    }

    /// Gives the null value of a type as a constant. That of a struct needs code, so it is not made here.
    pub fn simple_null(&mut self, of: Type) -> Value {
        match self.types().shape(of) {
            Shape::Bool => false.into(),
            Shape::String => self.machine().text(""),
            Shape::Number(number) => number.convert(Number::I32, 0_i64.into()),
            Shape::Enum(_) => 0_i64.into(),
            Shape::Array(_, rank) => self.machine().empty_array(rank),
            _ => Value::NULL,
        }
    }
}
