//! Words the errors of a request, which has no text of its own to place them in.

use super::messages::Text;
use crate::{
    compile::SessionState,
    dialects::Dialect,
    syntax::{Diagnostic, Severity},
    vm::{Context, Handle, Host, SessionText, Str, Tag, Value, Vm},
};
use std::rc::Rc;

/// Why a request has failed.
pub struct Failure {
    pub diagnostics: Vec<Diagnostic>,
    /// The text in which the error arose, and which its position refers to. There is none if no script was running.
    pub text: Option<Rc<SessionText>>,
}

/// Lists the names of a session's globals and kept variables.
pub(super) fn own_names<'s>(
    cx: &'s Context,
    state: &'s SessionState,
) -> impl Iterator<Item = Handle<Str>> + 's {
    let keys = cx.entries(cx.globals()).map(|entry| entry.key);
    let globals = keys.filter(|key| key.tag == Tag::Str);
    (globals.map(|key| key.handle())).chain(state.variable_names().iter().copied())
}

/// Turns the VM's messages into diagnostics. Each is placed where it arose.
#[cold]
pub(super) fn word(
    dialect: &'static Dialect,
    vm: &mut Vm,
    host: &mut dyn Host,
    state: &SessionState,
) -> Failure {
    let messages = vm.messages();
    // The dialect would look in the source for what such a fault is about.
    let placeless = messages.pop_if(|(_, fault)| fault.innermost_text().is_none());
    let error = messages.iter().find(|(it, _)| *it == Severity::Error);
    let origin = error.and_then(|(_, fault)| fault.innermost_text());
    let texts = vm.context().texts();
    let (text, newest) = (origin.and_then(|it| texts.get(it)), texts.newest());
    let names: Vec<_> = own_names(vm.context(), state).collect();
    let mut diagnostics = Vec::new();
    Text {
        dialect,
        source: newest.as_ref().map_or("", |newest| &newest.source),
        names: &mut names.into_iter(),
        host: &mut *host,
    }
    .conclude(vm, Some(Ok(Value::NULL)), &mut diagnostics);

    diagnostics.extend(placeless.map(|(severity, fault)| {
        fault.blame(host);
        fault.into_diagnostic(severity)
    }));

    let label = newest.map(|it| SessionText::label(it.name.as_deref(), it.number));
    for diagnostic in &mut diagnostics {
        for entry in &mut diagnostic.stack {
            entry.file = entry.file.take().or_else(|| label.clone());
        }
        diagnostic.span = diagnostic
            .stack
            .first()
            .map(|it| it.span)
            .unwrap_or_default();
        // A text that has run cannot be edited any more.
        diagnostic.fix = None;
    }
    Failure { diagnostics, text }
}
