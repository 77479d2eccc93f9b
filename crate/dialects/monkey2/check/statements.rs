//! Blocks and simple statements. Each gives its code, and whether it surely leaves its function.

use super::{Checker, types::Type};
use crate::{
    dialects::monkey2::{
        check::code::Code,
        runtime::intrinsics,
        syntax::{
            node::Node,
            nodes::{Kind, operator_name},
        },
    },
    syntax::Code::Misplaced,
};

impl<'a> Checker<'a, '_> {
    /// `first` and those after it, in the current scope.
    pub fn statements(&mut self, first: Option<Node<'a>>) -> (Code, bool) {
        let (mut codes, mut leaves) = (Vec::new(), false);
        for node in std::iter::successors(first, |node| node.next_sibling()) {
            let (code, does_leave) = self.statement(node);
            codes.push(code);
            leaves |= does_leave;
        }
        (self.sequence(&codes), leaves)
    }

    pub fn block(&mut self, block: Node<'a>) -> (Code, bool) {
        let Some(outer) = self.enter_block() else {
            return (self.invalid().code, true);
        };
        let (body, leaves) = self.statements(block.first_child());
        self.leave(outer);
        (self.scope(Vec::new(), body), leaves)
    }

    pub fn statement(&mut self, node: Node<'a>) -> (Code, bool) {
        self.context.at = self.span(node);
        let code = match node.kind() {
            Kind::If => return self.branches(node),
            Kind::Return => return (self.return_statement(node.part(0)), true),
            Kind::Throw => return (self.throw(node.part(0)), true),
            Kind::While | Kind::Repeat | Kind::For | Kind::ForEach => self.any_loop(node),
            Kind::Select => self.select(node),
            Kind::Try => self.try_statement(node),
            Kind::Jump => self.jump(node),
            _ => self.simple_statement(node),
        };
        (code, false)
    }

    /// Kept apart, so that what it needs is not on the machine's stack once for each open block.
    #[inline(never)]
    fn simple_statement(&mut self, node: Node<'a>) -> Code {
        match node.kind() {
            Kind::Declare => {
                let codes: Vec<Code> = node
                    .children()
                    .map(|variable| self.declare_in_body(node, variable))
                    .collect();
                self.sequence(&codes)
            }
            Kind::Assign | Kind::Binary => {
                let (target, value) = (self.operand(node.part(0)), self.expression(node.part(1)));
                self.assign(target, operator_name(node.label()).unwrap_or("="), value)
            }
            Kind::Print => {
                let text = self.argument_for(node.part(0), Type::STRING);
                let printed = self.native(intrinsics::PRINT, &[text]);
                self.discard(printed)
            }
            _ => {
                let value = self.expression(node);
                if !matches!(node.kind(), Kind::Call | Kind::New) && value.is_valid() {
                    let hint =
                        "a call needs parentheses; to see a value, `Print` it or put it last";
                    self.fail(
                        Misplaced,
                        format!("`{}` does nothing as a statement", node.quote()),
                        hint,
                    );
                }
                self.discard(value.code)
            }
        }
    }
}
