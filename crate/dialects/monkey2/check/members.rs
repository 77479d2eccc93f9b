//! What follows a dot: fields, properties and methods, static members, and the names in a namespace.

use super::{
    Checker,
    declarations::{DeclarationId, Role, Table},
    operands::{Access, Callable, Expr, Meaning, Operand},
    symbols::Symbol,
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::code::Form,
        syntax::{node::Node, nodes::Kind},
    },
    syntax::{
        Code::{Misplaced, TypeMismatch, UnknownField},
        Diagnostic, Span, excerpt,
    },
};

impl<'a> Checker<'a, '_> {
    /// The nearest member of this name. If that is a function, the inherited overloads follow it.
    pub fn members(&mut self, owner: Type, name: &str) -> Vec<DeclarationId> {
        // A base may be named by a type nested in the class, so that must be found without the bases.
        let mut found = self.overloads_in(Table::Members(owner), name);
        let is_function = |checker: &Self, found: &[DeclarationId]| {
            found
                .iter()
                .all(|&id| checker.declaration(id).role == Role::Function)
        };
        if is_function(self, &found) && name != "New" {
            for table in self.member_tables(owner).into_iter().skip(1) {
                let inherited = self.overloads_in(table, name);
                if !is_function(self, &inherited) {
                    return if found.is_empty() { inherited } else { found };
                }
                found.extend(inherited);
            }
        }
        found
    }

    pub fn member_tables(&mut self, owner: Type) -> Vec<Table> {
        self.ancestors(owner)
            .into_iter()
            .map(|(ancestor, _)| Table::Members(ancestor))
            .collect()
    }

    /// For `.`, `?.` and `->`.
    pub fn member(&mut self, node: Node<'a>, object: Operand<'a>) -> Operand<'a> {
        let (object_node, mut guard) = (object.node, None);
        let outer = match (node.kind(), &object.meaning) {
            (Kind::Member, Meaning::Type(_) | Meaning::Generic(_) | Meaning::Namespace(_)) => {
                object.meaning
            }
            (Kind::SafeMember, _) => {
                let (object, mut statements) = (self.value(object), Vec::new());
                let kept = Expr {
                    code: self.keep(object.code, &mut statements),
                    node: None,
                    ..object
                };
                let test = self.condition(kept);
                statements.push(test);
                guard = Some(self.sequence(&statements));
                Meaning::Value(kept)
            }
            (Kind::PointerMember, _) => {
                let (pointer, zero) = (self.value(object), self.literal(Type::INT, 0_i64.into()));
                Meaning::Value(match self.types.shape(pointer.own_type) {
                    Shape::Pointer(_) | Shape::Error => self.element(pointer, &[zero]),
                    _ => self.refuse_arrow(node, pointer.own_type),
                })
            }
            _ => Meaning::Value(self.value(object)),
        };
        let mut meaning = self.inside(outer, node);
        if let Meaning::Functions(callable) | Meaning::Property(callable) = &mut meaning {
            callable.is_exact = object_node.kind() == Kind::This && object_node.is("Super");
        }
        Operand {
            node,
            meaning,
            guard,
        }
    }

    fn refuse_arrow(&mut self, member: Node, found: Type) -> Expr {
        let message = format!("`->` needs a pointer, but this is {}", self.quote(found));
        let error =
            Diagnostic::type_error(TypeMismatch, self.context.at, message).hint("write `.`");
        let object = member.part(0).span();
        let gap = object.gap(member.tree.label_span(member.id), member.tree.source);
        self.refuse(match gap.find("->") {
            Some(offset) => {
                let start = object.end as usize + offset;
                error.fix(Span::new(start, start + 2), ".")
            }
            None => error,
        })
    }

    /// The member that `node` is labelled with.
    pub fn inside(&mut self, outer: Meaning, node: Node) -> Meaning {
        let name = node.label();
        let (owner, receiver) = match outer {
            Meaning::Namespace(scope) => {
                let found = self.overloads_in(Table::Scope(scope), name);
                if !found.is_empty() {
                    return self.meaning_of(found, None);
                }
                let unknown = format!("`{}` has no `{}`", node.part(0).quote(), excerpt(name));
                return self
                    .namespace(name, scope)
                    .unwrap_or_else(|| Meaning::Value(self.fail(UnknownField, unknown, "")));
            }
            Meaning::Value(value) => (value.own_type, Some(value)),
            other => (self.as_type(other, node.part(0)), None),
        };
        let found = self.members(owner, name);
        if name.eq_ignore_ascii_case("New") {
            let hint =
                "it must be the first statement of a constructor, as `Super.New()` or `Self.New()`";
            Meaning::Value(self.fail(
                Misplaced,
                "a constructor cannot be called here".into(),
                hint,
            ))
        } else if !found.is_empty() {
            self.meaning_of(found, receiver)
        } else if self.types.measure(owner).has_errors
            || self.types.measure(owner).has_unknowns
            || !self.is_listening()
        {
            Meaning::Value(self.invalid())
        } else {
            let span = if self.has_position(node) {
                node.tree.label_span(node.id)
            } else {
                Span::default()
            };
            let tables = self.member_tables(owner);
            let message = format!("{} has no member `{}`", self.quote(owner), excerpt(name));
            let error = Diagnostic::type_error(UnknownField, span, message);
            let error = self.with_suggestion(error, name, &tables, &[]);
            Meaning::Value(self.refuse(error))
        }
    }

    pub fn field(&mut self, id: DeclarationId, receiver: Option<Expr>) -> Expr {
        let Some(object) = receiver else {
            return self.needs_object(self.declaration(id).name);
        };
        let (own_type, slot) = (self.variable_type(id), self.slot_of(id));
        let access = if self.is_struct(object.own_type) {
            object.access
        } else {
            Access::Place
        };
        Expr {
            access,
            ..self.fresh(own_type, Form::Apply(Op::Slot(slot)), &[object.code])
        }
    }

    pub fn needs_object(&mut self, name: Symbol) -> Expr {
        let hint = "there is no `Self` in a `Function` or in an initialiser";
        self.fail(
            Misplaced,
            format!(
                "`{}` belongs to an object, and none is given",
                excerpt(self.spelling(name))
            ),
            hint,
        )
    }

    pub fn get_property(&mut self, property: &Callable) -> Expr {
        if !self.has_accessor(property, 0) {
            return self.fail(
                UnknownField,
                format!(
                    "the property `{}` has no getter",
                    excerpt(self.spelling(property.name))
                ),
                "it can only be assigned to",
            );
        }
        self.call(property, &[])
    }

    pub fn has_accessor(&self, property: &Callable, parameters: usize) -> bool {
        property.candidates.iter().any(|&id| {
            self.node(self.declaration(id).node)
                .part(2)
                .children()
                .count()
                == 1 + parameters
        })
    }

    /// A method of this name, as it would be found after `object.`.
    pub fn method(&mut self, object: Expr, name: &'a str) -> Option<Callable> {
        let is_declared = matches!(
            self.types.shape(object.own_type),
            Shape::Class(_) | Shape::Enum(_)
        );
        let found = if is_declared {
            self.members(object.own_type, name)
        } else {
            return None;
        };
        let first = self.declaration(*found.first()?);
        (first.role == Role::Function).then(|| Callable::new(first.name, found, Some(object)))
    }

    /// None if the object's type does not overload it.
    pub fn call_operator(
        &mut self,
        object: Expr,
        name: &'a str,
        arguments: &[Option<Expr>],
    ) -> Option<Expr> {
        self.method(object, name)
            .map(|operator| self.call(&operator, arguments))
    }
}
