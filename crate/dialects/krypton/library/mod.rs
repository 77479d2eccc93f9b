//! Krypton's library. Its names and their types are in `check::built_ins`.

mod intrinsics;
#[cfg(feature = "reference")]
pub mod words;

use crate::vm::Module;

/// The checker settles every name, so compiled code reaches the whole library as intrinsics.
pub const MODULES: &[Module] = &[Module::new("", intrinsics::FUNCTIONS)];
