//! A dialect's operator table. The parser groups infix operators by it, and the package publishes it.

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
