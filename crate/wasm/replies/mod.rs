//! What the exports give to JavaScript, apart from script values.
//!
//! These are the engine's data with positions in UTF-16 units, as JavaScript counts. serde-wasm-bindgen turns them into
//! objects, and `Tsify` writes their TypeScript types, so the comments on their fields are also the package's.

mod diagnostics;
mod explanation;
#[cfg(feature = "reference")]
mod listing;
mod runs;
mod syntax;
mod tree_limit;

pub use diagnostics::{Diagnostic, diagnostics, placed_diagnostics, write_diagnostics};
pub use explanation::{explained, wanted};
#[cfg(feature = "reference")]
pub use listing::bytecode;
pub use runs::compilation;
pub use syntax::{flat_syntax, statements};
pub use tree_limit::within_limits;

use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use std::cell::Cell;
use wasm_bindgen::JsValue;

thread_local! {
    static IS_CONVERTING: Cell<bool> = const { Cell::new(false) };
}

pub fn to_js(reply: &(impl Serialize + ?Sized)) -> JsValue {
    IS_CONVERTING.set(true);
    let value = reply.serialize(&Serializer::new().serialize_maps_as_objects(true));
    IS_CONVERTING.set(false);
    value.expect("a reply holds only what JavaScript can")
}

/// A conversion borrows tables that all ports share, so one that is cut off leaves them borrowed for good.
pub fn is_converting() -> bool {
    IS_CONVERTING.get()
}
