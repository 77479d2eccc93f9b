//! The native functions that checked code calls for what has no instruction.

use crate::vm::declare_intrinsics;

declare_intrinsics! {
    in 0;
    PRINT,
    TEXT,
    TYPE_NAME,
    PARSE_INTEGER,
    PARSE_REAL,
    NEW_OBJECT,
    NEW_STRUCT,
    SET_CLASS,
    COPY,
    OVERWRITE,
    DOWNCAST,
    UNBOX,
    ABSTRACT,
    NEW_ARRAY,
    SHAPE,
    READ,
    WRITE,
    ADDRESS,
    FIELD_ADDRESS,
    DISTANCE,
    CAPTURE,
    BIND,
    CALL_BOUND,
    CHAIN,
    UNCHAIN,
    CALL_CHAIN,
    THROW,
    RETHROW,
    THROWN,
    EXPORT,
    ACCEPT,
    NO_VALUE,
}
