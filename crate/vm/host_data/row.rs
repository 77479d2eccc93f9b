//! The one way in which the host's variables enter a run: as a row of the values at the text's paths.
//!
//! A row has a [slot](super::slots) for each path. Whatever needs more room follows the slots, as the number of its path
//! and then its [parts](super::parts). `web/package/data/row.ts` is the other end.

use super::{
    Copying, Kept, Origin, PathId, Paths,
    parts::At,
    slots::{self, Numbers, Slot},
    tags,
};
use crate::{
    syntax::Span,
    vm::{
        Data, Entry, Fault, Handle, Input, Piece, Pieces, Place, Reg, Result, Str, Table, Tag,
        Unit, Value, Vm, fault,
    },
};

/// How the value at one path gets to its place. The objects that carry it are made once, for all rows of a text.
#[derive(Clone, Copy)]
pub struct Load {
    slot: usize,
    target: Target,
    numbers: Numbers,
    /// The string that a text in the slot is written to. Without one, each text is a new string.
    text: Option<Handle<Str>>,
    /// What stands for an object whose fields have slots of their own.
    object: Value,
    /// The value if the host has none.
    fallback: Value,
    /// See [`Input::checked_as`].
    checked_as: Value,
    span: Span,
}

#[derive(Clone, Copy)]
#[repr(u8)]
enum Target {
    Register(Reg),
    Cell(Handle<Value>),
    /// A global of a program that starts without any.
    NewGlobal(Handle<Str>),
    Global(Handle<Str>),
    /// The value of the entry at this position.
    Field(Handle<Table>, usize),
    /// The key of a table's only entry.
    Key(Handle<Table>),
    /// The input of this name gets the host's nested functions, with the fields of any object that the row has.
    Namespace(Handle<Str>, Place),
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

    /// Plans how each row enters a program that starts from a clean state, and makes the objects for that.
    pub(in crate::vm) fn plan_loads(&mut self, unit: &Unit) -> Vec<Load> {
        let paths = &unit.paths;
        let mut objects = Vec::new();
        let mut loads = Vec::with_capacity(unit.inputs.len());
        for (id, path) in paths.iter().filter(|(_, path)| path.is_by_value) {
            objects.resize(paths.count(), Value::NULL);
            if paths.copying == Copying::Lazy {
                objects[id.index()] = self.new_carrier(&path.fields).into();
            }
        }
        let object_at = |path: PathId| objects.get(path.index()).copied().unwrap_or(Value::NULL);
        for (id, path) in paths.iter() {
            let Some(table) = path.parent.map(object_at).filter(|it| it.tag == Tag::Table) else {
                continue;
            };
            let field = Target::Field(table.handle(), path.rank as usize);
            loads.push(Load::new(Some(id), field, object_at(id)));
            if let Some(key) = path.key {
                loads.push(Load::new(
                    Some(key),
                    Target::Key(table.handle()),
                    Value::NULL,
                ));
            }
        }
        for input in &unit.inputs {
            let mut load = Load::of_input(input, input.path.map_or(Value::NULL, object_at));
            if let Target::Global(name) = load.target {
                load.target = Target::NewGlobal(name);
            }
            loads.push(load);
        }
        for load in loads.iter_mut().filter(|load| load.slot != slots::NONE) {
            let text = self.heap.copy_str(&[]);
            self.nesting.pin(text.into());
            load.text = Some(text);
            load.numbers = self.numbers_for(load.checked_as);
        }
        loads
    }

    fn numbers_for(&self, checked_as: Value) -> Numbers {
        if checked_as.tag != Tag::Unset {
            self.semantics.numbers_for(self.context(), checked_as)
        } else if self.traits.has_integers {
            Numbers::IntegersAndFloats
        } else {
            Numbers::Floats
        }
    }

    /// Makes the table for an object of which the text reads only these fields.
    fn new_carrier(&mut self, fields: &[Handle<Str>]) -> Handle<Table> {
        let table = self.heap.add_table_with(fields.iter().map(|&name| Entry {
            key: name.into(),
            value: Value::UNSET,
        }));
        self.heap[table].origin = Origin::Spelled;
        self.heap[table].link = tags::UNNUMBERED;
        self.nesting.pin(table.into());
        table
    }

    /// Has the tables of these loads let go of a row's objects.
    pub(in crate::vm) fn unload(&mut self, loads: &[Load]) {
        for load in loads {
            match load.target {
                Target::Field(table, position) => {
                    self.heap[table].entries[position].value = Value::UNSET
                }
                Target::Key(table) => self.heap[table].entries[0].key = Value::NULL,
                _ => {}
            }
            // A collection has counted the room for a long text, which the next row must not be charged.
            if !self.heap.is_settled
                && let Some(text) = load.text
            {
                self.heap.strings.overwrite(text, &[]);
            }
        }
    }

