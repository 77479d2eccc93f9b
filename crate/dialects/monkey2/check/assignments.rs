//! Assignment, plain and compound, to variables, fields, elements, properties and overloaded indices.

use super::{
    Checker,
    operands::{Access, Callable, Expr, Meaning, Operand},
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::code::{Code, Form},
        runtime::intrinsics,
    },
    syntax::{Code::InvalidAssignment, excerpt},
};

impl<'a> Checker<'a, '_> {
    /// `symbol` is `=`, `+=` or the like.
    pub fn assign(&mut self, target: Operand<'a>, symbol: &'a str, value: Expr) -> Code {
        let (mut statements, guard) = (Vec::new(), target.guard);
        let mut target = Operand {
            guard: None,
            ..target
        };
        let assignment = if symbol == "=" {
            self.store(target, value)
        } else {
            target.meaning = self.pin(target.meaning, &mut statements);
            self.update(target, symbol, value)
        };
        let assignment = self.scope(statements, assignment);
        guard.map_or(assignment, |guard| {
            let guarded = self.code(Form::If, &[guard, assignment]);
            self.code(Form::Scope, &[guarded])
        })
    }

    /// The same target, with the statements that evaluate its parts once.
    pub fn pin(&mut self, target: Meaning, statements: &mut Vec<Code>) -> Meaning {
        let mut keep = |checker: &mut Self, value: Expr| Expr {
            code: checker.keep(value.code, statements),
            ..value
        };
        match target {
            Meaning::Value(place) if place.access == Access::Place => {
                let place = Expr {
                    code: self.bare(place.code),
                    ..place
                };
                let (form, span) = (
                    self.program.tree.kind(place.code),
                    self.program.tree.span(place.code),
                );
                let operands: Vec<Code> = self.program.tree.children(place.code).collect();
                let operands: Vec<Code> = operands
                    .into_iter()
                    .map(|code| keep(self, Expr { code, ..place }).code)
                    .collect();
                Meaning::Value(Expr {
                    code: self.program.add(form, span, &operands),
                    ..place
                })
            }
            Meaning::Property(property) => Meaning::Property(Callable {
                receiver: property.receiver.map(|object| keep(self, object)),
                ..property
            }),
            Meaning::Element(object, indices) => {
                let object = keep(self, object);
                // Each of the two calls gets a copy of a struct.
                let shared = |index: Expr| {
                    if index.access == Access::Fresh {
                        Expr {
                            access: Access::Place,
                            ..index
                        }
                    } else {
                        index
                    }
                };
                Meaning::Element(
                    object,
                    indices
                        .into_iter()
                        .map(|index| index.map(|index| shared(keep(self, index))))
                        .collect(),
                )
            }
            other => other,
        }
    }

    pub fn update(&mut self, target: Operand<'a>, symbol: &'a str, value: Expr) -> Code {
        let (current, operator) = (
            Expr {
                node: None,
                ..self.value(target.clone())
            },
            &symbol[..symbol.len() - 1],
        );
        if current.access == Access::Place
            && let Some(result) = self.call_operator(current, symbol, &[Some(value)])
        {
            return self.discard(result.code);
        }
        let wanted = match self.types.shape(current.own_type) {
            Shape::Number(_) if matches!(operator, "Shl" | "Shr") => Type::INT,
            Shape::Number(_) | Shape::String => current.own_type,
            _ => value.own_type,
        };
        let operand = self.operand_as(value, wanted, false);
        let result = self.binary(
            operator,
            current,
            Expr {
                node: None,
                ..operand
            },
        );
        self.store(target, result)
    }

    pub fn store(&mut self, target: Operand<'a>, value: Expr) -> Code {
        let (span, node) = (self.span(target.node), target.node);
        let (reason, result) = match target.meaning {
            Meaning::Value(place) if place.access == Access::Place => {
                let place = self.noted(target.node, place);
                return self.store_in(place, value);
            }
            Meaning::Property(property) => {
                let has_setter = self.has_accessor(&property, 1);
                (
                    &*format!(
                        "the property `{}` has no `Setter`",
                        excerpt(self.spelling(property.name))
                    ),
                    has_setter.then(|| self.call(&property, &[Some(value)])),
                )
            }
            Meaning::Element(object, mut arguments) => {
                arguments.push(Some(value));
                (
                    "that needs an `Operator[]=`",
                    self.call_operator(object, "[]=", &arguments),
                )
            }
            Meaning::Value(Expr {
                access: Access::Locked(reason),
                ..
            }) => (reason, None),
            Meaning::Value(Expr {
                access: Access::Fresh,
                code,
                ..
            }) if matches!(
                self.program.tree.kind(self.bare(code)),
                Form::Apply(Op::Slot(_))
            ) =>
            {
                (
                    "it is part of a copy of a struct: change a variable, and assign that as a whole",
                    None,
                )
            }
            _ => (
                "assign to a variable, a field, a property or an element",
                None,
            ),
        };
        let result = result.unwrap_or_else(|| {
            self.fail_at(
                InvalidAssignment,
                span,
                format!("`{}` cannot be assigned", node.quote()),
                reason,
            )
        });
        self.discard(result.code)
    }

    pub fn store_in(&mut self, place: Expr, value: Expr) -> Code {
        let (value, place) = (
            self.operand_as(value, place.own_type, false),
            Expr {
                code: self.bare(place.code),
                ..place
            },
        );
        let mut operands: Vec<Code> = self
            .program
            .tree
            .children(place.code)
            .chain([value.code])
            .collect();
        let native = match self.program.tree.kind(place.code) {
            _ if self.is_struct(place.own_type) => {
                operands = vec![place.code, value.code];
                intrinsics::OVERWRITE
            }
            Form::Load(var) => return self.code(Form::Store(var), &operands),
            Form::Apply(Op::Slot(slot)) => return self.apply(Op::SetSlot(slot), &operands),
            Form::Apply(Op::Index) => return self.apply(Op::SetIndex, &operands),
            _ => intrinsics::WRITE,
        };
        let written = self.native(native, &operands);
        self.discard(written)
    }
}
