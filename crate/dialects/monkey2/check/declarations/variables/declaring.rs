//! The types of variables, their places and their first values.

use super::Variables;
use crate::{
    dialects::monkey2::{
        check::{
            code::{Code, Form, Var},
            ids::{DeclarationId, SCRIPT},
            operands::Expr,
            progress::Progress,
            scopes::{Declaration, Role, Table},
            types::Type,
        },
        syntax::{keywords::Keyword, node::Node, nodes::ast},
    },
    syntax::{Code::InvalidDeclaration, excerpt},
    vm::{self, ProbeKind},
};

impl<'a> Variables<'_, 'a, '_> {
    /// A stated type is known without a look at the initialiser.
    pub fn variable_type(&mut self, id: DeclarationId) -> Type {
        let declaration = self.scopes().declaration(id);
        if let Some(known) = declaration.own_type {
            return known;
        } else if let Some(stated) = self.sources().node(declaration.node).as_variable().stated {
            let Some(outer) = self.nesting().enter_declaration(declaration.scope, stated) else {
                return Type::ERROR;
            };
            let own_type = self.resolver().value_type(stated);
            self.scopes_mut().declaration_mut(id).own_type = Some(own_type);
            self.nesting().leave(outer);
        } else if declaration.progress == Progress::Checking {
            self.fail(
                InvalidDeclaration,
                format!(
                    "the type of `{}` depends on itself",
                    excerpt(self.scopes().spelling(declaration.name))
                ),
                "state its type",
            );
        }
        self.settle(id);
        self.scopes()
            .declaration(id)
            .own_type
            .unwrap_or(Type::ERROR)
    }

    pub fn first_value(&mut self, field: DeclarationId) -> Code {
        self.settle(field);
        match self.scopes().declaration(field).code {
            Some(first) => first.code(),
            None => self.emit().invalid().code,
        }
    }

    /// Checks the initialiser of a field or a global, unless that has been begun.
    pub fn settle(&mut self, id: DeclarationId) {
        let declaration = self.scopes().declaration(id);
        if declaration.progress != Progress::Waiting {
            return;
        }
        let node = self.sources().node(declaration.node);
        let Some(outer) = self.nesting().enter_declaration(declaration.scope, node) else {
            return;
        };
        // A lambda in the initialiser has nothing to do with one that names this variable.
        let around = self.frame_mut().swap_captures(Vec::new());
        self.scopes_mut().declaration_mut(id).progress = Progress::Checking;
        let written = node.as_variable();
        let stated = written.stated.map(|_| self.variable_type(id));
        let is_global = declaration.role == Role::Global;
        if is_global && let Some(stated) = stated {
            let var = self.new_global(stated);
            self.scopes_mut().declaration_mut(id).var = Some(var);
        }
        let first = self.initial_value(node, declaration.is_const, stated);
        let var = self
            .scopes()
            .declaration(id)
            .var
            .or_else(|| is_global.then(|| self.new_global(first.own_type)));
        if written.value.is_some()
            && let Some(var) = var
        {
            self.initialise_global(var, first, written.name);
        }
        let code = (!is_global).then(|| self.emit().retain(first.code));
        *self.scopes_mut().declaration_mut(id) = Declaration {
            var,
            code,
            ..self.scopes().declaration(id).settled(first.own_type)
        };
        self.frame_mut().swap_captures(around);
        self.nesting().leave(outer);
    }

    /// A constant of the library has its value from the start. A session's text that is the first to name it may fail
    /// before its initialisers have run, and later texts must not find a zero there.
    fn initialise_global(&mut self, var: Var, first: Expr, name: Node) {
        if !name.text.is_users()
            && let Some(value) = self.program().constant(first.code)
        {
            self.emit().set_static(var, value);
            return;
        }
        let place = Expr::place(first.own_type, self.emit().load(var));
        let initialiser = self.operators().store_in(place, first, Some(name));
        let initialiser = self.probes().around(ProbeKind::Stored, name, initialiser);
        self.emit().add_initialiser(initialiser);
    }

    fn initial_value(&mut self, node: Node<'a>, is_const: bool, stated: Option<Type>) -> Expr {
        let ast::Variable { name, value, .. } = node.as_variable();
        if is_const && value.is_none() {
            self.fail(
                InvalidDeclaration,
                format!("the `Const` `{}` needs a value", name.quote()),
                "",
            );
        }
        let value = value.map(|value| self.walker().expression(value));
        self.starting_from(name, stated, value)
    }

