//! The six types that a program can name, and the two that only the checker knows.

/// The three numbers are in the order in which they widen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Type {
    Int,
    Rational,
    Complex,
    Char,
    String,
    Bool,
    /// A function without `As` gives this.
    Nothing,
    /// This is the type of what has no value, or has been reported. It fits anywhere, so that one mistake is one error.
    #[default]
    Unknown,
}

impl Type {
    /// These are the types that have names, in the order of their codes.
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
}
