//! The positions of the modules in the library's table. A module needs one here only if some code must tell it apart.
//!
//! The intrinsics come first, at the position that lowering declares for them.

/// This module holds the code of the functions that `combinators` makes.
pub const COMBINED: usize = 1;
pub const STRING_METHODS: usize = 2;
pub const ARRAY_METHODS: usize = 3;
/// This module and all after it have a name, and can be imported.
pub const BUILTIN: usize = 4;
pub const CONSOLE: usize = 5;
/// This module and all after it must be imported before they are used.
pub const MATH: usize = 6;
