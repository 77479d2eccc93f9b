//! The reading rule: a text is read strictly if it can be, and otherwise by lines.

use super::{
    grammar::ProgramParser,
    hints,
    lexer::{Reading, lex},
    nodes::Kind,
    token::{Tok, Token},
};
use crate::syntax::{Diagnostic, Parsed, grammar, parse_or_recover, parse_strictly};

/// Most texts read the same both ways, and are lexed and parsed once.
pub fn parse(source: &str) -> Result<(Vec<Token>, Parsed<'_, Kind>), Diagnostic> {
    let by_lines = lex(source, Reading::ByLines);
    if !by_lines
        .as_ref()
        .is_ok_and(|by_lines| !by_lines.is_not_strict)
        && let Ok(strict) = lex(source, Reading::Strict)
        && strict
            .tokens
            .last()
            .is_some_and(|last| matches!(last.kind, Tok::Semicolon | Tok::CloseBlock))
        && let Some(parsed) = parse_strictly::<Ml>(source, &strict.tokens)
    {
        return Ok((strict.tokens, parsed));
    }
    let by_lines = by_lines?;
    let mut parsed = parse_or_recover::<Ml>(source, &by_lines.tokens);
    for comment in by_lines.doubtful_comments {
        let warning = Diagnostic::syntax(
            crate::syntax::Code::Pending,
            comment,
            "this is read as a comment, not as floor division",
        )
        .hint(
            "it would divide if every statement ended in `;`. To divide either way, put at most one space before `//`",
        );
        parsed.tree.report(warning.into_warning());
    }
    Ok((by_lines.tokens, parsed))
}

grammar! {
    struct Ml: ProgramParser, Tok => Kind;
    explain: hints::explain,
    separator: Tok::Comma,
    fillers: [
        (")", Tok::CloseParen),
        ("]", Tok::CloseBracket),
        ("}", Tok::CloseBrace),
        ("end block", Tok::CloseBlock),
        (";", Tok::Semicolon),
        ("missing", Tok::Missing),
        (":", Tok::Colon),
        ("=>", Tok::Arrow),
        ("in", Tok::In),
        ("name", Tok::Name),
        ("begin block", Tok::OpenBlock),
        ("(", Tok::OpenParen),
        ("=", Tok::Equals),
    ],
}
