//! Checks statements: scopes, assignments, loops and returns.

use super::{Checker, LET, Task, Usage, checked::Meaning};
use crate::{
    dialects::krypton::syntax::{
        nodes::{Ast, Kind, ast, loop_level, loop_variable},
        types::Type,
    },
    syntax::{
        Code::{InvalidAssignment, Misplaced, TypeMismatch},
        NodeId,
    },
};

impl Checker<'_, '_> {
    pub fn statement(&mut self, node: NodeId) {
        let end_scope = Task::EndScope {
            kept: self.declared.len(),
        };
        match self.tree.view(node) {
            // Constants were checked along with the headings of the functions.
            Ast::Const(_) => {}
            Ast::Function(function) => self.function_body(function),
            Ast::Block(block) => {
                self.then(Task::Statements(block.statements));
                self.then(end_scope);
            }
            Ast::Var(declaration) => self.declaration(declaration, false),
            Ast::Let(_) => self.declaration(ast::Var::of(self.tree, node), true),
            Ast::Return(ast::Return { value }) => {
                // Where no value is due, a call without a result is still only one mistake.
                let is_due = self
                    .function
                    .is_some_and(|(_, result)| result != Type::Nothing);
                if let Some(value) = value {
                    self.value(value, is_due);
                }
                self.then(Task::Return(node));
            }
            Ast::Assign(assignment) => {
                self.target(assignment.target);
                self.then(Task::Value(assignment.value));
                self.then(Task::Assign(assignment));
            }
            Ast::CallStatement(statement) => self.value(statement.call, false),
            Ast::If(choice) => {
                self.then(Task::Value(choice.condition));
                self.then(Task::Condition(choice.condition));
                self.then(Task::Statement(choice.then));
                if let Some(otherwise) = choice.otherwise {
                    self.then(Task::Statement(otherwise));
                }
            }
            Ast::While(ast::While { condition, body }) => {
                self.loops += 1;
                self.then(Task::Value(condition));
                self.then(Task::Condition(condition));
                self.then(Task::Statement(body));
                self.then(Task::EndLoop);
            }
            Ast::For(ast::For { start, .. }) => {
                if self.tree.kind(start) == Kind::Name {
                    self.target(start);
                } else {
                    self.then(Task::Statement(start));
                }
                self.then(Task::BeginFor(node));
                self.then(end_scope);
            }
            Ast::Leave(ast::Leave { level }) | Ast::Continue(ast::Continue { level }) => {
                self.jump(node, level)
            }
            _ => self.value(node, true),
        }
    }

    fn function_body(&mut self, function: ast::Function) {
        let tree = self.tree;
        let Meaning::Function(position) = self.note(function.name).meaning else {
            return;
        };
        let result = self.checked.functions[position].signature.result;
        self.function = Some((function.name, result));
        std::mem::swap(&mut self.locals, &mut self.out_of_reach);
        let kept = self.declared.len();
        for parameter in tree.iter(ast::Parameters::of(tree, function.parameters).parameters) {
            let name = ast::Parameter::of(tree, parameter).name;
            self.declare_variable(name, self.type_of(name), None);
        }
        self.then(Task::Statement(function.body));
        self.then(Task::EndScope { kept });
        self.then(Task::EndFunction);
    }

    pub fn end_function(&mut self) {
        self.function = None;
        std::mem::swap(&mut self.locals, &mut self.out_of_reach);
    }

    fn declaration(&mut self, declaration: ast::Var, is_let: bool) {
        if let Some(value) = declaration.value {
            self.then(Task::Value(value));
        }
        self.then(Task::Declare {
            declaration,
            is_let,
        });
    }

    pub fn finish_declaration(&mut self, declaration: ast::Var, is_let: bool) {
        let ast::Var {
            name,
            stated,
            value,
        } = declaration;
        let own_type = match (stated, value) {
            (Some(stated), _) => self.stated_type(stated),
            (None, Some(value)) => self.type_of(value),
            (None, None) => Type::Unknown,
        };
        self.note(name).own_type = own_type;
        if let Some(value) = value {
            self.assign(name, value);
        }
        self.declare_variable(name, own_type, is_let.then_some(LET));
    }

    /// The step is the one place where a `For Var` variable can be assigned.
    pub fn begin_for(&mut self, node: NodeId) {
        let ast::For {
            start,
            condition,
            step,
            body,
        } = ast::For::of(self.tree, node);
        let name = loop_variable(self.tree, start);
        let meaning = self.note(name).meaning;
        let mut own_type = self.type_of(name);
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
        if let Some(condition) = condition {
            self.then(Task::Value(condition));
        }
        if let Some(step) = step {
            let step = ast::Assign::of(self.tree, step);
            self.note(step.target).meaning = meaning;
            self.note(step.target).own_type = own_type;
            self.then(Task::Value(step.value));
            self.then(Task::Assign(step));
        }
        self.then(Task::Statement(body));
        self.then(Task::EndLoop);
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
            let message = format!("`{}` cannot be assigned", self.quote(name));
            self.error(InvalidAssignment, name, message, reason);
        }
    }

    pub fn assign(&mut self, name: NodeId, value: NodeId) {
        let quoted = self.quote(name);
        self.require(value, self.type_of(name), &|| format!("`{quoted}`"));
    }

    fn jump(&mut self, node: NodeId, level: Option<NodeId>) {
        let text = self.quote(node);
        let loops = self.loops;
        if loops == 0 {
            let message = format!("`{text}` is not inside a loop");
            self.error(Misplaced, node, message, None);
        } else if loop_level(self.tree, level) > loops {
            let plural = if loops == 1 { "" } else { "s" };
            let message = format!("`{text}` is inside only {loops} loop{plural}");
            self.error(Misplaced, node, message, None);
        }
        if let Some(level) = level {
            self.then(Task::Value(level));
        }
    }

    pub fn finish_return(&mut self, node: NodeId) {
        let value = ast::Return::of(self.tree, node).value;
        let Some((name, result)) = self.function else {
            if let Some(value) = value {
                let message = "the program cannot return a value".into();
                let hint = "its result is its last expression, written without `;`";
                self.error(Misplaced, value, message, Some(hint));
            }
            return;
        };
        let name = self.quote(name);
        match (value, result) {
            (None, Type::Nothing | Type::Unknown) => {}
            (None, _) => {
                let message = format!("`{name}` must return {}", result.described());
                self.error(TypeMismatch, node, message, None);
            }
            (Some(value), Type::Nothing) => {
                let message = format!("`{name}` cannot return a value");
                let hint = "to give it a result, put `As` and a type after its parameters";
                self.error(TypeMismatch, value, message, Some(hint));
            }
            (Some(value), _) => self.require(value, result, &|| format!("the result of `{name}`")),
        }
    }
}
