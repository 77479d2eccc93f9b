//! Diagnostics as the package publishes them.

use crate::{
    Category, Positions, Severity, Span,
    model::{self, Code, PassedLimit},
    vm::LARGEST_SAFE,
};
use serde::Serialize;
use tsify::Tsify;

/// A message about a part of the source. Messages and hints are for people, and a program reads the other fields.
#[derive(Serialize, Tsify)]
pub struct Diagnostic {
    severity: Severity,
    kind: Category,
    code: Code,
    /// Code in a message or a hint is in `backticks`.
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<String>,
    /// Offsets are in UTF-16 units: `source.slice(start, end)` is the culprit.
    start: u32,
    end: u32,
    /// Lines and columns count from 1.
    line: u32,
    column: u32,
    /// There is a fix where the hint is a plain replacement.
    #[serde(skip_serializing_if = "Option::is_none")]
    fix: Option<Fix>,
    /// The limit that was passed.
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<PassedLimit>,
    /// For a fault inside a call: the calls in progress, innermost first and the top level last.
    #[serde(skip_serializing_if = "Option::is_none")]
    stack: Option<Vec<StackEntry>>,
}

/// Putting `text` in place of `source.slice(start, end)` does what a diagnostic's hint says.
#[derive(Serialize, Tsify)]
struct Fix {
    start: u32,
    end: u32,
    text: String,
}

/// A call that was in progress, and the place where its function was.
#[derive(Serialize, Tsify)]
struct StackEntry {
    /// The name is empty for the top level. A function that has none is called after what it was assigned to where
    /// it is written, or else `<anonymous>`.
    name: String,
    start: u32,
    end: u32,
    line: u32,
    column: u32,
    /// In a session, the name of the text that the place is in. An earlier text without one is `<text N>`.
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    /// How many calls are left out after this one. A long stack is cut in the middle.
    #[serde(skip_serializing_if = "Option::is_none")]
    omitted: Option<usize>,
}

pub fn diagnostics(diagnostics: &[model::Diagnostic], source: &str) -> Vec<Diagnostic> {
    if diagnostics.is_empty() {
        return Vec::new();
    }
    let positions = Positions::new(source);
    diagnostics
        .iter()
        .map(|found| diagnostic(found, &positions))
        .collect()
}

fn diagnostic(found: &model::Diagnostic, positions: &Positions) -> Diagnostic {
    let Span { start, end } = positions.utf16_span(found.span);
    let (line, column) = positions.line_and_column(found.span.start);
    let stack: Vec<StackEntry> = found.stack.iter().map(stack_entry).collect();
    Diagnostic {
        severity: found.severity,
        kind: found.category,
        code: found.code,
        message: found.message.clone(),
        hint: found.hint.clone(),
        start,
        end,
        line,
        column,
        fix: found.fix.as_ref().map(|found| fix(found, positions)),
        // A limit that was lifted is more than a JavaScript number holds exactly.
        limit: found
            .limit
            .map(|limit| limit.name.of(limit.value.min(LARGEST_SAFE as u64))),
        stack: (!stack.is_empty()).then_some(stack),
    }
}

fn fix(fix: &model::Fix, positions: &Positions) -> Fix {
    let Span { start, end } = positions.utf16_span(fix.span);
    Fix {
        start,
        end,
        text: fix.text.clone(),
    }
}

fn stack_entry(entry: &model::StackEntry) -> StackEntry {
    StackEntry {
        name: entry.name.clone(),
        start: entry.utf16.start,
        end: entry.utf16.end,
        line: entry.line,
        column: entry.column,
        file: entry.file.clone(),
        omitted: (entry.omitted > 0).then_some(entry.omitted),
    }
}
