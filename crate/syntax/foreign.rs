//! Hints that any dialect can give: for the operators and words of other languages, stray characters and open strings.

use super::{
    Code, Diagnostic, Mistake, Span, TokenKind,
    characters::{straightened_quotation, stray_character},
    habit::{Habits, find_habit},
    line_length,
};

impl<K: TokenKind> Mistake<'_, K> {
    /// The span of the token `distance` places on, or of the mistake if there is none.
    pub fn span_near(&self, distance: isize) -> Span {
        self.near(distance).map_or(self.span(), |token| token.span)
    }

    /// The first of `symbols` that stands in the text at the mistake or just before it, however it was split
    /// into tokens. One with an empty hint is the dialect's own, and keeps the shorter ones after it from matching.
    pub fn foreign_operator(&self, dialect: &str, symbols: &Habits) -> Option<Diagnostic> {
        let (span, habit) = [0, -1, -2].into_iter().rev().find_map(|distance| {
            let start = self.span_near(distance).start as usize;
            let habit = symbols
                .iter()
                .find(|habit| self.source[start..].starts_with(habit.written))?;
            let span = Span::new(start, start + habit.written.len());
            (!habit.hint.is_empty() && span.end >= self.span_near(-1).end).then_some((span, habit))
        })?;
        let message = match span.text(self.source) {
            "`" => format!("{dialect} has no template strings"),
            symbol => format!("{dialect} has no `{symbol}`"),
        };
        let error = Diagnostic::syntax(Code::ForeignSyntax, span, message);
        Some(if precedes_operand(span, self.source) {
            habit.advise(error, self.source)
        } else {
            error.hint(habit.hint)
        })
    }

    /// If the token `distance` places on is one of `words`.
    pub fn foreign_word(
        &self,
        distance: isize,
        dialect: &str,
        words: &Habits,
    ) -> Option<Diagnostic> {
        let word = self.text(distance);
        let habit = find_habit(words, word)?;
        let message = format!("{dialect} has no `{word}`");
        let error = Diagnostic::syntax(Code::ForeignSyntax, self.span_near(distance), message);
        Some(habit.advise(error, self.source))
    }

    /// The distance of the token before the parentheses that end just before the mistake.
    pub fn word_before_parentheses(&self) -> Option<isize> {
        const MAX_TOKENS: isize = 20;
        let open = (2..MAX_TOKENS).find(|&back| self.text(-back) == "(")?;
        (self.text(-1) == ")").then_some(-open - 1)
    }

    /// For a mistake at a character that starts no token.
    pub fn stray(&self) -> Option<Diagnostic> {
        let start = self.span().start as usize;
        let character = self.source.get(start..)?.chars().next()?;
        let span = Span::new(start, start + character.len_utf8());
        let mut error = stray_character(character, span);
        if let Some(fix) = straightened_quotation(self.source, start) {
            error.fix = Some(Box::new(fix));
        }
        Some(error)
    }

    /// Where a string may hold line breaks, one without its closing quote runs on to the next string's opening one.
    pub fn unclosed_string(&self, string: K, unclosed: K) -> Option<Diagnostic> {
        // What was meant as the next string then reads as code, so the first to run on is the culprit.
        let mut so_far = self
            .tokens
            .iter()
            .take(self.at + 1)
            .filter(|token| token.kind == string);
        // A string may be meant to span lines, so it is suspect only beside the mistake, or if a quote is left over.
        let has_spare_quote = self.tokens.iter().any(|token| token.kind == unclosed);
        let is_suspect =
            |span: Span| has_spare_quote || !span.line_ends_before(self.span(), self.source);
        let ran_on = so_far.find(|token| self.has_run_on(token.span) && is_suspect(token.span));
        let culprit = ran_on
            .copied()
            .or(self.found().filter(|found| found.kind == unclosed))?
            .span;
        let (text, start) = (culprit.text(self.source), culprit.start as usize);
        let quote = quote_of(text)?;
        let error = Diagnostic::syntax(
            Code::UnclosedString,
            Span::new(start, start + line_length(text)),
            "this string is not closed",
        );
        let line = error.span.text(self.source);
        Some(
            match line
                .chars()
                .find(|character| matches!(character, '”' | '’'))
            {
                Some(curly) => error.hint(format!(
                    "end it with `{quote}`, not with the curly quote `{curly}`"
                )),
                None => error.hint(format!("end it with `{quote}`")),
            },
        )
    }

    /// Whether a string of several lines ends at a quote that was meant to open another. A word then touches that
    /// quote, or the rest of its line has a quote without a partner.
    fn has_run_on(&self, string: Span) -> bool {
        let (text, after) = (
            string.text(self.source),
            &self.source[string.end as usize..],
        );
        let Some(quote) = quote_of(text).filter(|_| line_length(text) < text.len()) else {
            return false;
        };
        let rest_of_line = after[..line_length(after)].replace(&format!("\\{quote}"), "");
        after.starts_with(|next: char| next.is_ascii_alphanumeric())
            || rest_of_line.matches(quote).count() % 2 == 1
    }
}

/// Whether an operand can follow the symbol. Otherwise it is part of a longer one, as in `%=`, or has another meaning,
/// as in `5!`, and its counterpart would mend nothing.
fn precedes_operand(symbol: Span, source: &str) -> bool {
    source[symbol.end as usize..]
        .trim_start()
        .starts_with(|next: char| !"=<>&|*/,;)]}".contains(next))
}

fn quote_of(string: &str) -> Option<char> {
    string
        .chars()
        .find(|character| character.is_ascii_punctuation() && *character != '@')
}
