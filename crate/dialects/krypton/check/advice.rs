//! The hints for values of the wrong type, which go by how the value was written.

use super::Checker;
use crate::{
    dialects::krypton::types::Type::{self, *},
    syntax::NodeId,
};

const ARROW_HINT: &str = "`<-` shifts; to compare with a negative number, put a space after `<`";
const POWER_HINT: &str = "`**` gives a Rational; for an Int, write `(a ** b).Numerator`";

impl Checker<'_, '_> {
    /// For a value that does not convert to the type that is wanted.
    pub fn conversion_hint(&self, value: NodeId, wanted: Type) -> Option<&'static str> {
        Some(
            match (self.type_of(value), wanted, self.tree.label(value)) {
                (Rational, Int, "/" | "Over") => {
                    "dividing gives a Rational; `Div` rounds down to an Int"
                }
                (Rational, Int, "**") => POWER_HINT,
                (Rational, Int, _) => {
                    "an Int holds no fraction; to round down, write `r.Numerator Div r.Denominator`"
                }
                (Complex, Rational, _) => "take its `.Real` or `.Imaginary` part",
                (Int, Bool, "<-") => ARROW_HINT,
                (Int | Rational, Bool, _) => "compare it, such as with `!= 0`",
                (String, Char, _) => "a Char goes in single quotes",
                (Char, Rational | Complex, _) => {
                    "conversions do not chain; `0 + c` is the code of a Char, as an Int"
                }
                _ => return None,
            },
        )
    }

    /// For operands that an infix operator does not take.
    pub fn operator_hint(&self, symbol: &str, [left, right]: [NodeId; 2]) -> Option<&'static str> {
        let is_order = matches!(symbol, "<" | "<=" | ">" | ">=");
        let needs = |wanted| {
            [left, right]
                .into_iter()
                .find_map(|operand| self.conversion_hint(operand, wanted))
        };
        Some(match (symbol, self.type_of(left), self.type_of(right)) {
            ("+", ..) => "start with `\"\" +` to join them, or with `0 +` to add their codes",
            (_, Bool, Int | Rational | Char) if is_order => {
                "comparisons do not chain: write `a < b And b < c`"
            }
            (_, String, _) if self.tree.label(left) == "+" => {
                "the text is joined first; put the rest in parentheses"
            }
            (_, String | Complex, _) | (_, _, String | Complex) if is_order => {
                "only Int, Rational and Char have an order"
            }
            ("&" | "|" | "^", Bool, Bool) => "write `And`, `Or` or `Xor`",
            ("And" | "Or" | "Xor", Int, Int) if self.tree.label(left) != "<-" => {
                "for the bits of an Int, write `&`, `|` or `^`"
            }
            ("And" | "Or" | "Xor", ..) => return needs(Bool),
            ("<-", Rational, _) => ARROW_HINT,
            ("Div" | "&" | "|" | "^" | "<-" | "->" | "Left" | "Right", ..) => return needs(Int),
            _ => return None,
        })
    }
}
