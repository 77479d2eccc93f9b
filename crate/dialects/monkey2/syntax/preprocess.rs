//! Reads the tokens of a text, and obeys the lines that start with `#`.

use super::token::{Tok, Token};
use crate::syntax::{
    Code, Diagnostic, LimitName, MAX_DIAGNOSTICS, Span, excerpt, line_length, nearest, next_token,
    start_lexer,
};

const TRUE: &str = "true";
const FALSE: &str = "false";

/// These are the same on every machine, so that a text means the same everywhere and learns nothing of its host.
const SYMBOLS: [(&str, &str); 12] = [
    ("__DEBUG__", TRUE),
    ("__WEB_TARGET__", TRUE),
    ("__RELEASE__", FALSE),
    ("__DESKTOP_TARGET__", FALSE),
    ("__MOBILE_TARGET__", FALSE),
    ("__MAKEDOCS__", FALSE),
    ("__THREADS__", FALSE),
    ("__HOST__", "\"linux\""),
    ("__HOSTOS__", "\"linux\""),
    ("__ARCH__", "\"llvm\""),
    ("__CONFIG__", "\"debug\""),
    ("__TARGET__", "\"emscripten\""),
];

/// What becomes of the lines of an open `#If` or `#Rem`.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    Read,
    /// Skipped, but a later branch may be read.
    Waiting,
    Skipped,
}

/// Without comments and directives. A line's end is a token without a length.
pub fn tokens(source: &str, errors: &mut Vec<Diagnostic>) -> Vec<Token> {
    let mut lexer = start_lexer(source);
    let mut tokens = Vec::<Token>::with_capacity(source.len() / 2 + 2);
    let mut open = Vec::new();
    while let Some(token) = next_token(&mut lexer, Tok::Stray) {
        match token.kind {
            Tok::Comment => {}
            // Some editors end a file with a zero byte.
            Tok::Stray if &source[token.span.start as usize..] == "\0" => {}
            Tok::Newline => tokens.push(Token {
                span: Span::empty(token.span.start),
                ..token
            }),
            Tok::Hash if tokens.last().is_none_or(|last| last.kind == Tok::Newline) => {
                let start = lexer.span().end;
                lexer.bump(line_length(lexer.remainder()));
                let outcome = Directive::new(source, start..lexer.span().end).obey(&mut open);
                if let Err(error) = outcome
                    && errors.len() < MAX_DIAGNOSTICS
                {
                    errors.push(error);
                }
                if open.last().is_some_and(|&section| section != Section::Read) {
                    lexer.bump(next_directive(lexer.remainder()));
                }
            }
            _ => tokens.push(token),
        }
    }
    tokens.push(Token {
        kind: Tok::Newline,
        span: Span::empty(source.len() as u32),
    });
    tokens
}

/// Skipped text need not be made of tokens, so only the starts of its lines are looked at.
fn next_directive(text: &str) -> usize {
    let mut is_line_start = false;
    let found = text.bytes().position(|byte| {
        let is_directive = is_line_start && byte == b'#';
        is_line_start = matches!(byte, b'\n' | b'\r') || is_line_start && byte <= b' ';
        is_directive
    });
    found.unwrap_or(text.len())
}

struct Directive<'s> {
    source: &'s str,
    /// The next is last.
    unread: Vec<Token>,
    /// Of the token that was read last.
    span: Span,
}

impl<'s> Directive<'s> {
    fn new(source: &'s str, line: std::ops::Range<usize>) -> Self {
        let mut lexer = <Tok as logos::Logos>::lexer(&source[..line.end]);
        let mut unread = Vec::new();
        lexer.bump(line.start);
        while let Some(token) =
            next_token(&mut lexer, Tok::Stray).filter(|token| token.kind != Tok::Comment)
        {
            unread.push(token);
        }
        unread.reverse();
        Directive {
            source,
            unread,
            span: Span::new(line.start - 1, line.start),
        }
    }

    fn obey(&mut self, open: &mut Vec<Section>) -> Result<(), Diagnostic> {
        let around = open.last().copied();
        let is_read = around.is_none_or(|section| section == Section::Read);
        if self.take("Rem") {
            open.push(Section::Skipped);
        } else if self.take("If") {
            open.push(Section::Skipped);
            if is_read {
                self.branch(true, open)?;
            }
        } else if self.take("Elseif") || self.take("Else") {
            let has_condition = self.span.end - self.span.start > 4 || self.take("If");
            match open
                .last_mut()
                .ok_or_else(|| self.error(Code::Misplaced, "this belongs to no `#If`"))?
            {
                Section::Waiting => self.branch(has_condition, open)?,
                section => *section = Section::Skipped,
            }
        } else if self.take("End") || self.take("Endif") {
            open.pop()
                .ok_or_else(|| self.error(Code::Unbalanced, "this closes no `#If` or `#Rem`"))?;
        } else if is_read && self.take("Import") {
            return self.import();
        } else if is_read && self.take("Reflect") {
            // The names of types are always known, and there is no other reflection to turn on.
        } else if is_read {
            self.next();
            let hint = "there are `#If`, `#Elseif`, `#Else`, `#End`, `#Rem` and `#Import`; a comment starts with `'`";
            return Err(self
                .error(Code::UnexpectedToken, "unknown directive")
                .hint(hint));
        }
        Ok(())
    }

