//! The global functions for random numbers, the time, hashes, symbols and serialization.

use super::{arguments::Arguments, random, serialization, symbols};
use crate::{
    dialects::sgscript::{lower::predefined::RAND_MAX, runtime::warnings::IntoWarning},
    library::text,
    vm::{Args, Context, Native, Result, Value, fault, native},
};
use crc::{CRC_32_ISO_HDLC, Crc};

pub const FUNCTIONS: &[Native] = &[
    native("rand()", |cx, _| Ok(random::int(cx)?.into()))
        .says("Gives a random int from 0 to `RAND_MAX`."),
    native("randf()", |cx, _| {
        Ok((random::int(cx)? as f64 / RAND_MAX as f64).into())
    })
    .says("Gives a random real from 0 to 1, both included."),
    native("srand(seed)", |cx, args| {
        random::seed(cx, args.int(cx, 0)?);
        Ok(Value::NULL)
    })
    .says("Starts the sequence of random numbers that belongs to a seed."),
    native("ftime()", |cx, _| {
        Ok((cx.now()?.microseconds as f64 / 1e6).into())
    })
    .says("Gives the host's time in seconds since 1970, which stands still during a run."),
    native("hash_fnv(text, as_hex?)", |cx, args| hash(cx, args, fnv1a)).says(
        "Gives the 32-bit FNV-1a hash of a string, as an int or as eight hexadecimal digits.",
    ),
    native("hash_crc32(text, as_hex?)", |cx, args| {
        hash(cx, args, |bytes| CRC32.checksum(bytes))
    })
    .says("Gives zlib's CRC-32 of a string, as an int or as eight hexadecimal digits."),
    native("sym_register(name, value)", |cx, args| {
        let name = args.string(cx, 0)?;
        symbols::register(cx, name.into(), args[1]).map(|()| Value::NULL)
    })
    .says("Gives a value a name, for `sym_get` and for `serialize` to store it by."),
    native("sym_get(name_or_value)", |cx, args| {
        symbols::get(cx, args[0])?
            .ok_or_else(|| fault!(UnknownField, "there is no such symbol").into_warning())
    })
    .says("Gives the value that is registered under a name, or the name of a registered value."),
    native("serialize(value, mode?)", serialization::serialize).says(
        "Turns a value into a string; mode 2, the default, keeps sharing, cycles and metaobjects.",
    ),
    native("unserialize(text, mode?)", serialization::unserialize)
        .says("Makes a value of a string that `serialize` gave in the same mode."),
];

static CRC32: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

fn fnv1a(bytes: &[u8]) -> u32 {
    const OFFSET_BASIS: u32 = 2_166_136_261;
    const PRIME: u32 = 16_777_619;
    bytes.iter().fold(OFFSET_BASIS, |hash, &byte| {
        (hash ^ u32::from(byte)).wrapping_mul(PRIME)
    })
}

fn hash(cx: &mut Context, args: &Args, function: fn(&[u8]) -> u32) -> Result<Value> {
    // The flag comes first, since reading it may run the script.
    let as_hex = args.flag(cx, 1)?;
    let string = args.string(cx, 0)?;
    let hash = function(cx.scan_bytes(string, 1)?);
    if as_hex {
        cx.copy_str(&text::hex_digits(hash))
    } else {
        Ok(i64::from(hash).into())
    }
}
