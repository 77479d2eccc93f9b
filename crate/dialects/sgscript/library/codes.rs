//! The functions of the `string` library that read UTF-8.

use super::{arguments::Arguments, ranges};
use crate::{
    dialects::sgscript::runtime::{
        results::{self, CALLEE},
        utf8::{self, CodeIterator},
        warnings::IntoWarning,
    },
    vm::{Args, Context, Result, Value, fault},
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
