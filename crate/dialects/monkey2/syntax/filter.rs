//! Settles all that depends on a token's surroundings, so that the grammar is LALR(1): which line ends count, which
//! brackets belong to a type, which `=` assigns, which `Else` belongs to a `?`, and where an unwritten `Then` stands.

use super::{
    token::{Tok, Tok::*, Token},
    trial,
};
use crate::syntax::{Diagnostic, Span, TokenKind, check_nesting};

#[derive(Clone, Copy, Default, PartialEq)]
enum Reading {
    #[default]
    Value,
    Type,
    /// The type after a `New`.
    Created,
    /// The type after a `New`, once its sizes have been read.
    Sized,
}

/// The state of a line, or of the inside of a bracket.
#[derive(Clone, Copy, Default)]
struct Level {
    reading: Reading,
    after_comma: Reading,
    is_generic: bool,
    /// In the condition of an `If` or the values of a `Case`.
    is_heading: bool,
    /// In the postfix expression that starts a statement.
    is_target: bool,
    /// How many `?` wait for their `Else`.
    questions: u32,
}

const LINE_START: Level = Level {
    reading: Reading::Value,
    after_comma: Reading::Value,
    is_generic: false,
    is_heading: false,
    is_target: true,
    questions: 0,
};

struct Filter<'a> {
    source: &'a str,
    unread: &'a [Token],
    tokens: Vec<Token>,
    level: Level,
    outer: Vec<Level>,
    /// A lambda has started in a heading whose `Then` is yet to come. Its lines make `level` forget that heading.
    has_lambda_in_heading: bool,
}

/// Fails only if brackets nest too deeply.
pub fn filter(source: &str, raw: &[Token]) -> Result<Vec<Token>, Diagnostic> {
    let tokens = Vec::with_capacity(raw.len() + 1);
    let mut filter = Filter {
        source,
        unread: raw,
        tokens,
        level: LINE_START,
        outer: Vec::new(),
        has_lambda_in_heading: false,
    };
    while let Some(mut token) = filter.unread.split_off_first().copied() {
        if token.kind == Newline && awaits_more(filter.previous()) && !filter.unread.is_empty() {
            continue;
        }
        if token.kind == Newline && filter.previous() == Semicolon && filter.skip_to_operand() {
            continue;
        }
        if filter.may_end_heading() && starts_statement(token.kind) {
            filter.push(Token {
                kind: Then,
                span: Span::empty(token.span.start),
            });
        }
        token.kind = filter.classify(token.kind, &mut token.span);
        if token.kind != Newline || filter.previous() != Newline {
            filter.push(token);
        }
        check_nesting(filter.outer.len(), token.span)?;
    }
    Ok(filter.tokens)
}

