//! The languages. Each is one folder, one cargo feature and one entry in [`DIALECTS`].

#[cfg(feature = "calculator")]
mod calculator;
#[cfg(feature = "catspeak")]
mod catspeak;
mod faults;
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
        self, Diagnostic, Highlighter, KindOfNode, NodeId, NodeKind, Operator, Parsed, Reading,
        Skimmer, Statement, Syntax, Token, Tree, Typing, highlights,
    },
    vm::Runtime,
};
use serde::{Serialize, Serializer};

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
    #[cfg(feature = "calculator")]
    &calculator::DIALECT,
];

/// One language. Serialised, it is the description that the package publishes.
#[derive(Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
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
    #[serde(serialize_with = "pairs_as_map")]
    #[cfg_attr(feature = "bindings", tsify(type = "Record<string, string>"))]
    pub synonyms: &'static [[&'static str; 2]],
    /// A constant's name, which all dialects share, and its spelling here.
    #[serde(serialize_with = "pairs_as_map")]
    #[cfg_attr(feature = "bindings", tsify(type = "Record<string, string>"))]
    pub constants: &'static [[&'static str; 2]],
    /// A character, and how it is written between double quotes.
    #[serde(serialize_with = "pairs_as_map")]
    #[cfg_attr(feature = "bindings", tsify(type = "Record<string, string>"))]
    pub escapes: &'static [[&'static str; 2]],

    /// Every kind of node that its trees can have, apart from conversions.
    #[serde(skip)]
    pub node_kinds: &'static [KindOfNode],

    #[serde(skip)]
    pub(crate) skimmer: Skimmer,
    #[serde(skip)]
    pub(crate) read: Read,
    /// Improves a run's error with what can be seen in the source.
    #[serde(skip)]
    pub(crate) advise: fn(&str, &mut Diagnostic),
    /// The library's names that need no import, for correcting a misspelt one.
    #[serde(skip)]
    pub(crate) library_names: fn() -> Vec<&'static str>,
    #[cfg(feature = "reference")]
    #[serde(skip)]
    pub(crate) words: fn(&mut Words),
    #[serde(skip)]
    pub(crate) runtime: Runtime,
}

impl Dialect {
    /// Its keywords, and the names in its library with their sentences.
    #[cfg(feature = "reference")]
    pub fn words(&self) -> Vec<Word> {
        let mut words = Words::default();
        (self.words)(&mut words);
        words.0
    }

    /// Gives the source with every inner operation in parentheses; none if it has a syntax error.
    ///
    /// ```
    /// let dialect = exprlab::DIALECTS[0];
    /// assert_eq!(dialect.group("2 + 3 * -4").unwrap(), "2 + (3 * (-4))");
    /// assert_eq!(dialect.group("2 +"), None);
    /// ```
    pub fn group(&self, source: &str) -> Option<String> {
        syntax::group(source, &self.skimmer)
    }

    /// Says where each statement of the top level ends, whether it is complete, and what it binds.
    /// The text need not be a program: a statement with an error is set apart from those around it.
    ///
    /// ```
    /// use exprlab::{DIALECTS, model::Reading};
    ///
    /// let source = "total = 10\n  - 5\n[total,";
    /// let statements = DIALECTS[0].statements(source, Reading::AsProgram);
    /// assert_eq!(statements[0].span.text(source), "total = 10\n  - 5");
    /// assert_eq!(statements[0].binds, ["total"]);
    /// assert!(!statements[1].is_complete);
    /// ```
    pub fn statements(&self, source: &str, reading: Reading) -> Vec<Statement> {
        syntax::statements(source, &self.skimmer, reading)
    }

    pub fn by_id(id: &str) -> Option<&'static Dialect> {
        DIALECTS.iter().copied().find(|dialect| dialect.id == id)
    }
}

fn pairs_as_map<S: Serializer>(pairs: &&[[&str; 2]], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|[key, value]| (key, value)))
}

/// What every dialect does with the result of its parser, which fails only on a limit.
fn read_parsed<T: Copy, K: NodeKind>(
    parsed: Result<(Vec<Token<T>>, Parsed<K>), Diagnostic>,
    highlight: Highlighter<T>,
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
        core.consider_probes(&tree);
        core.map_nodes(&tree, root, &());
        lower(&tree, root, core);
        core.name_functions(&tree);
    }
}

/// The same for a statically typed dialect. Only a text without syntax errors is checked, and has types in its outline.
fn read_checked<T: Copy, K: NodeKind, C: Typing>(
    parsed: Result<(Vec<Token<T>>, Parsed<K>), Diagnostic>,
    highlight: Highlighter<T>,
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
    core.consider_probes(&tree);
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
        core.map_nodes(&tree, root, &checked);
        lower(&tree, root, &checked, core);
    }
}

#[cfg(test)]
mod tests {
    use super::DIALECTS;
    use crate::vm::{Module, NativeId};

    #[test]
    fn the_index_of_each_module_finds_what_a_search_from_its_start_finds() {
        for library in DIALECTS.iter().map(|dialect| dialect.runtime.library) {
            let known = library.iter().flat_map(Module::names);
            for name in known.chain(["", "x", "price", "é"]) {
                for (number, module) in library.iter().enumerate() {
                    let first = module.names().position(|other| other == name);
                    let expected = first.map(|function| NativeId::new(number, function));
                    let found = NativeId::find(library, number, name.as_bytes());
                    assert!(found == expected, "{name}");
                }
            }
        }
    }
}
