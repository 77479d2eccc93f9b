//! Finds the names that a function makes local: all that it binds anywhere in its body, unless declared `nonlocal`.

use super::{
    library::predefined,
    nodes::{Kind, Tree},
};
use crate::{
    compile::{Builder, Start},
    syntax::NodeId,
};

pub fn declare_locals(tree: &Tree, parameters: NodeId, body: NodeId, core: &mut Builder) {
    for parameter in tree.children(parameters) {
        let (name, span) = (tree.label(parameter), tree.span(parameter));
        let var = core.declare_parameter(name, span);
        core.fall_back(var, name, predefined);
    }
    let mut bound = Vec::new();
    for node in tree.descendants(body, |node| {
        !matches!(tree.kind(node), Kind::Function | Kind::Arrow)
    }) {
        let first = tree.first_child(node);
        match tree.kind(node) {
            Kind::Assign | Kind::For | Kind::Except | Kind::Function => bound.extend(first),
            Kind::Destructure => {
                bound.extend(first.into_iter().flat_map(|pattern| tree.children(pattern)))
            }
            Kind::Import => bound.push(imported_name(tree, node)),
            Kind::Nonlocal => tree.children(node).for_each(|name| {
                let outer = core.resolve(tree.label(name), tree.span(name), predefined);
                if core.local(tree.label(name)).is_none() {
                    core.share(tree.label(name), outer);
                }
            }),
            _ => {}
        }
    }
    for name in bound
        .into_iter()
        .filter(|&name| tree.kind(name) == Kind::Name)
    {
        if core.local(tree.label(name)).is_none() {
            let var = core.declare_local(tree.label(name), tree.span(name), Start::Unset);
            core.fall_back(var, tree.label(name), predefined);
        }
    }
}

pub fn imported_name(tree: &Tree, import: NodeId) -> NodeId {
    let [module, alias] = tree.parts(import);
    tree.written(alias).unwrap_or(module)
}

/// Whether the text only ever calls this name, so that it cannot stand for a variable.
pub fn is_only_called(tree: &Tree, name: &str) -> bool {
    let is_it = |node: NodeId| tree.kind(node) == Kind::Name && tree.label(node) == name;
    let calls = tree
        .nodes()
        .filter(|&node| tree.kind(node) == Kind::Call && tree.first_child(node).is_some_and(is_it));
    calls.count() == tree.nodes().filter(|&node| is_it(node)).count()
}
