//! Makes a value of an operand that may be none yet, such as a property or the name of a function.

use super::Walker;
use crate::{
    dialects::monkey2::{
        check::{
            code::{Code, Form},
            operands::{Expr, Meaning, Operand},
            types::{Shape, Type},
        },
        syntax::{keywords::Keyword, node::Node, nodes::Kind},
    },
    syntax::{
        Code::{NotCallable, TypeMismatch},
        Diagnostic, Span,
    },
    vm::ProbeKind,
};

impl<'a> Walker<'_, 'a, '_> {
    pub fn value(&mut self, operand: Operand<'a>) -> Expr {
        let Operand {
            node,
            meaning,
            guard,
        } = operand;
        let span = self.sources().span(node);
        let outer = self.report().at();
        self.report().move_to(span);
        let value = self.read(meaning, node);
        let value = self.guarded(guard, value, &[]);
        let value = self.noted(node, value);
        self.report().move_to(outer);
        if value.own_type == Type::VOID {
            let code = self.probes().around(ProbeKind::Done, node, value.code);
            return Expr { code, ..value };
        }
        self.probes().value(ProbeKind::Value, node, value)
    }

    pub fn read(&mut self, meaning: Meaning, node: Node) -> Expr {
        match meaning {
            Meaning::Value(value) => value,
            Meaning::Functions(callable) => self.overloads().function_value(callable),
            Meaning::Property(property) => self.calls().get_property(&property),
            Meaning::Element(object, indices) => self
                .calls()
                .call_operator(object, "[]", &indices)
                .unwrap_or_else(|| {
                    self.fail(
                        TypeMismatch,
                        format!(
                            "{} has no `Operator[]`",
                            self.types().quote(object.own_type)
                        ),
                        "it can only be assigned to",
                    )
                }),
            Meaning::Namespace(_) => self.fail(
                TypeMismatch,
                format!("`{}` is a namespace, not a value", node.quote()),
                "",
            ),
            Meaning::Type(Type::ERROR) => self.emit().invalid(),
            _ => self.fail(
                TypeMismatch,
                format!("`{}` is a type, not a value", node.quote()),
                "`New` makes a value of a class",
            ),
        }
    }

    pub(super) fn call_operand(&mut self, callee: Operand<'a>, arguments: &[Option<Expr>]) -> Expr {
        let result = match (callee.meaning, arguments) {
            (Meaning::Functions(callable), _) => self.calls().call(&callable, arguments),
            (Meaning::Type(wanted), &[Some(value)]) if callee.node.kind() == Kind::TypeWord => {
                self.conversions().cast(value, wanted)
            }
            (Meaning::Type(named), _) if named.is_known() => {
                let hint = "`New` makes an object, `Cast<T>( value )` converts, and so does `Int( value )` with one value";
                self.fail(
                    NotCallable,
                    format!("the type {} cannot be called", self.types().quote(named)),
                    hint,
                )
            }
            (meaning, _) => {
                let function = self.value(Operand {
                    meaning,
                    guard: None,
                    ..callee
                });
                self.calls().call_value(function, arguments)
            }
        };
        self.guarded(callee.guard, result, arguments)
    }

    /// Gives the value if the guard holds, else the null value of its type. `arguments` are those of a call.
    fn guarded(&mut self, guard: Option<Code>, value: Expr, arguments: &[Option<Expr>]) -> Expr {
        let Some(guard) = guard else { return value };
        let value = if matches!(value.own_type, Type::VOID | Type::NULL) {
            value
        } else {
            self.conversions().storable(value)
        };
        let null = self.conversions().null_of(value.own_type);
        let skipped = arguments.iter().flatten().copied().collect::<Vec<_>>();
        let otherwise = self.probes().instead_of(&skipped, null.code);
        let choice = self.emit().code(Form::If, &[guard, value.code, otherwise]);
        self.emit().fresh(value.own_type, Form::Scope, &[choice])
    }

    pub fn noted(&mut self, node: Node, value: Expr) -> Expr {
        if !matches!(self.types().shape(value.own_type), Shape::Overloads(_)) {
            self.notes().note(node, value.own_type);
        }
        Expr {
            node: self.sources().has_position(node).then_some(node.id),
            ..value
        }
    }

    /// Checks what follows a `.`, a `?.` or a `->`.
    pub(super) fn member(&mut self, node: Node<'a>, object: Operand<'a>) -> Operand<'a> {
        let object_node = object.node;
        let mut guard = None;
        let outer = match (node.kind(), &object.meaning) {
            (
                Kind::Member,
                Meaning::Type(_)
                | Meaning::Generic(_)
                | Meaning::Namespace(_)
                | Meaning::HostObject(_),
            ) => object.meaning,
            (Kind::SafeMember, _) => {
                let object = self.value(object);
                let mut statements = Vec::new();
                let kept = Expr {
                    code: self.emit().keep(object.code, &mut statements),
                    node: None,
                    ..object
                };
                let test = self.conversions().condition(kept);
                statements.push(test);
                guard = Some(self.emit().sequence(&statements));
                Meaning::Value(kept)
            }
            (Kind::PointerMember, _) => {
                let pointer = self.value(object);
                let zero = self.emit().literal(Type::INT, 0_i64.into());
                Meaning::Value(match self.types().shape(pointer.own_type) {
                    Shape::Pointer(_) | Shape::Error => self.element(pointer, &[zero]),
                    _ => self.refuse_arrow(node, object_node, pointer.own_type),
                })
            }
            _ => Meaning::Value(self.value(object)),
        };
        let mut meaning = self.names().inside(outer, object_node, node);
        if let Meaning::Functions(callable) | Meaning::Property(callable) = &mut meaning {
            callable.is_exact = object_node.is(Keyword::Super);
        }
        Operand {
            node,
            meaning,
            guard,
        }
    }

    fn refuse_arrow(&mut self, member: Node, pointer: Node, found: Type) -> Expr {
        let message = format!(
            "`->` needs a pointer, but this is {}",
            self.types().quote(found)
        );
        let error =
            Diagnostic::type_error(TypeMismatch, self.report().at(), message).hint("write `.`");
        let object = pointer.span();
        let gap = object.gap(member.tree.label_span(member.id), member.tree.source);
        self.refuse(match gap.find("->") {
            Some(offset) => {
                let start = object.end as usize + offset;
                error.fix(Span::new(start, start + 2), ".")
            }
            None => error,
        })
    }
}
