//! The implicit conversions between types.

use super::print;
use crate::{
    dialects::krypton::{
        check::values::{Complex, Content, Fraction},
        syntax::types::Type,
    },
    vm::{Context, Result, Value},
};

/// Converts a value to a type that the checker has found it to convert to.
pub fn convert(cx: &mut Context, value: Value, wanted: Type) -> Result<Value> {
    let content = Content::of(cx, value);
    if content.own_type() == wanted {
        return Ok(value);
    }
    let fraction = match (content, wanted) {
        (_, Type::String) => return print::text(cx, content),
        (Content::Char(unit), Type::Int) => return Ok(f64::from(unit).into()),
        (Content::Char(unit), _) => Fraction::small(unit.into(), 1),
        (Content::Int(int), _) => Fraction::whole(cx, int)?,
        _ => Fraction::load(cx, value),
    };
    if wanted == Type::Complex {
        Complex::real(fraction).store(cx)
    } else {
        fraction.store(cx)
    }
}
