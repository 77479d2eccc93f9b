//! Says where the statements of a text end, in time that is linear in its length.
//!
//! A text without syntax errors has the statements of its tree. Otherwise the parser reads up to the first error, the
//! lines around that error become one statement, and the parser starts afresh after them. So a list of expressions that
//! is no program, or a file with a slip in it, is cut as a person would cut it.

mod binds;
mod lines;

use super::{Highlight, MAX_SOURCE_BYTES, Skimmed, Skimmer, Span, line_length, skim::Stop};
use binds::{finished_statements, is_separator};
use lines::{Line, lines_of};
use serde::Serialize;

/// A statement of a text's top level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Statement {
    /// From its first token to its last, with its terminator.
    pub span: Span,
    /// It is incomplete if it breaks off: inside a bracket, a block, a string, a comment or an operation, or before a
    /// terminator that the dialect requires. One with an error that no further text could mend counts as complete.
    pub is_complete: bool,
    /// The names that it declares or assigns, apart from those inside its blocks.
    pub binds: Vec<String>,
}

/// What to make of a line that could either start a statement or continue the one before it, such as `-1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reading {
    /// It continues the statement if a run would read it so.
    AsProgram,
    /// It starts a statement, unless it is indented. This is how people read a list of examples.
    AsList,
}

/// Trying a statement's lines one by one may read it this many times over, which keeps the time linear.
const MOST_REREADINGS: usize = 16;

/// A line that is put after a text, to see whether an open string or comment takes it in.
const PROBE: &str = "\n0";

struct Splitter<'s> {
    source: &'s str,
    skimmer: &'s Skimmer,
    reading: Reading,
    code: Vec<Span>,
    lines: Vec<Line>,
    statements: Vec<Statement>,
}

pub fn statements(source: &str, skimmer: &Skimmer, reading: Reading) -> Vec<Statement> {
    let whole = (source.len() <= MAX_SOURCE_BYTES).then(|| (skimmer.skim)(source));
    let Some(Ok(whole)) = whole else {
        // The text has passed a limit, which a run of it will report.
        return vec![unread(Span::new(0, source.len()), true)];
    };
    let code = whole.syntax.code();
    let lines = lines_of(source, &code, &whole.blocks);
    let errors = whole
        .syntax
        .diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error());
    let errors: Vec<Span> = errors.map(|error| error.span).collect();
    let mut splitter = Splitter {
        source,
        skimmer,
        reading,
        code,
        lines,
        statements: Vec::new(),
    };
    let mut next = splitter.take(Span::new(0, source.len()), &whole);
    while let Some((window, skimmed)) = next.and_then(|start| splitter.skim_to_error(start)) {
        next = splitter.take(window, &skimmed);
    }
    splitter.add_errors_outside_statements(&errors);
    splitter.note_open_end();
    splitter.statements
}

fn unread(span: Span, is_complete: bool) -> Statement {
    Statement {
        span,
        is_complete,
        binds: Vec::new(),
    }
}

fn shifted(span: Span, by: u32) -> Span {
    Span {
        start: span.start + by,
        end: span.end + by,
    }
}

