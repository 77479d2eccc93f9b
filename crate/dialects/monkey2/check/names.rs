//! What a name stands for: a local, else a member of the types around it, else the file's, the host's or the library's.

use super::{
    Checker,
    declarations::{DeclarationId, FILE, LIBRARY, Role, SCRIPT, ScopeId, Table},
    operands::{Callable, Expr, Meaning},
    types::Type,
};
use crate::{
    dialects::monkey2::{library::NAMESPACES, syntax::node::Node},
    syntax::{Habits, excerpt, hint_for, is_among, nearest},
};

/// What other languages call the things that Monkey2 has, or lacks.
const FOREIGN_NAMES: &Habits = &[
    ("println console Output show_message", "write `Print value`"),
    ("len Len size length", "write `value.Length`"),
    (
        "str Str tostring toString ToString",
        "write `String( value )`; a class needs `Operator To:String()` for that",
    ),
    ("nil None undefined", "write `Null`"),
    ("this Me", "write `Self`"),
    ("break Break Leave", "write `Exit`"),
    ("Integer", "write `Int`"),
    ("Boolean boolean", "write `Bool`"),
    ("Rational Real number", "write `Double`"),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Any,
    /// A call looks past the host's variables.
    Callee,
    /// A type is found past a variable or a function of its name.
    Type,
}

