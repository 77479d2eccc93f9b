//! Host functions with dotted names, such as `game.spawn`, in a dialect that looks up members as it runs.
//!
//! The name `game` is then an ordinary table. Each run builds its own, and a session puts the functions back before
//! each run, so no script can replace one for a later run.

use super::{Entry, Handle, Origin, Result, Str, Table, Tag, Value, Vm};

const ENTRY_STEPS: usize = 10;

impl Value {
    /// The fallback of an input whose name begins those of some host functions. Scripts never see it.
    pub const NAMESPACE: Value = Value::new(Tag::Module, u64::MAX);
}

/// A function or an inner namespace, as it was put into a session's namespace.
#[derive(Clone, Copy)]
pub(super) struct Member {
    /// The name of the outermost namespace that it is in.
    root: Handle<Str>,
    table: Handle<Table>,
    position: usize,
    entry: Entry,
}

impl Member {
    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        let Entry { key, value } = self.entry;
        roots.extend_from_slice(&[self.root.into(), self.table.into(), key, value]);
    }
}

/// Gives the rest of a function's name, if the function is in this namespace.
pub(super) fn name_inside<'f>(function: &'f str, namespace: &[u8]) -> Option<&'f [u8]> {
    let rest = function.as_bytes().strip_prefix(namespace)?;
    rest.strip_prefix(b".")
}

impl Vm {
    /// Builds the namespace of this name. If the host also has an object by that name, `given`, the namespace has its
    /// entries too. Any other value hides it, unless that is unset.
    #[cold]
    pub fn namespace(&mut self, name: Handle<Str>, given: Value) -> Result<Value> {
        if !matches!(given.tag, Tag::Unset | Tag::Table) {
            return Ok(given);
        }
        let spelling = self.heap.bytes(name).to_vec();
        let mut members = std::mem::take(&mut self.variables.members);
        members.retain(|member| self.heap.bytes(member.root) != spelling);
        let built = self.build_namespace(name, &spelling, given, &mut members);
        if self.variables.is_session {
            self.variables.members = members;
        }
        built
    }

    fn build_namespace(
        &mut self,
        root: Handle<Str>,
        spelling: &[u8],
        given: Value,
        members: &mut Vec<Member>,
    ) -> Result<Value> {
        let outermost = self.copy_of_table(given)?;
        // The inner namespaces so far. Any other table is the host's data, which something else may share.
        let mut own = std::collections::BTreeSet::new();
        let count = self.lent_host.functions().len();
        self.context().spend(count)?;
        for function in 0..count {
            let Some(path) = name_inside(&self.lent_host.functions()[function], spelling) else {
                continue;
            };
            let (path, mut table) = (path.to_vec(), outermost);
            let mut parts = path.split(|&byte| byte == b'.').peekable();
            while let Some(part) = parts.next() {
                let entries = &self.heap[table];
                let position = entries.find_str(part, self.heap.keys());
                let known = position.map_or(Value::NULL, |it| entries.entries[it].value);
                let value = if parts.peek().is_none() {
                    Value::new(Tag::Host, function as u64)
                } else if known.tag == Tag::Table && own.contains(&known.bits()) {
                    table = known.handle();
                    continue;
                } else {
                    let inner = Value::from(self.copy_of_table(known)?);
                    own.insert(inner.bits());
                    inner
                };
                let key = self.context_mut().copy_str(part)?;
                members.push(self.put_member(root, table, Entry { key, value })?);
                table = value.handle();
            }
        }
        Ok(outermost.into())
    }

    /// Makes a table with the entries of `given`, if that is one. What could not be read of it stays so.
    fn copy_of_table(&mut self, given: Value) -> Result<Handle<Table>> {
        let copy = self.context_mut().new_table()?;
        if given.tag != Tag::Table {
            return Ok(copy);
        }
        let given = given.handle::<Table>();
        // Any other partial table has all that the text can read.
        if self.heap[given].origin == Origin::Unread {
            self.context_mut().load(given.into())?;
        }
        for Entry { key, value } in self.heap[given].iter().collect::<Vec<_>>() {
            self.context().spend(ENTRY_STEPS)?;
            if value.tag != Tag::Unset {
                self.context_mut().add_entry(copy, key, value)?;
            }
        }
        if self.heap[given].origin == Origin::Guarded {
            self.guard(copy, Handle::new(self.heap[given].link));
        }
        Ok(copy)
    }

    /// Sets an entry without reading what was there, which may be a part of the host's data that cannot be read.
    fn put_member(
        &mut self,
        root: Handle<Str>,
        table: Handle<Table>,
        entry: Entry,
    ) -> Result<Member> {
        self.context().spend(ENTRY_STEPS)?;
        let find = |vm: &Vm| vm.heap[table].find(entry.key, vm.heap.keys());
        if find(self).is_none() {
            self.context_mut()
                .add_entry(table, entry.key, entry.value)?;
        }
        let position = find(self).expect("the table has the key now");
        let stored = &mut self.heap[table].entries[position];
        stored.value = entry.value;
        Ok(Member {
            root,
            table,
            position,
            entry: *stored,
        })
    }

    /// Undoes what a session's last run did to the functions in its namespaces.
    pub(super) fn restore_namespaces(&mut self) -> Result<()> {
        for at in 0..self.variables.members.len() {
            let Member {
                root,
                table,
                position,
                entry,
            } = self.variables.members[at];
            let found = self.heap[table].entries.get(position);
            if !found.is_some_and(|found| found.key.is(entry.key) && found.value.is(entry.value)) {
                // What a run costs must not depend on what the last one did.
                self.variables.members[at] =
                    self.without_charge(|vm| vm.put_member(root, table, entry))?;
            }
        }
        Ok(())
    }
}
