//! Reads serialized data, which may be hostile.
//!
//! A count sets no memory aside: a container grows only as its children arrive. Nothing is called, and only the
//! containers that the data makes are written to, so a symbol cannot be changed.

use super::format::{self, Mode};
use crate::{
    dialects::sgscript::{
        library::symbols,
        runtime::{metaobjects, threads::Event, warnings::IntoWarning},
    },
    library::text,
    vm::{Context, Fault, Handle, Result, Str, Tag, Value, fault},
};

pub fn read(cx: &mut Context, text: Handle<Str>, mode: Mode) -> Result<Value> {
    // The reader goes over a copy, because making the values changes the heap.
    let bytes = text::copy(cx, text)?;
    let mut reader = Reader {
        mode,
        rest: &bytes,
        seen: Vec::new(),
        open: Vec::new(),
    };
    if reader.item() != Some((format::MODE, mode as u64)) {
        let mode = mode as u8;
        return Err(fault!(
            InvalidValue,
            "this is no string that `serialize` made in mode {mode}"
        )
        .into_warning());
    }
    let root = reader.value(cx)?;
    while let Some(&parent) = reader.open.last() {
        if parent.missing == 0 && !matches!(parent.place, Place::Metaobject) {
            reader.open.pop();
            continue;
        }
        // Reading the child may open it, on top of its parent.
        let depth = reader.open.len() - 1;
        let child = reader.value(cx)?;
        reader.open[depth].adopt(cx, child)?;
    }
    if reader.rest.is_empty() {
        Ok(root)
    } else {
        Err(damaged())
    }
}

fn damaged() -> Fault {
    fault!(InvalidValue, "the serialized data is damaged or incomplete").into_warning()
}

/// A container whose children are still arriving.
#[derive(Clone, Copy)]
struct Open {
    container: Value,
    /// How many items or entries are still to come.
    missing: u64,
    place: Place,
}

/// What the next child is to its container.
#[derive(Clone, Copy)]
enum Place {
    Item,
    Metaobject,
    Key,
    ValueOf(Value),
}

impl Open {
    /// Stores a child, unless that would make a container that no script could make.
    fn adopt(&mut self, cx: &mut Context, child: Value) -> Result<()> {
        match self.place {
            Place::Item => {
                cx.push(self.container.handle(), child)?;
                self.missing -= 1;
            }
            Place::Metaobject => {
                let table = self.container.handle();
                let meta = (child.tag == Tag::Table).then(|| child.handle());
                if meta.is_none() && child.tag != Tag::Null
                    || metaobjects::would_be_circular(cx, table, meta)?
                {
                    return Err(damaged());
                }
                metaobjects::set_metaobject(cx, table, meta);
                self.place = Place::Key;
            }
            Place::Key if self.container.tag == Tag::Table && child.tag != Tag::Str => {
                return Err(damaged());
            }
            Place::Key => self.place = Place::ValueOf(child),
            Place::ValueOf(key) => {
                cx.put(self.container.handle(), key, child)?;
                self.place = Place::Key;
                self.missing -= 1;
            }
        }
        Ok(())
    }
}

struct Reader<'a> {
    mode: Mode,
    rest: &'a [u8],
    /// The values that a reference can pick. A tree has none.
    seen: Vec<Value>,
    open: Vec<Open>,
}

impl Reader<'_> {
    /// Reads a value. A container is only opened.
    fn value(&mut self, cx: &mut Context) -> Result<Value> {
        cx.spend(format::STEPS_AN_ITEM)?;
        let (letter, number) = self.item().ok_or_else(damaged)?;
        match (letter, number) {
            (format::NULL, 0) => Ok(Value::NULL),
            (format::BOOL, 0 | 1) => Ok((number == 1).into()),
            (format::INT, _) => Ok((number as i64).into()),
            (format::REAL, _) => Ok(f64::from_bits(number).into()),
            (format::SYMBOL, _) => self.symbol(cx, number),
            (format::REFERENCE, _) => {
                let earlier = usize::try_from(number)
                    .ok()
                    .and_then(|number| self.seen.get(number));
                earlier.copied().ok_or_else(damaged)
            }
            _ => {
                let object = self.object(cx, letter, number)?;
                if self.mode == Mode::Graph {
                    cx.gather(&mut self.seen, object)?;
                }
                Ok(object)
            }
        }
    }

    fn object(&mut self, cx: &mut Context, letter: u8, number: u64) -> Result<Value> {
        let (container, place) = match (letter, letter.to_ascii_lowercase()) {
            (format::STRING, _) => return self.string(cx, number),
            (format::EVENT, _) if number <= 1 => {
                return Ok(cx
                    .new_data(Event {
                        is_signaled: number == 1,
                    })?
                    .into());
            }
            (format::ARRAY, _) => (cx.new_list(Vec::new())?, Place::Item),
            (_, kind @ (format::DICT | format::MAP)) => {
                let table = cx.new_table()?;
                metaobjects::enable_metamethods(cx, table, letter != kind);
                let tag = if kind == format::DICT {
                    Tag::Table
                } else {
                    Tag::Map
                };
                (Value::object(tag, table), Place::Metaobject)
            }
            _ => return Err(damaged()),
        };
        cx.grow(&mut self.open, 1)?;
        self.open.push(Open {
            container,
            missing: number,
            place,
        });
        Ok(container)
    }

    fn symbol(&mut self, cx: &mut Context, length: u64) -> Result<Value> {
        let name = self.string(cx, length)?;
        symbols::get(cx, name)?.ok_or_else(|| {
            let name = cx.excerpt(name.handle());
            fault!(
                UnknownField,
                "the serialized data needs the symbol '{name}', which is not registered"
            )
            .hint("declare its class, or call `sym_register`, first")
            .into_warning()
        })
    }

    fn string(&mut self, cx: &mut Context, length: u64) -> Result<Value> {
        let bytes = usize::try_from(length)
            .ok()
            .and_then(|length| self.rest.split_off(..length));
        cx.copy_str(bytes.ok_or_else(damaged)?)
    }

    /// Reads a letter and its number.
    fn item(&mut self) -> Option<(u8, u64)> {
        const MOST_DIGITS: usize = 16;
        let letter = *self.rest.split_off_first()?;
        let mut ahead = self.rest.iter().take(MOST_DIGITS + 1);
        let length = ahead.position(|&byte| byte == format::END_OF_NUMBER)?;
        let digits = str::from_utf8(&self.rest[..length]).ok()?;
        self.rest = &self.rest[length + 1..];
        Some((letter, u64::from_str_radix(digits, 16).ok()?))
    }
}
