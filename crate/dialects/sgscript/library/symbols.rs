//! Symbols: values that have a name, by which serialized data can refer to them.
//!
//! One table maps names to values and values to names. The library's functions and `_G` are not in it, but are
//! looked up when they are asked for, so that a run does not have to set them up.

use crate::{
    dialects::sgscript::{
        lower::modules::{ARRAY_METHODS, GLOBALS},
        runtime::state::State,
    },
    vm::{Context, Handle, NativeId, Result, Table, Tag, Value, View},
};

const GLOBALS_NAME: &[u8] = b"_G";
const ARRAY_PREFIX: &str = "array.";

/// Looking at each function of the library takes this long.
const SEARCH_STEPS: usize = 200;

fn table(cx: &mut Context) -> Result<Handle<Table>> {
    if let Some(table) = cx.state().and_then(|state: &State| state.symbols) {
        return Ok(table);
    }
    let table = cx.new_table()?;
    cx.update_state(|state: &mut State| state.symbols = Some(table));
    Ok(table)
}

pub fn register(cx: &mut Context, name: Value, value: Value) -> Result<()> {
    let table = table(cx)?;
    cx.put(table, name, value)?;
    cx.put(table, value, name)
}

/// An earlier class of the same name is forgotten, unless it has been given another. Otherwise a declaration in a loop
/// would keep each of its classes alive.
pub fn register_class(cx: &mut Context, name: Value, class: Value) -> Result<()> {
    let table = table(cx)?;
    if let Some(named) = cx.find(table, name)?
        && let earlier = cx.value_at(table, named)
        && earlier.tag == Tag::Table
        && let Some(position) = cx.find(table, earlier)?
        && cx.find(table, cx.value_at(table, position))? == Some(named)
    {
        cx.remove_entry(table, position, false)?;
    }
    register(cx, name, class)
}

/// Gives the value of a name, or the name of a value.
pub fn get(cx: &mut Context, key: Value) -> Result<Option<Value>> {
    if let Some(table) = cx.state().and_then(|state: &State| state.symbols)
        && let Some(found) = cx.get(table, key)?
    {
        return Ok(Some(found));
    }
    match key.view() {
        View::Str(name) => library_value(cx, cx.bytes(name)),
        View::Map(table) if table == cx.globals() => cx.copy_str(GLOBALS_NAME).map(Some),
        _ if key.tag == Tag::Native => library_name(cx, key),
        _ => Ok(None),
    }
}

/// Gives the name that leads back to this very value. A name may have gone to another value since it was registered.
pub fn lasting_name(cx: &mut Context, value: Value) -> Result<Option<Value>> {
    let Some(name) = get(cx, value)? else {
        return Ok(None);
    };
    Ok(get(cx, name)?
        .is_some_and(|named| named.is(value))
        .then_some(name))
}

fn library_value(cx: &Context, name: &[u8]) -> Result<Option<Value>> {
    if name == GLOBALS_NAME {
        return Ok(Some(Value::object(Tag::Map, cx.globals())));
    }
    cx.spend(SEARCH_STEPS)?;
    let library = cx.library();
    let function = match name.strip_prefix(ARRAY_PREFIX.as_bytes()) {
        Some(method) => NativeId::find(library, ARRAY_METHODS, method),
        None => (GLOBALS..library.len()).find_map(|module| NativeId::find(library, module, name)),
    };
    Ok(function.map(Value::from))
}

fn library_name(cx: &mut Context, function: Value) -> Result<Option<Value>> {
    cx.spend(SEARCH_STEPS)?;
    let library = cx.library();
    for module in (GLOBALS..library.len()).chain([ARRAY_METHODS]) {
        let prefix = if module == ARRAY_METHODS {
            ARRAY_PREFIX
        } else {
            ""
        };
        for (position, native) in library[module].functions.iter().enumerate() {
            if function.is(NativeId::new(module, position).into()) {
                return cx
                    .copy_str([prefix, native.name()].concat().as_bytes())
                    .map(Some);
            }
        }
    }
    Ok(None)
}
