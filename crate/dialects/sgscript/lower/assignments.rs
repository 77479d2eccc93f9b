//! Assignments, `++` and `--`. The parts of a place are evaluated anew each time that it is read or written.

use super::{
    Later, Lowering,
    intrinsics::{self, RESULTS},
};
use crate::{
    compile::{Op, Plan},
    dialects::sgscript::syntax::{
        nodes::{Ast, Kind, ast},
        operators::Operator,
    },
    syntax::{NodeId, Siblings},
    vm::{UnaryOp, Value},
};

impl Lowering<'_, '_> {
    /// Plans an assignment, which leaves its value on the stack if that `is_used`.
    pub(super) fn assign(&mut self, node: NodeId, assign: ast::Assign, is_used: bool) {
        let place = assign.target;
        if self.tree.kind(place) == Kind::Group {
            return self.assign_results(place, assign.value, is_used);
        }
        let applied = assign.operator.applied();
        match applied {
            Some(operator) => self.binary(
                node,
                ast::Binary {
                    operator,
                    left: place,
                    right: assign.value,
                },
            ),
            None => self.plan.value(assign.value),
        }
        let store = match applied {
            Some(_) => {
                self.plan.show_update(node);
                Later::StoreUpdate { place }
            }
            None => Later::Store { place },
        };
        // A concatenation gives the value that it stores. All other assignments give what the place then holds.
        if applied.is_some_and(Operator::is_concatenation) {
            if is_used {
                self.plan.emit(Op::Pick(0), node);
            }
            return self.plan.later(store);
        }
        self.plan.later(store);
        if is_used {
            self.plan.unshown(|plan| plan.value(place));
        } else if applied.is_some() && self.tree.kind(place) != Kind::Name {
            // An update reads its place again even for nothing, which a getter can tell.
            self.plan.unshown(|plan| plan.value(place));
            self.plan.emit(Op::Pop, node);
        }
    }

    /// Plans a `++` or a `--`, before its operand or after it.
    pub(super) fn step(&mut self, node: NodeId, is_used: bool) {
        let ast::Step { operator, operand } = ast::Step::of(self.tree, node);
        let change = Op::Unary(match operator {
            Operator::Increment | Operator::IncrementAfter => UnaryOp::Increment,
            _ => UnaryOp::Decrement,
        });
        self.plan.value(operand);
        if !is_used {
            self.plan.emit(change, node);
        } else if self.tree.kind(node) == Kind::Postfix {
            self.plan.emit_all(&[Op::Pick(0), change], node);
        } else {
            self.plan.emit_all(&[change, Op::Pick(0)], node);
        }
        self.plan.show_update(node);
        self.plan.later(Later::StoreUpdate { place: operand });
    }

    /// Takes the value on the stack into a place. It was evaluated first, so it lies under the parts of the place.
    /// If it `is_update`, a trace has shown those parts when the place was read.
    pub(super) fn store(&mut self, place: NodeId, is_update: bool) {
        let plan_parts = |plan: &mut Plan<Kind, Later>, parts: &[NodeId]| {
            let each = |plan: &mut Plan<Kind, Later>| parts.iter().for_each(|&it| plan.value(it));
            if is_update {
                plan.unshown(each)
            } else {
                each(plan)
            }
        };
        match self.tree.view(place) {
            Ast::Name => {
                let variable = self.variable(place);
                self.plan.store(Op::Store(variable), place);
            }
            Ast::Member(ast::Member { object }) => {
                let key = self.name_string(place);
                plan_parts(&mut self.plan, &[object]);
                self.plan.store_from(1, Op::SetField(key), place);
            }
            Ast::Index(ast::Index { object, index }) => {
                plan_parts(&mut self.plan, &[object, index]);
                self.plan.store_from(2, Op::SetIndex, place);
            }
            Ast::Property(ast::Property { object, key }) => {
                let write = Op::Native(intrinsics::SET_PROPERTY, 3);
                plan_parts(&mut self.plan, &[object, key]);
                self.plan.store_from(2, write, place);
                self.plan.emit(Op::Pop, place);
            }
            // Any other target is only evaluated, of which the grammar has warned.
            _ => {
                self.plan.emit(Op::Pop, place);
                self.plan.value(place);
                self.plan.emit(Op::Pop, place);
            }
        }
    }

    /// Takes a function or a class into its place, which a trace does not show as an assignment.
    pub(super) fn define(&mut self, place: NodeId) {
        self.plan.begin_unshown();
        self.plan.later(Later::Store { place });
        self.plan.end_unshown();
    }

    /// Plans `(a, b) = call`, whose value is the call's first result.
    fn assign_results(&mut self, group: NodeId, call: NodeId, is_used: bool) {
        let places = ast::Group::of(self.tree, group).expressions;
        let make_call = self.prepare_call(call);
        self.constant(Value::NULL, call);
        self.plan
            .emit_all(&[Op::SetState(RESULTS), make_call], call);
        self.plan.emit(Op::Pick(0), group);
        self.plan
            .emit(Op::Native(intrinsics::ALL_RESULTS, 1), group);
        self.plan.later(Later::Results {
            places,
            position: 0,
        });
        self.plan.emit(Op::Pop, group);
        if !is_used {
            self.plan.emit(Op::Pop, group);
        }
    }

    /// Stores the result at `position` in the first of these places, and puts off the rest.
    pub(super) fn next_result(&mut self, places: Siblings, position: usize) {
        let Some((place, rest)) = self.tree.split_first(places) else {
            return;
        };
        let read = Op::Native(intrinsics::RESULT, 2);
        self.plan
            .emit_all(&[Op::Pick(0), Op::constant(position), read], place);
        self.plan.later(Later::Store { place });
        self.plan.later(Later::Results {
            places: rest,
            position: position + 1,
        });
    }
}
