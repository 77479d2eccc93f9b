//! Writes a value of any depth without recursion. No script runs meanwhile, so nothing changes or has to be held.

use super::format::{self, Mode};
use crate::{
    dialects::sgscript::{
        library::symbols,
        runtime::{
            metaobjects::{has_metamethods, metaobject},
            threads::Event,
            warnings::IntoWarning,
        },
    },
    library::{nested, text},
    vm::{Context, Fault, Handle, Result, Str, Table, Tag, Value, View, fault},
};

pub fn write(cx: &mut Context, root: Value, mode: Mode) -> Result<Value> {
    let mut writer = Writer {
        mode,
        text: Vec::new(),
        seen: cx.new_table()?,
        open: Vec::new(),
    };
    writer.item(cx, format::MODE, mode as u64)?;
    writer.value(cx, root)?;
    while let Some((container, position)) = writer.open.pop() {
        if let Some(child) = writer.child(cx, container, position) {
            writer.open.push((container, position + 1));
            writer.value(cx, child)?;
        } else if mode == Mode::Tree
            && let Some(position) = cx.find(writer.seen, container)?
        {
            cx.remove_entry(writer.seen, position, false)?;
        }
    }
    cx.new_str(writer.text)
}

struct Writer {
    mode: Mode,
    text: Vec<u8>,
    /// For a graph, this table gives each value that can be referred to its number. For a tree it has only the open
    /// containers, by which a cycle is noticed.
    seen: Handle<Table>,
    /// The containers that are being written, each with the position of its next child.
    open: Vec<(Value, usize)>,
}

impl Writer {
    fn child(&self, cx: &Context, container: Value, position: usize) -> Option<Value> {
        if let View::List(list) = container.view() {
            return cx.items(list).get(position).copied();
        }
        let Some(position) = position.checked_sub(1) else {
            let kept = metaobject(cx, container.handle()).filter(|_| self.mode == Mode::Graph);
            return Some(kept.map_or(Value::NULL, Value::from));
        };
        let (key, value) = nested::entry(cx, container, position / 2)?;
        if position % 2 == 0 { key } else { Some(value) }
    }

    /// Writes a value. A container is only opened.
    fn value(&mut self, cx: &mut Context, value: Value) -> Result<()> {
        match value.view() {
            View::Null => self.item(cx, format::NULL, 0),
            View::Bool(bool) => self.item(cx, format::BOOL, bool.into()),
            View::Int(int) => self.item(cx, format::INT, int as u64),
            // The bits of a NaN depend on the processor that made it.
            View::Float(real) if real.is_nan() => self.item(cx, format::REAL, f64::NAN.to_bits()),
            View::Float(real) => self.item(cx, format::REAL, real.to_bits()),
            View::Str(string) if self.mode == Mode::Tree => self.bytes(cx, format::STRING, string),
            _ => self.object(cx, value),
        }
    }

    fn object(&mut self, cx: &mut Context, object: Value) -> Result<()> {
        if let Some(number) = cx.get(self.seen, object)? {
            return match self.mode {
                Mode::Graph => self.item(cx, format::REFERENCE, number.int() as u64),
                Mode::Tree => Err(fault!(
                    InvalidValue,
                    "mode 1 cannot serialize a value that holds itself"
                )
                .hint("mode 2 keeps cycles")
                .into_warning()),
            };
        }
        if object.tag != Tag::Str
            && let Some(name) = symbols::lasting_name(cx, object)?
            && let View::Str(name) = name.view()
        {
            return self.bytes(cx, format::SYMBOL, name);
        }
        let is_container = matches!(object.tag, Tag::List | Tag::Table | Tag::Map);
        if is_container || self.mode == Mode::Graph {
            cx.add_entry(self.seen, object, cx.entry_count(self.seen).into())?;
        }
        if is_container {
            cx.grow(&mut self.open, 1)?;
            self.open.push((object, 0));
        }
        match object.view() {
            View::Str(string) => self.bytes(cx, format::STRING, string),
            View::List(list) => self.item(cx, format::ARRAY, cx.items(list).len() as u64),
            View::Table(table) => self.table(cx, format::DICT, table),
            View::Map(table) => self.table(cx, format::MAP, table),
            _ => match cx.data_in::<Event>(object) {
                Some(event) => self.item(cx, format::EVENT, event.is_signaled.into()),
                None => Err(unregistered(cx, object)),
            },
        }
    }

    fn table(&mut self, cx: &Context, mut letter: u8, table: Handle<Table>) -> Result<()> {
        if self.mode == Mode::Graph && has_metamethods(cx, table) {
            letter.make_ascii_uppercase();
        }
        self.item(cx, letter, cx.entry_count(table) as u64)
    }

    fn bytes(&mut self, cx: &Context, letter: u8, string: Handle<Str>) -> Result<()> {
        self.item(cx, letter, cx.bytes(string).len() as u64)?;
        cx.write(&mut self.text, cx.bytes(string))
    }

    fn item(&mut self, cx: &Context, letter: u8, number: u64) -> Result<()> {
        cx.spend(format::STEPS_AN_ITEM)?;
        let digits = [(number >> 32) as u32, number as u32].map(text::hex_digits);
        let leading_zeros = (number | 1).leading_zeros() as usize / 4;
        cx.write(&mut self.text, &[letter])?;
        cx.write(&mut self.text, &digits.as_flattened()[leading_zeros..])?;
        cx.write(&mut self.text, &[format::END_OF_NUMBER])
    }
}

fn unregistered(cx: &Context, value: Value) -> Fault {
    fault!(TypeMismatch, "{} cannot be serialized", cx.describe(value))
        .hint("`sym_register` gives it a name, which is stored in its place")
        .into_warning()
}
