//! Finds a name for each function that is written as a value, so that a stack can say which one it is.

use super::{Builder, Op};
use crate::syntax::{NodeClass, NodeId, NodeKind, Tree, excerpt};
use std::collections::BTreeMap;

impl Builder<'_> {
    /// Calls a function after the variable, the field or the key that it is given to where it is written.
    /// A script never sees that name, since to its language the function has none. This goes by the span of the
    /// function's [`Op::Closure`], which must be that of its node.
    pub fn name_functions<K: NodeKind>(&mut self, tree: &Tree<K>) {
        let program = &mut *self.program;
        if program.functions[1..]
            .iter()
            .all(|function| function.name.is_some())
        {
            return;
        }
        let by_start: BTreeMap<u32, &str> = tree
            .nodes()
            .filter_map(|node| function_given_by(tree, node))
            .map(|(function, name)| (tree.span(function).start, name))
            .collect();
        for &(op, span) in program.ops.iter().chain(&program.open_ops) {
            if let Op::Closure(number) = op
                && let Some(name) = by_start.get(&span.start)
            {
                program.functions[number as usize].given_name = Some(excerpt(name).into());
            }
        }
    }
}

/// Gives the function that a declaration, an assignment or an entry holds, and the name that it gets there.
fn function_given_by<'s, K: NodeKind>(
    tree: &Tree<'s, K>,
    giver: NodeId,
) -> Option<(NodeId, &'s str)> {
    use NodeClass::{Assignment, Binding, Entry, Function, Literal, Member, Name};
    let class_of = |node| tree.kind(node).describe().class;
    if !matches!(class_of(giver), Assignment | Binding | Entry) {
        return None;
    }
    let first = tree.first_child(giver)?;
    let value = tree.children(giver).last()?;
    // An entry that has only a value has its key as its label.
    let target = if first == value { giver } else { first };
    let has_name = matches!(class_of(target), Name | Member | Entry | Literal);
    (class_of(value) == Function && has_name).then(|| (value, tree.label(target)))
}
