//! Properties, indexes and iterators. A failed access is a warning, and a failed read gives null.

use super::{
    calls::{self, call_metamethod, inherited, metamethod},
    convert::{Rank, as_int, describe, parse_number, rank, to_bool, to_int},
    library::{self, intrinsics},
    messages::warn,
    print::to_string,
    state::Class,
    threads,
};
use crate::{
    dialects::faults::{about_part_of, advise_on},
    library::{nested, text},
    syntax::{Habits, find_habit, habit},
    vm::{Fault, Handle, List, Result, Str, Table, Tag, Value, View, Vm, fault},
};

/// `a.key` or `a[key]`; for dicts and maps they are the same.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Property,
    Index,
}

/// A table's class while its `__setindex` runs.
const IN_SETINDEX: u16 = 1;

const FOREIGN_PROPERTIES: &Habits = &[
    habit("length", "an array has `size`").fixed_by("size"),
    habit("size", "a string has `length`").fixed_by("length"),
    habit("append", "write `push`").fixed_by("push"),
];

pub fn read(vm: &mut Vm, object: Value, key: Value, form: Form) -> Result<Value> {
    if let Some(value) = try_read(vm, object, key, form)? {
        return Ok(value);
    }
    // The original reports some failures once as it looks and once as it gives up.
    let is_end = key.tag == Tag::Str
        && matches!(&vm.heap[key.handle::<Str>()].bytes[..], b"first" | b"last");
    let is_doubled = match form {
        Form::Index => object.tag == Tag::List,
        Form::Property => rank(vm, object) < Rank::Object && !(object.tag == Tag::Str && is_end),
    };
    if is_doubled {
        let first = failure(vm, "read", object, key, form)?;
        warn(vm, first)?;
    }
    Err(failure(vm, "read", object, key, form)?)
}

fn failure(vm: &mut Vm, verb: &str, object: Value, key: Value, form: Form) -> Result<Fault> {
    let is_number = matches!(key.tag, Tag::Int | Tag::Float);
    let key = to_string(vm, key)?;
    let (key, kind) = (vm.heap.excerpt(key), describe(vm, object));
    let fault = match (object.view(), form) {
        (View::Table(_) | View::Map(_), _) => {
            fault!(UnknownField, "cannot {verb} the key '{key}' of {kind}")
        }
        (View::List(list), Form::Index) => {
            fault!(
                IndexOutOfRange,
                "index {key} is outside an array of size {}",
                vm.heap[list].items.len()
            )
        }
        (View::Str(_), Form::Index) if verb == "read" && is_number => {
            fault!(IndexOutOfRange, "cannot {verb} index {key} of {kind}")
        }
        (_, Form::Index) => fault!(TypeMismatch, "cannot {verb} index {key} of {kind}"),
        _ => fault!(UnknownField, "cannot {verb} `{key}` of {kind}"),
    };
    let habit = find_habit(FOREIGN_PROPERTIES, &key)
        .filter(|_| matches!(object.tag, Tag::List | Tag::Str) && verb == "read");
    let fault = match habit {
        // An index is no property, and a string has nothing to push to, so another word would not help there.
        Some(habit) if form == Form::Index || object.tag == Tag::Str && key != "size" => {
            fault.hint(habit.hint)
        }
        Some(habit) => advise_on(habit, &key, fault),
        None => fault,
    };
    Ok(about_part_of(object, fault).into_mild())
}

pub fn try_read(vm: &mut Vm, object: Value, key: Value, form: Form) -> Result<Option<Value>> {
    match (object.view(), key.view()) {
        (View::Table(_) | View::Map(_), _) => read_entry(vm, object, key),
        (View::List(list), _) if form == Form::Index => Ok(usize::try_from(to_int(vm, key)?)
            .ok()
            .and_then(|index| vm.heap[list].items.get(index).copied())),
        (View::Str(string), _) if form == Form::Index => {
            Ok(parse_number(vm, key)?
                .and_then(|index| byte_at(&vm.heap[string].bytes, as_int(index))))
        }
        (_, View::Str(name)) if form == Form::Property => {
            Ok(property(vm, object, &vm.heap[name].bytes))
        }
        _ => Ok(None),
    }
}

fn byte_at(bytes: &[u8], index: i64) -> Option<Value> {
    text::position_from_either_end(index, bytes.len())
        .map(|position| i64::from(bytes[position]).into())
}

fn property(vm: &Vm, object: Value, name: &[u8]) -> Option<Value> {
    match (object.view(), name) {
        (View::List(list), b"size") => Some(vm.heap[list].items.len().into()),
        (View::List(list), b"first") => vm.heap[list].items.first().copied(),
        (View::List(list), b"last") => vm.heap[list].items.last().copied(),
        (View::Str(string), b"length") => Some(vm.heap[string].bytes.len().into()),
        (View::Str(string), b"first") => byte_at(&vm.heap[string].bytes, 0),
        (View::Str(string), b"last") => byte_at(&vm.heap[string].bytes, -1),
        (View::Record(_), b"signaled") => Class::Event
            .of(vm, object)
            .map(|event| vm.heap[event].items[0]),
        _ => threads::property(vm, object, name).or_else(|| library::method(vm, object, name)),
    }
}

/// A dict's keys are text.
pub fn as_key(vm: &mut Vm, table: Value, key: Value) -> Result<Value> {
    if table.tag == Tag::Table {
        to_string(vm, key).map(Value::from)
    } else {
        Ok(key)
    }
}

