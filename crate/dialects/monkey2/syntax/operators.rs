//! Monkey2's operators, and the names of the methods that overload them.

use super::keywords::spells;
use crate::syntax::{Attribute, Fixity, OperatorKind, operators};

operators! {
    listed {
        Call: 14 Postfix "()" "call";
        Index: 14 Postfix "[]" "index";
        Instance: 14 Postfix "<>" "generic instance";
        Member: 14 Postfix "." "member";
        SafeMember: 14 Postfix "?." "safe member";
        PointerMember: 14 Postfix "->" "member through a pointer";
        Address: 13 Prefix "Varptr" "address";
        Plus: 13 Prefix "+" "plus";
        Negate: 13 Prefix "-" "negate";
        BitNot: 13 Prefix "~" "bitwise not";
        Not: 13 Prefix "Not" "not";
        Multiply: 12 Infix "*" "multiply";
        Divide: 12 Infix "/" "divide";
        Remainder: 12 Infix "Mod" "remainder";
        Add: 11 Infix "+" "add";
        Subtract: 11 Infix "-" "subtract";
        ShiftLeft: 10 Infix "Shl" "shift left";
        ShiftRight: 10 Infix "Shr" "shift right";
        BitAnd: 9 Infix "&" "bitwise and";
        BitXor: 9 Infix "~" "bitwise xor";
        BitOr: 8 Infix "|" "bitwise or";
        Compare: 7 Infix "<=>" "compare";
        Less: 6 Infix "<" "less";
        LessOrEqual: 6 Infix "<=" "less or equal";
        Greater: 6 Infix ">" "greater";
        GreaterOrEqual: 6 Infix ">=" "greater or equal";
        Extends: 5 Infix "Extends" "is of a class";
        Implements: 5 Infix "Implements" "has an interface";
        Equal: 4 Infix "=" "equal";
        NotEqual: 4 Infix "<>" "not equal";
        And: 3 Infix "And" "and";
        Or: 2 Infix "Or" "or";
        Elvis: 1 Infix "?Else" "fall back";
        Conditional: 1 Ternary "? Else" "conditional";
    }
    unlisted {
        Assign: 0 Infix "=";
        AddAssign: 0 Infix "+=";
        SubtractAssign: 0 Infix "-=";
        MultiplyAssign: 0 Infix "*=";
        DivideAssign: 0 Infix "/=";
        RemainderAssign: 0 Infix "Mod=";
        BitAndAssign: 0 Infix "&=";
        BitXorAssign: 0 Infix "~=";
        BitOrAssign: 0 Infix "|=";
        ShiftLeftAssign: 0 Infix "Shl=";
        ShiftRightAssign: 0 Infix "Shr=";
    }
}

// A token that error recovery has made up has no text, so any operator will do for it: such a tree is never checked.
impl Operator {
    pub fn infix(written: &str) -> Operator {
        Operator::find(Fixity::Infix, written).unwrap_or(Operator::Add)
    }

    pub fn prefix(written: &str) -> Operator {
        Operator::find(Fixity::Prefix, written).unwrap_or(Operator::Plus)
    }

    /// The search starts at the last row, so that `=` is not taken for the comparison.
    pub fn assignment(written: &str) -> Operator {
        let row = Operator::ROWS
            .iter()
            .rposition(|row| spells(written, row.symbol));
        row.map_or(Operator::Assign, |row| Operator::from_code(row as u8))
    }
}

impl Operator {
    /// Gives the operator as messages spell it, which is also the name of a method that overloads it.
    pub fn symbol(self) -> &'static str {
        self.describe().symbol
    }

    /// Whether its right side is a type.
    pub fn is_type_test(self) -> bool {
        matches!(self, Operator::Extends | Operator::Implements)
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Operator::ShiftLeft | Operator::ShiftRight)
    }

    /// Gives the operator that a compound assignment applies, such as `+` for `+=`. Any other operator gives itself.
    pub fn applied(self) -> Operator {
        match self {
            Operator::AddAssign => Operator::Add,
            Operator::SubtractAssign => Operator::Subtract,
            Operator::MultiplyAssign => Operator::Multiply,
            Operator::DivideAssign => Operator::Divide,
            Operator::RemainderAssign => Operator::Remainder,
            Operator::BitAndAssign => Operator::BitAnd,
            Operator::BitXorAssign => Operator::BitXor,
            Operator::BitOrAssign => Operator::BitOr,
            Operator::ShiftLeftAssign => Operator::ShiftLeft,
            Operator::ShiftRightAssign => Operator::ShiftRight,
            other => other,
        }
    }
}

/// Gives the one spelling of the name that follows the word `Operator`, if such a method can be declared.
pub fn overload_name(written: &str) -> Option<&'static str> {
    const NAMES: &str = "+ - * / = < > <= >= <> += -= Mod Shl Shr & ~ | <=> *= /= &= ~= |= Mod= Shl= Shr= [] []= To";
    NAMES.split(' ').find(|name| spells(written, name))
}
