//! What a session keeps of its earlier texts.
//!
//! The checker borrows from the trees that it has read, so it cannot be kept. Instead the texts that declare anything
//! are, and they are checked again before each new one, though never run again. That numbers their classes, functions,
//! globals and descriptors as before, so what they left among the statics and in the heap still fits.

use crate::vm::{Handle, List, Result, Str, Tag, Value, Vm};

/// The statics start with the classes, and the rest must not move when a text adds one.
pub const MOST_CLASSES: usize = 1 << 10;

/// Bounds the time that checking them again adds to each run.
pub const MOST_TEXTS: usize = 4096;

/// With their spaces, these are not the names of variables.
const TEXTS: &str = " texts";
const DESCRIPTORS: &str = " descriptors";

pub struct Text {
    pub source: String,
    pub has_failed: bool,
}

pub fn earlier_texts(vm: &mut Vm) -> Vec<Text> {
    let Some(texts) = list(vm, TEXTS) else {
        return Vec::new();
    };
    let has_failed = vm.has_text_failed.into();
    vm.heap[texts]
        .items
        .last_mut()
        .filter(|last| last.tag == Tag::Null)
        .into_iter()
        .for_each(|last| *last = has_failed);
    let read = |&[source, has_failed]: &[Value; 2]| Text {
        source: vm.heap.text(source.handle::<Str>()).into_owned(),
        has_failed: has_failed.is(true.into()),
    };
    vm.heap[texts]
        .items
        .as_chunks()
        .0
        .iter()
        .map(read)
        .collect()
}

/// `descriptors` are those of all the texts.
pub fn add_text(vm: &mut Vm, source: &str, descriptors: Vec<Value>) -> Result<()> {
    for name in [TEXTS, DESCRIPTORS] {
        if list(vm, name).is_none() {
            let empty = vm.new_list(Vec::new())?;
            vm.keep(name, empty);
        }
    }
    let (source, texts, kept) = (
        vm.copy_str(source.as_bytes())?,
        vm.recall(TEXTS),
        vm.recall(DESCRIPTORS),
    );
    // Whether it fails is not known yet.
    vm.items_with_room(texts.handle(), 2)?
        .extend([source, Value::NULL]);
    vm.heap[kept.handle::<List>()].items = descriptors;
    Ok(())
}

/// Objects and older code refer to a type by its descriptor, so that must stay the very same.
pub fn descriptor(vm: &Vm, position: usize) -> Option<Value> {
    vm.heap[list(vm, DESCRIPTORS)?].items.get(position).copied()
}

/// The host is asked once, since a text must get the same answer each time that it is checked.
pub fn host_variable(vm: &mut Vm, name: &str) -> Result<Option<Value>> {
    let mut answer = vm.recall(name);
    if answer.tag == Tag::Unset {
        let value = vm.host_variable(name)?;
        answer = vm.copy_sequence(Tag::Tuple, value.as_slice())?;
        vm.keep(name, answer);
    }
    Ok(vm.heap[answer.handle::<List>()].items.first().copied())
}

fn list(vm: &Vm, name: &str) -> Option<Handle<List>> {
    Some(vm.recall(name))
        .filter(|list| list.tag == Tag::List)
        .map(|list| list.handle())
}