impl Splitter<'_> {
    /// Adds the statements of a skimmed part of the text. After an error, this gives the offset from which to go on.
    fn take(&mut self, window: Span, skimmed: &Skimmed) -> Option<u32> {
        let mut end = window.start;
        for statement in self.statements_in(window, skimmed) {
            end = statement.span.end;
            match self.reading {
                Reading::AsProgram => self.statements.push(statement),
                Reading::AsList => self.add_by_lines(statement.span, Some(statement)),
            }
        }
        let stop = skimmed.stop?;
        let rest = &self.code[self.code.partition_point(|token| token.start < end)..];
        // A separator that the parser stopped at is itself the broken statement.
        let stop_at = |token: &Span| {
            stop == Stop::AtToken(Span {
                start: token.start - window.start,
                end: token.end - window.start,
            })
        };
        let first = *rest
            .iter()
            .find(|token| !is_separator(token.text(self.source)) || stop_at(token))?;
        let Stop::AtToken(error) = stop else {
            let unfinished = first.to(*rest.last()?);
            match self.reading {
                Reading::AsProgram => self.add_alone(unfinished),
                Reading::AsList => self.add_by_lines(unfinished, None),
            }
            return None;
        };
        let broken = self.broken_statement(first, shifted(error, window.start));
        self.add_by_lines(broken, None);
        Some(broken.end)
    }

    /// Skims from `start` until the parser stops for good. Lexing the whole rest after each error would take quadratic
    /// time, so this takes a few lines, and twice as much for as long as the parser gets into the last of them.
    fn skim_to_error(&mut self, start: u32) -> Option<(Span, Skimmed)> {
        let first = self.lines.partition_point(|line| line.span.end <= start);
        let mut last = first + 2;
        loop {
            let end = self
                .lines
                .get(last)
                .map_or(self.source.len() as u32, |line| line.span.end);
            let window = Span { start, end };
            let Ok(skimmed) = (self.skimmer.skim)(window.text(self.source)) else {
                self.statements
                    .push(unread(Span::new(start as usize, self.source.len()), true));
                return None;
            };
            let Some(last_line) = self.lines.get(last) else {
                return Some((window, skimmed));
            };
            if matches!(skimmed.stop, Some(Stop::AtToken(error)) if start + error.end < last_line.span.start)
            {
                return Some((window, skimmed));
            }
            last = self
                .lines
                .partition_point(|line| line.span.end <= end + (end - start));
        }
    }

    /// Gives the extent of the statement that begins with the token `first`, and that the parser failed in at `error`.
    fn broken_statement(&self, first: Span, error: Span) -> Span {
        let head = self.line_at(first.start);
        let mut last = self.line_at(error.start).max(head);
        if last > head && self.lines[last].span.start == error.start {
            // The error may only show that the statement has ended, or has broken off, on the line before.
            let before = first.to(self.lines[last - 1].span);
            if self.read_alone(before).is_some() || !self.continues(first.start, self.lines[last]) {
                return before;
            }
        }
        while let Some(&next) = self.lines.get(last + 1)
            && (self.continues(first.start, next) || self.lacks_body(self.lines[last]))
        {
            last += 1;
        }
        first.to(self.lines[last].span)
    }

    /// Whether a line is only a head such as `if (…)`, whatever its parentheses hold. Its body is then the next line,
    /// which must not run by itself.
    fn lacks_body(&self, line: Line) -> bool {
        let text = line.span.text(self.source);
        let (words, is_closed) = match text.split_once('(') {
            Some((words, rest)) => (words, rest.ends_with(')')),
            None => (text, true),
        };
        let word = words.split_whitespace().next_back();
        is_closed && word.is_some_and(|word| self.skimmer.bare_heads.contains(&word))
    }

    /// Whether a line must be, or by its layout is meant to be, part of the statement that begins at `start`.
    fn continues(&self, start: u32, line: Line) -> bool {
        if line.indent > self.lines[self.line_at(start)].indent || line.is_bracketed_since(start) {
            return true;
        }
        let text = line.span.text(self.source);
        // Many people put a body's `{` on a line of its own. No statement starts with a word such as `else`.
        let stop = (self.skimmer.skim)(text)
            .ok()
            .and_then(|skimmed| skimmed.stop);
        text == "{" || matches!(stop, Some(Stop::AtToken(token)) if token.start == 0)
    }

    /// Adds a stretch of the text, cut before each line that can start a statement after a whole one.
    /// `uncut` is the stretch as one statement, if it has been read already.
    fn add_by_lines(&mut self, stretch: Span, uncut: Option<Statement>) {
        let mut start = stretch.start;
        let mut budget = MOST_REREADINGS * stretch.text(self.source).len();
        for at in self.line_at(stretch.start) + 1..=self.line_at(stretch.end.saturating_sub(1)) {
            let line = self.lines[at];
            let before = Span {
                start,
                end: self.lines[at - 1].span.end,
            };
            if self.continues(start, line) {
                continue;
            }
            let Some(left) = budget.checked_sub(before.text(self.source).len()) else {
                break;
            };
            budget = left;
            if let Some(statements) = self.read_alone(before) {
                self.statements.extend(statements);
                start = line.span.start;
            }
        }
        match uncut {
            Some(statement) if start == stretch.start => self.statements.push(statement),
            _ => self.add_alone(Span {
                start,
                end: stretch.end,
            }),
        }
    }

    fn add_alone(&mut self, span: Span) {
        match self.read_alone(span) {
            Some(statements) => self.statements.extend(statements),
            None => {
                let stop = (self.skimmer.skim)(span.text(self.source))
                    .ok()
                    .and_then(|skimmed| skimmed.stop);
                self.statements
                    .push(unread(span, stop != Some(Stop::AtEnd)));
            }
        }
    }

    /// Gives the statements of a stretch that can be read by itself, or that lacks only its last terminator.
    fn read_alone(&self, span: Span) -> Option<Vec<Statement>> {
        let text = span.text(self.source);
        let skimmed = (self.skimmer.skim)(text).ok()?;
        match skimmed.stop {
            None => return Some(self.statements_in(span, &skimmed)),
            Some(Stop::AtToken(_)) => return None,
            Some(Stop::AtEnd) => {}
        }
        let ended = format!("{text}{}", self.skimmer.terminator?);
        let skimmed = (self.skimmer.skim)(&ended)
            .ok()
            .filter(|skimmed| skimmed.stop.is_none())?;
        // After a head such as `while (x)`, a terminator is an empty body, which nobody means to leave out.
        if skimmed.syntax.nodes.last()?.span.start as usize == text.len() {
            return None;
        }
        let mut statements = finished_statements(&ended, &skimmed.syntax, self.skimmer.terminator);
        for statement in &mut statements {
            statement.span = shifted(statement.span, span.start);
        }
        let last = statements.last_mut()?;
        last.span.end = span.end;
        last.is_complete = false;
        Some(statements)
    }

    fn statements_in(&self, window: Span, skimmed: &Skimmed) -> Vec<Statement> {
        let mut statements = finished_statements(
            window.text(self.source),
            &skimmed.syntax,
            self.skimmer.terminator,
        );
        for statement in &mut statements {
            statement.span = shifted(statement.span, window.start);
        }
        statements
    }

    /// Gives the line that holds an offset, or else the last one before it.
    fn line_at(&self, offset: u32) -> usize {
        self.lines
            .partition_point(|line| line.span.start <= offset)
            .saturating_sub(1)
    }

    /// A lexer may find an error in a line that gives the parser no tokens. That line becomes a statement, or whoever
    /// runs the statements would never hear of the error.
    fn add_errors_outside_statements(&mut self, errors: &[Span]) {
        for error in errors {
            let at = self
                .statements
                .partition_point(|statement| statement.span.end < error.start);
            let line_start = self.source[..error.start as usize]
                .rfind(['\n', '\r'])
                .map_or(0, |line_end| line_end + 1);
            let line = Span::new(
                line_start,
                line_start + line_length(&self.source[line_start..]),
            );
            let follows_last = self.statements[..at]
                .last()
                .is_none_or(|before| before.span.end <= line.start);
            if follows_last
                && self
                    .statements
                    .get(at)
                    .is_none_or(|after| after.span.start >= line.end)
            {
                self.statements.insert(at, unread(line, true));
            }
        }
    }

    /// A text that ends inside a string or a comment is incomplete, even where a run would accept it.
    fn note_open_end(&mut self) {
        let tail_start = self.statements.last().map_or(0, |last| last.span.start);
        let tail = &self.source[tail_start as usize..];
        let Ok(probed) = (self.skimmer.skim)(&format!("{tail}{PROBE}")) else {
            return;
        };
        let tokens = &probed.syntax.tokens;
        let takes_probe = |kind| matches!(kind, Highlight::String | Highlight::Comment);
        if !tokens.last().is_some_and(|last| takes_probe(last.kind)) {
            return;
        }
        let end = self.source.len() as u32;
        // Comments that follow the last statement on later lines are an entry of their own.
        let last_code = self
            .statements
            .last()
            .map(|last| last.span.end - tail_start);
        let after = tokens
            .iter()
            .find(|token| last_code.is_none_or(|last| token.span.start >= last));
        match (
            self.statements.last_mut(),
            after.map(|token| shifted(token.span, tail_start)),
        ) {
            (Some(last), after)
                if !last.is_complete
                    || after.is_none_or(|it| !last.span.line_ends_before(it, self.source)) =>
            {
                last.span.end = end;
                last.is_complete = false;
            }
            (_, after) => self.statements.push(unread(
                Span {
                    start: after.map_or(end, |it| it.start.min(end)),
                    end,
                },
                false,
            )),
        }
    }
}
