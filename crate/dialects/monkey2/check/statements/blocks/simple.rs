//! Blocks and simple statements. Each gives its code, and whether it surely leaves its function.

use super::Blocks;
use crate::{
    dialects::monkey2::{
        check::{abi::intrinsics, code::Code, types::Type},
        syntax::{
            node::{Node, each},
            nodes::{Ast, Kind, ast},
            operators::Operator,
        },
    },
    syntax::Code::Misplaced,
    vm::ProbeKind,
};

impl<'a> Blocks<'_, 'a, '_> {
    /// Checks `first` and the statements after it, in the current scope.
    pub fn statements(&mut self, first: Option<Node<'a>>) -> (Code, bool) {
        let mut codes = Vec::new();
        let mut leaves = false;
        for node in std::iter::successors(first, |node| node.next_sibling()) {
            let (code, does_leave) = self.statement(node);
            codes.push(code);
            leaves |= does_leave;
        }
        (self.emit().sequence(&codes), leaves)
    }

    pub(super) fn block(&mut self, block: Node<'a>) -> (Code, bool) {
        let Some(outer) = self.nesting().enter_block() else {
            return (self.emit().invalid().code, true);
        };
        let (body, leaves) = self.statements(block.statements().first());
        self.nesting().leave(outer);
        (self.emit().scope(Vec::new(), body), leaves)
    }

    pub fn statement(&mut self, node: Node<'a>) -> (Code, bool) {
        self.report().move_to(self.sources().span(node));
        let code = match node.kind() {
            Kind::If => return self.branches(node),
            Kind::Return => {
                return (
                    self.return_statement(ast::Return::of(node.tree, node).value),
                    true,
                );
            }
            Kind::Throw => return (self.throw(ast::Throw::of(node.tree, node).value), true),
            Kind::While | Kind::Repeat | Kind::For | Kind::ForEach => self.any_loop(node),
            Kind::Select => self.select(node),
            Kind::Try => self.try_statement(node),
            Kind::Jump => self.jump(node),
            _ => self.simple_statement(node),
        };
        (code, false)
    }

    fn assignment(
        &mut self,
        node: Node<'a>,
        target: Node<'a>,
        operator: Operator,
        value: Node<'a>,
    ) -> Code {
        let target = self.walker().operand(target);
        let value = self.walker().expression(value);
        let assignment = self.operators().assign(node, target, operator, value);
        self.probes().around(ProbeKind::Begin, node, assignment)
    }

    /// This function is kept apart, so that what it needs is not on the machine's stack once for each open block.
    #[inline(never)]
    fn simple_statement(&mut self, node: Node<'a>) -> Code {
        match node.view() {
            Ast::Declare(list) => {
                let codes: Vec<Code> = each(list.declarations)
                    .map(|variable| self.variables().declare_in_body(list.keyword, variable))
                    .collect();
                self.emit().sequence(&codes)
            }
            Ast::Assign(assign) => {
                self.assignment(node, assign.target, assign.operator, assign.value)
            }
            // The only operation that the rules of placement let stand here is one such as `F()=1`.
            Ast::Binary(binary) => {
                self.assignment(node, binary.left, Operator::Assign, binary.right)
            }
            Ast::Print(print) => {
                let text = self.walker().argument_for(print.value, Type::STRING);
                let printed = self.emit().native(intrinsics::PRINT, &[text]);
                let printed = self.emit().discard(printed);
                self.probes().around(ProbeKind::Done, node, printed)
            }
            _ => {
                let value = self.walker().expression(node);
                if !matches!(node.kind(), Kind::Call | Kind::New) && value.is_valid() {
                    let hint =
                        "a call needs parentheses; to see a value, `Print` it or put it last";
                    self.fail(
                        Misplaced,
                        format!("`{}` does nothing as a statement", node.quote()),
                        hint,
                    );
                }
                self.emit().discard(value.code)
            }
        }
    }
}
