//! The core language: a flat list of operations on a stack of operands, with labels.
//!
//! It is not a tree, so that nothing has to recurse over it. The stack exists only at compile time:
//! the generator gives each place on it a register.

use crate::vm::{BinaryOp, DynamicVariable, Handle, NativeId, Number, Str, Tag, UnaryOp, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Var(pub(super) u32);

#[derive(Clone, Copy, Debug)]
pub struct Label(pub(super) u32);

/// Each comment shows the operands before and after, with the top of the stack last.
#[derive(Clone, Copy)]
pub enum Op {
    /// `→ value`. In two parts, which keeps an operation at 16 bytes.
    Constant(Tag, u64),
    /// `→ value`; fails if the variable has none.
    Load(Var),
    /// `→ function`: the variable's value if it is a function, otherwise what the library has by its name.
    LoadCallee(Var),
    /// `value →`
    Store(Var),
    /// `→ copy` of the operand that is this far below the top.
    Pick(u16),
    /// `others… top → top`, dropping this many.
    Nip(u16),
    /// `→ value` of one of the dialect's dynamic variables.
    GetState(DynamicVariable),
    /// `value →`
    SetState(DynamicVariable),
    /// `→ receiver` of the running function; null unless it was called as a method.
    Receiver,
    /// `value →`
    Pop,
    /// Runs the probe at this position, which may look at the top operand. Only [weaving](super::weave) makes this.
    Probe(u32, bool),
    /// `left right → result`, with the probe at this position for its conversions. Only weaving makes this too.
    ProbedBinary(BinaryOp, u32),

    /// `operand → result`
    Unary(UnaryOp),
    /// `left right → result`
    Binary(BinaryOp),

    /// `object → value`
    Field(Handle<Str>),
    /// `object value →`
    SetField(Handle<Str>),
    /// `object index → value`
    Index,
    /// `object index value →`
    SetIndex,
    /// `items… → list`
    List(u16),
    /// `list items… → list`
    Extend(u16),
    /// `values… → table`, whose keys are the program's constants from `keys`.
    Table {
        keys: u32,
        count: u16,
    },

    /// `left right → result`, on numbers of this size. This and the next nine are for checked programs.
    Sized(BinaryOp, Number),
    /// `number → number`, from the first size to the second.
    Convert(Number, Number),
    /// `list or string → length`
    Length,
    /// `→ value` of a function or a global that the program reaches by number.
    Static(u32),
    /// `value →`
    SetStatic(u32),
    /// `→ value` that the running closure was given by [`Context::with_captures`](crate::vm::Context::with_captures).
    Capture(u32),
    /// `object → object`; fails on null, like the next three.
    RequireObject,
    /// `object → value`
    Slot(u32),
    /// `object value →`
    SetSlot(u32),
    /// `object → method object`, by this slot of its method table.
    Virtual(u32),

    /// `→ closure` of the function with this number.
    Closure(u32),
    /// `function → function`; fails if it is none.
    CheckCallee,
    /// `function arguments… → result`
    Call(u16),
    /// `object → object method`
    Method(Handle<Str>),
    /// `object method arguments… → result`
    CallMethod(u16),
    /// `arguments… → result`, for a library function that does not call back into the script.
    Native(NativeId, u16),
    /// `value →`, after running any clean-up code.
    Return,
    /// Returns null, in a way that a nested call can tell from a null that is written. It runs no clean-up code.
    ReturnNothing,
    /// Runs all clean-up code, which uses the registers of the operands; for use before `ReturnNow`.
    RunCleanups,
    /// `value →`, without running any.
    ReturnNow,

    Label(Label),
    Jump(Label),
    /// `value →`; jumps if its truthiness is this.
    JumpIf(bool, Label),
    /// `value →`; jumps if whether it is null is this.
    JumpIfNull(bool, Label),
    /// Like `JumpIf`, but the value stays if the jump is made.
    ShortCircuit(bool, Label),

    /// Until `EndLoop`, `Break` goes to `exit` and `Continue` to `again`.
    Loop {
        exit: Label,
        again: Label,
    },
    EndLoop,
    /// Each says how many inner loops it skips.
    Break(u16),
    Continue(u16),
    /// `sequence → state state state`
    BeginWalk,
    /// `start end step → state state state`. The function makes a sequence of what cannot be counted in 64 bits.
    BeginCount(NativeId),
    /// `state state state → state state state item`; or jumps, without the item, at the end.
    Next(Label),

    /// Until `EndTry`, a fault goes to this label, with the caught fault on the stack.
    Try(Label),
    EndTry,
    /// However the code from here to `Cleanup` is left, the code from there to `EndCleanup` runs.
    Protect,
    /// Like `Protect`, but a fault skips the clean-up code.
    Defer,
    Cleanup,
    EndCleanup,
}

impl Op {
    pub fn constant(value: impl Into<Value>) -> Op {
        let value = value.into();
        Op::Constant(value.tag, value.bits())
    }
}
