//! The hot loop. It settles the cases on which every dialect agrees, and stops at the first instruction that needs
//! more, for `execute` to run. It calls no function, so its few variables stay in machine registers.
//!
//! Steps are counted without touching each instruction: `deadline` is the program counter at which the slice of
//! fuel runs out, and a jump moves it by as much as it moves the program counter.

use super::{
    BinaryOp, Frame, Handle, Heap, Instruction, List, NativeId, STATE_SLOTS, Str, Table, Tag, UnaryOp, Unit, Value, Vm,
    WINDOW,
};
use super::{heap::Closure, table::Entry};
use std::cell::Cell;

/// V8 never optimises a wasm call that is already running, so the loop is entered afresh every so many steps.
const SLICE: i64 = 50_000;

/// Integers up to this size are exact as floats.
const EXACT: u64 = 1 << 53;

impl Vm {
    /// Returns with `pc` just past the instruction that it did not run.
    #[inline(never)]
    pub(super) fn dispatch(&mut self, unit: &Unit) {
        let code = &unit.code[..];
        let stack = &mut self.stack[..];
        let mut pc = self.pc;
        let slice = self.meter.fuel.get().min(SLICE);
        let mut deadline = pc as isize + slice as isize;
        let mut regs = window(stack, self.base);

        'run: loop {
            let instruction = &code[pc];
            pc += 1;

            macro_rules! reg {
                ($register:expr) => {
                    regs[$register.index()]
                };
            }
            macro_rules! or_leave {
                ($option:expr) => {
                    match $option {
                        Some(value) => value,
                        None => break 'run,
                    }
                };
            }
            macro_rules! require {
                ($condition:expr) => {
                    if !$condition {
                        break 'run;
                    }
                };
            }
            // An instruction checks this before it has any effect, so that `execute` can run it from the start.
            macro_rules! require_fuel {
                () => {
                    require!(pc as isize <= deadline)
                };
            }
            macro_rules! go {
                ($target:expr) => {{
                    let target = $target as usize;
                    deadline += target as isize - pc as isize;
                    pc = target;
                }};
            }
            macro_rules! jump_if {
                ($condition:expr, $target:expr) => {
                    if $condition {
                        require_fuel!();
                        go!($target)
                    }
                };
            }
            // Each case stores its own result: merging them first makes the compiler shuffle tags and bits.
            macro_rules! arithmetic {
                ($to:expr, $left:expr, $right:expr, $ints:expr, $floats:expr) => {
                    if $left.tag == Tag::Int && $right.tag == Tag::Int {
                        reg!($to) = or_leave!($ints($left.int(), $right.int())).into();
                    } else if $left.tag == Tag::Float && $right.tag == Tag::Float {
                        reg!($to) = or_leave!($floats($left.float(), $right.float())).into();
                    } else {
                        let (left, right) = (or_leave!(as_float(&$left)), or_leave!(as_float(&$right)));
                        reg!($to) = or_leave!($floats(left, right)).into();
                    }
                };
            }
            macro_rules! on_registers {
                ($operands:expr, $ints:expr, $floats:expr) => {
                    arithmetic!($operands.to, reg!($operands.left), reg!($operands.right), $ints, $floats)
                };
            }
            macro_rules! on_constant {
                ($operands:expr, $ints:expr, $floats:expr) => {
                    arithmetic!($operands.to, reg!($operands.from), $operands.constant(), $ints, $floats)
                };
            }
            macro_rules! test {
                ($test:expr, $operator:tt) => {{
                    let (left, right) = (&reg!($test.left), &reg!($test.right));
                    if left.tag == Tag::Int && right.tag == Tag::Int {
                        jump_if!((left.int() $operator right.int()) == $test.when, $test.target)
                    } else {
                        let (left, right) = (or_leave!(as_float(left)), or_leave!(as_float(right)));
                        jump_if!((left $operator right) == $test.when, $test.target)
                    }
                }};
            }
            macro_rules! test_small {
                ($test:expr, $operator:tt) => {{
                    let left = &reg!($test.left);
                    if left.tag == Tag::Int {
                        jump_if!((left.int() $operator i64::from($test.right)) == $test.when, $test.target)
                    } else {
                        require!(left.tag == Tag::Float);
                        jump_if!((left.float() $operator f64::from($test.right)) == $test.when, $test.target)
                    }
                }};
            }
            // Only numbers that are close but not equal are left to the dialect.
            macro_rules! loosely {
                ($op:expr, $left:expr, $right:expr) => {{
                    require!($left.tag == Tag::Float && $right.tag == Tag::Float);
                    let (difference, tolerance) =
                        ($left.float() - $right.float(), self.traits.tolerance.unwrap_or(0.0));
                    if difference > tolerance {
                        matches!($op, BinaryOp::NotEqual | BinaryOp::Greater | BinaryOp::GreaterOrEqual)
                    } else if difference < -tolerance {
                        matches!($op, BinaryOp::NotEqual | BinaryOp::Less | BinaryOp::LessOrEqual)
                    } else {
                        require!(difference == 0.0);
                        matches!($op, BinaryOp::Equal | BinaryOp::LessOrEqual | BinaryOp::GreaterOrEqual)
                    }
                }};
            }
            macro_rules! entry {
                ($object:expr, $name:expr, $slot:expr) => {{
                    require!($object.tag == Tag::Table);
                    or_leave!(find_entry(&mut self.heap[$object.handle::<Table>()], *$name, $slot))
                }};
            }
            macro_rules! item {
                ($object:expr, $index:expr) => {{
                    require!($object.tag == Tag::List);
                    let index = if $index.tag == Tag::Int {
                        or_leave!(usize::try_from($index.bits()).ok())
                    } else {
                        require!(self.traits.indexes_by_float && $index.tag == Tag::Float && $index.float() >= 0.0);
                        $index.float() as usize
                    };
                    or_leave!(self.heap[$object.handle::<List>()].items.get_mut(index))
                }};
            }

            match instruction {
                Instruction::Move { to, from } => reg!(to) = reg!(from),
                Instruction::Constant { tag, to, bits } => reg!(to) = Value::new(*tag, *bits),
                Instruction::Clear { tag, first, count } => {
                    (0..*count).for_each(|n| reg!(first.plus(n)) = Value::new(*tag, 0))
                }
                Instruction::Require { variable, .. } => require!(reg!(variable).tag != Tag::Unset),
                Instruction::OrFunction { tag, to, from, bits } => {
                    reg!(to) = if reg!(from).is_function() { reg!(from) } else { Value::new(*tag, *bits) };
                }

                Instruction::Add(operands) => on_registers!(operands, i64::checked_add, add),
                Instruction::Subtract(operands) => on_registers!(operands, i64::checked_sub, subtract),
                Instruction::Multiply(operands) => on_registers!(operands, multiply_ints, multiply),
                Instruction::Divide(operands) => on_registers!(operands, divide_ints, divide),
                Instruction::WholeDivide(operands) => on_registers!(operands, whole_divide_ints, leave_floats),
                Instruction::Remainder(operands) => on_registers!(operands, remainder_ints, remainder_floats),
                Instruction::AddConstant(operands) => on_constant!(operands, i64::checked_add, add),
                Instruction::SubtractConstant(operands) => on_constant!(operands, i64::checked_sub, subtract),
                Instruction::MultiplyConstant(operands) => on_constant!(operands, multiply_ints, multiply),
                Instruction::DivideConstant(operands) => on_constant!(operands, divide_ints, divide),
                Instruction::WholeDivideConstant(operands) => on_constant!(operands, whole_divide_ints, leave_floats),
                Instruction::RemainderConstant(operands) => on_constant!(operands, remainder_ints, remainder_floats),
                Instruction::Compare(operands) => {
                    let (left, right) = (&reg!(operands.left), &reg!(operands.right));
                    reg!(operands.to) = or_leave!(compare(&self.heap, operands.op, left, right)).into();
                }
                Instruction::CompareLoosely(operands) => {
                    reg!(operands.to) = loosely!(operands.op, reg!(operands.left), reg!(operands.right)).into();
                }
                Instruction::Binary(operands) => {
                    let (left, right) = (&reg!(operands.left), &reg!(operands.right));
                    require!(left.tag == Tag::Int && right.tag == Tag::Int);
                    reg!(operands.to) = match operands.op {
                        BinaryOp::BitAnd => (left.int() & right.int()).into(),
                        BinaryOp::BitOr => (left.int() | right.int()).into(),
                        BinaryOp::BitXor => (left.int() ^ right.int()).into(),
                        BinaryOp::Identical => (left.int() == right.int()).into(),
                        _ => break,
                    };
                }
                Instruction::Step { op, to, from } => {
                    require!(reg!(from).tag == Tag::Int);
                    reg!(to) =
                        or_leave!(reg!(from).int().checked_add(if *op == UnaryOp::Increment { 1 } else { -1 })).into();
                }
                Instruction::Negate { to, from } => match reg!(from).tag {
                    Tag::Int => reg!(to) = or_leave!(reg!(from).int().checked_neg()).into(),
                    Tag::Float => reg!(to) = (-reg!(from).float()).into(),
                    _ => break,
                },
                Instruction::Not { to, from } => reg!(to) = (!or_leave!(is_truthy(&reg!(from)))).into(),

                Instruction::Jump { target } => jump_if!(true, *target),
                Instruction::JumpIf { when, value, target } => {
                    jump_if!(or_leave!(is_truthy(&reg!(value))) == *when, *target)
                }
                Instruction::JumpIfNull { when, value, target } => {
                    jump_if!((reg!(value).tag == Tag::Null) == *when, *target)
                }
                Instruction::JumpIfEqual(test) => {
                    jump_if!(
                        or_leave!(equal(&self.heap, &reg!(test.left), &reg!(test.right))) == test.when,
                        test.target
                    )
                }
                Instruction::JumpIfLess(test) => test!(test, <),
                Instruction::JumpIfLessOrEqual(test) => test!(test, <=),
                Instruction::JumpIfGreater(test) => test!(test, >),
                Instruction::JumpIfGreaterOrEqual(test) => test!(test, >=),
                Instruction::JumpIfEqualSmall(test) => test_small!(test, ==),
                Instruction::JumpIfLessSmall(test) => test_small!(test, <),
                Instruction::JumpIfLessOrEqualSmall(test) => test_small!(test, <=),
                Instruction::JumpIfGreaterSmall(test) => test_small!(test, >),
                Instruction::JumpIfGreaterOrEqualSmall(test) => test_small!(test, >=),
                Instruction::JumpIfLoosely(test) => {
                    jump_if!(loosely!(test.op, reg!(test.left), reg!(test.right)) == test.when, test.target)
                }
                Instruction::JumpIfLooselySmall(op, test) => {
                    jump_if!(
                        loosely!(op, reg!(test.left), Value::from(f64::from(test.right))) == test.when,
                        test.target
                    )
                }
                Instruction::BeginCount { state, .. } => {
                    let (start, end, step) = (reg!(state), reg!(state.plus(1)), reg!(state.plus(2)));
                    require!(start.tag == Tag::Int && end.tag == Tag::Int && step.tag == Tag::Int && step.int() != 0);
                    (reg!(state), reg!(state.plus(1))) = (end, start);
                }
                Instruction::Next { when, to, state, target } => {
                    require_fuel!();
                    let (source, position) = (reg!(state), reg!(state.plus(1)).int());
                    let (item, step) = if reg!(state.plus(2)).tag == Tag::Int {
                        let step = reg!(state.plus(2)).int();
                        let is_inside = if step > 0 { position < source.int() } else { position > source.int() };
                        (is_inside.then(|| position.into()), step)
                    } else {
                        require!(source.tag == Tag::List);
                        (self.heap[source.handle::<List>()].items.get(position as usize).copied(), 1)
                    };
                    if let Some(item) = item {
                        reg!(state.plus(1)) = or_leave!(position.checked_add(step)).into();
                        reg!(to) = item;
                    }
                    if item.is_some() == *when {
                        go!(*target)
                    }
                }

                Instruction::CheckCallee { callee } => require!(reg!(callee).is_function()),
                Instruction::Call { is_method, callee, count } => {
                    require!(reg!(callee).tag == Tag::Closure);
                    let closure = &self.heap[reg!(callee).handle::<Closure>()];
                    require!(closure.parameters == *count && closure.code == self.code);
                    require_fuel!();
                    let base = self.base + callee.index();
                    let frame = or_leave!(self.frames.get_mut(self.depth));
                    regs = or_leave!(stack.get_mut(base..).and_then(<[Value]>::first_chunk_mut));
                    *frame = Frame { pc: pc as u32, base: self.base as u32, has_receiver: *is_method, detour: None };
                    (self.depth, self.base) = (self.depth + 1, base);
                    go!(closure.entry)
                }
                Instruction::Return { value, .. } => {
                    let frame = or_leave!(self.frames.get(self.depth.wrapping_sub(1)));
                    require!(frame.detour.is_none());
                    regs[0] = reg!(value);
                    (self.depth, self.base) = (self.depth - 1, frame.base as usize);
                    regs = window(stack, self.base);
                    go!(frame.pc)
                }

                Instruction::GetReceiver { to } => {
                    let has_receiver =
                        self.frames.get(self.depth.wrapping_sub(1)).is_some_and(|frame| frame.has_receiver);
                    let receiver = if has_receiver { stack[self.base - 1] } else { Value::NULL };
                    regs = window(stack, self.base);
                    reg!(to) = receiver;
                }
                Instruction::GetState { slot, to } => reg!(to) = self.state[usize::from(*slot) % STATE_SLOTS],
                Instruction::SetState { slot, from } => self.state[usize::from(*slot) % STATE_SLOTS] = reg!(from),
                Instruction::GetCapture { to, index } => {
                    reg!(to) = self.heap[regs[0].handle::<Closure>()].captures[*index as usize];
                }
                Instruction::GetCell { to, cell } => reg!(to) = self.heap[reg!(cell).handle::<Value>()],
                Instruction::SetCell { cell, from } => self.heap[reg!(cell).handle::<Value>()] = reg!(from),
                Instruction::GetGlobal { to, name, slot, .. } => {
                    reg!(to) = or_leave!(find_entry(&mut self.heap[self.globals], *name, slot)).value;
                }
                Instruction::SetGlobal { from, name, slot } => {
                    or_leave!(find_entry(&mut self.heap[self.globals], *name, slot)).value = reg!(from);
                }

                Instruction::GetField { to, object, name, slot } => reg!(to) = entry!(reg!(object), name, slot).value,
                Instruction::SetField { object, from, name, slot } => {
                    require!(reg!(object).tag == Tag::Table && !self.heap[reg!(object).handle::<Table>()].is_watched);
                    entry!(reg!(object), name, slot).value = reg!(from)
                }
                Instruction::GetMethod { owner, to, object, name, slot } => {
                    let (receiver, native) = (reg!(object), NativeId(slot.get()));
                    reg!(to.plus(1)) = if receiver.tag == owner.get() {
                        require!(receiver.tag != Tag::Module || receiver.bits() as usize == native.module());
                        native.into()
                    } else {
                        require!(owner.get() == Tag::Unset);
                        entry!(receiver, name, slot).value
                    };
                    reg!(to) = receiver;
                }
                Instruction::GetIndex { to, object, index } => reg!(to) = *item!(reg!(object), reg!(index)),
                Instruction::SetIndex { object, index, from } => *item!(reg!(object), reg!(index)) = reg!(from),

                Instruction::CallNative { .. }
                | Instruction::RunCleanup { .. }
                | Instruction::EndCleanup { .. }
                | Instruction::Rethrow { .. }
                | Instruction::Closure { .. }
                | Instruction::MakeCell { .. }
                | Instruction::List { .. }
                | Instruction::Extend { .. }
                | Instruction::Table { .. } => break,
            }
        }

