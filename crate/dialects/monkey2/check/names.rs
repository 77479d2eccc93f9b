//! What a name stands for: a local, else a member of the types around it, else the file's, the host's or the library's.

use super::{
    Checker,
    declarations::{DeclarationId, FILE, LIBRARY, Role, SCRIPT, ScopeId, Table},
    operands::{Callable, Expr, Meaning},
    symbols::Symbol,
    types::Type,
};
use crate::{
    dialects::monkey2::syntax::node::Node,
    syntax::{
        Code::{UnknownField, UnknownName},
        Diagnostic, Habits, excerpt, find_habit, habit, is_among, nearest,
    },
    vm::Texts,
};

/// What other languages call the things that Monkey2 has, or lacks.
const FOREIGN_NAMES: &Habits = &[
    habit("println console Output show_message", "write `Print value`"),
    habit("len Len size length", "write `value.Length`"),
    habit(
        "str Str tostring toString ToString",
        "write `String( value )`; a class needs `Operator To:String()` for that",
    ),
    habit("nil None undefined", "write `Null`").fixed_by("Null"),
    habit("this Me", "write `Self`").fixed_by("Self"),
    habit("break Break Leave", "write `Exit`").fixed_by("Exit"),
    habit("Integer", "write `Int`").fixed_by("Int"),
    habit("Boolean boolean", "write `Bool`").fixed_by("Bool"),
    habit("Rational Real number", "write `Double`").fixed_by("Double"),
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
    pub fn name(&mut self, node: Node, wanted: Wanted) -> Meaning {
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
        if node.text.is_users()
            && wanted != Wanted::Type
            && let Some(value) = self.host_name(self.node(node.to_ref()), wanted)
        {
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
            .filter(|&id| !is_hidden || self.declaration(id).node.text.is_users());
        self.overloads_from(first)
    }

    /// Any part of a qualified name is accepted, since there is only the file and the library to tell apart.
    pub fn namespace(&self, name: &str, scope: ScopeId) -> Option<Meaning> {
        let is_part = match scope {
            LIBRARY => is_among(self.library.namespaces, name),
            _ => self.own_namespace().split('.').any(|part| part == name),
        };
        is_part.then_some(Meaning::Namespace(scope))
    }

    /// `receiver` is the value before the dot, if there is one.
    pub fn meaning_of(&mut self, found: Vec<DeclarationId>, receiver: Option<Expr>) -> Meaning {
        let (id, declaration) = (found[0], self.declaration(found[0]));
        let receiver = receiver.or_else(|| {
            let needs_object = found.iter().any(|&id| self.is_instance_member(id));
            self.owner_of(id)
                .filter(|_| needs_object)
                .and_then(|owner| self.implied_receiver(owner))
        });
        match declaration.role {
            Role::Type if self.generics(id).is_some() => Meaning::Generic(id),
            Role::Type => Meaning::Type(self.declared_type(id, &[])),
            Role::Function => {
                let callable = Callable::new(declaration.name, found, receiver);
                if self.is_property(id) {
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
            || declaration.role == Role::Function && !self.node(declaration.node).is("Function")
    }

    fn implied_receiver(&mut self, owner: Type) -> Option<Expr> {
        let this = self.context.this?;
        let own_type = self.declaration(this).own_type?;
        self.distance_to_base(own_type, owner)
            .map(|_| self.variable(this))
    }

    fn unknown_name(&mut self, node: Node, wanted: Wanted) -> Meaning {
        let (name, mut tables) = (node.label(), vec![Table::Scope(LIBRARY)]);
        let noun = if wanted == Wanted::Type {
            "type"
        } else {
            "name"
        };
        // Once is enough, and a suggestion searches all names.
        if !self.is_listening() || self.unknown_names.contains(&(noun, name.into())) {
            return Meaning::Value(self.invalid());
        }
        // A name without a position is reported at each use of its generic, or not at all.
        if self.has_position(node) {
            self.unknown_names.push((noun, name.into()));
        }
        for scope in self.scope_chain().collect::<Vec<_>>() {
            tables.push(Table::Scope(scope));
            self.scopes[scope.0]
                .owner
                .into_iter()
                .for_each(|owner| tables.extend(self.member_tables(owner)));
        }
        let mut others = self.core.cx.host_variable_names();
        others.extend(
            self.core
                .cx
                .host_function_names()
                .iter()
                .cloned()
                .chain(Type::built_in_names().map(String::from)),
        );
        let mut lines = self.file.children().filter(|line| line.is("Local"));
        let is_script_local = lines.any(|line| {
            line.children()
                .any(|variable| variable.first_child().is_some_and(|it| it.label() == name))
        }) || self.declared(Table::Scope(SCRIPT), name).is_some();
        let message = format!("unknown {noun} `{}`", excerpt(name));
        let error = Diagnostic::type_error(UnknownName, Texts::own_span(self.span(node)), message);
        let error = if is_script_local && !self.scope_chain().any(|scope| scope == SCRIPT) {
            error.hint("functions and globals cannot see a script's `Local`: make it a `Global`, or pass it")
        } else {
            self.with_suggestion(error, name, &tables, &others)
        };
        Meaning::Value(self.refuse(error))
    }

    /// Adds what may have been meant to an error at a name that is in none of the tables.
    pub fn with_suggestion(
        &self,
        error: Diagnostic,
        name: &str,
        tables: &[Table],
        others: &[String],
    ) -> Diagnostic {
        let declared = self.names_near(name, tables).into_iter();
        let near = nearest(name, &mut declared.chain(others.iter().map(String::as_str)));
        let habit = find_habit(FOREIGN_NAMES, name)
            .filter(|_| near.is_none_or(|near| !near.eq_ignore_ascii_case(name)));
        let span = error.span;
        match habit {
            // A counterpart is a keyword or a type, and so cannot follow a dot.
            Some(habit) if error.code == UnknownField => error.hint(habit.hint),
            Some(habit) => habit.advise(error, self.tree.source),
            None => error.suggest(span, near),
        }
    }

    /// The names in these tables that `name` could be a slip for. They are sorted, so that which of two is suggested
    /// does not depend on the order in which the checker met them.
    fn names_near(&self, name: &str, tables: &[Table]) -> Vec<&str> {
        let mut near = Vec::new();
        for &table in tables {
            let all = (table, Symbol::FIRST)..=(table, Symbol::LAST);
            for (&(_, symbol), _) in self.bindings.range(all) {
                let known = self.spelling(symbol);
                if !known.starts_with('_') && nearest(name, &mut std::iter::once(known)).is_some() {
                    near.push((table, known));
                }
            }
        }
        near.sort_unstable();
        near.into_iter().map(|(_, known)| known).collect()
    }
}

impl Callable {
    pub fn new(name: Symbol, candidates: Vec<DeclarationId>, receiver: Option<Expr>) -> Self {
        Callable {
            name,
            candidates,
            receiver,
            is_exact: false,
            type_arguments: None,
        }
    }
}
