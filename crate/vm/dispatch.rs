//! The hot loop. It settles the cases on which every dialect agrees, and stops at the first instruction that needs
//! more, for `execute` to run. It calls no function, so its few variables stay in machine registers.

use super::{
    BinaryOp, Frame, Handle, Instruction, List, NativeId, Str, Table, Tag, UnaryOp, Unit, Value,
    Vm, WINDOW,
};
use super::{cursor::Cursor, heap::Closure, operators::*, table::Entry};
use std::cell::Cell;

/// V8 never optimises a wasm call that is already running, so the loop is entered afresh every so many steps.
const SLICE: i64 = 50_000;

impl Vm {
    /// Returns with `pc` just past the instruction that it did not run.
    #[inline(never)]
    pub(super) fn dispatch(&mut self, unit: &Unit) {
        let stack = &mut self.stack[..];
        let slice = self.meter.fuel.get().clamp(-1, SLICE);
        let mut cursor = Cursor::new(&unit.code, self.pc, slice as i32);
        let mut regs = window(stack, self.base);

        'run: loop {
            macro_rules! peek {
                () => {{
                    // SAFETY: The case for `Return` never peeks, and it either jumps or ends the loop.
                    #[allow(unsafe_code)]
                    let next = unsafe { cursor.peek() };
                    next
                }};
            }
            let instruction = peek!();
            cursor.advance();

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
                    require!(cursor.has_fuel())
                };
            }
            macro_rules! jump_if {
                ($condition:expr, $target:expr) => {
                    if $condition {
                        require_fuel!();
                        cursor.jump($target)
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
                        let (left, right) =
                            (or_leave!(as_float(&$left)), or_leave!(as_float(&$right)));
                        reg!($to) = or_leave!($floats(left, right)).into();
                    }
                };
            }
            macro_rules! on_registers {
                ($operands:expr, $ints:expr, $floats:expr) => {
                    arithmetic!(
                        $operands.to,
                        reg!($operands.left),
                        reg!($operands.right),
                        $ints,
                        $floats
                    )
                };
            }
            macro_rules! on_constant {
                ($operands:expr, $ints:expr, $floats:expr) => {
                    arithmetic!(
                        $operands.to,
                        reg!($operands.from),
                        $operands.constant(),
                        $ints,
                        $floats
                    )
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
            macro_rules! loosely {
                ($op:expr, $left:expr, $right:expr) => {{
                    require!($left.tag == Tag::Float && $right.tag == Tag::Float);
                    let tolerance = self.traits.tolerance.unwrap_or(0.0);
                    or_leave!(compare_loosely(
                        $op,
                        $left.float(),
                        $right.float(),
                        tolerance
                    ))
                }};
            }
            macro_rules! entry {
                ($object:expr, $name:expr, $slot:expr) => {{
                    require!($object.tag == Tag::Table);
                    or_leave!(find_entry(
                        &mut self.heap[$object.handle::<Table>()],
                        *$name,
                        $slot
                    ))
                }};
            }
            macro_rules! item {
                ($object:expr, $index:expr) => {{
                    if $object.tag == Tag::List {
                        let index = if $index.tag == Tag::Int {
                            $index.bits()
                        } else {
                            require!(self.traits.indexes_by_float && $index.tag == Tag::Float);
                            or_leave!(whole_index($index.float()))
                        };
                        or_leave!(self.heap[$object.handle::<List>()].item_mut(index))
                    } else {
                        require!($object.tag == Tag::Table && $index.tag == Tag::Str);
                        require_fuel!();
                        let table = &self.heap[$object.handle::<Table>()];
                        let key = or_leave!(self.heap.strings.short($index.handle()));
                        require!(!table.intercepts_writes);
                        cursor.spend(table.lookup_steps());
                        let position = or_leave!(table.find_short(Tag::Str, key, self.heap.keys()));
                        &mut self.heap[$object.handle::<Table>()].entries[position].value
                    }
                }};
            }
            // A part of the host's data may be missing or refused, and `execute` deals with both.
            macro_rules! given {
                ($value:expr) => {{
                    let value = $value;
                    require!(value.tag.is_given());
                    value
                }};
            }
            macro_rules! wrapping {
                ($operands:expr, $operation:ident) => {{
                    let (left, right) = (
                        reg!($operands.left).int() as i32,
                        reg!($operands.right).int() as i32,
                    );
                    reg!($operands.to) = i64::from(left.$operation(right)).into();
                }};
            }
            macro_rules! with_small {
                ($operands:expr, $operation:expr) => {{
                    let result = or_leave!($operation(
                        reg!($operands.from).int() as i32,
                        $operands.constant
                    ));
                    reg!($operands.to) = i64::from(result).into();
                }};
            }
            macro_rules! slot {
                ($object:expr, $slot:expr) => {{
                    require!(matches!($object.tag, Tag::Record | Tag::Tuple));
                    or_leave!(self.heap[$object.handle::<List>()].item_mut(u64::from(*$slot)))
                }};
            }

            #[cfg_attr(not(feature = "typed"), allow(unreachable_patterns))]
            match instruction {
                Instruction::Move { to, from } => reg!(to) = reg!(from),
                Instruction::Constant { tag, to, bits } => reg!(to) = Value::new(*tag, *bits),
                Instruction::Clear { tag, first, count } => {
                    (0..*count).for_each(|n| reg!(first.plus(n)) = Value::new(*tag, 0))
                }
                Instruction::Require { variable, .. } => require!(reg!(variable).tag.is_given()),
                Instruction::OrFunction {
                    tag,
                    to,
                    from,
                    bits,
                } => {
                    reg!(to) = if reg!(from).is_function() {
                        reg!(from)
                    } else {
                        Value::new(*tag, *bits)
                    };
                }

                Instruction::Add(operands) => on_registers!(operands, add_ints, add),
                Instruction::Subtract(operands) => {
                    on_registers!(operands, subtract_ints, subtract)
                }
                Instruction::Multiply(operands) => on_registers!(operands, multiply_ints, multiply),
                Instruction::Divide(operands) => on_registers!(operands, divide_ints, divide),
                Instruction::WholeDivide(operands) => {
                    on_registers!(operands, whole_divide_ints, leave_floats)
                }
                Instruction::Remainder(operands) => {
                    on_registers!(operands, remainder_ints, remainder_floats)
                }
                Instruction::AddConstant(operands) => {
                    on_constant!(operands, add_ints, add);
                    // A counting loop ends with these two, and saves a turn of this one.
                    match peek!() {
                        Instruction::JumpIfLess(test) => {
                            cursor.advance();
                            test!(test, <)
                        }
                        Instruction::JumpIfLessSmall(test) => {
                            cursor.advance();
                            test_small!(test, <)
                        }
                        Instruction::JumpIfLoosely(test) if test.op == BinaryOp::Less => {
                            cursor.advance();
                            jump_if!(
                                loosely!(BinaryOp::Less, reg!(test.left), reg!(test.right))
                                    == test.when,
                                test.target
                            )
                        }
                        _ => {}
                    }
                }
                Instruction::SubtractConstant(operands) => {
                    on_constant!(operands, subtract_ints, subtract)
                }
                Instruction::MultiplyConstant(operands) => {
                    on_constant!(operands, multiply_ints, multiply)
                }
                Instruction::DivideConstant(operands) => {
                    on_constant!(operands, divide_ints, divide)
                }
                Instruction::WholeDivideConstant(operands) => {
                    on_constant!(operands, whole_divide_ints, leave_floats)
                }
                Instruction::RemainderConstant(operands) => {
                    on_constant!(operands, remainder_ints, remainder_floats)
                }
                Instruction::Compare(operands) => {
                    let (left, right) = (&reg!(operands.left), &reg!(operands.right));
                    reg!(operands.to) =
                        or_leave!(compare(&self.heap, operands.op, left, right)).into();
                }
                Instruction::CompareLoosely(operands) => {
                    reg!(operands.to) =
                        loosely!(operands.op, reg!(operands.left), reg!(operands.right)).into();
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
                        or_leave!(reg!(from).int().checked_add(if *op == UnaryOp::Increment {
                            1
                        } else {
                            -1
                        }))
                        .into();
                }
                Instruction::Negate { to, from } => match reg!(from).tag {
                    Tag::Int => reg!(to) = or_leave!(reg!(from).int().checked_neg()).into(),
                    Tag::Float => reg!(to) = (-reg!(from).float()).into(),
                    _ => break,
                },
                Instruction::Not { to, from } => {
                    reg!(to) = (!or_leave!(is_truthy(&reg!(from)))).into()
                }

                Instruction::Jump { target } => jump_if!(true, *target),
                Instruction::JumpIf {
                    when,
                    value,
                    target,
                } => {
                    jump_if!(or_leave!(is_truthy(&reg!(value))) == *when, *target)
                }
                Instruction::JumpIfNull {
                    when,
                    value,
                    target,
                } => {
                    jump_if!((reg!(value).tag == Tag::Null) == *when, *target)
                }
                Instruction::JumpIfEqual(test) => {
                    jump_if!(
                        or_leave!(equal(&self.heap, &reg!(test.left), &reg!(test.right)))
                            == test.when,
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
                    jump_if!(
                        loosely!(test.op, reg!(test.left), reg!(test.right)) == test.when,
                        test.target
                    )
                }
                Instruction::JumpIfLooselySmall(op, test) => {
                    jump_if!(
                        loosely!(*op, reg!(test.left), Value::from(f64::from(test.right)))
                            == test.when,
                        test.target
                    )
                }
                Instruction::BeginCount { state, .. } => {
                    let (start, end, step) =
                        (reg!(state), reg!(state.plus(1)), reg!(state.plus(2)));
                    require!(
                        start.tag == Tag::Int
                            && end.tag == Tag::Int
                            && step.tag == Tag::Int
                            && step.int() != 0
                    );
                    (reg!(state), reg!(state.plus(1))) = (end, start);
                }
                Instruction::Next {
                    when,
                    to,
                    state,
                    target,
                } => {
                    require_fuel!();
                    let (source, position) = (reg!(state), reg!(state.plus(1)).int());
                    let (item, step) = if reg!(state.plus(2)).tag == Tag::Int {
                        let step = reg!(state.plus(2)).int();
                        let is_inside = if step > 0 {
                            position < source.int()
                        } else {
                            position > source.int()
                        };
                        (is_inside.then(|| position.into()), step)
                    } else {
                        require!(source.tag == Tag::List);
                        let list = &mut self.heap[source.handle::<List>()];
                        match list.item_mut(position as u64) {
                            Some(item) => (Some(given!(*item)), 1),
                            None => {
                                require!(!list.origin.get().is_partial());
                                (None, 1)
                            }
                        }
                    };
                    if let Some(item) = item {
                        reg!(state.plus(1)) = or_leave!(position.checked_add(step)).into();
                        reg!(to) = item;
                    }
                    if item.is_some() == *when {
                        cursor.jump(*target)
                    }
                }

                Instruction::CheckCallee { callee } => require!(reg!(callee).is_function()),
                Instruction::Call { callee, count, .. } if reg!(callee).tag != Tag::Closure => {
                    require!(
                        self.traits
                            .length
                            .is_some_and(|length| reg!(callee).is(length.into()))
                    );
                    let list = reg!(callee.plus(1));
                    require!(*count == 1 && list.tag == Tag::List);
                    let list = &self.heap[list.handle::<List>()];
                    require!(!list.origin.get().is_partial());
                    let length = list.len();
                    reg!(callee) = if self.traits.has_integers {
                        length.into()
                    } else {
                        (length as f64).into()
                    };
                }
                Instruction::Call {
                    is_method,
                    callee,
                    count,
                } => {
                    let closure = &self.heap[reg!(callee).handle::<Closure>()];
                    require!(closure.parameters == *count && closure.code == self.code);
                    require_fuel!();
                    let (entry, depth) = (closure.entry, self.depth);
                    let base = self.base + callee.index();
                    let frame = or_leave!(self.frames.get_mut(depth));
                    regs = or_leave!(try_window(stack, base));
                    *frame = Frame {
                        pc: cursor.pc() as u32,
                        base: self.base as u32,
                        has_receiver: *is_method,
                        detour: None,
                    };
                    (self.depth, self.base) = (depth + 1, base);
                    cursor.jump(entry)
                }
                Instruction::Return { value, .. } => {
                    let depth = self.depth.wrapping_sub(1);
                    let &Frame {
                        pc, base, detour, ..
                    } = or_leave!(self.frames.get(depth));
                    require!(detour.is_none());
                    regs[0] = reg!(value);
                    (self.depth, self.base) = (depth, base as usize);
                    regs = window(stack, base as usize);
                    cursor.jump(pc)
                }

                Instruction::GetReceiver { to } => {
                    let has_receiver = self
                        .frames
                        .get(self.depth.wrapping_sub(1))
                        .is_some_and(|frame| frame.has_receiver);
                    let receiver = if has_receiver {
                        stack[self.base - 1]
                    } else {
                        Value::NULL
                    };
                    regs = window(stack, self.base);
                    reg!(to) = receiver;
                }
                Instruction::GetState { variable, to } => {
                    reg!(to) = self.variables.dynamic[variable.index()]
                }
                Instruction::SetState { variable, from } => {
                    self.variables.dynamic[variable.index()] = reg!(from);
                    // Dynamic variables are mostly set in pairs, around a call.
                    if let Instruction::SetState { variable, from } = peek!() {
                        cursor.advance();
                        self.variables.dynamic[variable.index()] = reg!(from);
                    }
                }
                Instruction::GetCapture { to, index } => {
                    reg!(to) = self.heap[regs[0].handle::<Closure>()].captures[*index as usize];
                }
                Instruction::GetCell { to, cell } => {
                    reg!(to) = self.heap[reg!(cell).handle::<Value>()]
                }
                Instruction::SetCell { cell, from } => {
                    self.heap[reg!(cell).handle::<Value>()] = reg!(from)
                }
                Instruction::GetGlobal { to, name, slot, .. } => {
                    let globals = &mut self.heap[self.variables.globals];
                    reg!(to) = given!(or_leave!(find_entry(globals, *name, slot)).value);
                }
                Instruction::SetGlobal { from, name, slot } => {
                    or_leave!(find_entry(
                        &mut self.heap[self.variables.globals],
                        *name,
                        slot
                    ))
                    .value = reg!(from);
                }

                Instruction::GetField {
                    to,
                    object,
                    name,
                    slot,
                } => reg!(to) = given!(entry!(reg!(object), name, slot).value),
                Instruction::SetField {
                    object,
                    from,
                    name,
                    slot,
                } => {
                    require!(
                        reg!(object).tag == Tag::Table
                            && !self.heap[reg!(object).handle::<Table>()].intercepts_writes
                    );
                    entry!(reg!(object), name, slot).value = reg!(from)
                }
                Instruction::GetMethod {
                    owner,
                    to,
                    object,
                    name,
                    slot,
                } => {
                    let (receiver, native) = (reg!(object), NativeId(slot.get()));
                    reg!(to.plus(1)) = if receiver.tag == owner.get() {
                        require!(match receiver.tag {
                            Tag::Module => receiver.bits() as usize == native.module(),
                            tag => tag != Tag::UserData,
                        });
                        native.into()
                    } else {
                        require!(owner.get() == Tag::Unset);
                        given!(entry!(receiver, name, slot).value)
                    };
                    reg!(to) = receiver;
                }
                Instruction::GetIndex { to, object, index } => {
                    reg!(to) = given!(*item!(reg!(object), reg!(index)))
                }
                Instruction::SetIndex {
                    object,
                    index,
                    from,
                } => *item!(reg!(object), reg!(index)) = reg!(from),

                Instruction::CallNative { .. }
                | Instruction::RunCleanup { .. }
                | Instruction::EndCleanup { .. }
                | Instruction::Rethrow { .. }
                | Instruction::Closure { .. }
                | Instruction::MakeCell { .. }
                | Instruction::List { .. }
                | Instruction::Extend { .. }
                | Instruction::Table { .. }
                | Instruction::Probe { .. } => break,

                #[cfg(not(feature = "typed"))]
                _ => break,
                Instruction::Add32(operands) => wrapping!(operands, wrapping_add),
                Instruction::Subtract32(operands) => wrapping!(operands, wrapping_sub),
                Instruction::Multiply32(operands) => wrapping!(operands, wrapping_mul),
                Instruction::AddConstant32(operands) => {
                    with_small!(operands, |a: i32, b| Some(a.wrapping_add(b)))
                }
                Instruction::MultiplyConstant32(operands) => {
                    with_small!(operands, |a: i32, b| Some(a.wrapping_mul(b)))
                }
                Instruction::DivideConstant32(operands) => with_small!(operands, i32::checked_div),
                Instruction::RemainderConstant32(operands) => {
                    with_small!(operands, i32::checked_rem)
                }
                Instruction::Sized(number, operands) => {
                    reg!(operands.to) = or_leave!(number.binary(
                        operands.op,
                        reg!(operands.left),
                        reg!(operands.right)
                    ));
                }
                Instruction::SizedConstant {
                    op,
                    number,
                    to,
                    from,
                    bits,
                } => {
                    reg!(to) =
                        or_leave!(number.binary(*op, reg!(from), i64::from_le_bytes(*bits).into()));
                }
                Instruction::Convert {
                    source,
                    number,
                    to,
                    from,
                } => reg!(to) = number.convert(*source, reg!(from)),
                Instruction::Length { to, from } => {
                    require!(reg!(from).tag == Tag::List);
                    reg!(to) = self.heap[reg!(from).handle::<List>()].len().into();
                }
                Instruction::GetStatic { to, index } => {
                    reg!(to) = self.variables.statics[*index as usize]
                }
                Instruction::SetStatic { from, index } => {
                    self.variables.statics[*index as usize] = reg!(from)
                }
                Instruction::RequireObject { object } => require!(reg!(object).tag != Tag::Null),
                Instruction::GetSlot { to, object, slot } => reg!(to) = *slot!(reg!(object), slot),
                Instruction::SetSlot { object, from, slot } => {
                    *slot!(reg!(object), slot) = reg!(from)
                }
                Instruction::GetVirtual { to, object, slot } => {
                    let receiver = reg!(object);
                    require!(receiver.tag == Tag::Record);
                    let table = self.variables.classes
                        [usize::from(self.heap[receiver.handle::<List>()].class)];
                    require!(table.tag == Tag::List);
                    let methods = self.heap[table.handle::<List>()].items();
                    let method = or_leave!(methods.get(*slot as usize));
                    reg!(to) = self.variables.statics[method.int() as usize];
                    reg!(to.plus(1)) = receiver;
                }
            }
        }

        self.pc = cursor.pc();
        self.meter
            .fuel
            .set(self.meter.fuel.get() - slice + cursor.fuel() as i64);
    }
}

#[inline(always)]
fn window(stack: &mut [Value], base: usize) -> &mut [Value; WINDOW] {
    try_window(stack, base).expect("every frame has a whole window")
}

#[inline(always)]
fn try_window(stack: &mut [Value], base: usize) -> Option<&mut [Value; WINDOW]> {
    if base > stack.len().checked_sub(WINDOW)? {
        return None;
    }
    stack[base..].first_chunk_mut()
}

/// The entry whose key is this very string. Objects of several shapes may pass one instruction, so a small
/// table is searched as well.
#[inline(always)]
fn find_entry<'t>(
    table: &'t mut Table,
    name: Handle<Str>,
    slot: &Cell<u32>,
) -> Option<&'t mut Entry> {
    let (entries, slot) = (&mut table.entries[..], slot.get() as usize);
    if entries
        .get(slot)
        .is_some_and(|entry| entry.key.is(name.into()))
    {
        return entries.get_mut(slot);
    }
    let small = if entries.len() <= Table::UNINDEXED {
        entries
    } else {
        &mut []
    };
    small.iter_mut().find(|entry| entry.key.is(name.into()))
}
