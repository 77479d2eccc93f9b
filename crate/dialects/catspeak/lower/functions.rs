//! Functions, and the variables in which each saves `self` and `other`.

use super::{
    Later, Lowering,
    dynamic::{OTHER, SELF},
};
use crate::{
    compile::{Op, ShownVariable, Var},
    dialects::catspeak::syntax::{
        literals,
        nodes::{Kind, ast},
    },
    syntax::{NodeId, Span},
    vm::Role,
};

/// The variables that save `self` and `other` for the body of a function or of a `with`. Those two are the same all
/// through such a body, so one pair of variables serves everything in it that must put them back.
#[derive(Clone, Copy)]
pub(super) struct SavedReceivers {
    pub own: Var,
    pub other: Var,
}

/// What the lowering knows of a function that is open.
pub(super) struct Function<'a> {
    /// The function's own pair comes first, and then those of the `with` forms that are open.
    pub receivers: Vec<SavedReceivers>,
    /// For each open loop, the variable in which `break` puts the loop's value, if that is wanted.
    pub loops: Vec<Option<Var>>,
    /// The names of the `let` statements whose initialisers are open.
    pub initialising: Vec<&'a str>,
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn innermost(&mut self) -> &mut Function<'a> {
        self.functions.last_mut().expect("a function is open")
    }

    /// Plans a function as a value. The function begins at once, so the handler must not have planned anything yet.
    pub(super) fn function(&mut self, node: NodeId, function: ast::Function) {
        let tree = self.tree;
        let core = &mut *self.plan.core;
        let number = core.new_function(None);
        core.begin_function(number, tree.span(node));
        if let Some(parameters) = function.parameters {
            for name in tree.iter(ast::Parameters::of(tree, parameters).names) {
                core.declare_parameter(literals::name(tree.label(name)), tree.span(name));
            }
        }
        self.begin_body(function.body);
        self.show_own_receiver(function.body);
        self.plan.show_function(node);
        self.finish_body(function.body);
        self.plan.later(Later::EndFunction { number, node });
    }

    /// Has the frames of a function that uses `self` show it. Plain code saves it only when it must.
    fn show_own_receiver(&mut self, body: NodeId) {
        let tree = self.tree;
        let is_receiver = |node| tree.kind(node) == Kind::Receiver;
        let is_own = |node| tree.kind(node) != Kind::Function;
        if self.plan.core.is_probed() && tree.descendants(body, is_own).any(is_receiver) {
            let own = self.innermost().receivers[0].own;
            let shown = ShownVariable::new("self", Role::Receiver);
            self.plan.core.show_variable(own, shown);
            self.plan
                .only_shown(|plan| plan.emit_all(&[Op::GetState(SELF), Op::Store(own)], body));
        }
    }

    /// Opens the block of a function, or the program. Its scope is open already.
    pub(super) fn begin_body(&mut self, body: NodeId) {
        let span = self.tree.span(body);
        let saved = SavedReceivers {
            own: self.plan.core.temporary(span),
            other: self.plan.core.temporary(span),
        };
        self.functions.push(Function {
            receivers: vec![saved],
            loops: Vec::new(),
            initialising: Vec::new(),
        });
    }

    pub(super) fn finish_body(&mut self, body: NodeId) {
        self.body(self.tree.child_list(body), true);
        self.plan.emit(Op::Return, body);
    }

    pub(super) fn end_function(&mut self, number: u32, node: NodeId) {
        self.functions.pop();
        self.plan.core.end_function();
        self.plan.emit(Op::Closure(number), node);
    }

    /// Plans a `return`. One inside a `with` first puts back the function's own `self` and `other`.
    pub(super) fn leave_function(&mut self, node: NodeId, value: Option<NodeId>) {
        self.exit_value(node, value);
        if let [outermost, _, ..] = self.innermost().receivers[..] {
            self.restore_receivers(outermost);
        }
        self.plan.emit(Op::Return, node);
    }

    /// Saves `self` and `other` at once, in the innermost pair of variables. A loop does that for all that is in it.
    pub(super) fn save_receivers(&mut self, node: NodeId) -> SavedReceivers {
        let function = self.innermost();
        let saved = *function
            .receivers
            .last()
            .expect("a function has its own pair");
        if function.loops.is_empty() {
            self.emit_now(&[Op::GetState(SELF), Op::Store(saved.own)], node);
            self.emit_now(&[Op::GetState(OTHER), Op::Store(saved.other)], node);
        }
        saved
    }

    pub(super) fn restore_receivers(&mut self, saved: SavedReceivers) {
        for (variable, receiver) in [(saved.own, SELF), (saved.other, OTHER)] {
            self.plan.emit_at(Op::Load(variable), Span::default());
            self.plan.emit_at(Op::SetState(receiver), Span::default());
        }
    }
}
