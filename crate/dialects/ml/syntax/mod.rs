//! From ML's text to its tree. A text is read strictly if it can be, and otherwise by lines.

pub mod hints;
mod lexer;
pub mod literals;
pub mod nodes;
pub mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/ml/syntax/grammar.rs"
);

use self::{
    grammar::ProgramParser,
    lexer::{Lexed, Reading, lex},
    nodes::Kind,
    token::{Tok, Token, highlight},
};
use crate::syntax::{
    self, Code, Diagnostic, Parsed, Skimmed, Skimmer, grammar, parse_or_recover, parse_strictly,
};

/// Most texts read the same both ways, and are lexed and parsed once.
pub fn parse(source: &str) -> Result<(Vec<Token>, Parsed<'_, Kind>), Diagnostic> {
    let by_lines = lex(source, Reading::ByLines);
    if let Some(strict) = read_strictly(source, &by_lines) {
        return Ok(strict);
    }
    let by_lines = by_lines?;
    let mut parsed = parse_or_recover::<Ml>(source, &by_lines.tokens);
    for comment in by_lines.doubtful_comments {
        let warning = Diagnostic::syntax(
            Code::Suspicious,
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

pub const SKIMMER: Skimmer = Skimmer {
    skim,
    terminator: Some(";"),
    bare_heads: &[],
};

fn skim(source: &str) -> Result<Skimmed, Diagnostic> {
    let by_lines = lex(source, Reading::ByLines);
    let tokens = match read_strictly(source, &by_lines) {
        Some((tokens, _)) => tokens,
        None => by_lines?.tokens,
    };
    Ok(syntax::skim::<Ml>(source, &tokens, highlight))
}

/// Gives the strict reading, if there is one and it differs from the reading by lines.
fn read_strictly<'s>(
    source: &'s str,
    by_lines: &Result<Lexed, Diagnostic>,
) -> Option<(Vec<Token>, Parsed<'s, Kind>)> {
    if by_lines
        .as_ref()
        .is_ok_and(|by_lines| !by_lines.is_not_strict)
    {
        return None;
    }
    let tokens = lex(source, Reading::Strict).ok()?.tokens;
    if !matches!(tokens.last()?.kind, Tok::Semicolon | Tok::CloseBlock) {
        return None;
    }
    let parsed = parse_strictly::<Ml>(source, &tokens)?;
    Some((tokens, parsed))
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
