//! From a text to its tokens and its tree.

pub mod nodes;
pub mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/calculator/syntax/grammar.rs"
);

use self::{
    grammar::ProgramParser,
    nodes::Kind,
    token::{Tok, Token, highlight, lex},
};
use crate::syntax::{self, Diagnostic, Mistake, Parsed, Skimmer, grammar, parse_or_recover};

pub fn parse(source: &str) -> Result<(Vec<Token>, Parsed<'_, Kind>), Diagnostic> {
    let tokens = lex(source)?;
    let parsed = parse_or_recover::<Calculator>(source, &tokens);
    Ok((tokens, parsed))
}

pub const SKIMMER: Skimmer = Skimmer {
    skim: |source| Ok(syntax::skim::<Calculator>(source, &lex(source)?, highlight)),
    terminator: Some(";"),
    bare_heads: &[],
};

grammar! {
    struct Calculator: ProgramParser, Tok => Kind;
    explain: explain,
    separator: Tok::Comma,
    fillers: [
        (")", Tok::CloseParen),
        (";", Tok::Semicolon),
        ("missing", Tok::Missing),
        ("name", Tok::Name),
        ("=", Tok::Equals),
    ],
}

/// Each terminal that may be wanted, and what a user calls it.
const WANTED: &[(&str, &str)] = &[(")", "`)`"), (";", "`;`"), ("name", "a name"), ("=", "`=`")];

fn explain(mistake: &Mistake<Tok>) -> Diagnostic {
    let is_stray = mistake
        .found()
        .is_some_and(|token| token.kind == Tok::Stray);
    let cause = if is_stray {
        mistake.stray()
    } else {
        mistake.earlier_bracket()
    };
    cause.unwrap_or_else(|| mistake.describe("number", WANTED))
}
