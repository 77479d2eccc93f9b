//! The four kinds of loop, and leaving them.

use super::Blocks;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            code::{Code, Form},
            expressions::operators::Update,
            operands::{Expr, Meaning, Operand},
            types::{Shape, Type},
        },
        syntax::{
            keywords::Keyword,
            node::Node,
            nodes::{Ast, Kind, ast},
            operators::Operator,
        },
    },
    syntax::Code::{InvalidAssignment, Misplaced, TypeMismatch},
    vm::{BinaryOp, Number, ProbeKind},
};

/// The code of a loop, but for its body and the test of a `Repeat`.
#[derive(Default)]
struct Heading {
    before: Vec<Code>,
    test: Option<Code>,
    /// This code runs at the start of each turn.
    start: Vec<Code>,
    advance: Vec<Code>,
}

/// Gives what follows the `=` or the `Eachin` in the heading of a `For`.
fn starting_value(start: Node) -> Node {
    match start.view() {
        Ast::Variable(ast::Variable {
            value: Some(value), ..
        })
        | Ast::Assign(ast::Assign { value, .. }) => value,
        _ => start,
    }
}

impl<'a> Blocks<'_, 'a, '_> {
    pub(super) fn any_loop(&mut self, node: Node<'a>) -> Code {
        let Some(outer) = self.nesting().enter_block() else {
            return self.emit().invalid().code;
        };
        let mut heading = Heading::default();
        let is_repeat = node.kind() == Kind::Repeat;
        let (block, until) = self.start_loop(node, &mut heading);
        self.frame_mut().begin_loop();
        let body = self.block(block).0;
        if let Some(until) = until {
            let is_done = self.walker().test(until);
            heading.test = Some(self.emit().not(is_done));
        }
        self.nesting().leave(outer);
        let round = self.emit().scope(heading.start, body);
        let mut parts = vec![
            self.probes().around(ProbeKind::Round, block, round),
            self.emit().sequence(&heading.advance),
        ];
        parts.extend(heading.test);
        let repeated = self.emit().code(
            Form::Loop {
                tests_first: !is_repeat,
            },
            &parts,
        );
        self.emit().scope(heading.before, repeated)
    }

    /// Checks what stands before a loop's body. Gives the body, and the condition after `Until` if there is one.
    #[inline(never)]
    fn start_loop(
        &mut self,
        node: Node<'a>,
        heading: &mut Heading,
    ) -> (Node<'a>, Option<Node<'a>>) {
        match node.view() {
            Ast::While(tested) => {
                heading.test = Some(self.walker().test(tested.condition));
                (tested.body, None)
            }
            Ast::For(counted) => {
                self.count(counted, heading);
                (counted.body, None)
            }
            Ast::ForEach(walked) => {
                self.walk(walked.start, heading);
                (walked.body, None)
            }
            _ => {
                let repeated = ast::Repeat::of(node.tree, node);
                (repeated.body, repeated.until)
            }
        }
    }

    pub(super) fn jump(&mut self, node: Node) -> Code {
        if !self.frame().is_in_loop() {
            self.fail(
                Misplaced,
                format!("`{}` is outside any loop", node.label()),
                "`Return` leaves a function",
            );
        }
        let op = match ast::Jump::of(node.tree, node).keyword {
            Keyword::Exit => Op::Break(0),
            _ => Op::Continue(0),
        };
        let nothing = self.emit().sequence(&[]);
        let shown = self.probes().around(ProbeKind::Done, node, nothing);
        let jump = self.emit().apply(op, &[]);
        self.emit().sequence(&[shown, jump])
    }

