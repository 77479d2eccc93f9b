//! The two readings of a text. They differ in when `//` divides, and in whether a line break can end a statement.
//! Either way the lexer tells blocks from objects and keywords from keys, so the grammar has no conflicts.

use super::{
    nodes::Operator,
    token::{Tok, Token},
};
use crate::syntax::{
    Diagnostic, MAX_DIAGNOSTICS, Span, check_nesting, line_length, next_token, start_lexer,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Strict,
    ByLines,
}

pub struct Lexed {
    pub tokens: Vec<Token>,
    /// Whether the strict reading would have seen something else, apart from a `;` missing before a `}` or the end.
    pub is_not_strict: bool,
    /// Comments that would divide in the strict reading, and end in `;` as if they were meant to.
    pub doubtful_comments: Vec<Span>,
}

#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    /// The parentheses of a call or a group.
    Group,
    /// The parentheses of `if`, `elif`, `while` or `for`.
    Condition,
    /// The parentheses of `function`, `fn` or `except`.
    Parameters,
    Square,
    Object,
    Block,
    ArrowBody,
}

/// What the last token could be the end of.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Nothing,
    Operand,
    /// `break`, `continue`, or a name of an `import` or a `nonlocal`.
    Statement,
    /// The part before a block.
    Header,
}

struct Lexer<'s> {
    source: &'s str,
    reading: Reading,
    raw: logos::Lexer<'s, Tok>,
    lexed: Lexed,
    open: Vec<Bracket>,
    ending: Ending,
    is_listing_names: bool,
}

/// Fails only if brackets nest too deeply.
pub fn lex(source: &str, reading: Reading) -> Result<Lexed, Diagnostic> {
    let raw = start_lexer(source);
    let lexed = Lexed {
        tokens: Vec::with_capacity(source.len() / 2 + 2),
        is_not_strict: false,
        doubtful_comments: Vec::new(),
    };
    let mut lexer = Lexer {
        source,
        reading,
        raw,
        lexed,
        open: Vec::new(),
        ending: Ending::Nothing,
        is_listing_names: false,
    };
    while let Some(token) = next_token(&mut lexer.raw, Tok::Stray) {
        lexer.take(token);
        check_nesting(lexer.open.len(), token.span)?;
    }
    lexer.end_statement();
    Ok(lexer.lexed)
}

