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
    ) {
        self.0.push(Word {
            name,
            kind,
            signature,
            owner,
        });
    }

    /// `names` has spaces between them.
    pub fn plain(&mut self, kind: WordKind, owner: &'static str, names: &'static str) {
        names
            .split(' ')
            .for_each(|name| self.add(kind, owner, name, String::new()));
    }

    pub fn natives(&mut self, kind: WordKind, owner: &'static str, module: &Module) {
        module
            .functions
            .iter()
            .for_each(|native| self.add(kind, owner, native.name(), native.signature.into()));
    }
}
