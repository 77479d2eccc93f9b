//! What a session remembers of the top-level names of its earlier texts.
//!
//! The values are in cells, which code has as constants. A function or a constant takes its name when its text
//! starts, and a variable only once its declaration has run.

use super::{signature::Signature, values::type_of};
use crate::{
    compile::{CheckedNames, DialectState, Ending, map_entry_size},
    syntax::excerpt,
    vm::{Callable, Context, Handle, Result, Tag, Value, fault},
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

    /// Does what [`Session::recall`] does, but also knows the declarations that a running text has come to.
    fn find(&self, cx: &Context, name: &str) -> Result<Option<(Sort, Handle<Value>)>> {
        cx.spend(self.running.len())?;
        let has_run = |it: &&Declaration| it.name == name && cx.cell(it.cell).tag != Tag::Unset;
        Ok(match self.running.iter().rev().find(has_run) {
            Some(declaration) => Some((declaration.sort.clone(), declaration.cell)),
            None => self.recall(name),
        })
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

impl CheckedNames for Session {
    fn has(&self, name: &str) -> bool {
        self.recall(name).is_some()
    }

    fn get(&self, cx: &mut Context, name: &str) -> Result<Option<Value>> {
        match self.find(cx, name)? {
            Some((Sort::Function(signature), cell)) => {
                let types = list_of_types(cx, &signature)?;
                cx.bind(cx.cell(cell), types).map(Some)
            }
            found => Ok(found.map(|(_, cell)| cx.cell(cell))),
        }
    }

    fn set(&self, cx: &mut Context, name: &str, value: Value) -> Result<bool> {
        let quoted = || format!("`{}`", excerpt(name));
        let fixed = match self.find(cx, name)? {
            None => return Ok(false),
            Some((Sort::Var, cell)) => {
                let own_type = type_of(cx, cx.cell(cell));
                let value = cx.fit(value, own_type.code(), &quoted)?;
                cx.set_cell(cell, value);
                return Ok(true);
            }
            Some((Sort::Object, cell)) if value.tag == Tag::Table => {
                cx.set_cell(cell, value);
                return Ok(true);
            }
            Some((Sort::Object, _)) => {
                let (name, found) = (quoted(), cx.describe(value));
                return Err(fault!(
                    HostValue,
                    "{name} must be an object, but the host gave {found}"
                ));
            }
            Some((Sort::Let, _)) => "declared with `Let`",
            Some((Sort::Const, _)) => "a `Const`",
            Some((Sort::Function(_), _)) => "a function",
        };
        let name = quoted();
        Err(fault!(
            InvalidAssignment,
            "{name} cannot be set: it is {fixed}"
        ))
    }

    fn function(&self, cx: &mut Context, name: &str, _: &[Value]) -> Result<Option<Callable>> {
        let Some((Sort::Function(signature), cell)) = self.find(cx, name)? else {
            return Ok(None);
        };
        let types = list_of_types(cx, &signature)?;
        Ok(Some(Callable::new(cx.cell(cell), types)))
    }

    fn names(&self) -> Vec<String> {
        Session::names(self).collect()
    }
}

/// Makes the `types` of a [`Callable`].
fn list_of_types(cx: &mut Context, signature: &Signature) -> Result<Value> {
    let mut codes = cx.items_for(1 + signature.parameters.len() as u64)?;
    codes.push(signature.result.code());
    codes.extend(signature.parameters.iter().map(|it| it.code()));
    cx.new_list(codes)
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

    fn declare_object(&mut self, cx: &mut Context, name: &str) -> bool {
        let Ok(empty) = cx.new_table() else {
            return false;
        };
        let cell = cx.new_cell(empty.into());
        cx.pin(Value::object(Tag::Cell, cell));
        let sort = Some(Sort::Object);
        self.names.insert(name.into(), Name { sort, cell });
        self.size += map_entry_size::<String, Name>() + name.len();
        true
    }

    fn checked_names(&self) -> Option<&dyn CheckedNames> {
        Some(self)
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
