//! From a text to its tokens and its tree.

use super::{
    grammar::ProgramParser,
    hints,
    lexer::{Tok, Token, lex},
    nodes::Kind,
};
use crate::syntax::{Diagnostic, Grammar, Mistake, Parsed, Rejection, Tree, parse_or_recover};
use std::{iter::Copied, slice::Iter};

pub fn parse(source: &str) -> Result<(Vec<Token>, Parsed<'_, Kind>), Diagnostic> {
    let tokens = lex(source)?;
    let parsed = parse_or_recover::<Krypton>(source, &tokens);
    Ok((tokens, parsed))
}

struct Krypton;

impl Grammar for Krypton {
    type Token = Tok;
    type Node = Kind;

    const FILLERS: &[(&str, Tok)] = &[
        (")", Tok::CloseParen),
        ("}", Tok::CloseBrace),
        (";", Tok::Semicolon),
        ("missing", Tok::Missing),
        ("{", Tok::OpenBrace),
        ("name", Tok::Name),
        ("=", Tok::Equals),
        ("As", Tok::As),
        ("(", Tok::OpenParen),
    ];
    const SEPARATOR: Tok = Tok::Comma;

    fn parse(tree: &mut Tree<Kind>, tokens: &mut Copied<Iter<Token>>) -> Result<(), Rejection<Tok>> {
        ProgramParser::new().parse(tree, tokens)
    }

    fn explain(mistake: &Mistake<Tok>) -> Diagnostic {
        hints::explain(mistake)
    }
}
