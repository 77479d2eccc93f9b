//! How a checker looks at the host's data.
//!
//! Whatever it asks for here is noted among the text's paths, and is all that a compiled text gets of each later row.
//! A checker therefore asks for every part that it types or converts, and for no other. The items of an array have the
//! path of the array. A part that no script can be given is a fault that names it.

use super::{Builder, Var};
use crate::{
    syntax::Span,
    vm::{Handle, List, PathId, Result, Str, Table, Value},
};

impl Builder<'_> {
    /// Notes that the text names this field of `parent`, or else this variable. Nothing is read yet.
    pub fn host_path(&mut self, parent: Option<PathId>, name: &str) -> PathId {
        let name = self.string(name.as_bytes());
        self.program.paths.find_or_add(parent, name)
    }

    /// Gives a path as a text spells it: `order.total`.
    pub fn spell_path(&self, path: PathId) -> String {
        let paths = &self.program.paths;
        let steps = std::iter::successors(Some(path), |&step| paths.get(step).parent);
        let mut names: Vec<_> = steps
            .map(|step| self.cx.text(paths.get(step).name))
            .collect();
        names.reverse();
        names.join(".")
    }

    /// Gives the value of the variable at this path. A container's parts are read by the functions below alone.
    pub fn host_variable(&mut self, path: PathId) -> Result<Option<Value>> {
        let name = self.spell_path(path);
        self.cx.host_variable(&name)
    }

    /// Gives a field of one of the host's objects. `path` is that of the field.
    pub fn host_field(&mut self, object: Handle<Table>, path: PathId) -> Result<Option<Value>> {
        self.cx
            .get(object, self.program.paths.get(path).name.into())
    }

    /// Gives the items of one of the host's arrays.
    pub fn host_items(&mut self, array: Handle<List>) -> Result<Vec<Value>> {
        self.cx.copy_items(array)
    }

    /// Gives the keys of an object of which the text needs all fields. `path` is that of the object.
    pub fn host_keys(&mut self, object: Handle<Table>, _path: PathId) -> Result<Vec<Handle<Str>>> {
        let entries = self.cx.entries(object);
        Ok(entries.map(|entry| entry.key.handle()).collect())
    }

    /// Makes a variable for the value at a path, which the checker has converted to `checked_as`.
    pub fn checked_input(
        &mut self,
        path: PathId,
        span: Span,
        value: Value,
        checked_as: Value,
    ) -> Var {
        let name = self.spell_path(path);
        let var = self.global(&name, span);
        let variable = &mut self.program.variables[var.0 as usize];
        (variable.fallback, variable.checked_as) = (value, checked_as);
        var
    }
}
