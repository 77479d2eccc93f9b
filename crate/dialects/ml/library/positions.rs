//! The positions of the modules in the library's table. A module needs one here only if some code must tell it apart.
//!
//! The intrinsics come first, at the position that lowering declares for them.

use super::types::TYPES;

/// This module holds the code of the functions that `combinators` makes.
pub const COMBINED: usize = 1;
pub const STRING_METHODS: usize = 2;
pub const ARRAY_METHODS: usize = 3;
/// From here on, each of the library's types has a module for its methods.
pub const FIRST_TYPE: usize = 4;
/// This module and all after it can be imported.
pub const BUILTIN: usize = FIRST_TYPE + TYPES.len();
pub const CONSOLE: usize = BUILTIN + 1;
/// This module and all after it must be imported before they are used.
pub const MATH: usize = BUILTIN + 2;
