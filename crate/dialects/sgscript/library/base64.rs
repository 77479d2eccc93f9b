//! Base64, for the `fmt` library.

use super::arguments::Arguments;
use crate::{
    dialects::sgscript::runtime::{messages::warn, warnings::IntoWarning},
    vm::{Args, Context, Result, Value, fault},
};
use base64::{
    Engine, alphabet,
    engine::{GeneralPurpose, GeneralPurposeConfig},
};

/// Upstream does not ask that the spare bits before the padding are zeros.
static BASE64: GeneralPurpose = GeneralPurpose::new(
    &alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_allow_trailing_bits(true),
);

pub fn encode(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let mut text = zeros(cx, cx.bytes(string).len().div_ceil(3) as u64 * 4)?;
    BASE64
        .encode_slice(cx.scan_bytes(string, 1)?, &mut text)
        .map_err(|_| fault!(Internal, "the Base64 does not fit its buffer"))?;
    cx.new_str(text)
}

/// Reads whole groups of four, up to the first that is padded.
pub fn decode(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let (groups, _) = cx.scan_bytes(string, 1)?.as_chunks::<4>();
    let padded = groups.iter().position(|group| group[3] == b'=');
    let count = padded.map_or(groups.len(), |last| last + 1);
    let mut bytes = zeros(cx, 3 * count as u64)?;
    let (used, dropped) = cx.bytes(string).split_at(4 * count);
    let length = BASE64.decode_slice(used, &mut bytes).map_err(|_| {
        fault!(InvalidValue, "the text has a byte that does not belong in Base64")
            .hint("there are letters, digits, `+` and `/`, and `=` at the end; white space is not skipped")
            .into_warning()
    })?;
    bytes.truncate(length);
    let has_more = !dropped.is_empty();
    let bytes = cx.new_str(bytes)?;
    if has_more {
        cx.hold(bytes);
        warn(
            cx,
            fault!(
                InvalidValue,
                "what follows the last whole group of the Base64 is dropped"
            ),
        )?;
    }
    Ok(bytes)
}

fn zeros(cx: &mut Context, length: u64) -> Result<Vec<u8>> {
    let mut buffer = cx.bytes_for(length)?;
    buffer.resize(length as usize, 0);
    Ok(buffer)
}
