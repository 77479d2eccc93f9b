//! The library functions that lowered code calls, and that no script can name.

use crate::vm::declare_intrinsics;

/// The intrinsics are the module at this position in the library.
pub const MODULE: usize = 0;

declare_intrinsics! {
    in MODULE;
    /// `throw(value)` raises the value as an error, or raises a caught error again.
    THROW,
    /// `import(name)` gives the module with this name.
    IMPORT,
    /// `unpack(items, count)` gives an array of the first `count` items of a sequence, for a pattern.
    UNPACK,
    /// `slice(items, start, end, step)` gives a slice. A part that was left out is null.
    SLICE,
    /// `range(start, stop, step)` builds the array for a `for` loop whose bounds the VM cannot count between.
    RANGE,
}
