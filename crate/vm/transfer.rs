//! Copies values into and out of the heap, keeping their sharing, without recursion.

use super::{Data, Fault, List, Piece, Pieces, Result, Str, Table, Tag, Value, View, Vm};

/// A longer string is written once however often it occurs, which keeps the copy in proportion to the heap.
const SHARED_BYTES: usize = 32;

/// A container that is being filled.
struct Filling {
    container: Value,
    missing: u32,
    key: Option<Value>,
}

impl Vm {
    /// Reads one value; none if the host has none. `kept` lets several values share parts.
    pub fn import(&mut self, pieces: &mut Pieces, kept: &mut Vec<Value>) -> Result<Option<Value>> {
        let mut open: Vec<Filling> = Vec::new();
        let mut is_kept = false;
        loop {
            let (mut value, missing) = match pieces.next() {
                None | Some(Piece::Absent) => return Ok(None),
                Some(Piece::Refused(reason)) => return Err(Fault::new(String::from_utf8_lossy(reason).into_owned())),
                Some(Piece::Keep) => {
                    is_kept = true;
                    continue;
                }
                Some(Piece::Null) => (Value::NULL, 0),
                Some(Piece::Bool(value)) => (value.into(), 0),
                Some(Piece::Text(bytes)) => (self.copy_str(bytes)?, 0),
                Some(Piece::Again(number)) => (kept.get(number as usize).copied().unwrap_or(Value::NULL), 0),
                Some(Piece::List(count)) => {
                    let items = self.items_for(count.into())?;
                    (self.new_list(items)?, count)
                }
                Some(Piece::Object(count) | Piece::Map(count)) => (self.new_table()?.into(), count),
                Some(number) => (self.semantics.import_number(self, number)?, 0),
            };
            if std::mem::take(&mut is_kept) {
                kept.push(value);
            }
            if missing > 0 {
                open.push(Filling { container: value, missing, key: None });
                continue;
            }
            loop {
                let Some(filling) = open.last_mut() else { return Ok(Some(value)) };
                match (filling.container.view(), filling.key.take()) {
                    (View::Table(table), Some(key)) => self.put(table, key, value)?,
                    (View::List(list), _) => self.push(list, value)?,
                    _ => {
                        filling.key = Some(value);
                        break;
                    }
                }
                filling.missing -= 1;
                let Some(full) = open.pop_if(|filling| filling.missing == 0) else { break };
                value = full.container;
            }
        }
    }

    /// Adds a copy of one value.
    pub fn export(&self, value: Value, data: &mut Data) {
        let mut kept = Table::default();
        let mut unwritten = Vec::new();
        let mut next = Some(value);
        while let Some(value) = next.take().or_else(|| unwritten.pop()) {
            if let Some(identity) = self.shared_identity(value) {
                if let Some(number) = kept.find(identity, self.heap.keys()) {
                    data.push(Piece::Again(number as u32));
                    continue;
                }
                kept.push(identity, Value::NULL, self.heap.keys());
                data.push(Piece::Keep);
            }
            match value.view() {
                View::Null | View::Function | View::Module(_) => data.push(Piece::Null),
                View::Bool(value) => data.push(Piece::Bool(value)),
                View::Int(value) => data.push(Piece::Int(value)),
                View::Float(value) => data.push(Piece::Float(value)),
                View::Str(text) => data.push(Piece::Text(&self.heap[text].bytes)),
                View::List(list) | View::Tuple(list) => {
                    let List { items, .. } = &self.heap[list];
                    data.push(Piece::List(items.len() as u32));
                    unwritten.extend(items.iter().rev());
                }
                View::Table(table) | View::Map(table) => {
                    let entries = &self.heap[table].entries;
                    let is_object = entries.iter().all(|entry| entry.key.tag == Tag::Str);
                    data.push(if is_object { Piece::Object } else { Piece::Map }(entries.len() as u32));
                    entries.iter().rev().for_each(|entry| unwritten.extend([entry.value, entry.key]));
                }
                View::Big | View::Record(_) | View::Fault(_) => self.semantics.export_other(self, value, data),
            }
        }
    }

    /// A key that stands for this very object, if it is one that is written only once.
    fn shared_identity(&self, value: Value) -> Option<Value> {
        let is_shared = match value.tag {
            Tag::Str | Tag::Big => self.heap[value.handle::<Str>()].bytes.len() > SHARED_BYTES,
            tag => matches!(tag, Tag::List | Tag::Tuple | Tag::Record | Tag::Fault | Tag::Table | Tag::Map),
        };
        is_shared.then(|| Value::new(Tag::Int, (value.tag as u64) << 32 | value.bits()))
    }
}
