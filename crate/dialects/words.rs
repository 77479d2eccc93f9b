//! The names that a dialect has without any declaration, for an editor to complete.

use crate::vm::Module;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum WordKind {
    Keyword,
    Function,
    Method,
    Constant,
    Type,
    Module,
}

/// A name that a dialect has without any declaration.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Word {
    pub name: &'static str,
    /// A property counts as a constant of its owner.
    pub kind: WordKind,
    /// For a function or a method, such as `split(sep?, max?)`. Other words have none.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub signature: String,
    /// The module or the type that it follows after a dot.
    #[serde(default, skip_serializing_if = "str::is_empty")]
    pub owner: &'static str,
    /// One sentence that says what it is or does, with code between backticks.
    #[serde(default, skip_serializing_if = "str::is_empty")]
    pub summary: &'static str,
}

impl WordKind {
    pub fn name(self) -> &'static str {
        [
            "keyword", "function", "method", "constant", "type", "module",
        ][self as usize]
    }
}

#[derive(Default)]
pub struct Words(pub(super) Vec<Word>);

impl Words {
    pub fn add(
        &mut self,
        kind: WordKind,
        owner: &'static str,
        name: &'static str,
        signature: String,
        summary: &'static str,
    ) {
        self.0.push(Word {
            name,
            kind,
            signature,
            owner,
            summary,
        });
    }

    /// Adds words that need no sentence, such as keywords. `names` has spaces between them.
    pub fn plain(&mut self, kind: WordKind, owner: &'static str, names: &'static str) {
        for name in names.split(' ') {
            self.described(kind, owner, name, "");
        }
    }

    /// Adds a word that has a sentence and no signature, such as a constant or a module.
    pub fn described(
        &mut self,
        kind: WordKind,
        owner: &'static str,
        name: &'static str,
        summary: &'static str,
    ) {
        self.add(kind, owner, name, String::new(), summary);
    }

    pub fn natives(&mut self, kind: WordKind, owner: &'static str, module: &Module) {
        for native in module.functions {
            let signature = native.signature.into();
            self.add(kind, owner, native.name(), signature, native.summary);
        }
    }
}
