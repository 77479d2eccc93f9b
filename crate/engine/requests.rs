//! What a host asks of a session without a text: to call a function, and to read or set a variable.

use super::{
    Engine, Outcome, Session,
    failures::{Failure, own_names, word},
    outcome::AfterUse,
};
use crate::{
    compile::SessionState,
    syntax::{Severity, excerpt, nearest},
    vm::{
        Callable, Context, Data, Fault, Piece, Pieces, Result, SessionText, Tag, Value, Vm, fault,
    },
};
use std::{cell::RefCell, rc::Rc};

#[derive(Clone, Copy)]
pub enum Request<'a> {
    Call(&'a str),
    /// A call of the callback with this number.
    CallBack(u32),
    Get(&'a str),
    Set(&'a str),
}

/// A request on its way.
pub(super) struct Serving<'a> {
    pub request: Request<'a>,
    pub values: Pieces<'a>,
    pub state: &'a RefCell<SessionState>,
    /// Whether it comes from a function of the host's, for which a run is waiting.
    pub is_nested: bool,
}

impl Engine {
    /// Calls a function of the session with a copy of each value in `arguments`, as a run of its own.
    /// An error is placed where it arose, in the text that the first entry of its stack names.
    ///
    /// ```
    /// use exprlab::{DIALECTS, Data, Engine, Limits, Piece};
    ///
    /// let mut engine = Engine::new(DIALECTS[0]);
    /// let mut session = engine.session((), Limits::default());
    /// engine.run_in(&mut session, "function scaled(x) { return x * scale; }");
    /// engine.set_in(&mut session, "scale", &Data::from_iter([Piece::Int(2)]));
    /// let arguments = Data::from_iter([Piece::Int(21)]);
    /// assert_eq!(engine.call_in(&mut session, "scaled", &arguments).display(), "42");
    /// assert_eq!(engine.get_in(&mut session, "scale").display(), "2");
    /// assert!(!engine.get_in(&mut session, "size").is_ok());
    /// ```
    ///
    /// # Panics
    /// If the session is of another dialect. So do the next two.
    pub fn call_in<'e>(
        &'e mut self,
        session: &'e mut Session,
        name: &str,
        arguments: &Data,
    ) -> Outcome<'e> {
        self.request(session, Request::Call(name), arguments.pieces(), None)
            .0
    }

    /// Gives the value of a top-level name.
    pub fn get_in<'e>(&'e mut self, session: &'e mut Session, name: &str) -> Outcome<'e> {
        self.request(session, Request::Get(name), Data::default().pieces(), None)
            .0
    }

    /// Sets a top-level variable to a copy of the one value in `value`, and makes it if there is none.
    pub fn set_in<'e>(
        &'e mut self,
        session: &'e mut Session,
        name: &str,
        value: &Data,
    ) -> Outcome<'e> {
        self.request(session, Request::Set(name), value.pieces(), None)
            .0
    }

    /// With a `reply`, the value is copied there, and a name that is read in vain is [`Piece::Absent`] and no error.
    /// Also gives the text in which an error arose.
    pub(crate) fn request<'e>(
        &'e mut self,
        session: &'e mut Session,
        request: Request,
        values: Pieces,
        reply: Option<&mut Data>,
    ) -> (Outcome<'e>, Option<Rc<SessionText>>) {
        self.assert_own(&session.vm);
        let mut diagnostics = Vec::new();
        if let Request::Set(name) = request
            && session.vm.semantics().is_checked()
        {
            diagnostics = self.declare(session, name, values.clone());
        }
        let (limits, _) = session.make_room();
        let Session {
            vm, host, state, ..
        } = session;
        vm.swap_stack(&mut self.vm);
        let wants_warnings = reply.is_none();
        let mut value = None;
        if diagnostics.is_empty() {
            let serving = Serving {
                request,
                values,
                state,
                is_nested: false,
            };
            let result = vm.with_host(host, |vm| {
                vm.begin_entry(limits)?;
                serving.serve(vm, reply)
            });
            vm.end_entry();
            match result {
                Ok(given) => value = Some(given),
                // A signal follows the error that it stands for.
                Err(signal) if signal.is_signal() => value = Some(Value::NULL),
                Err(fault) => vm.messages().push((Severity::Error, fault)),
            }
        }

        let mut text = None;
        if has_error(vm.messages()) {
            value = None;
        } else if !wants_warnings {
            vm.messages().clear();
        }
        if !vm.messages().is_empty() {
            Failure { diagnostics, text } = word(self.dialect, vm, &mut **host, &state.borrow());
        }
        session.has_failed = value.is_none();
        let after_use = AfterUse::ReturnRegisters(&mut self.vm);
        let outcome = Outcome::new(vm, after_use, value, limits, diagnostics);
        (outcome, text)
    }
}

