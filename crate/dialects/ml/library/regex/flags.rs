//! The flags of a pattern, as numbers and as letters.

use crate::vm::{Result, fault};

pub const IGNORECASE: u32 = 2;
pub const MULTILINE: u32 = 8;
pub const DOTALL: u32 = 16;
pub const UNICODE: u32 = 32;
pub const VERBOSE: u32 = 64;
pub const ASCII: u32 = 256;

/// A pattern can have only one of these.
pub const ALPHABETS: u32 = ASCII | UNICODE;

pub fn of_letter(letter: u8) -> Option<u32> {
    Some(match letter {
        b'i' => IGNORECASE,
        b'm' => MULTILINE,
        b's' => DOTALL,
        b'u' => UNICODE,
        b'x' => VERBOSE,
        b'a' => ASCII,
        _ => return None,
    })
}

/// Takes a script's number as flags.
pub fn check(number: i64) -> Result<u32> {
    let all = IGNORECASE | MULTILINE | DOTALL | VERBOSE | ALPHABETS;
    if number & !i64::from(all) != 0 {
        return Err(fault!(InvalidValue, "{number} is not a sum of flags")
            .hint("add each flag once, as in `regex.IGNORECASE() + regex.MULTILINE()`"));
    }
    if number as u32 & ALPHABETS == ALPHABETS {
        return Err(fault!(
            InvalidValue,
            "the flags ASCII and UNICODE exclude each other"
        ));
    }
    Ok(number as u32)
}

/// Gives the words that follow a pattern's source in its text.
pub fn describe(flags: u32) -> String {
    let shown = [
        (IGNORECASE, "IGNORECASE"),
        (MULTILINE, "MULTILINE"),
        (DOTALL, "DOTALL"),
        (VERBOSE, "VERBOSE"),
    ];
    let mut words = String::new();
    for (_, name) in shown.iter().filter(|(flag, _)| flags & flag != 0) {
        words += if words.is_empty() { ", flags=" } else { " | " };
        words += name;
    }
    words
}
