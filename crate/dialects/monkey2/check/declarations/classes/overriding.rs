//! The rules for modifiers, for overriding a method and for implementing an interface.

use super::Classes;
use crate::{
    dialects::monkey2::{
        check::{
            code::FunctionId,
            ids::DeclarationId,
            types::{Sort, Type},
        },
        syntax::keywords::Modifier,
    },
    syntax::{
        Code::{InvalidDeclaration, Unsupported},
        excerpt,
    },
    vm::Texts,
};

impl Classes<'_, '_, '_> {
    /// Holds a function to the rules for its modifier.
    pub fn check_modifier(&mut self, id: DeclarationId) {
        let declaration = self.scopes().declaration(id);
        let owner = self.scopes().owner_of(id);
        let node = self.sources().node(declaration.node);
        let Some(modifier) = node.as_function().modifier else {
            return;
        };
        let modifiers = node.modifiers();
        let is_generic = self.scopes().generics(id).is_some();
        let is_own = owner.is_some_and(|owner| self.is_written_in(node, owner));
        let problem = match () {
            _ if modifiers.is_only(Modifier::Final) => return,
            _ if !self.scopes().is_instance_member(id)
                || self.scopes().spelling(declaration.name) == "New" =>
            {
                "only a method, a property or an operator"
            }
            _ if !is_own => "only a method of the class itself, and none of an extension,",
            _ if owner.is_some_and(|owner| self.types().is_struct(owner)) => {
                "only a method of a class, and none of a struct,"
            }
            _ if is_generic && !modifiers.is_only(Modifier::Default) => {
                "only a method that is not generic"
            }
            _ => return,
        };
        self.fail_at(
            InvalidDeclaration,
            self.sources().span(modifier),
            format!("{problem} can be `{}`", modifier.quote()),
            "",
        );
    }

    /// Holds a class's methods to those that it inherits.
    pub fn check_overrides(&mut self, class: Type) {
        let ancestors = self.ancestors(class);
        let is_base = |&&(ancestor, _): &&(Type, u32)| {
            self.types().sort_of(ancestor) != Some(Sort::Interface)
        };
        let bases = &ancestors[..ancestors.iter().take_while(is_base).count()];
        if bases.is_empty() {
            return;
        }
        for (selector, method) in self.own_methods(class) {
            let function = self.functions().function(method);
            let inherited = self.find_method(&bases[1..], selector).filter(|&base| {
                let node = self.functions().function(base).node;
                !self.sources().is_yielding(node)
            });
            let name = excerpt(self.scopes().spelling(function.name));
            let modifiers = self.sources().node(function.node).modifiers();
            let overrides = modifiers.has(Modifier::Override);
            let is_class_virtual = self.types().is_virtual_class(class);
            self.report().move_to(self.functions().heading_span(method));
            if name.eq_ignore_ascii_case("Finalize") {
                let message = "`Finalize` is not available: this Monkey2 leaves out finalizers";
                self.fail(Unsupported, message.into(), "");
                continue;
            }
            let (problem, hint) = match inherited {
                _ if self.types().measure(function.own_type).has_errors => continue,
                _ if is_class_virtual && (overrides || modifiers.has(Modifier::Virtual)) => (
                    "is in a `Virtual` class, so it takes no `Virtual` or `Override`",
                    "every method of such a class, and of those that extend it, is virtual already",
                ),
                Some(base)
                    if is_class_virtual
                        && self
                            .sources()
                            .node(self.functions().function(base).node)
                            .modifiers()
                            .has(Modifier::Final) =>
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
        self.check_interfaces(&ancestors, bases.len());
    }

    /// Holds a class's methods to those of its interfaces, which follow its bases among its ancestors.
    fn check_interfaces(&mut self, ancestors: &[(Type, u32)], base_count: usize) {
        let (bases, interfaces) = ancestors.split_at(base_count);
        for &(interface, _) in interfaces {
            for (selector, declared) in self.own_methods(interface) {
                // The `Default` of one interface may serve as the method of another, so it has to fit that one too.
                let serving = self.find_method(ancestors, selector).filter(|&method| {
                    let owner = self.functions().function(method).receiver;
                    !self.functions().is_abstract(method)
                        || bases.iter().any(|&(base, _)| Some(base) == owner)
                });
                let Some(method) = serving else { continue };
                // It may be the library's, which nothing else has called.
                self.bodies().require(method);
                if !self.gives_same(method, declared) {
                    let name = excerpt(
                        self.scopes()
                            .spelling(self.functions().function(method).name),
                    );
                    let wanted = self
                        .types()
                        .result_of(self.functions().function(declared).own_type);
                    let span = Some(Texts::own_span(self.functions().heading_span(method)))
                        .filter(|span| !span.is_empty())
                        .unwrap_or(self.functions().heading_span(declared));
                    self.fail_at(
                        InvalidDeclaration,
                        span,
                        format!(
                            "`{name}` must give {}, as {} says",
                            self.types().quote(wanted),
                            self.types().quote(interface)
                        ),
                        "",
                    );
                }
            }
        }
    }

    /// Whether a method gives the type that the inherited one does, or a class that extends that type.
    fn gives_same(&mut self, method: FunctionId, inherited: FunctionId) -> bool {
        let [own, wanted] = [method, inherited].map(|method| {
            self.types()
                .result_of(self.functions().function(method).own_type)
        });
        !own.is_known()
            || !wanted.is_known()
            || own == wanted
            || self.types().is_object(own) && self.distance_to_base(own, wanted).is_some()
    }
}
