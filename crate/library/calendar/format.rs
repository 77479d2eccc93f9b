//! Writes a date and a time by a format, as Python's `strftime` does in English with the GNU C library.
//!
//! `chrono` knows nearly the same directives. It gets them one at a time, so that each is paid for, the text between
//! them may hold any bytes, and those that it reads otherwise can be put in its terms.

use super::{DateTime, SECOND, iso::offset_text};
use crate::{
    library::text::take_byte,
    vm::{Context, Result, fault},
};

/// Writing one number or name takes this many steps.
const FIELD_STEPS: usize = 50;
/// A directive stands for at most this many of them.
const MOST_FIELDS: usize = 7;

/// The directives for one number. A `-` before the letter drops its padding, and `_` or `0` chooses that.
const NUMBERS: &[u8] = b"CdeHIjklmMSuUVwWyg";
const NAMES: &[u8] = b"aAbBhpPnt%";
const COMPOSITES: &[u8] = b"DrRTxX";

pub fn write(cx: &Context, value: DateTime, format: &[u8], text: &mut Vec<u8>) -> Result<()> {
    cx.spend(format.len())?;
    let mut rest = format;
    while let Some(start) = rest.iter().position(|&byte| byte == b'%') {
        cx.write(text, &rest[..start])?;
        let mut after = &rest[start + 1..];
        if let Some(written) = take_directive(cx, value, &mut after)? {
            cx.write(text, written.as_bytes())?;
            rest = after;
        } else {
            // What is no directive stays as it is.
            cx.write(text, b"%")?;
            rest = &rest[start + 1..];
        }
    }
    cx.write(text, rest)
}

/// Takes what follows a `%`, and gives the text that it stands for.
fn take_directive(cx: &Context, value: DateTime, rest: &mut &[u8]) -> Result<Option<String>> {
    cx.spend(FIELD_STEPS)?;
    if rest.starts_with(b":z") {
        *rest = &rest[2..];
        return Ok(Some(offset_text(value.offset, ":")));
    }
    let padding = take_byte(rest, b"-_0").map(char::from);
    let Some(&letter) = rest.split_off_first() else {
        return Ok(None);
    };
    let plain = || format!("%{}", char::from(letter));
    let padded = |padding: char| format!("%{padding}{}", char::from(letter));
    let composite = |directives: &str| {
        cx.spend(MOST_FIELDS * FIELD_STEPS)?;
        Ok(String::from(directives))
    };
    let directives = match (padding, letter) {
        (None, b'z') => return Ok(Some(offset_text(value.offset, ""))),
        (None, b'Z') => return Ok(Some(zone_name(value.offset))),
        (None, b's') => return Ok(Some(value.instant().split(SECOND).0.to_string())),
        (None, b'f') => "%6f".into(),
        // C does not pad a year, as `chrono` would.
        (_, b'Y' | b'G') => padded('-'),
        (_, b'F') => composite("%-Y-%m-%d")?,
        (_, b'c') => composite("%a %b %e %T %-Y")?,
        _ if NUMBERS.contains(&letter) => padding.map_or_else(plain, padded),
        _ if NAMES.contains(&letter) => plain(),
        _ if COMPOSITES.contains(&letter) => composite(&plain())?,
        (_, b'0'..=b'9' | b'-' | b'_' | b'^' | b'#' | b'E' | b'O' | b'z' | b'Z' | b's') => {
            let flags: String = padding.into_iter().chain([char::from(letter)]).collect();
            return Err(fault!(
                Unsupported,
                "`%{flags}` in a date's format is not supported"
            )
            .hint("write `%%` for a percent sign"));
        }
        _ => return Ok(None),
    };
    Ok(Some(value.local().format(&directives).to_string()))
}

fn zone_name(offset: Option<i32>) -> String {
    match offset {
        None => String::new(),
        Some(0) => "UTC".into(),
        Some(_) => format!("UTC{}", offset_text(offset, ":")),
    }
}
