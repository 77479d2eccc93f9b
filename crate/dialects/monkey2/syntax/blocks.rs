//! Which word closes which block, and which block it is that lacks its end.

use super::{
    nodes::spells,
    token::{Tok, Token},
};
use crate::syntax::{Diagnostic, Span, excerpt};

/// The blocks whose usual end is not `End`.
const CLOSERS: [(&str, &str); 5] =
    [("If", "Endif"), ("While", "Wend"), ("For", "Next"), ("Repeat", "Until"), ("Repeat", "Forever")];

pub fn closes(end: &str, opener: &str) -> bool {
    let named = end.split_at_checked(3).filter(|(start, _)| spells(start, "End") && !spells(opener, "Repeat"));
    named.is_some_and(|(_, word)| {
        word.is_empty() || spells(word, opener) || spells(word, "Method") && spells(opener, "Operator")
    }) || CLOSERS.iter().any(|(block, closer)| spells(opener, block) && spells(end, closer))
}

/// `found` is a closing word that does not fit.
pub fn unclosed(source: &str, opener: Span, found: Option<Span>) -> Diagnostic {
    let word = opener.text(source);
    let closer = CLOSERS.iter().find(|(block, _)| spells(word, block)).map_or("End", |&(_, closer)| closer);
    Diagnostic::syntax(opener, format!("this `{word}` is never closed")).hint(match found {
        Some(found) => format!("end it with `{closer}`, not `{}`", excerpt(found.text(source))),
        None => format!("end it with `{closer}`, on a line of its own"),
    })
}

/// The word of the first block whose end is of another kind or stands further left; else of the innermost open one.
pub fn culprit(source: &str, tokens: &[Token]) -> Option<Span> {
    let mut open: Vec<(Token, usize)> = Vec::new();
    for line in tokens.split(|token| token.kind == Tok::Newline) {
        let Some(&first) = line.first() else { continue };
        let before = source.as_bytes()[..first.span.start as usize].iter().rev();
        let indent = before.take_while(|&&byte| byte == b' ' || byte == b'\t').count();
        let has = |kind| line.iter().any(|token| token.kind == kind);
        let is_opener = match first.kind {
            Tok::End | Tok::Until | Tok::Forever => {
                let (opener, opener_indent) = open.pop()?;
                if indent < opener_indent || !closes(first.span.text(source), opener.span.text(source)) {
                    return Some(opener.span);
                }
                false
            }
            Tok::If => !has(Tok::Then) || line[line.len() - 1].kind == Tok::Then,
            Tok::Function | Tok::Property => {
                let is_in_interface = open.last().is_some_and(|(outer, _)| outer.kind == Tok::Interface);
                if is_in_interface { has(Tok::Default) } else { !has(Tok::Bodyless) }
            }
            Tok::While | Tok::For | Tok::Repeat | Tok::Select | Tok::Try => true,
            kind => matches!(kind, Tok::Class | Tok::Interface | Tok::Enum),
        };
        open.extend(is_opener.then_some((first, indent)));
        open.extend(line.iter().find(|token| token.kind == Tok::Lambda).map(|&lambda| (lambda, indent)));
    }
    open.pop().map(|(opener, _)| opener.span)
}
