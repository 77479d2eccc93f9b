//! How a checker looks at the host's data.
//!
//! Whatever it asks for here is noted among the text's paths, and is all that a compiled text gets of each later row.
//! A checker therefore asks for every part that it types or converts, and for no other. The items of an array have the
//! path of the array. A part that no script can be given is a fault that names it.

use super::{Builder, Var};
use crate::{
    syntax::Span,
    vm::{DetachedPath, Fault, Handle, List, PathId, Result, Str, Table, Tag, Value, fault},
};

impl Builder<'_> {
    /// Notes that the text names this field of `parent`, or else this variable. Nothing is read yet.
    pub fn host_path(&mut self, parent: Option<PathId>, name: &str) -> PathId {
        let name = self.string(name.as_bytes());
        self.program.paths.find_or_add(parent, name)
    }

    /// Notes that the text names a path at this offset, so that the paths can be listed in its order.
    pub fn mention_path(&mut self, path: PathId, offset: u32) {
        let mention = &mut self.program.paths.get_mut(path).mention;
        *mention = Some(mention.map_or(offset, |first| first.min(offset)));
    }

    /// Gives a path as a text spells it: `order.total`.
    pub fn spell_path(&self, path: PathId) -> String {
        self.program.paths.spell(path, self.cx)
    }

    /// Gives the value of the variable at this path. A container's parts are read by the functions below alone.
    pub fn host_variable(&mut self, path: PathId) -> Result<Option<Value>> {
        let read = self.cx.host_variable(self.program.paths.get(path).name);
        self.cx.checked_reading(read)
    }

    /// Gives a field of one of the host's objects. `path` is that of the field.
    pub fn host_field(&mut self, object: Handle<Table>, path: PathId) -> Result<Option<Value>> {
        let read = self
            .cx
            .look_up(object, self.program.paths.get(path).name.into());
        self.cx.checked_reading(read)
    }

    /// Gives the items of one of the host's arrays.
    pub fn host_items(&mut self, array: Handle<List>) -> Result<Vec<Value>> {
        // Checking has more memory than the run, but each of these items will be converted for the run to hold.
        self.host_item_count += self.cx.item_count(array) as u64;
        let limit = self.cx.host_memory_limit();
        if self.host_item_count * size_of::<Value>() as u64 > limit as u64 {
            return Err(Fault::memory_limit(limit));
        }
        let read = self
            .cx
            .load(array.into())
            .and_then(|()| self.cx.copy_items(array));
        self.cx.checked_reading(read)
    }

    /// Gives the keys of an object of which the text needs all fields. `path` is that of the object.
    pub fn host_keys(&mut self, object: Handle<Table>, path: PathId) -> Result<Vec<Handle<Str>>> {
        self.program.paths.get_mut(path).is_open = true;
        let read = self.cx.load(object.into()).and_then(|()| {
            let name_of = |key: Value| match key.tag {
                Tag::Str => Ok(key.handle()),
                _ => Err(fault!(
                    HostValue,
                    "it holds a map with a key that is no string"
                )),
            };
            self.cx.keys(object).map(name_of).collect()
        });
        self.cx.checked_reading(read)
    }

    /// Starts the text with the paths of an earlier form of it.
    pub(super) fn add_paths(&mut self, earlier: &[DetachedPath]) {
        for path in earlier {
            let name = self.string(&path.name);
            let added = self.program.paths.find_or_add(path.parent, name);
            self.program.paths.get_mut(added).is_open = path.is_open;
        }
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
        let var = self.input_variable(&name, span);
        let variable = &mut self.program.variables[var.0 as usize];
        (variable.fallback, variable.checked_as) = (value, checked_as);
        variable.path = Some(path);
        var
    }
}
