//! What a name stands for: a local of this very function, else a name of the library, else a global.

use super::{Later, Lowering, dynamic::LIBRARY, modules};
use crate::{
    compile::{Op, Start, Var},
    dialects::catspeak::syntax::{
        literals,
        nodes::{Kind, ast},
    },
    syntax::{Code, Diagnostic, MAX_DIAGNOSTICS, NodeId, Span, excerpt},
    vm::{Handle, Str, Tag, Value},
};

/// What the lowering notes about names, for the prologue and for warnings.
#[derive(Default)]
pub(super) struct Names {
    /// The library's names that are read as values, each with its first use.
    from_library: Vec<(Handle<Str>, NodeId)>,
    /// Globals that have the name of a local around their function.
    hidden_locals: Vec<(Handle<Str>, NodeId)>,
    /// Globals that are assigned where no such local is around, and so are meant.
    meant_globals: Vec<Handle<Str>>,
}

enum Meaning {
    Local(Var),
    Library(Value),
    Global(Var),
}

impl<'a> Lowering<'a, '_> {
    pub(super) fn load(&mut self, name: NodeId) {
        match self.meaning(name, false) {
            Meaning::Local(var) | Meaning::Global(var) => self.plan.emit(Op::Load(var), name),
            Meaning::Library(_) => {
                let key = self.key(name);
                add_once(&mut self.names.from_library, key, name);
                self.plan
                    .emit_all(&[Op::GetState(LIBRARY), Op::Field(key)], name);
            }
        }
    }

    pub(super) fn load_callee(&mut self, name: NodeId) {
        match self.meaning(name, false) {
            Meaning::Local(var) | Meaning::Global(var) => self
                .plan
                .emit_all(&[Op::LoadCallee(var), Op::CheckCallee], name),
            Meaning::Library(value) => {
                let callee = self
                    .plan
                    .core
                    .cx
                    .host_function(self.name(name))
                    .unwrap_or(value);
                self.plan.emit(Op::constant(callee), name);
                if !callee.is_function() {
                    self.plan.emit(Op::CheckCallee, name);
                }
            }
        }
    }

    /// Notes a name after `new`, so that a constructor of the library's is not taken for a variable of the host's.
    pub(super) fn note_constructor(&mut self, name: NodeId) {
        if modules::constructor(self.plan.core.cx, self.name(name).as_bytes()).is_some()
            && let Meaning::Global(var) = self.meaning(name, false)
        {
            self.plan.core.note_outside_call(var);
        }
    }

    /// Binds the names that earlier texts of a session have declared with a top-level `let`.
    pub(super) fn recall_locals(&mut self) {
        for node in self.tree.nodes() {
            if self.tree.kind(node) != Kind::Name {
                continue;
            }
            let text = self.name(node);
            let core = &mut *self.plan.core;
            if core.local(text).is_none() && core.kept_value(text).tag != Tag::Unset {
                let var = core.kept_variable(text, self.tree.span(node), Start::Assigned);
                core.share(text, var);
            }
        }
    }

    pub(super) fn store(&mut self, name: NodeId) {
        if let Meaning::Local(var) | Meaning::Global(var) = self.meaning(name, true) {
            return self.plan.store(Op::Store(var), name);
        }
        let span = self.tree.span(name);
        let name = self.name(name);
        let error = Diagnostic::syntax(
            Code::InvalidAssignment,
            span,
            format!("`{name}` belongs to the library, and cannot be assigned"),
        );
        self.plan
            .core
            .report(error.hint(format!("choose another name, or hide it with `let {name}`")));
    }

    /// Plans a `let`. Its name is declared only after its initialiser, which therefore sees any outer one.
    pub(super) fn declaration(&mut self, ast::Let { name, value }: ast::Let) {
        let text = self.name(name);
        self.innermost().initialising.push(text);
        self.plan.value_or_null(value);
        self.plan.later(Later::Initialise { name });
    }

    /// Declares a local at once, and takes the value on the stack into it.
    pub(super) fn declare(&mut self, name: NodeId) {
        let text = self.name(name);
        let span = self.tree.span(name);
        let core = &mut *self.plan.core;
        if core
            .local(text)
            .is_some_and(|var| core.is_in_innermost_scope(var))
        {
            let error = Diagnostic::syntax(
                Code::DuplicateName,
                span,
                format!("`{}` is already declared in this block", excerpt(text)),
            );
            core.report(error.hint("to change its value, leave out the `let`"));
        }
        let var = if core.is_session() && self.functions.len() == 1 && self.scopes == 0 {
            let var = core.kept_variable(text, span, Start::Assigned);
            core.share(text, var);
            var
        } else {
            core.declare_local(text, span, Start::Assigned)
        };
        self.plan.store(Op::Store(var), name);
    }

    /// Records the prologue, which puts the library's names that the program reads into a struct.
    ///
    /// A host's variable may stand in for any of those names. They are kept apart from the globals, which a script can
    /// list and change through `self`.
    pub(super) fn gather_library(&mut self) {
        // The functions of a session's earlier texts still read the struct that those texts filled.
        let has_table =
            self.plan.core.is_session() && self.plan.core.cx.dynamic(LIBRARY).tag == Tag::Table;
        let mut keys = Vec::new();
        for (key, name) in std::mem::take(&mut self.names.from_library) {
            let span = self.tree.span(name);
            let var = self
                .plan
                .core
                .resolve(self.name(name), span, self.find_locked);
            if has_table {
                self.emit_now(
                    &[Op::GetState(LIBRARY), Op::Load(var), Op::SetField(key)],
                    name,
                );
            } else {
                self.emit_now(&[Op::Load(var)], name);
                keys.push(key);
            }
        }
        if !keys.is_empty() {
            let table = self.plan.core.table(&keys);
            self.plan.core.emit(table, Span::default());
            self.plan.core.emit(Op::SetState(LIBRARY), Span::default());
        }
    }

    pub(super) fn warn_of_hidden_locals(&mut self) {
        for &(key, name) in &self.names.hidden_locals {
            if self.names.meant_globals.contains(&key) {
                continue;
            }
            let text = excerpt(self.name(name));
            let message =
                format!("this `{text}` is a global: a function cannot see the locals around it");
            let hint = format!(
                "share it as a global, by `{text} = …` without `let`, or pass it as an argument"
            );
            self.plan.core.report(
                Diagnostic::syntax(Code::Suspicious, self.tree.span(name), message)
                    .hint(hint)
                    .into_warning(),
            );
        }
    }

    fn meaning(&mut self, name: NodeId, is_assigned: bool) -> Meaning {
        let text = self.name(name);
        if let Some(var) = self.plan.core.local(text) {
            return Meaning::Local(var);
        }
        let locked = (self.find_locked)(text);
        if locked.tag != Tag::Null {
            return Meaning::Library(locked);
        }
        let around = &self.functions[..self.functions.len() - 1];
        let is_own_name = around
            .last()
            .is_some_and(|around| around.initialising.last() == Some(&text));
        let key = self.key(name);
        if is_own_name || self.plan.core.visible(text).is_some() {
            if self.names.hidden_locals.len() < MAX_DIAGNOSTICS {
                add_once(&mut self.names.hidden_locals, key, name);
            }
        } else if is_assigned {
            self.names.meant_globals.push(key);
        }
        Meaning::Global(self.plan.core.global(text, self.tree.span(name)))
    }

    fn name(&self, node: NodeId) -> &'a str {
        literals::name(self.tree.label(node))
    }

    /// Gives the name of a variable or a member as a string.
    pub(super) fn key(&mut self, node: NodeId) -> Handle<Str> {
        self.plan.core.string(self.name(node).as_bytes())
    }
}

fn add_once(uses: &mut Vec<(Handle<Str>, NodeId)>, key: Handle<Str>, name: NodeId) {
    if uses.iter().all(|&(known, _)| known != key) {
        uses.push((key, name));
    }
}
