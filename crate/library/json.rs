//! Reads standard JSON straight into the heap, to any depth.

use super::text;
use crate::vm::{Context, Fault, Handle, Result, Str, Tag, Value, count_characters, fault};

/// The letter after a backslash, and the byte that it stands for.
const ESCAPES: [(u8, u8); 8] = [
    (b'"', b'"'),
    (b'\\', b'\\'),
    (b'/', b'/'),
    (b'b', 8),
    (b'f', 12),
    (b'n', b'\n'),
    (b'r', b'\r'),
    (b't', b'\t'),
];

/// Gives the letter that follows the backslash, for a character that is written with a short escape.
pub fn escape_letter(code: u32) -> Option<u8> {
    ESCAPES
        .iter()
        .find(|&&(_, meaning)| u32::from(meaning) == code && meaning != b'/')
        .map(|&(letter, _)| letter)
}

/// How a dialect makes the values on which languages differ.
pub trait Builder {
    /// Whether making or filling an object may call the script, so that the reader has to hold what it has made.
    const CALLS_SCRIPT: bool = false;

    /// Makes a number from its valid text. That `is_integer` if it has neither a fraction nor an exponent.
    fn number(&self, cx: &mut Context, text: &[u8], is_integer: bool) -> Result<Value>;

    fn new_object(&self, cx: &mut Context) -> Result<Value> {
        Ok(cx.new_table()?.into())
    }

    fn put(&self, cx: &mut Context, object: Value, key: Value, value: Value) -> Result<()> {
        cx.put(object.handle(), key, value)
    }
}

/// Reads a JSON text. The fault has the code `InvalidValue` if the text is no JSON, or if a value lies inside more
/// than `max_depth` containers.
pub fn read<B: Builder>(
    cx: &mut Context,
    text: Handle<Str>,
    max_depth: i64,
    builder: &B,
) -> Result<Value> {
    cx.spend(40)?;
    // The walk is paid for here, but goes over a copy, because making the values changes the heap.
    cx.scan_bytes(text, 4)?;
    let bytes = text::copy(cx, text)?;
    let mut reader = Reader {
        bytes: &bytes,
        at: 0,
    };
    // This stack holds each container that is open, with the key that its next value belongs to. An array's is null.
    let mut open: Vec<(Value, Value)> = Vec::new();
    loop {
        if open.len() as i64 > max_depth {
            return Err(fault!(
                InvalidValue,
                "the JSON is nested more than {max_depth} deep"
            ));
        }
        let (mut value, mut next_key) = reader.value(cx, builder)?;
        let key = loop {
            if let Some(key) = next_key {
                break key;
            }
            let Some((container, key)) = open.pop() else {
                return reader.end().map(|()| value);
            };
            let is_object = key.tag == Tag::Str;
            if is_object {
                builder.put(cx, container, key, value)?;
            } else {
                cx.push(container.handle(), value)?;
            }
            if B::CALLS_SCRIPT {
                cx.release(key);
                cx.release(container);
            }
            value = container;
            next_key = reader.after_item(cx, is_object)?;
        };
        if B::CALLS_SCRIPT {
            cx.hold(value);
            cx.hold(key);
        }
        cx.grow(&mut open, 1)?;
        open.push((value, key));
    }
}

struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Reader<'_> {
    /// Reads a whole value, or the start of a container and the key of its first item.
    fn value(
        &mut self,
        cx: &mut Context,
        builder: &impl Builder,
    ) -> Result<(Value, Option<Value>)> {
        if self.take(b'[') {
            let key = (!self.take(b']')).then_some(Value::NULL);
            return Ok((cx.new_list(Vec::new())?, key));
        }
        if self.take(b'{') {
            let object = builder.new_object(cx)?;
            let key = (!self.take(b'}')).then(|| self.key(cx)).transpose()?;
            return Ok((object, key));
        }
        for (word, value) in [
            ("true", true.into()),
            ("false", false.into()),
            ("null", Value::NULL),
        ] {
            if self.bytes[self.at..].starts_with(word.as_bytes()) {
                self.at += word.len();
                return Ok((value, None));
            }
        }
        let value = if self.take(b'"') {
            self.string(cx)?
        } else {
            self.number(cx, builder)?
        };
        Ok((value, None))
    }

    /// Reads a comma and gives the key of the next item, or reads the container's closing bracket.
    #[inline(always)]
    fn after_item(&mut self, cx: &mut Context, is_object: bool) -> Result<Option<Value>> {
        if self.take(b',') {
            return Ok(Some(if is_object {
                self.key(cx)?
            } else {
                Value::NULL
            }));
        }
        if self.take(if is_object { b'}' } else { b']' }) {
            Ok(None)
        } else {
            Err(self.expected("`,` or a closing bracket"))
        }
    }

    fn end(&mut self) -> Result<()> {
        match self.skip_space() {
            None => Ok(()),
            Some(_) => Err(self.expected("the end")),
        }
    }

    fn key(&mut self, cx: &mut Context) -> Result<Value> {
        if !self.take(b'"') {
            return Err(self.expected("a key in double quotes"));
        }
        let key = self.string(cx)?;
        if self.take(b':') {
            Ok(key)
        } else {
            Err(self.expected("`:`"))
        }
    }

    fn number(&mut self, cx: &mut Context, builder: &impl Builder) -> Result<Value> {
        let start = self.at;
        self.take_any(b"-");
        if !self.take_any(b"0") {
            self.digits("a value")?;
        }
        let whole_end = self.at;
        if self.take_any(b".") {
            self.digits("a digit")?;
        }
        if self.take_any(b"eE") {
            self.take_any(b"+-");
            self.digits("a digit")?;
        }
        builder.number(cx, &self.bytes[start..self.at], self.at == whole_end)
    }

    fn digits(&mut self, wanted: &str) -> Result<()> {
        let count = self.bytes[self.at..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        self.at += count;
        if count > 0 {
            Ok(())
        } else {
            Err(self.expected(wanted))
        }
    }

    /// Reads the rest of a string, after its opening quote.
    fn string(&mut self, cx: &mut Context) -> Result<Value> {
        let mut text = cx.bytes_for(0)?;
        loop {
            let rest = &self.bytes[self.at..];
            let plain = rest
                .iter()
                .take_while(|byte| !matches!(byte, b'"' | b'\\' | ..0x20))
                .count();
            cx.write(&mut text, &rest[..plain])?;
            self.at += plain;
            if self.take_any(b"\"") {
                return cx.new_str(text);
            }
            let code = self
                .escape()
                .ok_or_else(|| self.expected("a closing quote or an escape"))?;
            text::write_code_point(cx, &mut text, code)?;
        }
    }

    fn escape(&mut self) -> Option<u32> {
        if let Some(&(_, meaning)) = ESCAPES
            .iter()
            .find(|&&(letter, _)| self.bytes[self.at..].starts_with(&[b'\\', letter]))
        {
            self.at += 2;
            return Some(meaning.into());
        }
        let first = self.unit()?;
        self.at += 6;
        let (0xd800..0xdc00, Some(second @ 0xdc00..0xe000)) = (first, self.unit()) else {
            return Some(first);
        };
        self.at += 6;
        Some(0x10000 + ((first & 0x3ff) << 10 | second & 0x3ff))
    }

    /// Gives the UTF-16 unit of a `\uXXXX` that comes next.
    fn unit(&self) -> Option<u32> {
        let digits = self.bytes[self.at..].strip_prefix(b"\\u")?.get(..4)?;
        digits.iter().try_fold(0, |unit, &digit| {
            Some(16 * unit + char::from(digit).to_digit(16)?)
        })
    }

    fn skip_space(&mut self) -> Option<u8> {
        while self.take_any(b" \t\r\n") {}
        self.bytes.get(self.at).copied()
    }

    /// Takes this byte, if it comes next after any white space.
    fn take(&mut self, byte: u8) -> bool {
        self.skip_space();
        self.take_any(&[byte])
    }

    fn take_any(&mut self, choices: &[u8]) -> bool {
        let is_next = self
            .bytes
            .get(self.at)
            .is_some_and(|next| choices.iter().any(|choice| choice == next));
        self.at += usize::from(is_next);
        is_next
    }

    fn expected(&self, wanted: &str) -> Fault {
        fault!(
            InvalidValue,
            "invalid JSON: expected {wanted} at position {}",
            count_characters(&self.bytes[..self.at])
        )
    }
}
