//! What compiled code needs of the run time: the functions that no script can name, and two dynamic variables.

use super::modules::INTRINSICS;
use crate::vm::{DynamicVariable, declare_intrinsics};

/// This variable is true inside `@`, where messages are dropped.
pub const QUIET: DynamicVariable = DynamicVariable::new(0);

/// This variable has the results of the last call that gave several. A caller that wants them first sets it to null.
pub const RESULTS: DynamicVariable = DynamicVariable::new(2);

declare_intrinsics! {
    in INTRINSICS;
    /// Gives `_G`, the live map of the globals.
    GLOBALS,
    /// Gives `_F`, the running function.
    FUNCTION,
    /// Gives `_T`, the running thread.
    THREAD,
    /// Inverts the bits of a value, as `~` does.
    INVERT,
    /// Converts a bound of a counting `for` to an int.
    TO_INT,
    /// Makes an empty map.
    MAP,
    /// Reads a property whose key is worked out.
    PROPERTY,
    /// Writes a property whose key is worked out.
    SET_PROPERTY,
    /// Makes the iterator of a `foreach`.
    ITERATE,
    /// Does the same for a `foreach` that names no value.
    ITERATE_KEYS,
    /// Gives the key of the entry that an iterator has reached.
    KEY,
    /// Makes the state of a `for` that counts in reals, from its start, its end and its step.
    COUNT_REALS,
    /// Gives the value at which a counting `for` has stopped, from the first two values of its state.
    REACHED,
    /// Makes the items of an array the results of the running function, and gives the first.
    GIVE_ALL,
    /// Takes the first result of the call that has just ended, and gives an array of all its results.
    ALL_RESULTS,
    /// Gives the result at a position of such an array, or null.
    RESULT,
    /// Makes a class from its name and its parent's.
    CLASS,
    /// Finishes a class that has all its members, and tells its parent.
    INHERITED,
    /// Makes the empty instance that `new` starts with.
    INSTANCE,
    /// Finds the function that `new` calls on the instance.
    CONSTRUCTOR,
    /// Does nothing, in place of the constructor that a class lacks.
    NO_CONSTRUCTOR,
    /// Starts a thread with a receiver, a function and its arguments.
    START_THREAD,
    /// Starts a thread that ends with the running one.
    START_SUBTHREAD,
    /// Yields from a `sync` or a `race`, and gives the time that passed.
    PAUSE,
    /// Says whether all operands are done, after the time waited.
    SYNC,
    /// Says whether any operand is done, after the time waited, and if so aborts those that are threads.
    RACE,
}
