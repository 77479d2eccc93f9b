//! Branches, the ways out of a function, and exceptions.

use super::Blocks;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            abi::intrinsics,
            code::{Code, Form},
            operands::Expr,
            types::Type,
        },
        syntax::{
            node::{Node, each},
            nodes::{Kind, ast},
            operators::Operator,
        },
    },
    syntax::Code::{Misplaced, TypeMismatch},
};

impl<'a> Blocks<'_, 'a, '_> {
    /// Makes the code that runs the first body whose test holds, or else `otherwise`.
    fn first_of(&mut self, branches: Vec<[Code; 2]>, otherwise: Option<Code>) -> Code {
        let mut chain = otherwise;
        for [test, body] in branches.into_iter().rev() {
            chain = Some(match chain {
                Some(rest) => self.emit().code(Form::If, &[test, body, rest]),
                None => self.emit().code(Form::If, &[test, body]),
            });
        }
        chain.unwrap_or_else(|| self.emit().sequence(&[]))
    }

    /// Checks an `If` with all its `Else If`s, which may be thousands.
    pub(super) fn branches(&mut self, node: Node<'a>) -> (Code, bool) {
        let mut branches = Vec::new();
        let mut all_leave = true;
        let mut rest = Some(node);
        while let Some(branch) = rest
            && branch.kind() == Kind::If
        {
            let branch = ast::If::of(branch.tree, branch);
            let test = self.walker().test(branch.condition);
            let (body, leaves) = self.block(branch.then);
            branches.push([test, body]);
            all_leave &= leaves;
            rest = branch.otherwise;
        }
        let otherwise = rest.map(|block| self.block(block));
        (
            self.first_of(branches, otherwise.map(|(code, _)| code)),
            all_leave && otherwise.is_some_and(|(_, leaves)| leaves),
        )
    }

    pub(super) fn select(&mut self, node: Node<'a>) -> Code {
        let select = ast::Select::of(node.tree, node);
        let value = self.walker().expression(select.value);
        let mut statements = Vec::new();
        let value = self.conversions().storable(value);
        let value = Expr::place(
            value.own_type,
            self.emit().keep(value.code, &mut statements),
        );
        let mut branches = Vec::new();
        let mut otherwise = None;
        for case in each(select.cases) {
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
        self.emit().scope(statements, chain)
    }

    /// Whether an earlier value of the `Case` is equal, or this one.
    fn case_test(&mut self, selected: Expr, node: Node<'a>, earlier: Option<Code>) -> Code {
        self.report().move_to(self.sources().span(node));
        let value = Expr::fresh(
            selected.own_type,
            self.walker().argument_for(node, selected.own_type),
        );
        let is_equal = self.operators().binary(Operator::Equal, selected, value);
        let test = self.conversions().condition(is_equal);
        earlier.map_or(test, |earlier| {
            self.emit().code(Form::ShortCircuit(true), &[earlier, test])
        })
    }

    pub(super) fn return_statement(&mut self, value: Option<Node<'a>>) -> Code {
        let function = self.functions().function(self.frame().function());
        let result = match (self.types().result_of(function.own_type), value) {
            (Type::VOID, Some(value)) => {
                let hint =
                    "a result's type follows the function's name, as in `Function Count:Int()`";
                self.fail_at(
                    TypeMismatch,
                    self.sources().span(value),
                    "this function returns no value".into(),
                    hint,
                )
                .code
            }
            (wanted, Some(value)) => self.walker().argument_for(value, wanted),
            // A constructor gives back its object.
            (Type::VOID | Type::ERROR, None) => match self.frame().this() {
                Some(this) if self.scopes().spelling(function.name) == "New" => {
                    self.variables().variable(this).code
                }
                _ => self.conversions().null_of(Type::VOID).code,
            },
            (wanted, None) => {
                self.fail(
                    TypeMismatch,
                    format!(
                        "this `Return` needs a value of the type {}",
                        self.types().quote(wanted)
                    ),
                    "",
                )
                .code
            }
        };
        self.emit().apply(Op::Return, &[result])
    }

    pub(super) fn throw(&mut self, value: Option<Node<'a>>) -> Code {
        let (native, operand) = match (value, self.frame().caught()) {
            (Some(value), _) => {
                let thrown = self.walker().expression(value);
                let throwable = self.resolver().library_type("Throwable");
                if thrown.is_valid()
                    && self
                        .classes()
                        .distance_to_base(thrown.own_type, throwable)
                        .is_none()
                {
                    let hint = "throw an object of a class that `Extends Throwable`, or call `RuntimeError( message )`";
                    self.fail_at(
                        TypeMismatch,
                        self.sources().span(value),
                        format!("{} cannot be thrown", self.types().quote(thrown.own_type)),
                        hint,
                    );
                }
                (intrinsics::THROW, thrown.code)
            }
            (None, Some(caught)) => (intrinsics::RETHROW, self.emit().load(caught)),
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
        let thrown = self.emit().native(native, &[operand]);
        self.emit().discard(thrown)
    }

    pub(super) fn try_statement(&mut self, node: Node<'a>) -> Code {
        let written = ast::Try::of(node.tree, node);
        let body = self.block(written.body).0;
        let caught = self.emit().local();
        let mut statements = vec![self.emit().code(Form::Declare(caught), &[])];
        let fault = self.emit().load(caught);
        let thrown = self.emit().native(intrinsics::THROWN, &[fault]);
        let thrown = self.emit().keep(thrown, &mut statements);
        let mut branches = Vec::new();
        for catch in each(written.catches) {
            let Some(outer) = self.nesting().enter_block() else {
                break;
            };
            self.frame_mut().begin_handler(caught);
            let (test, declaration) = self.catch_heading(catch, thrown);
            let block = ast::Catch::of(catch.tree, catch).body;
            let handler = self.statements(block.statements().first()).0;
            branches.push([test, self.emit().scope(vec![declaration], handler)]);
            self.nesting().leave(outer);
        }
        let again = self.emit().native(intrinsics::PASS_ON, &[fault]);
        let again = self.emit().discard(again);
        let chain = self.first_of(branches, Some(again));
        let handler = self.emit().scope(statements, chain);
        self.emit().code(Form::Try, &[body, handler])
    }

    /// Gives the test of a `Catch`, and the declaration of its variable.
    fn catch_heading(&mut self, catch: Node<'a>, thrown: Code) -> (Code, Code) {
        let ast::Catch { name, stated, .. } = ast::Catch::of(catch.tree, catch);
        let mut class = self.resolver().resolve_type(stated);
        if class.is_known() && !self.types().is_object(class) {
            let hint = "only objects of classes that extend `Throwable` are thrown";
            class = self
                .fail_at(
                    TypeMismatch,
                    self.sources().span(stated),
                    format!("{} cannot be caught", self.types().quote(class)),
                    hint,
                )
                .own_type;
        }
        self.notes().note(name, class);
        let cast = Expr::fresh(class, self.conversions().downcast(thrown, class));
        (
            self.conversions().condition(cast),
            self.variables()
                .add_local(catch, Expr::fresh(class, thrown))
                .1,
        )
    }
}
