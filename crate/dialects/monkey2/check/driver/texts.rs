//! What one text of a session means for the others: whether it must be kept, and which overloads it replaces.

use super::Driver;
use crate::dialects::monkey2::{
    check::{code::Selector, ids::DeclarationId, scopes::Role},
    syntax::{node::each, nodes::Kind, placement::is_declaration},
};

/// What tells a function from the other overloads of its name.
#[derive(PartialEq)]
enum Parameters<'a> {
    /// There is no selector if the function's `Where` does not hold.
    Plain(Option<Selector>),
    /// The types as they are written.
    Generic(Vec<&'a str>),
}

impl<'a> Driver<'_, 'a, '_> {
    /// Whether later texts, or the values that this one leaves behind, may depend on what it added to the tables.
    /// Lambdas alone do not count, so a host can run the same line for ever without filling the memory.
    pub(super) fn is_lasting(&mut self) -> bool {
        // Such a text fails before its first line.
        if self.host().missing_input().is_some() {
            return false;
        }

        let declares_something = self
            .sources()
            .file()
            .children()
            .any(|item| is_declaration(item) && item.kind() != Kind::Using)
            || self.scopes().has_new_top_names();
        let mut functions = self.additions().functions.keys();
        let takes_places = functions.any(|&id| {
            self.sources()
                .node(self.functions().function(id).node)
                .kind()
                != Kind::Lambda
        }) || !self.additions().globals.is_empty()
            || !self.additions().classes.is_empty()
            || !self.described().new_ones().is_empty()
            || self.program().slots.has_grown();
        declares_something || takes_places
    }

    /// A new function replaces only the overload that has its parameters.
    pub(super) fn keep_other_overloads(&mut self) {
        for replaced in self.scopes().replaced().to_vec() {
            let declarations = replaced.declarations();
            let mut all = self.scopes().replacements(&replaced);
            let is_function =
                |&id: &DeclarationId| self.scopes().declaration(id).role == Role::Function;
            if all.is_empty() || !all.iter().chain(declarations).all(is_function) {
                continue;
            }
            let taken: Vec<_> = all.iter().map(|&id| self.parameters_of(id)).collect();
            for &earlier in declarations {
                if !taken.contains(&self.parameters_of(earlier)) {
                    all.push(earlier);
                }
            }
            self.scopes_mut().rebind(&replaced, &all);
        }
    }

    fn parameters_of(&mut self, id: DeclarationId) -> Parameters<'a> {
        if self.scopes().generics(id).is_none() {
            let function = self.resolver().instance(id, &[]);
            return Parameters::Plain(function.map(|function| self.classes().selector(function)));
        }
        let parameters = self.scopes().node_of(id).parameters();
        let types = each(parameters).filter_map(|parameter| parameter.as_variable().stated);
        Parameters::Generic(
            types
                .map(|written| written.span().text(written.tree.source))
                .collect(),
        )
    }
}
