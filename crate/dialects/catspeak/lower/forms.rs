//! The forms that have blocks, and the ways of leaving them.

use super::{Context, Function, Later, Lowering, Step, step, undefined};
use crate::{
    compile::{Label, Op, Step::*},
    dialects::catspeak::{
        library::{intrinsics, line_table},
        literals,
        nodes::Kind,
        state::{OTHER, SELF},
    },
    syntax::{Code, Diagnostic, NodeId, Span},
    vm::{BinaryOp, Value},
};

impl Lowering<'_, '_> {
    pub fn conditional(&mut self, node: NodeId, is_wanted: bool) {
        let [condition, then, otherwise] = self.tree.parts(node);
        let otherwise = self
            .tree
            .written(otherwise)
            .map(|otherwise| step(otherwise, is_wanted));
        self.plan.choose(
            condition,
            step(then, is_wanted),
            otherwise.or(undefined(is_wanted)),
        );
    }

    pub fn while_loop(&mut self, node: NodeId, is_wanted: bool) {
        let [condition, body] = self.tree.parts(node);
        self.save(node);
        self.begin_loop(node, is_wanted);
        self.plan.while_loop(condition, body);
    }

    /// A loop that runs once, with another `self`.
    pub fn with(&mut self, node: NodeId, is_wanted: bool) {
        let ([subject, body], exit) = (self.tree.parts(node), self.plan.core.label());
        let outer = self.save(node);
        self.plan.emit(Op::Native(intrinsics::WITH, 1), subject);
        self.begin_loop(node, is_wanted);
        self.plan.emit_all(
            &[Op::JumpIf(false, exit), Op::Loop { exit, again: exit }],
            node,
        );
        // The inner `other` is the outer `self`, which has a variable already.
        let context = [self.plan.core.temporary(self.tree.span(node)), outer[0]];
        self.function().contexts.push(context);
        self.plan
            .emit_all(&[Op::GetState(SELF), Op::Store(context[0])], node);
        self.plan
            .then(&[Dialect(Later::EndWith), Dialect(Later::Restore(outer))]);
        self.plan.then_emit(&[Op::EndLoop, Op::Label(exit)], node);
        self.plan.then(&[Statement(body)]);
    }

    /// It lasts for the steps that are planned next, which its value follows.
    fn begin_loop(&mut self, node: NodeId, is_wanted: bool) {
        self.begin_scope();
        let result = is_wanted.then(|| self.plan.core.temporary(self.tree.span(node)));
        if let Some(result) = result {
            self.plan
                .emit_all(&[Op::constant(Value::NULL), Op::Store(result)], node);
            self.plan.then_emit(&[Op::Load(result)], node);
        }
        self.function().loops.push(result);
        self.plan.then(&[Dialect(Later::EndLoop)]);
    }

    pub fn leave_loop(&mut self, node: NodeId) {
        let (word, is_break) = (self.tree.label(node), self.tree.kind(node) == Kind::Break);
        match self.function().loops.last().copied() {
            Some(Some(result)) if is_break => self
                .plan
                .then_emit(&[Op::Store(result), Op::Break(0)], node),
            Some(_) => self.plan.then_emit(
                &[
                    Op::Pop,
                    if is_break {
                        Op::Break(0)
                    } else {
                        Op::Continue(0)
                    },
                ],
                node,
            ),
            None => {
                let warning = Diagnostic::syntax(
                    Code::Misplaced,
                    self.tree.label_span(node),
                    format!("this `{word}` will fail if it runs"),
                );
                self.plan.core.report(
                    warning
                        .hint("it needs a `while` or a `with` in the same function")
                        .into_warning(),
                );
                let word = Op::constant(self.plan.core.string(word.as_bytes()));
                self.plan.then_emit(
                    &[Op::Pop, word, Op::Native(intrinsics::NO_LOOP, 1), Op::Pop],
                    node,
                );
            }
        }
        self.plan.then(&[self.first_value(node)]);
    }

