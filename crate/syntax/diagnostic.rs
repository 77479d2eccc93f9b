//! The one shape in which every stage reports a problem.

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// What a script wrote to its error stream.
    Info,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    Syntax,
    /// What the checker of a statically typed dialect refuses.
    Type,
    Runtime,
    /// A resource limit was passed. No script can catch this.
    Limit,
}

/// A message about a part of the source. Messages and hints put code in `backticks`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub category: Category,
    pub span: Span,
    pub message: String,
    pub hint: Option<String>,
}

impl Diagnostic {
    pub(crate) fn syntax(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Error, category: Category::Syntax, span, message: message.into(), hint: None }
    }

    pub(crate) fn type_error(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { category: Category::Type, ..Diagnostic::syntax(span, message) }
    }

    pub(crate) fn limit(span: Span, message: String) -> Diagnostic {
        Diagnostic { category: Category::Limit, ..Diagnostic::syntax(span, message) }
    }

    pub(crate) fn hint(self, hint: impl Into<String>) -> Diagnostic {
        Diagnostic { hint: Some(hint.into()), ..self }
    }

    /// Unless it has a hint already.
    pub(crate) fn or_hint(self, hint: Option<impl Into<String>>) -> Diagnostic {
        Diagnostic { hint: self.hint.or(hint.map(Into::into)), ..self }
    }

    pub(crate) fn into_warning(self) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info => "info",
        }
    }
}

impl Category {
    pub fn name(self) -> &'static str {
        match self {
            Category::Syntax => "syntax",
            Category::Type => "type",
            Category::Runtime => "runtime",
            Category::Limit => "limit",
        }
    }
}

/// The start of a user's text, short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    const MAX_CHARACTERS: usize = 40;
    let mut short: String = text.chars().take_while(|c| !c.is_control()).take(MAX_CHARACTERS).collect();
    if short.len() < text.len() {
        short.push('…');
    }
    short
}
