//! Runs texts one after another, each with the definitions of those before it.

use super::{Engine, Outcome, messages::Text};
use crate::vm::{Host, Limits, Tag, Value, Vm};

/// The definitions that texts have made so far. A text that fails leaves what it did up to then.
///
/// ```
/// use exprlab::{DIALECTS, Engine, Limits};
///
/// let mut engine = Engine::new(DIALECTS[0]);
/// let mut session = engine.session((), Limits::default());
/// engine.run_in(&mut session, "x = 20;");
/// assert_eq!(engine.run_in(&mut session, "x + 1").display(), "21");
/// ```
pub struct Session {
    vm: Vm,
    limits: Limits,
    /// A higher memory limit, for as long as the definitions alone fill the session's own.
    raised_memory: Option<usize>,
}

impl Engine {
    /// Each run may use all of the limits, but the memory that definitions take counts for every run.
    pub fn session(&self, host: impl Host + 'static, limits: Limits) -> Session {
        let mut vm = self.lasting_vm(Box::new(host));
        vm.begin_session();
        Session {
            vm,
            limits,
            raised_memory: None,
        }
    }

    /// # Panics
    /// If the session is of another dialect.
    pub fn run_in<'e>(&'e mut self, session: &'e mut Session, source: &str) -> Outcome<'e> {
        self.run_named(session, source, None)
    }

    /// Runs a text under a name, such as that of its file, which stacks give for each place in it.
    ///
    /// # Panics
    /// If the session is of another dialect.
    pub fn run_named<'e>(
        &'e mut self,
        session: &'e mut Session,
        source: &str,
        name: Option<&str>,
    ) -> Outcome<'e> {
        let (limits, vm) = (session.make_room(), &mut session.vm);
        self.assert_own(vm);
        vm.swap_stack(&mut self.vm);
        let mut diagnostics = Vec::new();
        self.compiler.is_session = true;
        vm.texts.add(name, source);
        vm.begin_checking(limits, source);
        let unit = self
            .compiler
            .compile(vm, self.dialect.read, source, None, &mut diagnostics);
        let result = unit.map(|unit| vm.run_next(unit, limits));
        let mut names = Vec::new();
        if !vm.messages.is_empty() || matches!(result, Some(Err(_))) {
            let entries = vm.heap[vm.globals]
                .entries
                .iter()
                .chain(&vm.heap[vm.kept].entries);
            names.extend(
                entries
                    .map(|entry| entry.key)
                    .filter(|key| key.tag == Tag::Str)
                    .map(|key| Value::handle(&key)),
            );
        }
        let text = Text {
            dialect: self.dialect,
            source,
            names: &mut self.compiler.defined_names().chain(names),
        };
        let value = text.conclude(vm, result, &mut diagnostics);
        Outcome::new(vm, Some(&mut self.vm), value, limits, diagnostics)
    }
}

impl Session {
    /// A script that has filled the memory must leave room for the text that frees it.
    fn make_room(&mut self) -> Limits {
        let memory = self.limits.memory;
        let room = memory / 8 + (4 << 10);
        let used = self.vm.tidy(memory.saturating_sub(room));
        let is_full = used.saturating_add(room) > memory
            && (self.vm.has_text_failed || self.raised_memory.is_some());
        self.raised_memory =
            is_full.then(|| self.raised_memory.unwrap_or(used.saturating_add(room)));
        Limits {
            memory: self.raised_memory.unwrap_or(memory),
            ..self.limits
        }
    }
}
