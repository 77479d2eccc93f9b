//! What a session remembers of the top-level names of its earlier texts.
//!
//! The values are in cells, which code has as constants. A function or a constant takes its name when its text
//! starts, and a variable only once its declaration has run.

use super::signature::Signature;
use crate::{
    compile::{DialectState, Ending, map_entry_size},
    vm::{Context, Handle, Tag, Value},
};
use std::collections::BTreeMap;

/// What sort of thing a name stands for. A value tells its own type.
#[derive(Clone)]
pub enum Sort {
    Var,
    Let,
    Const,
    Function(Signature),
    /// The name is that of an object of the host's, of which the session has a copy.
    Object,
}

#[derive(Clone, Default)]
pub struct Session {
    names: BTreeMap<String, Name>,
    /// A new function goes into the cell that earlier callers read, but code that was checked against one signature
    /// must never get a function with another.
    functions: BTreeMap<(String, Signature), Handle<Value>>,
    /// These are the declarations of the text at hand, in the order in which they take effect.
    pending: Vec<Declaration>,
    /// The pending declarations move here once their text has been accepted.
    running: Vec<Declaration>,
    size: usize,
}

#[derive(Clone)]
struct Name {
    /// There is no sort until a declaration of the name has taken effect.
    sort: Option<Sort>,
    /// The cell holds the value of a variable or a constant.
    cell: Handle<Value>,
}

#[derive(Clone)]
pub struct Declaration {
    pub name: String,
    pub sort: Sort,
    /// The declaring text has the value in this cell. It is unset until the declaration takes effect.
    pub cell: Handle<Value>,
    /// A function has this number in the compiled text.
    pub function: Option<u32>,
}

impl Session {
    /// Gives what the name stands for, and the cell with its value.
    pub fn recall(&self, name: &str) -> Option<(Sort, Handle<Value>)> {
        let known = self.names.get(name)?;
        match known.sort.clone()? {
            Sort::Function(signature) => {
                let cell = self.function_cell(name, &signature)?;
                Some((Sort::Function(signature), cell))
            }
            sort => Some((sort, known.cell)),
        }
    }

    pub fn function_cell(&self, name: &str, signature: &Signature) -> Option<Handle<Value>> {
        self.functions
            .get(&(name.into(), signature.clone()))
            .copied()
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        let declared = self.names.iter().filter(|(_, known)| known.sort.is_some());
        declared.map(|(name, _)| name.clone())
    }

    pub fn declare(&mut self, declaration: Declaration) {
        self.pending.push(declaration);
    }

    /// Says how many bytes the maps grow by when they first get this declaration.
    fn size_of(&self, Declaration { name, sort, .. }: &Declaration) -> usize {
        let mut size = 0;
        if !self.names.contains_key(name) {
            size += map_entry_size::<String, Name>() + name.len();
        }
        if let Sort::Function(signature) = sort
            && self.function_cell(name, signature).is_none()
        {
            // The signature is in both maps.
            size += map_entry_size::<(String, Signature), Handle<Value>>()
                + name.len()
                + 2 * signature.parameters.len();
        }
        size
    }
}

impl DialectState for Session {
    fn accept(&mut self, cx: &mut Context, program: Value) {
        let pending = std::mem::take(&mut self.pending);
        for declaration in &pending {
            self.size += self.size_of(declaration);
            let Declaration {
                name,
                sort,
                cell,
                function,
            } = declaration;
            if !self.names.contains_key(name) {
                let cell = Value::object(Tag::Cell, cx.new_cell(Value::NULL));
                cx.pin(cell);
                self.names.insert(
                    name.clone(),
                    Name {
                        sort: None,
                        cell: cell.handle(),
                    },
                );
            }
            if let (Sort::Function(signature), Some(number)) = (sort, function) {
                let function = cx.function_of(program, *number);
                cx.set_cell(*cell, function);
                let key = (name.clone(), signature.clone());
                if self.functions.insert(key, *cell).is_none() {
                    cx.pin(Value::object(Tag::Cell, *cell));
                }
            }
        }
        self.running = pending;
    }

    fn finish(&mut self, cx: &mut Context, _: Ending) {
        self.pending = Vec::new();
        for declaration in std::mem::take(&mut self.running) {
            let value = cx.cell(declaration.cell);
            if value.tag != Tag::Unset
                && let Some(known) = self.names.get_mut(&declaration.name)
            {
                cx.set_cell(known.cell, value);
                known.sort = Some(declaration.sort);
            }
        }
    }

    fn size(&self) -> usize {
        self.size
    }

    fn pending_size(&self) -> usize {
        self.pending
            .iter()
            .map(|declaration| self.size_of(declaration))
            .sum()
    }
}
