//! Reports errors where the program's author can see them, once each, and in the order of the text.

mod budget;

pub use budget::Budget;

use super::{ids::ScopeId, sources::Sources};
use crate::{
    syntax::{Code, Diagnostic, MAX_DIAGNOSTICS, NodeId, PassedLimit, Span, line_starts},
    vm::Texts,
};
use std::cell::{Cell, RefCell};

/// The innermost instance of a generic around the code that is being checked.
#[derive(Clone, Copy)]
pub struct Instance {
    /// The scope of its type parameters.
    pub scope: ScopeId,
    /// Where it was first asked for.
    pub origin: Span,
}

/// What an error will say of the instance that it arose in. The wording waits for [`Reporter::finish`], so that the
/// reporter need know nothing of types.
enum Remark {
    None,
    /// The error lies in code without a position, so it stands where this instance was asked for.
    Unusable(ScopeId),
    Hint(Instance),
}

/// All parts of the checker share one reporter, since any of them may spend work or find an error.
pub struct Reporter<'a> {
    sources: &'a Sources<'a>,
    budget: Budget,
    errors: RefCell<Vec<(Diagnostic, Remark)>>,
    /// A limit was passed, so nothing more is checked or reported.
    is_stopped: Cell<bool>,
    /// The source of the code that is being made, as [`Sources::span`] gives it.
    at: Cell<Span>,
    instance: Cell<Option<Instance>>,
    /// The place in the text that led to the task in progress.
    task_origin: Cell<Span>,
}

impl<'a> Reporter<'a> {
    pub fn new(sources: &'a Sources<'a>, budget: Budget) -> Self {
        Reporter {
            sources,
            budget,
            errors: RefCell::default(),
            is_stopped: Cell::new(false),
            at: Cell::default(),
            instance: Cell::new(None),
            task_origin: Cell::default(),
        }
    }

    pub fn sources(&self) -> &'a Sources<'a> {
        self.sources
    }

    /// Gives the source of the code that is being made.
    pub fn at(&self) -> Span {
        self.at.get()
    }

    pub fn move_to(&self, at: Span) {
        self.at.set(at);
    }

    pub fn instance(&self) -> Option<Instance> {
        self.instance.get()
    }

    pub fn set_instance(&self, instance: Option<Instance>) {
        self.instance.set(instance);
    }

    pub fn begin_task(&self, origin: Span) {
        self.task_origin.set(origin);
    }

    /// Gives the span of a node that the user wrote, or else that of the code that is being made.
    pub fn span_of(&self, node: Option<NodeId>) -> Span {
        node.map_or(self.at(), |node| self.sources.file().tree.span(node))
    }

    /// Gives the place in the user's text that led here.
    pub fn position(&self) -> Span {
        if Texts::own_span(self.at()) != Span::default() {
            return self.at();
        }
        self.placed_instance()
            .map_or(self.task_origin.get(), |instance| instance.origin)
    }

    /// An instance from an earlier text of a session has no place in this one, but the task that needs more of it has.
    fn placed_instance(&self) -> Option<Instance> {
        let mut instance = self.instance()?;
        if instance.origin == Span::default() {
            instance.origin = self.task_origin.get();
        }
        Some(instance)
    }

    #[inline(never)]
    pub fn spend(&self, work: usize) {
        if let Some(limit) = self.budget.spend(work) {
            self.stop(limit, "the program takes too much work to check".into());
        }
    }

    /// Reports a limit, and ends the checking.
    pub fn stop(&self, limit: PassedLimit, message: String) {
        let hint = "look for a generic that uses itself with ever larger types";
        self.stop_with(match self.placed_instance() {
            Some(instance) => Diagnostic::limit(limit, instance.origin, message).hint(hint),
            None => Diagnostic::limit(limit, self.position(), message),
        });
    }

    pub fn stop_with(&self, error: Diagnostic) {
        self.add(error);
        self.is_stopped.set(true);
    }

    pub fn is_stopped(&self) -> bool {
        self.is_stopped.get()
    }

    pub fn has_errors(&self) -> bool {
        self.errors
            .borrow()
            .iter()
            .any(|(error, _)| error.is_error())
    }

    /// Whether more errors would be shown. A suggestion is not worth looking for otherwise.
    pub fn is_listening(&self) -> bool {
        !self.is_stopped() && self.errors.borrow().len() < MAX_DIAGNOSTICS
    }

    /// Reports an error of types. `hint` may be empty.
    pub fn error_at(&self, code: Code, span: Span, message: String, hint: &str) {
        let hint = Some(hint).filter(|hint| !hint.is_empty());
        self.error(Diagnostic::type_error(code, span, message).or_hint(hint));
    }

    /// Reports an error, with the instance of a generic that it arose in.
    pub fn error(&self, mut error: Diagnostic) {
        let is_placeless = Texts::own_span(error.span) == Span::default();
        // Code without a position is not in the user's text, so no edit of that text mends it.
        if is_placeless {
            error.fix = None;
        }
        let remark = match self.placed_instance() {
            Some(instance) if is_placeless => {
                error.span = instance.origin;
                error.hint = None;
                Remark::Unusable(instance.scope)
            }
            Some(instance) if error.hint.is_none() => Remark::Hint(instance),
            _ => Remark::None,
        };
        self.insert(error, remark);
    }

    /// Reports an error as it is.
    pub fn add(&self, error: Diagnostic) {
        self.insert(error, Remark::None);
    }

    fn insert(&self, mut error: Diagnostic, remark: Remark) {
        if !self.is_listening() {
            return;
        }
        if Texts::is_borrowed(error.span) {
            error.span = self.position();
        }
        let mut errors = self.errors.borrow_mut();
        if errors.iter().all(|(earlier, _)| earlier.span != error.span) {
            let place = errors
                .iter()
                .take_while(|(earlier, _)| earlier.span.start <= error.span.start)
                .count();
            errors.insert(place, (error, remark));
        }
    }

    /// Takes back the errors that lie in a text which the user does not see, unless one of them has ended the checking.
    pub fn drop_placeless_errors(&self) {
        if !self.is_stopped() {
            self.errors
                .borrow_mut()
                .retain(|(error, _)| error.span != Span::default());
        }
    }

    /// Gives all the errors. `arguments` spells the type arguments that a scope binds.
    pub fn finish(&self, arguments: &dyn Fn(ScopeId) -> String) -> Vec<Diagnostic> {
        let mut worded = Vec::new();
        for (mut error, remark) in self.errors.take() {
            match remark {
                Remark::None => {}
                Remark::Unusable(scope) => {
                    let names = arguments(scope);
                    error.message =
                        format!("this cannot be used with `{names}`: {}", error.message);
                }
                Remark::Hint(Instance { scope, origin }) => {
                    let names = arguments(scope);
                    let before = Span {
                        start: 0,
                        end: origin.start,
                    };
                    let line = line_starts(before.text(self.sources.source())).count();
                    error = error.hint(format!(
                        "this is the instance for `{names}`, which line {line} asks for"
                    ));
                }
            }
            worded.push(error);
        }
        worded
    }
}
