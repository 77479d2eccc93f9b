//! Tries to read tokens as types. That is the only way to tell `a<b>` from `a<b`, and `New F()[3]` from `New C()`.

use super::token::{Tok, Token};

/// Deeper types are not recognised. This also bounds how often one token is looked at.
const MAX_DEPTH: usize = 24;

/// The tokens after `closer`, if those before it are a list of types.
pub fn closes_as_types(tokens: &[Token], closer: Tok) -> Option<&[Token]> {
    let mut trial = Trial { unread: tokens };
    trial.list(closer, 0).map(|()| trial.unread)
}

/// For the tokens after a `(` in the type of a `New`.
pub fn are_parameters_of_an_element(tokens: &[Token]) -> bool {
    let next = closes_as_types(tokens, Tok::CloseParen).and_then(<[Token]>::first);
    next.is_some_and(|next| matches!(next.kind, Tok::OpenBracket | Tok::OpenParen))
}

struct Trial<'a> {
    unread: &'a [Token],
}

impl Trial<'_> {
    fn take(&mut self, kind: Tok) -> bool {
        self.unread.first().is_some_and(|next| next.kind == kind)
            && self.unread.split_off_first().is_some()
    }

    fn list(&mut self, closer: Tok, depth: usize) -> Option<()> {
        let are_parameters = closer == Tok::CloseParen;
        if are_parameters && self.take(closer) {
            return Some(());
        }
        (depth < MAX_DEPTH).then_some(())?;
        loop {
            while are_parameters && self.take(Tok::Newline) {}
            if are_parameters
                && self
                    .unread
                    .get(1)
                    .is_some_and(|second| second.kind == Tok::Colon)
            {
                self.unread = &self.unread[2..];
            }
            self.one_type(depth + 1)?;
            if !self.take(Tok::Comma) {
                return self.take(closer).then_some(());
            }
            while self.take(Tok::Newline) {}
        }
    }

    fn one_type(&mut self, depth: usize) -> Option<()> {
        (self.take(Tok::Name) || self.take(Tok::TypeWord)).then_some(())?;
        loop {
            if self.take(Tok::Dot) {
                self.take(Tok::Name).then_some(())?;
            } else if self.take(Tok::Less) {
                self.list(Tok::Greater, depth)?;
            } else if self.take(Tok::OpenParen) {
                self.list(Tok::CloseParen, depth)?;
            } else if self.take(Tok::OpenBracket) {
                while self.take(Tok::Comma) {}
                self.take(Tok::CloseBracket).then_some(())?;
            } else if !self.take(Tok::Ptr) {
                return Some(());
            }
        }
    }
}
