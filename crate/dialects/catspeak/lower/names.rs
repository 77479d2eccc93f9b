//! What a name stands for: a local of this very function, else a name of the library, else a global.

use super::{Later, Lowering, Step};
use crate::{
    compile::{Op, Start, Step::*, Var},
    dialects::catspeak::{library, literals, nodes::Kind, state::LIBRARY},
    syntax::{Code, Diagnostic, MAX_DIAGNOSTICS, NodeId, excerpt},
    vm::{Handle, Str, Tag, Value},
};

#[derive(Default)]
pub struct Names {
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
    pub fn load(&mut self, name: NodeId) {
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

    pub fn load_callee(&mut self, name: NodeId) {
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

    /// One of the library's is no variable of the host's.
    pub fn note_constructor(&mut self, name: NodeId) {
        if library::constructor(self.name(name).as_bytes()).is_some()
            && let Meaning::Global(var) = self.meaning(name, false)
        {
            self.plan.core.note_outside_call(var);
        }
    }

    /// Binds the names that earlier texts of a session have declared with a top-level `let`.
    pub fn recall_locals(&mut self) {
        for node in self
            .tree
            .nodes()
            .filter(|&node| self.tree.kind(node) == Kind::Name)
        {
            let (text, core) = (self.name(node), &mut *self.plan.core);
            if core.local(text).is_none() && core.kept_value(text).tag != Tag::Unset {
                let var = core.kept_variable(text, self.tree.span(node), Start::Assigned);
                core.share(text, var);
            }
        }
    }

    pub fn store(&mut self, name: NodeId) {
        if let Meaning::Local(var) | Meaning::Global(var) = self.meaning(name, true) {
            return self.plan.emit(Op::Store(var), name);
        }
        let (span, name) = (self.tree.span(name), self.name(name));
        let error = Diagnostic::syntax(
            Code::InvalidAssignment,
            span,
            format!("`{name}` belongs to the library, and cannot be assigned"),
        );
        self.plan
            .core
            .report(error.hint(format!("choose another name, or hide it with `let {name}`")));
    }

    pub fn declaration(&mut self, node: NodeId) {
        let [name, value] = self.tree.parts(node);
        let text = self.name(name);
        self.function().initialising.push(text);
        self.plan
            .then(&[Step::Value(value), Dialect(Later::Initialise(name))]);
    }

    pub fn declare(&mut self, name: NodeId) {
        let (text, span, core) = (self.name(name), self.tree.span(name), &mut *self.plan.core);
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
        let var = if core.is_session() && self.functions.len() == 1 && self.blocks == 0 {
            let var = core.kept_variable(text, span, Start::Assigned);
            core.share(text, var);
            var
        } else {
            core.declare_local(text, span, Start::Assigned)
        };
        self.plan.emit(Op::Store(var), name);
    }

    /// A host's variable may stand in for a name of the library. They are kept apart from the globals, which
    /// a script can list and change through `self`.
    pub fn gather_library(&mut self) {
        let (mut keys, is_session) = (Vec::new(), self.plan.core.is_session());
        // The functions of a session's earlier texts still read theirs.
        let has_table = is_session && self.plan.core.cx.dynamic(LIBRARY).tag == Tag::Table;
        for (key, name) in std::mem::take(&mut self.names.from_library) {
            let fallback = |name: &str| library::locked(name).unwrap_or(Value::NULL);
            let var = self
                .plan
                .core
                .resolve(self.name(name), self.tree.span(name), fallback);
            if has_table {
                self.plan.emit_all(
                    &[Op::GetState(LIBRARY), Op::Load(var), Op::SetField(key)],
                    name,
                );
            } else {
                self.plan.emit(Op::Load(var), name);
                keys.push(key);
            }
        }
        if !keys.is_empty() {
            for op in [self.plan.core.table(&keys), Op::SetState(LIBRARY)] {
                self.plan.core.emit(op, Default::default());
            }
        }
    }

    pub fn warn_of_hidden_locals(&mut self) {
        for &(_, name) in self
            .names
            .hidden_locals
            .iter()
            .filter(|(key, _)| !self.names.meant_globals.contains(key))
        {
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
        if let Some(value) = library::locked(text) {
            return Meaning::Library(value);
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

    /// The name of a variable or a member, as a string.
    pub fn key(&mut self, node: NodeId) -> Handle<Str> {
        self.plan.core.string(self.name(node).as_bytes())
    }
}

fn add_once(uses: &mut Vec<(Handle<Str>, NodeId)>, key: Handle<Str>, name: NodeId) {
    if uses.iter().all(|&(known, _)| known != key) {
        uses.push((key, name));
    }
}