        self.pc = pc;
        self.meter.fuel.set(self.meter.fuel.get() - slice + (deadline - pc as isize) as i64);
    }
}

#[inline(always)]
fn window(stack: &mut [Value], base: usize) -> &mut [Value; WINDOW] {
    stack[base..].first_chunk_mut().expect("every frame has a whole window")
}

/// The entry whose key is this very string. Objects of several shapes may pass one instruction, so a small
/// table is searched as well.
#[inline(always)]
fn find_entry<'t>(table: &'t mut Table, name: Handle<Str>, slot: &Cell<u32>) -> Option<&'t mut Entry> {
    let (entries, slot) = (&mut table.entries[..], slot.get() as usize);
    if entries.get(slot).is_some_and(|entry| entry.key.is(name.into())) {
        return entries.get_mut(slot);
    }
    let small = if entries.len() <= Table::UNINDEXED { entries } else { &mut [] };
    small.iter_mut().find(|entry| entry.key.is(name.into()))
}

/// A number that is exact as a float.
#[inline(always)]
fn as_float(value: &Value) -> Option<f64> {
    match value.tag {
        Tag::Float => Some(value.float()),
        Tag::Int => exact(value.int()),
        _ => None,
    }
}

#[inline(always)]
fn exact(int: i64) -> Option<f64> {
    ((int as u64).wrapping_add(EXACT) <= 2 * EXACT).then_some(int as f64)
}

