//! Checks statements: scopes, assignments, loops and returns.

use super::{Checker, Meaning, Task, Usage};
use crate::{
    dialects::krypton::{
        nodes::{Kind, loop_level, loop_variable},
        types::Type,
    },
    syntax::{
        Code::{InvalidAssignment, Misplaced, TypeMismatch},
        NodeId,
    },
};

impl Checker<'_, '_> {
    pub fn statement(&mut self, node: NodeId) {
        let (tree, finish, end_scope) = (
            self.tree,
            Task::FinishStatement(node),
            Task::EndScope(self.declared.len()),
        );
        match tree.kind(node) {
            Kind::Const | Kind::Omitted => {}
            Kind::Function => {
                let [name, parameters, _, body] = tree.parts(node);
                let Meaning::Function(function) = self.note(name).meaning else {
                    return;
                };
                self.function = Some((name, self.checked.functions[function].signature.result));
                std::mem::swap(&mut self.locals, &mut self.out_of_reach);
                for [name] in tree
                    .children(parameters)
                    .map(|parameter| tree.parts(parameter))
                {
                    self.declare_variable(name, self.type_of(name), None);
                }
                self.then(&[Task::Statement(body), end_scope, finish]);
            }
            Kind::Block => self.then(&[Task::Statements(tree.first_child(node)), end_scope]),
            Kind::Var | Kind::Let => self.then(&[Task::Values(tree.children(node).last()), finish]),
            Kind::Return => {
                self.then(&[finish]);
                // Where no value is due, a call without a result is still only one mistake.
                let is_due = self
                    .function
                    .is_some_and(|(_, result)| result != Type::Nothing);
                self.value(tree.parts::<1>(node)[0], is_due);
            }
            Kind::Assign => {
                let [target, value] = tree.parts(node);
                self.target(target);
                self.then(&[Task::Value(value), finish]);
            }
            Kind::CallStatement => self.value(tree.parts::<1>(node)[0], false),
            Kind::If => {
                let [condition, body] = tree.parts(node);
                self.then(&[
                    Task::Value(condition),
                    Task::Condition(condition),
                    Task::Statements(Some(body)),
                ]);
            }
            Kind::While => {
                let [condition, body] = tree.parts(node);
                self.loops += 1;
                self.then(&[
                    Task::Value(condition),
                    Task::Condition(condition),
                    Task::Statement(body),
                    finish,
                ]);
            }
            Kind::For => {
                let [start] = tree.parts(node);
                self.then(&[Task::BeginFor(node), finish, end_scope]);
                if tree.kind(start) == Kind::Name {
                    self.target(start)
                } else {
                    self.statement(start)
                }
            }
            Kind::Leave | Kind::Continue => self.jump(node),
            _ => self.value(node, true),
        }
    }

    pub fn finish_statement(&mut self, node: NodeId) {
        let tree = self.tree;
        match tree.kind(node) {
            Kind::Function => {
                self.function = None;
                std::mem::swap(&mut self.locals, &mut self.out_of_reach);
            }
            kind @ (Kind::Var | Kind::Let) => {
                let [name, stated, value] = tree.parts(node);
                self.note(name).own_type = self.stated_type(stated).unwrap_or(self.type_of(value));
                self.assign(name, value);
                let lock = (kind == Kind::Let).then_some(super::LET);
                self.declare_variable(name, self.type_of(name), lock);
            }
            Kind::Assign => {
                let [target, value] = tree.parts(node);
                self.assign(target, value);
            }
            Kind::Return => self.leave_function(node),
            _ => self.loops -= 1,
        }
    }

    /// The step is the one place where a `For Var` variable can be assigned.
    pub fn begin_for(&mut self, node: NodeId) {
        let [start, condition, step, body] = self.tree.parts(node);
        let name = loop_variable(self.tree, start);
        let (mut own_type, meaning) = (self.type_of(name), self.note(name).meaning);
        if !own_type.is_number() && own_type != Type::Unknown {
            let message = format!(
                "`For` counts with a number, but `{}` is {}",
                self.quote(name),
                own_type.described()
            );
            self.error(TypeMismatch, name, message, None);
            own_type = Type::Unknown;
            self.bind(name, Meaning::None);
        }
        if let (Kind::Var, Meaning::Variable(variable)) = (self.tree.kind(start), meaning) {
            self.checked.variables[variable].lock = Some("only the `With` of its `For` changes it");
        }
        self.loops += 1;
        self.then(&[Task::Statement(body)]);
        if self.tree.written(step).is_some() {
            let [target, value] = self.tree.parts(step);
            (self.note(target).meaning, self.note(target).own_type) = (meaning, own_type);
            self.then(&[Task::Value(value), Task::FinishStatement(step)]);
        }
        self.then(&[Task::Value(condition)]);
    }

    fn target(&mut self, name: NodeId) {
        let reason = match self.resolve(name, Usage::Assigned) {
            Meaning::Variable(variable) => self.checked.variables[variable].lock,
            Meaning::Constant(_) => Some("it is a constant"),
            Meaning::Function(_) => Some("it is a function"),
            Meaning::None | Meaning::Property(_) => None,
        };
        if reason.is_some() {
            self.mean(name, Meaning::None);
            self.error(
                InvalidAssignment,
                name,
                format!("`{}` cannot be assigned", self.quote(name)),
                reason,
            );
        }
    }

    fn assign(&mut self, name: NodeId, value: NodeId) {
        let quoted = self.quote(name);
        self.require(value, self.type_of(name), &|| format!("`{quoted}`"));
    }

    fn jump(&mut self, node: NodeId) {
        let [level] = self.tree.parts(node);
        let (text, loops) = (self.quote(node), self.loops);
        if loops == 0 {
            self.error(
                Misplaced,
                node,
                format!("`{text}` is not inside a loop"),
                None,
            );
        } else if loop_level(self.tree, level) > loops {
            let plural = if loops == 1 { "" } else { "s" };
            self.error(
                Misplaced,
                node,
                format!("`{text}` is inside only {loops} loop{plural}"),
                None,
            );
        }
        self.value(level, true);
    }

    fn leave_function(&mut self, node: NodeId) {
        let value = self.tree.written(self.tree.parts::<1>(node)[0]);
        let Some((name, result)) = self.function else {
            let hint = "its result is its last expression, written without `;`";
            return value.into_iter().for_each(|value| {
                self.error(
                    Misplaced,
                    value,
                    "the program cannot return a value".into(),
                    Some(hint),
                )
            });
        };
        let name = self.quote(name);
        match (value, result) {
            (None, Type::Nothing | Type::Unknown) => {}
            (None, _) => self.error(
                TypeMismatch,
                node,
                format!("`{name}` must return {}", result.described()),
                None,
            ),
            (Some(value), Type::Nothing) => {
                let hint = "to give it a result, put `As` and a type after its parameters";
                self.error(
                    TypeMismatch,
                    value,
                    format!("`{name}` cannot return a value"),
                    Some(hint),
                );
            }
            (Some(value), _) => self.require(value, result, &|| format!("the result of `{name}`")),
        }
    }
}
