//! UTF-8 as SGScript reads and writes it. That is laxer than the standard: surrogates and overlong forms are codes too.

use crate::{
    library::text,
    vm::{Context, Result},
};

/// This code stands for a broken sequence, or for a number that is no code.
const REPLACEMENT: u32 = char::REPLACEMENT_CHARACTER as u32;

/// Gives the code of each sequence. A broken one still uses up as many bytes as its first byte announces.
pub fn codes(mut bytes: &[u8]) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let first = *bytes.split_off_first()?;
        let announced = match first.leading_ones() {
            0 => return Some(first.into()),
            length @ 2..=4 => length as usize - 1,
            _ => return Some(REPLACEMENT),
        };
        let rest = bytes.split_off(..announced.min(bytes.len()))?;
        if rest.len() < announced || rest.iter().any(|byte| byte.leading_ones() != 1) {
            return Some(REPLACEMENT);
        }
        let high_bits = u32::from(first & (0x3f >> announced));
        Some(
            rest.iter()
                .fold(high_bits, |code, byte| code << 6 | u32::from(byte & 0x3f)),
        )
    })
}

pub fn write(cx: &Context, text: &mut Vec<u8>, code: i64) -> Result<()> {
    let code = u32::try_from(code)
        .ok()
        .filter(|&code| code <= char::MAX.into());
    text::write_code_point(cx, text, code.unwrap_or(REPLACEMENT))
}