#[inline(always)]
fn is_truthy(value: &Value) -> Option<bool> {
    matches!(value.tag, Tag::Null | Tag::Bool | Tag::Int).then(|| value.bits() != 0)
}

#[inline(always)]
fn equal(heap: &Heap, left: &Value, right: &Value) -> Option<bool> {
    /// Longer strings are compared where the work is charged.
    const SHORT: usize = 16;
    match (left.tag, right.tag) {
        (Tag::Int, Tag::Int) | (Tag::Bool, Tag::Bool) | (Tag::Null, Tag::Null) => Some(left.bits() == right.bits()),
        (Tag::Str, Tag::Str) => {
            let (left, right) = (&heap[left.handle::<Str>()].bytes, &heap[right.handle::<Str>()].bytes);
            if left.len() != right.len() {
                return Some(false);
            }
            (left.len() <= SHORT).then(|| left.iter().zip(right).all(|(a, b)| a == b))
        }
        _ => Some(as_float(left)? == as_float(right)?),
    }
}

#[inline(always)]
fn compare(heap: &Heap, op: BinaryOp, left: &Value, right: &Value) -> Option<bool> {
    if let BinaryOp::Equal | BinaryOp::NotEqual = op {
        return Some(equal(heap, left, right)? == (op == BinaryOp::Equal));
    }
    let (left, right) = (as_float(left)?, as_float(right)?);
    Some(match op {
        BinaryOp::Less => left < right,
        BinaryOp::LessOrEqual => left <= right,
        BinaryOp::Greater => left > right,
        _ => left >= right,
    })
}

