//! What people write because another language has it, and what a dialect has in its place.

use super::{Diagnostic, Span};

pub struct Habit {
    /// A symbol, or a list of words with spaces between.
    pub written: &'static str,
    pub hint: &'static str,
    /// What can stand in the very place of what was written, if anything can.
    pub counterpart: Option<&'static str>,
}

pub type Habits = [Habit];

pub const fn habit(written: &'static str, hint: &'static str) -> Habit {
    Habit {
        written,
        hint,
        counterpart: None,
    }
}

impl Habit {
    pub const fn fixed_by(self, counterpart: &'static str) -> Habit {
        Habit {
            counterpart: Some(counterpart),
            ..self
        }
    }

    /// Gives an error about the habit its hint, and its fix if there is a counterpart.
    pub fn advise(&self, error: Diagnostic, source: &str) -> Diagnostic {
        let (span, error) = (error.span, error.hint(self.hint));
        match self.counterpart {
            Some(counterpart) => error.fix(span, set_apart(counterpart, span, source)),
            None => error,
        }
    }
}

pub fn find_habit<'h>(habits: &'h Habits, word: &str) -> Option<&'h Habit> {
    habits.iter().find(|habit| is_among(habit.written, word))
}

pub fn is_among(words: &str, word: &str) -> bool {
    words
        .as_bytes()
        .split(|&byte| byte == b' ')
        .any(|known| known == word.as_bytes())
}

/// Adds spaces where a word takes the place of a symbol, or a symbol that of a word, since it could otherwise run
/// into its neighbours: `a&&b` must not become `aAndb`.
fn set_apart(text: &str, span: Span, source: &str) -> String {
    let is_word = |text: &str| text.ends_with(char::is_alphabetic);
    if is_word(text) == is_word(span.text(source)) {
        return text.into();
    }
    let (before, after) = (&source[..span.start as usize], &source[span.end as usize..]);
    let touches_before =
        before.ends_with(|last: char| !last.is_whitespace() && !"([".contains(last));
    let touches_after = after.starts_with(|next: char| !next.is_whitespace());
    let space = |is_needed| if is_needed { " " } else { "" };
    format!("{}{text}{}", space(touches_before), space(touches_after))
}
