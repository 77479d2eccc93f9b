//! The library functions that lowered code calls. `library` implements them.

use crate::vm::declare_intrinsics;

declare_intrinsics! {
    in 0;
    /// Makes the interval `low..high`.
    INTERVAL,
}
