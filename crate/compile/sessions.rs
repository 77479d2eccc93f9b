//! What a session carries from one text to the next, apart from the values in its VM.

use super::{Builder, Start, Var};
use crate::{
    syntax::Span,
    vm::{Callable, Context, Handle, Home, Result, Role, Str, Tag, Value, VariableInfo},
};
use std::{
    any::Any,
    collections::{BTreeMap, BTreeSet},
};

/// How a session's text ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// The text did not compile, so none of it ran.
    Refused,
    /// The run stopped at an error, perhaps before its first instruction.
    Failed,
    Completed,
}

/// What one dialect remembers of a session's texts. Its `read` gets this from [`Builder::state`].
///
/// The collector does not look inside it, so it must [pin](Context::pin) each object that it holds beyond one text.
/// It must be `Clone`, so that a session can be copied.
pub trait DialectState: Any + CloneState {
    /// Called when the text has compiled, just before it runs. `program` is the text as a function.
    fn accept(&mut self, cx: &mut Context, program: Value);

    /// Called last for every text, also for one that was refused before the dialect saw it.
    fn finish(&mut self, cx: &mut Context, ending: Ending);

    /// About how many bytes it holds outside the heap. They count against the session's memory limit.
    fn size(&self) -> usize;

    /// About how many bytes it would grow by if the text that has just compiled were accepted.
    fn pending_size(&self) -> usize;

    /// A checked dialect finds its names for the host itself.
    fn checked_names(&self) -> Option<&dyn CheckedNames> {
        None
    }

    /// Makes a name for an object of the host's, if the checker follows paths into such but has no type for them.
    fn declare_object(&mut self, _cx: &mut Context, _name: &str) -> bool {
        false
    }

    /// Whether the top level now means the global by this name, even if it has also had a variable of its own.
    fn is_global(&self, _name: &str) -> bool {
        false
    }
}

/// The top-level names of a checked dialect's session, as its host reaches them. A text may be running.
pub trait CheckedNames {
    /// Whether the texts that have ended have left such a name.
    fn has(&self, name: &str) -> bool;

    /// Gives the value in its [plain form](Context::plain_form), if there is such a name.
    fn get(&self, cx: &mut Context, name: &str) -> Result<Option<Value>>;

    /// Converts a value from the host and stores it. Says whether there is such a name.
    fn set(&self, cx: &mut Context, name: &str, value: Value) -> Result<bool>;

    /// Gives the function that a call with these arguments from the host means, if the name is that of functions.
    fn function(
        &self,
        cx: &mut Context,
        name: &str,
        arguments: &[Value],
    ) -> Result<Option<Callable>>;

    /// Lists the names, for correcting a misspelt one.
    fn names(&self) -> Vec<String>;
}

/// Copies a dialect's state whose type is not known.
pub trait CloneState {
    fn clone_state(&self) -> Box<dyn DialectState>;
}

impl<S: DialectState + Clone> CloneState for S {
    fn clone_state(&self) -> Box<dyn DialectState> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn DialectState> {
    fn clone(&self) -> Self {
        (**self).clone_state()
    }
}

/// All that a session knows about its earlier texts.
#[derive(Clone, Default)]
pub struct SessionState {
    /// The dialect's own part is made when the dialect first asks for it.
    dialect: Option<Box<dyn DialectState>>,
    variables: KeptVariables,
}

/// The part of a session that a [`Builder`] borrows while one text compiles.
pub(super) struct OpenSession<'a> {
    /// This is empty once the dialect has taken its state.
    dialect: Option<&'a mut Option<Box<dyn DialectState>>>,
    variables: &'a mut KeptVariables,
}

/// The top-level variables that last though they are no globals. Each is a cell that code has as a constant, and
/// that is unset until it is assigned.
#[derive(Clone, Default)]
struct KeptVariables {
    cells: BTreeMap<String, Handle<Value>>,
    /// The names in the order of their first mention.
    names: Vec<Handle<Str>>,
    /// The names that only the text at hand has mentioned.
    added: Vec<String>,
    /// The globals that the host has brought in.
    given: BTreeSet<String>,
    size: usize,
}

impl SessionState {
    /// See [`DialectState::accept`].
    pub fn accept(&mut self, cx: &mut Context, program: Value) {
        self.variables.accept(cx);
        if let Some(state) = &mut self.dialect {
            state.accept(cx, program);
        }
        cx.set_outside_bytes(self.size());
    }

    /// See [`DialectState::finish`].
    pub fn finish(&mut self, cx: &mut Context, ending: Ending) {
        for name in self.variables.added.drain(..) {
            self.variables.cells.remove(&name);
        }
        if let Some(state) = &mut self.dialect {
            state.finish(cx, ending);
        }
        cx.set_outside_bytes(self.size());
    }

    /// About how many bytes it holds outside the heap.
    pub fn size(&self) -> usize {
        self.variables.size + self.dialect.as_ref().map_or(0, |state| state.size())
    }

    /// See [`DialectState::pending_size`].
    pub fn pending_size(&self) -> usize {
        let variables: usize = self
            .variables
            .added
            .iter()
            .map(|name| kept_size(name))
            .sum();
        variables
            + self
                .dialect
                .as_ref()
                .map_or(0, |state| state.pending_size())
    }

