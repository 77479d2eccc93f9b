//! SGScript's operators and their precedence.

use crate::syntax::operators;

operators! {
    listed {
        Property: 10 Postfix "." "property";
        Index: 10 Postfix "[]" "index";
        Call: 10 Postfix "()" "call";
        CallOn: 10 Postfix "!()" "call with a receiver";
        IncrementAfter: 10 Postfix "++" "increment after";
        DecrementAfter: 10 Postfix "--" "decrement after";
        Identity: 9 Prefix "+" "identity";
        Negate: 9 Prefix "-" "negate";
        Not: 9 Prefix "!" "not";
        Invert: 9 Prefix "~" "invert bits";
        Suppress: 9 Prefix "@" "suppress messages";
        Increment: 9 Prefix "++" "increment";
        Decrement: 9 Prefix "--" "decrement";
        Multiply: 8 Infix "*" "multiply";
        Divide: 8 Infix "/" "divide";
        Modulo: 8 Infix "%" "modulo";
        Add: 7 Infix "+" "add";
        Subtract: 7 Infix "-" "subtract";
        BitAnd: 6 Infix "&" "bitwise and";
        BitOr: 6 Infix "|" "bitwise or";
        BitXor: 6 Infix "^" "bitwise xor";
        ShiftLeft: 6 Infix "<<" "shift left";
        ShiftRight: 6 Infix ">>" "shift right";
        Concatenate: 5 Infix "$" "concatenate";
        ConcatenateByDots: 5 Infix ".." "concatenate";
        Order: 4 Infix "<=>" "order";
        Less: 3 Infix "<" "less";
        LessOrEqual: 3 Infix "<=" "less or equal";
        Greater: 3 Infix ">" "greater";
        GreaterOrEqual: 3 Infix ">=" "greater or equal";
        Equal: 3 Infix "==" "equal";
        NotEqual: 3 Infix "!=" "not equal";
        StrictlyEqual: 3 Infix "===" "strictly equal";
        StrictlyNotEqual: 3 Infix "!==" "strictly not equal";
        FirstNotNull: 3 Infix "??" "first not null";
        And: 2 Infix "&&" "and";
        Or: 2 Infix "||" "or";
        Assign: 1 Infix "=" "assign".grouping_right();
        AddAssign: 1 Infix "+=" "update".grouping_right();
        SubtractAssign: 1 Infix "-=" "update".grouping_right();
        MultiplyAssign: 1 Infix "*=" "update".grouping_right();
        DivideAssign: 1 Infix "/=" "update".grouping_right();
        ModuloAssign: 1 Infix "%=" "update".grouping_right();
        BitAndAssign: 1 Infix "&=" "update".grouping_right();
        BitOrAssign: 1 Infix "|=" "update".grouping_right();
        BitXorAssign: 1 Infix "^=" "update".grouping_right();
        ShiftLeftAssign: 1 Infix "<<=" "update".grouping_right();
        ShiftRightAssign: 1 Infix ">>=" "update".grouping_right();
        AndAssign: 1 Infix "&&=" "update".grouping_right();
        OrAssign: 1 Infix "||=" "update".grouping_right();
        FirstNotNullAssign: 1 Infix "??=" "update".grouping_right();
        ConcatenateAssign: 1 Infix "$=" "update".grouping_right();
        ConcatenateByDotsAssign: 1 Infix "..=" "update".grouping_right();
    }
}

impl Operator {
    /// Gives the operator that an update applies, such as `+` for `+=`.
    pub fn applied(self) -> Option<Operator> {
        Some(match self {
            Operator::AddAssign => Operator::Add,
            Operator::SubtractAssign => Operator::Subtract,
            Operator::MultiplyAssign => Operator::Multiply,
            Operator::DivideAssign => Operator::Divide,
            Operator::ModuloAssign => Operator::Modulo,
            Operator::BitAndAssign => Operator::BitAnd,
            Operator::BitOrAssign => Operator::BitOr,
            Operator::BitXorAssign => Operator::BitXor,
            Operator::ShiftLeftAssign => Operator::ShiftLeft,
            Operator::ShiftRightAssign => Operator::ShiftRight,
            Operator::AndAssign => Operator::And,
            Operator::OrAssign => Operator::Or,
            Operator::FirstNotNullAssign => Operator::FirstNotNull,
            Operator::ConcatenateAssign => Operator::Concatenate,
            Operator::ConcatenateByDotsAssign => Operator::ConcatenateByDots,
            _ => return None,
        })
    }

    pub fn is_concatenation(self) -> bool {
        matches!(self, Operator::Concatenate | Operator::ConcatenateByDots)
    }
}
