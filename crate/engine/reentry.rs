//! Lets a function of the host's call back into the session that is waiting for it.
//!
//! The code that waits has the VM borrowed, and may be deep in a library function. So for the length of the host's call
//! the VM changes places with an empty one, and waits in the session's [`Entrance`]. A request takes it from there and
//! puts it back. Nothing is ever borrowed twice, and a request that finds no VM knows that it cannot be served.

use super::{
    Engine, Session,
    failures::{Failure, own_names, word},
    requests::{Request, Serving},
};
use crate::{
    compile::SessionState,
    dialects::Dialect,
    vm::{Data, Fault, Host, Pieces, Reentrant, Settings, Vm},
};
use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

/// The host makes an exception for a request that fails, with its stack and its line of the source.
const FAILURE_STEPS: u64 = 15_000;

/// The ways from a session to its host that need no borrow of the [`Host`], which waits inside the VM.
#[derive(Clone, Copy)]
pub struct Caller {
    /// Calls the host's function at a position with a list of arguments.
    pub call: fn(usize, &Data) -> Data,
    /// Leaves the run without returning to it, since a request was cut off and has left the VM in an unknown state.
    pub abandon: fn() -> !,
}

pub struct Entrance {
    dialect: &'static Dialect,
    settings: Settings,
    state: Rc<RefCell<SessionState>>,
    caller: Caller,
    waiting: Cell<Option<Box<Vm>>>,
    /// How many requests have begun and not ended.
    requests: Cell<usize>,
    /// One empty VM for each level of nesting that there has been.
    #[expect(clippy::vec_box, reason = "a VM is large, and only its box moves")]
    spares: RefCell<Vec<Box<Vm>>>,
}

impl Engine {
    /// Has the session's functions go to the host as callbacks, and the host's be called through `caller`.
    pub(crate) fn open_entrance(&self, session: &mut Session, caller: Caller) -> Rc<Entrance> {
        let entrance = Rc::new(Entrance {
            dialect: self.dialect,
            settings: self.settings,
            state: session.state.clone(),
            caller,
            requests: Cell::new(0),
            waiting: Cell::new(None),
            spares: RefCell::default(),
        });
        session.vm.set_reentrant(entrance.clone());
        session.vm.set_has_callbacks(true);
        entrance
    }
}

impl Session {
    pub(crate) fn release_callback(&mut self, number: u32) {
        self.vm.release_callback(number);
    }
}

impl Reentrant for Entrance {
    fn call(&self, vm: &mut Vm) -> Data {
        let (function, arguments) = vm.take_host_arguments();
        let spare = self.spares.borrow_mut().pop();
        let mut moved = spare.unwrap_or_else(|| Box::new(Vm::new(self.settings)));
        std::mem::swap(vm, &mut moved);
        self.waiting.set(Some(moved));

        let requests = self.requests.get();
        let result = (self.caller.call)(function, &arguments);

        let is_whole = self.requests.get() == requests;
        let Some(mut moved) = is_whole.then(|| self.waiting.take()).flatten() else {
            (self.caller.abandon)()
        };
        std::mem::swap(vm, &mut moved);
        self.spares.borrow_mut().push(moved);
        vm.put_back_host_arguments(arguments);
        result
    }
}

impl Entrance {
    /// Serves a request as a part of the waiting run, and adds a copy of the value to `reply`.
    /// Gives nothing unless the session is waiting for a function of the host's.
    pub fn request(
        &self,
        request: Request,
        values: Pieces,
        reply: &mut Data,
    ) -> Option<Result<(), Failure>> {
        let mut vm = self.waiting.take()?;
        self.requests.update(|count| count + 1);
        let serving = Serving {
            request,
            values,
            state: &self.state,
            is_nested: true,
        };
        let interruption = vm.interrupt();
        let served = vm
            .begin_reentry()
            .and_then(|()| serving.serve(&mut vm, Some(reply)));
        let messages = vm.end_reentry(interruption, served.err());
        let result = match messages.is_empty() {
            true => Ok(()),
            false => Err(self.word(&mut vm, messages)),
        };
        self.waiting.set(Some(vm));
        self.requests.update(|count| count - 1);
        Some(result)
    }

    /// Ends the waiting run with a limit that the host has met on its own side.
    pub fn end_run(&self, limit: Fault) {
        if let Some(mut vm) = self.waiting.take() {
            vm.end_waiting_run(limit);
            self.waiting.set(Some(vm));
        }
    }

    /// The waiting run pays for this, since a script can have it done again and again.
    #[cold]
    fn word(&self, vm: &mut Vm, messages: Vec<(crate::Severity, Fault)>) -> Failure {
        let state = self.state.borrow();
        let cx = vm.context();
        let sources: usize = messages.iter().map(|(_, it)| it.source_bytes(cx)).sum();
        let names = own_names(cx, &state).count();
        if let Err(limit) = cx.spend_wide(FAILURE_STEPS + sources as u64 + 50 * names as u64) {
            vm.end_waiting_run(limit);
        }
        let outer = std::mem::replace(vm.messages(), messages);
        let mut host: Box<dyn Host> = Box::new(());
        vm.swap_host(&mut host);
        let failure = word(self.dialect, vm, &mut *host, &state);
        vm.swap_host(&mut host);
        *vm.messages() = outer;
        failure
    }
}
