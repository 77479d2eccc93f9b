//! From a text to its tokens and its tree.

use super::{
    grammar::ProgramParser,
    hints,
    lexer::lex,
    nodes::Kind,
    token::{Tok, Token},
    warnings,
};
use crate::syntax::{Diagnostic, Grammar, Mistake, Parsed, Rejection, Tree, parse_or_recover};
use std::{iter::Copied, slice::Iter};

pub fn parse(source: &str) -> Result<(Vec<Token>, Parsed<'_, Kind>), Diagnostic> {
    let tokens = lex(source)?;
    let mut parsed = parse_or_recover::<Catspeak>(source, &tokens);
    if parsed.tree.diagnostics.is_empty() {
        warnings::check(&tokens, &mut parsed.tree);
    }
    Ok((tokens, parsed))
}

struct Catspeak;

impl Grammar for Catspeak {
    type Token = Tok;
    type Node = Kind;

    const FILLERS: &[(&str, Tok)] = &[
        (")", Tok::CloseParen),
        ("]", Tok::CloseBracket),
        ("}", Tok::CloseBrace),
        ("end block", Tok::CloseBlock),
        ("begin block", Tok::OpenBlock),
        ("missing", Tok::Missing),
        (":", Tok::Colon),
        ("name", Tok::Name),
    ];
    const SEPARATOR: Tok = Tok::Semicolon;

    fn parse(tree: &mut Tree<Kind>, tokens: &mut Copied<Iter<Token>>) -> Result<(), Rejection<Tok>> {
        ProgramParser::new().parse(tree, tokens)
    }

    fn explain(mistake: &Mistake<Tok>) -> Diagnostic {
        hints::explain(mistake)
    }
}
