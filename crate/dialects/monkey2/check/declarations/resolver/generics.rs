//! Type arguments: giving them, inferring them, and the conditions after `Where`.

use super::Resolver;
use crate::{
    dialects::monkey2::{
        check::{
            ids::DeclarationId,
            operands::{Callable, Meaning},
            types::{Shape, Type, TypeKey},
        },
        syntax::{
            node::{Node, each},
            nodes::{Ast, Kind, ast},
            operators::Operator,
        },
    },
    syntax::{
        Code::{ArgumentCount, InvalidDeclaration, TypeMismatch},
        Span,
    },
    vm::Number,
};

impl Resolver<'_, '_, '_> {
    /// Gives the generic class of which a type is an instance, if there is one.
    fn generic_of(&self, instance: Type) -> Option<DeclarationId> {
        let class = self
            .types()
            .class(instance)
            .filter(|class| self.sources().node(class.node).kind() == Kind::Class)?;
        (self.scopes().arity(class.declaration) > 0).then_some(class.declaration)
    }

    /// Gives the meaning of `generic<types>`.
    pub fn instantiate(&mut self, generic: Meaning, written: ast::Instance<Node>) -> Meaning {
        let arguments: Vec<Type> = each(written.arguments)
            .map(|argument| self.resolve_type(argument))
            .collect();
        let name = written.generic.quote();
        let count = arguments.len();
        // An alias of an instance takes type arguments too, and they replace those of the instance.
        let generic = match generic {
            Meaning::Type(instance) => self.generic_of(instance).map_or(generic, Meaning::Generic),
            other => other,
        };
        Meaning::Value(match generic {
            _ if arguments.contains(&Type::ERROR) => self.emit().invalid(),
            Meaning::Value(value) if !value.is_valid() => value,
            Meaning::Generic(id) if self.scopes().arity(id) == count => {
                return Meaning::Type(self.declared_type(id, &arguments));
            }
            Meaning::Generic(id) => {
                let wanted = self.scopes().arity(id);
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

    /// Gives the type of a generic function, with unknowns in it.
    pub fn pattern(&mut self, id: DeclarationId) -> Option<Type> {
        let unknowns = self.unknowns(id);
        self.instance(id, &unknowns)
            .map(|function| self.functions().function(function).own_type)
    }

    /// Makes stand-ins for the type parameters of a function, with which its signature becomes a pattern.
    fn unknowns(&mut self, id: DeclarationId) -> Vec<Type> {
        let count = self.scopes().arity(id);
        let unknown = |position| {
            self.types_mut().intern(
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
        self.report().spend(1);
        if !self.types().measure(pattern).has_unknowns {
            return true;
        }
        let (inner, given) = match (self.types().shape(pattern), self.types().shape(given)) {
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
                let source = self.types().class_at(class).node;
                let ancestors = self.classes().ancestors(given);
                let is_same = |&(ancestor, _): &(Type, u32)| {
                    self.types()
                        .class(ancestor)
                        .is_some_and(|it| it.node == source)
                };
                let Some((ancestor, _)) = ancestors.into_iter().find(is_same) else {
                    return false;
                };
                (
                    self.types()
                        .outer(pattern)
                        .zip(self.types().outer(ancestor)),
                    ancestor,
                )
            }
            _ => return false,
        };
        let parts: Vec<_> = self
            .types()
            .parts(pattern)
            .iter()
            .copied()
            .zip(self.types().parts(given).iter().copied())
            .collect();
        parts
            .into_iter()
            .chain(inner)
            .all(|(pattern, given)| self.infer(pattern, given, inferred))
    }

    /// Whether a `Where` holds in the current scope. So does one that is not there.
    pub(super) fn holds(&mut self, condition: Option<Node>) -> bool {
        let at = condition.map_or(Span::default(), |condition| self.sources().span(condition));
        let scope = self.frame().scope();
        let Some(outer) = self.nesting().enter_outside_functions(scope, at) else {
            return true;
        };
        let holds = condition.is_none_or(|condition| self.judge(condition));
        self.nesting().leave(outer);
        holds
    }

    /// Works out a condition that is written after `Where`.
    fn judge(&mut self, condition: Node) -> bool {
        match condition.view() {
            Ast::Group(group) => self.holds(Some(group.inner)),
            Ast::Unary(ast::Unary {
                operator: Operator::Not,
                operand,
            }) => !self.holds(Some(operand)),
            Ast::Binary(ast::Binary {
                operator: Operator::And,
                left,
                right,
            }) => self.holds(Some(left)) && self.holds(Some(right)),
            Ast::Binary(ast::Binary {
                operator: Operator::Or,
                left,
                right,
            }) => self.holds(Some(left)) || self.holds(Some(right)),
            Ast::Binary(ast::Binary {
                operator,
                left,
                right,
            }) if operator.is_type_test()
                || matches!(operator, Operator::Equal | Operator::NotEqual) =>
            {
                let left = self.resolve_type(left);
                let right = self.resolve_type(right);
                match operator {
                    _ if !left.is_known() || !right.is_known() => true,
                    Operator::Equal => left == right,
                    Operator::NotEqual => left != right,
                    _ => self.is_subtype(left, right),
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
        }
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
        }) || self.classes().distance_to_base(derived, base).is_some()
    }
}
