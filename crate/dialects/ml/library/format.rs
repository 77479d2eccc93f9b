//! `format(value, spec)`, where a spec is `[[fill]align][sign][0][width][,][.precision][type]`.

use super::arguments::Arguments;
use crate::{
    dialects::ml::runtime::{
        numbers::{as_number, to_float},
        print,
    },
    library::{
        float::{self, Digits},
        integer,
        text::{self, code_points, take_byte, take_count},
    },
    vm::{Args, Context, Handle, Result, Str, Tag, Value, View, count_characters, fault},
};

struct Spec<'a> {
    fill: Option<&'a [u8]>,
    align: Option<u8>,
    sign: Option<u8>,
    is_zero_padded: bool,
    width: i64,
    is_grouped: bool,
    precision: Option<i64>,
    kind: Option<u8>,
}

pub fn format(cx: &mut Context, args: &Args) -> Result<Value> {
    let text = match args.optional_string(cx, 1)? {
        Some(text) if !cx.bytes(text).is_empty() => text,
        _ => return print::text(cx, args[0]),
    };
    cx.spend(100)?;
    let bytes = cx.scan_bytes(text, 1)?;
    let unsuited = || {
        fault!(
            InvalidValue,
            "the format '{}' does not suit {}",
            cx.excerpt(text),
            cx.describe(args[0])
        )
    };
    let spec = Spec::parse(bytes).ok_or_else(|| {
        fault!(InvalidValue, "'{}' is not a format", cx.excerpt(text))
            .hint("one is `[[fill]align][sign][0][width][,][.precision][type]`, such as `>8.2f`")
    })?;
    let formatted = match (args[0].view(), as_number(args[0])) {
        (_, Some(number)) => spec.number(cx, number)?,
        (View::Str(string), _) => spec.string(cx, string)?,
        _ => None,
    };
    let formatted = formatted.ok_or_else(unsuited)?;
    cx.new_str(formatted)
}

impl<'a> Spec<'a> {
    fn parse(text: &'a [u8]) -> Option<Spec<'a>> {
        let (first, after_first) = text.split_at(code_points(text).next()?.1.end);
        let fill = matches!(after_first, [b'<' | b'>' | b'^', ..]).then_some(first);
        let rest = &mut if fill.is_some() { after_first } else { text };
        let spec = Spec {
            fill,
            align: take_byte(rest, b"<>^"),
            sign: take_byte(rest, b"+- "),
            is_zero_padded: take_byte(rest, b"0").is_some(),
            width: take_count(rest).unwrap_or(0),
            is_grouped: take_byte(rest, b",").is_some(),
            precision: if take_byte(rest, b".").is_some() {
                Some(take_count(rest)?)
            } else {
                None
            },
            kind: take_byte(rest, b"dfe%xXbos"),
        };
        rest.is_empty().then_some(spec)
    }

    /// Formats a string. There is no result if the spec only suits numbers.
    fn string(&self, cx: &Context, string: Handle<Str>) -> Result<Option<Vec<u8>>> {
        if self.sign.is_some() || self.is_grouped || !matches!(self.kind, None | Some(b's')) {
            return Ok(None);
        }
        let length = self
            .precision
            .unwrap_or(i64::MAX)
            .min(cx.character_count(string) as i64);
        let end = cx.character_offset(string, length as usize)?;
        self.pad(cx, &cx.bytes(string)[..end], b'<').map(Some)
    }

    /// Formats a number. There is no result if the spec does not suit it.
    fn number(&self, cx: &Context, number: Value) -> Result<Option<Vec<u8>>> {
        let mut digits = Vec::new();
        match (self.kind, number.tag) {
            (Some(b'f' | b'e' | b'%'), _) | (None, Tag::Float) => {
                self.write_float(cx, to_float(cx, number)?, &mut digits)?
            }
            (Some(b's'), _) | (_, Tag::Float) => return Ok(None),
            _ if self.precision.is_some() => return Ok(None),
            (None | Some(b'd'), _) => integer::write(cx, number, 10, &mut digits)?,
            _ if self.is_grouped => return Ok(None),
            (Some(b'b'), _) => integer::write(cx, number, 2, &mut digits)?,
            (Some(b'o'), _) => integer::write(cx, number, 8, &mut digits)?,
            _ => integer::write(cx, number, 16, &mut digits)?,
        }
        if self.kind == Some(b'X') {
            digits.make_ascii_uppercase();
        }
        let (sign, magnitude) = match digits.strip_prefix(b"-") {
            Some(magnitude) => (Some(b'-'), magnitude),
            None => (self.sign.filter(|&sign| sign != b'-'), &digits[..]),
        };
        let mut text = Vec::from_iter(sign);
        self.write_grouped(cx, magnitude, &mut text)?;
        self.pad(cx, &text, b'>').map(Some)
    }

    fn write_float(&self, cx: &Context, x: f64, text: &mut Vec<u8>) -> Result<()> {
        let x = if self.kind == Some(b'%') {
            100.0 * x
        } else {
            x
        };
        let precision = self.precision.unwrap_or(6) as usize;
        if !x.is_finite() || self.kind.is_none() && self.precision.is_none() {
            float::write_shortest(cx, x, text)?;
        } else if precision >= float::MAX_DECIMALS {
            return Err(fault!(
                InvalidValue,
                "the precision must be below {}",
                float::MAX_DECIMALS
            ));
        } else {
            cx.spend(float::conversion_steps(x, precision))?;
            let magnitude = match self.kind {
                Some(b'e') => Digits::rounded(x, precision + 1).scientific(),
                Some(_) => float::fixed(x, precision),
                None => match Digits::rounded(x, precision).without_trailing_zeros() {
                    digits if (-4..precision.max(1) as i32 - 1).contains(&digits.exponent) => {
                        digits.positional(".0")
                    }
                    digits => digits.scientific(),
                },
            };
            cx.write(text, &b"-"[..x.is_sign_negative().into()])?;
            cx.write(text, magnitude.as_bytes())?;
        }
        cx.write(text, &b"%"[..(self.kind == Some(b'%')).into()])
    }

    /// Adds a magnitude to its sign, with any zeros and commas that were asked for.
    fn write_grouped(&self, cx: &Context, magnitude: &[u8], text: &mut Vec<u8>) -> Result<()> {
        let whole = magnitude
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        let is_grouped = self.is_grouped && whole > 0;
        let mut places = whole as i64;
        if self.is_zero_padded && self.align.is_none() {
            let room = self.width - (text.len() + magnitude.len() - whole) as i64;
            places = places.max(if is_grouped {
                room - (room - 1) / 4
            } else {
                room
            });
        }
        for place in (0..places as usize).rev() {
            cx.write(
                text,
                if place < whole {
                    &magnitude[whole - 1 - place..whole - place]
                } else {
                    b"0"
                },
            )?;
            if is_grouped && place > 0 && place % 3 == 0 {
                cx.write(text, b",")?;
            }
        }
        cx.write(text, &magnitude[whole..])
    }

    fn pad(&self, cx: &Context, body: &[u8], default_align: u8) -> Result<Vec<u8>> {
        let fill = self
            .fill
            .unwrap_or(if self.is_zero_padded { b"0" } else { b" " });
        let spare = (self.width - count_characters(body) as i64).max(0);
        let before = match self.align.unwrap_or(default_align) {
            b'<' => 0,
            b'^' => spare / 2,
            _ => spare,
        };
        let mut text = Vec::new();
        text::repeat(cx, &mut text, fill, before)?;
        cx.write(&mut text, body)?;
        text::repeat(cx, &mut text, fill, spare - before)?;
        Ok(text)
    }
}
