//! Readies the top-level names of a session's text for the host, which may call, read and set them without a text.

use super::Host;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{code::FunctionId, ids::DeclarationId, scopes::Role},
        syntax::node::each,
    },
};

impl Host<'_, '_, '_> {
    pub fn expose_top_names(&mut self) {
        for id in self.scopes().new_top_names() {
            let declaration = self.scopes().declaration(id);
            match (declaration.role, declaration.own_type) {
                _ if self.report().is_stopped() => return,
                (Role::Function, _) => self.expose_function(id),
                (Role::Global | Role::Local(_), Some(own_type)) => self.expect_from_host(own_type),
                _ => {}
            }
        }
    }

    /// A generic function has no code until a text says what its types are.
    fn expose_function(&mut self, id: DeclarationId) {
        let Some(function) = self.resolver().plain_instance(id) else {
            return;
        };
        let own_type = self.functions().function(function).own_type;
        self.expect_from_host(own_type);
        self.memos().exposed.insert(id, function);
        self.expose_defaults(function);
    }

    /// Writes a function for each default value, since that is code which a caller runs.
    fn expose_defaults(&mut self, id: FunctionId) {
        let function = self.functions().function(id);
        let node = self.sources().node(function.node);
        for (position, parameter) in each(node.parameters()).enumerate() {
            let Some(default) = parameter.as_variable().value else {
                continue;
            };
            let own_type = self.types().parts(function.own_type)[position];
            let own_type = self.types_mut().function_type(own_type, &[]);
            let giver = self.functions_mut().add_function(
                function.name,
                default,
                function.scope,
                own_type,
                None,
            );
            let value = self.calls().default_argument(id, position, default);
            let body = self.emit().apply(Op::Return, &[value]);
            self.bodies().set_body(giver, body);
            self.memos().defaults.insert((id, position), giver);
        }
    }
}
