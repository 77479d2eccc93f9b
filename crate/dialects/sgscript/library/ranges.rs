//! Reads the arguments that pick a range of a string's bytes: a start, an end or a length, and flags.

use super::arguments::Arguments;
use crate::{
    dialects::sgscript::runtime::warnings::IntoWarning,
    vm::{Args, Context, Result, fault},
};
use std::ops::Range;

/// With this flag a negative number is a warning, and does not count from the end.
pub const NO_NEGATIVES: i64 = 1;
/// With this flag a range that leaves the string is a warning, and is not clipped.
pub const STRICT: i64 = 2;

pub fn from_end(position: i64, size: usize) -> i64 {
    if position < 0 {
        position + size as i64
    } else {
        position
    }
}

/// Gives the part of `start..end` that lies in a string of this size.
pub fn clip(start: i64, end: i64, size: usize) -> Range<usize> {
    let start = start.clamp(0, size as i64);
    start as usize..end.clamp(start, size as i64) as usize
}

/// Reads `from, to?, flags?`, where the byte at `to` belongs to the range.
pub fn by_ends(cx: &Context, args: &Args, size: usize) -> Result<Range<usize>> {
    let from = args.int(cx, 1)?;
    let to = args.int_or(cx, 2, size as i64 - 1)?;
    let start = from_end(from, size);
    let last = from_end(to, size);
    let fits = 0 <= start && start <= last && last < size as i64;
    check_flags(cx, args, from < 0 || to < 0, fits)?;
    Ok(clip(start, last.saturating_add(1), size))
}

/// Reads `from?, length?, flags?`.
pub fn by_length(cx: &Context, args: &Args, size: usize) -> Result<Range<usize>> {
    let from = args.int_or(cx, 1, 0)?;
    let length = args.int_or(cx, 2, (size as i64).saturating_sub(from))?;
    let start = from_end(from, size);
    let end = start.saturating_add(from_end(length, size));
    let fits = (0..size as i64).contains(&start) && (start..=size as i64).contains(&end);
    check_flags(cx, args, from < 0 || length < 0, fits)?;
    Ok(clip(start, end, size))
}

fn check_flags(cx: &Context, args: &Args, has_negative: bool, fits: bool) -> Result<()> {
    let flags = args.int_or(cx, 3, 0)?;
    if flags & NO_NEGATIVES != 0 && has_negative {
        return Err(fault!(
            InvalidValue,
            "`{}` was told to refuse a negative number",
            args.function_name()
        )
        .into_warning());
    }
    if flags & STRICT != 0 && !fits {
        return Err(fault!(
            IndexOutOfRange,
            "the range of `{}` is not inside the string",
            args.function_name()
        )
        .into_warning());
    }
    Ok(())
}
