//! Ways of wording a fault that several dialects share.

use crate::{
    syntax::{Code, Diagnostic, Habit, Severity, Span, excerpt},
    vm::{Fault, Tag, Value},
};

/// Gives a fault about the word that was `written` the habit's hint, and its fix if there is a counterpart.
pub fn advise_on(habit: &Habit, written: &str, fault: Fault) -> Fault {
    let fault = fault.hint(habit.hint);
    match habit.counterpart {
        Some(counterpart) => fault.replacing(written, counterpart),
        None => fault,
    }
}

/// Marks a fault about a part of `container`, so that null has a code of its own in every dialect.
pub fn about_part_of(container: Value, fault: Fault) -> Fault {
    if container.tag == Tag::Null {
        fault.with_code(Code::NullValue)
    } else {
        fault
    }
}

/// Words a checker's error for a variable of the host's whose value could not be taken in.
pub fn unusable_variable(name: &str, span: Span, fault: Fault) -> Diagnostic {
    if fault.is_limit() {
        return fault.at(span).into_diagnostic(Severity::Error);
    }
    let reason = fault.message();
    let message = if fault.names_subject() {
        reason.into()
    } else {
        format!("the variable `{name}` cannot be used: {reason}")
    };
    Diagnostic::type_error(Code::HostValue, span, message)
}

/// Gives the hint for an unknown name under which the host has functions, as `game` has `game.spawn`.
pub fn nested_functions_hint(name: &str, functions: &[String]) -> Option<String> {
    const MOST_LISTED: usize = 5;
    let is_under = |function: &&String| {
        let rest = function.strip_prefix(name);
        rest.is_some_and(|rest| rest.starts_with('.'))
    };
    let mut nested = functions.iter().filter(is_under);
    let listed = nested.by_ref().take(MOST_LISTED);
    let listed: Vec<_> = listed.map(|it| format!("`{}`", excerpt(it))).collect();
    let more = if nested.next().is_some() {
        " and more"
    } else {
        ""
    };
    (!listed.is_empty())
        .then(|| format!("the host's functions here are {}{more}", listed.join(", ")))
}
