//! Says which limit was passed, so that a host can offer a higher one.

use super::{Code, listed};
use serde::Serialize;

/// A limit that was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PassedLimit {
    pub name: LimitName,
    /// The most that the limit allows.
    pub value: u64,
}

listed! {
    /// The first four are the limits that a host sets. The others are fixed.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
    #[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
    #[serde(rename_all = "kebab-case")]
    #[non_exhaustive]
    pub enum LimitName {
        Steps,
        Memory,
        Depth,
        Output,
        /// Calls that a library or a host makes in the middle of its own work.
        NestedCalls,
        /// Bytes of a source.
        SourceLength,
        /// Brackets, blocks, functions or types inside one another.
        Nesting,
        /// Instructions of a compiled program.
        ProgramSize,
        /// Nodes and tokens of a syntax tree that JavaScript is given.
        TreeSize,
        /// Work that a checker does before a run.
        CheckingWork,
        /// Variables and temporary values of one function.
        Variables,
        /// Arguments of one call, or parameters of one function.
        Arguments,
        /// Classes of one program.
        Classes,
        /// Parts of one type.
        TypeSize,
        /// Dimensions of one array.
        Dimensions,
        /// Bits of one integer.
        IntegerBits,
        /// Warnings and lines of the error stream that one run keeps.
        Messages,
        /// Events of one trace.
        TraceEvents,
        /// Bytes of all the values that one call of the JavaScript package builds.
        ResultBytes,
        /// Very long keys in the values that one call of the JavaScript package builds.
        LongKeys,
        /// Bytes of all the evaluations that wait for a promise in the JavaScript package.
        WaitingBytes,
    }
}

impl LimitName {
    /// Gives this limit with the value that was passed.
    pub(crate) fn of(self, value: impl TryInto<u64>) -> PassedLimit {
        PassedLimit {
            name: self,
            value: value.try_into().unwrap_or(u64::MAX),
        }
    }

    pub(crate) fn code(self) -> Code {
        match self {
            LimitName::Steps => Code::StepLimit,
            LimitName::Memory | LimitName::ResultBytes | LimitName::WaitingBytes => {
                Code::MemoryLimit
            }
            LimitName::Output => Code::OutputLimit,
            LimitName::Depth | LimitName::NestedCalls => Code::DepthLimit,
            _ => Code::SizeLimit,
        }
    }
}