    /// Declares or assigns the variable that `start` names, and gives it.
    fn set_variable(
        &mut self,
        start: Node<'a>,
        value: Expr,
        statements: &mut Vec<Code>,
    ) -> Operand<'a> {
        if let Ast::Variable(ast::Variable { name, stated, .. }) = start.view() {
            let stated = stated.map(|stated| self.resolver().value_type(stated));
            let first = self.variables().starting_from(name, stated, Some(value));
            let (id, declaration) = self.variables().add_local(start, first);
            statements.push(declaration);
            return Operand {
                node: name,
                meaning: Meaning::Value(self.variables().variable(id)),
                guard: None,
            };
        }
        let assign = ast::Assign::of(start.tree, start);
        let mut target = self.walker().operand(assign.target);
        if assign.operator != Operator::Assign || target.guard.is_some() {
            target.meaning = Meaning::Value(self.fail_at(
                InvalidAssignment,
                self.sources().span(start),
                "a `For` sets its variable with a plain `=`".into(),
                "",
            ));
        }
        target.meaning = self.operators().pin(target.meaning, statements);
        statements.push(self.operators().store(target.clone(), value));
        target
    }

    #[inline(never)]
    fn count(&mut self, counted: ast::For<Node<'a>>, heading: &mut Heading) {
        let ast::For {
            keyword,
            start,
            limit,
            step,
            ..
        } = counted;
        let first = self.walker().expression(starting_value(start));
        let counter = self.set_variable(start, first, &mut heading.before);
        let current = self.operators().counter(counter.clone(), start);
        let limit = self.walker().expression(limit);
        let mut step = match step {
            Some(step) => self.walker().expression(step),
            None => self.emit().literal(Type::INT, 1_i64.into()),
        };
        // A step that is a plain variable is read anew for each turn.
        if !matches!(
            self.program().tree.kind(self.program().bare(step.code)),
            Form::Load(_)
        ) {
            step.code = self.emit().keep(step.code, &mut heading.before);
        }
        let known = step
            .own_type
            .number()
            .and(self.program().constant(step.code));
        let known = known.map(|value| Number::F64.convert(step.held_as(), value).float());
        self.report().move_to(self.sources().span(start));
        let (upwards, downwards) = match keyword {
            Keyword::To => (BinaryOp::LessOrEqual, BinaryOp::GreaterOrEqual),
            _ => (BinaryOp::Less, BinaryOp::Greater),
        };
        let unshown_step = Expr {
            code: self.program().bare(step.code),
            node: None,
            ..step
        };
        let [up, down] =
            [(upwards, Operator::Greater), (downwards, Operator::Less)].map(|(bound, sign)| {
                let is_inside = self.implied_test(start, current, bound, limit);
                let zero = self.emit().literal(Type::INT, 0_i64.into());
                let has_sign = self.operators().binary(sign, unshown_step, zero);
                let parts = [
                    self.conversions().condition(has_sign),
                    self.conversions().condition(is_inside),
                ];
                (
                    parts[1],
                    self.emit().code(Form::ShortCircuit(false), &parts),
                )
            });
        heading.test = Some(match known {
            Some(step) if step > 0.0 => up.0,
            Some(step) if step < 0.0 => down.0,
            _ => self.emit().code(Form::ShortCircuit(true), &[up.1, down.1]),
        });
        let shown = Update::Implied(start);
        let advance = self
            .operators()
            .update(counter, Operator::AddAssign, step, shown);
        heading.advance.push(advance);
    }

    /// Compares the counter of a loop with its limit. A trace shows that at the loop's `start`.
    fn implied_test(&mut self, start: Node, counter: Expr, bound: BinaryOp, limit: Expr) -> Expr {
        let operator = match bound {
            BinaryOp::Less => Operator::Less,
            BinaryOp::LessOrEqual => Operator::LessOrEqual,
            BinaryOp::Greater => Operator::Greater,
            _ => Operator::GreaterOrEqual,
        };
        let limit = self
            .probes()
            .value(ProbeKind::ImpliedRight(bound), start, limit);
        let is_inside = self.operators().binary(operator, counter, limit);
        self.probes()
            .value(ProbeKind::ImpliedResult, start, is_inside)
    }

    #[inline(never)]
    fn walk(&mut self, start: Node<'a>, heading: &mut Heading) {
        let source = starting_value(start);
        self.report().move_to(self.sources().span(source));
        let collection = self.walker().expression(source);
        let item = match self.types().shape(collection.own_type) {
            Shape::Array(_, 1) | Shape::String => self.walk_positions(collection, heading),
            Shape::Error => collection,
            _ => self.walk_iterator(collection, source, heading),
        };
        self.set_variable(start, item, &mut heading.start);
    }

    fn walk_positions(&mut self, collection: Expr, heading: &mut Heading) -> Expr {
        let collection = Expr::fresh(
            collection.own_type,
            self.emit().keep(collection.code, &mut heading.before),
        );
        let length = self.emit().apply(Op::Length, &[collection.code]);
        let var = self.emit().local();
        let length = Expr::fresh(Type::INT, self.emit().keep(length, &mut heading.before));
        let [zero, one] = [0_i64, 1].map(|number| self.emit().literal(Type::INT, number.into()));
        heading
            .before
            .push(self.emit().code(Form::Declare(var), &[zero.code]));
        let position = Expr::place(Type::INT, self.emit().load(var));
        heading.test = Some(
            self.operators()
                .binary(Operator::Less, position, length)
                .code,
        );
        let next = self.operators().binary(Operator::Add, position, one);
        heading
            .advance
            .push(self.operators().store_in(position, next, None));
        self.walker().element(collection, &[position])
    }

    fn walk_iterator(&mut self, collection: Expr, source: Node, heading: &mut Heading) -> Expr {
        let iterator = self
            .calls()
            .call_operator(collection, "All", &[])
            .unwrap_or(collection);
        let kept = self.conversions().owned(iterator);
        let iterator = Expr::place(
            iterator.own_type,
            self.emit().keep(kept.code, &mut heading.before),
        );
        let [at_end, current, bump] = ["AtEnd", "Current", "Bump"].map(|name| {
            let found = Some(self.names().members(iterator.own_type, name))
                .filter(|found| !found.is_empty());
            found.map(|found| self.names().meaning_of(found, Some(iterator)))
        });
        let (Some(at_end), Some(current), Some(Meaning::Functions(bump))) = (at_end, current, bump)
        else {
            let hint = "it takes an array of one dimension, a String, or a value whose `All()` has `AtEnd`, `Current` and `Bump()`";
            let message = format!(
                "`Eachin` cannot walk {}",
                self.types().quote(collection.own_type)
            );
            return if iterator.is_valid() {
                self.fail(TypeMismatch, message, hint)
            } else {
                iterator
            };
        };
        let at_end = self.walker().read(at_end, source);
        let bumped = self.calls().call(&bump, &[]);
        let at_end = self.conversions().condition(at_end);
        heading.test = Some(self.emit().not(at_end));
        heading.advance.push(self.emit().discard(bumped.code));
        self.walker().read(current, source)
    }
}
