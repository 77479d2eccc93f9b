//! What one text of a session means for the others. A later one may declare a top-level name again.

use super::{
    Checker, Tables,
    declarations::{Declaration, DeclarationId, FILE, Role, SCRIPT, Table},
    symbols::Symbol,
    tables::Bindings,
};
use crate::dialects::monkey2::{
    check::code::Selector,
    check::journal::JournaledVec,
    syntax::{node::part, nodes::Kind, placement::is_declaration},
};

const TOP_TABLES: [Table; 2] = [Table::Scope(FILE), Table::Scope(SCRIPT)];

/// What an earlier text had declared by a name that the text at hand has taken.
#[derive(Clone)]
pub struct Replaced {
    table: Table,
    name: Symbol,
    declarations: Vec<DeclarationId>,
}

/// What tells a function from the other overloads of its name.
#[derive(PartialEq)]
enum Parameters<'a> {
    /// There is no selector if the function's `Where` does not hold.
    Plain(Option<Selector>),
    /// The types as they are written.
    Generic(Vec<&'a str>),
}

impl<'a> Checker<'a, '_> {
    /// A `Namespace` line holds for later texts too.
    pub fn read_namespace(&mut self) {
        let Some(line) = self.file.first_child() else {
            return;
        };
        if line.kind() == Kind::Using && line.is("Namespace") {
            let name = line.span().text(line.tree.source)[line.label().len()..].trim_ascii();
            if name != self.own_namespace() {
                self.namespaces.push(self.symbols.intern(name));
            }
        }
    }

    pub fn own_namespace(&self) -> &str {
        self.namespaces
            .last()
            .map_or("default", |&name| self.spelling(name))
    }

    /// Whether later texts, or the values that this one leaves behind, may depend on what it added to the tables.
    /// Lambdas alone do not count, so a host can run the same line for ever without filling the memory.
    pub fn is_lasting(&self) -> bool {
        // Such a text fails before its first line.
        if self.missing_input.is_some() {
            return false;
        }
        let is_at_top = |declaration: &Declaration| [FILE, SCRIPT].contains(&declaration.scope);
        let declares_something = self
            .file
            .children()
            .any(|item| is_declaration(item) && item.kind() != Kind::Using)
            || self.declarations.added().iter().any(is_at_top)
            || !self.namespaces.added().is_empty();
        let mut functions = self.additions.functions.keys();
        let takes_places = functions
            .any(|&id| self.node(self.function(id).node).kind() != Kind::Lambda)
            || !self.additions.globals.is_empty()
            || !self.additions.classes.is_empty()
            || !self.new_descriptors.is_empty()
            || self.program.slots.has_grown();
        declares_something || takes_places
    }

    pub fn is_from_earlier_text(&self, id: DeclarationId) -> bool {
        id.0 < self.declarations.first_added()
    }

    /// Frees a top-level name, if it is an earlier text that has it.
    pub fn replace_earlier(&mut self, table: Table, name: Symbol) {
        if self.earlier.is_empty() || !TOP_TABLES.contains(&table) {
            return;
        }
        for table in TOP_TABLES {
            if let Some(&[first, _]) = self.bindings.get(&(table, name))
                && self.is_from_earlier_text(first)
            {
                let declarations = self.overloads_from(Some(first));
                self.bindings.remove((table, name));
                self.replaced.push(Replaced {
                    table,
                    name,
                    declarations,
                });
            }
        }
    }

    /// A new function replaces only the overload that has its parameters.
    pub fn keep_other_overloads(&mut self) {
        for Replaced {
            table,
            name,
            declarations,
        } in self.replaced.clone()
        {
            let first = self.bindings.get(&(table, name)).map(|&[first, _]| first);
            let mut all = self.overloads_from(first);
            let is_function = |&id: &DeclarationId| self.declaration(id).role == Role::Function;
            if all.is_empty() || !all.iter().chain(&declarations).all(is_function) {
                continue;
            }
            let taken: Vec<_> = all.iter().map(|&id| self.parameters_of(id)).collect();
            for earlier in declarations {
                if !taken.contains(&self.parameters_of(earlier)) {
                    all.push(earlier);
                }
            }
            bind_overloads(self.bindings, self.declarations, (table, name), &all);
        }
    }

    fn parameters_of(&mut self, id: DeclarationId) -> Parameters<'a> {
        if self.generics(id).is_none() {
            let function = self.instance(id, &[]);
            return Parameters::Plain(function.map(|function| self.selector(function)));
        }
        let signature = self.node(self.declaration(id).node).part(part::SIGNATURE);
        let types = signature
            .children()
            .skip(1)
            .map(|parameter| parameter.part(1));
        Parameters::Generic(
            types
                .map(|written| written.span().text(written.tree.source))
                .collect(),
        )
    }
}

impl Tables {
    /// Gives the statics of the script's locals that have lost their names. Only a script's own lines can use its
    /// locals, so what these hold is garbage.
    pub fn replaced_locals(&self, replaced: &[Replaced]) -> Vec<u32> {
        let locals = replaced
            .iter()
            .filter(|it| it.table == Table::Scope(SCRIPT));
        locals
            .filter_map(|it| self.static_of(it.declarations[0]))
            .collect()
    }

    /// A text that failed may not have got as far as its declarations, so the earlier ones hold again. Gives the
    /// statics of the failed text's locals that lose their names by this.
    pub fn restore(&mut self, replaced: &[Replaced]) -> Vec<u32> {
        let mut unnamed = Vec::new();
        for Replaced {
            table,
            name,
            declarations,
        } in replaced.iter().rev()
        {
            if let Some(&[local, _]) = self.bindings.get(&(Table::Scope(SCRIPT), *name)) {
                unnamed.extend(self.static_of(local));
            }
            for table in TOP_TABLES {
                self.bindings.remove((table, *name));
            }
            bind_overloads(
                &mut self.bindings,
                &mut self.declarations,
                (*table, *name),
                declarations,
            );
        }
        self.commit();
        unnamed
    }

    fn static_of(&self, id: DeclarationId) -> Option<u32> {
        self.program.static_of(self.declarations[id.0].var?)
    }
}

fn bind_overloads(
    bindings: &mut Bindings,
    declarations: &mut JournaledVec<Declaration>,
    name: (Table, Symbol),
    all: &[DeclarationId],
) {
    for (position, id) in all.iter().enumerate() {
        declarations[id.0].next_overload = all.get(position + 1).copied();
    }
    if let (Some(&first), Some(&last)) = (all.first(), all.last()) {
        bindings.insert(name, [first, last]);
    }
}