#[inline(always)]
fn add(left: f64, right: f64) -> Option<f64> {
    Some(left + right)
}

#[inline(always)]
fn subtract(left: f64, right: f64) -> Option<f64> {
    Some(left - right)
}

#[inline(always)]
fn multiply(left: f64, right: f64) -> Option<f64> {
    Some(left * right)
}

#[inline(always)]
fn divide(left: f64, right: f64) -> Option<f64> {
    (right != 0.0).then(|| left / right)
}

#[inline(always)]
fn leave_floats(_: f64, _: f64) -> Option<f64> {
    None
}

/// Wasm has no overflow flag and a checked product is a library call, so the sizes are checked instead.
#[inline(always)]
fn multiply_ints(left: i64, right: i64) -> Option<i64> {
    let spare_bits = |int: i64| (int ^ int >> 63).leading_zeros();
    (spare_bits(left) + spare_bits(right) > 65).then(|| left.wrapping_mul(right))
}

#[inline(always)]
fn divide_ints(left: i64, right: i64) -> Option<f64> {
    divide(exact(left)?, exact(right)?)
}

/// Dialects differ on how a negative quotient is rounded.
#[inline(always)]
fn whole_divide_ints(left: i64, right: i64) -> Option<i64> {
    (left >= 0 && right > 0).then(|| (left as u64 / right as u64) as i64)
}

#[inline(always)]
fn remainder_ints(left: i64, right: i64) -> Option<i64> {
    (left >= 0 && right > 0).then(|| (left as u64 % right as u64) as i64)
}

/// Dialects whose numbers are all floats mostly take the remainders of whole ones.
#[inline(always)]
fn remainder_floats(left: f64, right: f64) -> Option<f64> {
    let (whole_left, whole_right) = (left as u64, right as u64);
    let is_whole = |whole: u64, float: f64| whole > 0 && whole <= EXACT && whole as f64 == float;
    (is_whole(whole_left, left) && is_whole(whole_right, right)).then(|| (whole_left % whole_right) as f64)
}
