//! The four kinds of loop, and leaving them.

use super::{
    Checker,
    operands::{Expr, Meaning, Operand},
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::code::{Code, Form},
        syntax::{node::Node, nodes::Kind},
    },
    syntax::Code::{InvalidAssignment, Misplaced, TypeMismatch},
    vm::Number,
};

/// The code of a loop, but for its body and the test of a `Repeat`.
#[derive(Default)]
struct Heading {
    before: Vec<Code>,
    test: Option<Code>,
    /// Runs at the start of each turn.
    start: Vec<Code>,
    advance: Vec<Code>,
}

impl<'a> Checker<'a, '_> {
    pub fn any_loop(&mut self, node: Node<'a>) -> Code {
        let Some(outer) = self.enter_block() else {
            return self.invalid().code;
        };
        let (mut heading, is_repeat) = (Heading::default(), node.kind() == Kind::Repeat);
        match node.kind() {
            Kind::While => heading.test = Some(self.test(node.part(0))),
            Kind::For => self.count(node, &mut heading),
            Kind::ForEach => self.walk(node.part(0), &mut heading),
            _ => {}
        }
        self.context.is_in_loop = true;
        let block = node
            .children()
            .find(|part| part.kind() == Kind::Block)
            .unwrap_or(node);
        let body = self.block(block).0;
        if let Some(until) = is_repeat.then(|| node.part(1).written()).flatten() {
            let is_done = self.test(until);
            heading.test = Some(self.not(is_done));
        }
        self.leave(outer);
        let mut parts = vec![
            self.scope(heading.start, body),
            self.sequence(&heading.advance),
        ];
        parts.extend(heading.test);
        let repeated = self.code(
            Form::Loop {
                tests_first: !is_repeat,
            },
            &parts,
        );
        self.scope(heading.before, repeated)
    }

    pub fn jump(&mut self, node: Node) -> Code {
        if !self.context.is_in_loop {
            self.fail(
                Misplaced,
                format!("`{}` is outside any loop", node.label()),
                "`Return` leaves a function",
            );
        }
        self.apply(
            if node.is("Exit") {
                Op::Break(0)
            } else {
                Op::Continue(0)
            },
            &[],
        )
    }

    /// Declares or assigns the variable that `start` names, and gives it.
    fn set_variable(
        &mut self,
        start: Node<'a>,
        value: Expr,
        statements: &mut Vec<Code>,
    ) -> Operand<'a> {
        let name = start.part(0);
        if start.kind() == Kind::Variable {
            let stated = start
                .part(1)
                .written()
                .map(|stated| self.value_type(stated));
            let first = self.starting_from(name, stated, Some(value));
            let (id, declaration) = self.add_local(start, first);
            statements.push(declaration);
            return Operand {
                node: name,
                meaning: Meaning::Value(self.variable(id)),
                guard: None,
            };
        }
        let mut target = self.operand(name);
        if !start.is("=") || target.guard.is_some() {
            target.meaning = Meaning::Value(self.fail_at(
                InvalidAssignment,
                self.span(start),
                "a `For` sets its variable with a plain `=`".into(),
                "",
            ));
        }
        target.meaning = self.pin(target.meaning, statements);
        statements.push(self.store(target.clone(), value));
        target
    }

    #[inline(never)]
    fn count(&mut self, node: Node<'a>, heading: &mut Heading) {
        let [start, limit, step] = node.parts();
        let first = self.expression(start.children().last().unwrap_or(start));
        let counter = self.set_variable(start, first, &mut heading.before);
        let (current, limit) = (
            Expr {
                node: None,
                ..self.value(counter.clone())
            },
            self.expression(limit),
        );
        let mut step = match step.written() {
            Some(step) => self.expression(step),
            None => self.literal(Type::INT, 1_i64.into()),
        };
        // A step that is a plain variable is read anew for each turn.
        if !matches!(self.program.tree.kind(self.bare(step.code)), Form::Load(_)) {
            step.code = self.keep(step.code, &mut heading.before);
        }
        let known = self
            .program
            .constant(step.code)
            .filter(|_| step.own_type.number().is_some());
        let known = known.map(|value| Number::F64.convert(step.held_as(), value).float());
        self.context.at = self.span(start);
        let symbols = if node.is("To") {
            ["<=", ">="]
        } else {
            ["<", ">"]
        };
        let [up, down] = [(symbols[0], ">"), (symbols[1], "<")].map(|(symbol, sign)| {
            let (is_inside, zero) = (
                self.binary(symbol, current, limit),
                self.literal(Type::INT, 0_i64.into()),
            );
            let has_sign = self.binary(sign, Expr { node: None, ..step }, zero);
            let parts = [self.condition(has_sign), self.condition(is_inside)];
            (parts[1], self.code(Form::ShortCircuit(false), &parts))
        });
        heading.test = Some(match known {
            Some(step) if step > 0.0 => up.0,
            Some(step) if step < 0.0 => down.0,
            _ => self.code(Form::ShortCircuit(true), &[up.1, down.1]),
        });
        heading.advance.push(self.update(counter, "+=", step));
    }

    #[inline(never)]
    fn walk(&mut self, start: Node<'a>, heading: &mut Heading) {
        let source = start.children().last().unwrap_or(start);
        self.context.at = self.span(source);
        let collection = self.expression(source);
        let item = match self.types.shape(collection.own_type) {
            Shape::Array(_, 1) | Shape::String => self.walk_positions(collection, heading),
            Shape::Error => collection,
            _ => self.walk_iterator(collection, source, heading),
        };
        self.set_variable(start, item, &mut heading.start);
    }

    fn walk_positions(&mut self, collection: Expr, heading: &mut Heading) -> Expr {
        let collection = Expr::fresh(
            collection.own_type,
            self.keep(collection.code, &mut heading.before),
        );
        let (length, var) = (
            self.apply(Op::Length, &[collection.code]),
            self.program.local(),
        );
        let length = Expr::fresh(Type::INT, self.keep(length, &mut heading.before));
        let [zero, one] = [0_i64, 1].map(|number| self.literal(Type::INT, number.into()));
        heading
            .before
            .push(self.code(Form::Declare(var), &[zero.code]));
        let position = Expr::place(Type::INT, self.load(var));
        heading.test = Some(self.binary("<", position, length).code);
        let next = self.binary("+", position, one);
        heading.advance.push(self.store_in(position, next));
        self.element(collection, &[position])
    }

    fn walk_iterator(&mut self, collection: Expr, source: Node, heading: &mut Heading) -> Expr {
        let iterator = self
            .call_operator(collection, "All", &[])
            .unwrap_or(collection);
        let kept = self.owned(iterator);
        let iterator = Expr::place(iterator.own_type, self.keep(kept.code, &mut heading.before));
        let [at_end, current, bump] = ["AtEnd", "Current", "Bump"].map(|name| {
            let found =
                Some(self.members(iterator.own_type, name)).filter(|found| !found.is_empty());
            found.map(|found| self.meaning_of(found, Some(iterator)))
        });
        let (Some(at_end), Some(current), Some(Meaning::Functions(bump))) = (at_end, current, bump)
        else {
            let hint = "it takes an array of one dimension, a String, or a value whose `All()` has `AtEnd`, `Current` and `Bump()`";
            let message = format!("`Eachin` cannot walk {}", self.quote(collection.own_type));
            return if iterator.is_valid() {
                self.fail(TypeMismatch, message, hint)
            } else {
                iterator
            };
        };
        let (at_end, bumped) = (self.read(at_end, source), self.call(&bump, &[]));
        let at_end = self.condition(at_end);
        heading.test = Some(self.not(at_end));
        heading.advance.push(self.discard(bumped.code));
        self.read(current, source)
    }
}
