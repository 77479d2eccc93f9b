//! The table of functions, methods and lambdas, with one entry for each instance of a generic one.

use super::{
    code::FunctionId, ids::ScopeId, journal::JournaledVec, report::Reporter, sources::Sources,
    symbols::Symbol, types::Type,
};
use crate::{
    dialects::monkey2::syntax::{
        keywords::Modifier,
        node::{Node, NodeRef},
        nodes::{Ast, ast},
    },
    syntax::Span,
};

#[derive(Clone, Copy)]
pub struct Function {
    pub name: Symbol,
    pub node: NodeRef,
    /// The scope around its parameters.
    pub scope: ScopeId,
    /// Its type, whose parameters do not include the receiver.
    pub own_type: Type,
    /// The type of `Self`, for a method.
    pub receiver: Option<Type>,
    pub is_used: bool,
}

pub struct Functions<'a> {
    table: &'a mut JournaledVec<Function>,
    sources: &'a Sources<'a>,
    report: &'a Reporter<'a>,
}

impl<'a> Functions<'a> {
    pub fn new(
        table: &'a mut JournaledVec<Function>,
        sources: &'a Sources<'a>,
        report: &'a Reporter<'a>,
    ) -> Self {
        Functions {
            table,
            sources,
            report,
        }
    }

    pub fn function(&self, id: FunctionId) -> Function {
        self.table[id.0 as usize]
    }

    pub fn add_function(
        &mut self,
        name: Symbol,
        node: Node<'a>,
        scope: ScopeId,
        own_type: Type,
        receiver: Option<Type>,
    ) -> FunctionId {
        self.report.spend(4);
        self.table.push(Function {
            name,
            node: node.to_ref(),
            scope,
            own_type,
            receiver,
            is_used: false,
        });
        FunctionId(self.table.len() as u32 - 1)
    }

    /// Notes that a function's body is needed, and says whether that is news.
    pub fn mark_used(&mut self, id: FunctionId) -> bool {
        let is_new = !self.function(id).is_used;
        if is_new {
            self.table[id.0 as usize].is_used = true;
        }
        is_new
    }

    pub fn is_abstract(&self, method: FunctionId) -> bool {
        let node = self.sources.node(self.function(method).node);
        node.as_function().body.is_none() && !node.modifiers().is_only(Modifier::Extern)
    }

    /// Gives the span of a function's name, or of the word that stands for one.
    pub fn heading_span(&self, function: FunctionId) -> Span {
        let node = self.sources.node(self.function(function).node);
        let start = self.sources.span(node).start;
        match node.view() {
            Ast::Function(ast::Function {
                name: Some(name), ..
            }) => self.sources.span(name),
            _ => Span {
                start,
                end: self
                    .sources
                    .span(node)
                    .end
                    .min(start + "Lambda".len() as u32),
            },
        }
    }
}
