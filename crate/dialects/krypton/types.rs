//! The six types, what converts to what, and which types each operator takes.

use crate::vm::BinaryOp;

/// The three numbers are in the order in which they widen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Type {
    Int,
    Rational,
    Complex,
    Char,
    String,
    Bool,
    /// What a function without `As` gives.
    Nothing,
    /// Of what has no value, or has been reported. It fits anywhere, so that one mistake is one error.
    #[default]
    Unknown,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Signature {
    pub parameters: Vec<Type>,
    pub result: Type,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Infix {
    /// One that the VM has an instruction for.
    Plain(BinaryOp),
    Power,
    And,
    Xor,
    Or,
}

impl Type {
    /// In the order of their numbers.
    pub const ALL: [Type; 6] = [
        Type::Int,
        Type::Rational,
        Type::Complex,
        Type::Char,
        Type::String,
        Type::Bool,
    ];

    pub fn named(name: &str) -> Option<Type> {
        Type::ALL.into_iter().find(|known| known.name() == name)
    }

    pub fn name(self) -> &'static str {
        self.described()
            .split_once(' ')
            .map_or("", |(_, name)| name)
    }

    pub fn described(self) -> &'static str {
        match self {
            Type::Int => "an Int",
            Type::Rational => "a Rational",
            Type::Complex => "a Complex",
            Type::Char => "a Char",
            Type::String => "a String",
            Type::Bool => "a Bool",
            Type::Nothing | Type::Unknown => "nothing",
        }
    }

    pub fn is_number(self) -> bool {
        self <= Type::Complex
    }

    pub fn converts_to(self, wanted: Type) -> bool {
        match (self, wanted) {
            (Type::Unknown, _) | (_, Type::Unknown | Type::String) | (Type::Char, Type::Int) => {
                true
            }
            _ => self == wanted || self < wanted && wanted.is_number(),
        }
    }
}

impl Signature {
    /// Reads what a host states, such as `(Int, String) As Rational`. Parameters may have names.
    pub fn read(text: &str) -> Option<Signature> {
        let (parameters, result) = text.trim_ascii().strip_prefix('(')?.split_once(')')?;
        let parameter = |text: &str| match text.split_ascii_whitespace().collect::<Vec<_>>()[..] {
            [name] | [_, "As", name] => Type::named(name),
            _ => None,
        };
        let parameters = match parameters.trim_ascii() {
            "" => Vec::new(),
            list => list.split(',').map(parameter).collect::<Option<_>>()?,
        };
        let result = match result.split_ascii_whitespace().collect::<Vec<_>>()[..] {
            [] => Type::Nothing,
            ["As", name] => Type::named(name)?,
            _ => return None,
        };
        Some(Signature { parameters, result })
    }

    /// In the form that [`Signature::read`] takes. The outline has one for each call, so a long one is cut short.
    pub fn written(&self) -> String {
        const MOST_PARAMETERS: usize = 12;
        let shown = self
            .parameters
            .iter()
            .take(MOST_PARAMETERS)
            .map(|parameter| parameter.name());
        let rest = (self.parameters.len() > MOST_PARAMETERS).then_some("…");
        let parameters = shown.chain(rest).collect::<Vec<_>>().join(", ");
        match self.result.name() {
            "" => format!("({parameters})"),
            result => format!("({parameters}) As {result}"),
        }
    }
}

impl Infix {
    pub fn of(symbol: &str) -> Infix {
        Infix::Plain(match symbol {
            "**" => return Infix::Power,
            "And" => return Infix::And,
            "Xor" => return Infix::Xor,
            "Or" => return Infix::Or,
            "+" => BinaryOp::Add,
            "-" => BinaryOp::Subtract,
            "*" => BinaryOp::Multiply,
            "/" | "Over" => BinaryOp::Divide,
            "Div" => BinaryOp::WholeDivide,
            "Mod" => BinaryOp::Remainder,
            "&" => BinaryOp::BitAnd,
            "^" => BinaryOp::BitXor,
            "|" => BinaryOp::BitOr,
            "<-" | "Left" => BinaryOp::ShiftLeft,
            "->" | "Right" => BinaryOp::ShiftRight,
            "<" => BinaryOp::Less,
            "<=" => BinaryOp::LessOrEqual,
            ">" => BinaryOp::Greater,
            ">=" => BinaryOp::GreaterOrEqual,
            "==" => BinaryOp::Equal,
            _ => BinaryOp::NotEqual,
        })
    }

    /// Whether its result is a Bool. Any other operator gives the type of its operands.
    pub fn gives_bool(self) -> bool {
        match self {
            Infix::Plain(op) => op.is_comparison(),
            _ => self != Infix::Power,
        }
    }

    /// The type that both operands are converted to; none if the operator does not take them.
    pub fn operand_type(self, left: Type, right: Type) -> Option<Type> {
        use {BinaryOp::*, Infix::Plain};
        let number = match (left, right) {
            (Type::Int | Type::Char, Type::Int | Type::Char) => Some(Type::Int),
            _ => Some(left.max(right)).filter(|wider| wider.is_number()),
        };
        let both = |wanted| Some(wanted).filter(|_| left == wanted && right == wanted);
        match self {
            Infix::And | Infix::Xor | Infix::Or => both(Type::Bool),
            Plain(Add) if both(Type::Char).is_some() => None,
            Plain(Add) => number.or(Some(Type::String)),
            Plain(Equal | NotEqual) => number.or(both(Type::Bool)).or(Some(Type::String)),
            Plain(Subtract | Multiply) => number,
            Plain(Divide) | Infix::Power => number.map(|number| number.max(Type::Rational)),
            Plain(Remainder | Less | LessOrEqual | Greater | GreaterOrEqual) => {
                number.filter(|&number| number != Type::Complex)
            }
            Plain(_) => number.filter(|&number| number == Type::Int),
        }
    }
}

/// The same for a prefix operator, whose result has that type too.
pub fn prefix_type(symbol: &str, operand: Type) -> Option<Type> {
    match (symbol, operand) {
        ("Not", Type::Bool) => Some(Type::Bool),
        ("-" | "~", Type::Int | Type::Char) => Some(Type::Int),
        ("-", Type::Rational | Type::Complex) => Some(operand),
        _ => None,
    }
}
