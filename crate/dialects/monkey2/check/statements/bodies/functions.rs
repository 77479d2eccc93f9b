//! The parameters and the body of a function, a method or a lambda.

use super::Bodies;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            abi::intrinsics,
            code::{Code, Form, FunctionId},
            frame::Outer,
            ids::DeclarationId,
            operands::Expr,
            scopes::{Declaration, Role, Table},
            types::Type,
        },
        syntax::{
            keywords::Keyword,
            node::{Node, each},
            nodes::{Ast, Kind, ast},
        },
    },
    syntax::{Code::InvalidDeclaration, Span, excerpt},
    vm,
};

impl<'a> Bodies<'_, 'a, '_> {
    /// Has a function's body checked, and kept in the program.
    pub fn require(&mut self, function: FunctionId) {
        if self.functions_mut().mark_used(function) {
            let origin = self.report().position();
            self.agenda_mut().add_body(function, origin);
        }
    }

    pub fn check_body(&mut self, id: FunctionId) {
        let function = self.functions().function(id);
        let node = self.sources().node(function.node);
        let Ast::Function(written) = node.view() else {
            return self.implied_body(id);
        };
        let Some(outer) = self.enter_function(id, None) else {
            return;
        };
        self.declare_parameters(id, written.signature);
        let body = if self.scopes().spelling(function.name) == "New" && function.receiver.is_some()
        {
            self.constructor_body(written.body)
        } else if let Some(block) = written.body {
            self.function_body(id, block)
        } else {
            let parameters = self.emit().code_of(id).parameters.clone();
            let arguments: Vec<Code> = parameters
                .into_iter()
                .map(|var| self.emit().load(var))
                .collect();
            self.report().move_to(Span::default());
            let result = match self.calls().extern_op(id) {
                Some(op) => self.emit().apply(op, &arguments),
                None => self.emit().native(intrinsics::ABSTRACT, &[]),
            };
            self.emit().apply(Op::Return, &[result])
        };
        self.set_body(id, body);
        self.nesting().leave(outer);
    }

    pub fn set_body(&mut self, id: FunctionId, body: Code) {
        let name = self
            .shown_name(id)
            .map(|name| self.machine().text(&name).handle());
        let code = self.emit().code_of(id);
        code.name = name;
        code.body = Some(body);
    }

    /// Gives the name that a stack or a listing gives a function. A lambda has none.
    fn shown_name(&self, id: FunctionId) -> Option<String> {
        let function = self.functions().function(id);
        let node = self.sources().node(function.node);
        let name = self.scopes().spelling(function.name);
        match node.kind() {
            Kind::Lambda => None,
            Kind::Function if node.is(Keyword::Operator) => Some(format!("Operator {name}")),
            _ => Some(name.into()),
        }
    }

    /// Declares `Self` for a method. `this` is the one that a lambda can see.
    pub(super) fn enter_function(
        &mut self,
        id: FunctionId,
        this: Option<DeclarationId>,
    ) -> Option<Outer> {
        let function = self.functions().function(id);
        let at = self.functions().heading_span(id);
        let outer = self.nesting().enter_body(id, function.scope, this, at)?;
        let node = self.sources().node(function.node);
        if matches!(node.kind(), Kind::Function | Kind::Lambda) {
            let result = self.types().result_of(function.own_type);
            self.probes().show_function(id, node, result);
        }
        if let Some(receiver) = function.receiver {
            let this = self.add_parameter(id, "Self", node, receiver);
            self.frame_mut().set_this(this);
        }
        Some(outer)
    }

    fn declare_parameters(&mut self, id: FunctionId, signature: Node<'a>) {
        let types = self
            .types()
            .parts(self.functions().function(id).own_type)
            .to_vec();
        for (position, (parameter, own_type)) in each(signature.as_signature().parameters)
            .zip(types)
            .enumerate()
        {
            let ast::Variable { name, value, .. } = parameter.as_variable();
            self.add_parameter(id, name.label(), parameter, own_type);
            self.notes().note(name, own_type);
            if let Some(default) = value {
                self.calls().default_argument(id, position, default);
            }
        }
    }

    pub fn add_parameter(
        &mut self,
        id: FunctionId,
        name: &'a str,
        node: Node<'a>,
        own_type: Type,
    ) -> DeclarationId {
        let var = self.emit().local();
        let scope = self.frame().scope();
        self.emit().code_of(id).parameters.push(var);
        let role = match node.kind() {
            Kind::Variable => vm::Role::Parameter,
            _ => vm::Role::Receiver,
        };
        self.probes().show_variable(var, node, name, role, own_type);
        let name = self.scopes_mut().intern(name);
        let declaration = Declaration::new(name, node, scope, Role::Local(id)).settled(own_type);
        self.scopes_mut().declare(
            Table::Scope(scope),
            Declaration {
                var: Some(var),
                ..declaration
            },
        )
    }

    fn function_body(&mut self, id: FunctionId, block: Node<'a>) -> Code {
        let function = self.functions().function(id);
        let (body, leaves) = self.blocks().statements(block.statements().first());
        let result = self.types().result_of(function.own_type);
        if !leaves && result != Type::VOID && result.is_known() {
            let message = format!(
                "`{}` can reach its end without a `Return`",
                excerpt(self.scopes().spelling(function.name))
            );
            let hint = "only `Return`, `Throw` and an `If` with an `Else` count; add a `Return` at the end";
            self.fail_at(
                InvalidDeclaration,
                self.functions().heading_span(id),
                message,
                hint,
            );
        }
        body
    }

    pub fn lambda(&mut self, node: Node<'a>) -> Expr {
        let ast::Lambda {
            signature,
            body: block,
        } = ast::Lambda::of(node.tree, node);
        let own_type = self.resolver().signature(signature);
        let name = self.scopes_mut().intern("Lambda");
        let scope = self.frame().scope();
        let id = self
            .functions_mut()
            .add_function(name, node, scope, own_type, None);
        let Some(outer) = self.enter_function(id, self.frame().this()) else {
            return self.emit().invalid();
        };
        let around = self.frame_mut().swap_captures(Vec::new());
        self.declare_parameters(id, signature);
        let body = self.function_body(id, block);
        self.set_body(id, body);
        self.nesting().leave(outer);

        let mut parts = vec![self.emit().code(Form::Function(id), &[])];
        for captured in self.frame_mut().swap_captures(around) {
            let value = self.variables().variable(captured);
            let name = self.scopes().declaration(captured).name;
            let name = self.scopes().spelling(name).to_owned();
            self.probes().show_capture(id, &name, value.own_type);
            let copy = if Some(captured) == self.frame().this() {
                value
            } else {
                self.conversions().owned(value)
            };
            parts.push(copy.code);
        }
        Expr::fresh(
            own_type,
            if parts.len() == 1 {
                parts[0]
            } else {
                self.emit().native(intrinsics::CAPTURE, &parts)
            },
        )
    }
}
