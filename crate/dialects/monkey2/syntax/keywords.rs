//! The keywords that a node remembers, where several of them make the same kind of node.

use crate::syntax::{Attribute, attribute};

attribute! {
    pub enum Keyword {
        Using,
        Namespace,
        Local,
        Global,
        Const,
        Field,
        Alias,
        Class,
        Struct,
        Interface,
        Function,
        Method,
        Operator,
        Property,
        Getter,
        Setter,
        Exit,
        Continue,
        To,
        Until,
        /// The word is `Self`.
        This,
        Super,
        True,
        False,
        Null,
    }
}

impl Keyword {
    /// The spellings follow the order of the variants.
    const SPELLINGS: [&str; Keyword::Null as usize + 1] = [
        "Using",
        "Namespace",
        "Local",
        "Global",
        "Const",
        "Field",
        "Alias",
        "Class",
        "Struct",
        "Interface",
        "Function",
        "Method",
        "Operator",
        "Property",
        "Getter",
        "Setter",
        "Exit",
        "Continue",
        "To",
        "Until",
        "Self",
        "Super",
        "True",
        "False",
        "Null",
    ];

    /// A token that error recovery has made up has no text, so any keyword will do for it: such a tree is never checked.
    pub fn of(written: &str) -> Keyword {
        let position = Keyword::SPELLINGS
            .iter()
            .position(|spelling| spelling.eq_ignore_ascii_case(written));
        position.map_or(Keyword::Null, |position| Keyword::from_code(position as u8))
    }
}

#[derive(Clone, Copy)]
pub enum Modifier {
    Abstract,
    Extern,
    Default,
    Virtual,
    Override,
    Final,
}

/// The one or two modifiers of a class or a function, with a bit for each.
#[derive(Clone, Copy, Default)]
pub struct Modifiers(u8);

impl Modifiers {
    /// The spellings follow the order of the variants of [`Modifier`].
    const SPELLINGS: [&str; 6] = [
        "Abstract", "Extern", "Default", "Virtual", "Override", "Final",
    ];
    /// This bit says that two words are written, though they may be the same one.
    const PAIR: u8 = 1 << Modifiers::SPELLINGS.len();

    pub fn of(first: &str, second: Option<&str>) -> Modifiers {
        let bit = |written: &str| {
            let position = Modifiers::SPELLINGS
                .iter()
                .position(|spelling| spelling.eq_ignore_ascii_case(written));
            position.map_or(0, |position| 1 << position)
        };
        Modifiers(bit(first) | second.map_or(0, |second| bit(second) | Modifiers::PAIR))
    }

    pub fn has(self, modifier: Modifier) -> bool {
        self.0 & (1 << modifier as u8) != 0
    }

    pub fn is_only(self, modifier: Modifier) -> bool {
        self.0 == 1 << modifier as u8
    }
}

impl Attribute for Modifiers {
    fn code(self) -> u8 {
        self.0
    }

    fn from_code(code: u8) -> Modifiers {
        Modifiers(code)
    }
}

/// Whether a text is this word, in any case and with any blanks in it.
pub fn spells(written: &str, word: &str) -> bool {
    let letters = written.bytes().filter(|&byte| byte > b' ');
    letters
        .map(|byte| byte.to_ascii_lowercase())
        .eq(word.bytes().map(|byte| byte.to_ascii_lowercase()))
}
