//! From a text to its tokens and its tree.

mod checks;
mod hints;
mod lexer;
pub mod literals;

pub mod nodes;
pub mod operators;
pub mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/sgscript/syntax/grammar.rs"
);

use self::{
    grammar::ProgramParser,
    lexer::lex,
    nodes::Kind,
    token::{Tok, Token, highlight},
};
use crate::syntax::{self, Diagnostic, Parsed, Skimmer, grammar, parse_or_recover};

pub fn parse(source: &str) -> Result<(Vec<Token>, Parsed<'_, Kind>), Diagnostic> {
    let tokens = lex(source)?;
    let parsed = parse_or_recover::<SgScript>(source, &tokens);
    Ok((tokens, parsed))
}

pub const SKIMMER: Skimmer = Skimmer {
    skim: |source| Ok(syntax::skim::<SgScript>(source, &lex(source)?, highlight)),
    terminator: Some(";"),
    bare_heads: &["if", "else", "while", "for", "foreach", "do"],
};

grammar! {
    struct SgScript: ProgramParser, Tok => Kind;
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
        ("name", Tok::Name),
        ("begin block", Tok::OpenBlock),
        ("(", Tok::OpenParen),
        ("=", Tok::Equals),
        ("while", Tok::While),
        ("{", Tok::OpenBrace),
    ],
}
