//! Turns a value of a known type into plain lists and tables, which the VM can copy out and `display` can write.
//!
//! A table that stands for an object or a struct has that one's descriptor attached. A value whose type matters beyond
//! its tag becomes [`Labelled`].

use super::{arrays, labelled::Labelled, objects::Boxed, strings};
use crate::{
    dialects::monkey2::check::abi::descriptor::{Descriptor, Layout},
    vm::{Context, Handle, Number, Result, Table, Tag, Value, fault},
};
use std::ops::Range;

// These are the slots of fields that the library's source declares. A `Stack` or a `Deque` starts with its array,
// and a `List` or a `Map` with the head of its chain of nodes.
const CONTENTS: usize = 0;
const COUNT: usize = 1;
const FIRST: usize = 2;
const NODE_AFTER: usize = 0;
const NODE_VALUE: usize = 1;
const NODE_KEY: usize = 2;

struct Export {
    /// The copy of each array, object and TypeInfo, by its identity.
    copies: Handle<Table>,
    unfilled: Vec<Unfilled>,
}

/// A copy that is still empty. Filling it later, from a list, spares the walk any recursion.
struct Unfilled {
    copy: Value,
    original: Value,
    own_type: Handle<Descriptor>,
}

pub fn plain(cx: &mut Context, value: Value, own_type: Handle<Descriptor>) -> Result<Value> {
    let mut export = Export {
        copies: cx.new_table()?,
        unfilled: Vec::new(),
    };
    let root = export.start(cx, value, own_type)?;
    // A trace shows only the start of a value, and the containers are filled in the order in which they are written.
    for _ in 0..cx.displayed_items() {
        let Some(unfilled) = export.unfilled.pop() else {
            break;
        };
        let earlier = export.unfilled.len();
        export.fill(cx, &unfilled)?;
        export.unfilled[earlier..].reverse();
    }
    for Unfilled { copy, .. } in export.unfilled {
        match copy.tag {
            Tag::Table => cx.put(copy.handle(), Value::NULL, Value::UNSET)?,
            _ => cx.push(copy.handle(), Value::UNSET)?,
        }
    }
    Ok(root)
}

impl Export {
    /// Gives the plain form of a value. That of a container is still to be filled.
    fn start(
        &mut self,
        cx: &mut Context,
        mut value: Value,
        mut own_type: Handle<Descriptor>,
    ) -> Result<Value> {
        cx.spend(4)?;
        if matches!(cx.data(own_type).layout, Layout::Variant)
            && let Some(boxed) = Boxed::of(cx, value)
        {
            value = boxed.value;
            own_type = boxed.own_type;
        }
        if value.tag == Tag::Null {
            return Ok(value);
        }
        match cx.data(own_type).layout {
            Layout::String => strings::to_utf8(cx, value),
            Layout::Number(Number::F32 | Number::U64)
            | Layout::Enum(_)
            | Layout::Opaque
            | Layout::Function(_) => Ok(cx.new_data(Labelled { value, own_type })?.into()),
            Layout::Bool | Layout::Number(_) | Layout::Variant => Ok(value),
            Layout::TypeInfo => self.label_type_info(cx, value, own_type),
            Layout::Array(_) | Layout::Grid(_) => {
                self.start_container(cx, arrays::elements(cx, value).into(), own_type)
            }
            _ => self.start_container(cx, value, Descriptor::of_instance(cx, value)),
        }
    }

    /// Does what [`Export::start`] does, for an element or a field. One that a trace must not show is unset.
    fn start_part(
        &mut self,
        cx: &mut Context,
        container: Value,
        position: usize,
        own_type: Handle<Descriptor>,
    ) -> Result<Value> {
        if cx.is_unread(container, position.into()) {
            return Ok(Value::UNSET);
        }
        let value = cx.items(container.handle())[position];
        // Only a trace can see a field that its constructor has yet to set up.
        if value.tag == Tag::Null && cx.is_glancing() {
            use Layout::{Bool, Enum, Number, String, Struct};
            if matches!(
                cx.data(own_type).layout,
                Bool | Enum(_) | Number(_) | String | Struct(_)
            ) {
                return Ok(Value::UNSET);
            }
        }
        self.start(cx, value, own_type)
    }

    /// Each type has one label, so that the host gets its long name once.
    fn label_type_info(
        &mut self,
        cx: &mut Context,
        value: Value,
        own_type: Handle<Descriptor>,
    ) -> Result<Value> {
        if let Some(label) = cx.get(self.copies, value)? {
            return Ok(label);
        }
        let label = cx.new_data(Labelled { value, own_type })?.into();
        cx.put(self.copies, value, label)?;
        Ok(label)
    }

