//! The fields of a session's structs that close a cycle, such as `line.order`.
//!
//! A struct cannot hold itself. It keeps the host's object in a last, nameless field instead, and what a link leads to is
//! converted when the link is first read. That has the type of the container at which the cycle began.

use super::Host;
use crate::dialects::monkey2::check::{
    abi::intrinsics,
    operands::{Access, Expr, Meaning},
    symbols::Symbol,
    types::Type,
};

const SOURCE_FIELD: &str = "";

/// What a link leads back to.
#[derive(Clone, Copy)]
pub struct Target {
    /// How many containers lie around that.
    pub depth: usize,
    /// How many arrays the link has it in.
    pub arrays: usize,
}

impl Host<'_, '_, '_> {
    /// Gives the name and the type of the field for the host's object.
    pub(super) fn source_field(&mut self) -> (Symbol, Type) {
        let name = self.scopes_mut().intern(SOURCE_FIELD);
        (name, self.types_mut().pointer_to(Type::VOID))
    }

    /// Gives their types to the open links from `first` on that lead to the container of this type, at this depth.
    pub(super) fn close_links(&mut self, first: usize, depth: usize, container: Type) {
        for link @ (owner, field, target) in self.workspace().open_links.split_off(first) {
            if target.depth != depth {
                self.workspace().open_links.push(link);
                continue;
            }
            let own_type =
                (0..target.arrays).fold(container, |item, _| self.types_mut().array_of(item, 1));
            self.memos().links.insert((owner, field), own_type);
        }
    }

    /// Reads a member of a struct, if that is a link.
    pub fn follow_link(&mut self, object: Expr, name: &str) -> Option<Expr> {
        if self.memos().links.is_empty() {
            return None;
        }
        let field = self.scopes_mut().intern(name);
        let &own_type = self.memos().links.get(&(object.own_type, field))?;
        let &source = self.classes().fields(object.own_type).last()?;
        let Meaning::Value(source) = self.names().meaning_of(vec![source], Some(object)) else {
            return None;
        };
        self.expect_from_host(own_type);
        let name = self.machine().text(name);
        let arguments = [
            source.code,
            self.descriptors().type_info(own_type).code,
            self.emit().constant(name),
        ];
        Some(Expr {
            access: Access::Locked("it closes a cycle in the host's data"),
            ..Expr::fresh(own_type, self.emit().native(intrinsics::FOLLOW, &arguments))
        })
    }
}
