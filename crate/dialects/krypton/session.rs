//! How a session keeps the top-level names of earlier texts.
//!
//! A script cannot see the globals, so each name has two there: its value, and what sort of thing it is. Both are
//! stored when its declaration runs. A value tells its own type.

use super::types::{Signature, Type};
use crate::vm::{Str, Value, Vm};

pub enum Sort {
    Var,
    Let,
    Const,
    Function(Signature),
}

/// No variable of the host's is taken for a global with such a name.
pub fn value_name(name: &str) -> String {
    format!("{name}=")
}

pub fn sort_name(name: &str) -> String {
    format!("{name}:")
}

/// Code that was checked against one signature must never get a function with another.
pub fn function_name(name: &str, signature: &Signature) -> String {
    format!("{name}{}", Sort::Function(signature.clone()).written())
}

pub fn recall(vm: &Vm, name: &str) -> Option<(Sort, Value)> {
    let global = |name: String| vm.heap.get_str(vm.globals, name.as_bytes());
    let type_of = |digit: &u8| {
        Type::ALL
            .get(usize::from(digit - b'0'))
            .copied()
            .unwrap_or(Type::Nothing)
    };
    let sort = match &vm.heap[global(sort_name(name))?.handle::<Str>()].bytes[..] {
        [b'(', parameters @ .., result] => Sort::Function(Signature {
            parameters: parameters.iter().map(type_of).collect(),
            result: type_of(result),
        }),
        b"Var" => Sort::Var,
        b"Let" => Sort::Let,
        _ => Sort::Const,
    };
    Some((sort, global(value_name(name)).unwrap_or(Value::NULL)))
}

pub fn names(vm: &Vm) -> impl Iterator<Item = String> {
    let keys = vm.heap[vm.globals]
        .entries
        .iter()
        .map(|entry| vm.heap.text(entry.key.handle()));
    keys.filter_map(|key| key.strip_suffix(':').map(String::from))
}

impl Sort {
    pub fn written(&self) -> String {
        match self {
            Sort::Var => "Var".into(),
            Sort::Let => "Let".into(),
            Sort::Const => "Const".into(),
            Sort::Function(Signature { parameters, result }) => {
                let digits = parameters
                    .iter()
                    .chain([result])
                    .map(|&it| char::from(b'0' + it as u8));
                std::iter::once('(').chain(digits).collect()
            }
        }
    }
}
