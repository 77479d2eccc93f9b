//! The codes of diagnostics. A code says what went wrong, so that no program has to read a message.

use super::listed;
use serde::Serialize;

listed! {
    /// What a diagnostic is about. A code keeps its meaning in every release, and a release may add codes.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
    #[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
    #[serde(rename_all = "kebab-case")]
    #[non_exhaustive]
    pub enum Code {
        /// The text ends in the middle of something, so more text could mend it.
        UnexpectedEnd,
        /// A token stands where the grammar has no place for it.
        UnexpectedToken,
        /// A character starts no token.
        UnexpectedCharacter,
        /// Something that must come here is missing, such as an operand or a comma.
        MissingToken,
        /// A bracket or a block lacks its opening or its end.
        Unbalanced,
        /// A string or a character literal lacks its closing quote.
        UnclosedString,
        /// A number, a string or one of its escapes is malformed or out of range.
        InvalidLiteral,
        /// An operator or a keyword belongs to another language.
        ForeignSyntax,
        /// What is assigned to cannot be assigned.
        InvalidAssignment,
        /// A statement or an expression is not allowed in this place, such as `break` outside a loop.
        Misplaced,
        /// A declaration contradicts itself or another one.
        InvalidDeclaration,
        /// A name is declared twice.
        DuplicateName,
        /// The language has this feature, and exprlab does not.
        Unsupported,
        /// The code is legal, and probably does not do what was meant.
        Suspicious,

        /// A name stands for nothing.
        UnknownName,
        /// A value, a type or a module has no field, method or key of this name.
        UnknownField,
        /// A variable is read before it has a value.
        Unassigned,
        /// An operand, an argument or an assigned value is of the wrong type.
        TypeMismatch,
        /// What is called is no function.
        NotCallable,
        /// A call has too many arguments, or too few.
        ArgumentCount,
        /// A value has the right type, and is not one that the operation takes.
        InvalidValue,
        /// A position lies outside its array or string.
        IndexOutOfRange,
        /// A field, an item or a method is wanted of null.
        NullValue,
        /// A number is divided by zero.
        DivisionByZero,
        /// A number is too large for its type.
        Overflow,

        /// The script raised an error or a warning of its own.
        Thrown,
        /// The script wrote this to its error stream.
        ErrorOutput,
        /// A value of the host's cannot be given to the script.
        HostValue,
        /// A function of the host's failed.
        HostError,
        /// A session cannot run this text, since it is running another or has lost its definitions.
        SessionUnavailable,

        /// The run has used up its steps.
        StepLimit,
        /// The run needs more memory than it may have.
        MemoryLimit,
        /// The run has printed more than it may.
        OutputLimit,
        /// Too many calls are in progress.
        DepthLimit,
        /// A text or a value has passed a bound that no option changes.
        SizeLimit,
        /// The fault is in exprlab itself.
        Internal,
    }
}

impl Code {
    /// Whether steps or memory have run out. Probes use both, so a traced run meets that limit in another place.
    pub(crate) fn is_exhaustion(self) -> bool {
        matches!(self, Code::StepLimit | Code::MemoryLimit)
    }
}
