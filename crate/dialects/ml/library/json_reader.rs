//! Reads standard JSON straight into the heap, to any depth.

use crate::{
    library::{float, integer, text},
    vm::{Context, Fault, Handle, Result, Str, Tag, Value, View, fault},
};

/// The letter after a backslash, and the byte that it stands for.
pub const ESCAPES: [(u8, u8); 8] = [
    (b'"', b'"'),
    (b'\\', b'\\'),
    (b'/', b'/'),
    (b'b', 8),
    (b'f', 12),
    (b'n', b'\n'),
    (b'r', b'\r'),
    (b't', b'\t'),
];

/// Reads a JSON text. That fails if a value lies inside more than `max_depth` containers.
pub fn read(cx: &mut Context, text: Handle<Str>, max_depth: i64) -> Result<Value> {
    cx.spend(40)?;
    // The walk is paid for here, but goes over a copy, because making the values changes the heap.
    cx.scan_bytes(text, 4)?;
    let bytes = text::copy(cx, text)?;
    let mut reader = Reader {
        bytes: &bytes,
        at: 0,
    };
    // This stack holds each container that is open, with the key that its next value belongs to.
    let mut open: Vec<(Value, Value)> = Vec::new();
    loop {
        if open.len() as i64 > max_depth {
            return Err(fault!(
                InvalidValue,
                "the JSON is nested more than {max_depth} deep"
            ));
        }
        let (mut value, is_open) = reader.value(cx)?;
        if is_open {
            cx.grow(&mut open, 1)?;
            open.push((value, reader.key(cx, value)?));
            continue;
        }
        loop {
            let Some((container, key)) = open.pop() else {
                return if reader.skip_space().is_none() {
                    Ok(value)
                } else {
                    Err(reader.expected("the end"))
                };
            };
            match container.view() {
                View::Table(table) => cx.put(table, key, value)?,
                _ => cx.push(container.handle(), value)?,
            }
            if reader.take(b',') {
                open.push((container, reader.key(cx, container)?));
                break;
            }
            let closer = if container.tag == Tag::Table {
                b'}'
            } else {
                b']'
            };
            if !reader.take(closer) {
                return Err(reader.expected("`,` or a closing bracket"));
            }
            value = container;
        }
    }
}

struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Reader<'_> {
    /// Reads a whole value, or the start of a container. The flag says that the container has items still to come.
    fn value(&mut self, cx: &mut Context) -> Result<(Value, bool)> {
        if self.take(b'[') {
            return Ok((cx.new_list(Vec::new())?, !self.take(b']')));
        }
        if self.take(b'{') {
            return Ok((cx.new_table()?.into(), !self.take(b'}')));
        }
        for (word, value) in [
            ("true", true.into()),
            ("false", false.into()),
            ("null", Value::NULL),
        ] {
            if self.bytes[self.at..].starts_with(word.as_bytes()) {
                self.at += word.len();
                return Ok((value, false));
            }
        }
        let value = if self.take(b'"') {
            self.string(cx)?
        } else {
            self.number(cx)?
        };
        Ok((value, false))
    }

    fn key(&mut self, cx: &mut Context, container: Value) -> Result<Value> {
        if container.tag != Tag::Table {
            return Ok(Value::NULL);
        }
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

    fn number(&mut self, cx: &mut Context) -> Result<Value> {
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
        let text = &self.bytes[start..self.at];
        if self.at == whole_end {
            return integer::read(cx, text, 10);
        }
        Ok(float::read_paid(cx, text)?.unwrap_or(f64::NAN).into())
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
            Str::count_characters(&self.bytes[..self.at])
        )
    }
}
