//! From Catspeak's text to its tokens and its tree.

pub mod hints;
mod lexer;
pub mod literals;
pub mod nodes;
pub mod token;
mod warnings;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/catspeak/syntax/grammar.rs"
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
    let mut parsed = parse_or_recover::<Catspeak>(source, &tokens);
    if parsed.tree.diagnostics.is_empty() {
        warnings::check(&tokens, &mut parsed.tree);
    }
    Ok((tokens, parsed))
}

pub const SKIMMER: Skimmer = Skimmer {
    skim: |source| Ok(syntax::skim::<Catspeak>(source, &lex(source)?, highlight)),
    terminator: Some(";"),
    bare_heads: &[],
};

grammar! {
    struct Catspeak: ProgramParser, Tok => Kind;
    explain: hints::explain,
    separator: Tok::Semicolon,
    fillers: [
        (")", Tok::CloseParen),
        ("]", Tok::CloseBracket),
        ("}", Tok::CloseBrace),
        ("end block", Tok::CloseBlock),
        ("begin block", Tok::OpenBlock),
        ("missing", Tok::Missing),
        (":", Tok::Colon),
        ("name", Tok::Name),
    ],
}
