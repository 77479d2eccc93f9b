//! Type parameters: binding them, inferring them, and the conditions after `Where`.

use super::{
    Checker,
    declarations::{Declaration, DeclarationId, Role, Scope, ScopeId, Table},
    operands::{Callable, Meaning},
    types::{Shape, Type, TypeKey},
};
use crate::{
    dialects::monkey2::syntax::{
        node::{Node, part},
        nodes::{Kind, operator_name},
    },
    syntax::Code::{ArgumentCount, InvalidDeclaration, TypeMismatch},
    vm::Number,
};

impl<'a> Checker<'a, '_> {
    /// The scope in which the type parameters of `generic` stand for these types.
    pub fn bind_generics(
        &mut self,
        generic: Node<'a>,
        parent: ScopeId,
        arguments: &[Type],
    ) -> ScopeId {
        if arguments.is_empty() {
            return parent;
        }
        let instance = Some((self.position(), arguments.to_vec()));
        let scope = self.new_scope(Scope {
            parent: Some(parent),
            owner: None,
            instance,
        });
        for (name, &argument) in generic.part(part::GENERICS).children().zip(arguments) {
            let symbol = self.symbols.intern(name.label());
            self.declare(
                Table::Scope(scope),
                Declaration::new(symbol, name, scope, Role::Type).settled(argument),
            );
        }
        scope
    }

    pub fn arity(&self, id: DeclarationId) -> usize {
        self.generics(id)
            .map_or(0, |generics| generics.children().count())
    }

    /// The generic class of which a type is an instance, if there is one.
    fn generic_of(&self, instance: Type) -> Option<DeclarationId> {
        let class = self
            .class(instance)
            .filter(|class| self.node(class.node).kind() == Kind::Class)?;
        (self.arity(class.declaration) > 0).then_some(class.declaration)
    }

    /// For `generic<types>`.
    pub fn instantiate(&mut self, generic: Meaning, node: Node) -> Meaning {
        let arguments: Vec<Type> = node
            .children()
            .skip(1)
            .map(|argument| self.resolve_type(argument))
            .collect();
        let (name, count) = (node.part(0).quote(), arguments.len());
        // An alias of an instance takes type arguments too, and they replace those of the instance.
        let generic = match generic {
            Meaning::Type(instance) => self.generic_of(instance).map_or(generic, Meaning::Generic),
            other => other,
        };
        Meaning::Value(match generic {
            _ if arguments.contains(&Type::ERROR) => self.invalid(),
            Meaning::Value(value) if !value.is_valid() => value,
            Meaning::Generic(id) if self.arity(id) == count => {
                return Meaning::Type(self.declared_type(id, &arguments));
            }
            Meaning::Generic(id) => {
                let wanted = self.arity(id);
                self.fail(
                    ArgumentCount,
                    format!(
                        "`{name}` takes {wanted} type argument{}, not {count}",
                        if wanted == 1 { "" } else { "s" }
                    ),
                    "",
                )
            }
            Meaning::Functions(callable) => {
                return Meaning::Functions(Callable {
                    type_arguments: Some(arguments),
                    ..callable
                });
            }
            _ => self.fail(
                TypeMismatch,
                format!("`{name}` is not generic"),
                "to compare, put `a<b` in parentheses",
            ),
        })
    }

    /// Stand-ins for the type parameters of a function, with which its signature becomes a pattern.
    pub fn unknowns(&mut self, id: DeclarationId) -> Vec<Type> {
        let count = self.arity(id);
        let unknown = |position| {
            self.intern(
                TypeKey::Unknown(position),
                Shape::Unknown(position),
                &[],
                None,
            )
        };
        (0..count).map(unknown).collect()
    }

    /// Matches a type against a pattern, and notes what its unknowns stand for. Fails if one would stand for two types.
    pub fn infer(&mut self, pattern: Type, given: Type, inferred: &mut [Option<Type>]) -> bool {
        self.spend(1);
        if !self.types.measure(pattern).has_unknowns {
            return true;
        }
        let (inner, given) = match (self.types.shape(pattern), self.types.shape(given)) {
            (_, Shape::Null | Shape::Overloads(_)) => return true,
            (Shape::Unknown(position), _) => {
                return inferred
                    .get_mut(position)
                    .is_none_or(|slot| *slot.get_or_insert(given) == given);
            }
            (Shape::Array(pattern, _), Shape::Array(element, _))
            | (Shape::Pointer(pattern), Shape::Pointer(element)) => {
                return self.infer(pattern, element, inferred);
            }
            (Shape::Function(result), Shape::Function(given_result)) => {
                (Some((result, given_result)), given)
            }
            (Shape::Class(class), Shape::Class(_)) => {
                let (source, ancestors) = (self.classes[class].node, self.ancestors(given));
                let is_same = |&(ancestor, _): &(Type, u32)| {
                    self.class(ancestor).is_some_and(|it| it.node == source)
                };
                let Some((ancestor, _)) = ancestors.into_iter().find(is_same) else {
                    return false;
                };
                (
                    self.types.outer(pattern).zip(self.types.outer(ancestor)),
                    ancestor,
                )
            }
            _ => return false,
        };
        let parts: Vec<_> = self
            .types
            .parts(pattern)
            .iter()
            .copied()
            .zip(self.types.parts(given).iter().copied())
            .collect();
        parts
            .into_iter()
            .chain(inner)
            .all(|(pattern, given)| self.infer(pattern, given, inferred))
    }

    /// Whether a `Where` holds in the current scope. So does one that is not there.
    pub fn holds(&mut self, condition: Node) -> bool {
        let Some(outer) = self.enter_declaration(self.context.scope, condition) else {
            return true;
        };
        let holds = match (condition.kind(), operator_name(condition.label())) {
            (Kind::Omitted, _) => true,
            (Kind::Group, _) => self.holds(condition.part(0)),
            (Kind::Unary, Some("Not")) => !self.holds(condition.part(0)),
            (Kind::Binary, Some("And")) => {
                self.holds(condition.part(0)) && self.holds(condition.part(1))
            }
            (Kind::Binary, Some("Or")) => {
                self.holds(condition.part(0)) || self.holds(condition.part(1))
            }
            (Kind::Binary, Some(test @ ("=" | "<>" | "Extends" | "Implements"))) => {
                let [left, right] = condition.parts().map(|side| self.resolve_type(side));
                !left.is_known()
                    || !right.is_known()
                    || if test.len() > 2 {
                        self.is_subtype(left, right)
                    } else {
                        (left == right) == (test == "=")
                    }
            }
            _ => {
                let hint = "`Where` joins `T=X`, `T<>X`, `T Extends C` and `T Implements I` with `And`, `Or` and `Not`";
                self.fail(
                    InvalidDeclaration,
                    format!("`{}` says nothing of types", condition.quote()),
                    hint,
                );
                true
            }
        };
        self.leave(outer);
        holds
    }

    pub fn is_subtype(&mut self, derived: Type, base: Type) -> bool {
        let kind = derived.number().map(|number| {
            if Number::is_integer(number) {
                "IIntegral"
            } else {
                "IReal"
            }
        });
        kind.is_some_and(|kind| {
            base == self.library_type(kind) || base == self.library_type("INumeric")
        }) || self.distance_to_base(derived, base).is_some()
    }
}
