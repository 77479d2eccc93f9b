//! The one shape in which every stage reports a problem.

use super::{Code, Fix, PassedLimit, Span};
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    Error,
    Warning,
    /// What a script wrote to its error stream.
    Info,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Category {
    Syntax,
    /// What the checker of a statically typed dialect refuses.
    Type,
    Runtime,
    /// A resource limit was passed. No script can catch this.
    Limit,
}

/// A message about a part of the source. Messages and hints are for people, and put code in `backticks`.
/// A program reads the other fields.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    pub severity: Severity,
    pub category: Category,
    pub code: Code,
    pub span: Span,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    /// There is a fix where the hint, or else the message, asks for a plain replacement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fix: Option<Box<Fix>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<PassedLimit>,
    /// The calls in progress, innermost first and the top level last. It is empty unless the fault arose in a call.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub stack: Vec<StackEntry>,
}

/// A call that was in progress, and the place where its function was.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct StackEntry {
    /// The name is empty for the top level. A function that has none is called after what it was assigned to where
    /// it is written, or else `<anonymous>`.
    pub name: String,
    pub span: Span,
    /// Lines and columns count from 1.
    pub line: u32,
    pub column: u32,
    /// In a session, the name of the text that the place is in. An earlier text without one is `<text N>`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// How many calls are left out after this one. A long stack is cut in the middle.
    pub omitted: usize,
    /// The span in UTF-16 units. Only the engine can work that out for an earlier text.
    #[serde(skip)]
    pub(crate) utf16: Span,
}

impl Diagnostic {
    pub(crate) fn error(category: Category, code: Code, span: Span, message: String) -> Diagnostic {
        let severity = Severity::Error;
        Diagnostic {
            severity,
            category,
            code,
            span,
            message,
            hint: None,
            fix: None,
            limit: None,
            stack: Vec::new(),
        }
    }

    pub(crate) fn syntax(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(Category::Syntax, code, span, message.into())
    }

    pub(crate) fn type_error(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(Category::Type, code, span, message.into())
    }

    pub(crate) fn limit(limit: PassedLimit, span: Span, message: String) -> Diagnostic {
        Diagnostic {
            limit: Some(limit),
            ..Diagnostic::error(Category::Limit, limit.name.code(), span, message)
        }
    }

    /// Sets the hint. A fix belongs to its hint, so one that was set before is dropped.
    pub(crate) fn hint(self, hint: impl Into<String>) -> Diagnostic {
        Diagnostic {
            hint: Some(hint.into()),
            fix: None,
            ..self
        }
    }

    /// Says that the hint is carried out by putting `text` in place of `span`.
    pub(crate) fn fix(self, span: Span, text: impl Into<String>) -> Diagnostic {
        Diagnostic {
            fix: Some(Box::new(Fix {
                span,
                text: text.into(),
            })),
            ..self
        }
    }

    /// Suggests a name in place of the one at `span`, if there is one to suggest.
    pub(crate) fn suggest(self, span: Span, meant: Option<&str>) -> Diagnostic {
        match meant {
            Some(meant) => self.hint(did_you_mean(meant)).fix(span, meant),
            None => self,
        }
    }

    /// Sets the hint, unless there is one already. A fix that only follows from the message gives way to it.
    pub(crate) fn or_hint(self, hint: Option<impl Into<String>>) -> Diagnostic {
        match hint {
            Some(hint) if self.hint.is_none() => self.hint(hint),
            _ => self,
        }
    }

    /// Does what [`Diagnostic::or_hint`] does, for a hint that agrees with the fix, and so keeps it.
    pub(crate) fn or_agreeing_hint(self, hint: Option<&str>) -> Diagnostic {
        Diagnostic {
            hint: self.hint.or(hint.map(String::from)),
            ..self
        }
    }

    pub(crate) fn into_warning(self) -> Diagnostic {
        Diagnostic {
            severity: Severity::Warning,
            ..self
        }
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

pub fn did_you_mean(name: &str) -> String {
    ["did you mean `", name, "`?"].concat()
}

/// The start of a user's text, short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    const MAX_CHARACTERS: usize = 40;
    let mut characters = text.char_indices().enumerate();
    match characters.find(|&(count, (_, c))| count == MAX_CHARACTERS || c.is_control()) {
        Some((_, (end, _))) => [&text[..end], "…"].concat(),
        None => text.into(),
    }
}
