//! The instruction set: register instructions of 16 bytes.
//!
//! That is four times Lua's size. It buys whole constants, 32-bit jumps and a cached position inside the
//! instruction, so the loop reads no constant table and the compiler has no long forms.

use super::{DynamicVariable, Handle, NativeId, Number, Str, Tag, Value};
use std::{cell::Cell, cmp::Ordering};

/// How many registers a function can have. Any [`Reg`] is inside a window of this size, so none is bounds-checked.
pub const WINDOW: usize = 4096;

/// A register of the running function. Register 0 holds the function itself, and the parameters follow.
/// It is stored as a byte offset, which turns the multiplication of each access into a mask.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Reg(u16);

impl Reg {
    pub fn new(index: usize) -> Reg {
        Reg((index * size_of::<Value>()) as u16)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        usize::from(self.0) / size_of::<Value>()
    }

    #[inline(always)]
    pub fn plus(self, count: u16) -> Reg {
        Reg(self.0.wrapping_add(count * size_of::<Value>() as u16))
    }
}

/// The loop settles the cases on which all dialects agree; [`Semantics`](super::Semantics) has the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    /// Gives a float.
    Divide,
    WholeDivide,
    Remainder,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    /// Equal, and of one type.
    Identical,
    /// Gives a number whose sign is the order.
    Order,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Concatenate,
}

impl BinaryOp {
    /// Whether it is one of the six from `Equal` to `GreaterOrEqual`.
    pub fn is_comparison(self) -> bool {
        (BinaryOp::Equal as u8..=BinaryOp::GreaterOrEqual as u8).contains(&(self as u8))
    }

