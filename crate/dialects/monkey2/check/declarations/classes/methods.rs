//! Methods with the same name and parameters share a selector, by which a method table is filled.

use super::Classes;
use crate::dialects::monkey2::{
    check::{
        code::{FunctionId, Selector},
        functions::Function,
        scopes::Role,
        types::Type,
    },
    syntax::{keywords::Modifier, node::Node},
};

impl Classes<'_, '_, '_> {
    /// `Operator To` differs only in its result, so for it that counts too.
    pub fn selector(&mut self, function: FunctionId) -> Selector {
        let Function { name, own_type, .. } = self.functions().function(function);
        let result = if self.scopes().spelling(name) == "To" {
            self.types().result_of(own_type)
        } else {
            Type::VOID
        };
        let key = (name, result, self.types().parts(own_type).to_vec());
        if let Some(&known) = self.memos().selectors.get(&key) {
            return known;
        }
        let selector = Selector(self.memos().selectors.len() as u32);
        self.memos().selectors.insert(key, selector);
        selector
    }

    pub fn is_virtual(&self, method: FunctionId) -> bool {
        let Function {
            name,
            node,
            receiver,
            ..
        } = self.functions().function(method);
        let node = self.sources().node(node);
        let modifiers = node.modifiers();
        if self.functions().is_abstract(method) || modifiers.has(Modifier::Virtual) {
            return true;
        }
        let is_virtual_by_class = self.scopes().spelling(name) != "New"
            && node.generics().is_none()
            && receiver.is_some_and(|owner| {
                self.types().is_virtual_class(owner) && self.is_written_in(node, owner)
            });
        (is_virtual_by_class || modifiers.has(Modifier::Override))
            && !modifiers.has(Modifier::Final)
    }

    /// Whether a member stands in the program's own declaration of the class, and not in an extension of it.
    pub(super) fn is_written_in(&self, member: Node, owner: Type) -> bool {
        self.types().class(owner).is_some_and(|class| {
            let outer = self.sources().node(class.node).span();
            let inner = member.span();
            class.node.text == member.text
                && class.node.text.is_users()
                && outer.start <= inner.start
                && inner.end <= outer.end
        })
    }

    /// Gives the methods that the class itself declares, but for generic ones and constructors.
    pub(super) fn own_methods(&mut self, class: Type) -> Vec<(Selector, FunctionId)> {
        let Some(number) = self.types().class_number(class) else {
            return Vec::new();
        };
        if self.types().class_at(number).methods.is_none() {
            let mut methods = Vec::new();
            for id in self.types().class_at(number).members.clone() {
                let declaration = self.scopes().declaration(id);
                let is_method = declaration.role == Role::Function
                    && self.scopes().is_instance_member(id)
                    && self.scopes().spelling(declaration.name) != "New";
                if is_method && let Some(method) = self.resolver().plain_instance(id) {
                    let selector = self.selector(method);
                    self.memos().methods.insert((class, selector), method);
                    methods.push((selector, method));
                }
            }
            self.types_mut().class_mut(number).methods = Some(methods);
        }
        let methods = self
            .types()
            .class_at(number)
            .methods
            .clone()
            .unwrap_or_default();
        self.report().spend(methods.len() / 4);
        methods
    }

    /// Gives the method that the first of these classes to have one declares for the selector.
    pub(super) fn find_method(
        &mut self,
        classes: &[(Type, u32)],
        selector: Selector,
    ) -> Option<FunctionId> {
        classes.iter().find_map(|&(class, _)| {
            self.report().spend(1);
            if self.types().class(class)?.methods.is_none() {
                self.own_methods(class);
            }
            self.memos().methods.get(&(class, selector)).copied()
        })
    }

    /// Gives a method that the class leaves abstract, if there is one.
    pub fn missing_method(&mut self, class: Type) -> Option<FunctionId> {
        if let Some(&known) = self.memos().missing_methods.get(&class) {
            return known;
        }
        let ancestors = self.ancestors(class);
        let mut missing = None;
        for &(ancestor, _) in &ancestors {
            // The library leaves nothing abstract.
            let is_users = self
                .types()
                .class(ancestor)
                .is_some_and(|class| class.node.text.is_users());
            if !is_users {
                continue;
            }
            for (selector, method) in self.own_methods(ancestor) {
                let is_sound = !self
                    .types()
                    .measure(self.functions().function(method).own_type)
                    .has_errors;
                if self.functions().is_abstract(method)
                    && is_sound
                    && self.find_method(&ancestors, selector) == Some(method)
                {
                    missing.get_or_insert(method);
                }
            }
        }
        self.memos().missing_methods.insert(class, missing);
        missing
    }
}
