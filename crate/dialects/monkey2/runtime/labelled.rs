//! A part of a result whose tag does not say enough to show it or to hand it to the host, such as a Float or an enum.

use super::strings::write_number;
use crate::{
    dialects::monkey2::check::abi::descriptor::{Descriptor, Layout},
    library::{
        float::{self, Digits},
        text::hex_digits,
    },
    vm::{Context, Data, Handle, Number, Piece, Result, UserData, Value},
};

/// This many digits tell any Float from its neighbours.
const FLOAT_DIGITS: usize = 9;

#[derive(Clone)]
pub struct Labelled {
    pub value: Value,
    pub own_type: Handle<Descriptor>,
}

impl Labelled {
    pub fn write(&self, cx: &Context, text: &mut Vec<u8>) -> Result<()> {
        let value = self.value;
        let own_type = cx.data(self.own_type);
        let name = cx.text(own_type.name);
        match &own_type.layout {
            Layout::Number(Number::F32) => {
                float::write_shortest(cx, shortest_float(cx, value.float())?, text)
            }
            Layout::Number(number) => write_number(cx, value, *number, text),
            Layout::TypeInfo => cx.write(text, self.described_name(cx)),
            Layout::Enum(members) => {
                cx.spend_each(members.len(), 2)?;
                let shown = match members.iter().find(|member| member.value.is(value)) {
                    Some(member) => format!("{name}.{}", cx.text(member.name)),
                    None => format!("Cast<{name}>( {} )", value.int()),
                };
                cx.write(text, shown.as_bytes())
            }
            _ => cx.write(text, format!("<{name}>").as_bytes()),
        }
    }

    pub fn export(&self, cx: &Context, data: &mut Data) {
        let value = self.value;
        match cx.data(self.own_type).layout {
            Layout::Number(Number::F32) => data.push(Piece::Float(value.float())),
            Layout::Number(Number::U64) if value.int() < 0 => {
                let high = hex_digits((value.bits() >> 32) as u32);
                let low = hex_digits(value.bits() as u32);
                data.push(Piece::BigInt([high, low].as_flattened()));
            }
            Layout::Number(_) | Layout::Enum(_) => data.push(Piece::Int(value.int())),
            Layout::TypeInfo => data.push(Piece::Text(self.described_name(cx))),
            _ => data.push(Piece::Null),
        }
    }

    /// Gives the name of the type that the value stands for, which must be a TypeInfo.
    fn described_name<'c>(&self, cx: &'c Context) -> &'c [u8] {
        let described: &Descriptor = cx.data(self.value.handle());
        cx.bytes(described.full_name)
    }
}

impl UserData for Labelled {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.push(self.value);
        reached.push(self.own_type.into());
    }
}

/// Finds the Double with the fewest digits that becomes this Float.
fn shortest_float(cx: &Context, real: f64) -> Result<f64> {
    if !real.is_finite() {
        return Ok(real);
    }
    for count in 1..=FLOAT_DIGITS {
        cx.spend(30)?;
        let digits = Digits::rounded(real, count).scientific();
        let near = float::read(digits.as_bytes()).unwrap_or(0.0).copysign(real);
        if f64::from(near as f32) == real {
            return Ok(near);
        }
    }
    Ok(real)
}
