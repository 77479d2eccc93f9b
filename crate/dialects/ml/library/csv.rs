//! The `csv` module, which reads and writes the form that Python's calls "excel".

use super::arguments::Arguments;
use crate::{
    dialects::ml::runtime::{keys, print},
    library::{lists, text},
    vm::{Args, Context, Handle, List, Native, Result, Tag, Value, View, fault, native},
};

/// Looking at one byte of a text or a field takes this many steps.
const BYTE_STEPS: u32 = 2;
/// Gathering the fields of a row to write takes this many, beside what each field takes.
const ROW_STEPS: usize = 15;

pub const FUNCTIONS: &[Native] = &[
    native("read_string(text, delimiter?, headers?)", read_string).says("Reads rows of strings: objects keyed by the first row, or arrays if `headers` is false."),
    native("write_string(rows, delimiter?, headers?)", write_string).says("Writes arrays or objects as lines of text, under the first object's keys unless `headers` is false."),
];

/// Gives the bytes of the delimiter, which is one character.
fn delimiter(cx: &Context, args: &Args) -> Result<Vec<u8>> {
    let Some(given) = args.optional_string(cx, 1)? else {
        return Ok(b",".into());
    };
    let bytes = cx.bytes(given);
    if cx.character_count(given) != 1 || is_reserved(bytes[0]) {
        return Err(fault!(
            InvalidValue,
            "a delimiter must be one character, and no quote or line end"
        ));
    }
    Ok(bytes.into())
}

fn is_reserved(byte: u8) -> bool {
    matches!(byte, b'"' | b'\r' | b'\n')
}

fn has_headers(cx: &Context, args: &Args) -> bool {
    args.len() < 3 || args.flag(cx, 2)
}

fn read_string(cx: &mut Context, args: &Args) -> Result<Value> {
    let text = text::copy(cx, args.string(cx, 0)?)?;
    cx.spend_each(text.len(), BYTE_STEPS)?;
    let mut reader = Reader {
        text: &text,
        rest: &text,
        delimiter: &delimiter(cx, args)?,
    };
    let headers = if has_headers(cx, args) {
        reader.row(cx)?
    } else {
        None
    };
    let mut rows = cx.items_for(0)?;
    while let Some(fields) = reader.row(cx)? {
        let row = match &headers {
            Some(headers) => keyed(cx, headers, &fields)?,
            None => cx.new_list(fields)?,
        };
        cx.gather(&mut rows, row)?;
    }
    cx.new_list(rows)
}

fn keyed(cx: &mut Context, headers: &[Value], fields: &[Value]) -> Result<Value> {
    let object = cx.new_table()?;
    for (&header, &field) in headers.iter().zip(fields) {
        cx.put(object, header, field)?;
    }
    Ok(object.into())
}

struct Reader<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    delimiter: &'a [u8],
}

impl<'a> Reader<'a> {
    /// Gives the fields of the next line that is not blank.
    fn row(&mut self, cx: &mut Context) -> Result<Option<Vec<Value>>> {
        while self.take_line_end()? {}
        if self.rest.is_empty() {
            return Ok(None);
        }
        let mut fields = cx.items_for(0)?;
        loop {
            let field = self.field(cx)?;
            cx.gather(&mut fields, field)?;
            if !self.take(self.delimiter) {
                return Ok(Some(fields));
            }
        }
    }

    fn field(&mut self, cx: &mut Context) -> Result<Value> {
        let mut field = cx.bytes_for(0)?;
        let mut is_quoted = self.take(b"\"");
        while is_quoted {
            cx.write(&mut field, self.take_until(|rest| rest[0] == b'"'))?;
            is_quoted = self.take(b"\"") && self.take(b"\"");
            if is_quoted {
                cx.write(&mut field, b"\"")?;
            }
        }
        let delimiter = self.delimiter;
        let is_end = |rest: &[u8]| matches!(rest[0], b'\r' | b'\n') || starts_with(rest, delimiter);
        cx.write(&mut field, self.take_until(is_end))?;
        cx.new_str(field)
    }

    /// A carriage return outside quotes must be part of a line end.
    fn take_line_end(&mut self) -> Result<bool> {
        let has_return = !self.take_until(|rest| rest[0] != b'\r').is_empty();
        let has_line_feed = self.take(b"\n");
        if has_return && !has_line_feed && !self.rest.is_empty() {
            let read = &self.text[..self.text.len() - self.rest.len()];
            let line = 1 + read.iter().filter(|&&byte| byte == b'\n').count();
            return Err(fault!(
                InvalidValue,
                "line {line} of the CSV has a carriage return outside quotes"
            )
            .hint("a line ends in LF or in CRLF"));
        }
        Ok(has_line_feed)
    }