    /// Accepts the modules that have some part here. A use of any other part gets an error of its own.
    fn import(&mut self) -> Result<(), Diagnostic> {
        let path = self.next();
        let module = path
            .strip_prefix("\"<")
            .and_then(|it| it.strip_suffix(">\""));
        let (message, hint) = match module {
            Some("std" | "monkey" | "reflection") => return Ok(()),
            Some(module) => (
                format!("the module `{}` is not available", excerpt(module)),
                "a script has the parts of `<std>` that need no host, and what its host gives it",
            ),
            None => ("a file cannot be imported".into(), "a program is one file"),
        };
        Err(self.error(Code::Unsupported, &message).hint(hint))
    }

    fn branch(&mut self, has_condition: bool, open: &mut Vec<Section>) -> Result<(), Diagnostic> {
        let holds = !has_condition || is_true(self.condition(0, 0)?);
        open.pop();
        open.push(if holds {
            Section::Read
        } else {
            Section::Waiting
        });
        if self.next().is_empty() {
            Ok(())
        } else {
            Err(self.error(Code::UnexpectedToken, "expected the end of the directive"))
        }
    }

    /// A string with its quotes, or a truth. The levels are `Or`, `And` and the comparisons.
    fn condition(&mut self, level: usize, depth: usize) -> Result<&'s str, Diagnostic> {
        let Some(symbols) = [&["Or"][..], &["And"], &["=", "<>"]].get(level).copied() else {
            return self.operand(depth);
        };
        let mut left = self.condition(level + 1, depth)?;
        while let Some(&symbol) = symbols.iter().find(|symbol| self.take(symbol)) {
            let right = self.condition(level + 1, depth)?;
            let are_strings = left.starts_with('"') && right.starts_with('"');
            left = truth(match symbol {
                "Or" => is_true(left) || is_true(right),
                "And" => is_true(left) && is_true(right),
                _ if are_strings => (left == right) == (symbol == "="),
                _ => (is_true(left) == is_true(right)) == (symbol == "="),
            });
        }
        Ok(left)
    }

    fn operand(&mut self, depth: usize) -> Result<&'s str, Diagnostic> {
        const MAX_DEPTH: usize = 20;
        if depth > MAX_DEPTH {
            return Err(Diagnostic::limit(
                LimitName::Nesting.of(MAX_DEPTH),
                self.span,
                format!("a directive is nested more than {MAX_DEPTH} deep"),
            ));
        } else if self.take("Not") {
            return Ok(truth(!is_true(self.operand(depth + 1)?)));
        } else if self.take("(") {
            let inner = self.condition(0, depth + 1)?;
            return if self.take(")") {
                Ok(inner)
            } else {
                Err(self.error(Code::MissingToken, "expected `)` after this"))
            };
        }
        match self.next() {
            "" => Err(self.error(
                Code::MissingToken,
                "expected a symbol or a string after this",
            )),
            text if text.starts_with('"') => Ok(text),
            text => SYMBOLS
                .iter()
                .find(|(name, _)| *name == text)
                .map(|&(_, value)| value)
                .ok_or_else(|| {
                    let near = nearest(text, &mut SYMBOLS.iter().map(|&(name, _)| name));
                    let error = self.error(
                        Code::UnknownName,
                        &format!("unknown symbol `{}`", excerpt(text)),
                    );
                    error.suggest(self.span, near)
                }),
        }
    }

    fn take(&mut self, word: &str) -> bool {
        self.unread
            .last()
            .is_some_and(|next| next.span.text(self.source).eq_ignore_ascii_case(word))
            && !self.next().is_empty()
    }

    /// Empty at the end.
    fn next(&mut self) -> &'s str {
        let Some(token) = self.unread.pop() else {
            return "";
        };
        self.span = token.span;
        token.span.text(self.source)
    }

    fn error(&self, code: Code, message: &str) -> Diagnostic {
        Diagnostic::syntax(code, self.span, message)
    }
}

fn is_true(value: &str) -> bool {
    value != FALSE && value != "\"\""
}

fn truth(holds: bool) -> &'static str {
    if holds { TRUE } else { FALSE }
}
