//! From a text to its tokens and its tree.

mod blocks;
mod filter;
mod hints;
pub mod keywords;
pub mod literals;
pub mod node;
pub mod nodes;
pub mod operators;
pub mod placement;
mod preprocess;
pub mod text;
pub mod token;
mod trial;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/monkey2/syntax/grammar.rs"
);

use self::grammar::ProgramParser;
use crate::syntax::{self, Diagnostic, Parsed, Skimmed, Skimmer, grammar, parse_or_recover};
use node::{Node, TextId};
use nodes::Kind;
use token::{Tok, Token};

pub fn parse(source: &str) -> Result<(Vec<Token>, Parsed<'_, Kind>), Diagnostic> {
    let (tokens, mut parsed) = parse_loosely(source)?;
    if parsed.tree.diagnostics.is_empty() {
        parsed.tree.diagnostics = placement::check(Node::root(&parsed, TextId::PASSING));
    }
    Ok((tokens, parsed))
}

/// Parses a text without the rules of `placement`, which the library does not keep to.
pub fn parse_loosely(source: &str) -> Result<(Vec<Token>, Parsed<'_, Kind>), Diagnostic> {
    let mut errors = Vec::new();
    let tokens = filter::filter(source, &preprocess::tokens(source, &mut errors))?;
    let mut parsed = parse_or_recover::<Monkey2>(source, &tokens);
    if !errors.is_empty() {
        parsed.tree.diagnostics = errors;
    }
    Ok((tokens, parsed))
}

/// A `;` stands only between statements, so none is ended by it.
pub const SKIMMER: Skimmer = Skimmer {
    skim,
    terminator: None,
    bare_heads: &[],
};

fn skim(source: &str) -> Result<Skimmed, Diagnostic> {
    let mut errors = Vec::new();
    let tokens = filter::filter(source, &preprocess::tokens(source, &mut errors))?;
    let mut skimmed = syntax::skim::<Monkey2>(source, &tokens, token::highlight);
    skimmed.syntax.diagnostics.append(&mut errors);
    if skimmed.stop.is_some() {
        skimmed.blocks = blocks::closed_blocks(source, &tokens);
    }
    Ok(skimmed)
}

grammar! {
    struct Monkey2: ProgramParser, Tok => Kind;
    explain: hints::explain,
    separator: Tok::Comma,
    fillers: [
        (")", Tok::CloseParen),
        ("]", Tok::CloseBracket),
        (">", Tok::Greater),
        ("End", Tok::End),
        ("Forever", Tok::Forever),
        ("newline", Tok::Newline),
        ("otherwise", Tok::Otherwise),
        ("To", Tok::To),
        ("Catch", Tok::Catch),
        ("missing", Tok::Missing),
        ("name", Tok::Name),
        (":=", Tok::Define),
        ("type(", Tok::TypeParen),
        (":", Tok::Colon),
        ("Case", Tok::Case),
    ],
}
