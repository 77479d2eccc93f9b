//! The library. Most of it is written in Monkey2, which is parsed once, and a program has checked only what it uses.
//!
//! An `Extern` function is the native one of the same name. A name that starts with `_` is hidden from programs.

mod arrays;
mod conversions;
mod functions;
mod intrinsics;
mod math;
mod objects;
mod strings;
#[cfg(feature = "reference")]
pub mod words;

use super::syntax::{
    node::{Node, TextId},
    nodes::Kind,
    parse_loosely,
};
use crate::{syntax::Parsed, vm::Module};
use std::sync::LazyLock;

/// The intrinsics, and then the `Extern` functions by the kind of type that they belong to.
pub const MODULES: &[Module] = &[
    Module {
        name: "intrinsics",
        functions: intrinsics::FUNCTIONS,
    },
    Module {
        name: "",
        functions: math::FUNCTIONS,
    },
    Module {
        name: "String",
        functions: strings::FUNCTIONS,
    },
    Module {
        name: "Array",
        functions: arrays::FUNCTIONS,
    },
    Module {
        name: "Object",
        functions: objects::FUNCTIONS,
    },
];

const SOURCE: &str = concat!(
    include_str!("core.monkey2"),
    include_str!("stack.monkey2"),
    include_str!("list.monkey2"),
    include_str!("map.monkey2"),
);

/// The parts of a qualified name, such as `std.collections.Stack`.
pub const NAMESPACES: &str = "std monkey collections stringio math debug types";

pub fn root() -> Node<'static> {
    static LIBRARY: LazyLock<Parsed<Kind>> = LazyLock::new(|| {
        parse_loosely(SOURCE)
            .expect("the library has no deep brackets")
            .1
    });
    Node::root(&LIBRARY, TextId::LIBRARY)
}

#[test]
fn has_no_syntax_errors() {
    assert_eq!(root().tree.diagnostics, []);
}
