//! UTF-8 as SGScript reads and writes it. That is laxer than the standard: surrogates and overlong forms are codes too.

use crate::{
    library::text,
    vm::{Context, Handle, Result, Str, UserData, Value},
};

/// This code stands for a broken sequence, or for a number that is no code.
const REPLACEMENT: u32 = char::REPLACEMENT_CHARACTER as u32;

/// Takes the next sequence and gives its code. A broken one still uses up as many bytes as its first byte announces.
pub fn take_code(bytes: &mut &[u8]) -> Option<u32> {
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
}

pub fn codes(mut bytes: &[u8]) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || take_code(&mut bytes))
}

pub fn write(cx: &Context, text: &mut Vec<u8>, code: i64) -> Result<()> {
    let code = u32::try_from(code)
        .ok()
        .filter(|&code| code <= char::MAX.into());
    text::write_code_point(cx, text, code.unwrap_or(REPLACEMENT))
}

/// What `string_utf8_iterator` makes. Its keys are byte positions, and its values are codes.
#[derive(Clone, Copy)]
pub struct CodeIterator {
    pub string: Handle<Str>,
    /// The position of the current sequence, which is never past the string's end.
    pub offset: usize,
    /// The first advance only arrives at `offset`.
    has_begun: bool,
}

impl UserData for CodeIterator {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.push(self.string.into());
    }
}

impl CodeIterator {
    /// A negative position counts from the end, and one outside the string is clipped.
    pub fn new(cx: &Context, string: Handle<Str>, from: i64) -> CodeIterator {
        let size = cx.bytes(string).len() as i64;
        let from = if from < 0 { from + size } else { from };
        CodeIterator {
            string,
            offset: from.clamp(0, size) as usize,
            has_begun: false,
        }
    }

    pub fn entry(&self, cx: &Context) -> Option<(Value, Value)> {
        let code = take_code(&mut &cx.bytes(self.string)[self.offset..])?;
        self.has_begun
            .then(|| (self.offset.into(), i64::from(code).into()))
    }
}

/// Moves an iterator on, and gives the position and the code that it has reached.
pub fn advance(cx: &mut Context, iterator: Handle<CodeIterator>) -> Result<Option<(Value, Value)>> {
    cx.spend(6)?;
    let mut moved = *cx.data(iterator);
    if moved.has_begun {
        let bytes = cx.bytes(moved.string);
        let mut rest = &bytes[moved.offset..];
        take_code(&mut rest);
        moved.offset = bytes.len() - rest.len();
    }
    moved.has_begun = true;
    cx.update(iterator, |iterator| *iterator = moved);
    Ok(moved.entry(cx))
}
