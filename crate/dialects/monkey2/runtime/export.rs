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
    vm::{Data, Handle, List, Number, Piece, Result, Table, Tag, Value, Vm},
};

struct Export {
    /// The copy of each array and object.
    copies: Handle<Table>,
    /// Empty copies, each with its original and that one's descriptor.
    unfilled: Vec<[Value; 3]>,
}

pub fn plain(vm: &mut Vm, value: Value, type_info: Value) -> Result<Value> {
    let mut export = Export {
        copies: vm.new_table()?,
        unfilled: Vec::new(),
    };
    let root = export.start(vm, value, type_info)?;
    while let Some([copy, original, type_info]) = export.unfilled.pop() {
        export.fill(vm, copy, original, type_info)?;
    }
    Ok(root)
}

impl Export {
    fn start(&mut self, vm: &mut Vm, mut value: Value, mut type_info: Value) -> Result<Value> {
        vm.spend(4)?;
        if descriptor::form(vm, type_info) == Form::Variant && value.tag != Tag::Null {
            (value, type_info) = (items(vm, value)[0], items(vm, value)[1]);
        }
        match descriptor::form(vm, type_info) {
            _ if value.tag == Tag::Null => return Ok(value),
            Form::String => return strings::to_utf8(vm, value),
            Form::Number(Number::F32 | Number::U64) | Form::Enum | Form::Opaque => {
                return vm.new_record(OTHER, &[value, type_info]);
            }
            Form::Bool | Form::Number(_) | Form::Variant => return Ok(value),
            Form::Array | Form::TypeInfo => {}
            Form::Grid => value = items(vm, value)[0],
            _ => type_info = descriptor::of(vm, value),
        }
        // All empty arrays may be one list, which the host would not expect.
        let identity = value.int().into();
        if let Some(known) = vm
            .find(self.copies, identity)?
            .filter(|_| value.tag != Tag::List || !items(vm, value).is_empty())
        {
            return Ok(vm.heap[self.copies].entries[known].value);
        }
        let copy = match descriptor::form(vm, type_info) {
            // One label for each type, so that the host gets its long name once.
            Form::TypeInfo => {
                let label = vm.new_record(OTHER, &[value, type_info])?;
                return vm.put(self.copies, identity, label).map(|()| label);
            }
            Form::Map => vm.new_table()?.into(),
            Form::Struct | Form::Object => {
                let table = vm.new_table()?;
                vm.heap[table].class = vm.heap[value.handle::<List>()].class + 1;
                table.into()
            }
            _ => vm.new_list(Vec::new())?,
        };
        vm.put(self.copies, identity, copy)?;
        vm.grow(&mut self.unfilled, 1)?;
        self.unfilled.push([copy, value, type_info]);
        Ok(copy)
    }

    fn fill(&mut self, vm: &mut Vm, copy: Value, original: Value, type_info: Value) -> Result<()> {
        let (form, slots) = (descriptor::form(vm, type_info), items(vm, original));
        // A container starts with its array or the head of its chain, and its count.
        let (mut source, count) = match form {
            Form::Stack | Form::List | Form::Map => (slots[0], slots[1].int() as usize),
            Form::Struct | Form::Object => (original, parts(vm, type_info).len() / 2),
            _ => (original, slots.len()),
        };
        for position in 0..count {
            if matches!(form, Form::List | Form::Map) {
                source = items(vm, source)[0];
            }
            let slot = if matches!(form, Form::List | Form::Map) {
                1
            } else {
                position
            };
            // A key's `<=>` that changes its own Map can leave the count wrong.
            let Some(&item) = (source.tag != Tag::Null)
                .then(|| items(vm, source).get(slot))
                .flatten()
            else {
                break;
            };
            let parts = parts(vm, type_info);
            let (key, item_type) = match form {
                Form::Struct | Form::Object => (Some(parts[2 * position]), parts[2 * position + 1]),
                Form::Map => {
                    let [key_type, value_type] = [parts[0], parts[1]];
                    (
                        Some(self.start(vm, items(vm, source)[2], key_type)?),
                        value_type,
                    )
                }
                _ => (None, parts[0]),
            };
            let item = self.start(vm, item, item_type)?;
            match key {
                Some(key) => vm.put(copy.handle(), key, item)?,
                None => vm.push(copy.handle(), item)?,
            }
        }
        Ok(())
    }
}

pub fn labelled(vm: &Vm, record: Value, data: &mut Data) {
    let (value, type_info) = (items(vm, record)[0], items(vm, record)[1]);
    match descriptor::form(vm, type_info) {
        Form::Number(Number::F32) => data.push(Piece::Float(value.float())),
        Form::Number(_) if value.int() < 0 => {
            let digits = [
                hex_digits((value.bits() >> 32) as u32),
                hex_digits(value.bits() as u32),
            ];
            data.push(Piece::BigInt(digits.as_flattened()));
        }
        Form::Number(_) | Form::Enum => data.push(Piece::Int(value.int())),
        Form::TypeInfo => data.push(Piece::Text(strings::bytes(vm, items(vm, value)[FULL_NAME]))),
        _ => data.push(Piece::Null),
    }
}