    fn start_container(
        &mut self,
        cx: &mut Context,
        original: Value,
        own_type: Handle<Descriptor>,
    ) -> Result<Value> {
        if let Some(refusal) = cx.data(own_type).refusal
            && !cx.is_glancing()
        {
            return Err(fault!(HostValue, "{}", cx.text(refusal)));
        }
        // All empty arrays may be one list, which the host would not expect.
        let is_empty_array = original.tag == Tag::List && cx.items(original.handle()).is_empty();
        if let Some(known) = cx.get(self.copies, original)?
            && !is_empty_array
        {
            return Ok(known);
        }
        let copy = match cx.data(own_type).layout {
            Layout::Map { .. } => cx.new_table()?.into(),
            Layout::Struct(_) | Layout::Object(_) => {
                let table = cx.new_table()?;
                cx.attach(table, own_type.into());
                table.into()
            }
            _ => cx.new_list(Vec::new())?,
        };
        cx.put(self.copies, original, copy)?;
        cx.grow(&mut self.unfilled, 1)?;
        self.unfilled.push(Unfilled {
            copy,
            original,
            own_type,
        });
        Ok(copy)
    }

    fn fill(&mut self, cx: &mut Context, unfilled: &Unfilled) -> Result<()> {
        let Unfilled { copy, original, .. } = *unfilled;
        let slots = cx.items(original.handle());
        match cx.data(unfilled.own_type).layout {
            Layout::Array(element) | Layout::Grid(element) => {
                self.fill_elements(cx, copy, original, 0..slots.len(), element)
            }
            // An object whose constructor has not run yet has no contents.
            Layout::Ring(_) if slots[CONTENTS].tag == Tag::Null => Ok(()),
            Layout::Ring(element) => {
                let count = slots[COUNT].int() as usize;
                let first = slots[FIRST].int() as usize;
                self.fill_elements(cx, copy, slots[CONTENTS], first..first + count, element)
            }
            Layout::List(element) => self.fill_chain(cx, unfilled, None, element),
            Layout::Map { key, value } => self.fill_chain(cx, unfilled, Some(key), value),
            _ => self.fill_fields(cx, unfilled),
        }
    }

    /// Positions beyond the end of the array wrap around.
    fn fill_elements(
        &mut self,
        cx: &mut Context,
        copy: Value,
        elements: Value,
        positions: Range<usize>,
        element_type: Handle<Descriptor>,
    ) -> Result<()> {
        let size = cx.items(elements.handle()).len();
        for position in positions.take(size.min(cx.displayed_items())) {
            let element = self.start_part(cx, elements, position % size, element_type)?;
            cx.push(copy.handle(), element)?;
        }
        Ok(())
    }

    /// Follows the nodes of a `List`, or those of a `Map`, which have keys too.
    fn fill_chain(
        &mut self,
        cx: &mut Context,
        &Unfilled { copy, original, .. }: &Unfilled,
        key_type: Option<Handle<Descriptor>>,
        value_type: Handle<Descriptor>,
    ) -> Result<()> {
        let mut node = cx.items(original.handle())[CONTENTS];
        // An object whose constructor has not run yet has no head.
        if node.tag == Tag::Null {
            return Ok(());
        }
        let count = cx.items(original.handle())[COUNT].int().max(0) as usize;
        for _ in 0..count.min(cx.displayed_items()) {
            node = cx.items(node.handle())[NODE_AFTER];
            // A key's `<=>` that changes its own Map can leave the count wrong.
            if node.tag == Tag::Null {
                break;
            }
            let slots = node.handle();
            let key = match key_type {
                Some(key_type) => Some(self.start(cx, cx.items(slots)[NODE_KEY], key_type)?),
                None => None,
            };
            let value = self.start(cx, cx.items(slots)[NODE_VALUE], value_type)?;
            match key {
                Some(key) => cx.put(copy.handle(), key, value)?,
                None => cx.push(copy.handle(), value)?,
            }
        }
        Ok(())
    }

    fn fill_fields(&mut self, cx: &mut Context, unfilled: &Unfilled) -> Result<()> {
        for slot in 0..cx.items(unfilled.original.handle()).len() {
            let Some(&field) = cx.data(unfilled.own_type).layout.fields().get(slot) else {
                break;
            };
            if cx.bytes(field.name).is_empty() {
                continue;
            }
            let value = self.start_part(cx, unfilled.original, slot, field.own_type)?;
            cx.put(unfilled.copy.handle(), field.name.into(), value)?;
        }
        Ok(())
    }
}
