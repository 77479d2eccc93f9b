//! The one way in which the host's variables enter a run: as a row of the values at the text's paths.

use super::{Copying, Kept, Origin, Part, PathId, Paths, tags};
use crate::vm::{
    Data, Entry, Fault, Handle, Input, List, Pieces, Place, Result, Str, Table, Tag, Unit, Value,
    Vm, data::Plain, fault,
};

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
    /// Asks the host for the values at these paths.
    pub(in crate::vm) fn ask_for_row(&mut self, paths: &Paths) -> Data {
        if paths.count() == 0 {
            return Data::default();
        }
        let mut described = Data::with_capacity(256);
        paths.describe(self.context(), &mut described);
        let mut names = paths.variables().map(|(_, it)| self.heap.bytes(it.name));
        self.lent_host.read_row(&mut names, &described)
    }

    /// Gives each input of a program that starts from a clean state its first value.
    #[inline(always)]
    pub(in crate::vm) fn take_row(&mut self, unit: &Unit, row: &mut Pieces) -> Result<()> {
        self.host_data.code = Some(self.code);
        self.read_row(&unit.paths, &unit.inputs, row)?;
        for input in &unit.inputs {
            if let Some(value) = self.set_input(input)? {
                let globals = self.variables.globals;
                self.context_mut()
                    .add_entry(globals, input.name.into(), value)?;
            }
        }
        Ok(())
    }

    /// Does the same for a text that runs among the variables of others. One that has a value already keeps it.
    /// The host's code may run at any time between such texts, so their variables come whole.
    pub(in crate::vm) fn take_new_variables(&mut self, unit: &Unit) -> Result<()> {
        let mut paths = Paths::new(Copying::Whole);
        let mut inputs = Vec::new();
        for input in unit.inputs.iter().filter(|input| self.is_new(input)) {
            let path = input
                .is_variable
                .then(|| paths.find_or_add(None, input.name));
            inputs.push(Input { path, ..*input });
        }
        let row = self.ask_for_row(&paths);
        self.read_later_row(&paths, &inputs, &row)?;
        for input in &inputs {
            if let Some(value) = self.set_input(input)? {
                let globals = self.variables.globals;
                self.context_mut().put(globals, input.name.into(), value)?;
            }
        }
        Ok(())
    }

    /// Gives the value of one variable, for a checker.
    pub(in crate::vm) fn read_variable(&mut self, name: Handle<Str>) -> Result<Option<Value>> {
        let is_session = self.texts.newest_number() > 0;
        let mut paths = Paths::new(if is_session {
            Copying::Whole
        } else {
            Copying::Lazy
        });
        let path = paths.find_or_add(None, name);
        paths.get_mut(path).is_open = true;
        let row = self.ask_for_row(&paths);
        self.meter.allow_checking(row.as_bytes().len());
        self.read_later_row(&paths, &[], &row)?;
        let value = self.admit(self.host_data.at_path[path.index()])?;
        Ok((value.tag != Tag::Unset).then_some(value))
    }

    /// The host numbers the parts of each whole copy afresh, and never refers to them again.
    fn read_later_row(&mut self, paths: &Paths, inputs: &[Input], row: &Data) -> Result<()> {
        if paths.copying != Copying::Whole {
            return self.read_row(paths, inputs, &mut row.pieces());
        }
        let kept = std::mem::take(&mut self.host_data.kept);
        let read = self.read_row(paths, inputs, &mut row.pieces());
        self.host_data.kept = kept;
        read
    }

    /// The host may have mended a variable that it could not give before, so such a one is asked for again.
    fn is_new(&self, input: &Input) -> bool {
        let value = match input.place {
            Place::Register(_) => return true,
            Place::Cell(cell) => self.heap[cell],
            Place::Global => {
                let globals = &self.heap[self.variables.globals];
                let position = globals.find(input.name.into(), self.heap.keys());
                position.map_or(Value::UNSET, |position| globals.entries[position].value)
            }
        };
        !value.tag.is_given()
    }

    /// Gives the value back if it is that of a global, for the caller to add.
    #[inline(always)]
    fn set_input(&mut self, input: &Input) -> Result<Option<Value>> {
        let given = input.path.map(|path| self.host_data.at_path[path.index()]);
        let mut value = given.unwrap_or(Value::UNSET);
        if input.checked_as.tag != Tag::Unset && given.is_some() {
            value = self.convert_input(value, input.checked_as)?;
        } else if value.tag == Tag::Unset {
            value = input.fallback;
        } else if value.tag == Tag::Refused && input.fallback.tag == Tag::Null {
            // No instruction checks a variable that starts as null.
            return Err(self.fault_for(value).at(input.span));
        }
        match input.place {
            Place::Register(register) => self.stack[register.index()] = value,
            Place::Cell(cell) => self.heap[cell] = value,
            Place::Global => return Ok((value.tag != Tag::Unset).then_some(value)),
        }
        Ok(None)
    }

    fn convert_input(&mut self, value: Value, checked_as: Value) -> Result<Value> {
        let accepted = match value.tag.is_given() {
            true => self.context_mut().accept(value, checked_as)?,
            false => None,
        };
        accepted.ok_or_else(|| fault!(HostValue, "a value does not have its checked type"))
    }

    /// Leaves the value at each path in `at_path`, which is unset where the host has none.
    #[inline(always)]
    fn read_row(&mut self, paths: &Paths, inputs: &[Input], row: &mut Pieces) -> Result<()> {
        let at_path = &mut self.host_data.at_path;
        at_path.clear();
        at_path.resize(paths.count(), Value::UNSET);
        if row.peek_tag() != Some(tags::PATH) {
            return self.read_in_order(paths, inputs, row);
        }
        while let Some(path) = row.take_tagged_count(tags::PATH) {
            let value = match self.read_number(row) {
                Some(number) => number,
                None => self
                    .read_variable_at(paths, PathId(path), row)
                    .map_err(|fault| at_input(fault, paths, PathId(path), inputs))?,
            };
            self.host_data.at_path[path as usize] = value;
        }
        Ok(())
    }

    fn read_variable_at(&mut self, paths: &Paths, path: PathId, row: &mut Pieces) -> Result<Value> {
        let at = At {
            paths,
            path: Some(path),
            depth: 0,
        };
        self.read_part(row, at)
    }

    /// Reads the answer of a host that knows no paths, and gives each variable whole.
    #[inline(never)]
    fn read_in_order(&mut self, paths: &Paths, inputs: &[Input], row: &mut Pieces) -> Result<()> {
        let mut kept = Kept::default();
        for (id, path) in paths.iter() {
            let parent = path
                .parent
                .map(|parent| self.host_data.at_path[parent.index()]);
            let value = match parent {
                None if Some(id) == paths.any_item => None,
                None => {
                    (self.import(row, &mut kept)).map_err(|it| at_input(it, paths, id, inputs))?
                }
                Some(object) if object.tag == Tag::Table => {
                    let cx = self.context();
                    cx.get_str(object.handle(), cx.bytes(path.name))
                }
                Some(_) => None,
            };
            self.host_data.at_path[id.index()] = value.unwrap_or(Value::UNSET);
        }
        Ok(())
    }

    /// Reads a number that the dialect takes as it is, if that comes next. Most of a row's values are such.
    #[inline(always)]
    fn read_number(&self, pieces: &mut Pieces) -> Option<Value> {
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
            None if path.is_some_and(|path| path.is_passage) => Value::NULL,
            None => self.new_partial_table(flags, number, path.map_or(&[], |path| &path.fields))?,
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
            for &name in &path.fields {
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

/// Places a fault at the first mention of the variable that it is about.
#[cold]
fn at_input(fault: Fault, paths: &Paths, variable: PathId, inputs: &[Input]) -> Fault {
    let is_its =
        |input: &&Input| input.path.and_then(|path| paths.ancestry(path).last()) == Some(variable);
    match inputs.iter().find(is_its) {
        Some(input) => fault.at(input.span),
        None => fault,
    }
}
