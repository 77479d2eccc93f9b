//! Gives the top-level names of a session's text their cells, and tells the session of them.

use super::Lowering;
use crate::{
    compile::{ShownVariable, Start, Var},
    dialects::krypton::{
        check::{
            checked::Meaning,
            session::{Declaration, Session, Sort},
            signature::Signature,
        },
        syntax::nodes::{Ast, ast},
    },
    syntax::{NodeId, Siblings},
    vm::{Handle, Home, Role, Tag, Value},
};

impl Lowering<'_, '_> {
    /// Each declaration has a new cell, so the name keeps its old value and type if the text fails before this line.
    pub(super) fn lasting_variable(&mut self, name: NodeId, sort: Sort) -> Var {
        let cell = self.new_cell(Value::UNSET);
        self.tell_session(name, sort, cell, None);
        self.variable_in(cell, name)
    }

    /// The session makes the function itself, before the text runs.
    pub(super) fn lasting_function(
        &mut self,
        name: NodeId,
        signature: &Signature,
        number: u32,
    ) -> Var {
        let text = self.tree.label(name);
        let earlier = self.session().function_cell(text, signature);
        let cell = earlier.unwrap_or_else(|| self.new_cell(Value::UNSET));
        self.tell_session(name, Sort::Function(signature.clone()), cell, Some(number));
        self.variable_in(cell, name)
    }

    pub(super) fn lasting_constants(&mut self, items: Siblings) {
        for item in self.tree.iter(items) {
            if let Ast::Const(ast::Const { name, .. }) = self.tree.view(item)
                && let Meaning::Constant(value) = self.checked.note(name).meaning
            {
                let cell = self.new_cell(value);
                self.tell_session(name, Sort::Const, cell, None);
            }
        }
    }

    pub(super) fn lasting_objects(&mut self) {
        for &(name, object) in self.checked.objects.values() {
            let cell = self.new_cell(object);
            self.tell_session(name, Sort::Object, cell, None);
        }
    }

    /// Has the top level's frame show the variables of earlier texts, also those that this one does not mention.
    pub(super) fn show_earlier_variables(&mut self) {
        if !self.plan.core.is_traced() {
            return;
        }
        for name in self.session().names().collect::<Vec<_>>() {
            if let Some((Sort::Var | Sort::Let, cell)) = self.session().recall(&name) {
                let shown = ShownVariable::new(&name, Role::Local);
                self.plan.core.show_home(Home::Cell(cell), shown);
            }
        }
    }

    pub(super) fn variable_in(&mut self, cell: Handle<Value>, name: NodeId) -> Var {
        let text = self.tree.label(name);
        let span = self.tree.span(name);
        self.plan
            .core
            .variable_in_cell(cell, text, span, Start::Assigned)
    }

    /// The text's code keeps the cell alive.
    fn new_cell(&mut self, value: Value) -> Handle<Value> {
        let cell = self.plan.core.cx.new_cell(value);
        self.plan
            .core
            .keep_if_object(Value::object(Tag::Cell, cell));
        cell
    }

    fn tell_session(
        &mut self,
        name: NodeId,
        sort: Sort,
        cell: Handle<Value>,
        function: Option<u32>,
    ) {
        let name = self.tree.label(name).into();
        self.session().declare(Declaration {
            name,
            sort,
            cell,
            function,
        });
    }

    fn session(&mut self) -> &mut Session {
        self.plan
            .core
            .state()
            .expect("only a session has lasting names")
    }
}
