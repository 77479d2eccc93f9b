//! Reads the values of a row that have no room in its slots, and the answers to questions about them.

use super::{Copying, Origin, Part, PathId, Paths, paths::Path, tags};
use crate::vm::{Entry, Handle, List, Pieces, Result, Str, Table, Tag, Value, Vm, data::Plain};

/// The host sends nothing deeper along the paths, and no deeper arrays for a checked text.
pub(super) const MAX_DEPTH: usize = 128;

/// Where in the paths a value is being read.
#[derive(Clone, Copy)]
pub(super) struct At<'p> {
    pub paths: &'p Paths,
    /// A value that the text has no path to has none.
    pub path: Option<PathId>,
    pub depth: usize,
}

impl Vm {
    /// Reads a number that the dialect takes as it is, if that comes next.
    #[inline(always)]
    pub(in crate::vm) fn read_number(&self, pieces: &mut Pieces) -> Option<Value> {
        Some(match pieces.take_number(self.traits.has_floats)? {
            Plain::Int(int) if self.traits.has_integers => int.into(),
            Plain::Int(int) => (int as f64).into(),
            Plain::Float(float) => float.into(),
        })
    }

    /// Reads one value of a row, or of an answer about it. It recurses to [`MAX_DEPTH`] at most.
    pub(super) fn read_part(&mut self, pieces: &mut Pieces, at: At) -> Result<Value> {
        if let Some(number) = self.read_number(pieces) {
            return Ok(number);
        }
        if let Some(text) = pieces.take_text() {
            return self.context_mut().copy_str(text);
        }
        match pieces.peek_tag() {
            Some(tags::FIELDS) if at.depth <= MAX_DEPTH => self.read_fields(pieces, at),
            Some(tags::ITEMS) if at.depth <= MAX_DEPTH => self.read_items(pieces, at),
            _ => {
                let mut kept = std::mem::take(&mut self.host_data.kept);
                kept.is_of_variables = true;
                let value = self.import(pieces, &mut kept);
                self.host_data.kept = kept;
                Ok(value?.unwrap_or(Value::UNSET))
            }
        }
    }

    fn read_fields(&mut self, pieces: &mut Pieces, at: At) -> Result<Value> {
        let [_, flags, number @ ..] = pieces.take_array::<6>().unwrap_or_default();
        let number = u32::from_le_bytes(number);
        let path = at.path.map(|path| at.paths.get(path));
        let known = self.host_data.kept.parts.get(number as usize).copied();
        let object = match known {
            Some(part) => part.value,
            None if at.paths.copying == Copying::Checked
                && path.is_some_and(|path| path.is_by_value) =>
            {
                Value::NULL
            }
            None => self.new_partial_table(flags, number, path.map_or(&[], Path::named_fields))?,
        };
        if known.is_some() && flags & tags::IS_OPEN != 0 {
            self.reopen(object);
        }
        while let Some(field) = pieces.take_tagged_count(tags::PATH).map(PathId) {
            let inner = At {
                path: Some(field),
                depth: at.depth + 1,
                ..at
            };
            let value = match self.read_number(pieces) {
                Some(number) => number,
                None => self.read_part(pieces, inner)?,
            };
            let path = at.paths.get(field);
            if known.is_some() {
                self.add_read_entry(object.handle(), path.name.into(), value)?;
            } else if object.tag != Tag::Null {
                self.heap[object.handle::<Table>()].entries[path.rank as usize].value = value;
            }
            if at.paths.copying == Copying::Checked {
                self.host_data.at_path[field.index()] = value;
            }
        }
        pieces.take_array::<1>();
        if let Some(path) = path.filter(|_| known.is_some()) {
            for &name in path.named_fields() {
                self.add_read_entry(object.handle(), name.into(), Value::UNSET)?;
            }
        }
        Ok(object)
    }

    /// Makes a table in which each of these fields is known to be missing, until the host says otherwise.
    fn new_partial_table(
        &mut self,
        flags: u8,
        number: u32,
        fields: &[Handle<Str>],
    ) -> Result<Value> {
        self.context().reserve_object()?;
        self.meter.spend(4 * fields.len() as u64)?;
        let entries = fields.iter().map(|&name| Entry {
            key: name.into(),
            value: Value::UNSET,
        });
        let handle = self.heap.add_table_with(entries);
        let origin = match number != tags::UNNUMBERED && flags & tags::IS_OPEN != 0 {
            true => Origin::Unread,
            false => Origin::Spelled,
        };
        let table = &mut self.heap[handle];
        table.origin = origin;
        table.link = number;
        let is_map = flags & tags::IS_MAP != 0;
        let tag = if is_map {
            self.traits.map_tag
        } else {
            Tag::Table
        };
        let value = Value::object(tag, handle);
        self.keep_partial(value, number, origin, 0);
        Ok(value)
    }

    fn read_items(&mut self, pieces: &mut Pieces, at: At) -> Result<Value> {
        pieces.take_array::<1>();
        let [number, length, count] = [(); 3].map(|()| pieces.take_count().unwrap_or(0));
        let items = self.context_mut().items_for(count.into())?;
        let array = self.context_mut().new_list(items)?;
        let list = &mut self.heap[array.handle::<List>()];
        list.origin.set(Origin::Unread);
        list.link = number;
        self.keep_partial(array, number, Origin::Unread, length);
        let inner = At {
            path: at.path.filter(|_| at.paths.copying == Copying::Checked),
            depth: at.depth + 1,
            ..at
        };
        self.add_items(array.handle(), pieces, count, length, inner)?;
        Ok(array)
    }

    /// Adds the next items to a partial list, which is whole once it has the host's `length`.
    pub(super) fn add_items(
        &mut self,
        list: Handle<List>,
        pieces: &mut Pieces,
        count: u32,
        length: u32,
        at: At,
    ) -> Result<()> {
        self.meter.spend(2 * u64::from(count))?;
        self.context_mut().make_room_behind(list, count as usize)?;
        for _ in 0..count {
            let item = self.read_part(pieces, at)?;
            self.heap[list].vector_mut().push(item);
        }
        if self.heap[list].len() == length as usize {
            self.heap[list].origin.set(Origin::Guarded);
        }
        Ok(())
    }

    fn keep_partial(&mut self, value: Value, number: u32, origin: Origin, length: u32) {
        if number != tags::UNNUMBERED {
            self.host_data.kept.parts.push(Part {
                length,
                ..Part::from(value)
            });
            self.host_data.note(origin);
        }
        self.forget_reads_of(value);
    }

    /// Notes that the text has come by a container in a way that lets it read any part.
    pub(in crate::vm) fn reopen(&mut self, container: Value) {
        if self.origin_of(container) == Origin::Spelled {
            self.heap[container.handle::<Table>()].origin = Origin::Unread;
            self.host_data.note(Origin::Unread);
        }
    }

    /// Adds what the host has for a key to a partial table. An entry that is there may be the script's own, and stays.
    pub(super) fn add_read_entry(
        &mut self,
        table: Handle<Table>,
        key: Value,
        value: Value,
    ) -> Result<()> {
        let known = &self.heap[table];
        if known.origin.is_partial() && known.find(key, self.heap.keys()).is_none() {
            self.context_mut().add_entry(table, key, value)?;
        }
        Ok(())
    }
}
