//! Overriding. Methods with the same name and parameters share a selector, by which a method table is filled.

use super::{
    Checker,
    classes::Sort,
    declarations::{DeclarationId, Role},
    functions::Function,
    types::Type,
};
use crate::{
    dialects::monkey2::{
        check::code::{FunctionId, Selector},
        syntax::node::{Node, part},
    },
    syntax::{Code::InvalidDeclaration, excerpt},
    vm::Texts,
};

impl Checker<'_, '_> {
    /// `Operator To` differs only in its result, so for it that counts too.
    pub fn selector(&mut self, function: FunctionId) -> Selector {
        let Function { name, own_type, .. } = self.function(function);
        let result = if self.spelling(name) == "To" {
            self.result_of(own_type)
        } else {
            Type::VOID
        };
        let key = (name, result, self.types.parts(own_type).to_vec());
        if let Some(&known) = self.memos.selectors.get(&key) {
            return known;
        }
        let selector = Selector(self.memos.selectors.len() as u32);
        self.memos.selectors.insert(key, selector);
        selector
    }

    pub fn is_abstract(&self, method: FunctionId) -> bool {
        let node = self.node(self.function(method).node);
        node.part(part::BODY).written().is_none() && !node.part(part::MODIFIER).is("Extern")
    }

    pub fn is_virtual(&self, method: FunctionId) -> bool {
        let Function {
            name,
            node,
            receiver,
            ..
        } = self.function(method);
        let node = self.node(node);
        let modifier = node.part(part::MODIFIER);
        if self.is_abstract(method) || modifier.says("Virtual") {
            return true;
        }
        let is_virtual_by_class = self.spelling(name) != "New"
            && node.part(part::GENERICS).written().is_none()
            && receiver.is_some_and(|owner| {
                self.is_virtual_class(owner) && self.is_written_in(node, owner)
            });
        (is_virtual_by_class || modifier.says("Override")) && !modifier.says("Final")
    }

    fn is_virtual_class(&self, of: Type) -> bool {
        self.class(of).is_some_and(|class| class.is_virtual)
    }

    /// Whether a member stands in the program's own declaration of the class, and not in an extension of it.
    fn is_written_in(&self, member: Node, owner: Type) -> bool {
        self.class(owner).is_some_and(|class| {
            let (outer, inner) = (self.node(class.node).span(), member.span());
            class.node.text == member.text
                && class.node.text.is_users()
                && outer.start <= inner.start
                && inner.end <= outer.end
        })
    }

    /// Those that the class itself declares, but for generic ones and constructors.
    pub fn own_methods(&mut self, class: Type) -> Vec<(Selector, FunctionId)> {
        let Some(number) = self.class_number(class) else {
            return Vec::new();
        };
        if self.classes[number].methods.is_none() {
            let mut methods = Vec::new();
            for id in self.classes[number].members.clone() {
                let declaration = self.declaration(id);
                let is_method = declaration.role == Role::Function
                    && self.is_instance_member(id)
                    && self.spelling(declaration.name) != "New";
                if let Some(method) = (is_method && self.generics(id).is_none())
                    .then(|| self.instance(id, &[]))
                    .flatten()
                {
                    let selector = self.selector(method);
                    self.memos.methods.insert((class, selector), method);
                    methods.push((selector, method));
                }
            }
            self.classes[number].methods = Some(methods);
        }
        let methods = self.classes[number].methods.clone().unwrap_or_default();
        self.spend(methods.len() / 4);
        methods
    }

    /// The method that the first of these classes to have one declares for the selector.
    fn find_method(&mut self, classes: &[(Type, u32)], selector: Selector) -> Option<FunctionId> {
        classes.iter().find_map(|&(class, _)| {
            self.spend(1);
            if self.class(class)?.methods.is_none() {
                self.own_methods(class);
            }
            self.memos.methods.get(&(class, selector)).copied()
        })
    }

    /// A method that the class leaves abstract, if there is one.
    pub fn missing_method(&mut self, class: Type) -> Option<FunctionId> {
        if let Some(&known) = self.memos.missing_methods.get(&class) {
            return known;
        }
        let (ancestors, mut missing) = (self.ancestors(class), None);
        for &(ancestor, _) in &ancestors {
            // The library leaves nothing abstract.
            let is_users = self
                .class(ancestor)
                .is_some_and(|class| class.node.text.is_users());
            for (selector, method) in if is_users {
                self.own_methods(ancestor)
            } else {
                Vec::new()
            } {
                let is_sound = !self
                    .types
                    .measure(self.function(method).own_type)
                    .has_errors;
                if self.is_abstract(method)
                    && is_sound
                    && self.find_method(&ancestors, selector) == Some(method)
                {
                    missing.get_or_insert(method);
                }
            }
        }
        self.memos.missing_methods.insert(class, missing);
        missing
    }

