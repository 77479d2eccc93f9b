//! Takes the value on the stack into a variable, a member, an item or the names of a pattern.

use super::{Lowering, intrinsics};
use crate::{
    compile::Op,
    dialects::ml::syntax::nodes::{Ast, ast},
    syntax::{NodeId, Siblings},
};

impl Lowering<'_, '_> {
    /// The value was evaluated first, so it lies under the parts of its target.
    pub(super) fn assign(&mut self, target: NodeId) {
        match self.tree.view(target) {
            Ast::Member(ast::Member { object }) => {
                let key = self.plan.core.string(self.tree.label(target).as_bytes());
                self.plan.value(object);
                self.plan.store_from(1, Op::SetField(key), target);
            }
            Ast::Index(ast::Index { object, index }) => {
                self.plan.value(object);
                self.plan.value(index);
                self.plan.store_from(2, Op::SetIndex, target);
            }
            Ast::Array(ast::Array { items }) => self.unpack_array(target, items),
            Ast::ObjectPattern(ast::ObjectPattern { names }) => self.unpack_object(target, names),
            // The grammar has refused every other target but a name.
            _ => self.store(target),
        }
    }

    fn store(&mut self, name: NodeId) {
        let variable = self.variable(name);
        self.plan.store(Op::Store(variable), name);
    }

    /// Takes a function or a module into its name, which a trace does not show as an assignment.
    pub(super) fn define(&mut self, name: NodeId) {
        let variable = self.variable(name);
        self.plan.emit(Op::Store(variable), name);
    }

    fn unpack_array(&mut self, pattern: NodeId, names: Siblings) {
        let count = self.tree.iter(names).count();
        self.plan.emit_all(
            &[Op::constant(count), Op::Native(intrinsics::UNPACK, 2)],
            pattern,
        );
        for (position, name) in self.tree.iter(names).enumerate() {
            self.plan
                .emit_all(&[Op::Pick(0), Op::constant(position), Op::Index], name);
            self.store(name);
        }
        self.plan.emit(Op::Pop, pattern);
    }

    fn unpack_object(&mut self, pattern: NodeId, names: Siblings) {
        for name in self.tree.iter(names) {
            self.plan.emit(Op::Pick(0), name);
            self.string(name);
            self.plan.emit(Op::Index, name);
            self.store(name);
        }
        self.plan.emit(Op::Pop, pattern);
    }
}
