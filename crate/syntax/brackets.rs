//! Finds the brackets that lack a partner. Each shape is counted by itself, so a stray `)` does not make a `{` unclosed.

use super::{
    Token, TokenKind,
    pairing::{Mark, Side, Unpaired, find_unpaired, indentation},
};

pub(super) const SHAPES: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// Gives at most one bracket of each shape.
pub fn unpaired_brackets<K: TokenKind>(source: &str, tokens: &[Token<K>]) -> Vec<Unpaired> {
    SHAPES
        .into_iter()
        .filter_map(|shape| find_unpaired(marks(source, tokens, shape)))
        .collect()
}

/// Gives the bracket that closes this one, or that this one closes.
pub fn partner(bracket: &str) -> &'static str {
    let mut both_ways = SHAPES
        .into_iter()
        .flat_map(|(opener, closer)| [(opener, closer), (closer, opener)]);
    both_ways
        .find(|&(known, _)| known == bracket)
        .map_or("", |(_, partner)| partner)
}

/// The brackets are told apart by their text, since a lexer may give a brace the wrong role in a broken text.
fn marks<K: TokenKind>(
    source: &str,
    tokens: &[Token<K>],
    shape: (&str, &str),
) -> impl Iterator<Item = Mark> + Clone {
    let (mut previous_end, mut indent) = (0, 0);
    // Where a line end is a token, it still has to count as part of the gap before the next one.
    let visible = tokens
        .iter()
        .filter(|token| !token.span.text(source).trim_ascii_start().is_empty());
    visible.map(move |&Token { kind, span }| {
        let gap = source.get(previous_end..span.start as usize).unwrap_or("");
        let line_start = gap
            .rfind(['\n', '\r'])
            .map(|line_end| line_end + 1)
            .or((previous_end == 0).then_some(0));
        if let Some(line_start) = line_start {
            indent = indentation(&gap[line_start..]);
        }
        previous_end = span.end as usize;
        let text = span.text(source);
        let side = match text {
            _ if text == shape.0 && kind.closer().is_some() => Some(Side::Opener),
            _ if text == shape.1 && kind.is_closer() => Some(Side::Closer),
            _ => None,
        };
        // Many people put a body's `{` on a line of its own, under the start of its head.
        Mark {
            span,
            side,
            indent,
            starts_line: line_start.is_some(),
            may_align: kind.is_closer() || text == "{",
        }
    })
}
