//! Strings of UTF-16 units, stored as UTF-8 so that they cross to the host as they are.
//! A surrogate without its partner takes the three bytes of its code. A pair is always stored as one character,
//! so equal strings have equal bytes.

use crate::vm::{Context, Handle, Result, Str, Value};

/// Gives the units of a stored string.
pub fn units(mut bytes: &[u8]) -> impl Iterator<Item = u16> {
    let mut low = None;
    std::iter::from_fn(move || {
        if low.is_some() {
            return low.take();
        }
        let ones = bytes.first()?.leading_ones();
        let character = bytes.split_off(..ones.max(1) as usize)?;
        let first = u32::from(character[0]) & 0x7f >> ones;
        let code = character[1..]
            .iter()
            .fold(first, |code, byte| code << 6 | u32::from(byte & 0x3f));
        let Some(above) = code.checked_sub(0x10000) else {
            return Some(code as u16);
        };
        low = Some(0xdc00 | above as u16 & 0x3ff);
        Some(0xd800 | (above >> 10) as u16)
    })
}

/// Adds a unit, which may complete a pair.
pub fn push(bytes: &mut Vec<u8>, unit: u16) {
    let mut code = u32::from(unit);
    if let (&[.., 0xed, second @ 0xa0..=0xaf, third], 0xdc00..=0xdfff) = (&bytes[..], unit) {
        code = 0x10000
            + (u32::from(second & 0xf) << 16 | u32::from(third & 0x3f) << 10 | code & 0x3ff);
        bytes.truncate(bytes.len() - 3);
    }
    match char::from_u32(code) {
        Some(character) => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        None => bytes.extend_from_slice(&[
            0xed,
            0x80 | (code >> 6) as u8 & 0x3f,
            0x80 | code as u8 & 0x3f,
        ]),
    }
}

/// Joins two strings. If the right one starts with a low surrogate, that may complete a pair.
pub fn concatenate(cx: &mut Context, left: Handle<Str>, right: Handle<Str>) -> Result<Value> {
    if !matches!(cx.bytes(right), [0xed, 0xb0..=0xbf, _, ..]) {
        return cx.concatenate(left, right);
    }
    let mut bytes = cx.bytes_for((cx.bytes(left).len() + cx.bytes(right).len()) as u64)?;
    let (low, rest) = cx.bytes(right).split_at(3);
    bytes.extend_from_slice(cx.bytes(left));
    for unit in units(low) {
        push(&mut bytes, unit);
    }
    bytes.extend_from_slice(rest);
    cx.new_str(bytes)
}

/// Makes a stored string valid UTF-8: each surrogate without a partner becomes U+FFFD.
pub fn mend(bytes: &mut [u8]) {
    for at in 0..bytes.len() {
        if let [0xed, 0xa0..=0xbf, _, ..] = bytes[at..] {
            bytes[at..at + 3].copy_from_slice("\u{fffd}".as_bytes());
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn keeps_any_units(units in prop::collection::vec(prop_oneof![0..0x900_u16, 0xd7f0..0xe010_u16, any::<u16>()], 0..8)) {
            let mut bytes = Vec::new();
            for &unit in &units {
                super::push(&mut bytes, unit);
            }
            prop_assert_eq!(&super::units(&bytes).collect::<Vec<_>>(), &units);
            super::mend(&mut bytes);
            prop_assert_eq!(bytes, String::from_utf16_lossy(&units).into_bytes());
        }
    }
}
