//! A dialect's operator table. The parser groups infix operators by it, and the package publishes it.

use super::Attribute;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
    Ternary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Associativity {
    Left,
    Right,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Operator {
    pub symbol: &'static str,
    pub name: &'static str,
    pub fixity: Fixity,
    /// From 1. A higher one binds tighter.
    pub precedence: u8,
    pub associativity: Associativity,
}

impl Operator {
    pub(crate) const fn new(
        precedence: u8,
        fixity: Fixity,
        symbol: &'static str,
        name: &'static str,
    ) -> Operator {
        let associativity = match fixity {
            Fixity::Infix | Fixity::Postfix => Associativity::Left,
            Fixity::Prefix | Fixity::Ternary => Associativity::Right,
        };
        Operator {
            symbol,
            name,
            fixity,
            precedence,
            associativity,
        }
    }

    pub(crate) const fn grouping_right(self) -> Operator {
        Operator {
            associativity: Associativity::Right,
            ..self
        }
    }
}

impl Fixity {
    pub fn name(self) -> &'static str {
        match self {
            Fixity::Prefix => "prefix",
            Fixity::Infix => "infix",
            Fixity::Postfix => "postfix",
            Fixity::Ternary => "ternary",
        }
    }
}

impl Associativity {
    pub fn name(self) -> &'static str {
        match self {
            Associativity::Left => "left",
            Associativity::Right => "right",
        }
    }
}

/// The enum of one dialect's operators. [`operators`] implements this.
pub trait OperatorKind: Attribute {
    /// Every row, listed or not, in the order of the variants.
    const ROWS: &'static [Operator];

    fn describe(self) -> &'static Operator {
        &Self::ROWS[usize::from(self.code())]
    }

    /// Finds the operator that is written so, in any case. This is for a grammar whose tokens do not say.
    fn find(fixity: Fixity, symbol: &str) -> Option<Self> {
        // Most rows differ in their first byte, which is quicker to compare than the whole symbol.
        let initial = |symbol: &str| symbol.as_bytes().first().map(|byte| byte | 0x20);
        let row = Self::ROWS.iter().position(|row| {
            row.fixity == fixity
                && initial(row.symbol) == initial(symbol)
                && row.symbol.eq_ignore_ascii_case(symbol)
        })?;
        Some(Self::from_code(row as u8))
    }
}

/// Declares a dialect's enum `Operator` and its published table `OPERATORS`.
///
/// Each row has a variant, the precedence, the fixity, the symbol, the name that users see, and `.grouping_right()` if
/// that applies. The rows under `unlisted` are variants too, but are not published.
macro_rules! operators {
    (
        listed { $($(#[$doc:meta])* $variant:ident: $precedence:literal $fixity:ident $symbol:literal $name:literal $(.$method:ident())?;)+ }
        $(unlisted { $($(#[$other_doc:meta])* $other:ident: $other_precedence:literal $other_fixity:ident $other_symbol:literal;)+ })?
    ) => {
        $crate::syntax::attribute! {
            /// The operator of a node.
            pub enum Operator {
                $($(#[$doc])* $variant,)+
                $($($(#[$other_doc])* $other,)+)?
            }
        }

        impl $crate::syntax::OperatorKind for Operator {
            const ROWS: &[$crate::syntax::Operator] = &[
                $($crate::syntax::Operator::new($precedence, $crate::syntax::Fixity::$fixity, $symbol, $name)$(.$method())?,)+
                $($($crate::syntax::Operator::new($other_precedence, $crate::syntax::Fixity::$other_fixity, $other_symbol, ""),)+)?
            ];
        }

        pub const OPERATORS: &[$crate::syntax::Operator] =
            <Operator as $crate::syntax::OperatorKind>::ROWS.split_at([$($symbol),+].len()).0;
    };
}
pub(crate) use operators;
