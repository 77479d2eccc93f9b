//! The values of literals.

use super::Walker;
use crate::{
    dialects::monkey2::{
        check::{operands::Expr, types::Type},
        syntax::{
            keywords::Keyword,
            literals::{integer, unescape},
            node::Node,
            nodes::{Ast, ast},
        },
    },
    library::float,
    syntax::Code::TypeMismatch,
    vm::Value,
};

impl Walker<'_, '_, '_> {
    pub(super) fn literal_node(&mut self, node: Node) -> Expr {
        let text = node.label();
        self.report().spend(text.len() / 64);
        let (literal, stated) = match node.view() {
            Ast::Int(int) => (
                self.emit().literal(Type::INT, integer(text).into()),
                int.stated,
            ),
            Ast::Real(real) => {
                let value = float::read(text.as_bytes()).unwrap_or(0.0);
                (self.emit().literal(Type::FLOAT, value.into()), real.stated)
            }
            Ast::Constant(ast::Constant {
                keyword: Keyword::Null,
            }) => return self.emit().literal(Type::NULL, Value::NULL),
            Ast::Constant(ast::Constant { keyword }) => {
                return self
                    .emit()
                    .literal(Type::BOOL, (keyword == Keyword::True).into());
            }
            _ => {
                let string = self
                    .machine()
                    .string_literal(&unescape(&text.as_bytes()[1..text.len() - 1]));
                return self.emit().literal(Type::STRING, string);
            }
        };
        let Some(stated) = stated.map(|stated| self.resolver().resolve_type(stated)) else {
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
                format!("this literal cannot be {}", self.types().quote(stated)),
                hint,
            );
        }
        self.conversions().convert(literal, stated)
    }
}
