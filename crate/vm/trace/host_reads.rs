//! Which parts of the host's values a text has read. A trace shows no others, since a value may hold a secret.
//!
//! A field is read when it is taken by its key. So is an item, but a list that is used as a whole has all its items read.

use crate::{
    syntax::{NodeClass, NodeMap, NodeNumber},
    vm::{Instruction, List, Origin, Reg, Table, Tag, Unit, Value, Vm},
};
use std::collections::BTreeSet;

/// This stands for every key of a container.
const ALL: u64 = u64::MAX;

#[derive(Default)]
pub struct HostReads {
    /// Each is a container of the host's and one of its keys.
    parts: BTreeSet<(u64, u64)>,
    /// The variables that the host was asked for, and that the text has neither read nor assigned.
    pub unread_names: BTreeSet<String>,
    /// Whether nothing is hidden, since the value at hand is the result that the host gets.
    pub hides_nothing: bool,
}

impl HostReads {
    /// Notes that a node is read or assigned, which matters if it spells a variable's name.
    pub fn read_node(&mut self, map: &NodeMap, number: NodeNumber) {
        if self.unread_names.is_empty() {
            return;
        }
        let node = map.get(number);
        if node.class == NodeClass::Name {
            self.unread_names.remove(node.label.text(&map.source));
        } else if node.class == NodeClass::Member
            && let Some(path) = spelled_path(map, number)
        {
            self.unread_names.remove(&path);
        }
    }

    pub fn read_all_items(&mut self, value: Value) {
        if value.tag == Tag::List {
            self.parts.insert((identity(value), ALL));
        }
    }

    /// Notes the part that an instruction is about to read or write.
    pub(super) fn watch(&mut self, vm: &Vm, instruction: &Instruction) {
        use Instruction::{GetField, GetIndex, GetMethod, GetSlot, SetField, SetIndex, SetSlot};
        let get = |register: Reg| vm.stack[vm.base + register.index()];
        let (object, key) = match *instruction {
            GetField { object, name, .. }
            | SetField { object, name, .. }
            | GetMethod { object, name, .. } => (get(object), name.into()),
            GetIndex { object, index, .. } | SetIndex { object, index, .. } => {
                (get(object), get(index))
            }
            GetSlot { object, slot, .. } | SetSlot { object, slot, .. } => {
                (get(object), i64::from(slot).into())
            }
            _ => return,
        };
        if !vm.context().is_from_host(object) {
            return;
        }
        if matches!(instruction, GetMethod { .. }) {
            self.read_all_items(object);
        }
        self.parts.insert((identity(object), vm.code_of(key)));
    }

    /// Forgets the reads of an earlier container that had the same place in the heap.
    fn forget(&mut self, container: Value) {
        let keys = (identity(container), 0)..=(identity(container), ALL);
        while let Some(&part) = self.parts.range(keys.clone()).next() {
            self.parts.remove(&part);
        }
    }
}

/// Spells a chain of members that starts at a name. In a checked text, such a path may be a variable of its own.
fn spelled_path(map: &NodeMap, member: NodeNumber) -> Option<String> {
    const LONGEST_CHAIN: usize = 100;
    let mut names = Vec::new();
    let chain = std::iter::successors(Some(member), |&outer| map.last_child(outer));
    for node in chain.take(LONGEST_CHAIN).map(|number| map.get(number)) {
        match node.class {
            NodeClass::Group => {}
            NodeClass::Member => names.push(node.label.text(&map.source)),
            NodeClass::Name => {
                names.push(node.label.text(&map.source));
                names.reverse();
                return Some(names.join("."));
            }
            _ => break,
        }
    }
    None
}

fn identity(container: Value) -> u64 {
    container.bits() << 1 | u64::from(matches!(container.tag, Tag::Table | Tag::Map))
}

impl Vm {
    /// Gives a number that stands for a key of a table, or for a position in a list.
    fn code_of(&self, key: Value) -> u64 {
        const OF_STRINGS: u64 = 1 << 62;
        match key.tag {
            Tag::Str => {
                u64::from(self.heap.strings.hash(key.handle(), self.heap.seed)) | OF_STRINGS
            }
            Tag::Float => (key.float() as i64).cast_unsigned() & ALL >> 1,
            _ => key.bits() & ALL >> 1,
        }
    }

    /// See [`Context::mark_from_host`](crate::vm::Context::mark_from_host).
    pub(in crate::vm) fn mark_from_host(&mut self, container: Value) {
        match container.tag {
            Tag::Table | Tag::Map => self.heap[container.handle::<Table>()].origin = Origin::Host,
            _ => self.heap[container.handle::<List>()]
                .origin
                .set(Origin::Host),
        }
        self.forget_reads_of(container);
    }

    /// Tells a trace that this container of the host's is a new one, in the place of any earlier one.
    #[inline(always)]
    pub(in crate::vm) fn forget_reads_of(&mut self, container: Value) {
        if let Some(tracer) = &mut self.tracer {
            tracer.glances.host_reads.forget(container);
        }
    }

    /// See [`Context::is_unread`](crate::vm::Context::is_unread).
    pub(in crate::vm) fn is_unread(&self, container: Value, key: Value) -> bool {
        let Some(reads) = &self.glancing else {
            return false;
        };
        let has = |code| reads.parts.contains(&(identity(container), code));
        self.context().is_from_host(container)
            && !reads.hides_nothing
            && !has(ALL)
            && !has(self.code_of(key))
    }

    /// Gives the names of the inputs that a checker has made, which may be paths such as `order.total`.
    pub fn names_of_checked_inputs(&self, unit: &Unit) -> impl Iterator<Item = String> {
        let checked = unit
            .inputs
            .iter()
            .filter(|input| input.checked_as.tag != Tag::Unset);
        checked.map(|input| self.context().text(input.name).into())
    }
}
