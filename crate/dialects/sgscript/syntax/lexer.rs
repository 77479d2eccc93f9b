//! Tells apart the tokens whose meaning depends on their place, so that the grammar has no conflicts:
//! blocks from dicts, the two `if`s, declarations from function values, and commands from names.

use super::{
    nodes::Command,
    token::{Tok, Token},
};
use crate::syntax::{
    Diagnostic, Span, TokenKind, check_nesting, is_among, next_token, start_lexer,
};

#[derive(Clone, Copy)]
struct Open {
    position: usize,
    /// The parentheses of a statement's or a function's head, after which a statement may start.
    is_header: bool,
}

pub fn lex(source: &str) -> Result<Vec<Token>, Diagnostic> {
    let mut raw = start_lexer(source);
    let mut tokens = Vec::<Token>::with_capacity(source.len() / 2 + 3);
    while let Some(token) = next_token(&mut raw, Tok::Stray) {
        match tokens.last_mut() {
            _ if token.kind == Tok::Comment => {}
            Some(string) if string.kind == Tok::String && token.span.text(source) == "c" => {
                *string = Token {
                    kind: Tok::Character,
                    span: string.span.to(token.span),
                };
            }
            _ => tokens.push(token),
        }
    }
    retag(source, &mut tokens)?;
    // One end token may close the body of a function, and the other the last expression.
    let end = Token {
        kind: Tok::End,
        span: Span::empty(tokens.last().map_or(0, |last| last.span.end)),
    };
    tokens.extend_from_slice(&[end, end]);
    Ok(tokens)
}

fn retag(source: &str, tokens: &mut [Token]) -> Result<(), Diagnostic> {
    let mut open = Vec::<Open>::new();
    let mut starts_statement = true;
    let last_dict = last_dict(tokens);
    for at in 0..tokens.len() {
        let kind_at = |position: usize| tokens.get(position).map_or(Tok::End, |token| token.kind);
        let before = [4, 3, 2, 1].map(|back| kind_at(at.wrapping_sub(back)));
        let after = kind_at(at + 1);
        let inside = open.last().map(|open| kind_at(open.position));
        let text = tokens[at].span.text(source);
        let is_key = matches!(before[3], Tok::OpenBrace | Tok::Comma);
        let is_bare_start = starts_statement && after != Tok::OpenParen;
        let kind = match tokens[at].kind {
            kind if kind.is_keyword()
                && inside == Some(Tok::OpenBrace)
                && is_key
                && after == Tok::Equals =>
            {
                Tok::Name
            }
            Tok::Name if text == "map" && after == Tok::OpenBrace && !names_class(before) => {
                Tok::Map
            }
            Tok::Name if is_bare_start && text == "class" => Tok::Class,
            Tok::Name if is_bare_start && text == "include" => Tok::Command(Command::Include),
            Tok::Name if is_bare_start && is_among("print println yield", text) => {
                Tok::Command(Command::Plain)
            }
            Tok::If if !starts_statement => Tok::InlineIf,
            Tok::Function if starts_statement && after == Tok::Name => Tok::Declaration,
            Tok::OpenBrace if last_dict == Some(at) && before[3] != Tok::CloseParen => {
                Tok::OpenBrace
            }
            Tok::OpenBrace
                if starts_statement
                    || matches!(before, [.., Tok::Class, _] | [Tok::Class, _, Tok::Colon, _]) =>
            {
                Tok::OpenBlock
            }
            Tok::CloseBrace if inside != Some(Tok::OpenBrace) => Tok::CloseBlock,
            kind => kind,
        };
        tokens[at].kind = kind;
        starts_statement = matches!(
            kind,
            Tok::OpenBlock | Tok::CloseBlock | Tok::Else | Tok::Do | Tok::Defer
        ) || kind == Tok::Semicolon
            && matches!(inside, None | Some(Tok::OpenBlock));
        match (kind, open.last_mut()) {
            (Tok::Comma, Some(innermost))
                if innermost.is_header && tokens[innermost.position - 1].kind == Tok::If =>
            {
                tokens[innermost.position - 1].kind = Tok::InlineIf;
                innermost.is_header = false;
            }
            _ if kind.closer().is_some() => {
                open.push(Open {
                    position: at,
                    is_header: kind == Tok::OpenParen && is_header(before),
                });
                check_nesting(open.len(), tokens[at].span)?;
            }
            _ if kind.is_closer() => {
                starts_statement |= open.pop().is_some_and(|closed| closed.is_header)
            }
            _ => {}
        }
    }
    Ok(())
}

/// Whether a name after these tokens is that of a class or of its parent, so that a `{` after it opens the body.
fn names_class(before: [Tok; 4]) -> bool {
    matches!(before, [.., Tok::Class] | [_, Tok::Class, _, Tok::Colon])
}

/// Whether a `(` after these tokens belongs to the head of a statement or a function.
fn is_header(before: [Tok; 4]) -> bool {
    matches!(
        before,
        [
            ..,
            Tok::If | Tok::While | Tok::For | Tok::Foreach | Tok::Function | Tok::Use
        ] | [.., Tok::Function | Tok::Declaration, Tok::Name]
            | [Tok::Function | Tok::Declaration, _, Tok::Dot, _]
            | [_, Tok::For, _, Tok::Colon]
            | [Tok::For, _, Tok::Colon, Tok::Dot]
    )
}

/// The position of the `{` of a dict that ends the text. Even at the start of a statement that is no block,
/// if it begins like an entry and has no `;` of its own.
fn last_dict(tokens: &[Token]) -> Option<usize> {
    if tokens.last()?.kind != Tok::CloseBrace {
        return None;
    }
    let mut depth = 0;
    let mut key_end = None;
    for (at, token) in tokens.iter().enumerate().rev() {
        depth += i32::from(token.kind.is_closer()) - i32::from(token.kind.closer().is_some());
        match (depth, token.kind) {
            (1, Tok::Semicolon) => return None,
            (2, Tok::CloseBracket) => key_end = Some(at),
            (..=0, _) => {
                let key = tokens.get(at + 1)?.kind;
                let key_end = if key == Tok::OpenBracket {
                    key_end?
                } else {
                    at + 1
                };
                let after_key = tokens.get(key_end + 1)?.kind;
                let is_entry =
                    matches!((key, after_key), (Tok::Name, Tok::Comma) | (_, Tok::Equals));
                return is_entry.then_some(at);
            }
            _ => {}
        }
    }
    None
}