impl Lexer<'_> {
    fn take(&mut self, mut token: Token) {
        if token.kind == Tok::Slashes {
            if !self.is_division(token.span) {
                return self.skip_comment(token.span);
            }
            token.kind = Tok::Infix(Operator::FloorDivide);
        }
        if self.is_ending_line_break(token) {
            self.lexed.is_not_strict = true;
            self.end_statement();
        }
        if token.kind.is_reserved() && self.is_keyword_a_name() {
            token.kind = Tok::Name;
        }
        if self.is_listing_names {
            self.is_listing_names =
                matches!(token.kind, Tok::Name | Tok::Comma | Tok::Dot | Tok::As);
        }
        self.ending = match token.kind {
            Tok::Name if self.is_listing_names => Ending::Statement,
            Tok::Name | Tok::String if self.is_key() || self.is_declaring() => Ending::Nothing,
            Tok::Name | Tok::String | Tok::Number | Tok::Constant(_) => Ending::Operand,
            Tok::Break | Tok::Continue => Ending::Statement,
            Tok::Else | Tok::Try | Tok::Except | Tok::Finally => Ending::Header,
            Tok::Import | Tok::Nonlocal => {
                self.is_listing_names = true;
                Ending::Nothing
            }
            Tok::OpenParen | Tok::OpenBracket | Tok::OpenBrace => {
                self.open_bracket(&mut token.kind)
            }
            Tok::CloseParen | Tok::CloseBracket | Tok::CloseBrace => {
                self.close_bracket(&mut token.kind)
            }
            _ => Ending::Nothing,
        };
        self.lexed.tokens.push(token);
    }

    /// Whether a keyword here is only a name: that of a member, a parameter's type, or a key.
    fn is_keyword_a_name(&self) -> bool {
        match self.kind_back(1) {
            Tok::Dot => true,
            Tok::Colon => self.open.last() == Some(&Bracket::Parameters),
            _ => self.is_key() && self.upcoming()[0] == Tok::Colon,
        }
    }

    /// Whether an object's key belongs here.
    #[inline(always)]
    fn is_key(&self) -> bool {
        self.open.last() == Some(&Bracket::Object)
            && matches!(self.kind_back(1), Tok::OpenBrace | Tok::Comma)
    }

    fn is_division(&self, slashes: Span) -> bool {
        self.ending == Ending::Operand
            && (self.reading == Reading::Strict
                || matches!(self.last_span().gap(slashes, self.source), "" | " "))
    }

    fn skip_comment(&mut self, slashes: Span) {
        self.raw.bump(line_length(self.raw.remainder()));
        if self.ending == Ending::Operand {
            self.lexed.is_not_strict = true;
            let doubtful = &mut self.lexed.doubtful_comments;
            if self.raw.slice().trim_ascii_end().ends_with(';') && doubtful.len() < MAX_DIAGNOSTICS
            {
                doubtful.push(Span::new(slashes.start as usize, self.raw.span().end));
            }
        }
    }

    fn is_ending_line_break(&self, next: Token) -> bool {
        let continues = || match next.kind {
            Tok::Minus => self
                .raw
                .remainder()
                .starts_with([' ', '\t', '\r', '\n', '\x0c']),
            kind => matches!(
                kind,
                Tok::Dot
                    | Tok::Comma
                    | Tok::Question
                    | Tok::Colon
                    | Tok::Equals
                    | Tok::Plus
                    | Tok::Infix(_)
            ),
        };
        self.reading == Reading::ByLines
            && matches!(self.ending, Ending::Operand | Ending::Statement)
            && matches!(
                self.open.last(),
                None | Some(Bracket::Block | Bracket::ArrowBody)
            )
            && !continues()
            && self.last_span().line_ends_before(next.span, self.source)
    }

    /// Makes up the `;` that was left out, if the text is read by lines.
    fn end_statement(&mut self) {
        let is_ended = matches!(
            self.kind_back(1),
            Tok::Semicolon | Tok::OpenBlock | Tok::CloseBlock
        );
        if self.reading == Reading::ByLines && (!is_ended || self.ending == Ending::Operand) {
            self.lexed.tokens.push(Token {
                kind: Tok::Semicolon,
                span: Span::empty(self.last_span().end),
            });
            self.ending = Ending::Nothing;
            self.is_listing_names = false;
        }
    }

    /// Whether a name here is a function's, a parameter or a loop variable.
    #[inline(always)]
    fn is_declaring(&self) -> bool {
        self.open.last() == Some(&Bracket::Parameters)
            || matches!(
                [self.kind_back(2), self.kind_back(1)],
                [_, Tok::Function] | [Tok::For, Tok::OpenParen]
            )
    }

    fn open_bracket(&mut self, kind: &mut Tok) -> Ending {
        let bracket = match (*kind, self.kind_back(2), self.kind_back(1)) {
            (Tok::OpenBracket, ..) => Bracket::Square,
            (Tok::OpenParen, _, Tok::If | Tok::Elif | Tok::While | Tok::For) => Bracket::Condition,
            (Tok::OpenParen, _, Tok::Fn | Tok::Except)
            | (Tok::OpenParen, Tok::Function, Tok::Name) => Bracket::Parameters,
            (Tok::OpenParen, ..) => Bracket::Group,
            (_, _, Tok::Arrow) if !self.is_object_upcoming() => Bracket::ArrowBody,
            _ if self.ending == Ending::Header => Bracket::Block,
            _ => Bracket::Object,
        };
        if matches!(bracket, Bracket::Block | Bracket::ArrowBody) {
            *kind = Tok::OpenBlock;
        }
        self.open.push(bracket);
        Ending::Nothing
    }

    fn close_bracket(&mut self, kind: &mut Tok) -> Ending {
        let closes = |bracket: &Bracket| match bracket {
            Bracket::Group | Bracket::Condition | Bracket::Parameters => *kind == Tok::CloseParen,
            Bracket::Square => *kind == Tok::CloseBracket,
            Bracket::Object | Bracket::Block | Bracket::ArrowBody => *kind == Tok::CloseBrace,
        };
        // In a broken text, a few brackets may have been left open on the way.
        let Some(skipped) = self.open.iter().rev().take(4).position(closes) else {
            return Ending::Operand;
        };
        let position = self.open.len() - 1 - skipped;
        let bracket = self.open[position];
        self.open.truncate(position);
        if matches!(bracket, Bracket::Block | Bracket::ArrowBody) {
            self.end_statement();
            *kind = Tok::CloseBlock;
        }
        match bracket {
            Bracket::Condition | Bracket::Parameters => Ending::Header,
            Bracket::Block => Ending::Nothing,
            _ => Ending::Operand,
        }
    }

    fn is_object_upcoming(&self) -> bool {
        match self.upcoming() {
            [Tok::CloseBrace, _] => true,
            [key, Tok::Colon] => matches!(key, Tok::Name | Tok::String) || key.is_reserved(),
            _ => false,
        }
    }

    /// Gives the kinds of the next two tokens, taking each `//` as a comment.
    fn upcoming(&self) -> [Tok; 2] {
        let mut raw = self.raw.clone();
        [(); 2].map(|()| {
            loop {
                match next_token(&mut raw, Tok::Stray).map_or(Tok::Missing, |token| token.kind) {
                    Tok::Slashes => raw.bump(line_length(raw.remainder())),
                    kind => break kind,
                }
            }
        })
    }

    /// The text starts as if after a `;`.
    fn kind_back(&self, distance: usize) -> Tok {
        let tokens = &self.lexed.tokens;
        tokens
            .get(tokens.len().wrapping_sub(distance))
            .map_or(Tok::Semicolon, |token| token.kind)
    }

    fn last_span(&self) -> Span {
        self.lexed
            .tokens
            .last()
            .map_or(Span::default(), |token| token.span)
    }
}
