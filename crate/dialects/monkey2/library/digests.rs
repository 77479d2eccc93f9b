//! Hashes of strings.

use crate::{
    library::{text::hex_digits, utf16},
    vm::{Args, Context, Result, Value},
};
use sha2::Digest;

const STEPS_A_BYTE: u32 = 6;
/// A hash pads its input to whole blocks of this size, and may need one more for the length.
const BLOCK_SIZE: usize = 64;

/// As upstream, this hashes the low byte of each 16-bit unit, and not the string's UTF-8.
pub fn hash<Hasher: Digest>(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.spend_each(2 * BLOCK_SIZE, STEPS_A_BYTE)?;
    let mut hasher = Hasher::new();
    for unit in utf16::units(cx.scan_bytes(args[0].handle(), STEPS_A_BYTE)?) {
        hasher.update([unit as u8]);
    }
    let mut text = cx.bytes_for(0)?;
    for &word in hasher.finalize().as_chunks().0 {
        cx.write(&mut text, &hex_digits(u32::from_be_bytes(word)))?;
    }
    cx.new_str(text)
}