impl<'a> Checker<'a, '_> {
    pub fn name(&mut self, node: Node, wanted: Wanted) -> Meaning<'a> {
        let (name, mut next) = (node.label(), Some(self.context.scope));
        while let Some(scope) = next {
            let found = match self.scopes[scope.0].owner {
                Some(owner) => self.members(owner, name),
                None => self.overloads_in(Table::Scope(scope), name),
            };
            if self.suits(&found, wanted) {
                return self.meaning_of(found, None);
            }
            next = self.scopes[scope.0].parent;
        }
        let users = self.users_node(node).filter(|_| wanted != Wanted::Type);
        if let Some(value) = users.and_then(|name| self.host_name(name, wanted)) {
            return Meaning::Value(value);
        }
        let found = self.overloads_in(Table::Scope(LIBRARY), name);
        if self.suits(&found, wanted) {
            return self.meaning_of(found, None);
        }
        self.namespace(name, FILE)
            .or_else(|| self.namespace(name, LIBRARY))
            .unwrap_or_else(|| self.unknown_name(node, wanted))
    }

    fn suits(&self, found: &[DeclarationId], wanted: Wanted) -> bool {
        found
            .first()
            .is_some_and(|&id| wanted != Wanted::Type || self.declaration(id).role == Role::Type)
    }

    /// All declarations of a name in one table, unless they are the library's own business.
    pub fn overloads_in(&mut self, table: Table, name: &str) -> Vec<DeclarationId> {
        let is_hidden = name.starts_with('_') && !self.scope_chain().any(|scope| scope == LIBRARY);
        let first = self
            .declared(table, name)
            .filter(|&id| !is_hidden || self.is_users(self.declaration(id).node));
        let found: Vec<_> =
            std::iter::successors(first, |&id| self.declaration(id).next_overload).collect();
        self.spend(found.len());
        found
    }

    /// Any part of a qualified name is accepted, since there is only the file and the library to tell apart.
    pub fn namespace(&self, name: &str, scope: ScopeId) -> Option<Meaning<'a>> {
        let is_part = match scope {
            LIBRARY => is_among(NAMESPACES, name),
            _ => self.namespace.split('.').any(|part| part == name),
        };
        is_part.then_some(Meaning::Namespace(scope))
    }

    /// `receiver` is the value before the dot, if there is one.
    pub fn meaning_of(&mut self, found: Vec<DeclarationId>, receiver: Option<Expr>) -> Meaning<'a> {
        let (id, declaration) = (found[0], self.declaration(found[0]));
        let receiver = receiver.or_else(|| {
            let needs_object = found.iter().any(|&id| self.is_instance_member(id));
            self.owner_of(id)
                .filter(|_| needs_object)
                .and_then(|owner| self.implied_receiver(owner))
        });
        match declaration.role {
            Role::Type if declaration.generics().is_some() => Meaning::Generic(id),
            Role::Type => Meaning::Type(self.declared_type(id, &[])),
            Role::Function => {
                let callable = Callable::new(declaration.name, found, receiver);
                if declaration.is_property() {
                    Meaning::Property(callable)
                } else {
                    Meaning::Functions(callable)
                }
            }
            Role::Field(_) => Meaning::Value(self.field(id, receiver)),
            _ => Meaning::Value(self.variable(id)),
        }
    }

    pub fn is_instance_member(&self, id: DeclarationId) -> bool {
        let declaration = self.declaration(id);
        matches!(declaration.role, Role::Field(_))
            || declaration.role == Role::Function && !declaration.node.is("Function")
    }

    fn implied_receiver(&mut self, owner: Type) -> Option<Expr> {
        let this = self.context.this?;
        let own_type = self.declaration(this).own_type?;
        self.distance_to_base(own_type, owner)
            .map(|_| self.variable(this))
    }

    fn unknown_name(&mut self, node: Node, wanted: Wanted) -> Meaning<'a> {
        let (name, mut tables) = (node.label(), vec![Table::Scope(LIBRARY)]);
        // Once is enough, and a suggestion searches all names.
        let message = format!(
            "unknown {} `{}`",
            if wanted == Wanted::Type {
                "type"
            } else {
                "name"
            },
            excerpt(name)
        );
        if !self.is_listening()
            || self
                .core
                .diagnostics
                .iter()
                .any(|earlier| earlier.message == message)
        {
            return Meaning::Value(self.invalid());
        }
        for scope in self.scope_chain().collect::<Vec<_>>() {
            tables.push(Table::Scope(scope));
            self.scopes[scope.0]
                .owner
                .into_iter()
                .for_each(|owner| tables.extend(self.member_tables(owner)));
        }
        let mut others = self.core.vm.host.variable_names();
        others.extend(
            self.core
                .vm
                .host
                .functions()
                .iter()
                .cloned()
                .chain(Type::built_in_names().map(String::from)),
        );
        let mut lines = self.file.children().filter(|line| line.is("Local"));
        let is_script_local = lines.any(|line| {
            line.children()
                .any(|variable| variable.first_child().is_some_and(|it| it.label() == name))
        }) || self.symbols.contains_key(&(Table::Scope(SCRIPT), name));
        let hint = match is_script_local && !self.scope_chain().any(|scope| scope == SCRIPT) {
            true => "functions and globals cannot see a script's `Local`: make it a `Global`, or pass it".into(),
            false => self.suggestion(name, &tables, &others),
        };
        Meaning::Value(self.fail_at(self.span(node), message, &hint))
    }

    /// A hint for a name that is in none of the tables. It may be empty.
    pub fn suggestion(&self, name: &str, tables: &[Table], others: &[String]) -> String {
        let declared = self
            .symbols
            .keys()
            .filter(|(table, known)| tables.contains(table) && !known.starts_with('_'));
        let near = nearest(
            name,
            &mut declared
                .map(|&(_, known)| known)
                .chain(others.iter().map(String::as_str)),
        );
        let habit = hint_for(FOREIGN_NAMES, name)
            .filter(|_| near.is_none_or(|near| !near.eq_ignore_ascii_case(name)));
        habit
            .map(String::from)
            .or(near.map(|near| format!("did you mean `{near}`?")))
            .unwrap_or_default()
    }
}

impl<'a> Callable<'a> {
    pub fn new(name: &'a str, candidates: Vec<DeclarationId>, receiver: Option<Expr>) -> Self {
        Callable {
            name,
            candidates,
            receiver,
            is_exact: false,
            type_arguments: None,
        }
    }
}
