//! Where the library's modules are, so that the layers under the library can reach its functions by number or by name.

use crate::vm::{Context, NativeId};

/// The module of the functions that only compiled code calls.
pub const INTRINSICS: usize = 0;
/// The module of the functions that `new` calls in place of the constructors.
pub const MAKERS: usize = 1;
/// The first module whose functions scripts can name.
pub const CONSTRUCTORS: usize = 2;
/// The names in this module and in all later ones cannot be assigned.
pub const LOCKED: usize = 3;

/// Finds the constructor that a name stands for until a global takes that name.
pub fn constructor(cx: &Context, name: &[u8]) -> Option<NativeId> {
    NativeId::find(cx.library(), CONSTRUCTORS, name)
}