    /// Gives what a variable holds at first, from its stated type or a value, or both.
    pub fn starting_from(&mut self, name: Node, stated: Option<Type>, value: Option<Expr>) -> Expr {
        let first = match (stated, value) {
            (Some(stated), Some(value)) => {
                Expr::fresh(stated, self.conversions().pass(value, stated))
            }
            (None, Some(value)) => Expr {
                node: None,
                ..self.conversions().storable(value)
            },
            (stated, None) => self.conversions().null_of(stated.unwrap_or(Type::ERROR)),
        };
        self.notes().note(name, first.own_type);
        first
    }

    /// Makes a global that holds the null value of its type from the start.
    pub fn new_global(&mut self, own_type: Type) -> Var {
        let null = self.conversions().simple_null(own_type);
        let var = self.emit().new_static(null);
        if self.types().is_struct(own_type) {
            let null = self.conversions().null_of(own_type);
            let preset = self.emit().code(Form::Store(var), &[null.code]);
            self.emit().add_preset(preset);
        }
        var
    }

    /// Declares the local that `node` names. The code gives it its first value.
    pub fn add_local(&mut self, node: Node<'a>, first: Expr) -> (DeclarationId, Code) {
        let is_lasting = self.frame().scope() == SCRIPT && self.sources().is_session();
        let var = if is_lasting {
            self.new_global(first.own_type)
        } else {
            self.emit().local()
        };
        let id = self.name_variable(
            node,
            Role::Local(self.frame().function()),
            first.own_type,
            var,
        );
        let name = node.declared_name().unwrap_or(node);
        if is_lasting {
            return (id, self.first_store(Form::Store(var), name, first));
        }
        self.probes()
            .show_variable(var, node, name.label(), vm::Role::Local, first.own_type);
        (id, self.first_store(Form::Declare(var), name, first))
    }

    /// Makes the code that gives the variable of this name its first value.
    fn first_store(&mut self, form: Form, name: Node, first: Expr) -> Code {
        let first = self.probes().value(ProbeKind::Store, name, first);
        let stored = self.emit().code(form, &[first.code]);
        self.probes().around(ProbeKind::Stored, name, stored)
    }

    /// Has the top level's frame show the user's globals, and the locals that a session keeps.
    pub fn show_statics(&mut self) {
        if !self.probes().is_on() {
            return;
        }
        for id in self.scopes().declarations() {
            let declaration = self.scopes().declaration(id);
            let role = match declaration.role {
                Role::Global => vm::Role::Global,
                _ => vm::Role::Local,
            };
            if let Some((var, own_type)) = declaration.var.zip(declaration.own_type)
                && self.program().static_of(var).is_some()
            {
                let node = self.sources().node(declaration.node);
                let name = self.scopes().spelling(declaration.name).to_owned();
                self.probes()
                    .show_variable(var, node, &name, role, own_type);
            }
        }
    }

    fn name_variable(
        &mut self,
        node: Node<'a>,
        role: Role,
        own_type: Type,
        var: Var,
    ) -> DeclarationId {
        let scope = self.frame().scope();
        let declaration = self
            .scopes_mut()
            .declaration_of(node, scope, role)
            .settled(own_type);
        self.scopes_mut().declare(
            Table::Scope(scope),
            Declaration {
                var: Some(var),
                ..declaration
            },
        )
    }

    /// Checks one variable of a statement that starts with `keyword`. A `Global` or a `Const` is set the first time only.
    pub fn declare_in_body(&mut self, keyword: Keyword, node: Node<'a>) -> Code {
        let stated = node
            .as_variable()
            .stated
            .map(|stated| self.resolver().value_type(stated));
        let is_const = keyword == Keyword::Const;
        let first = self.initial_value(node, is_const, stated);
        if keyword == Keyword::Local {
            return self.add_local(node, first).1;
        }
        let null = self.conversions().simple_null(first.own_type);
        let var = self.emit().new_static(null);
        let is_set = self.new_global(Type::BOOL);
        let id = self.name_variable(node, Role::Global, first.own_type, var);
        self.scopes_mut().declaration_mut(id).is_const = is_const;
        let was_set = self.emit().load(is_set);
        let truth = self.emit().constant(true.into());
        let steps = [
            self.emit().code(Form::Store(is_set), &[truth]),
            self.first_store(Form::Store(var), node.as_variable().name, first),
        ];
        let parts = [self.emit().not(was_set), self.emit().sequence(&steps)];
        self.emit().code(Form::If, &parts)
    }
}
