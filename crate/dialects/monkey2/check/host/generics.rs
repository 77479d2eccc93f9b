//! Finds the parameters of generic functions through which a struct may pass without some of its fields.

use super::places::{Place, Places};
use crate::dialects::monkey2::syntax::{
    node::{Node, each},
    nodes::{Kind, ast},
};
use std::collections::{BTreeMap, BTreeSet};

/// The places of the parameters of the file's functions, by their names. A parameter without one needs its argument whole.
pub type Generics<'a> = BTreeMap<&'a str, Vec<Option<Place>>>;

/// Gives a place to each parameter that takes any struct, where the function does nothing else with its type. A function
/// with overloads has none.
pub fn find_generics<'a>(file: Node<'a>, places: &mut Places<'a>) -> Generics<'a> {
    let mut generics = Generics::new();
    for function in file.children().filter(|item| item.kind() == Kind::Function) {
        let Some(name) = function.declared_name().map(Node::label) else {
            continue;
        };
        let mut parameters = Vec::new();
        if function.generics().is_some() && !generics.contains_key(name) {
            let free = used_once(function);
            for parameter in each(function.parameters()) {
                let stated = as_parameter(parameter).and_then(|it| it.stated);
                let element = stated.map(|stated| stated.ranks().0);
                let is_free =
                    element.is_some_and(|it| it.kind() == Kind::Name && free.contains(it.label()));
                parameters.push(is_free.then(|| places.value()));
            }
        }
        generics.insert(name, parameters);
    }
    generics
}

/// A parameter of a function's type may be a bare type.
pub fn as_parameter(node: Node<'_>) -> Option<ast::Variable<Node<'_>>> {
    (node.kind() == Kind::Variable).then(|| node.as_variable())
}

/// Gives the type parameters that a function mentions just once after it has listed them.
fn used_once(function: Node<'_>) -> BTreeSet<&str> {
    let mut mentions: BTreeMap<&str, usize> = function
        .type_parameters()
        .map(|it| (it.label(), 0))
        .collect();
    let mut pending = vec![function];
    while let Some(node) = pending.pop() {
        if node.kind() == Kind::Name
            && let Some(count) = mentions.get_mut(node.label())
        {
            *count += 1;
        }
        pending.extend(node.children());
    }
    mentions.retain(|_, &mut count| count == 2);
    mentions.into_keys().collect()
}
