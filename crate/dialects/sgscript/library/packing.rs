//! `fmt_pack` and its kin, which turn values into bytes and back as a format says.

use super::arguments::Arguments;
use crate::{
    dialects::sgscript::runtime::{
        messages::warn,
        results::{self, CALLEE},
        warnings::IntoWarning,
    },
    vm::{Args, Context, Result, Value, fault},
};

const STEPS_A_FORMAT_BYTE: u32 = 4;
const STEPS_A_VALUE: u32 = 8;
/// Upstream counts in 32 bits. Under this bound no sum of sizes can overflow.
const MAX_COUNT: u64 = i32::MAX as u64;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Int {
        width: usize,
    },
    Float,
    Double,
    String,
    Padding,
    /// A letter that means nothing, and is skipped.
    Unknown,
}

/// One letter of a format, with its count and the switches that hold for it.
#[derive(Clone, Copy)]
struct Field {
    kind: Kind,
    /// How many numbers or zeros there are, or the length of the one string.
    count: u64,
    is_big_endian: bool,
    is_signed: bool,
}

impl Field {
    /// The bytes that each of `count` takes.
    fn width(self) -> usize {
        match self.kind {
            Kind::Int { width } => width,
            Kind::Float => 4,
            Kind::Double => 8,
            Kind::String | Kind::Padding => 1,
            Kind::Unknown => 0,
        }
    }

    fn size(self) -> u64 {
        self.count * self.width() as u64
    }

    fn values(self) -> u64 {
        match self.kind {
            Kind::Padding | Kind::Unknown => 0,
            Kind::String => 1,
            _ => self.count,
        }
    }

    /// Adds the argument at `position` to `packed`, which has room for it.
    fn write(
        self,
        cx: &mut Context,
        args: &Args,
        position: usize,
        packed: &mut Vec<u8>,
    ) -> Result<()> {
        let bits = match self.kind {
            Kind::Int { .. } => args.int(cx, position)? as u64,
            Kind::Float => (real(cx, args, position)? as f32).to_bits().into(),
            Kind::Double => real(cx, args, position)?.to_bits(),
            _ => {
                let string = args.string(cx, position)?;
                let bytes = cx.bytes(string);
                packed.extend_from_slice(&bytes[..bytes.len().min(self.count as usize)]);
                return Ok(());
            }
        };
        let bytes = &mut bits.to_le_bytes()[..self.width()];
        if self.is_big_endian {
            bytes.reverse();
        }
        packed.extend_from_slice(bytes);
        Ok(())
    }

    fn read_number(self, bytes: &[u8]) -> Value {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rfold(0, append)
        };
        let spare_bits = 64 - 8 * bytes.len();
        match self.kind {
            Kind::Float => f64::from(f32::from_bits(bits as u32)).into(),
            Kind::Double => f64::from_bits(bits).into(),
            _ if self.is_signed => ((bits << spare_bits) as i64 >> spare_bits).into(),
            _ => (bits as i64).into(),
        }
    }
}

/// The bits of a NaN depend on the processor that made it, so every NaN is packed as the same one.
fn real(cx: &Context, args: &Args, position: usize) -> Result<f64> {
    let real = args.real(cx, position)?;
    Ok(if real.is_nan() { f64::NAN } else { real })
}

struct Format {
    fields: Vec<Field>,
    /// Whether unpacking gives several results, and not an array.
    spreads: bool,
}

impl Format {
    /// Reads the first argument. Its warning may run the script.
    fn read(cx: &mut Context, args: &Args) -> Result<Format> {
        let string = args.string(cx, 0)?;
        let format = Format::parse(cx, cx.scan_bytes(string, STEPS_A_FORMAT_BYTE)?)?;
        if format
            .fields
            .iter()
            .any(|field| field.kind == Kind::Unknown)
        {
            let skipped = fault!(
                InvalidValue,
                "the format has a character that means nothing, and is skipped"
            );
            warn(
                cx,
                skipped.hint("the items are `c w l q p f d s x`, and the switches `< > = @ + - #`"),
            )?;
        }
        Ok(format)
    }

