//! Reads the descriptors of types, which the checker has made.

pub use crate::dialects::monkey2::check::abi::descriptor::{
    ANCESTORS, FORM, FULL_NAME, Form, NAME, PARTS,
};
use crate::vm::{List, Value, Vm};

pub fn items(vm: &Vm, list: Value) -> &[Value] {
    &vm.heap[list.handle::<List>()].items
}

pub fn form(vm: &Vm, descriptor: Value) -> Form {
    Form::from_value(items(vm, descriptor)[FORM])
}

pub fn parts(vm: &Vm, descriptor: Value) -> &[Value] {
    items(vm, items(vm, descriptor)[PARTS])
}

pub fn name(vm: &Vm, descriptor: Value) -> std::borrow::Cow<'_, str> {
    vm.heap.text(items(vm, descriptor)[NAME].handle())
}

/// That of an object's or a struct's own class.
pub fn of(vm: &Vm, object: Value) -> Value {
    vm.classes[usize::from(vm.heap[object.handle::<List>()].class)]
}
