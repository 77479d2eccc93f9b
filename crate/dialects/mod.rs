//! The languages. Each is one folder, one cargo feature and one entry in [`DIALECTS`].

#[cfg(feature = "catspeak")]
mod catspeak;
#[cfg(feature = "krypton")]
mod krypton;
#[cfg(feature = "ml")]
mod ml;
#[cfg(feature = "monkey2")]
mod monkey2;
#[cfg(feature = "sgscript")]
mod sgscript;
#[cfg(feature = "reference")]
mod words;

#[cfg(feature = "reference")]
pub use words::{Word, WordKind, Words};

use crate::{
    compile::{Builder, Read},
    syntax::{
        Diagnostic, Highlight, NodeId, NodeKind, Operator, Parsed, Syntax, Token, Tree, Typing,
        highlights,
    },
    vm::Semantics,
};

/// The dialects in this build. The first is the default.
pub static DIALECTS: &[&Dialect] = &[
    #[cfg(feature = "ml")]
    &ml::DIALECT,
    #[cfg(feature = "catspeak")]
    &catspeak::DIALECT,
    #[cfg(feature = "sgscript")]
    &sgscript::DIALECT,
    #[cfg(feature = "krypton")]
    &krypton::DIALECT,
    #[cfg(feature = "monkey2")]
    &monkey2::DIALECT,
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
    /// An operator's name here, and the name that other dialects have for its counterpart.
    pub synonyms: &'static [[&'static str; 2]],
    /// A constant's name, which all dialects share, and its spelling here.
    pub constants: &'static [[&'static str; 2]],
    /// A character, and how it is written between double quotes.
    pub escapes: &'static [[&'static str; 2]],

    pub(crate) read: Read,
    /// Improves a run's error with what can be seen in the source.
    pub(crate) advise: fn(&str, &mut Diagnostic),
    /// The library's names that need no import, for correcting a misspelt one.
    pub(crate) library_names: fn() -> Vec<&'static str>,
    #[cfg(feature = "reference")]
    pub(crate) words: fn(&mut Words),
    pub(crate) semantics: &'static dyn Semantics,
}

impl Dialect {
    /// Its keywords, and the names in its library.
    #[cfg(feature = "reference")]
    pub fn vocabulary(&self) -> Vec<Word> {
        let mut words = Words::default();
        (self.words)(&mut words);
        words.0
    }

    pub fn by_id(id: &str) -> Option<&'static Dialect> {
        DIALECTS.iter().copied().find(|dialect| dialect.id == id)
    }
}

/// What every dialect does with the result of its parser, which fails only on a limit.
fn read_parsed<T: Copy, K: NodeKind>(
    parsed: Result<(Vec<Token<T>>, Parsed<K>), Diagnostic>,
    highlight: fn(Option<T>, T, Option<T>) -> Highlight,
    lower: for<'a> fn(&'a Tree<'a, K>, NodeId, &'a mut Builder),
    core: &mut Builder,
    outline: Option<&mut Syntax>,
) {
    let (tokens, Parsed { mut tree, root }) = match parsed {
        Ok(parsed) => parsed,
        Err(limit) => return core.report(limit),
    };
    core.diagnostics.append(&mut tree.diagnostics);
    if let Some(outline) = outline {
        outline.add_tree(&tree, root, &());
        outline.tokens = highlights(tree.source, &tokens, highlight);
    }
    if !core.has_errors() {
        lower(&tree, root, core);
    }
}

/// The same for a statically typed dialect. Only a text without syntax errors is checked, and has types in its outline.
fn read_checked<T: Copy, K: NodeKind, C: Typing>(
    parsed: Result<(Vec<Token<T>>, Parsed<K>), Diagnostic>,
    highlight: fn(Option<T>, T, Option<T>) -> Highlight,
    check: for<'a> fn(&'a Tree<'a, K>, NodeId, &'a mut Builder) -> C,
    lower: for<'a> fn(&'a Tree<'a, K>, NodeId, &'a C, &'a mut Builder),
    core: &mut Builder,
    outline: Option<&mut Syntax>,
) {
    let (tokens, Parsed { mut tree, root }) = match parsed {
        Ok(parsed) => parsed,
        Err(limit) => return core.report(limit),
    };
    core.diagnostics.append(&mut tree.diagnostics);
    let checked = (!core.has_errors()).then(|| check(&tree, root, core));
    if let Some(outline) = outline {
        outline.add_tree(
            &tree,
            root,
            checked
                .as_ref()
                .map_or(&() as &dyn Typing, |checked| checked),
        );
        outline.tokens = highlights(tree.source, &tokens, highlight);
    }
    if let Some(checked) = checked.filter(|_| !core.has_errors()) {
        lower(&tree, root, &checked, core);
    }
}