    fn parse(cx: &Context, bytes: &[u8]) -> Result<Format> {
        let mut fields = Vec::new();
        let (mut count, mut is_big_endian, mut is_signed, mut spreads) = (0, false, false, false);
        for &byte in bytes {
            match byte {
                b' ' | b'\t' | b'\r' | b'\n' => continue,
                b'0'..=b'9' => {
                    count = 10 * count + u64::from(byte - b'0');
                    if count > MAX_COUNT {
                        return Err(fault!(
                            InvalidValue,
                            "a count in the format is above {MAX_COUNT}"
                        )
                        .into_warning());
                    }
                    continue;
                }
                b'<' | b'=' | b'>' | b'@' => is_big_endian = matches!(byte, b'>' | b'@'),
                b'+' | b'-' => is_signed = byte == b'-',
                b'#' => spreads = true,
                letter => {
                    cx.grow(&mut fields, 1)?;
                    fields.push(Field {
                        kind: kind_of(letter),
                        count: count.max(1),
                        is_big_endian,
                        is_signed,
                    });
                }
            }
            count = 0;
        }
        Ok(Format { fields, spreads })
    }

    fn size(&self) -> u64 {
        self.fields.iter().map(|field| field.size()).sum()
    }

    fn values(&self) -> u64 {
        self.fields.iter().map(|field| field.values()).sum()
    }
}

fn kind_of(letter: u8) -> Kind {
    match letter {
        b'c' => Kind::Int { width: 1 },
        b'w' => Kind::Int { width: 2 },
        b'l' => Kind::Int { width: 4 },
        b'q' | b'p' => Kind::Int { width: 8 },
        b'f' => Kind::Float,
        b'd' => Kind::Double,
        b's' => Kind::String,
        b'x' => Kind::Padding,
        _ => Kind::Unknown,
    }
}

pub fn size(cx: &mut Context, args: &Args) -> Result<Value> {
    Ok((Format::read(cx, args)?.size() as i64).into())
}

pub fn count(cx: &mut Context, args: &Args) -> Result<Value> {
    Ok((Format::read(cx, args)?.values() as i64).into())
}

pub fn pack(cx: &mut Context, args: &Args) -> Result<Value> {
    let format = Format::read(cx, args)?;
    let (needed, given) = (format.values(), args.len() - 1);
    if needed > given as u64 {
        return Err(fault!(
            ArgumentCount,
            "`fmt_pack` got too few values: {given} of the format's {needed}"
        )
        .into_warning());
    }
    cx.spend_each(needed as usize, STEPS_A_VALUE)?;
    let mut packed = cx.bytes_for(format.size())?;
    let mut position = 1;
    for field in format.fields {
        let end = packed.len() + field.size() as usize;
        for _ in 0..field.values() {
            field.write(cx, args, position, &mut packed)?;
            position += 1;
        }
        packed.resize(end, 0);
    }
    cx.new_str(packed)
}

pub fn unpack(cx: &mut Context, args: &Args) -> Result<Value> {
    let format = Format::read(cx, args)?;
    let string = args.string(cx, 1)?;
    let (needed, given) = (format.size(), cx.bytes(string).len());
    if needed > given as u64 {
        return Err(fault!(
            InvalidValue,
            "`fmt_unpack` got too few bytes: {given} of the format's {needed}"
        )
        .into_warning());
    }
    // Each value takes at least a byte, so every count has now been checked against the data.
    cx.spend_each(format.values() as usize, STEPS_A_VALUE)?;
    let mut values = cx.items_for(format.values())?;
    let mut start = 0;
    for field in &format.fields {
        let range = start..start + field.size() as usize;
        start = range.end;
        match field.kind {
            Kind::Padding | Kind::Unknown => {}
            Kind::String => values.push(cx.substring(string, range)?),
            _ => {
                let numbers = cx.bytes(string)[range].chunks(field.width());
                values.extend(numbers.map(|bytes| field.read_number(bytes)));
            }
        }
    }
    let values = cx.new_list(values)?;
    if format.spreads {
        results::give_list(cx, values.handle(), CALLEE)
    } else {
        Ok(values)
    }
}