    /// The names of the kept variables, for suggestions.
    pub fn variable_names(&self) -> &[Handle<Str>] {
        &self.variables.names
    }

    pub fn checked_names(&self) -> Option<&dyn CheckedNames> {
        self.dialect.as_ref()?.checked_names()
    }

    /// See [`DialectState::declare_object`].
    pub fn declare_object(&mut self, cx: &mut Context, name: &str) -> bool {
        let is_declared = self
            .dialect
            .as_mut()
            .is_some_and(|it| it.declare_object(cx, name));
        cx.set_outside_bytes(self.size());
        is_declared
    }

    /// Gives the cell of the kept variable that the top level means by this name. Any other name is a global's.
    pub fn kept_cell(&self, cx: &Context, name: &str) -> Option<Handle<Value>> {
        let cell = *self.variables.cells.get(name)?;
        let is_global = self.dialect.as_ref().is_some_and(|it| it.is_global(name));
        (cx.cell(cell).tag != Tag::Unset && !is_global).then_some(cell)
    }

    /// Notes that the host has made a global of this name.
    pub fn note_given(&mut self, cx: &mut Context, name: &str) {
        if self.variables.given.insert(name.into()) {
            self.variables.size += kept_size(name);
            cx.set_outside_bytes(self.size());
        }
    }

    pub(super) fn open(&mut self) -> OpenSession<'_> {
        OpenSession {
            dialect: Some(&mut self.dialect),
            variables: &mut self.variables,
        }
    }
}

impl KeptVariables {
    fn accept(&mut self, cx: &mut Context) {
        for name in self.added.drain(..) {
            let spelling = cx.constant_str(name.as_bytes());
            cx.pin(spelling.into());
            cx.pin(Value::object(Tag::Cell, self.cells[&name]));
            self.names.push(spelling);
            self.size += kept_size(&name);
        }
    }
}

fn kept_size(name: &str) -> usize {
    map_entry_size::<String, Handle<Value>>() + name.len()
}

/// About how many bytes an entry of a `BTreeMap` takes, whose nodes may be half empty.
pub const fn map_entry_size<K, V>() -> usize {
    2 * size_of::<(K, V)>()
}

impl<'a> Builder<'a> {
    pub fn is_session(&self) -> bool {
        self.program.is_session
    }

    /// The dialect's own state, which starts as the default. There is none outside a session.
    pub fn state<S: DialectState + Default + Clone>(&mut self) -> Option<&mut S> {
        let slot = self.session.as_mut()?.dialect.as_mut()?;
        state_in(slot)
    }

    /// The same state, for a dialect that needs it and the builder at once. The builder then no longer has it.
    pub fn take_state<S: DialectState + Default + Clone>(&mut self) -> Option<&'a mut S> {
        let slot = self.session.as_mut()?.dialect.take()?;
        state_in(slot)
    }

    /// Has the top level's frame show the kept variables, also those that the text does not mention.
    pub(super) fn show_kept_variables(&mut self) {
        let Some(session) = self.session.as_ref().filter(|_| self.is_traced()) else {
            return;
        };
        let kept = &session.variables;
        for &name in &kept.names {
            let home = Home::Cell(kept.cells[&*self.cx.text(name)]);
            let shown = &mut self.program.functions[0].other_variables;
            shown.push(VariableInfo::new(name, home, Role::Local));
        }
    }

    /// The value that an earlier text left in the kept variable of this name. It is unset if none did.
    pub fn kept_value(&self, name: &str) -> Value {
        let session = self.session.as_ref();
        match session.and_then(|session| session.variables.cells.get(name)) {
            Some(&cell) => self.cx.cell(cell),
            None => Value::UNSET,
        }
    }

    /// Whether the host has made a global of this name, and no text a variable of its own since.
    pub fn is_given_global(&self, name: &str) -> bool {
        let session = self.session.as_ref();
        session.is_some_and(|session| session.variables.given.contains(name))
            && self.kept_value(name).tag == Tag::Unset
    }

    /// The variable that all texts of the session share under this name. The name is not bound to it.
    pub fn kept_variable(&mut self, name: &str, span: Span, start: Start) -> Var {
        let session = self.session.as_mut();
        let kept = &mut *session.expect("only a session keeps variables").variables;
        let cell = *kept.cells.entry(name.into()).or_insert_with(|| {
            kept.added.push(name.into());
            self.cx.new_cell(Value::UNSET)
        });
        self.variable_in_cell(cell, name, span, start)
    }

    /// A variable that lives in a cell which the caller keeps alive. The name is not bound to it.
    pub fn variable_in_cell(
        &mut self,
        cell: Handle<Value>,
        name: &str,
        span: Span,
        start: Start,
    ) -> Var {
        let name = self.string(name.as_bytes());
        let var = self.add_variable(name, span, 0, None, start);
        self.program.variables[var.0 as usize].cell = Some(cell);
        var
    }
}

fn state_in<S: DialectState + Default>(slot: &mut Option<Box<dyn DialectState>>) -> Option<&mut S> {
    let state: &mut dyn Any = slot.get_or_insert_with(|| Box::new(S::default())).as_mut();
    state.downcast_mut()
}
