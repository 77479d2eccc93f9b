//! Krypton's operators. A word and a sign that mean the same, such as `Over` and `/`, each have a row.

use crate::syntax::operators;

operators! {
    listed {
        Call: 13 Postfix "()" "call";
        Property: 13 Postfix "." "property";
        Negate: 12 Prefix "-" "negate";
        BitNot: 12 Prefix "~" "bitwise not";
        Power: 11 Infix "**" "power".grouping_right();
        Multiply: 10 Infix "*" "multiply";
        Divide: 10 Infix "/" "divide";
        Over: 10 Infix "Over" "divide";
        Div: 10 Infix "Div" "whole divide";
        Mod: 10 Infix "Mod" "remainder";
        Add: 9 Infix "+" "add";
        Subtract: 9 Infix "-" "subtract";
        BitAnd: 8 Infix "&" "bitwise and";
        BitXor: 8 Infix "^" "bitwise xor";
        BitOr: 8 Infix "|" "bitwise or";
        ShiftLeft: 7 Infix "<-" "shift left";
        Left: 7 Infix "Left" "shift left";
        ShiftRight: 7 Infix "->" "shift right";
        Right: 7 Infix "Right" "shift right";
        Less: 6 Infix "<" "less";
        LessOrEqual: 6 Infix "<=" "less or equal";
        Greater: 6 Infix ">" "greater";
        GreaterOrEqual: 6 Infix ">=" "greater or equal";
        Equal: 5 Infix "==" "equal";
        NotEqual: 5 Infix "!=" "not equal";
        Not: 4 Prefix "Not" "not";
        And: 3 Infix "And" "and";
        Xor: 2 Infix "Xor" "exclusive or";
        Or: 1 Infix "Or" "or";
    }
}

impl Operator {
    /// Whether it asks which of its operands is the greater.
    pub fn is_order(self) -> bool {
        matches!(
            self,
            Operator::Less | Operator::LessOrEqual | Operator::Greater | Operator::GreaterOrEqual
        )
    }
}
