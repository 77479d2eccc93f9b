//! How a value of each type is stored. The checker makes such values for constants; their arithmetic is in `runtime`.
//!
//! An Int is a float, so the hot loop does its arithmetic. A Rational, a Complex and a Char are user data.

use crate::{
    dialects::krypton::syntax::types::Type,
    vm::{Context, Handle, Result, Str, Tag, UserData, Value},
};

/// An exact fraction, in lowest terms with the sign on top. A denominator of 0 makes an infinity, or NaN for 0/0.
///
/// Both parts are integers of `library::integer`.
#[derive(Clone, Copy)]
pub struct Fraction {
    pub numerator: Value,
    pub denominator: Value,
}

#[derive(Clone, Copy)]
pub struct Complex {
    pub re: Fraction,
    pub im: Fraction,
}

/// The user data of a value that the VM has no type for. It is one enum, so that one check finds a value's type.
#[derive(Clone, Copy)]
enum Stored {
    Rational(Fraction),
    Complex(Complex),
    Char(u16),
}

/// What a value holds, by its type.
#[derive(Clone, Copy)]
pub enum Content {
    Int(f64),
    Rational(Fraction),
    Complex(Complex),
    /// A Char is one UTF-16 unit.
    Char(u16),
    String(Handle<Str>),
    Bool(bool),
    /// The value is null, or is one of the host's that Krypton has no type for.
    Nothing,
}

impl UserData for Stored {
    fn trace(&self, reached: &mut Vec<Value>) {
        let mut reach = |part: &Fraction| reached.extend([part.numerator, part.denominator]);
        match self {
            Stored::Rational(fraction) => reach(fraction),
            Stored::Complex(complex) => {
                reach(&complex.re);
                reach(&complex.im);
            }
            Stored::Char(_) => {}
        }
    }

    /// Each operation on these values makes a new one, which should not need the allocator.
    fn is_pooled(&self) -> bool {
        true
    }
}

impl Stored {
    fn into_value(self, cx: &mut Context) -> Result<Value> {
        cx.new_pooled_data(self).map(Value::from)
    }
}

impl Content {
    /// This is inlined so that a caller which wants a number or a string does not pay for the size of a Complex.
    #[inline(always)]
    pub fn of(cx: &Context, value: Value) -> Content {
        match value.tag {
            Tag::Float => Content::Int(value.float()),
            Tag::Str => Content::String(value.handle()),
            Tag::Bool => Content::Bool(value.is(true.into())),
            _ => match cx.data_in(value) {
                Some(Stored::Rational(fraction)) => Content::Rational(*fraction),
                Some(Stored::Complex(complex)) => Content::Complex(*complex),
                Some(Stored::Char(unit)) => Content::Char(*unit),
                None => Content::Nothing,
            },
        }
    }

    #[inline(always)]
    pub fn own_type(&self) -> Type {
        match self {
            Content::Int(_) => Type::Int,
            Content::Rational(_) => Type::Rational,
            Content::Complex(_) => Type::Complex,
            Content::Char(_) => Type::Char,
            Content::String(_) => Type::String,
            Content::Bool(_) => Type::Bool,
            Content::Nothing => Type::Nothing,
        }
    }
}

pub fn type_of(cx: &Context, value: Value) -> Type {
    Content::of(cx, value).own_type()
}

pub fn new_char(cx: &mut Context, unit: u16) -> Result<Value> {
    Stored::Char(unit).into_value(cx)
}

impl Fraction {
    pub const ZERO: Fraction = Fraction::small(0, 1);
    pub const ONE: Fraction = Fraction::small(1, 1);

    /// Makes a fraction of parts that are in lowest terms already.
    pub const fn small(numerator: i64, denominator: i64) -> Fraction {
        Fraction {
            numerator: Value::new(Tag::Int, numerator as u64),
            denominator: Value::new(Tag::Int, denominator as u64),
        }
    }

    /// Reads a value that is known to be a Rational.
    pub fn load(cx: &Context, value: Value) -> Fraction {
        match cx.data_in(value) {
            Some(Stored::Rational(fraction)) => *fraction,
            _ => unreachable!("the value was checked to be a Rational"),
        }
    }

    pub fn store(self, cx: &mut Context) -> Result<Value> {
        Stored::Rational(self).into_value(cx)
    }
}

impl Complex {
    pub const fn real(re: Fraction) -> Complex {
        Complex {
            re,
            im: Fraction::ZERO,
        }
    }

    /// Reads a value that is known to be a Complex or a Rational.
    pub fn load(cx: &Context, value: Value) -> Complex {
        match cx.data_in(value) {
            Some(Stored::Complex(complex)) => *complex,
            _ => Complex::real(Fraction::load(cx, value)),
        }
    }

    pub fn store(self, cx: &mut Context) -> Result<Value> {
        Stored::Complex(self).into_value(cx)
    }
}
