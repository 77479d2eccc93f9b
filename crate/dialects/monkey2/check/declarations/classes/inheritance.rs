//! What a class extends and implements.

use super::Classes;
use crate::{
    dialects::monkey2::{
        check::{
            progress::Progress,
            types::{Class, Shape, Sort, Type},
        },
        syntax::{
            keywords::Modifier,
            node::{Node, each_child},
            nodes::Ast,
        },
    },
    syntax::Code::InvalidDeclaration,
};

impl Classes<'_, '_, '_> {
    /// Gives a type, its bases and its interfaces, each with its distance. A type that is no class has only itself.
    pub fn ancestors(&mut self, of: Type) -> Vec<(Type, u32)> {
        let Some(number) = self.types().class_number(of) else {
            return vec![(of, 0)];
        };
        self.read_heading(number);
        self.report()
            .spend(self.types().class_at(number).ancestors.len() / 4);
        self.types().class_at(number).ancestors.clone()
    }

    /// Gives a distance only if `derived` is `base`, extends it or implements it.
    pub fn distance_to_base(&mut self, derived: Type, base: Type) -> Option<u32> {
        if derived == base || self.types().class(base).is_none() {
            return (derived == base).then_some(0);
        }
        self.ancestors(derived)
            .into_iter()
            .find(|&(ancestor, _)| ancestor == base)
            .map(|(_, distance)| distance)
    }

    /// Whether one object can be of both types.
    pub fn may_be_both(&mut self, from: Type, to: Type) -> bool {
        let has_interface = [from, to]
            .iter()
            .any(|&side| self.types().sort_of(side) == Some(Sort::Interface));
        self.types().is_object(from)
            && self.types().is_object(to)
            && (has_interface || self.distance_to_base(to, from).is_some())
    }

    pub(super) fn read_heading(&mut self, number: usize) {
        let Class {
            own_type,
            node,
            sort,
            scope,
            heading: Progress::Waiting,
            ..
        } = *self.types().class_at(number)
        else {
            return;
        };
        let node = self.sources().node(node);
        let Ast::Class(written) = node.view() else {
            return;
        };
        let Some(outer) = self.nesting().enter_declaration(scope, node) else {
            return;
        };
        self.types_mut().class_mut(number).heading = Progress::Checking;
        let stated = each_child(written.base)
            .next()
            .and_then(|base| self.inherit(base, Sort::Class));
        let object = self.resolver().library_type("Object");
        let base = stated.or((sort != Sort::Struct && own_type != object).then_some(object));
        let mut ancestors = vec![(own_type, 0)];
        let mut interfaces = Vec::new();
        for (ancestor, distance) in base.map(|base| self.ancestors(base)).unwrap_or_default() {
            let is_interface = self.types().sort_of(ancestor) == Some(Sort::Interface);
            // An interface is further from `Object` than from any other interface.
            let step = if sort == Sort::Interface { 1000 } else { 1 };
            let list = if is_interface {
                &mut interfaces
            } else {
                &mut ancestors
            };
            list.push((ancestor, distance + step));
        }
        for named in each_child(written.interfaces) {
            let Some(named) = self.inherit(named, Sort::Interface) else {
                continue;
            };
            for (interface, distance) in self.ancestors(named) {
                self.report().spend(interfaces.len() / 8);
                if interface != object && interfaces.iter().all(|&(known, _)| known != interface) {
                    interfaces.push((interface, distance + 1));
                }
            }
        }
        let place = if sort == Sort::Interface {
            1
        } else {
            ancestors.len()
        };
        ancestors.splice(place..place, interfaces);
        self.report().spend(ancestors.len());
        let first_slot = base.map_or(0, |base| self.size_of(base));
        let has_virtual_base = base
            .and_then(|base| self.types().class(base))
            .is_some_and(|base| base.is_virtual);
        let class = self.types_mut().class_mut(number);
        class.is_virtual = has_virtual_base || node.modifiers().is_only(Modifier::Virtual);
        class.heading = Progress::Done;
        class.ancestors = ancestors;
        class.first_slot = first_slot;
        self.nesting().leave(outer);
    }

    /// Resolves a type that is named after `Extends` or `Implements`, if it can stand there.
    fn inherit(&mut self, node: Node, wanted: Sort) -> Option<Type> {
        let named = self.resolver().resolve_type(node);
        let (problem, hint) = match self.types().class(named) {
            _ if !named.is_known() || matches!(self.types().shape(named), Shape::Unknown(_)) => {
                return None;
            }
            Some(class) if class.sort == wanted && class.heading == Progress::Checking => {
                ("would be its own base", "")
            }
            Some(class)
                if class.sort == wanted
                    && self
                        .sources()
                        .node(class.node)
                        .modifiers()
                        .is_only(Modifier::Final) =>
            {
                ("is `Final`, so it cannot be extended", "")
            }
            Some(class) if class.sort == wanted => return Some(named),
            _ if wanted == Sort::Class => (
                "is not a class",
                "a class extends a class, and implements interfaces",
            ),
            _ => (
                "is not an interface",
                "a class extends a class, and implements interfaces",
            ),
        };
        self.fail_at(
            InvalidDeclaration,
            self.sources().span(node),
            format!("{} {problem}", self.types().quote(named)),
            hint,
        );
        None
    }
}
