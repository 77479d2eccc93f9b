//! What one text of a session means for the names of the others. A later text may declare a top-level name again.

use super::{Declaration, ScopeTable, Scopes, Table};
use crate::dialects::monkey2::check::{
    code::Var,
    ids::{DeclarationId, FILE, SCRIPT},
    symbols::Symbol,
};

const TOP_TABLES: [Table; 2] = [Table::Scope(FILE), Table::Scope(SCRIPT)];

/// What an earlier text had declared by a name that the text at hand has taken.
#[derive(Clone)]
pub struct Replaced {
    table: Table,
    name: Symbol,
    declarations: Vec<DeclarationId>,
}

impl Replaced {
    pub fn declarations(&self) -> &[DeclarationId] {
        &self.declarations
    }
}

impl<'a> Scopes<'a> {
    pub fn is_from_earlier_text(&self, id: DeclarationId) -> bool {
        id.0 < self.table.declarations.first_added()
    }

    /// Frees a top-level name, if it is an earlier text that has it.
    pub(super) fn replace_earlier(&mut self, table: Table, name: Symbol) {
        if !self.sources.has_earlier_texts() || !TOP_TABLES.contains(&table) {
            return;
        }
        for table in TOP_TABLES {
            if let Some(&[first, _]) = self.table.bindings.get(&(table, name))
                && self.is_from_earlier_text(first)
            {
                let declarations = self.overloads_from(Some(first));
                self.table.bindings.remove((table, name));
                self.replaced.push(Replaced {
                    table,
                    name,
                    declarations,
                });
            }
        }
    }

    /// Whether the text at hand has declared a top-level name, or changed the namespace.
    pub fn has_new_top_names(&self) -> bool {
        let is_at_top = |declaration: &Declaration| [FILE, SCRIPT].contains(&declaration.scope);
        self.table.declarations.added().iter().any(is_at_top)
            || !self.table.namespaces.added().is_empty()
    }

    /// Lists the declarations that the text at hand has made at the top level.
    pub fn new_top_names(&self) -> Vec<DeclarationId> {
        let declarations = &self.table.declarations;
        let is_at_top = |id: &DeclarationId| [FILE, SCRIPT].contains(&declarations[id.0].scope);
        let added = (declarations.first_added()..declarations.len()).map(DeclarationId);
        added.filter(is_at_top).collect()
    }

    pub fn replaced(&self) -> &[Replaced] {
        &self.replaced
    }

    pub fn into_replaced(self) -> Vec<Replaced> {
        self.replaced
    }

    /// Gives the declarations that the text at hand has given a replaced name.
    pub fn replacements(&self, replaced: &Replaced) -> Vec<DeclarationId> {
        self.overloads_from(self.first_of(replaced.table, replaced.name))
    }

    /// Has a replaced name stand for these overloads.
    pub fn rebind(&mut self, replaced: &Replaced, all: &[DeclarationId]) {
        self.table.rebind(replaced, all);
    }
}

/// The tables that a session's host finds names in, in the order in which they hide one another.
const HOST_TABLES: [Table; 3] = [Table::Scope(SCRIPT), Table::Scope(FILE), Table::Host(false)];

impl ScopeTable {
    /// Gives what a top-level name stands for: one declaration, or all its overloads.
    pub fn top_declarations(
        &self,
        name: &str,
    ) -> impl Iterator<Item = (DeclarationId, &Declaration)> {
        let first = self.symbols.find(name).and_then(|name| {
            let mut tables = HOST_TABLES.into_iter();
            tables.find_map(|table| Some(self.bindings.get(&(table, name))?[0]))
        });
        std::iter::successors(first, |id| self.declarations[id.0].next_overload)
            .map(|id| (id, &self.declarations[id.0]))
    }

    pub fn top_names(&self) -> Vec<String> {
        let keys = self.bindings.keys();
        keys.filter(|(table, _)| HOST_TABLES.contains(table))
            .map(|&(_, name)| self.symbols.spelling(name).into())
            .collect()
    }

    /// Gives the script's locals that have lost their names.
    pub fn replaced_locals(&self, replaced: &[Replaced]) -> Vec<Var> {
        let locals = replaced
            .iter()
            .filter(|it| it.table == Table::Scope(SCRIPT));
        locals
            .filter_map(|it| self.declarations[it.declarations[0].0].var)
            .collect()
    }

    /// Has the earlier declarations hold again, and gives the failed text's locals that lose their names by this.
    pub fn restore(&mut self, replaced: &[Replaced]) -> Vec<Var> {
        let mut unnamed = Vec::new();
        for earlier in replaced.iter().rev() {
            if let Some(&[local, _]) = self.bindings.get(&(Table::Scope(SCRIPT), earlier.name)) {
                unnamed.extend(self.declarations[local.0].var);
            }
            for table in TOP_TABLES {
                self.bindings.remove((table, earlier.name));
            }
            self.rebind(earlier, &earlier.declarations);
        }
        unnamed
    }

    fn rebind(&mut self, replaced: &Replaced, all: &[DeclarationId]) {
        for (position, id) in all.iter().enumerate() {
            self.declarations[id.0].next_overload = all.get(position + 1).copied();
        }
        if let (Some(&first), Some(&last)) = (all.first(), all.last()) {
            self.bindings
                .insert((replaced.table, replaced.name), [first, last]);
        }
    }
}
