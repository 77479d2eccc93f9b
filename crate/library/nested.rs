//! Writes values that hold other values, to any depth and around any cycle.

use crate::vm::{List, Result, Table, Tag, Value, Vm};

/// A place in a container at which a style may write something.
#[derive(Clone, Copy)]
pub enum Mark {
    Open,
    /// Before the item at this position.
    Item(usize),
    /// A table's key, which is to be written with what follows it.
    Key(Value),
    /// After this many items.
    Close(usize),
    /// In place of a container that is inside itself.
    Cycle,
}

pub trait Style {
    /// May write a container as a whole, even by calling the script, and says whether it did.
    fn replace(
        &self,
        _vm: &mut Vm,
        _container: Value,
        _depth: usize,
        _text: &mut Vec<u8>,
    ) -> Result<bool> {
        Ok(false)
    }

    /// Writes anything but a list, a tuple or a table.
    fn leaf(&self, vm: &Vm, value: Value, text: &mut Vec<u8>) -> Result<()>;
    /// `container` is the tag of one that has `depth` others around it.
    fn mark(
        &self,
        vm: &Vm,
        container: Tag,
        mark: Mark,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<()>;
}

pub fn write(vm: &mut Vm, value: Value, style: &dyn Style, text: &mut Vec<u8>) -> Result<()> {
    let mut open = Vec::new();
    let result = walk(vm, value, style, text, &mut open);
    open.into_iter()
        .for_each(|(container, _)| _ = set_open(vm, container, false));
    result
}

fn walk(
    vm: &mut Vm,
    root: Value,
    style: &dyn Style,
    text: &mut Vec<u8>,
    open: &mut Vec<(Value, usize)>,
) -> Result<()> {
    let mut next = Some(root);
    loop {
        vm.spend(8)?;
        match next.take() {
            Some(value) if !matches!(value.tag, Tag::List | Tag::Tuple | Tag::Table | Tag::Map) => {
                style.leaf(vm, value, text)?
            }
            Some(value) if set_open(vm, value, true) => {
                style.mark(vm, value.tag, Mark::Cycle, open.len(), text)?
            }
            Some(value) => {
                open.push((value, 0));
                vm.hold(value);
                if style.replace(vm, value, open.len() - 1, text)? {
                    open.pop();
                    set_open(vm, value, false);
                    vm.release(value);
                } else {
                    style.mark(vm, value.tag, Mark::Open, open.len() - 1, text)?;
                }
            }
            None => {}
        }
        let Some((container, position)) = open.pop() else {
            return Ok(());
        };
        let depth = open.len();
        let Some((key, item)) = entry(vm, container, position) else {
            set_open(vm, container, false);
            vm.release(container);
            style.mark(vm, container.tag, Mark::Close(position), depth, text)?;
            continue;
        };
        open.push((container, position + 1));
        style.mark(vm, container.tag, Mark::Item(position), depth, text)?;
        if let Some(key) = key {
            style.mark(vm, container.tag, Mark::Key(key), depth, text)?;
        }
        next = Some(item);
    }
}

/// The key, if it has one, and the item at a position.
pub fn entry(vm: &Vm, container: Value, position: usize) -> Option<(Option<Value>, Value)> {
    match container.tag {
        Tag::Table | Tag::Map => vm.heap[container.handle::<Table>()]
            .entries
            .get(position)
            .map(|entry| (Some(entry.key), entry.value)),
        _ => vm.heap[container.handle::<List>()]
            .items
            .get(position)
            .map(|&item| (None, item)),
    }
}

/// Gives whether it was open before.
fn set_open(vm: &mut Vm, container: Value, is_open: bool) -> bool {
    let flag = match container.tag {
        Tag::Table | Tag::Map => &mut vm.heap[container.handle::<Table>()].is_open,
        _ => &mut vm.heap[container.handle::<List>()].is_open,
    };
    std::mem::replace(flag, is_open)
}