    /// Holds a function to the rules for its modifier.
    pub fn check_modifier(&mut self, id: DeclarationId) {
        let (declaration, owner) = (self.declaration(id), self.owner_of(id));
        let node = self.node(declaration.node);
        let (modifier, is_generic) = (node.part(part::MODIFIER), self.generics(id).is_some());
        let is_own = owner.is_some_and(|owner| self.is_written_in(node, owner));
        let problem = match () {
            _ if modifier.written().is_none() || modifier.is("Final") => return,
            _ if !self.is_instance_member(id) || self.spelling(declaration.name) == "New" => {
                "only a method, a property or an operator"
            }
            _ if !is_own => "only a method of the class itself, and none of an extension,",
            _ if owner.is_some_and(|owner| self.is_struct(owner)) => {
                "only a method of a class, and none of a struct,"
            }
            _ if is_generic && !modifier.is("Default") => "only a method that is not generic",
            _ => return,
        };
        self.fail_at(
            InvalidDeclaration,
            self.span(modifier),
            format!("{problem} can be `{}`", modifier.quote()),
            "",
        );
    }

    /// Holds a class's methods to those that it inherits.
    pub fn check_overrides(&mut self, class: Type) {
        let ancestors = self.ancestors(class);
        let is_base =
            |&&(ancestor, _): &&(Type, u32)| self.sort_of(ancestor) != Some(Sort::Interface);
        let (bases, interfaces) = ancestors.split_at(ancestors.iter().take_while(is_base).count());
        for (selector, method) in if bases.is_empty() {
            Vec::new()
        } else {
            self.own_methods(class)
        } {
            let (function, inherited) = (
                self.function(method),
                self.find_method(&bases[1..], selector),
            );
            let (name, modifier) = (
                excerpt(self.spelling(function.name)),
                self.node(function.node).part(part::MODIFIER),
            );
            let (overrides, is_class_virtual) =
                (modifier.says("Override"), self.is_virtual_class(class));
            self.context.at = self.heading_span(method);
            let (problem, hint) = match inherited {
                _ if self.types.measure(function.own_type).has_errors => continue,
                _ if is_class_virtual && (overrides || modifier.says("Virtual")) => (
                    "is in a `Virtual` class, so it takes no `Virtual` or `Override`",
                    "every method of such a class, and of those that extend it, is virtual already",
                ),
                Some(base)
                    if is_class_virtual
                        && self
                            .node(self.function(base).node)
                            .part(part::MODIFIER)
                            .says("Final") =>
                {
                    ("is final in the base class", "remove `Final` from that one")
                }
                Some(base) if !is_class_virtual && !self.is_virtual(base) => (
                    "is final in the base class",
                    "make that one `Virtual`, and this one `Override`",
                ),
                Some(_) if !is_class_virtual && !overrides => (
                    "replaces a method of the base class",
                    "add `Override` after its parameters",
                ),
                Some(base) if !self.gives_same(method, base) => {
                    ("gives another type than the method that it overrides", "")
                }
                None if overrides => (
                    "overrides nothing",
                    "a base class needs a method with this name and these parameters; an interface's takes no `Override`",
                ),
                _ => continue,
            };
            self.fail(InvalidDeclaration, format!("`{name}` {problem}"), hint);
        }
        for &(interface, _) in if bases.is_empty() { &[] } else { interfaces } {
            for (selector, declared) in self.own_methods(interface) {
                // The `Default` of one interface may serve as the method of another, so it has to fit that one too.
                let serving = self.find_method(&ancestors, selector).filter(|&method| {
                    let owner = self.function(method).receiver;
                    !self.is_abstract(method) || bases.iter().any(|&(base, _)| Some(base) == owner)
                });
                let Some(method) = serving else { continue };
                // It may be the library's, which nothing else has called.
                self.require(method);
                if !self.gives_same(method, declared) {
                    let (name, wanted) = (
                        excerpt(self.spelling(self.function(method).name)),
                        self.result_of(self.function(declared).own_type),
                    );
                    let span = Some(Texts::own_span(self.heading_span(method)))
                        .filter(|span| !span.is_empty())
                        .unwrap_or(self.heading_span(declared));
                    self.fail_at(
                        InvalidDeclaration,
                        span,
                        format!(
                            "`{name}` must give {}, as {} says",
                            self.quote(wanted),
                            self.quote(interface)
                        ),
                        "",
                    );
                }
            }
        }
    }

    /// Or a class that extends it.
    fn gives_same(&mut self, method: FunctionId, inherited: FunctionId) -> bool {
        let [own, wanted] =
            [method, inherited].map(|method| self.result_of(self.function(method).own_type));
        !own.is_known()
            || !wanted.is_known()
            || own == wanted
            || self.is_object(own) && self.distance_to_base(own, wanted).is_some()
    }
}
