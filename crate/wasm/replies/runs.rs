//! What the package needs to know of a compiled text.

use super::{Diagnostic, diagnostics};
use crate::{Compiled, Span, model};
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
