//! Checks the texts of a session one after another. A later one may declare a top-level name again.

use super::{
    Checker, WORK_A_NODE,
    declarations::{DeclarationId, FILE, Role, SCRIPT, Table},
    free_work,
};
use crate::{
    dialects::monkey2::{
        session::{self, MOST_CLASSES, MOST_TEXTS},
        syntax::{
            node::{Node, part},
            nodes::Kind,
        },
    },
    syntax::{LimitName, MAX_SOURCE_BYTES},
    vm::Value,
};

const TOP_TABLES: [Table; 2] = [Table::Scope(FILE), Table::Scope(SCRIPT)];

/// What an earlier text had declared by a name that the text at hand has taken.
pub struct Replaced<'a> {
    table: Table,
    name: &'a str,
    declarations: Vec<DeclarationId>,
}

impl<'a> Checker<'a, '_> {
    pub fn check_text(&mut self, file: Node<'a>) {
        (self.file, self.first_declaration) = (file, self.declarations.len());
        self.work_allowed = free_work(self.core.vm) + WORK_A_NODE * (file.id.index() + 1);
        self.work_left = self.work_allowed;
        if let Some(line) = file
            .first_child()
            .filter(|first| first.is("Namespace") && first.kind() == Kind::Using)
        {
            self.namespace = line.span().text(line.tree.source)[line.label().len()..].trim_ascii();
        }
        self.presets.clear();
        self.initialisers.clear();
        self.inputs.clear();
        self.replaced.clear();
        self.whole_program(file);
    }

    /// A text that failed may not have got as far as its declarations, so the earlier ones hold again.
    pub fn restore_replaced(&mut self) {
        for Replaced {
            table,
            name,
            declarations,
        } in std::mem::take(&mut self.replaced).into_iter().rev()
        {
            TOP_TABLES
                .into_iter()
                .for_each(|table| _ = self.symbols.remove(&(table, name)));
            self.set_overloads(table, name, &declarations);
        }
    }

    /// Only a script's own lines can use its locals, so one whose name has been taken is garbage.
    pub fn free_replaced(&mut self) {
        let locals = self
            .replaced
            .iter()
            .filter(|replaced| replaced.table == Table::Scope(SCRIPT));
        for var in locals.filter_map(|replaced| self.declarations[replaced.declarations[0].0].var) {
            self.program.variables[var.0 as usize].is_replaced = true;
        }
    }

    /// Only what adds to this has to be checked again for later texts.
    pub fn extent(&self) -> usize {
        let in_top_tables = self
            .declarations
            .iter()
            .filter(|it| [FILE, SCRIPT].contains(&it.scope));
        in_top_tables
            .filter(|it| it.own_type.is_some() || it.role != Role::Global)
            .count()
            + self.extensions.len()
            + self.descriptors.len()
            + self
                .classes
                .iter()
                .map(|class| 1 + usize::from(class.is_live))
                .sum::<usize>()
            + self
                .functions
                .iter()
                .map(|function| 1 + usize::from(function.is_used))
                .sum::<usize>()
            + self
                .is_dispatched
                .iter()
                .map(|&is_dispatched| 1 + usize::from(is_dispatched))
                .sum::<usize>()
            + self
                .program
                .variables
                .iter()
                .filter(|variable| variable.first.is_some())
                .count()
    }

    pub fn keep_text(&mut self) {
        if self.classes.len() > MOST_CLASSES {
            return self.stop(
                LimitName::Classes.of(MOST_CLASSES),
                format!("a session can have at most {MOST_CLASSES} classes"),
            );
        }
        let bytes: usize = self.earlier.iter().map(|text| text.tree.source.len()).sum();
        if self.earlier.len() >= MOST_TEXTS || bytes > MAX_SOURCE_BYTES {
            let limit = if bytes > MAX_SOURCE_BYTES {
                LimitName::SourceLength.of(MAX_SOURCE_BYTES)
            } else {
                LimitName::CheckingWork.of(MOST_TEXTS)
            };
            return self.stop(limit, format!(
                "a session can keep at most {MOST_TEXTS} texts with declarations, or 4 MiB of them"
            ));
        }
        let descriptors = self
            .descriptors
            .iter()
            .map(|&(_, descriptor)| descriptor)
            .collect();
        let kept = session::add_text(self.core.vm, self.tree.source, descriptors);
        self.allocated(kept.map(|()| Value::NULL));
    }

    /// Frees a top-level name, if it is an earlier text that has it.
    pub fn replace_earlier(&mut self, table: Table, name: &'a str) {
        if self.first_declaration == 0 || !TOP_TABLES.contains(&table) {
            return;
        }
        for table in TOP_TABLES {
            if self
                .symbols
                .get(&(table, name))
                .is_some_and(|[first, _]| first.0 < self.first_declaration)
            {
                let declarations = self.overloads_in(table, name);
                self.symbols.remove(&(table, name));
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
        for position in 0..self.replaced.len() {
            let Replaced {
                table,
                name,
                ref declarations,
            } = self.replaced[position];
            let (earlier, mut all) = (declarations.clone(), self.overloads_in(table, name));
            if !all.is_empty()
                && all
                    .iter()
                    .chain(&earlier)
                    .all(|&id| self.declaration(id).role == Role::Function)
            {
                let taken: Vec<_> = all.iter().map(|&id| self.parameters_of(id)).collect();
                all.extend(
                    earlier
                        .into_iter()
                        .filter(|&id| !taken.contains(&self.parameters_of(id))),
                );
                self.set_overloads(table, name, &all);
            }
        }
    }

    /// The selector, or for a generic function the types of its parameters as they are written.
    fn parameters_of(&mut self, id: DeclarationId) -> (Option<u32>, Vec<&'a str>) {
        let declaration = self.declaration(id);
        if declaration.generics().is_none() {
            return (
                self.instance(id, &[])
                    .map(|function| self.selector(function)),
                Vec::new(),
            );
        }
        let types = declaration
            .node
            .part(part::SIGNATURE)
            .children()
            .skip(1)
            .map(|parameter| parameter.part(1));
        (
            None,
            types
                .map(|written| written.span().text(written.tree.source))
                .collect(),
        )
    }

    fn set_overloads(&mut self, table: Table, name: &'a str, all: &[DeclarationId]) {
        for (position, id) in all.iter().enumerate() {
            self.declarations[id.0].next_overload = all.get(position + 1).copied();
            self.symbols.insert((table, name), [all[0], *id]);
        }
    }
}
