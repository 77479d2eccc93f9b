//! The library functions that no script can name, which the forms and the rarer operators lower to.

use super::modules::INTRINSICS;
use crate::vm::declare_intrinsics;

declare_intrinsics! {
    in INTRINSICS;
    /// Converts the operand of a prefix `+` to a number.
    PLUS,
    /// Flips the 32 bits of the operand of `~`.
    BIT_NOT,
    /// Gives whether just one operand of `xor` is true.
    XOR,
    /// Converts a value to a string. Printing calls it, so that the limit on calls bounds a chain of `toString`.
    TEXT,
    /// Gives the function that `new` calls in place of a constructor.
    MAKER,
    /// Makes the container of a callee `self`, if it is a struct.
    ENTER,
    /// Makes the subject of a `with` the `self`, and gives whether the block runs.
    WITH,
    /// Calls a function that `method` has tied to a struct.
    BOUND,
    /// Raises a value.
    THROW,
    /// Turns a caught fault into the value that a handler gets, with the help of the line table.
    CAUGHT,
    /// Fails for a `break` or a `continue` that is in no loop.
    NO_LOOP,
}
