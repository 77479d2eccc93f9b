//! The languages. Each is one folder, one cargo feature and one entry in [`DIALECTS`].

#[cfg(feature = "ml")]
mod ml;

use crate::{
    compile::Builder,
    syntax::{Diagnostic, Operator, Outline},
    vm::Semantics,
};

/// The dialects in this build. The first is the default.
pub static DIALECTS: &[&Dialect] = &[
    #[cfg(feature = "ml")]
    &ml::DIALECT,
];

pub struct Dialect {
    pub id: &'static str,
    pub name: &'static str,
    pub description: &'static str,
    /// With their dots.
    pub extensions: &'static [&'static str],
    pub line_comment: &'static str,
    /// A first program to show.
    pub example: &'static str,
    /// From the tightest.
    pub operators: &'static [Operator],

    /// Parses a text and, if it has no errors, lowers it. Fills in the outline if one is wanted.
    pub(crate) read: fn(&str, &mut Builder, Option<&mut Outline>),
    /// Improves a run's error with what can be seen in the source.
    pub(crate) advise: fn(&str, &mut Diagnostic),
    /// The library's names that need no import, for correcting a misspelt one.
    pub(crate) library_names: fn() -> Vec<&'static str>,
    pub(crate) semantics: &'static dyn Semantics,
}

impl Dialect {
    pub fn by_id(id: &str) -> Option<&'static Dialect> {
        DIALECTS.iter().copied().find(|dialect| dialect.id == id)
    }
}