    /// Gives each input its first value.
    #[inline(always)]
    pub(in crate::vm) fn take_row(
        &mut self,
        paths: &Paths,
        loads: &[Load],
        row: &[u8],
    ) -> Result<()> {
        let (slots, rest) = slots::split(row, paths.count());
        self.host_data.at_path.clear();
        if !rest.is_empty() {
            self.read_rest(paths, loads, slots.is_empty(), rest)?;
        }
        for load in loads {
            let slot = slots.get(load.slot).unwrap_or(&slots::EMPTY);
            let plain = match slots::number_in(slot) {
                Some(number) => load.numbers.take(number),
                None => (slot[0] == slots::OBJECT).then_some(load.object),
            };
            let value = match plain {
                Some(value) => value,
                None => self.other_value(slot, load)?,
            };
            if let Target::Register(register) = load.target {
                self.stack[register.index()] = value;
            } else {
                self.store(value, load)?;
            }
        }
        Ok(())
    }

    /// Does the same for a text that runs among the variables of others. One that has a value already keeps it.
    /// The host's code may run at any time between such texts, so their variables come whole.
    pub(in crate::vm) fn take_new_variables(&mut self, unit: &Unit) -> Result<()> {
        let mut paths = Paths::new(Copying::Whole);
        let mut loads = Vec::new();
        for input in unit.inputs.iter().filter(|input| self.is_new(input)) {
            let input = Input {
                path: input
                    .is_variable
                    .then(|| paths.find_or_add(None, input.name)),
                // A checker has converted its inputs already.
                checked_as: Value::UNSET,
                ..*input
            };
            loads.push(Load::of_input(&input, Value::NULL));
        }
        let row = self.ask_for_row(&paths);
        self.take_later_row(&paths, &loads, &row)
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
        let cell = self.heap.add_cell(Value::UNSET).handle();
        let load = Load::new(Some(path), Target::Cell(cell), Value::NULL);
        self.take_later_row(&paths, &[load], &row)?;
        let value = self.admit(self.heap[cell])?;
        Ok((value.tag != Tag::Unset).then_some(value))
    }

