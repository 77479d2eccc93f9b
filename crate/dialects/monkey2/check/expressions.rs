//! Walks an expression from its leaves up, with a stack of its own, since a chain of operators is as deep as it is long.

use super::{
    Checker,
    names::Wanted,
    operands::{Access, Expr, Meaning, Operand},
    types::Type,
};
use crate::{
    dialects::monkey2::syntax::{
        node::Node,
        nodes::{Kind, operator_name},
    },
    syntax::Code::Misplaced,
};

/// A node whose operands are being checked.
struct Visit<'a> {
    node: Node<'a>,
    wanted: Wanted,
    next: Option<Node<'a>>,
    /// Where its operands start on the stack.
    first: usize,
}

impl<'a> Visit<'a> {
    fn new(node: Node<'a>, wanted: Wanted, first: usize) -> Self {
        let next = match node.kind() {
            Kind::New | Kind::Cast => node.part(0).next_sibling(),
            Kind::Lambda | Kind::TypeInfo | Kind::Int | Kind::Real => None,
            _ => node.first_child(),
        };
        Visit {
            node,
            wanted,
            next,
            first,
        }
    }

    /// Whether all but its first child are types.
    fn has_one_operand(&self) -> bool {
        self.node.kind() == Kind::Instance
            || self.node.kind() == Kind::Binary && self.node.label().len() > 3
    }
}

impl<'a> Checker<'a, '_> {
    pub fn expression(&mut self, node: Node<'a>) -> Expr {
        let operand = self.operand(node);
        self.value(operand)
    }

    pub fn operand(&mut self, root: Node<'a>) -> Operand<'a> {
        let (mut visits, mut operands) = (vec![Visit::new(root, Wanted::Any, 0)], Vec::new());
        if let Some(outer) = self.enter(self.context) {
            while let Some(visit) = visits.last_mut().filter(|_| !self.is_stopped) {
                if let Some(child) = visit.next {
                    let is_callee =
                        visit.node.kind() == Kind::Call && operands.len() == visit.first;
                    visit.next = child.next_sibling().filter(|_| !visit.has_one_operand());
                    visits.push(Visit::new(
                        child,
                        if is_callee {
                            Wanted::Callee
                        } else {
                            Wanted::Any
                        },
                        operands.len(),
                    ));
                } else {
                    let (node, wanted, own) =
                        (visit.node, visit.wanted, operands.split_off(visit.first));
                    visits.pop();
                    self.context.at = self.span(node);
                    operands.push(self.combine(node, wanted, own));
                }
            }
            self.leave(outer);
        }
        let result = operands.pop().filter(|_| !self.is_stopped);
        result.unwrap_or_else(|| Operand {
            node: root,
            meaning: Meaning::Value(self.invalid()),
            guard: None,
        })
    }

    fn combine(
        &mut self,
        node: Node<'a>,
        wanted: Wanted,
        mut operands: Vec<Operand<'a>>,
    ) -> Operand<'a> {
        let is_type_test = node.kind() == Kind::Binary && operands.len() == 1;
        let keeps_meaning = is_type_test
            || matches!(
                node.kind(),
                Kind::Member | Kind::SafeMember | Kind::PointerMember | Kind::Instance | Kind::Call
            );
        let head = keeps_meaning.then(|| operands.remove(0));
        let values: Vec<Option<Expr>> = operands
            .into_iter()
            .map(|operand| operand.node.written().map(|_| self.value(operand)))
            .collect();
        let meaning = match (node.kind(), head) {
            (Kind::Name, _) => self.name(node, wanted),
            (Kind::TypeWord, _) => Meaning::Type(self.resolve_type(node)),
            (Kind::Instance, Some(generic)) => {
                return Operand {
                    node,
                    meaning: self.instantiate(generic.meaning, node),
                    guard: generic.guard,
                };
            }
            (Kind::Call, Some(callee)) => Meaning::Value(self.call_operand(callee, &values)),
            (Kind::Binary, Some(left)) => {
                let wanted = self.resolve_type(node.part(1));
                Meaning::Value(if let Meaning::Type(named) = left.meaning {
                    let holds = self.is_subtype(named, wanted);
                    self.literal(Type::BOOL, holds.into())
                } else {
                    let object = self.value(left);
                    self.type_test(object, wanted)
                })
            }
            (_, Some(object)) => return self.member(node, object),
            (Kind::Index, _) if let [Some(object), indices @ ..] = &values[..] => {
                self.index(*object, indices.to_vec())
            }
            _ => Meaning::Value(self.compute(node, &values)),
        };
        Operand {
            node,
            meaning,
            guard: None,
        }
    }

    fn compute(&mut self, node: Node<'a>, values: &[Option<Expr>]) -> Expr {
        let symbol = || operator_name(node.label()).unwrap_or("");
        match (node.kind(), values) {
            (Kind::Int | Kind::Real | Kind::String | Kind::Constant, _) => self.literal_node(node),
            (Kind::Group, &[Some(inner)]) => inner,
            (Kind::Unary, &[Some(operand)]) => self.unary(symbol(), operand),
            (Kind::Binary, &[Some(left), Some(right)]) => self.binary(symbol(), left, right),
            (Kind::Elvis, &[Some(first), Some(fallback)]) => self.elvis(first, fallback),
            (Kind::Conditional, &[Some(condition), Some(yes), Some(no)]) => {
                self.conditional(condition, yes, no)
            }
            (Kind::This, _) => self.this(node),
            (Kind::Lambda, _) => self.lambda(node),
            (Kind::New, _) if matches!(node.part(0).kind(), Kind::ArrayType | Kind::SizedType) => {
                self.new_array(node.part(0), values)
            }
            (Kind::New, _) => {
                let class = self.resolve_type(node.part(0));
                self.new_object(class, values)
            }
            (Kind::Cast, &[Some(value)]) => {
                let wanted = self.resolve_type(node.part(0));
                self.cast(value, wanted)
            }
            (Kind::Typeof, &[Some(value)]) => {
                let named = if value.own_type == Type::VOID {
                    value
                } else {
                    self.storable(value)
                };
                self.type_info(named.own_type)
            }
            (Kind::TypeInfo, _) => {
                let named = self.resolve_type(node.part(0));
                self.type_info(named)
            }
            _ => self.invalid(),
        }
    }

    fn this(&mut self, node: Node) -> Expr {
        let Some(this) = self.context.this.map(|this| self.variable(this)) else {
            let hint = "it is the object of a method, a property or an operator";
            return self.fail(
                Misplaced,
                format!("there is no `{}` here", node.label()),
                hint,
            );
        };
        let locked = Expr {
            access: Access::Locked("only the `Self` of a struct can be"),
            ..this
        };
        match self.ancestors(this.own_type).get(1) {
            _ if node.is("Self") => {
                if self.is_struct(this.own_type) {
                    this
                } else {
                    locked
                }
            }
            Some(&(base, _)) if !self.is_struct(this.own_type) => Expr {
                own_type: base,
                ..locked
            },
            _ => self.fail(
                Misplaced,
                format!(
                    "{} has no base, so it has no `Super`",
                    self.quote(this.own_type)
                ),
                "",
            ),
        }
    }
}
