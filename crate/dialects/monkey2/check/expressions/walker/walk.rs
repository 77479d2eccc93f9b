//! Walks an expression from its leaves up, with a stack of its own, since a chain of operators is as deep as it is long.

use super::Walker;
use crate::{
    dialects::monkey2::{
        check::{
            code::Code,
            declarations::names::Wanted,
            operands::{Access, Expr, Meaning, Operand},
            types::Type,
        },
        syntax::{
            keywords::Keyword,
            node::{Node, each},
            nodes::{Ast, Kind},
        },
    },
    syntax::{Code::Misplaced, Siblings},
    vm::ProbeKind,
};

/// A node whose operands are being checked.
struct Visit<'a> {
    node: Node<'a>,
    wanted: Wanted,
    /// The operand to check next.
    next: Option<Node<'a>>,
    /// Whether the children after `next` are types, and so no operands.
    is_last: bool,
    /// Where its operands start on the stack.
    first: usize,
}

impl<'a> Visit<'a> {
    fn new(node: Node<'a>, wanted: Wanted, first: usize) -> Self {
        let (next, is_last) = match node.view() {
            Ast::New(new) => (new.arguments.first(), false),
            Ast::Cast(cast) => (Some(cast.value), true),
            Ast::Instance(instance) => (Some(instance.generic), true),
            Ast::Binary(binary) => (Some(binary.left), binary.operator.is_type_test()),
            Ast::Lambda(_) | Ast::TypeInfo(_) | Ast::Int(_) | Ast::Real(_) => (None, true),
            _ => (node.first_child(), false),
        };
        Visit {
            node,
            wanted,
            next,
            is_last,
            first,
        }
    }
}

impl<'a> Walker<'_, 'a, '_> {
    pub fn expression(&mut self, node: Node<'a>) -> Expr {
        let operand = self.operand(node);
        let value = self.value(operand);
        let code = self.probes().around(ProbeKind::Begin, node, value.code);
        Expr { code, ..value }
    }

    pub fn argument_for(&mut self, node: Node<'a>, to: Type) -> Code {
        let value = self.expression(node);
        self.conversions().pass(value, to)
    }

    pub fn test(&mut self, node: Node<'a>) -> Code {
        let value = self.expression(node);
        self.conversions().condition(value)
    }

    /// Checks the arguments of a call. One that is left empty gives none.
    pub fn arguments(&mut self, list: Siblings<Node<'a>>) -> Vec<Option<Expr>> {
        each(list)
            .map(|argument| argument.written().map(|argument| self.expression(argument)))
            .collect()
    }

