//! The functions of the `string` library that read UTF-8.

use super::{arguments::Arguments, ranges};
use crate::{
    dialects::sgscript::runtime::{
        results::{self, CALLEE},
        utf8::{self, CodeIterator},
        warnings::IntoWarning,
    },
    vm::{Args, Context, Handle, Result, Str, Value, fault},
};

pub fn decode(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let mut codes = Vec::new();
    for code in utf8::codes(cx.scan_bytes(string, 3)?) {
        cx.gather(&mut codes, i64::from(code).into())?;
    }
    cx.new_list(codes)
}

pub fn count(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let bytes = cx.bytes(string);
    let range = ranges::by_length(cx, args, bytes.len())?;
    if is_between_characters(cx, string, range.start)
        && is_between_characters(cx, string, range.end)
    {
        let before = cx.character_position(string, range.start)?;
        return Ok((cx.character_position(string, range.end)? - before).into());
    }
    cx.spend_each(range.len(), 3)?;
    Ok(utf8::codes(&bytes[range]).count().into())
}

pub fn offset(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let bytes = cx.bytes(string);
    let mut missing = args.size(cx, 1)?;
    let from = ranges::from_end(args.int_or(cx, 2, 0)?, bytes.len());
    // The empty string may be read from position 0, though it has no byte there.
    if !(0..bytes.len().max(1) as i64).contains(&from) {
        return Err(fault!(
            IndexOutOfRange,
            "`string_utf8_offset` cannot start outside the string"
        )
        .into_warning());
    }
    if is_between_characters(cx, string, from as usize) {
        let start = cx.character_position(string, from as usize)?;
        let left = (cx.character_count(string) - start) as i64;
        let reached = cx.character_offset(string, start + missing.min(left) as usize)?;
        return results::give(cx, &[reached.into(), (missing <= left).into()], CALLEE);
    }
    let mut rest = &bytes[from as usize..];
    cx.spend_each(missing.min(rest.len() as i64) as usize, 3)?;
    while missing > 0 && utf8::take_code(&mut rest).is_some() {
        missing -= 1;
    }
    let reached = bytes.len() - rest.len();
    results::give(cx, &[reached.into(), (missing == 0).into()], CALLEE)
}

pub fn iterator(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let iterator = CodeIterator::new(cx, string, args.int_or(cx, 1, 0)?);
    Ok(cx.new_data(iterator)?.into())
}

/// Whether a string is valid UTF-8 and this offset cuts no character, so that the VM can count in place of a walk.
fn is_between_characters(cx: &Context, string: Handle<Str>, offset: usize) -> bool {
    let next = cx.bytes(string).get(offset);
    cx.is_utf8(string) && next.is_none_or(|byte| byte.leading_ones() != 1)
}
