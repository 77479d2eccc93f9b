//! Runs the one instruction at which `dispatch` stopped: all that allocates, fails, or depends on the dialect.

use super::{
    BinaryOp, Capture, Entry, Handle, Instruction, NativeId, Reg, Result, Stop, Str, Table, Tag,
    TestSmall, UnaryOp, Unit, Value, Vm, WithConstant, heap::Closure,
};
use std::cell::Cell;

/// Leaving the loop and entering it again, in steps.
pub(super) const DETOUR_STEPS: u64 = 6;

impl Vm {
    /// Gives the reason to stop, if this instruction ends the program or calls the host.
    #[inline]
    pub(super) fn execute(&mut self, unit: &Unit) -> Result<Option<Stop>> {
        use Instruction::*;
        self.meter.spend(DETOUR_STEPS)?;
        let semantics = self.semantics;
        match &unit.code[self.pc - 1] {
            &Require { variable, name } => {
                self.admit(self.get(variable))?;
                let is_top_level = self.depth == 0;
                let value = semantics.unset_variable(self.context_mut(), name, is_top_level)?;
                self.set(variable, value);
            }

            Add(operands)
            | Subtract(operands)
            | Multiply(operands)
            | Divide(operands)
            | WholeDivide(operands)
            | Remainder(operands)
            | Compare(operands)
            | CompareLoosely(operands)
            | Binary(operands)
            | Sized(_, operands) => {
                let left = self.get(operands.left);
                let right = self.get(operands.right);
                let result = self.binary(operands.op, left, right)?;
                self.set(operands.to, result);
            }
            AddConstant(operands) => self.with_constant(BinaryOp::Add, operands)?,
            SubtractConstant(operands) => self.with_constant(BinaryOp::Subtract, operands)?,
            MultiplyConstant(operands) => self.with_constant(BinaryOp::Multiply, operands)?,
            DivideConstant(operands) => self.with_constant(BinaryOp::Divide, operands)?,
            WholeDivideConstant(operands) => self.with_constant(BinaryOp::WholeDivide, operands)?,
            RemainderConstant(operands) => self.with_constant(BinaryOp::Remainder, operands)?,
            &Step { op, to, from } => self.unary(op, to, from)?,
            &Negate { to, from } => self.unary(UnaryOp::Negate, to, from)?,
            &Not { to, from } => {
                let is_truthy = self.is_truthy(from)?;
                self.set(to, (!is_truthy).into());
            }

            &Jump { target } => self.jump_if(true, target),
            &JumpIf {
                when,
                value,
                target,
            } => {
                let is_truthy = self.is_truthy(value)?;
                self.jump_if(is_truthy == when, target);
            }
            &JumpIfNull {
                when,
                value,
                target,
            } => self.jump_if((self.get(value).tag == Tag::Null) == when, target),
            JumpIfEqual(test)
            | JumpIfLess(test)
            | JumpIfLessOrEqual(test)
            | JumpIfGreater(test)
            | JumpIfGreaterOrEqual(test)
            | JumpIfLoosely(test) => self.test(
                test.op,
                test.left,
                self.get(test.right),
                test.when,
                test.target,
            )?,
            JumpIfEqualSmall(test) => self.test_small(BinaryOp::Equal, test)?,
            JumpIfLessSmall(test) => self.test_small(BinaryOp::Less, test)?,
            JumpIfLessOrEqualSmall(test) => self.test_small(BinaryOp::LessOrEqual, test)?,
            JumpIfGreaterSmall(test) => self.test_small(BinaryOp::Greater, test)?,
            JumpIfGreaterOrEqualSmall(test) => self.test_small(BinaryOp::GreaterOrEqual, test)?,
            JumpIfLooselySmall(op, test) => self.test_small(*op, test)?,
            &BeginCount { state, native } => {
                let sequence =
                    self.call_native(native, Value::NULL, self.base + state.index(), 3)?;
                self.stack[self.base + state.index()..][..3].copy_from_slice(&[
                    sequence,
                    0_i64.into(),
                    Value::NULL,
                ]);
            }
            &Next {
                when,
                to,
                state,
                target,
            } => {
                let item = self.next_item(state)?;
                item.into_iter().for_each(|item| self.set(to, item));
                self.jump_if(item.is_some() == when, target);
            }

            &CheckCallee { callee } => {
                return Err(self.semantics.refuse_call(self.context(), self.get(callee)));
            }
            &Call {
                is_method,
                callee,
                count,
            } => {
                let slot = self.base + callee.index();
                let this = is_method.then(|| self.stack[slot - 1]);
                match self.stack[slot] {
                    native if native.tag == Tag::Native => {
                        self.call_library(native, slot, count.into(), this)?
                    }
                    _ => self.call(slot, count.into(), this, false)?,
                }
                if self.is_suspended() {
                    return Ok(Some(Stop::Suspended));
                }
            }
            &CallNative {
                to,
                first,
                count,
                native,
            } => {
                let result =
                    self.call_native(native, Value::NULL, self.base + first.index(), count.into())?;
                self.set(to, result);
            }
            &Return { value, .. } if self.depth == 0 => {
                let result = self.get(value);
                self.load_all(result)?;
                return Ok(Some(Stop::Finished(result)));
            }
            &Return { is_nothing, value } => {
                // Only library code can tell a function without a result from one that gives null.
                self.stack[self.base] = if is_nothing && self.returns_to_floor() {
                    Value::UNSET
                } else {
                    self.get(value)
                };
                self.finish_call()?;
                if self.is_suspended() {
                    return Ok(Some(Stop::Suspended));
                }
            }
            &RunCleanup { link, target } => {
                self.set(link, self.pc.into());
                self.pc = target as usize;
            }
            &EndCleanup { link } => self.pc = self.get(link).int() as usize,
            &Rethrow { fault } => return Err(self.context().pass_on(self.get(fault).handle())),

            &Instruction::Closure { to, function } => {
                let closure = self.new_closure(unit, function)?;
                self.set(to, closure);
            }
            &MakeCell { variable } => {
                let cell = self.heap.add_cell(self.get(variable));
                self.set(variable, cell);
            }
            &GetGlobal {
                is_optional,
                to,
                name,
                ref slot,
            } => {
                let value = match self.learn_entry(self.variables.globals.into(), name, slot)? {
                    Some(value) => value,
                    None if is_optional => Value::UNSET,
                    None => semantics.unset_variable(self.context_mut(), name, true)?,
                };
                self.set(to, value);
            }
            &SetGlobal {
                from,
                name,
                ref slot,
            } => self.set_field(self.variables.globals.into(), name, slot, self.get(from))?,

            &List { to, first, count } => {
                let list = self.list_of_registers(first, count.into())?;
                self.set(to, list);
            }
            &Extend { list, count } => {
                for position in 1..=count {
                    let item = self.get(list.plus(position));
                    let list = self.get(list).handle();
                    self.context_mut().push(list, item)?;
                }
            }
            &Instruction::Table {
                to,
                first,
                count,
                keys,
            } => {
                self.meter.spend(4 * u64::from(count))?;
                self.context().reserve_object()?;
                let keys = &unit.constants[keys as usize..][..count.into()];
                let values = &self.stack[self.base + first.index()..];
                let entries = keys
                    .iter()
                    .zip(values)
                    .map(|(&key, &value)| Entry { key, value });
                let table = self.heap.add_table_with(entries);
                self.set(to, table.into());
            }
            &GetField {
                to,
                object,
                name,
                ref slot,
            } => {
                let object = self.get(object);
                let value = match self.learn_entry(object, name, slot)? {
                    Some(value) => value,
                    None => semantics.field(self.context_mut(), object, name)?,
                };
                self.set(to, value);
            }
            &SetField {
                object,
                from,
                name,
                ref slot,
            } => self.set_field(self.get(object), name, slot, self.get(from))?,
            &GetMethod {
                ref owner,
                to,
                object,
                name,
                ref slot,
            } => {
                let receiver = self.get(object);
                self.set(to, receiver);
                let fuel = self.meter.fuel.get() + DETOUR_STEPS as i64;
                let method = self.learn_method(receiver, name, owner, slot)?;
                // A library's method costs the same whether the instruction knew it or not. The call that follows pays.
                if owner.get() != Tag::Unset {
                    self.meter.fuel.set(fuel);
                }
                self.set(to.plus(1), method);
            }
            &GetIndex { to, object, index } => {
                let object = self.get(object);
                let index = self.get(index);
                self.load_all(index)?;
                let found = match self.plain_table(object, index) {
                    Some(table) => self.context_mut().look_up(table, index)?,
                    None => None,
                };
                let value = match found {
                    Some(value) => value,
                    None => semantics.index(self.context_mut(), object, index)?,
                };
                self.set(to, value);
            }
            &SetIndex {
                object,
                index,
                from,
            } => {
                let object = self.get(object);
                let index = self.get(index);
                let value = self.get(from);
                self.load_all(index)?;
                self.context_mut().load(object)?;
                match self.plain_table(object, index) {
                    Some(table) => self.context_mut().put(table, index, value)?,
                    None => semantics.set_index(self.context_mut(), object, index, value)?,
                }
            }
            &Probe { probe, value } => self.probe(unit, probe, self.get(value))?,

            &SizedConstant {
                op, to, from, bits, ..
            } => {
                let left = self.get(from);
                let result = semantics.binary(
                    self.context_mut(),
                    op,
                    left,
                    Value::new(left.tag, u64::from_le_bytes(bits)),
                )?;
                self.set(to, result);
            }
            &Length { to, from } => self.set(
                to,
                self.heap
                    .strings
                    .character_count(self.get(from).handle())
                    .into(),
            ),
            RequireObject { .. } | GetSlot { .. } | SetSlot { .. } | GetVirtual { .. } => {
                return Err(semantics.no_object());
            }

            Move { .. }
            | Add32(_)
            | Subtract32(_)
            | Multiply32(_)
            | AddConstant32(_)
            | MultiplyConstant32(_)
            | DivideConstant32(_)
            | RemainderConstant32(_)
            | Convert { .. }
            | GetStatic { .. }
            | SetStatic { .. }
            | Constant { .. }
            | Clear { .. }
            | GetReceiver { .. }
            | GetState { .. }
            | SetState { .. }
            | OrFunction { .. }
            | GetCapture { .. }
            | GetCell { .. }
            | SetCell { .. } => unreachable!("the loop always runs this"),
        }
        self.safepoint(0)?;
        Ok(None)
    }