    pub fn operand(&mut self, root: Node<'a>) -> Operand<'a> {
        let mut visits = vec![Visit::new(root, Wanted::Any, 0)];
        let mut operands = Vec::new();
        let at = self.report().at();
        if let Some(outer) = self.nesting().enter_at(at) {
            while !self.report().is_stopped()
                && let Some(visit) = visits.last_mut()
            {
                if visit.next.is_some()
                    && visit.node.kind() == Kind::Member
                    && let Some(function) = self.names().nested_function(visit.node)
                {
                    operands.push(Operand {
                        node: visit.node,
                        meaning: Meaning::Value(function),
                        guard: None,
                    });
                    visits.pop();
                } else if let Some(child) = visit.next {
                    let is_callee =
                        visit.node.kind() == Kind::Call && operands.len() == visit.first;
                    visit.next = if visit.is_last {
                        None
                    } else {
                        child.next_sibling()
                    };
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
                    let node = visit.node;
                    let wanted = visit.wanted;
                    let own = operands.split_off(visit.first);
                    visits.pop();
                    self.report().move_to(self.sources().span(node));
                    operands.push(self.combine(node, wanted, own));
                }
            }
            self.nesting().leave(outer);
        }
        if !self.report().is_stopped()
            && let Some(result) = operands.pop()
        {
            return result;
        }
        Operand {
            node: root,
            meaning: Meaning::Value(self.emit().invalid()),
            guard: None,
        }
    }

    fn combine(
        &mut self,
        node: Node<'a>,
        wanted: Wanted,
        mut operands: Vec<Operand<'a>>,
    ) -> Operand<'a> {
        let view = node.view();
        let is_type_test = matches!(view, Ast::Binary(binary) if binary.operator.is_type_test());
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
        let meaning = match (view, head) {
            (Ast::Name, _) => self.names().name(node, wanted),
            (Ast::TypeWord, _) => Meaning::Type(self.resolver().resolve_type(node)),
            (Ast::Instance(instance), Some(generic)) => {
                return Operand {
                    node,
                    meaning: self.resolver().instantiate(generic.meaning, instance),
                    guard: generic.guard,
                };
            }
            (Ast::Call(_), Some(callee)) => Meaning::Value(self.call_operand(callee, &values)),
            (Ast::Binary(test), Some(left)) => {
                let wanted = self.resolver().resolve_type(test.right);
                Meaning::Value(if let Meaning::Type(named) = left.meaning {
                    let holds = self.resolver().is_subtype(named, wanted);
                    self.emit().literal(Type::BOOL, holds.into())
                } else {
                    let object = self.value(left);
                    self.operators().type_test(object, wanted)
                })
            }
            (_, Some(object)) => return self.member(node, object),
            (Ast::Index(_), _) if let [Some(object), indices @ ..] = &values[..] => {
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
        match (node.view(), values) {
            (Ast::Int(_) | Ast::Real(_) | Ast::String | Ast::Constant(_), _) => {
                self.literal_node(node)
            }
            (Ast::Group(_), &[Some(inner)]) => inner,
            (Ast::Unary(unary), &[Some(operand)]) => {
                self.operators().unary(unary.operator, operand)
            }
            (Ast::Binary(binary), &[Some(left), Some(right)]) => {
                self.operators().binary(binary.operator, left, right)
            }
            (Ast::Elvis(_), &[Some(first), Some(fallback)]) => {
                self.operators().elvis(first, fallback)
            }
            (Ast::Conditional(_), &[Some(condition), Some(yes), Some(no)]) => {
                self.operators().conditional(condition, yes, no)
            }
            (Ast::This(_), _) => self.this(node),
            (Ast::Lambda(_), _) => self.bodies().lambda(node),
            (Ast::New(new), _)
                if matches!(new.created.kind(), Kind::ArrayType | Kind::SizedType) =>
            {
                self.new_array(new.created, values)
            }
            (Ast::New(new), _) => {
                let class = self.resolver().resolve_type(new.created);
                self.calls().new_object(class, values)
            }
            (Ast::Cast(cast), &[Some(value)]) => {
                let wanted = self.resolver().resolve_type(cast.wanted);
                self.conversions().cast(value, wanted)
            }
            (Ast::Typeof(_), &[Some(value)]) => {
                let named = if value.own_type == Type::VOID {
                    value
                } else {
                    self.conversions().storable(value)
                };
                self.descriptors().type_info(named.own_type)
            }
            (Ast::TypeInfo(written), _) => {
                let named = self.resolver().resolve_type(written.named);
                self.descriptors().type_info(named)
            }
            _ => self.emit().invalid(),
        }
    }

    fn this(&mut self, node: Node) -> Expr {
        let Some(this) = self
            .frame()
            .this()
            .map(|this| self.variables().variable(this))
        else {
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
        match self.classes().ancestors(this.own_type).get(1) {
            _ if node.is(Keyword::This) => {
                if self.types().is_struct(this.own_type) {
                    this
                } else {
                    locked
                }
            }
            Some(&(base, _)) if !self.types().is_struct(this.own_type) => Expr {
                own_type: base,
                ..locked
            },
            _ => self.fail(
                Misplaced,
                format!(
                    "{} has no base, so it has no `Super`",
                    self.types().quote(this.own_type)
                ),
                "",
            ),
        }
    }
}
