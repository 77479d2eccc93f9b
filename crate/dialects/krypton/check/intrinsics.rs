//! Declares the library functions that compiled code calls. `library` implements them.

use crate::vm::declare_intrinsics;

declare_intrinsics! {
    in 0;
    /// Prints a String and a line break.
    OUTPUT,
    /// Gives the square root of a Rational.
    SQRT,
    /// Gives the length of a String, in UTF-16 units.
    LENGTH,
    /// Gives the numerator of a Rational, as an Int.
    NUMERATOR,
    /// Gives the denominator of a Rational, as an Int.
    DENOMINATOR,
    /// Gives the real part of a Complex.
    REAL,
    /// Gives the imaginary part of a Complex.
    IMAGINARY,
    /// Converts a value to the type whose code follows it.
    CONVERT,
    /// Inverts the bits of an Int.
    BIT_NOT,
    /// Raises a base to an exponent.
    POWER,
    /// Works out `a ** b ** c`, from a list of its operands.
    TOWER,
    /// Holds the result of a host's function to its stated type. The type's code and the function's name follow it.
    ACCEPT,
    /// Fails, because the function of this name ended without a result.
    NO_RESULT,
    /// Fails, because the host stated a type for the variable of this name but gave it no value.
    NO_VALUE,
}
