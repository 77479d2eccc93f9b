//! The position of each module in the library, by which all layers find its functions.

pub const INTRINSICS: usize = 0;
pub const ARRAY_METHODS: usize = 1;
pub const FUNCTION_METHODS: usize = 2;
pub const THREAD_METHODS: usize = 3;
pub const STREAM_METHODS: usize = 4;
/// The functions of this module and of all later ones are global.
pub const GLOBALS: usize = 5;
pub const ROUTERS: usize = 6;
/// This module and all later ones have to be included.
pub const FIRST_INCLUDED: usize = 10;
