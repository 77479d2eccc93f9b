//! What a class extends and implements.

use super::{
    Checker,
    classes::{Class, Sort},
    declarations::Progress,
    types::{Shape, Type},
};
use crate::{
    dialects::monkey2::syntax::{
        node::{Node, part},
        nodes::Kind,
    },
    syntax::Code::InvalidDeclaration,
};

impl Checker<'_, '_> {
    /// Of any type; one that is no class has only itself.
    pub fn ancestors(&mut self, of: Type) -> Vec<(Type, u32)> {
        let Some(number) = self.class_number(of) else {
            return vec![(of, 0)];
        };
        self.read_heading(number);
        self.spend(self.classes[number].ancestors.len() / 4);
        self.classes[number].ancestors.clone()
    }

    /// None unless `derived` is `base`, extends it or implements it.
    pub fn distance_to_base(&mut self, derived: Type, base: Type) -> Option<u32> {
        if derived == base || self.class(base).is_none() {
            return (derived == base).then_some(0);
        }
        self.ancestors(derived)
            .into_iter()
            .find(|&(ancestor, _)| ancestor == base)
            .map(|(_, distance)| distance)
    }

    pub fn read_heading(&mut self, number: usize) {
        let Class {
            own_type,
            node,
            sort,
            scope,
            heading: Progress::Waiting,
            ..
        } = self.classes[number]
        else {
            return;
        };
        let node = self.node(node);
        if node.kind() != Kind::Class {
            return;
        }
        let Some(outer) = self.enter_declaration(scope, node) else {
            return;
        };
        self.classes[number].heading = Progress::Checking;
        let stated = node
            .part(part::BASE)
            .first_child()
            .and_then(|base| self.inherit(base, Sort::Class));
        let object = self.library_type("Object");
        let base = stated.or((sort != Sort::Struct && own_type != object).then_some(object));
        let mut ancestors = vec![(own_type, 0)];
        let mut interfaces = Vec::new();
        for (ancestor, distance) in base.map(|base| self.ancestors(base)).unwrap_or_default() {
            let is_interface = self.sort_of(ancestor) == Some(Sort::Interface);
            // An interface is further from `Object` than from any other interface.
            let step = if sort == Sort::Interface { 1000 } else { 1 };
            if is_interface {
                &mut interfaces
            } else {
                &mut ancestors
            }
            .push((ancestor, distance + step));
        }
        for named in node.part(part::INTERFACES).children() {
            for (interface, distance) in self
                .inherit(named, Sort::Interface)
                .map(|it| self.ancestors(it))
                .unwrap_or_default()
            {
                self.spend(interfaces.len() / 8);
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
        self.spend(ancestors.len());
        let first_slot = base.map_or(0, |base| self.size_of(base));
        let has_virtual_base = base
            .and_then(|base| self.class(base))
            .is_some_and(|base| base.is_virtual);
        let class = &mut self.classes[number];
        class.is_virtual = has_virtual_base || node.part(part::CLASS_MODIFIER).is("Virtual");
        (class.heading, class.ancestors, class.first_slot) =
            (Progress::Done, ancestors, first_slot);
        self.leave(outer);
    }

    /// A type that is named after `Extends` or `Implements`, if it can be.
    fn inherit(&mut self, node: Node, wanted: Sort) -> Option<Type> {
        let named = self.resolve_type(node);
        let (problem, hint) = match self.class(named) {
            _ if !named.is_known() || matches!(self.types.shape(named), Shape::Unknown(_)) => {
                return None;
            }
            Some(class) if class.sort == wanted && class.heading == Progress::Checking => {
                ("would be its own base", "")
            }
            Some(class)
                if class.sort == wanted
                    && self.node(class.node).part(part::CLASS_MODIFIER).is("Final") =>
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
            self.span(node),
            format!("{} {problem}", self.quote(named)),
            hint,
        );
        None
    }
}
