//! Tells each token's role from what came before it, so that a language without separators needs no look-ahead:
//! whether `(`, `[`, `+` and `-` continue an operand, whether `{` opens a block, and whether `case` is a keyword.

use super::{
    nodes::{Exit, Operator},
    token::{Tok, Token},
};
use crate::syntax::{
    Diagnostic, Span, TokenKind, check_nesting, line_length, next_token, start_lexer,
};

/// What the last token could be the end of.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Nothing,
    Operand,
    /// Something whole that no operator can continue: a block, `continue`, a key, or the name after `let`.
    Form,
}

struct Bracket {
    opener: Tok,
    holds_arms: bool,
    /// How many keywords were waiting outside it.
    outer_keywords: usize,
}

struct Lexer<'s> {
    source: &'s str,
    tokens: Vec<Token>,
    open: Vec<Bracket>,
    /// The keywords whose block has not begun yet.
    waiting: Vec<Tok>,
    ending: Ending,
}

/// Gives the tokens of a text. It fails only if brackets nest too deeply.
pub fn lex(source: &str) -> Result<Vec<Token>, Diagnostic> {
    let mut raw = start_lexer(source);
    let tokens = Vec::with_capacity(source.len() / 2 + 2);
    let mut lexer = Lexer {
        source,
        tokens,
        open: Vec::new(),
        waiting: Vec::new(),
        ending: Ending::Nothing,
    };
    while let Some(Token { kind, span }) = next_token(&mut raw, Tok::Stray) {
        match kind {
            Tok::Comment => raw.bump(line_length(raw.remainder())),
            _ => lexer.take(kind, span),
        }
        check_nesting(lexer.open.len(), span)?;
    }
    lexer.end_without_value();
    Ok(lexer.tokens)
}

impl Lexer<'_> {
    fn take(&mut self, kind: Tok, span: Span) {
        if matches!(kind, Tok::Semicolon | Tok::CloseBrace | Tok::Let) {
            self.end_without_value();
        }
        let previous = self
            .tokens
            .last()
            .map_or(Tok::Semicolon, |token| token.kind);
        let mut kind = self.role(kind, span.text(self.source), previous);
        self.ending = match kind {
            Tok::Name if previous == Tok::Let || self.is_at_key(previous) => Ending::Form,
            Tok::Name | Tok::Number | Tok::String | Tok::Constant(_) | Tok::Receiver(_) => {
                Ending::Operand
            }
            Tok::BadRawName | Tok::BadCharacter | Tok::BadColour => Ending::Operand,
            Tok::Leave(_) => Ending::Form,
            _ if kind.is_closer() => {
                kind = self.close_bracket(kind);
                if kind == Tok::CloseBlock {
                    Ending::Form
                } else {
                    Ending::Operand
                }
            }
            _ => {
                self.note_opening(kind, previous);
                Ending::Nothing
            }
        };
        self.tokens.push(Token { kind, span });
    }

    fn role(&self, kind: Tok, text: &str, previous: Tok) -> Tok {
        let follows_operand = self.ending == Ending::Operand;
        let ends_header = self.ending != Ending::Nothing
            || matches!(previous, Tok::Do | Tok::Else | Tok::Fun | Tok::Catch);
        match kind {
            Tok::OpenParen if follows_operand => Tok::OpenCall,
            Tok::OpenBracket if follows_operand => Tok::OpenIndex,
            Tok::Prefix(Operator::ToNumber) if follows_operand => Tok::Infix(Operator::Add),
            Tok::Prefix(Operator::Negate) if follows_operand => Tok::Infix(Operator::Subtract),
            Tok::OpenBrace if ends_header && self.is_in_header() => Tok::OpenBlock,
            Tok::Name if text == "case" && self.is_directly_in(|bracket| bracket.holds_arms) => {
                Tok::Case
            }
            _ => kind,
        }
    }

    fn note_opening(&mut self, kind: Tok, previous: Tok) {
        if kind.closer().is_some() {
            let holds_arms = kind == Tok::OpenBlock && self.waiting.pop() == Some(Tok::Match);
            self.open.push(Bracket {
                opener: kind,
                holds_arms,
                outer_keywords: self.waiting.len(),
            });
        } else if kind.heads_block() && !(previous == Tok::Else && kind == Tok::If) {
            self.waiting.push(kind);
        } else if kind == Tok::Semicolon {
            self.waiting.truncate(self.outer_keywords());
        }
    }

    fn close_bracket(&mut self, kind: Tok) -> Tok {
        let closes = |bracket: &Bracket| match bracket.opener {
            Tok::OpenBlock => kind == Tok::CloseBrace,
            opener => opener.closer() == Some(kind),
        };
        // In a broken text, a few brackets may have been left open on the way.
        let Some(skipped) = self.open.iter().rev().take(4).position(closes) else {
            return kind;
        };
        let position = self.open.len() - 1 - skipped;
        let Bracket {
            opener,
            outer_keywords,
            ..
        } = self.open[position];
        self.open.truncate(position);
        self.waiting.truncate(outer_keywords);
        opener.closer().unwrap_or(kind)
    }

    /// Marks a `return` or a `break` just before here as having no value, since what comes next cannot be one.
    fn end_without_value(&mut self) {
        if let Some(last) = self.tokens.last_mut()
            && let Tok::LeaveWith(exit @ (Exit::Return | Exit::Break)) = last.kind
        {
            last.kind = Tok::Leave(exit);
        }
    }

    fn is_at_key(&self, previous: Tok) -> bool {
        (self.ending != Ending::Nothing || matches!(previous, Tok::OpenBrace | Tok::Comma))
            && self.is_directly_in(|bracket| bracket.opener == Tok::OpenBrace)
    }

    fn is_directly_in(&self, is_wanted: fn(&Bracket) -> bool) -> bool {
        !self.is_in_header() && self.open.last().is_some_and(is_wanted)
    }

    fn is_in_header(&self) -> bool {
        self.waiting.len() > self.outer_keywords()
    }

    fn outer_keywords(&self) -> usize {
        self.open.last().map_or(0, |bracket| bracket.outer_keywords)
    }
}
