//! Words the errors for names and types that stand for nothing, and guesses what was meant.

use super::{Checker, Usage, built_ins, session::Session};
use crate::{
    dialects::faults::nested_functions_hint,
    dialects::krypton::syntax::{
        habits::{FOREIGN_NAMES, FOREIGN_TYPES, with_keyword},
        nodes::{Ast, ast},
        types::Type,
    },
    syntax::{
        Code::{NotCallable, UnknownName},
        Diagnostic, MAX_DIAGNOSTICS, NodeId, Span, find_habit, nearest,
    },
};

impl Checker<'_, '_> {
    pub fn report_unknown_type(&mut self, node: NodeId) {
        let text = self.tree.label(node);
        let span = self.tree.span(node);
        let message = format!("unknown type `{}`", self.quote(node));
        let error = Diagnostic::type_error(UnknownName, span, message);
        let near = nearest(text, &mut Type::ALL.iter().map(|known| known.name()));
        self.report(match (near, find_habit(FOREIGN_TYPES, text)) {
            (Some(_), _) => error.suggest(span, near),
            (None, Some(habit)) => habit.advise(error, self.tree.source),
            (None, None) => error.hint("there are Int, Rational, Complex, Char, String and Bool"),
        });
    }

    pub(super) fn report_unknown_name(&mut self, name: NodeId, usage: Usage) {
        // Each guess searches the whole program.
        if self.core.diagnostics.len() >= MAX_DIAGNOSTICS {
            return;
        }
        let tree = self.tree;
        let text = tree.label(name);
        let quoted = self.quote(name);
        let mut from_host = self.core.cx.host_variable_names();
        if let Some(session) = self.core.state::<Session>() {
            from_host.extend(session.names());
        }
        let declares = |node| usage != Usage::Called && self.declares_variable(node, text);
        let items = ast::Program::of(tree, self.program).statements;
        let is_hosts = from_host.iter().any(|known| known == text);
        if is_hosts && usage == Usage::Called {
            let message = format!("`{quoted}` is a variable, not a function");
            self.error(NotCallable, name, message, None);
        } else if self.function.is_some() && (is_hosts || tree.iter(items).any(declares)) {
            let message = format!("a function cannot see the top-level variable `{quoted}`");
            let hint = "pass it as an argument, or make it a `Const`";
            self.error(UnknownName, name, message, Some(hint));
        } else if tree.nodes().any(declares) {
            let message = format!("the variable `{quoted}` is not visible here");
            let hint = "a variable lasts from its declaration to the end of its block";
            self.error(UnknownName, name, message, Some(hint));
        } else {
            let message = format!("unknown name `{quoted}`");
            let error = Diagnostic::type_error(UnknownName, tree.span(name), message);
            self.report(self.with_guess(error, usage, &from_host));
        }
    }

    fn declares_variable(&self, node: NodeId, text: &str) -> bool {
        match self.tree.view(node) {
            Ast::Var(ast::Var { name, .. })
            | Ast::Let(ast::Let { name, .. })
            | Ast::Parameter(ast::Parameter { name, .. }) => self.tree.label(name) == text,
            _ => false,
        }
    }

    fn with_guess(&self, error: Diagnostic, usage: Usage, from_host: &[String]) -> Diagnostic {
        let span = error.span;
        let text = span.text(self.tree.source);
        let own = self.locals.keys().chain(self.globals.keys()).copied();
        let from_host = from_host
            .iter()
            .chain(self.core.cx.host_function_names())
            .map(String::as_str);
        let mut known = own
            .chain(from_host)
            .chain(built_ins::names().map(|name| -> &str { name }));
        let near = nearest(text, &mut known);
        if let Some(hint) = nested_functions_hint(text, self.core.cx.host_function_names()) {
            error.hint(hint)
        } else if usage != Usage::Assigned
            && let Some(habit) = find_habit(FOREIGN_NAMES, text)
        {
            habit.advise(error, self.tree.source)
        } else if near.is_some() {
            error.suggest(span, near)
        } else if usage == Usage::Assigned {
            error
                .hint("to declare it, put `Var` before it")
                .fix(Span::empty(span.start), "Var ")
        } else if let Some(respelt) = with_keyword(&error, text) {
            respelt
        } else if usage == Usage::Called {
            error.hint("the only built-in functions are `Output` and `Sqrt`")
        } else {
            error
        }
    }
}
