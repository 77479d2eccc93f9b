//! Reports errors where the program's author can see them, once each, and in the order of the text.

use super::{Checker, operands::Expr, types::Type};
use crate::{
    syntax::{Code, Diagnostic, MAX_DIAGNOSTICS, PassedLimit, Severity, Span, line_starts},
    vm::{Result, Texts, Value},
};

impl Checker<'_, '_> {
    /// At the code that is being made. The result stands in for it, and causes no further errors.
    pub fn fail(&mut self, code: Code, message: String, hint: &str) -> Expr {
        self.fail_at(code, self.context.at, message, hint)
    }

    /// `hint` may be empty.
    pub fn fail_at(&mut self, code: Code, span: Span, message: String, hint: &str) -> Expr {
        let hint = Some(hint).filter(|hint| !hint.is_empty());
        self.refuse(Diagnostic::type_error(code, span, message).or_hint(hint))
    }

    /// Reports an error, with the instance of a generic that it arose in. The result stands in for the faulty code.
    pub fn refuse(&mut self, mut error: Diagnostic) -> Expr {
        let span = Texts::own_span(error.span);
        // Code without a position is not in the user's text, so no edit of that text mends it.
        if span == Span::default() {
            error.fix = None;
        }
        if let Some((origin, arguments)) = self.instance_in_progress() {
            let names: Vec<String> = arguments
                .iter()
                .map(|&argument| self.types.name(argument))
                .collect();
            let (names, line) = (names.join(","), self.line_of(origin));
            if span == Span::default() {
                error.message = format!("this cannot be used with `{names}`: {}", error.message);
                (error.span, error.hint) = (origin, None);
            } else if error.hint.is_none() {
                error = error.hint(format!(
                    "this is the instance for `{names}`, which line {line} asks for"
                ));
            }
        }
        self.report(error);
        self.invalid()
    }

    pub fn stop(&mut self, limit: PassedLimit, message: String) {
        let origin = self.instance_in_progress().map(|(origin, _)| origin);
        let (error, is_generic) = (
            Diagnostic::limit(limit, origin.unwrap_or(self.position()), message),
            origin.is_some(),
        );
        self.report(error.or_hint(
            is_generic.then_some("look for a generic that uses itself with ever larger types"),
        ));
        self.is_stopped = true;
    }

    /// For making a constant, which fails only on a limit.
    pub fn allocated(&mut self, made: Result<Value>) -> Value {
        match made {
            Ok(value) => self.core.keep_if_object(value),
            Err(fault) => {
                self.report(fault.at(self.position()).into_diagnostic(Severity::Error));
                self.is_stopped = true;
                Value::NULL
            }
        }
    }

    /// Whether more errors would be shown. A suggestion is not worth looking for otherwise.
    pub fn is_listening(&self) -> bool {
        !self.is_stopped && self.core.diagnostics.len() < MAX_DIAGNOSTICS
    }

    pub fn report(&mut self, mut error: Diagnostic) {
        if Texts::is_borrowed(error.span) {
            error.span = self.position();
        }
        let is_listening = self.is_listening();
        let errors = &mut *self.core.diagnostics;
        if is_listening && errors.iter().all(|earlier| earlier.span != error.span) {
            let place = errors
                .iter()
                .take_while(|earlier| earlier.span.start <= error.span.start)
                .count();
            errors.insert(place, error);
        }
    }

    /// The place in the user's text that led here.
    pub fn position(&self) -> Span {
        if Texts::own_span(self.context.at) != Span::default() {
            return self.context.at;
        }
        self.instance_in_progress()
            .map_or(self.job_origin, |(origin, _)| origin)
    }

    /// Where the innermost generic around this code was first asked for, and with which types.
    fn instance_in_progress(&self) -> Option<(Span, &[Type])> {
        let (origin, types) = self
            .scope_chain()
            .find_map(|scope| self.scopes[scope.0].instance.as_ref())?;
        if types.iter().any(|&it| self.types.measure(it).has_unknowns) {
            return None;
        }
        // An instance from an earlier text of a session has no place in this one, but what needs more of it has.
        let origin = if *origin == Span::default() {
            self.job_origin
        } else {
            *origin
        };
        Some((origin, types))
    }

    fn line_of(&self, span: Span) -> usize {
        let end = if self.is_listening() { span.start } else { 0 };
        line_starts(Span { start: 0, end }.text(self.tree.source)).count()
    }

    pub fn quote(&self, of: Type) -> String {
        format!("`{}`", self.types.name(of))
    }
}
