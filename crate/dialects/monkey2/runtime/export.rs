//! Turns a value of a known type into plain lists and tables, which the VM can copy out and `display` can write.
//!
//! A table's class is one more than that of the object or struct that it stands for, and 0 for a Map. A value whose
//! type matters beyond its tag is labelled: it becomes a record of itself and its descriptor.

use super::{
    OTHER,
    descriptor::{self, FULL_NAME, Form, items, parts},
    strings,
};
use crate::{
    library::text::hex_digits,
    vm::{Context, Data, Handle, Number, Piece, Result, Table, Tag, Value},
};

struct Export {
    /// The copy of each array and object.
    copies: Handle<Table>,
    /// Empty copies, each with its original and that one's descriptor.
    unfilled: Vec<[Value; 3]>,
}

pub fn plain(cx: &mut Context, value: Value, type_info: Value) -> Result<Value> {
    let mut export = Export {
        copies: cx.new_table()?,
        unfilled: Vec::new(),
    };
    let root = export.start(cx, value, type_info)?;
    while let Some([copy, original, type_info]) = export.unfilled.pop() {
        export.fill(cx, copy, original, type_info)?;
    }
    Ok(root)
}

impl Export {
    fn start(&mut self, cx: &mut Context, mut value: Value, mut type_info: Value) -> Result<Value> {
        cx.spend(4)?;
        if descriptor::form(cx, type_info) == Form::Variant && value.tag != Tag::Null {
            (value, type_info) = (items(cx, value)[0], items(cx, value)[1]);
        }
        match descriptor::form(cx, type_info) {
            _ if value.tag == Tag::Null => return Ok(value),
            Form::String => return strings::to_utf8(cx, value),
            Form::Number(Number::F32 | Number::U64) | Form::Enum | Form::Opaque => {
                return cx.new_record(OTHER, &[value, type_info]);
            }
            Form::Bool | Form::Number(_) | Form::Variant => return Ok(value),
            Form::Array | Form::TypeInfo => {}
            Form::Grid => value = items(cx, value)[0],
            _ => type_info = descriptor::of(cx, value),
        }
        // All empty arrays may be one list, which the host would not expect.
        let identity = value.int().into();
        if let Some(known) = cx
            .find(self.copies, identity)?
            .filter(|_| value.tag != Tag::List || !items(cx, value).is_empty())
        {
            return Ok(cx.value_at(self.copies, known));
        }
        let copy = match descriptor::form(cx, type_info) {
            // One label for each type, so that the host gets its long name once.
            Form::TypeInfo => {
                let label = cx.new_record(OTHER, &[value, type_info])?;
                return cx.put(self.copies, identity, label).map(|()| label);
            }
            Form::Map => cx.new_table()?.into(),
            Form::Struct | Form::Object => {
                let table = cx.new_table()?;
                cx.attach(table, cx.method_table(cx.class_of(value.handle())));
                table.into()
            }
            _ => cx.new_list(Vec::new())?,
        };
        cx.put(self.copies, identity, copy)?;
        cx.grow(&mut self.unfilled, 1)?;
        self.unfilled.push([copy, value, type_info]);
        Ok(copy)
    }

    fn fill(
        &mut self,
        cx: &mut Context,
        copy: Value,
        original: Value,
        type_info: Value,
    ) -> Result<()> {
        let (form, slots) = (descriptor::form(cx, type_info), items(cx, original));
        // A container starts with its array or the head of its chain, and its count.
        let (mut source, count) = match form {
            Form::Stack | Form::List | Form::Map => (slots[0], slots[1].int() as usize),
            Form::Struct | Form::Object => (original, parts(cx, type_info).len() / 2),
            _ => (original, slots.len()),
        };
        for position in 0..count {
            if matches!(form, Form::List | Form::Map) {
                source = items(cx, source)[0];
            }
            let slot = if matches!(form, Form::List | Form::Map) {
                1
            } else {
                position
            };
            // A key's `<=>` that changes its own Map can leave the count wrong.
            let Some(&item) = (source.tag != Tag::Null)
                .then(|| items(cx, source).get(slot))
                .flatten()
            else {
                break;
            };
            let parts = parts(cx, type_info);
            let (key, item_type) = match form {
                Form::Struct | Form::Object => (Some(parts[2 * position]), parts[2 * position + 1]),
                Form::Map => {
                    let [key_type, value_type] = [parts[0], parts[1]];
                    (
                        Some(self.start(cx, items(cx, source)[2], key_type)?),
                        value_type,
                    )
                }
                _ => (None, parts[0]),
            };
            let item = self.start(cx, item, item_type)?;
            match key {
                Some(key) => cx.put(copy.handle(), key, item)?,
                None => cx.push(copy.handle(), item)?,
            }
        }
        Ok(())
    }
}

pub fn labelled(cx: &Context, record: Value, data: &mut Data) {
    let (value, type_info) = (items(cx, record)[0], items(cx, record)[1]);
    match descriptor::form(cx, type_info) {
        Form::Number(Number::F32) => data.push(Piece::Float(value.float())),
        Form::Number(_) if value.int() < 0 => {
            let digits = [
                hex_digits((value.bits() >> 32) as u32),
                hex_digits(value.bits() as u32),
            ];
            data.push(Piece::BigInt(digits.as_flattened()));
        }
        Form::Number(_) | Form::Enum => data.push(Piece::Int(value.int())),
        Form::TypeInfo => data.push(Piece::Text(strings::bytes(cx, items(cx, value)[FULL_NAME]))),
        _ => data.push(Piece::Null),
    }
}
