//! What the package needs to know of a compiled text and of a traced run.

use super::{Diagnostic, diagnostics};
use crate::{Compiled, Dialect, Event, Happening, Part, Positions, Span, model, vm::Form};
use serde::Serialize;
use tsify::Tsify;

/// How the rows of a compiled text are laid out in its cells.
#[derive(Default, Serialize, Tsify)]
pub struct RowLayout {
    columns: Vec<Column>,
    /// The variables are in the order of their first mention.
    variables: Vec<String>,
    /// How far apart a row's cells are, which is also the most rows in a batch.
    stride: usize,
    /// If the text has a kernel, where the strings that it may give are in wasm memory. They are script values.
    #[serde(skip_serializing_if = "Option::is_none")]
    constants: Option<usize>,
    /// There are none if the text compiled.
    diagnostics: Vec<Diagnostic>,
}

/// A variable, or a field that is all that a text reads of one.
#[derive(Serialize, Tsify)]
struct Column {
    name: String,
    /// How many of the following columns are its fields, at any depth.
    under: usize,
}

#[derive(Serialize, Tsify)]
pub struct Trace {
    events: Vec<TraceEvent>,
    diagnostics: Vec<Diagnostic>,
}

/// What a probe recorded.
#[derive(Serialize, Tsify)]
struct TraceEvent {
    happening: Happening,
    /// Which part of the node at this range the event is about.
    part: Part,
    depth: usize,
    start: u32,
    end: u32,
    display: String,
    form: Form,
    #[serde(rename = "type")]
    type_name: String,
    /// The type, or a word that says more than that, such as "integer".
    sort: String,
}

/// `constants` is the address of a list of the kernel's strings, if the text has a kernel.
pub fn compilation(compiled: &Compiled, constants: Option<usize>) -> RowLayout {
    let column = |(name, under)| Column {
        name: String::from_utf8_lossy(name).into_owned(),
        under,
    };
    let mut mentions: Vec<(Span, &str)> = compiled.mentions().zip(compiled.variables()).collect();
    mentions.sort_by_key(|(span, _)| span.start);
    RowLayout {
        columns: compiled.columns().map(column).collect(),
        variables: mentions.into_iter().map(|(_, name)| name.into()).collect(),
        stride: compiled.stride(),
        constants,
        diagnostics: Vec::new(),
    }
}

pub fn failed_compilation(found: &[model::Diagnostic], source: &str) -> RowLayout {
    RowLayout {
        diagnostics: diagnostics(found, source),
        ..RowLayout::default()
    }
}

pub fn trace(
    dialect: &Dialect,
    events: Vec<Event>,
    found: &[model::Diagnostic],
    source: &str,
) -> Trace {
    let positions = Positions::new(source);
    let convert = |event: Event| {
        let Span { start, end } = positions.utf16_span(event.span);
        TraceEvent {
            happening: event.happening,
            part: event.part,
            depth: event.depth,
            start,
            end,
            form: dialect.runtime.semantics.form_of(&event.display),
            sort: sort_of(&event).into(),
            display: event.display,
            type_name: event.type_name,
        }
    };
    Trace {
        events: events.into_iter().map(convert).collect(),
        diagnostics: diagnostics(found, source),
    }
}

fn sort_of(event: &Event) -> &str {
    let description = event.description;
    let without_article = description
        .strip_prefix("a ")
        .or(description.strip_prefix("an "));
    match without_article.unwrap_or(description) {
        "" => &event.type_name,
        sort => sort,
    }
}
