//! What the package needs to know of a compiled text.

use super::{Diagnostic, diagnostics};
use crate::{engine::Needs, model};
use serde::Serialize;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Compilation {
    /// The variables are in the order of their first mention.
    variables: Vec<String>,
    /// A path is there as often as the text spells it.
    paths: Vec<String>,
    /// Whether a checker has asked for the variables, so that the errors may be due to their types.
    is_checked: bool,
    /// The address in wasm memory of the paths that each row is to have, and of the strings that the text's kernel may
    /// give. It is 0 if the text did not compile.
    layout: usize,
    /// There are none if the text compiled.
    diagnostics: Vec<Diagnostic>,
}

pub fn compilation(
    needs: Needs,
    layout: Result<usize, Vec<model::Diagnostic>>,
    source: &str,
) -> Compilation {
    Compilation {
        variables: needs.variables,
        paths: needs.paths,
        is_checked: needs.is_checked,
        diagnostics: diagnostics(layout.as_ref().err().map_or(&[], Vec::as_slice), source),
        layout: layout.unwrap_or(0),
    }
}
