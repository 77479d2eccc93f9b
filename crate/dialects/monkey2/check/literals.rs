//! The values of literals.

use super::{Checker, operands::Expr, types::Type};
use crate::{
    dialects::monkey2::{
        check::abi::from_utf8,
        syntax::{
            literals::{integer, unescape},
            node::Node,
            nodes::Kind,
        },
    },
    library::float,
    syntax::Code::TypeMismatch,
    vm::Value,
};

impl Checker<'_, '_> {
    pub fn literal_node(&mut self, node: Node) -> Expr {
        let text = node.label();
        self.spend(text.len() / 64);
        let literal = match node.kind() {
            Kind::Int => self.literal(Type::INT, integer(text).into()),
            Kind::Real => self.literal(
                Type::FLOAT,
                float::read(text.as_bytes()).unwrap_or(0.0).into(),
            ),
            Kind::String => {
                let string = self
                    .core
                    .string(&unescape(&text.as_bytes()[1..text.len() - 1]))
                    .into();
                let string = from_utf8(self.core.cx, string);
                let string = self.allocated(string);
                self.literal(Type::STRING, string)
            }
            _ if node.is("Null") => self.literal(Type::NULL, Value::NULL),
            _ => self.literal(Type::BOOL, node.is("True").into()),
        };
        let Some(stated) = node.first_child().map(|stated| self.resolve_type(stated)) else {
            return literal;
        };
        if stated.is_known()
            && stated
                .number()
                .is_none_or(|number| number.is_integer() != literal.own_type.is_integer())
        {
            let hint = "an integer takes an integer type, and a number with a point takes `Float` or `Double`";
            return self.fail(
                TypeMismatch,
                format!("this literal cannot be {}", self.quote(stated)),
                hint,
            );
        }
        self.convert(literal, stated)
    }
}
