//! The hints for values of the wrong type, which go by how the value was written.

use super::Checker;
use crate::{
    dialects::krypton::syntax::{
        nodes::{ast, infix_operator},
        operators::Operator,
        types::Type::{self, *},
    },
    syntax::NodeId,
};

const ARROW_HINT: &str = "`<-` shifts; to compare with a negative number, put a space after `<`";
const POWER_HINT: &str = "`**` gives a Rational; for an Int, write `(a ** b).Numerator`";

impl Checker<'_, '_> {
    /// Gives the hint for a value that does not convert to the type that is wanted.
    pub fn conversion_hint(&self, value: NodeId, wanted: Type) -> Option<&'static str> {
        let operator = infix_operator(self.tree, value);
        Some(match (self.type_of(value), wanted, operator) {
            (Rational, Int, Some(Operator::Divide | Operator::Over)) => {
                "dividing gives a Rational; `Div` rounds down to an Int"
            }
            (Rational, Int, Some(Operator::Power)) => POWER_HINT,
            (Rational, Int, _) => {
                "an Int holds no fraction; to round down, write `r.Numerator Div r.Denominator`"
            }
            (Complex, Rational, _) => "take its `.Real` or `.Imaginary` part",
            (Int, Bool, Some(Operator::ShiftLeft)) => ARROW_HINT,
            (Int | Rational, Bool, _) => "compare it, such as with `!= 0`",
            (String, Char, _) => "a Char goes in single quotes",
            (Char, Rational | Complex, _) => {
                "conversions do not chain; `0 + c` is the code of a Char, as an Int"
            }
            _ => return None,
        })
    }

    /// Gives the hint for operands that an infix operator does not take.
    pub fn operator_hint(&self, binary: ast::Binary) -> Option<&'static str> {
        use Operator::*;
        let ast::Binary {
            operator,
            left,
            right,
        } = binary;
        let left_operator = infix_operator(self.tree, left);
        let needs = |wanted| {
            self.conversion_hint(left, wanted)
                .or(self.conversion_hint(right, wanted))
        };
        Some(match (operator, self.type_of(left), self.type_of(right)) {
            (Add, ..) => "start with `\"\" +` to join them, or with `0 +` to add their codes",
            (_, Bool, Int | Rational | Char) if operator.is_order() => {
                "comparisons do not chain: write `a < b And b < c`"
            }
            (_, String, _) if left_operator == Some(Add) => {
                "the text is joined first; put the rest in parentheses"
            }
            (_, String | Complex, _) | (_, _, String | Complex) if operator.is_order() => {
                "only Int, Rational and Char have an order"
            }
            (BitAnd | BitOr | BitXor, Bool, Bool) => "write `And`, `Or` or `Xor`",
            (And | Or | Xor, Int, Int) if left_operator != Some(ShiftLeft) => {
                "for the bits of an Int, write `&`, `|` or `^`"
            }
            (And | Or | Xor, ..) => return needs(Bool),
            (ShiftLeft, Rational, _) => ARROW_HINT,
            (Div | BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight | Left | Right, ..) => {
                return needs(Int);
            }
            _ => return None,
        })
    }
}
