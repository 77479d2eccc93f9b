//! Makes the type of an enum, and numbers its members.

use super::Resolver;
use crate::{
    dialects::monkey2::{
        check::{
            ids::DeclarationId,
            operands::Access,
            scopes::{Declaration, Role, Scope, Table},
            types::{Shape, Type},
        },
        syntax::node::{Node, each},
    },
    syntax::{Code::TypeMismatch, Siblings},
};

impl<'a> Resolver<'_, 'a, '_> {
    pub(super) fn new_enum(&mut self, id: DeclarationId, members: Siblings<Node<'a>>) -> Type {
        let declaration = self.scopes().declaration(id);
        let naming = self.scopes().naming(id);
        let own_type = self.types_mut().add(Shape::Enum(id), &[], Some(naming));
        self.scopes_mut().declaration_mut(id).own_type = Some(own_type);
        let scope = self.scopes_mut().new_scope(Scope {
            parent: Some(declaration.scope),
            owner: Some(own_type),
            instance: None,
        });
        let node = self.sources().node(declaration.node);
        let Some(outer) = self.nesting().enter_declaration(scope, node) else {
            return own_type;
        };
        let mut number = -1_i32;
        for member in each(members) {
            number = member
                .as_variable()
                .value
                .and_then(|stated| self.enum_number(stated))
                .unwrap_or(number.wrapping_add(1));
            let value = self.emit().constant(i64::from(number).into());
            let fixed = Declaration {
                code: Some(self.emit().retain(value)),
                ..self
                    .scopes_mut()
                    .declaration_of(member, scope, Role::Fixed)
                    .settled(own_type)
            };
            self.scopes_mut().declare(Table::Members(own_type), fixed);
        }
        self.nesting().leave(outer);
        own_type
    }

    fn enum_number(&mut self, node: Node<'a>) -> Option<i32> {
        let value = self.walker().expression(node);
        let is_whole = value.own_type.is_integer()
            || matches!(self.types().shape(value.own_type), Shape::Enum(_));
        if is_whole
            && value.access == Access::Constant
            && let Some(number) = self.program().constant(value.code)
        {
            return Some(number.int() as i32);
        }
        if value.is_valid() {
            self.fail_at(
                TypeMismatch,
                self.sources().span(node),
                "this is not an integer constant".into(),
                "use literals and earlier members",
            );
        }
        None
    }
}
