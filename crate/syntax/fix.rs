//! A hint in a form that an editor can apply.

use super::Span;
use serde::Serialize;

/// Putting `text` in place of `span` does what a diagnostic's hint says.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Fix {
    /// The span is empty if the text is only inserted.
    pub span: Span,
    pub text: String,
}

impl Fix {
    /// Replaces a word that was written in `span`. A field's name comes after its object, so the last mention is taken.
    /// There is no fix if the word was computed, and so does not stand there.
    pub(crate) fn of_word(source: &str, span: Span, written: &str, meant: &str) -> Option<Fix> {
        let text = span.text(source);
        let is_letter = |character: char| character.is_alphanumeric() || character == '_';
        let is_whole = |at: usize| {
            !text[..at].ends_with(is_letter) && !text[at + written.len()..].starts_with(is_letter)
        };
        let (at, _) = text.rmatch_indices(written).find(|&(at, _)| is_whole(at))?;
        let start = span.start as usize + at;
        // Only a plain name can be put in without knowing how the dialect would quote it.
        let is_plain = !written.is_empty() && meant.chars().all(is_letter);
        is_plain.then(|| Fix {
            span: Span::new(start, start + written.len()),
            text: meant.into(),
        })
    }
}