    /// Whether this comparison is true of operands in that order.
    pub fn holds_for(self, order: Ordering) -> bool {
        match self {
            BinaryOp::Less => order.is_lt(),
            BinaryOp::LessOrEqual => order.is_le(),
            BinaryOp::Greater => order.is_gt(),
            BinaryOp::GreaterOrEqual => order.is_ge(),
            BinaryOp::NotEqual => order.is_ne(),
            _ => order.is_eq(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    /// Gives a boolean, by the dialect's truthiness.
    Not,
    Increment,
    Decrement,
}

#[derive(Clone, Copy)]
pub struct Operands {
    pub op: BinaryOp,
    pub to: Reg,
    pub left: Reg,
    pub right: Reg,
}

#[derive(Clone, Copy)]
pub struct WithConstant {
    pub to: Reg,
    pub from: Reg,
    /// The constant is the left operand. Only where that makes no difference to two numbers.
    pub is_flipped: bool,
    pub tag: Tag,
    /// Bytes, since a `u64` would be aligned and make the instruction larger.
    pub bits: [u8; 8],
}

impl WithConstant {
    #[inline(always)]
    pub fn constant(&self) -> Value {
        Value::new(self.tag, u64::from_le_bytes(self.bits))
    }
}

#[derive(Clone, Copy)]
pub struct WithSmall {
    pub to: Reg,
    pub from: Reg,
    pub constant: i32,
}

/// Jumps if the comparison gives `when`.
#[derive(Clone, Copy)]
pub struct Test {
    pub op: BinaryOp,
    pub when: bool,
    pub left: Reg,
    pub right: Reg,
    pub target: u32,
}

/// A [`Test`] whose right operand is a small whole number.
#[derive(Clone, Copy)]
pub struct TestSmall {
    pub when: bool,
    /// The number was written as a float.
    pub is_float: bool,
    pub left: Reg,
    pub right: i32,
    pub target: u32,
}

/// A `slot` is where the key was last found in a table; it is tried first.
#[derive(Clone)]
#[repr(u8)]
pub enum Instruction {
    Move {
        to: Reg,
        from: Reg,
    },
    Constant {
        tag: Tag,
        to: Reg,
        bits: u64,
    },
    /// Makes `count` variables unset or null.
    Clear {
        tag: Tag,
        first: Reg,
        count: u16,
    },
    /// Fails if the variable has no value.
    Require {
        variable: Reg,
        name: Handle<Str>,
    },
    /// Replaces what is no function with a library function or one of the host's.
    OrFunction {
        tag: Tag,
        to: Reg,
        from: Reg,
        bits: u64,
    },

    Add(Operands),
    Subtract(Operands),
    Multiply(Operands),
    Divide(Operands),
    WholeDivide(Operands),
    Remainder(Operands),
    /// Any comparison, as a boolean.
    Compare(Operands),
    /// The same, in a dialect where numbers that are close count as equal.
    CompareLoosely(Operands),
    /// Any operator that has no instruction of its own.
    Binary(Operands),
    AddConstant(WithConstant),
    SubtractConstant(WithConstant),
    MultiplyConstant(WithConstant),
    DivideConstant(WithConstant),
    WholeDivideConstant(WithConstant),
    RemainderConstant(WithConstant),
    /// Increments or decrements.
    Step {
        op: UnaryOp,
        to: Reg,
        from: Reg,
    },
    Negate {
        to: Reg,
        from: Reg,
    },
    Not {
        to: Reg,
        from: Reg,
    },

    Jump {
        target: u32,
    },
    /// Jumps if the value's truthiness is `when`.
    JumpIf {
        when: bool,
        value: Reg,
        target: u32,
    },
    JumpIfNull {
        when: bool,
        value: Reg,
        target: u32,
    },
    JumpIfEqual(Test),
    JumpIfLess(Test),
    JumpIfLessOrEqual(Test),
    JumpIfGreater(Test),
    JumpIfGreaterOrEqual(Test),
    JumpIfEqualSmall(TestSmall),
    JumpIfLessSmall(TestSmall),
    JumpIfLessOrEqualSmall(TestSmall),
    JumpIfGreaterSmall(TestSmall),
    JumpIfGreaterOrEqualSmall(TestSmall),
    JumpIfLoosely(Test),
    JumpIfLooselySmall(BinaryOp, TestSmall),
    /// Turns a start, an end and a step into the state of a count. If they are not three integers, the loop walks
    /// what `native` makes of them.
    BeginCount {
        state: Reg,
        native: NativeId,
    },
    /// Takes the next item of a loop, and jumps if whether there was one is `when`. `state` starts three registers:
    /// a sequence, a position and null; or, for a count, its end, its next value and its step.
    Next {
        when: bool,
        to: Reg,
        state: Reg,
        target: u32,
    },

    /// Fails if it is no function.
    CheckCallee {
        callee: Reg,
    },
    /// Calls the function in `callee`, whose `count` arguments follow it and whose result replaces it.
    /// The receiver of a method is in the register before.
    Call {
        is_method: bool,
        callee: Reg,
        count: u16,
    },
    /// Calls a library function directly, on `count` registers from `first`.
    CallNative {
        to: Reg,
        first: Reg,
        count: u16,
        native: NativeId,
    },
    Return {
        is_nothing: bool,
        value: Reg,
    },
    /// Runs clean-up code, such as a `finally` block, keeping the way back in `link`.
    RunCleanup {
        link: Reg,
        target: u32,
    },
    EndCleanup {
        link: Reg,
    },
    /// Raises a caught fault again, from its first position.
    Rethrow {
        fault: Reg,
    },

    Closure {
        to: Reg,
        function: u32,
    },
    GetReceiver {
        to: Reg,
    },
    GetState {
        variable: DynamicVariable,
        to: Reg,
    },
    SetState {
        variable: DynamicVariable,
        from: Reg,
    },
    GetCapture {
        to: Reg,
        index: u32,
    },
    /// Moves a variable into a cell, so that closures can share it.
    MakeCell {
        variable: Reg,
    },
    GetCell {
        to: Reg,
        cell: Reg,
    },
    SetCell {
        cell: Reg,
        from: Reg,
    },
    /// Fails if there is no such global, unless it `is_optional`.
    GetGlobal {
        is_optional: bool,
        to: Reg,
        name: Handle<Str>,
        slot: Cell<u32>,
    },
    SetGlobal {
        from: Reg,
        name: Handle<Str>,
        slot: Cell<u32>,
    },

    List {
        to: Reg,
        first: Reg,
        count: u16,
    },
    /// Adds the `count` registers after a list to it.
    Extend {
        list: Reg,
        count: u16,
    },
    /// A table of `count` values from `first`, whose keys are the unit's constants from `keys`.
    Table {
        to: Reg,
        first: Reg,
        count: u16,
        keys: u32,
    },
    GetField {
        to: Reg,
        object: Reg,
        name: Handle<Str>,
        slot: Cell<u32>,
    },
    SetField {
        object: Reg,
        from: Reg,
        name: Handle<Str>,
        slot: Cell<u32>,
    },
    /// Puts the object in `to` and its method in the register after. If the method last found was the library's,
    /// `owner` is the tag of that receiver and `slot` is the method.
    GetMethod {
        owner: Cell<Tag>,
        to: Reg,
        object: Reg,
        name: Handle<Str>,
        slot: Cell<u32>,
    },
    GetIndex {
        to: Reg,
        object: Reg,
        index: Reg,
    },
    SetIndex {
        object: Reg,
        index: Reg,
        from: Reg,
    },

    /// Tells the tracer something: the probe is a position in the unit's [`DebugInfo`](super::DebugInfo).
    Probe {
        value: Reg,
        probe: u32,
    },

    // The rest trust a checker for the types of their operands.
    Add32(Operands),
    Subtract32(Operands),
    Multiply32(Operands),
    AddConstant32(WithSmall),
    MultiplyConstant32(WithSmall),
    /// By a positive number, like the next.
    DivideConstant32(WithSmall),
    RemainderConstant32(WithSmall),
    Sized(Number, Operands),
    SizedConstant {
        op: BinaryOp,
        number: Number,
        to: Reg,
        from: Reg,
        bits: [u8; 8],
    },
    Convert {
        source: Number,
        number: Number,
        to: Reg,
        from: Reg,
    },
    Length {
        to: Reg,
        from: Reg,
    },
    GetStatic {
        to: Reg,
        index: u32,
    },
    SetStatic {
        from: Reg,
        index: u32,
    },
    /// Fails on null, like the next three.
    RequireObject {
        object: Reg,
    },
    GetSlot {
        to: Reg,
        object: Reg,
        slot: u32,
    },
    SetSlot {
        object: Reg,
        from: Reg,
        slot: u32,
    },
    /// Puts a method in `to` and the object in the register after. The slot of the object's method table holds
    /// the method's position among the statics.
    GetVirtual {
        to: Reg,
        object: Reg,
        slot: u32,
    },
}

const _: () = assert!(size_of::<Instruction>() == 16);

impl Instruction {
    /// Where the result goes, of one that can fail.
    pub fn result(&self) -> Option<Reg> {
        use Instruction::*;
        match *self {
            Add(operands)
            | Subtract(operands)
            | Multiply(operands)
            | Divide(operands)
            | WholeDivide(operands)
            | Remainder(operands)
            | Compare(operands)
            | CompareLoosely(operands)
            | Binary(operands) => Some(operands.to),
            AddConstant(operands)
            | SubtractConstant(operands)
            | MultiplyConstant(operands)
            | DivideConstant(operands)
            | WholeDivideConstant(operands)
            | RemainderConstant(operands) => Some(operands.to),
            Step { to, .. }
            | Negate { to, .. }
            | Not { to, .. }
            | CallNative { to, .. }
            | GetGlobal { to, .. }
            | GetField { to, .. }
            | GetIndex { to, .. }
            | Call { callee: to, .. }
            | Require { variable: to, .. } => Some(to),
            GetMethod { to, .. } => Some(to.plus(1)),
            _ => None,
        }
    }

    /// Forgets where it last found its key.
    #[inline(always)]
    pub(super) fn forget(&self) {
        use Instruction::*;
        match self {
            GetGlobal { slot, .. }
            | SetGlobal { slot, .. }
            | GetField { slot, .. }
            | SetField { slot, .. } => slot.set(0),
            GetMethod { owner, slot, .. } if owner.get() == Tag::Unset => slot.set(0),
            _ => {}
        }
    }

    pub fn target_mut(&mut self) -> Option<&mut u32> {
        use Instruction::*;
        match self {
            Jump { target }
            | JumpIf { target, .. }
            | JumpIfNull { target, .. }
            | Next { target, .. }
            | RunCleanup { target, .. } => Some(target),
            JumpIfEqual(test)
            | JumpIfLess(test)
            | JumpIfLessOrEqual(test)
            | JumpIfGreater(test)
            | JumpIfGreaterOrEqual(test)
            | JumpIfLoosely(test) => Some(&mut test.target),
            JumpIfEqualSmall(test)
            | JumpIfLessSmall(test)
            | JumpIfLessOrEqualSmall(test)
            | JumpIfGreaterSmall(test)
            | JumpIfGreaterOrEqualSmall(test)
            | JumpIfLooselySmall(_, test) => Some(&mut test.target),
            _ => None,
        }
    }
}