    #[inline(always)]
    fn get(&self, register: Reg) -> Value {
        self.stack[self.base + register.index()]
    }

    #[inline(always)]
    fn set(&mut self, register: Reg, value: Value) {
        self.stack[self.base + register.index()] = value;
    }

    fn jump_if(&mut self, condition: bool, target: u32) {
        if condition {
            self.pc = target as usize;
        }
    }

    #[inline(always)]
    fn is_truthy(&mut self, register: Reg) -> Result<bool> {
        let value = self.get(register);
        self.context_mut().is_truthy(value)
    }

    #[inline(always)]
    fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        if self.host_data.has_partial {
            // No container equals a value without parts, whatever it holds.
            let is_equality = matches!(
                op,
                BinaryOp::Equal | BinaryOp::NotEqual | BinaryOp::Identical
            );
            if !is_equality || left.tag.has_parts() && right.tag.has_parts() {
                self.load_all(left)?;
                self.load_all(right)?;
            }
        }
        self.semantics.binary(self.context_mut(), op, left, right)
    }

    fn unary(&mut self, op: UnaryOp, to: Reg, from: Reg) -> Result<()> {
        let operand = self.get(from);
        self.load_all(operand)?;
        let result = self.semantics.unary(self.context_mut(), op, operand)?;
        self.set(to, result);
        Ok(())
    }

    fn with_constant(&mut self, op: BinaryOp, operands: &WithConstant) -> Result<()> {
        let (variable, constant) = (self.get(operands.from), operands.constant());
        let (left, right) = if operands.is_flipped {
            (constant, variable)
        } else {
            (variable, constant)
        };
        let result = self.binary(op, left, right)?;
        self.set(operands.to, result);
        Ok(())
    }

    fn test(
        &mut self,
        op: BinaryOp,
        left: Reg,
        right: Value,
        when: bool,
        target: u32,
    ) -> Result<()> {
        let left = self.get(left);
        let result = self.binary(op, left, right)?;
        self.jump_if(result.is(when.into()), target);
        Ok(())
    }

    fn test_small(&mut self, op: BinaryOp, test: &TestSmall) -> Result<()> {
        let right = if test.is_float {
            f64::from(test.right).into()
        } else {
            i64::from(test.right).into()
        };
        self.test(op, test.left, right, test.when, test.target)
    }

    fn next_item(&mut self, state: Reg) -> Result<Option<Value>> {
        let (source, position) = (self.get(state), self.get(state.plus(1)).int());
        if self.get(state.plus(2)).tag == Tag::Int {
            let step = self.get(state.plus(2)).int();
            self.set(state.plus(1), position.saturating_add(step).into());
            let is_inside = if step > 0 {
                position < source.int()
            } else {
                position > source.int()
            };
            return Ok(is_inside.then(|| position.into()));
        }
        let mut position = position as usize;
        let item = self
            .semantics
            .next(self.context_mut(), source, &mut position)?;
        self.set(state.plus(1), position.into());
        Ok(item)
    }

    fn list_of_registers(&mut self, first: Reg, count: usize) -> Result<Value> {
        self.context()
            .reserve_inline((count * size_of::<Value>()) as u64)?;
        self.context().reserve_object()?;
        let items = &self.stack[self.base + first.index()..][..count];
        Ok(self.heap.add_list_of(items).into())
    }

    fn new_closure(&mut self, unit: &Unit, index: u32) -> Result<Value> {
        let function = &unit.functions[index as usize];
        self.meter.spend(8 + 2 * function.captures.len() as u64)?;
        let registers = &self.stack[self.base..];
        Ok(self.heap.add_closure(
            self.code,
            index,
            function,
            function.captures.len(),
            |heap, at| match function.captures[at] {
                Capture::Register(register) => registers[register.index()],
                Capture::Captured(index) => {
                    heap[registers[0].handle::<Closure>()].captures[index as usize]
                }
            },
        ))
    }

    /// Gives the table if `object[index]` is a string's entry in a plain table, on which all dialects agree.
    #[inline(always)]
    fn plain_table(&self, object: Value, index: Value) -> Option<Handle<Table>> {
        let is_plain = object.tag == Tag::Table
            && index.tag == Tag::Str
            && !self.context().intercepts_writes(object.handle());
        is_plain.then(|| object.handle())
    }

    /// Reads a table's entry by the content of its key.
    fn learn_entry(
        &mut self,
        object: Value,
        name: Handle<Str>,
        slot: &Cell<u32>,
    ) -> Result<Option<Value>> {
        if object.tag != Tag::Table {
            return Ok(None);
        }
        let table: Handle<Table> = object.handle();
        self.context_mut().load_entry(table, name.into())?;
        let Some(position) = self.context().find(table, name.into())? else {
            return Ok(None);
        };
        let value = self.learn_position(table, position, name, slot).value;
        self.admit(value).map(Some)
    }

    /// Prepares an entry and an instruction so that the loop finds the entry next time.
    fn learn_position(
        &mut self,
        table: Handle<Table>,
        position: usize,
        name: Handle<Str>,
        slot: &Cell<u32>,
    ) -> &mut Entry {
        // The loop searches a small table in any case.
        if self.heap[table].entries.len() > Table::UNINDEXED {
            self.has_learnt = true;
            slot.set(position as u32);
        }
        let entry = &mut self.heap[table].entries[position];
        entry.key = name.into();
        entry
    }

    fn set_field(
        &mut self,
        object: Value,
        name: Handle<Str>,
        slot: &Cell<u32>,
        value: Value,
    ) -> Result<()> {
        self.context_mut().load(object)?;
        let Some(table) = self.plain_table(object, name.into()) else {
            return self
                .semantics
                .set_field(self.context_mut(), object, name, value);
        };
        match self.context().find_place(table, name.into())? {
            Some(position) => self.learn_position(table, position, name, slot).value = value,
            None => self.context_mut().add_entry(table, name.into(), value)?,
        }
        Ok(())
    }

    fn learn_method(
        &mut self,
        receiver: Value,
        name: Handle<Str>,
        owner: &Cell<Tag>,
        slot: &Cell<u32>,
    ) -> Result<Value> {
        // All library types share one tag, so the loop leaves it to this function to tell them apart.
        let library_type = self.context().library_type(receiver);
        if let Some(library_type) = library_type
            && owner.get() == Tag::UserData
        {
            let known = NativeId(slot.get());
            if self.context().library()[known.module()].name == library_type.name {
                return Ok(known.into());
            }
        }
        owner.set(Tag::Unset);
        if let Some(method) = self.learn_entry(receiver, name, slot)? {
            return Ok(method);
        }
        let method = self.semantics.method(self.context_mut(), receiver, name)?;
        let has_fixed_methods =
            library_type.is_some() || matches!(receiver.tag, Tag::Str | Tag::List | Tag::Module);
        if method.tag == Tag::Native && has_fixed_methods {
            owner.set(receiver.tag);
            slot.set(method.bits() as u32);
        }
        Ok(method)
    }
}
