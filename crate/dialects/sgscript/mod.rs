//! SGScript: dynamic, with coroutines and warnings that do not stop. `docs/sgscript.md` describes it.

mod access;
mod calls;
mod convert;
mod hints;
mod lexer;
mod library;
mod literals;
mod lower;
mod messages;
mod nodes;
mod operators;
mod print;
mod semantics;
mod state;
mod threads;
mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/sgscript/grammar.rs"
);

use super::Dialect;
use crate::{
    compile::Builder,
    syntax::{Diagnostic, Grammar, Mistake, Outline, Rejection, Tree, parse_or_recover},
};
use nodes::Kind;
use std::{iter::Copied, slice::Iter};
use token::{Tok, Token};

pub static DIALECT: Dialect = Dialect {
    id: "sgscript",
    name: "SGScript",
    description: "Dynamic, with coroutines and warnings that do not stop",
    extensions: &[".sgs"],
    line_comment: "//",
    example: include_str!("example.sgs"),
    operators: nodes::OPERATORS,
    read,
    advise: |_, _| {},
    library_names: library::predefined_names,
    semantics: &semantics::SgScript,
};

fn read(source: &str, core: &mut Builder, outline: Option<&mut Outline>) {
    let parsed = lexer::lex(source).map(|tokens| {
        let parsed = parse_or_recover::<Syntax>(source, &tokens);
        (tokens, parsed)
    });
    super::read_parsed(parsed, token::highlight, lower::lower, core, outline);
}

struct Syntax;

impl Grammar for Syntax {
    type Token = Tok;
    type Node = Kind;

    const FILLERS: &[(&str, Tok)] = &[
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
    ];
    const SEPARATOR: Tok = Tok::Comma;

    fn parse(tree: &mut Tree<Kind>, tokens: &mut Copied<Iter<Token>>) -> Result<(), Rejection<Tok>> {
        grammar::ProgramParser::new().parse(tree, tokens)
    }

    fn explain(mistake: &Mistake<Tok>) -> Diagnostic {
        hints::explain(mistake)
    }
}