impl Filter<'_> {
    fn previous(&self) -> Tok {
        self.tokens.last().map_or(Newline, |token| token.kind)
    }

    fn follows(&self, word: &str) -> bool {
        self.tokens
            .last()
            .is_some_and(|token| token.span.text(self.source).eq_ignore_ascii_case(word))
    }

    fn may_end_heading(&self) -> bool {
        match self.previous() {
            End => self.has_lambda_in_heading,
            previous => self.level.is_heading && ends_operand(previous),
        }
    }

    /// Passes any empty lines, and says whether an operand starts after them. A line end before an operand does not
    /// count, so an assignment or a call can follow a `;` on the next line. A statement with a keyword cannot.
    fn skip_to_operand(&mut self) -> bool {
        while let [Token { kind: Newline, .. }, rest @ ..] = self.unread {
            self.unread = rest;
        }
        self.unread
            .first()
            .is_some_and(|next| starts_operand(next.kind) || next.kind == OpenParen)
    }

    /// Makes the next token part of the one at `span`, if it is of one of these kinds.
    fn join(&mut self, span: &mut Span, kinds: &[Tok]) -> bool {
        let Some((next, rest)) = self.unread.split_first() else {
            return false;
        };
        if !kinds.contains(&next.kind) {
            return false;
        }
        *span = span.to(next.span);
        self.unread = rest;
        true
    }

    fn classify(&mut self, kind: Tok, span: &mut Span) -> Tok {
        let previous = self.previous();
        let reading = self.level.reading;
        let text = span.text(self.source);
        match kind {
            _ if kind != Newline && previous == Function && self.follows("Operator") => {
                self.join(span, &[CloseBracket]);
                self.join(span, &[Equals]);
                Name
            }
            New | To if previous == Function && self.follows("Method") => Name,
            Reserved if self.follows("Method") && text.eq_ignore_ascii_case("Finalize") => Name,
            New if previous == Dot => Name,
            End if text.eq_ignore_ascii_case("End") => {
                self.join(
                    span,
                    &[
                        If, While, For, Select, Try, Function, Property, Lambda, Class, Interface,
                        Enum,
                    ],
                );
                End
            }
            // A lambda's lines make the filter forget a `?`, but no other `Else` follows an `End` on its line.
            Else if self.level.questions > 0 || previous == End => Otherwise,
            Else if self.join(span, &[If]) => ElseIf,
            Infix
                if text.len() == 3
                    && text.starts_with(['M', 'm', 'S', 's'])
                    && self.join(span, &[Equals]) =>
            {
                Assign
            }
            Infix if text == "*" && matches!(previous, Dot | Using) => Dot,
            Equals if self.level.is_target && matches!(previous, Name | CloseBracket | This) => {
                Assign
            }
            Less if matches!(previous, Cast | Typeof) => Less,
            Less if ends_operand(previous)
                && trial::closes_as_types(self.unread, Greater).is_some() =>
            {
                Less
            }
            Greater if self.level.is_generic => Greater,
            Less | Greater => Infix,
            Dot if matches!(reading, Reading::Type | Reading::Created) => TypeDot,
            OpenParen => match reading {
                Reading::Value => OpenParen,
                Reading::Type => TypeParen,
                Reading::Created if trial::are_parameters_of_an_element(self.unread) => TypeParen,
                _ => NewParen,
            },
            OpenBracket => match (reading, self.unread[0].kind) {
                (Reading::Value, _) => OpenBracket,
                (Reading::Created, next) if !matches!(next, Comma | CloseBracket) => SizeBracket,
                _ => TypeBracket,
            },
            _ => kind,
        }
    }

    fn push(&mut self, token: Token) {
        let Token { kind, .. } = token;
        match kind {
            Lambda if self.level.is_heading => self.has_lambda_in_heading = true,
            Then if self.previous() == End => self.has_lambda_in_heading = false,
            _ => {}
        }
        self.tokens.push(token);
        let level = &mut self.level;
        if kind.is_closer() || kind == Greater {
            *level = self.outer.pop().unwrap_or_default();
            return;
        }
        if kind.closer().is_some() || kind == Less {
            let reading = if matches!(kind, TypeParen | Less) {
                Reading::Type
            } else {
                Reading::Value
            };
            let inner = Level {
                reading,
                after_comma: reading,
                is_generic: kind == Less,
                ..Level::default()
            };
            match kind {
                SizeBracket => level.reading = Reading::Sized,
                NewParen => level.reading = Reading::Value,
                _ => {}
            }
            return self.outer.push(std::mem::replace(level, inner));
        }
        level.is_target &= matches!(
            kind,
            Name | TypeWord | This | Dot | TypeDot | SafeDot | Arrow | New | Cast
        );
        level.reading = match kind {
            Name | TypeWord | TypeDot | Ptr => level.reading,
            Colon | Extends | Implements | Function | Property | Accessor | Lambda => Reading::Type,
            New => Reading::Created,
            Comma => level.after_comma,
            _ => Reading::Value,
        };
        match kind {
            Newline | Semicolon | Then | Else | Default | For => *level = LINE_START,
            If | ElseIf | Case => level.is_heading = true,
            Class | Interface => level.after_comma = Reading::Type,
            Question => level.questions += 1,
            Otherwise => level.questions = level.questions.saturating_sub(1),
            _ => {}
        }
    }
}

/// Whether a line goes on after this.
fn awaits_more(kind: Tok) -> bool {
    kind.closer().is_some()
        || matches!(
            kind,
            Newline
                | Comma
                | Infix
                | Sign
                | Prefix
                | Equals
                | Assign
                | Define
                | Question
                | Otherwise
        )
        || matches!(
            kind,
            Print | If | ElseIf | While | Until | To | Step | Eachin | Select | Case | Where
        )
}

fn ends_operand(kind: Tok) -> bool {
    kind.is_closer()
        || matches!(
            kind,
            Name | Int | Real | String | Constant | TypeWord | This | Greater | Ptr
        )
}

/// Whether this can start an operand, but not continue an expression.
fn starts_operand(kind: Tok) -> bool {
    matches!(
        kind,
        Name | Int | Real | String | Constant | TypeWord | This | New | Cast | Typeof | Lambda
    )
}

/// Whether this can start a statement, but not continue an expression.
fn starts_statement(kind: Tok) -> bool {
    starts_operand(kind)
        || matches!(
            kind,
            Print | Leave | Jump | Local | Declare | If | While | For | Repeat | Select | Try
        )
}