/// `__getindex` and `__setindex` get the key as it was `written`, not as text.
fn read_entry(vm: &mut Vm, mut object: Value, written: Value) -> Result<Option<Value>> {
    let key = as_key(vm, object, written)?;
    if let (true, View::Str(name)) = (object.handle() == vm.globals, key.view())
        && vm.find(vm.globals, key)?.is_none()
    {
        return Ok(library::predefined(&vm.heap[name].bytes));
    }
    loop {
        let table: Handle<Table> = object.handle();
        if let Some(found) = vm.find(table, key)? {
            return Ok(Some(vm.heap[table].entries[found].value));
        }
        let supplied = match metamethod(vm, object, "__getindex")? {
            Some(router) if router.is(intrinsics::ROUTE_GET.into()) => {
                route(vm, object, "__get_", key, &[])?
            }
            Some(_) => {
                vm.hold(key);
                call_metamethod(vm, object, "__getindex", &[written])?
            }
            None => None,
        };
        match (supplied, vm.heap[table].parent) {
            (None, Some(parent)) => object = parent.into(),
            _ => return Ok(supplied),
        }
    }
}

/// Calls the getter or setter that a class has for a key, if any.
pub fn route(
    vm: &mut Vm,
    object: Value,
    prefix: &str,
    key: Value,
    arguments: &[Value],
) -> Result<Option<Value>> {
    let (View::Table(table) | View::Map(table), View::Str(name)) = (object.view(), key.view())
    else {
        return Ok(None);
    };
    vm.spend_bytes(vm.heap[name].bytes.len())?;
    let name = [prefix.as_bytes(), &vm.heap[name].bytes].concat();
    let Some(accessor) = inherited(vm, vm.heap[table].parent, &name)? else {
        return Ok(None);
    };
    // The accessor may recurse, and a long key would wait at each level.
    drop(name);
    calls::call(vm, accessor, object, arguments).map(Some)
}

pub fn write(vm: &mut Vm, object: Value, key: Value, value: Value, form: Form) -> Result<()> {
    let name = (form == Form::Property && key.tag == Tag::Str)
        .then(|| &vm.heap[key.handle::<Str>()].bytes[..]);
    let place = match (object.view(), name) {
        (View::Table(table) | View::Map(table), _)
            if object.tag == Tag::Map || key.tag != Tag::Null && !key.is_function() =>
        {
            return write_entry(vm, object, table, key, value);
        }
        (View::List(list), None) if form == Form::Index => Some((list, to_int(vm, key)?)),
        (View::List(list), Some(b"first")) => Some((list, 0)),
        (View::List(list), Some(b"last")) => Some((list, vm.heap[list].items.len() as i64 - 1)),
        (View::Record(event), Some(b"signaled")) if Class::Event.of(vm, object).is_some() => {
            vm.heap[event].items[0] = to_bool(vm, value)?.into();
            return Ok(());
        }
        _ => None,
    };
    if let Some(item) =
        place.and_then(|(list, index)| vm.heap[list].items.get_mut(usize::try_from(index).ok()?))
    {
        *item = value;
        return Ok(());
    }
    if object.tag == Tag::List && form == Form::Index {
        let first = failure(vm, "write", object, key, form)?;
        warn(
            vm,
            first.hint("assigning never extends an array: use `push`"),
        )?;
    }
    Err(failure(vm, "write", object, key, form)?)
}

fn write_entry(
    vm: &mut Vm,
    object: Value,
    table: Handle<Table>,
    written: Value,
    value: Value,
) -> Result<()> {
    let key = as_key(vm, object, written)?;
    if vm.heap[table].class != IN_SETINDEX
        && let Some(hook) = metamethod(vm, object, "__setindex")?
    {
        vm.hold(key);
        vm.heap[table].class = IN_SETINDEX;
        let verdict = match hook.is(intrinsics::ROUTE_SET.into()) {
            true => route(vm, object, "__set_", key, &[value]).map(|_| None),
            false => call_metamethod(vm, object, "__setindex", &[written, value]),
        };
        vm.heap[table].class = 0;
        if to_bool(vm, verdict?.unwrap_or(Value::NULL))? {
            return Ok(());
        }
    }
    vm.put(table, key, value)
}

/// None for anything but an array, a dict or a map.
pub fn size(vm: &Vm, container: Value) -> Option<usize> {
    match container.view() {
        View::List(list) => Some(vm.heap[list].items.len()),
        View::Table(table) | View::Map(table) => Some(vm.heap[table].entries.len()),
        _ => None,
    }
}

/// A key, which in an array is the position, and its value.
pub fn entry_at(vm: &Vm, container: Value, position: usize) -> Option<(Value, Value)> {
    nested::entry(vm, container, position)
        .map(|(key, value)| (key.unwrap_or(position.into()), value))
}

pub fn new_iterator(vm: &mut Vm, container: Value) -> Result<Value> {
    let size = size(vm, container).ok_or_else(|| {
        fault!(
            TypeMismatch,
            "{} has no entries to walk",
            describe(vm, container)
        )
    })?;
    vm.new_record(
        Class::Iterator as u16,
        &[container, (-1_i64).into(), size.into()],
    )
}

/// Moves an iterator on, and gives the entry that it has reached.
pub fn advance(vm: &mut Vm, iterator: Handle<List>) -> Result<Option<(Value, Value)>> {
    let slots = &mut vm.heap[iterator].items;
    slots[1] = (slots[1].int() + 1).into();
    current(vm, iterator)
}

pub fn current(vm: &Vm, iterator: Handle<List>) -> Result<Option<(Value, Value)>> {
    let slots = &vm.heap[iterator].items;
    if size(vm, slots[0]) != Some(slots[2].int() as usize) {
        return Err(fault!(
            InvalidValue,
            "{} changed its size while it was walked",
            describe(vm, slots[0])
        ));
    }
    Ok(usize::try_from(slots[1].int())
        .ok()
        .and_then(|position| entry_at(vm, slots[0], position)))
}