    fn take(&mut self, wanted: &[u8]) -> bool {
        let is_next = starts_with(self.rest, wanted);
        if is_next {
            self.rest = &self.rest[wanted.len()..];
        }
        is_next
    }

    /// Takes bytes until what is left, which is never empty when it is asked about, is an end.
    fn take_until(&mut self, is_end: impl Fn(&[u8]) -> bool) -> &'a [u8] {
        let rest = self.rest;
        let end = (0..rest.len()).find(|&start| is_end(&rest[start..]));
        let (taken, left) = rest.split_at(end.unwrap_or(rest.len()));
        self.rest = left;
        taken
    }
}

/// The first bytes nearly always differ, and comparing those takes no call.
fn starts_with(text: &[u8], part: &[u8]) -> bool {
    text.first() == part.first() && text.starts_with(part)
}

fn write_string(cx: &mut Context, args: &Args) -> Result<Value> {
    let rows = args.array(cx, 0)?;
    let mut writer = Writer {
        text: cx.bytes_for(0)?,
        delimiter: delimiter(cx, args)?,
        field: Vec::new(),
    };
    let rows = cx.copy_items(rows)?;
    match rows.first().map(|first| first.view()) {
        Some(View::Table(first)) => {
            let columns = if has_headers(cx, args) {
                Some(lists::column(cx, first, true)?.handle())
            } else {
                None
            };
            writer.objects(cx, &rows, columns)?;
        }
        _ => writer.arrays(cx, &rows)?,
    }
    cx.new_str(writer.text)
}

struct Writer {
    text: Vec<u8>,
    delimiter: Vec<u8>,
    /// The text of one field, before it is quoted.
    field: Vec<u8>,
}

impl Writer {
    /// Whatever is no array is a row of one field.
    fn arrays(&mut self, cx: &mut Context, rows: &[Value]) -> Result<()> {
        for &row in rows {
            let fields = match row.view() {
                View::List(list) | View::Tuple(list) => cx.copy_items(list)?,
                _ => vec![row],
            };
            self.row(cx, &fields)?;
        }
        Ok(())
    }

    /// Without columns, each object gives its own values. Whatever is no object is left out, as it is upstream.
    fn objects(
        &mut self,
        cx: &mut Context,
        rows: &[Value],
        columns: Option<Handle<List>>,
    ) -> Result<()> {
        if let Some(columns) = columns {
            if cx.items(columns).is_empty() {
                return Err(fault!(
                    InvalidValue,
                    "the first object has no keys to make the columns of"
                ));
            }
            self.arrays(cx, &[columns.into()])?;
        }
        for row in rows.iter().filter(|row| row.tag == Tag::Table) {
            let mut fields = cx.items_for(0)?;
            if let Some(columns) = columns {
                for &column in cx.items(columns) {
                    let field = keys::get(cx, row.handle(), column)?;
                    cx.gather(&mut fields, field.unwrap_or(Value::NULL))?;
                }
            } else {
                for entry in cx.entries(row.handle()) {
                    cx.gather(&mut fields, entry.value)?;
                }
            }
            self.row(cx, &fields)?;
        }
        Ok(())
    }

    fn row(&mut self, cx: &mut Context, fields: &[Value]) -> Result<()> {
        cx.spend(ROW_STEPS)?;
        for (position, &value) in fields.iter().enumerate() {
            if position > 0 {
                cx.write(&mut self.text, &self.delimiter)?;
            }
            self.field.clear();
            if value.tag != Tag::Null {
                print::write_text(cx, value, &mut self.field)?;
            }
            cx.spend_each(self.field.len(), BYTE_STEPS)?;
            // A lone empty field would be read back as a blank line.
            if self.holds_syntax() || self.field.is_empty() && fields.len() == 1 {
                self.write_quoted(cx)?;
            } else {
                cx.write(&mut self.text, &self.field)?;
            }
        }
        cx.write(&mut self.text, b"\r\n")
    }

    fn holds_syntax(&self) -> bool {
        let field = &self.field;
        (0..field.len())
            .any(|at| is_reserved(field[at]) || starts_with(&field[at..], &self.delimiter))
    }

    fn write_quoted(&mut self, cx: &Context) -> Result<()> {
        cx.write(&mut self.text, b"\"")?;
        for part in self.field.split_inclusive(|&byte| byte == b'"') {
            cx.write(&mut self.text, part)?;
            if part.ends_with(b"\"") {
                cx.write(&mut self.text, b"\"")?;
            }
        }
        cx.write(&mut self.text, b"\"")
    }
}
