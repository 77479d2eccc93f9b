//! The lines of a text, as far as they help to tell where a statement ends that no parser can read.

use crate::syntax::{Span, brackets::SHAPES, indentation};

/// A line that has code. A token that holds line ends, such as a long string, makes one line of several.
#[derive(Clone, Copy)]
pub struct Line {
    /// From its first token to its last.
    pub span: Span,
    pub indent: u32,
    /// The start of the innermost bracket that is open when the line begins, of those that are closed somewhere.
    bracket: Option<u32>,
}

impl Line {
    /// Whether the line begins inside a pair of brackets of the statement that begins at `start`.
    pub fn is_bracketed_since(&self, start: u32) -> bool {
        self.bracket.is_some_and(|bracket| bracket >= start)
    }
}

pub fn lines_of(source: &str, code: &[Span], blocks: &[Span]) -> Vec<Line> {
    let mut closers = closers_of(source, code);
    // The words at the ends of a block count as a pair of brackets.
    for block in blocks {
        let opener = code.partition_point(|token| token.start < block.start);
        if let Some(closer) = closers.get_mut(opener) {
            *closer = Some(code.partition_point(|token| token.end < block.end));
        }
    }
    let mut lines: Vec<Line> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    for (at, &token) in code.iter().enumerate() {
        while open
            .pop_if(|opener| closers[*opener].is_none_or(|closer| closer < at))
            .is_some()
        {}
        match lines.last_mut() {
            Some(line) if !line.span.line_ends_before(token, source) => {
                line.span = line.span.to(token)
            }
            _ => {
                let before = source[..token.start as usize]
                    .rsplit(['\n', '\r'])
                    .next()
                    .unwrap_or("");
                let bracket = open.last().map(|&opener| code[opener].start);
                lines.push(Line {
                    span: token,
                    indent: indentation(before),
                    bracket,
                });
            }
        }
        open.push(at);
    }
    lines
}

/// Gives the position of the token that closes each opening bracket. Each shape is paired by itself, so that a stray
/// `)` does not close a `{`.
fn closers_of(source: &str, code: &[Span]) -> Vec<Option<usize>> {
    let mut closers = vec![None; code.len()];
    for (opener, closer) in SHAPES {
        let mut open = Vec::new();
        for (at, token) in code.iter().enumerate() {
            let text = token.text(source);
            if text == opener {
                open.push(at);
            } else if text == closer
                && let Some(partner) = open.pop()
            {
                closers[partner] = Some(at);
            }
        }
    }
    closers
}
