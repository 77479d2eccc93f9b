//! Diagnostics as the package publishes them.

use crate::{
    Category, Data, Piece, Positions, Severity, Span,
    model::{self, Code, PassedLimit},
    vm::LARGEST_SAFE,
};
use serde::Serialize;
use std::fmt::{self, Write};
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

/// Gives diagnostics that belong to no one text. Each has the place of the innermost call in its stack, or none.
pub fn placed_diagnostics(diagnostics: &[model::Diagnostic]) -> Vec<Diagnostic> {
    let nowhere = Positions::new("");
    let place = |found: &model::Diagnostic| {
        let mut found = found.clone();
        found.span = Span::default();
        let mut placed = diagnostic(&found, &nowhere);
        if let Some(innermost) = found.stack.first() {
            (placed.start, placed.end) = (innermost.utf16.start, innermost.utf16.end);
            (placed.line, placed.column) = (innermost.line, innermost.column);
        }
        placed
    };
    diagnostics.iter().map(place).collect()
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

/// Writes a run's diagnostics as pieces, field by field. `web/package/diagnostics.ts` is the other end.
pub fn write_diagnostics(diagnostics: &[Diagnostic], data: &mut Data) {
    data.clear();
    Fields(data).list(diagnostics, Fields::diagnostic);
}

/// Each struct is taken apart in full, so that a new field does not compile until it is written here too.
struct Fields<'a>(&'a mut Data);

impl Fields<'_> {
    fn diagnostic(&mut self, diagnostic: &Diagnostic) {
        let Diagnostic {
            severity,
            kind,
            code,
            message,
            hint,
            start,
            end,
            line,
            column,
            fix,
            limit,
            stack,
        } = diagnostic;
        self.variant(severity);
        self.variant(kind);
        self.variant(code);
        self.text(message);
        self.optional(hint.as_deref(), Fields::text);
        self.numbers(&[*start, *end, *line, *column]);
        self.optional(fix.as_ref(), |fields, Fix { start, end, text }| {
            fields.numbers(&[*start, *end]);
            fields.text(text);
        });
        self.optional(*limit, |fields, PassedLimit { name, value }| {
            fields.variant(&name);
            fields.0.push(Piece::Float(value as f64));
        });
        self.optional(stack.as_deref(), |fields, stack| {
            fields.list(stack, Fields::stack_entry)
        });
    }

    fn stack_entry(&mut self, entry: &StackEntry) {
        let StackEntry {
            name,
            start,
            end,
            line,
            column,
            file,
            omitted,
        } = entry;
        self.text(name);
        self.numbers(&[*start, *end, *line, *column]);
        self.optional(file.as_deref(), Fields::text);
        self.optional(*omitted, |fields, omitted| {
            fields.numbers(&[omitted as u32])
        });
    }

    fn list<T>(&mut self, items: &[T], write: fn(&mut Self, &T)) {
        self.numbers(&[items.len() as u32]);
        items.iter().for_each(|item| write(self, item));
    }

    fn optional<T>(&mut self, field: Option<T>, write: impl FnOnce(&mut Self, T)) {
        self.0.push(Piece::Bool(field.is_some()));
        if let Some(field) = field {
            write(self, field);
        }
    }

    fn numbers(&mut self, numbers: &[u32]) {
        for &number in numbers {
            self.0.push(Piece::Int(number.into()));
        }
    }

    fn text(&mut self, text: &str) {
        self.0.push(Piece::Text(text.as_bytes()));
    }

    fn variant(&mut self, variant: &impl Serialize) {
        write!(self, "{}", SerdeName(variant)).expect("a variant without fields has a name");
    }
}

/// Serde writes a variant's name in one part, which so becomes one piece.
impl Write for Fields<'_> {
    fn write_str(&mut self, name: &str) -> fmt::Result {
        self.text(name);
        Ok(())
    }
}

/// Shows a variant by the name that serde gives it.
struct SerdeName<'a, T>(&'a T);

impl<T: Serialize> fmt::Display for SerdeName<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.serialize(formatter)
    }
}
