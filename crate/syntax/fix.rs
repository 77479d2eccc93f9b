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
        let at = if text == written {
            0
        } else {
            text.rmatch_indices(written)
                .find(|&(at, _)| is_whole(at))?
                .0
        };
        let start = span.start as usize + at;
        // A key in quotes may have any letters. Elsewhere only a name can stand, and names are ASCII in every dialect.
        let is_quoted = text[..at].ends_with(['"', '\'']);
        let is_name = meant.is_ascii() && !meant.starts_with(|first: char| first.is_ascii_digit());
        let fits = meant.chars().all(is_letter) && (is_quoted || is_name);
        (fits && !written.is_empty()).then(|| Fix {
            span: Span::new(start, start + written.len()),
            text: meant.into(),
        })
    }
}