    /// The subject is on the stack until an arm is chosen.
    pub fn arms(&mut self, arm: Option<NodeId>, is_wanted: bool, end: Label) {
        let Some(arm) = arm else {
            self.plan.core.emit(Op::Pop, Span::default());
            self.plan.then(&[Emit(Op::Label(end), Span::default())]);
            return self.plan.then(undefined(is_wanted).as_slice());
        };
        let ([first], next) = (self.tree.parts(arm), self.plan.core.label());
        let body = self.tree.next_sibling(first).unwrap_or(first);
        self.plan.then(&[Dialect(Later::Arms(
            self.tree.next_sibling(arm),
            is_wanted,
            end,
        ))]);
        self.plan.then_emit(&[Op::Jump(end), Op::Label(next)], arm);
        self.plan.then(&[
            self.plan.op(Op::JumpIf(false, next), arm),
            self.plan.op(Op::Pop, arm),
            step(body, is_wanted),
        ]);
        if self.tree.kind(arm) == Kind::Else {
            return self.plan.emit(Op::constant(true), arm);
        }
        self.plan.emit(Op::Pick(0), arm);
        self.plan.then(&[
            Step::Value(first),
            self.plan.op(Op::Binary(BinaryOp::Equal), first),
        ]);
    }

    pub fn guard(&mut self, node: NodeId, is_wanted: bool) {
        let ([body], context) = (self.tree.parts(node), self.save(node));
        let handler = [
            Dialect(Later::Restore(context)),
            Dialect(Later::Handler(node, is_wanted)),
        ];
        self.plan
            .catch(self.tree.span(node), step(body, is_wanted), &handler);
    }

    pub fn handler(&mut self, node: NodeId, is_wanted: bool) {
        let [_, name, block] = self.tree.parts(node);
        self.begin_scope();
        self.body(self.tree.first_child(block), is_wanted);
        let Some(name) = self.tree.written(name) else {
            return self.plan.emit(Op::Pop, node);
        };
        let lines = *self
            .line_table
            .get_or_insert_with(|| self.plan.core.string(&line_table(self.tree.source)));
        self.plan.emit_all(
            &[Op::constant(lines), Op::Native(intrinsics::CAUGHT, 2)],
            name,
        );
        self.declare(name);
    }

    pub fn begin_function(&mut self, node: NodeId) {
        let (tree, core) = (self.tree, &mut *self.plan.core);
        let ([parameters, body], number) = (tree.parts(node), core.new_function(None));
        core.begin_function(number, tree.span(node));
        for parameter in tree.children(parameters) {
            core.declare_parameter(literals::name(tree.label(parameter)), tree.span(parameter));
        }
        self.plan.then(&[Dialect(Later::EndFunction(number, node))]);
        self.function_body(body);
    }

    /// That of the program too. Its scope is open already.
    pub fn function_body(&mut self, body: NodeId) {
        let contexts = vec![[(); 2].map(|()| self.plan.core.temporary(self.tree.span(body)))];
        self.functions.push(Function {
            contexts,
            loops: Vec::new(),
            initialising: Vec::new(),
        });
        self.plan.then_emit(&[Op::Return], body);
        self.body(self.tree.first_child(body), true);
    }

    pub fn end_function(&mut self, number: u32, node: NodeId) {
        self.functions.pop();
        self.plan.core.end_function();
        self.plan.emit(Op::Closure(number), node);
    }

    pub fn leave_function(&mut self, node: NodeId) {
        self.plan.then_emit(&[Op::Return], node);
        if let [outermost, _, ..] = self.function().contexts[..] {
            self.plan.then(&[Dialect(Later::Restore(outermost))]);
        }
        self.plan.then(&[self.first_value(node)]);
    }

    /// Saves `self` and `other` in the innermost context. A loop does that once, for all that is in it.
    pub fn save(&mut self, node: NodeId) -> Context {
        let context @ [this, other] = *self
            .function()
            .contexts
            .last()
            .expect("a function has a context");
        if self.function().loops.is_empty() {
            self.plan.emit_all(
                &[
                    Op::GetState(SELF),
                    Op::Store(this),
                    Op::GetState(OTHER),
                    Op::Store(other),
                ],
                node,
            );
        }
        context
    }

    pub fn restore(&mut self, [this, other]: Context) {
        for op in [
            Op::Load(this),
            Op::SetState(SELF),
            Op::Load(other),
            Op::SetState(OTHER),
        ] {
            self.plan.core.emit(op, Span::default());
        }
    }
}
