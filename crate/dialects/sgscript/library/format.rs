//! `fmt_text` and `string_format`, whose specs are `type[width][.precision][r][pC]`.

use super::arguments::Arguments;
use crate::{
    dialects::sgscript::{
        runtime::{
            convert::{as_int, parse_number},
            messages::warn,
            print::write_text,
            warnings::IntoWarning,
        },
        syntax::literals::as_real,
    },
    library::{
        float::{self, Digits},
        integer, text,
    },
    vm::{Args, Context, Fault, Result, Tag, Value, fault},
};

pub fn in_turn(cx: &mut Context, args: &Args) -> Result<Value> {
    fill(cx, args, false)
}

pub fn by_number(cx: &mut Context, args: &Args) -> Result<Value> {
    fill(cx, args, true)
}

struct Spec {
    kind: u8,
    width: i64,
    precision: Option<usize>,
    pads_right: bool,
    padding: u8,
}

fn fill(cx: &mut Context, args: &Args, is_numbered: bool) -> Result<Value> {
    // A number before the text only says how much room to set aside, which changes no result.
    let first = usize::from(matches!(args[0].tag, Tag::Int | Tag::Float));
    if args.len() == first {
        return Err(fault!(
            ArgumentCount,
            "`{}` needs a text after the size",
            args.function_name()
        )
        .into_warning());
    }
    let template = args.string(cx, first)?;
    let values = &args[first..];
    // The template is copied, since writing a value may run the script.
    cx.scan_bytes(template, 4)?;
    let template = text::copy(cx, template)?;
    let mut text = Vec::new();
    let mut position = 0;
    let rest = &mut &template[..];
    while let Some(&byte) = rest.split_off_first() {
        if byte != b'{'
            || text::take_byte(rest, b"{").is_some()
            || is_numbered && !matches!(rest, [b'0'..=b'9', ..])
        {
            cx.write(&mut text, &[byte])?;
            continue;
        }
        position = if is_numbered {
            text::take_count(rest).ok_or_else(bad_spec)? as usize
        } else {
            position + 1
        };
        let has_spec = !is_numbered || text::take_byte(rest, b":").is_some();
        let spec = if has_spec {
            Spec::parse(rest)
        } else {
            Spec::parse(&mut &b"c"[..])
        };
        let spec = spec.ok_or_else(bad_spec)?;
        text::take_byte(rest, b"}").ok_or_else(bad_spec)?;
        let mut part = Vec::new();
        if !values
            .get(position)
            .map_or(Ok(false), |&value| spec.write(cx, value, &mut part))?
        {
            part = b"#error#".to_vec();
            warn(
                cx,
                fault!(
                    InvalidValue,
                    "value {position} is missing, or does not suit its format"
                ),
            )?;
        }
        let spare = spec.width - part.len() as i64;
        text::repeat(
            cx,
            &mut text,
            &[spec.padding],
            if spec.pads_right { 0 } else { spare },
        )?;
        cx.write(&mut text, &part)?;
        text::repeat(
            cx,
            &mut text,
            &[spec.padding],
            if spec.pads_right { spare } else { 0 },
        )?;
    }
    cx.new_str(text)
}

fn bad_spec() -> Fault {
    fault!(InvalidValue, "this text has a `{{` that starts no format")
        .hint("one is `{type[width][.precision][r][pC]}`; `{{` is a brace")
        .into_warning()
}

impl Spec {
    fn parse(rest: &mut &[u8]) -> Option<Spec> {
        Some(Spec {
            kind: text::take_byte(rest, b"dxXobfeEgGsc")?,
            width: text::take_count(rest).unwrap_or(0),
            precision: text::take_byte(rest, b".")
                .map(|_| text::take_count(rest).unwrap_or(0) as usize),
            pads_right: text::take_byte(rest, b"r").is_some(),
            padding: if text::take_byte(rest, b"p").is_some() {
                *rest.split_off_first()?
            } else {
                b' '
            },
        })
    }

    /// Writes a value, and says whether it suits the spec.
    fn write(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<bool> {
        if self.kind == b'c'
            || self.kind == b's'
                && matches!(value.tag, Tag::Str | Tag::Int | Tag::Float | Tag::Bool)
        {
            write_text(cx, value, text)?;
            text.truncate(self.precision.unwrap_or(usize::MAX));
            return Ok(true);
        }
        if self.kind == b's' {
            return Ok(false);
        }
        let Some(number) = parse_number(cx, value)? else {
            return Ok(false);
        };
        let precision = self.precision.unwrap_or(6).min(float::MAX_DECIMALS);
        let mut write_real = |layout: &dyn Fn(f64) -> String| {
            float::write(cx, as_real(number), precision, text, layout)
        };
        match self.kind.to_ascii_lowercase() {
            b'f' => write_real(&|real| float::fixed(real, precision)),
            b'e' => write_real(&|real| Digits::rounded(real, precision + 1).scientific()),
            b'g' => write_real(&|real| float::general(real, precision)),
            b'x' => integer::write_unsigned(cx, as_int(number) as u64, 16, text),
            b'o' => integer::write_unsigned(cx, as_int(number) as u64, 8, text),
            b'b' => integer::write_unsigned(cx, as_int(number) as u64, 2, text),
            _ => integer::write_decimal(cx, as_int(number), text),
        }?;
        if self.kind.is_ascii_uppercase() {
            text.make_ascii_uppercase();
        }
        Ok(true)
    }
}
