//! Finds which parts of the host's data a text uses. It goes by the tree alone, since the types depend on its answer.
//!
//! It follows a value through fields, items, choices, locals without a stated type, and the parameters of simple generic
//! functions. A value that goes anywhere else is needed whole, so no program can tell that a struct lacks a field.

use super::{
    functions::nested_function,
    generics::{Generics, as_parameter, find_generics},
    places::{Place, Places},
};
use crate::dialects::monkey2::syntax::{
    node::{Node, each},
    nodes::{Ast, Kind, ast},
    operators::Operator,
    placement::is_declaration,
};
use std::collections::{BTreeMap, BTreeSet};

enum Task<'a> {
    /// Visits a node whose value goes to this place. Without one, the value is needed whole.
    Visit(Node<'a>, Option<Place>),
    /// Visits a declaration of the file's or of a type's.
    Declaration(Node<'a>),
    Bind(&'a str, Place),
    /// Forgets all but this many of the bindings.
    EndScope(usize),
}

struct Walk<'a, 'h> {
    host_functions: &'h [String],
    places: Places<'a>,
    /// The waiting tasks are a stack. Those that the running task adds follow them, in the order in which they are due.
    tasks: Vec<Task<'a>>,
    locals: BTreeMap<&'a str, Place>,
    /// The names of the locals are here in the order of declaration, each with the place that it hides.
    bindings: Vec<(&'a str, Option<Place>)>,
    generics: Generics<'a>,
    /// The names that the members of any type have, and those that code inside a type uses.
    members: BTreeSet<&'a str>,
    used_in_types: BTreeSet<&'a str>,
    is_in_type: bool,
}

pub fn places_of<'a>(file: Node<'a>, host_functions: &[String]) -> Places<'a> {
    let mut places = Places::default();
    let generics = find_generics(file, &mut places);
    let mut walk = Walk {
        host_functions,
        places,
        tasks: Vec::new(),
        locals: BTreeMap::new(),
        bindings: Vec::new(),
        generics,
        members: BTreeSet::new(),
        used_in_types: BTreeSet::new(),
        is_in_type: false,
    };
    // The declarations come first, since they cannot see the locals of the script's lines.
    for item in file.children().filter(|&item| is_declaration(item)) {
        walk.is_in_type = false;
        if let Some(name) = item.declared_name() {
            walk.declare(name.label());
        }
        walk.is_in_type = matches!(item.kind(), Kind::Class | Kind::Extension | Kind::Enum);
        walk.work(Task::Declaration(item));
    }
    walk.is_in_type = false;
    for line in file.children().filter(|&line| !is_declaration(line)) {
        walk.work(Task::Visit(line, None));
    }
    // Inside a type such a name may be the member or the host's, and a member holds whole values.
    for name in walk.members.intersection(&walk.used_in_types) {
        let root = walk.places.root(name);
        walk.places.mark_whole(root);
    }
    walk.places.finish();
    walk.places
}

impl<'a> Walk<'a, '_> {
    fn work(&mut self, first: Task<'a>) {
        self.tasks.push(first);
        while let Some(task) = self.tasks.pop() {
            let waiting = self.tasks.len();
            match task {
                Task::Visit(node, place) => self.visit(node, place),
                Task::Declaration(node) => self.declaration(node),
                Task::Bind(name, place) => {
                    let hidden = self.locals.insert(name, place);
                    self.bindings.push((name, hidden));
                }
                Task::EndScope(kept) => self.end_scope(kept),
            }
            self.tasks[waiting..].reverse();
        }
    }

    fn then(&mut self, node: Node<'a>, place: Option<Place>) {
        self.tasks.push(Task::Visit(node, place));
    }

    fn then_whole(&mut self, nodes: impl IntoIterator<Item = Node<'a>>) {
        self.tasks
            .extend(nodes.into_iter().map(|node| Task::Visit(node, None)));
    }

    fn end_scope(&mut self, kept: usize) {
        for (name, hidden) in self.bindings.drain(kept..).rev() {
            match hidden {
                Some(place) => self.locals.insert(name, place),
                None => self.locals.remove(name),
            };
        }
    }

    fn visit(&mut self, node: Node<'a>, place: Option<Place>) {
        match node.view() {
            Ast::Name => {
                let named = self.named(node.label());
                match place {
                    Some(place) => self.places.merge(named, place),
                    None => self.places.mark_whole(named),
                }
            }
            Ast::Member(_) if self.is_host_function(node) => {}
            Ast::Member(member) => {
                let field = place.unwrap_or_else(|| self.places.whole());
                let offset = node.tree.label_span(node.id).start;
                let object = self.places.object_with(node.label(), offset, field);
                self.then(member.object, Some(object));
            }
            Ast::Index(index) => {
                let items = place.unwrap_or_else(|| self.places.whole());
                let array = self.places.array_of(items);
                self.then(index.object, Some(array));
                self.then_whole(each(index.indices));
            }
            Ast::Group(group) => self.pass_on(group.inner, place),
            Ast::Conditional(choice) => {
                self.then(choice.condition, None);
                self.pass_on(choice.then, place);
                self.pass_on(choice.otherwise, place);
            }
            Ast::Call(call) => self.call(call, place),
            _ => {
                // What any other expression gives has all its fields, and so must all that shares its place.
                if let Some(place) = place {
                    self.places.mark_whole(place);
                }
                self.statement(node);
            }
        }
    }

    /// Visits an operand whose value is that of the expression around it.
    fn pass_on(&mut self, operand: Node<'a>, place: Option<Place>) {
        if let Some(place) = place {
            self.places.mark_value(place);
        }
        self.then(operand, place);
    }

    fn named(&mut self, name: &'a str) -> Place {
        if let Some(&local) = self.locals.get(name) {
            return local;
        }
        if self.is_in_type {
            self.used_in_types.insert(name);
        }
        self.places.root(name)
    }

    fn is_host_function(&self, member: Node<'a>) -> bool {
        nested_function(member, self.host_functions)
            .is_some_and(|(root, _)| !self.locals.contains_key(root.label()))
    }

    fn call(&mut self, call: ast::Call<Node<'a>>, place: Option<Place>) {
        let name = call.callee.label();
        let mut parameters = Vec::new();
        match call.callee.view() {
            Ast::Member(_) if self.is_host_function(call.callee) => {}
            // These two give an array of the same items.
            Ast::Member(method) if matches!(name, "Slice" | "Resize") => {
                self.pass_on(method.object, place);
                return self.then_whole(each(call.arguments));
            }
            Ast::Member(method) => self.then(method.object, None),
            // A call looks past the host's variables.
            Ast::Name if self.is_in_type || self.locals.contains_key(name) => {}
            Ast::Name => {
                let known = self.generics.get(name).into_iter().flatten();
                parameters.extend(known.take(each(call.arguments).count()));
            }
            _ => self.then(call.callee, None),
        }
        for (position, argument) in each(call.arguments).enumerate() {
            self.then(argument, parameters.get(position).copied().flatten());
        }
        if let Some(place) = place {
            self.places.mark_whole(place);
        }
    }

    /// Visits a statement, or an expression that needs its operands whole.
    fn statement(&mut self, node: Node<'a>) {
        let kept = self.bindings.len();
        match node.view() {
            Ast::Assign(assign) if assign.operator == Operator::Assign => {
                let both = self.places.value();
                self.then(assign.target, Some(both));
                self.then(assign.value, Some(both));
            }
            Ast::Variable(variable) => {
                let local = self.local(variable);
                if let Some(value) = variable.value {
                    self.then(value, Some(local));
                }
                self.tasks.push(Task::Bind(variable.name.label(), local));
            }
            Ast::ForEach(walked) => {
                self.each_in(walked.start);
                self.then(walked.body, None);
            }
            Ast::Catch(catch) => {
                self.tasks
                    .push(Task::Bind(catch.name.label(), self.places.whole()));
                self.then(catch.body, None);
            }
            Ast::Lambda(lambda) => {
                self.parameters(lambda.signature, &[]);
                self.then(lambda.body, None);
            }
            // The parameters of a function's type are no variables.
            Ast::FunctionType(_) => {}
            _ => self.then_whole(node.children()),
        }
        if matches!(
            node.kind(),
            Kind::Block | Kind::For | Kind::ForEach | Kind::Catch | Kind::Lambda
        ) {
            self.tasks.push(Task::EndScope(kept));
        }
    }

    /// Makes the place of a local. One with a stated type holds whole values.
    fn local(&mut self, variable: ast::Variable<Node<'a>>) -> Place {
        match variable.stated {
            Some(_) => self.places.whole(),
            None => self.places.value(),
        }
    }

    fn each_in(&mut self, start: Node<'a>) {
        match start.view() {
            Ast::Variable(
                variable @ ast::Variable {
                    value: Some(source),
                    ..
                },
            ) => {
                let item = self.local(variable);
                let array = self.places.array_of(item);
                self.then(source, Some(array));
                self.tasks.push(Task::Bind(variable.name.label(), item));
            }
            Ast::Assign(assign) => {
                let item = self.places.value();
                let array = self.places.array_of(item);
                self.then(assign.value, Some(array));
                self.then(assign.target, Some(item));
            }
            _ => self.then(start, None),
        }
    }

    /// Binds the parameters of a function, after a visit to their default values, which cannot see them.
    fn parameters(&mut self, signature: Node<'a>, places: &[Option<Place>]) {
        let parameters = || each(signature.as_signature().parameters).map(as_parameter);
        self.then_whole(parameters().filter_map(|parameter| parameter?.value));
        for (position, parameter) in parameters().enumerate() {
            let known = places.get(position).copied().flatten();
            let place = known.unwrap_or_else(|| self.places.whole());
            self.tasks
                .extend(parameter.map(|it| Task::Bind(it.name.label(), place)));
        }
    }

    fn declaration(&mut self, node: Node<'a>) {
        let name = node.declared_name().map(Node::label);
        if let Some(name) = name {
            self.declare(name);
        }
        match node.view() {
            Ast::Function(function) => {
                let kept = self.bindings.len();
                let generic = name.filter(|_| !self.is_in_type);
                let places = generic.and_then(|name| self.generics.get(name)).cloned();
                self.parameters(function.signature, &places.unwrap_or_default());
                self.then_whole(function.condition.into_iter().chain(function.body));
                self.tasks.push(Task::EndScope(kept));
                self.tasks.extend(function.accessor.map(Task::Declaration));
            }
            Ast::Variable(variable) => self.then_whole(variable.value),
            _ if node.kind().is_expression() && node.kind() != Kind::Name => self.then(node, None),
            _ => self.tasks.extend(node.children().map(Task::Declaration)),
        }
    }

    /// Notes a name that the program declares outside any body. What it holds has all its fields.
    fn declare(&mut self, name: &'a str) {
        if self.is_in_type {
            self.members.insert(name);
        } else {
            let root = self.places.root(name);
            self.places.mark_whole(root);
        }
    }
}
