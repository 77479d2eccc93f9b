//! Assignments, and the accessors `a.name` and `a[i]` as places that are read, written or called.

use super::{Later, Lowering, operators::operation_of};
use crate::{
    compile::Op,
    dialects::catspeak::syntax::nodes::{Ast, ast, ungrouped},
    syntax::{NodeId, Siblings},
};

impl Lowering<'_, '_> {
    /// Plans an assignment. An update such as `+=` reads a name before its value, but an accessor after its value.
    pub(super) fn assignment(&mut self, node: NodeId, assignment: ast::Assign) {
        let target = ungrouped(self.tree, assignment.target);
        let update = operation_of(assignment.operator).map(Op::Binary);
        match self.tree.view(target) {
            Ast::Member(ast::Member { object }) => {
                let key = self.key(target);
                self.plan.value(object);
                self.plan.value(assignment.value);
                let Some(update) = update else {
                    return self.plan.store(Op::SetField(key), target);
                };
                // The object and the operand stay under the result, so the write takes copies, and all three are dropped.
                self.plan.emit_all(&[Op::Pick(1), Op::Field(key)], target);
                self.update(node, target, update);
                self.plan.emit_all(&[Op::Pick(2), Op::Pick(1)], target);
                self.plan.store(Op::SetField(key), target);
                self.plan.emit_all(&[Op::Pop; 3], target);
            }
            Ast::Index(_) => {
                self.container_and_key(target);
                self.plan.value(assignment.value);
                let Some(update) = update else {
                    return self.plan.store(Op::SetIndex, target);
                };
                // The container, the index and the operand stay under the result, so four values are dropped.
                self.plan
                    .emit_all(&[Op::Pick(2), Op::Pick(2), Op::Index], target);
                self.update(node, target, update);
                self.plan
                    .emit_all(&[Op::Pick(3), Op::Pick(3), Op::Pick(2)], target);
                self.plan.store(Op::SetIndex, target);
                self.plan.emit_all(&[Op::Pop; 4], target);
            }
            // The grammar has refused every other target but a name.
            _ => {
                if let Some(update) = update {
                    self.plan.value(target);
                    self.plan.value(assignment.value);
                    self.plan.emit(update, node);
                    self.plan.show_update(node);
                } else {
                    self.plan.value(assignment.value);
                }
                self.plan.later(Later::Store { name: target });
            }
        }
    }

    /// Plans the operation of an update, whose accessor has just been read and lies on top of the other operand.
    fn update(&mut self, node: NodeId, accessor: NodeId, operation: Op) {
        self.plan.show_value(accessor);
        self.plan.emit_all(&[Op::Pick(1), operation], node);
        self.plan.show_update(node);
    }

    /// Plans the container of an accessor, and above it the name or the last index.
    pub(super) fn container_and_key(&mut self, accessor: NodeId) {
        if let Ast::Index(ast::Index { object, indices }) = self.tree.view(accessor) {
            self.plan.value(object);
            self.indices(indices);
        } else {
            let key = self.key(accessor);
            self.plan.value(ast::Member::of(self.tree, accessor).object);
            self.plan
                .emit_at(Op::constant(key), self.tree.label_span(accessor));
        }
    }

    /// Plans the first of these indices. Unless it is the last, it is applied, since `a[i, j]` means `a[i][j]`.
    pub(super) fn indices(&mut self, indices: Siblings) {
        let Some((index, rest)) = self.tree.split_first(indices) else {
            return;
        };
        self.plan.value(index);
        if !rest.is_empty() {
            self.plan.emit(Op::Index, index);
            self.plan.later(Later::Indices { indices: rest });
        }
    }
}
