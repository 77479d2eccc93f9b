//! Finds the names that a function makes local: all that it binds anywhere in its body, unless declared `nonlocal`.

use super::Predefined;
use crate::{
    compile::{Builder, Start},
    dialects::ml::syntax::nodes::{Ast, Kind, Tree, ast},
    syntax::{NodeId, Siblings},
};

pub fn declare_locals(
    tree: &Tree,
    parameters: NodeId,
    body: NodeId,
    core: &mut Builder,
    predefined: Predefined,
) {
    for parameter in tree.children(parameters) {
        let name = tree.label(parameter);
        let var = core.declare_parameter(name, tree.span(parameter));
        core.fall_back(var, name, predefined);
    }
    // A `nonlocal` holds for the whole body, so no target is declared until all of the body has been seen.
    let mut targets = Vec::new();
    let is_entered = |node| !matches!(tree.kind(node), Kind::Function | Kind::Arrow);
    for node in tree.descendants(body, is_entered) {
        match tree.view(node) {
            Ast::Assign(assign) => targets.push(assign.target),
            Ast::Destructure(destructure) => targets.extend(tree.children(destructure.target)),
            Ast::For(for_loop) => targets.push(for_loop.variable),
            Ast::Except(except) => targets.extend(except.variable),
            Ast::Function(function) => targets.push(function.name),
            Ast::Import(import) => targets.push(imported_name(import)),
            Ast::Nonlocal(nonlocal) => share_outer(tree, nonlocal.names, core, predefined),
            _ => {}
        }
    }
    for target in targets {
        let name = tree.label(target);
        if tree.kind(target) == Kind::Name && core.local(name).is_none() {
            let var = core.declare_local(name, tree.span(target), Start::Unset);
            core.fall_back(var, name, predefined);
        }
    }
}

fn share_outer(tree: &Tree, names: Siblings, core: &mut Builder, predefined: Predefined) {
    for node in tree.iter(names) {
        let name = tree.label(node);
        let outer = core.resolve(name, tree.span(node), predefined);
        if core.local(name).is_none() {
            core.share(name, outer);
        }
    }
}

pub fn imported_name(import: ast::Import) -> NodeId {
    import.alias.unwrap_or(import.module)
}

/// Whether the text only ever calls this name, so that it cannot stand for a variable.
pub fn is_only_called(tree: &Tree, name: &str) -> bool {
    let is_it = |node: NodeId| tree.kind(node) == Kind::Name && tree.label(node) == name;
    let calls_it =
        |node: NodeId| tree.kind(node) == Kind::Call && is_it(ast::Call::of(tree, node).callee);
    let calls = tree.nodes().filter(|&node| calls_it(node)).count();
    calls == tree.nodes().filter(|&node| is_it(node)).count()
}
