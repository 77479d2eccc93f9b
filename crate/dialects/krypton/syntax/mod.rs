//! From a text to its tokens and its tree.

pub mod habits;
mod hints;
pub mod lexer;
pub mod literals;
pub mod nodes;
pub mod operators;
pub mod types;
pub mod validate;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/krypton/syntax/grammar.rs"
);

use self::{
    grammar::ProgramParser,
    lexer::{Tok, Token, highlight, lex},
    nodes::Kind,
};
use crate::syntax::{self, Diagnostic, Parsed, Skimmer, grammar, parse_or_recover};

pub fn parse(source: &str) -> Result<(Vec<Token>, Parsed<'_, Kind>), Diagnostic> {
    let tokens = lex(source)?;
    let parsed = parse_or_recover::<Krypton>(source, &tokens);
    Ok((tokens, parsed))
}

pub const SKIMMER: Skimmer = Skimmer {
    skim: |source| Ok(syntax::skim::<Krypton>(source, &lex(source)?, highlight)),
    terminator: Some(";"),
    bare_heads: &[],
};

grammar! {
    struct Krypton: ProgramParser, Tok => Kind;
    explain: hints::explain,
    separator: Tok::Comma,
    fillers: [
        (")", Tok::CloseParen),
        ("}", Tok::CloseBrace),
        (";", Tok::Semicolon),
        ("missing", Tok::Missing),
        ("{", Tok::OpenBrace),
        ("name", Tok::Name),
        ("=", Tok::Equals),
        ("As", Tok::As),
        ("(", Tok::OpenParen),
    ],
}
