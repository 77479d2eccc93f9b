//! The files of the library that are written in Monkey2, and which names each has.
//!
//! A file is parsed when some program first uses one of its names, and its names are entered only for the programs
//! that do. So the size of the library costs a formula nothing.

use crate::{
    dialects::monkey2::syntax::{
        node::{Node, TextId},
        nodes::Kind,
        parse_loosely,
    },
    syntax::{Parsed, is_among},
};
use std::sync::OnceLock;

pub struct Library {
    pub files: &'static [LibraryFile],
    /// The parts of its qualified names, with a space between them.
    pub namespaces: &'static str,
    /// Gives what a name of upstream's is a part of, if it is left out. It takes the name of the type that it is a
    /// member of, which may be empty, and then its own.
    pub left_out: fn(&str, &str) -> Option<&'static str>,
    /// The members that a program's class does not inherit if the program has a use of its own for their names.
    pub yielding: &'static str,
}

pub struct LibraryFile {
    pub namespace: &'static str,
    /// The names that it declares outside any type, with a space between them.
    pub names: &'static str,
    source: &'static str,
    parsed: OnceLock<Parsed<'static, Kind>>,
}

impl LibraryFile {
    pub const fn new(namespace: &'static str, names: &'static str, source: &'static str) -> Self {
        LibraryFile {
            namespace,
            names,
            source,
            parsed: OnceLock::new(),
        }
    }
}

impl Library {
    /// Gives the number of the file that declares a name.
    pub fn file_with(&self, name: &str) -> Option<usize> {
        let mut files = self.files.iter();
        files.position(|file| is_among(file.names, name))
    }

    pub fn root(&self, number: usize) -> Node<'static> {
        let file = &self.files[number];
        // The file is parsed outside the lock, which would stay taken if JavaScript cut the call off meanwhile.
        let parsed = file.parsed.get().unwrap_or_else(|| {
            let (_, parsed) = parse_loosely(file.source).expect("the library has no deep brackets");
            file.parsed.get_or_init(|| parsed)
        });
        Node::root(parsed, TextId::of_library_file(number))
    }

    /// Lists the names that programs can see.
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let all = self.files.iter().flat_map(|file| file.names.split(' '));
        all.filter(|name| !name.starts_with('_'))
    }

    pub fn has_namespace(&self, name: &str) -> bool {
        is_among(self.namespaces, name)
    }
}