impl Serving<'_> {
    /// Gives the value, and adds a copy of it to any `reply`.
    pub fn serve(&self, vm: &mut Vm, reply: Option<&mut Data>) -> Result<Value> {
        let served = self.serve_unchecked(vm, reply);
        vm.unless_touched(served)
    }

    fn serve_unchecked(&self, vm: &mut Vm, reply: Option<&mut Data>) -> Result<Value> {
        let value = match self.request {
            Request::Call(name) => self.call(vm, name)?,
            Request::CallBack(number) => {
                let arguments = vm.import_all(self.values.clone())?;
                let callable = as_callable(vm.context(), "", vm.callback(number))?;
                vm.call_for_host("", callable, arguments, self.is_nested)?
            }
            Request::Get(name) => match (self.find(vm, name)?, &reply) {
                (Some(value), _) => value,
                (None, Some(_)) => Value::UNSET,
                (None, None) => return Err(self.unknown_name(vm.context(), name)),
            },
            Request::Set(name) => self.set(vm, name).map(|()| Value::NULL)?,
        };
        match reply {
            Some(reply) if value.tag == Tag::Unset => reply.push(Piece::Absent),
            Some(reply) => vm.export_for_host(value, self.is_nested, reply)?,
            None => {}
        }
        Ok(value)
    }

    fn call(&self, vm: &mut Vm, name: &str) -> Result<Value> {
        let arguments = vm.import_all(self.values.clone())?;
        let function = match self.state.borrow().checked_names() {
            Some(names) => names.function(vm.context_mut(), name, &arguments)?,
            None => None,
        };
        let callable = match function {
            Some(function) => function,
            None => match self.find(vm, name)? {
                Some(value) => as_callable(vm.context(), name, value)?,
                None => return Err(self.unknown_name(vm.context(), name)),
            },
        };
        vm.call_for_host(name, callable, arguments, self.is_nested)
    }

    /// Gives what the session has by this name.
    fn find(&self, vm: &mut Vm, name: &str) -> Result<Option<Value>> {
        let (state, cx) = (self.state.borrow(), vm.context_mut());
        cx.spend(10 + name.len())?;
        if let Some(names) = state.checked_names() {
            return names.get(cx, name);
        }
        Ok(match state.kept_cell(cx, name) {
            Some(cell) => Some(cx.cell(cell)),
            None => cx.get_str(cx.globals(), name.as_bytes()),
        })
    }

    fn set(&self, vm: &mut Vm, name: &str) -> Result<()> {
        let values = vm.import_all(self.values.clone())?;
        let value = values.first().copied().unwrap_or(Value::NULL);
        if !vm.semantics().is_checked() {
            return self.store(vm, name, value);
        }
        vm.make_room_for(value)?;
        if let Some(names) = self.state.borrow().checked_names()
            && names.set(vm.context_mut(), name, value)?
        {
            return Ok(());
        }
        let why = match value.tag {
            _ if self.is_nested => "in this language that can only be done between runs",
            Tag::Null => "null has no type, and the option `types` states none",
            _ => "no variable can have that name",
        };
        let name = excerpt(name);
        Err(fault!(
            UnknownName,
            "the session cannot make a variable `{name}`: {why}"
        ))
    }

    /// Sets a variable of a dialect without a checker.
    fn store(&self, vm: &mut Vm, name: &str, mut value: Value) -> Result<()> {
        vm.make_room_for(value)?;
        let (mut state, cx) = (self.state.borrow_mut(), vm.context_mut());
        if let Some(cell) = state.kept_cell(cx, name) {
            cx.set_cell(cell, value);
            return Ok(());
        }
        let key = cx.copy_str(name.as_bytes())?;
        if cx.is_host_namespace(name) {
            value = vm.namespace(key.handle(), value)?;
        }
        let cx = vm.context_mut();
        if cx.find(cx.globals(), key)?.is_none() {
            state.note_given(cx, name);
        }
        cx.put(cx.globals(), key, value)
    }

    #[cold]
    fn unknown_name(&self, cx: &Context, name: &str) -> Fault {
        let state = self.state.borrow();
        let names = match state.checked_names() {
            Some(names) => names.names(),
            None => own_names(cx, &state).map(|it| cx.excerpt(it)).collect(),
        };
        if let Err(limit) = cx.spend_each(names.len(), 50) {
            return limit;
        }
        let near = nearest(name, &mut names.iter().map(String::as_str));
        fault!(UnknownName, "the session has no `{}`", excerpt(name)).suggest(name, near)
    }
}

/// A dialect may let a table be called, so it is left to say whether this one can.
fn as_callable(cx: &Context, name: &str, value: Value) -> Result<Callable> {
    match cx.callable(value) {
        Some(callable) => Ok(callable),
        None if value.tag == Tag::Table && !cx.is_checked() => {
            Ok(Callable::new(value, Value::NULL))
        }
        None if cx.is_checked() => {
            Err(fault!(NotCallable, "`{}` holds no function", excerpt(name)))
        }
        None => Err(fault!(
            NotCallable,
            "`{}` is {}, which cannot be called",
            excerpt(name),
            cx.describe(value)
        )),
    }
}

fn has_error(messages: &[(Severity, Fault)]) -> bool {
    messages.iter().any(|(it, _)| *it == Severity::Error)
}
