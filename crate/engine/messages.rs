//! Turns what a run reported into diagnostics, with what only the source and its names can tell.

use super::stacks::place_stacks;
use crate::{
    dialects::Dialect,
    syntax::{Diagnostic, Severity, Span, nearest},
    vm::{Context, Fault, Handle, Host, Piece, Result, SessionText, Stack, Str, Texts, Value, Vm},
};
use std::rc::Rc;

/// Each searches all the names of the program.
const MAX_SUGGESTIONS: usize = 6;

/// The text that was run.
pub struct Text<'a> {
    pub dialect: &'static Dialect,
    pub source: &'a str,
    /// Those that it gives a value.
    pub names: &'a mut dyn Iterator<Item = Handle<Str>>,
    pub host: &'a mut dyn Host,
}

impl Text<'_> {
    /// Gives the value of a run without errors. `result` is none if the text did not compile.
    #[inline]
    pub fn conclude(
        self,
        vm: &mut Vm,
        result: Option<Result<Value>>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Value> {
        let value = result?
            .map_err(|fault| vm.messages().push((Severity::Error, fault)))
            .ok();
        if vm.messages().is_empty() {
            return value;
        }
        let messages = std::mem::take(vm.messages());
        self.explain(vm.context(), messages, diagnostics);
        value.filter(|_| !diagnostics.iter().any(Diagnostic::is_error))
    }

    #[cold]
    fn explain(
        self,
        cx: &Context,
        mut messages: Vec<(Severity, Fault)>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let (mut suggestions, mut doubt) = (0..MAX_SUGGESTIONS, None);
        let defined: Vec<Handle<Str>> = self.names.collect();
        let stacks: Vec<Stack> = messages
            .iter_mut()
            .map(|(_, fault)| fault.take_stack())
            .collect();
        let placed = place_stacks(&stacks, self.source, cx.texts());
        for (((severity, mut fault), calls), stack) in messages.into_iter().zip(&stacks).zip(placed)
        {
            let origin = earlier_origin(calls, cx.texts());
            let is_doubt = fault.is_doubt();
            let mut has_suggestion = false;
            if let Some(span) = fault
                .unknown_name()
                .filter(|_| suggestions.next().is_some())
            {
                let (from_host, from_library) = (
                    self.host.variable_name_pieces(),
                    (self.dialect.library_names)(),
                );
                let names: Vec<&str> = defined
                    .iter()
                    .filter_map(|&name| str::from_utf8(cx.bytes(name)).ok())
                    .collect();
                let name = match &origin {
                    Some((text, span)) => span.text(&text.source),
                    None => span.text(self.source),
                };
                // A script may well look at a name of its own before it assigns it.
                if is_doubt && names.contains(&name) {
                    continue;
                }
                let variables = from_host.pieces().filter_map(|piece| match piece {
                    Piece::Text(name) => str::from_utf8(name).ok(),
                    _ => None,
                });
                let functions = self.host.functions().iter().map(String::as_str);
                let others = variables.chain(functions).chain(from_library);
                let near = nearest(name, &mut names.into_iter().chain(others));
                (fault, has_suggestion) = (fault.suggest(name, near), near.is_some());
            }
            if severity == Severity::Error {
                fault.blame(self.host);
            }
            let fix = fault.fix(self.source).map(Box::new);
            let mut diagnostic = Diagnostic {
                fix,
                stack,
                ..fault.into_diagnostic(severity)
            };
            let Span { start, end } = diagnostic.span;
            // A fault that a session has kept may lie in an earlier text.
            if self.source.get(start as usize..end as usize).is_none() {
                diagnostic.span = Span::default();
            }
            if let Some((text, span)) = &origin {
                let call = std::mem::replace(&mut diagnostic.span, *span);
                (self.dialect.advise)(&text.source, &mut diagnostic);
                // A text that has run cannot be edited any more.
                (diagnostic.span, diagnostic.fix) = (call, None);
            } else {
                (self.dialect.advise)(self.source, &mut diagnostic);
            }
            // The doubted name is the likely cause of an error around it, and need not be reported twice.
            if let Some(position) = doubt.filter(|_| diagnostic.is_error())
                && let &Diagnostic {
                    span,
                    ref hint,
                    ref fix,
                    ..
                } = &diagnostics[position]
                && (start..end).contains(&span.start)
            {
                diagnostic.hint.clone_from(hint);
                diagnostic.fix.clone_from(fix);
                if span == diagnostic.span {
                    diagnostics.remove(position);
                    doubt = None;
                }
            }
            if is_doubt && has_suggestion {
                doubt = Some(diagnostics.len());
            }
            if !is_doubt || has_suggestion {
                diagnostics.push(diagnostic);
            }
        }
    }
}

/// Where a fault arose, if that is in an earlier text of a session. Its diagnostic is placed at the call that led
/// there, so the words that it is about must be read from that text.
fn earlier_origin(stack: &Stack, texts: &Texts) -> Option<(Rc<SessionText>, Span)> {
    let innermost = stack.calls.first()?;
    if innermost.text == texts.newest_number() {
        return None;
    }
    Some((texts.get(innermost.text)?, innermost.span))
}