    /// The host numbers the parts of each whole copy afresh, and never refers to them again.
    #[inline(never)]
    pub(in crate::vm) fn take_later_row(
        &mut self,
        paths: &Paths,
        loads: &[Load],
        row: &Data,
    ) -> Result<()> {
        let is_whole = paths.copying == Copying::Whole;
        let kept = is_whole.then(|| std::mem::take(&mut self.host_data.kept));
        let taken = self.take_row(paths, loads, row.as_bytes());
        if let Some(kept) = kept {
            self.host_data.kept = kept;
        }
        taken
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

    #[inline(never)]
    fn other_value(&mut self, slot: &Slot, load: &Load) -> Result<Value> {
        let value = match (slots::number_in(slot), slot[0], load.text) {
            (None, slots::TEXT, Some(text)) => {
                self.heap.strings.overwrite(text, slots::text_in(slot));
                text.into()
            }
            (None, slots::BOOLEAN, _) => (slot[1] != 0).into(),
            (None, slots::NULL, _) => Value::NULL,
            _ => self.rare_value(slot, load)?,
        };
        if load.checked_as.tag == Tag::Unset {
            return Ok(value);
        }
        self.convert_input(value, load.checked_as)
    }

    #[inline(never)]
    fn rare_value(&mut self, slot: &Slot, load: &Load) -> Result<Value> {
        if let Some(number) = slots::number_in(slot) {
            let piece = match slots::is_safe_integer(number) {
                true => Piece::Int(number as i64),
                false => Piece::Float(number),
            };
            return self.semantics.import_number(self.context_mut(), piece);
        }
        if slot[0] == slots::TEXT {
            return self.context_mut().copy_str(slots::text_in(slot));
        }
        let given = self
            .host_data
            .at_path
            .get(load.slot.wrapping_sub(slots::FIRST));
        match given.copied().unwrap_or(Value::UNSET) {
            value if value.tag == Tag::Unset => Ok(load.fallback),
            // No instruction checks a variable that starts as null.
            value if load.fallback.tag == Tag::Null => {
                self.admit(value).map_err(|fault| fault.at(load.span))
            }
            value => Ok(value),
        }
    }

    #[inline(always)]
    fn convert_input(&mut self, value: Value, checked_as: Value) -> Result<Value> {
        let accepted = match value.tag.is_given() {
            true => self.context_mut().accept(value, checked_as)?,
            false => None,
        };
        accepted.ok_or_else(|| fault!(HostValue, "a value does not have its checked type"))
    }

    #[inline(always)]
    fn store(&mut self, value: Value, load: &Load) -> Result<()> {
        if let Target::Field(table, position) = load.target {
            self.heap[table].entries[position].value = value;
            return Ok(());
        }
        if let Target::NewGlobal(name) = load.target
            && value.tag != Tag::Unset
        {
            let entries = &mut self.heap[self.variables.globals].entries;
            if entries.len() < entries.capacity() && entries.len() < Table::UNINDEXED {
                entries.push(Entry {
                    key: name.into(),
                    value,
                });
                return Ok(());
            }
        }
        self.store_elsewhere(value, load)
    }

    #[inline(never)]
    fn store_elsewhere(&mut self, value: Value, load: &Load) -> Result<()> {
        let globals = self.variables.globals;
        match load.target {
            Target::Register(register) => self.stack[register.index()] = value,
            Target::Cell(cell) => self.heap[cell] = value,
            Target::Field(table, position) => self.heap[table].entries[position].value = value,
            Target::Key(table) if value.tag == Tag::Str => self.heap[table].entries[0].key = value,
            // The host sends the object in another way then, so this table is not used.
            Target::Key(_) => {}
            Target::Namespace(name, place) => {
                let value = self.namespace(name, value)?;
                let target = Target::at(place, name);
                return self.store_elsewhere(value, &Load { target, ..*load });
            }
            Target::NewGlobal(_) | Target::Global(_) if value.tag == Tag::Unset => {}
            Target::NewGlobal(name) => self.context_mut().add_entry(globals, name.into(), value)?,
            Target::Global(name) => self.context_mut().put(globals, name.into(), value)?,
        }
        Ok(())
    }

    /// Leaves the values that follow the slots in `at_path`. A host that knows no paths gives its variables `in_order`.
    #[inline(never)]
    fn read_rest(
        &mut self,
        paths: &Paths,
        loads: &[Load],
        in_order: bool,
        rest: &[u8],
    ) -> Result<()> {
        let mut pieces = Pieces::of(rest);
        self.host_data.at_path.resize(paths.count(), Value::UNSET);
        if in_order {
            return self.read_in_order(paths, loads, &mut pieces);
        }
        while let Some(path) = pieces.take_tagged_count(tags::PATH).map(PathId) {
            let at = At {
                paths,
                path: Some(path),
                depth: 0,
            };
            let value = self.read_part(&mut pieces, at);
            self.host_data.at_path[path.index()] =
                value.map_err(|fault| at_mention(fault, paths, path, loads))?;
        }
        Ok(())
    }

    fn read_in_order(&mut self, paths: &Paths, loads: &[Load], row: &mut Pieces) -> Result<()> {
        let mut kept = Kept::default();
        for (id, path) in paths.iter() {
            let parent = path
                .parent
                .map(|parent| self.host_data.at_path[parent.index()]);
            let value = match parent {
                None if Some(id) == paths.any_item => None,
                None => self
                    .import(row, &mut kept)
                    .map_err(|fault| at_mention(fault, paths, id, loads))?,
                Some(object) if object.tag == Tag::Table && paths.copying == Copying::Checked => {
                    let cx = self.context();
                    cx.get_str(object.handle(), cx.bytes(path.name))
                }
                Some(_) => None,
            };
            self.host_data.at_path[id.index()] = value.unwrap_or(Value::UNSET);
        }
        Ok(())
    }
}

impl Target {
    fn at(place: Place, name: Handle<Str>) -> Target {
        match place {
            Place::Register(register) => Target::Register(register),
            Place::Cell(cell) => Target::Cell(cell),
            Place::Global => Target::Global(name),
        }
    }
}

impl Load {
    fn new(path: Option<PathId>, target: Target, object: Value) -> Load {
        Load {
            slot: path.map_or(slots::NONE, |path| slots::FIRST + path.index()),
            target,
            numbers: Numbers::None,
            text: None,
            object,
            fallback: Value::UNSET,
            checked_as: Value::UNSET,
            span: Span::default(),
        }
    }

    fn of_input(input: &Input, object: Value) -> Load {
        let (target, fallback) = match input.fallback.is(Value::NAMESPACE) {
            true => (Target::Namespace(input.name, input.place), Value::UNSET),
            false => (Target::at(input.place, input.name), input.fallback),
        };
        Load {
            fallback,
            checked_as: input.checked_as,
            span: input.span,
            ..Load::new(input.path, target, object)
        }
    }
}

/// Places a fault at the first mention of the variable that it is about.
#[cold]
fn at_mention(fault: Fault, paths: &Paths, path: PathId, loads: &[Load]) -> Fault {
    let variable_of = |path| paths.ancestry(path).last();
    let is_its = |load: &&Load| {
        let own = load
            .slot
            .checked_sub(slots::FIRST)
            .map(|own| PathId(own as u32));
        load.slot != slots::NONE
            && load.span != Span::default()
            && own.and_then(variable_of) == variable_of(path)
    };
    match loads.iter().find(is_its) {
        Some(load) => fault.at(load.span),
        None => fault,
    }
}
