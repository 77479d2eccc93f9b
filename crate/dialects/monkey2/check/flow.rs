//! Branches, the ways out of a function, and exceptions.

use super::{Checker, operands::Expr, types::Type};
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::code::{Code, Form},
        runtime::intrinsics,
        syntax::{node::Node, nodes::Kind},
    },
    syntax::Code::{Misplaced, TypeMismatch},
};

impl<'a> Checker<'a, '_> {
    pub fn test(&mut self, node: Node<'a>) -> Code {
        let value = self.expression(node);
        self.condition(value)
    }

    /// The first body whose test holds, else the last code.
    fn first_of(&mut self, branches: Vec<[Code; 2]>, otherwise: Option<Code>) -> Code {
        let chain = branches
            .into_iter()
            .rev()
            .fold(otherwise, |otherwise, [test, body]| {
                Some(self.code(
                    Form::If,
                    &[test, body, otherwise.unwrap_or(body)]
                        [..2 + usize::from(otherwise.is_some())],
                ))
            });
        chain.unwrap_or_else(|| self.sequence(&[]))
    }

    /// An `If` with all its `Else If`s, which may be thousands.
    pub fn branches(&mut self, mut node: Node<'a>) -> (Code, bool) {
        let (mut branches, mut all_leave) = (Vec::new(), true);
        while node.kind() == Kind::If {
            let (test, (body, leaves)) = (self.test(node.part(0)), self.block(node.part(1)));
            branches.push([test, body]);
            (node, all_leave) = (node.part(2), all_leave && leaves);
        }
        let otherwise = node.written().map(|block| self.block(block));
        (
            self.first_of(branches, otherwise.map(|(code, _)| code)),
            all_leave && otherwise.is_some_and(|(_, leaves)| leaves),
        )
    }

    pub fn select(&mut self, node: Node<'a>) -> Code {
        let (value, mut statements) = (self.expression(node.part(0)), Vec::new());
        let value = self.storable(value);
        let value = Expr::place(value.own_type, self.keep(value.code, &mut statements));
        let (mut branches, mut otherwise) = (Vec::new(), None);
        for case in node.children().skip(1) {
            let mut any = None;
            for part in case.children() {
                if part.kind() != Kind::Block {
                    any = Some(self.case_test(value, part, any));
                    continue;
                }
                let body = self.block(part).0;
                match any {
                    Some(test) => branches.push([test, body]),
                    None => otherwise = Some(body),
                }
            }
        }
        let chain = self.first_of(branches, otherwise);
        self.scope(statements, chain)
    }

    /// Whether an earlier value of the `Case` is equal, or this one.
    fn case_test(&mut self, selected: Expr, node: Node<'a>, earlier: Option<Code>) -> Code {
        self.context.at = self.span(node);
        let value = Expr::fresh(
            selected.own_type,
            self.argument_for(node, selected.own_type),
        );
        let is_equal = self.binary("=", selected, value);
        let test = self.condition(is_equal);
        earlier.map_or(test, |earlier| {
            self.code(Form::ShortCircuit(true), &[earlier, test])
        })
    }

    pub fn return_statement(&mut self, value: Node<'a>) -> Code {
        let function = self.function(self.context.function);
        let result = match (self.result_of(function.own_type), value.written()) {
            (Type::VOID, Some(value)) => {
                let hint =
                    "a result's type follows the function's name, as in `Function Count:Int()`";
                self.fail_at(
                    TypeMismatch,
                    self.span(value),
                    "this function returns no value".into(),
                    hint,
                )
                .code
            }
            (wanted, Some(value)) => self.argument_for(value, wanted),
            // A constructor gives back its object.
            (Type::VOID | Type::ERROR, None) => {
                match self
                    .context
                    .this
                    .filter(|_| self.spelling(function.name) == "New")
                {
                    Some(this) => self.variable(this).code,
                    None => self.null_of(Type::VOID).code,
                }
            }
            (wanted, None) => {
                self.fail(
                    TypeMismatch,
                    format!(
                        "this `Return` needs a value of the type {}",
                        self.quote(wanted)
                    ),
                    "",
                )
                .code
            }
        };
        self.apply(Op::Return, &[result])
    }

    pub fn throw(&mut self, value: Node<'a>) -> Code {
        let (native, operand) = match (value.written(), self.context.caught) {
            (Some(value), _) => {
                let (thrown, throwable) = (self.expression(value), self.library_type("Throwable"));
                if thrown.is_valid() && self.distance_to_base(thrown.own_type, throwable).is_none()
                {
                    let hint = "throw an object of a class that `Extends Throwable`, or call `RuntimeError( message )`";
                    self.fail_at(
                        TypeMismatch,
                        self.span(value),
                        format!("{} cannot be thrown", self.quote(thrown.own_type)),
                        hint,
                    );
                }
                (intrinsics::THROW, thrown.code)
            }
            (None, Some(caught)) => (intrinsics::RETHROW, self.load(caught)),
            (None, None) => {
                return self
                    .fail(
                        Misplaced,
                        "a `Throw` without an object belongs in a `Catch`".into(),
                        "",
                    )
                    .code;
            }
        };
        let thrown = self.native(native, &[operand]);
        self.discard(thrown)
    }

    pub fn try_statement(&mut self, node: Node<'a>) -> Code {
        let (body, caught) = (self.block(node.part(0)).0, self.program.local());
        let (mut statements, fault) = (
            vec![self.code(Form::Declare(caught), &[])],
            self.load(caught),
        );
        let thrown = self.native(intrinsics::THROWN, &[fault]);
        let (thrown, mut branches) = (self.keep(thrown, &mut statements), Vec::new());
        for catch in node.children().skip(1) {
            let Some(outer) = self.enter_block() else {
                break;
            };
            self.context.caught = Some(caught);
            let (test, declaration) = self.catch_heading(catch, thrown);
            let handler = self.statements(catch.part(2).first_child()).0;
            branches.push([test, self.scope(vec![declaration], handler)]);
            self.leave(outer);
        }
        let again = self.native(intrinsics::RETHROW, &[fault]);
        let again = self.discard(again);
        let chain = self.first_of(branches, Some(again));
        let handler = self.scope(statements, chain);
        self.code(Form::Try, &[body, handler])
    }

    /// The test of a `Catch`, and the declaration of its variable.
    fn catch_heading(&mut self, catch: Node<'a>, thrown: Code) -> (Code, Code) {
        let [name, stated] = catch.parts();
        let mut class = self.resolve_type(stated);
        if class.is_known() && !self.is_object(class) {
            let hint = "only objects of classes that extend `Throwable` are thrown";
            class = self
                .fail_at(
                    TypeMismatch,
                    self.span(stated),
                    format!("{} cannot be caught", self.quote(class)),
                    hint,
                )
                .own_type;
        }
        self.note(name, class);
        let cast = Expr::fresh(class, self.downcast(thrown, class));
        (
            self.condition(cast),
            self.add_local(catch, Expr::fresh(class, thrown)).1,
        )
    }
}
