//! Assignment, plain and compound, to variables, fields, elements, properties and overloaded indices.

use super::Operators;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            abi::intrinsics,
            code::{Code, Form},
            operands::{Access, Callable, Expr, Meaning, Operand},
            types::{Shape, Type},
        },
        syntax::{node::Node, operators::Operator},
    },
    syntax::{Code::InvalidAssignment, excerpt},
    vm::{BinaryOp, ProbeKind},
};

/// Where a trace shows an update.
#[derive(Clone, Copy)]
pub enum Update<'n> {
    /// This is the assignment.
    Written(Node<'n>),
    /// It is the step of the counting loop that has this start.
    Implied(Node<'n>),
}

impl<'a> Operators<'_, 'a, '_> {
    /// `operator` is `=`, `+=` or the like.
    pub fn assign(
        &mut self,
        node: Node,
        target: Operand<'a>,
        operator: Operator,
        value: Expr,
    ) -> Code {
        let mut statements = Vec::new();
        let guard = target.guard;
        let mut target = Operand {
            guard: None,
            ..target
        };
        let assignment = if operator == Operator::Assign {
            self.store(target, value)
        } else {
            target.meaning = self.pin(target.meaning, &mut statements);
            self.update(target, operator, value, Update::Written(node))
        };
        let assignment = self.emit().scope(statements, assignment);
        let Some(guard) = guard else {
            return assignment;
        };
        let guarded = self.emit().code(Form::If, &[guard, assignment]);
        self.emit().code(Form::Scope, &[guarded])
    }

    /// Gives a target whose parts are evaluated only once, by the statements that this adds.
    pub fn pin(&mut self, target: Meaning, statements: &mut Vec<Code>) -> Meaning {
        let mut keep = |checker: &mut Self, value: Expr| Expr {
            code: checker.emit().keep(value.code, statements),
            ..value
        };
        match target {
            Meaning::Value(place) if place.access == Access::Place => {
                let place = Expr {
                    code: self.program().bare(place.code),
                    ..place
                };
                let form = self.program().tree.kind(place.code);
                let span = self.program().tree.span(place.code);
                let operands: Vec<Code> = self.program().tree.children(place.code).collect();
                let operands: Vec<Code> = operands
                    .into_iter()
                    .map(|code| keep(self, Expr { code, ..place }).code)
                    .collect();
                Meaning::Value(Expr {
                    code: self.emit().code_at(form, span, &operands),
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

    /// Reads the counter of a loop for an operation that is not written. A trace shows that at the loop's `start`.
    pub fn counter(&mut self, counter: Operand<'a>, start: Node) -> Expr {
        let value = self.walker().value(counter);
        let value = Expr {
            code: self.program().bare(value.code),
            node: None,
            ..value
        };
        self.probes().value(ProbeKind::ImpliedLeft, start, value)
    }

    pub fn update(
        &mut self,
        target: Operand<'a>,
        operator: Operator,
        value: Expr,
        shown: Update,
    ) -> Code {
        let current = match shown {
            Update::Written(_) => Expr {
                node: None,
                ..self.walker().value(target.clone())
            },
            Update::Implied(start) => self.counter(target.clone(), start),
        };
        let applied = operator.applied();
        if current.access == Access::Place
            && let Some(result) =
                self.calls()
                    .call_operator(current, operator.symbol(), &[Some(value)])
        {
            return self.emit().discard(result.code);
        }
        let wanted = match self.types().shape(current.own_type) {
            Shape::Number(_) if applied.is_shift() => Type::INT,
            Shape::Number(_) | Shape::String => current.own_type,
            _ => value.own_type,
        };
        let mut operand = Expr {
            node: None,
            ..self.operand_as(value, wanted, false)
        };
        if let Update::Implied(start) = shown {
            let kind = ProbeKind::ImpliedRight(BinaryOp::Add);
            operand = self.probes().value(kind, start, operand);
        }
        let mut result = self.binary(applied, current, operand);
        // A trace must show the result as a narrow place will hold it.
        if current.access == Access::Place && current.own_type.number().is_some() {
            result = self.operand_as(result, current.own_type, false);
        }
        let result = match shown {
            Update::Written(node) => self.probes().value(ProbeKind::Update, node, result),
            Update::Implied(start) => self.probes().value(ProbeKind::ImpliedResult, start, result),
        };
        self.store(target, result)
    }

    pub fn store(&mut self, target: Operand<'a>, value: Expr) -> Code {
        let node = target.node;
        let stored = self.store_anywhere(target, value);
        self.probes().around(ProbeKind::Stored, node, stored)
    }

    fn store_anywhere(&mut self, target: Operand<'a>, mut value: Expr) -> Code {
        let span = self.sources().span(target.node);
        let node = target.node;
        if matches!(target.meaning, Meaning::Property(_) | Meaning::Element(..)) {
            value = self.probes().value(ProbeKind::Store, node, value);
        }
        let (reason, result) = match target.meaning {
            Meaning::Value(place) if place.access == Access::Place => {
                let place = self.walker().noted(target.node, place);
                return self.store_in(place, value, Some(node));
            }
            Meaning::Property(property) => {
                let has_setter = self.calls().has_accessor(&property, 1);
                (
                    &*format!(
                        "the property `{}` has no `Setter`",
                        excerpt(self.scopes().spelling(property.name))
                    ),
                    has_setter.then(|| self.calls().call(&property, &[Some(value)])),
                )
            }
            Meaning::Element(object, mut arguments) => {
                arguments.push(Some(value));
                (
                    "that needs an `Operator[]=`",
                    self.calls().call_operator(object, "[]=", &arguments),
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
                self.program().tree.kind(self.program().bare(code)),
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
        self.emit().discard(result.code)
    }

    /// `target` is where the user wrote the place, if they did.
    pub fn store_in(&mut self, place: Expr, value: Expr, target: Option<Node>) -> Code {
        let mut value = self.operand_as(value, place.own_type, false);
        if let Some(target) = target {
            value = self.probes().value(ProbeKind::Store, target, value);
        }
        let place = Expr {
            code: self.program().bare(place.code),
            ..place
        };
        let mut operands: Vec<Code> = self
            .program()
            .tree
            .children(place.code)
            .chain([value.code])
            .collect();
        let native = match self.program().tree.kind(place.code) {
            _ if self.types().is_struct(place.own_type) => {
                operands = vec![place.code, value.code];
                intrinsics::OVERWRITE
            }
            Form::Load(var) => return self.emit().code(Form::Store(var), &operands),
            Form::Apply(Op::Slot(slot)) => return self.emit().apply(Op::SetSlot(slot), &operands),
            Form::Apply(Op::Index) => return self.emit().apply(Op::SetIndex, &operands),
            _ => intrinsics::WRITE,
        };
        let written = self.emit().native(native, &operands);
        self.emit().discard(written)
    }
}
