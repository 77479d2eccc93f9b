//! How SGScript answers the VM's questions.

use super::{
    access::{self, Form},
    calls, convert, library, messages, operators, print,
    state::{Class, Slot},
    threads,
};
use crate::{
    library::{integer, nested},
    vm::{
        BinaryOp, Fault, Handle, Module, Piece, Result, Semantics, Str, Tag, Traits, UnaryOp,
        Value, Vm, fault,
    },
};

pub struct SgScript;

impl Semantics for SgScript {
    fn library(&self) -> &'static [Module] {
        &library::MODULES
    }

    fn traits(&self) -> Traits {
        // The original's 200 frames include the program's own.
        Traits {
            default_depth: 199,
            has_loose_arity: true,
            tolerance: None,
            indexes_by_float: true,
            has_integers: true,
            length: None,
        }
    }

    /// Of what an earlier text of a session left, only its threads go on, unless it aborted the main one.
    fn begin_run(&self, vm: &mut Vm) -> Result<()> {
        let main = threads::go_on(vm).map_or(Value::NULL, |()| Slot::Thread.get(vm));
        vm.state.fill(Value::NULL);
        Slot::Thread.set(vm, main);
        Ok(())
    }

    fn recover(&self, vm: &mut Vm, fault: Fault) -> Result<()> {
        messages::raise(
            vm,
            if fault.is_mild() {
                messages::WARNING
            } else {
                messages::ERROR
            },
            fault,
        )
    }

    fn binary(&self, vm: &mut Vm, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        operators::binary(vm, op, left, right)
    }

    fn converted(&self, vm: &mut Vm, op: BinaryOp, operands: [Value; 2]) -> Result<[Value; 2]> {
        operators::converted(vm, op, operands)
    }

    fn unary(&self, vm: &mut Vm, op: UnaryOp, operand: Value) -> Result<Value> {
        operators::unary(vm, op, operand)
    }

    fn is_truthy(&self, vm: &mut Vm, value: Value) -> Result<bool> {
        convert::to_bool(vm, value)
    }

    fn field(&self, vm: &mut Vm, object: Value, name: Handle<Str>) -> Result<Value> {
        access::read(vm, object, name.into(), Form::Property)
    }

    fn set_field(&self, vm: &mut Vm, object: Value, name: Handle<Str>, value: Value) -> Result<()> {
        access::write(vm, object, name.into(), value, Form::Property)
    }

    fn index(&self, vm: &mut Vm, object: Value, index: Value) -> Result<Value> {
        access::read(vm, object, index, Form::Index)
    }

    fn set_index(&self, vm: &mut Vm, object: Value, index: Value, value: Value) -> Result<()> {
        access::write(vm, object, index, value, Form::Index)
    }

    /// The sequence is null if making it failed and the script went on.
    fn next(&self, vm: &mut Vm, sequence: Value, _: &mut usize) -> Result<Option<Value>> {
        if let Some(iterator) = Class::Iterator.of(vm, sequence) {
            return match access::advance(vm, iterator) {
                Ok(entry) => Ok(entry.map(|(_, value)| value)),
                Err(fault) => self.recover(vm, fault).map(|()| None),
            };
        }
        Ok(Class::Count.of(vm, sequence).and_then(|count| {
            let slots = &mut vm.heap[count].items;
            let [next, end, step] = [0, 1, 2].map(|slot| slots[slot].float());
            (step > 0.0 && next < end || step < 0.0 && next > end)
                .then(|| std::mem::replace(&mut slots[0], (next + step).into()))
        }))
    }

    fn call_other(
        &self,
        vm: &mut Vm,
        callee: Value,
        this: Value,
        arguments: &[Value],
    ) -> Result<Value> {
        let method =
            calls::metamethod(vm, callee, "__call")?.ok_or_else(|| vm.not_callable(callee))?;
        let first = calls::call_for_operator(vm, method, callee, &[&[this], arguments].concat())?;
        calls::pass_on(vm, first)
    }

    /// The library joins the globals as it is used, so a run does not have to set it up.
    fn unset_variable(&self, vm: &mut Vm, name: Handle<Str>, _: bool) -> Result<Value> {
        vm.spend(200)?;
        let value = library::predefined(&vm.heap[name].bytes)
            .ok_or_else(|| library::unknown_name(&vm.heap.excerpt(name)))?;
        vm.add_entry(vm.globals, name.into(), value).map(|()| value)
    }

    fn describe(&self, vm: &Vm, value: Value) -> &'static str {
        convert::describe(vm, value)
    }

    fn type_name(&self, vm: &Vm, value: Value) -> &'static str {
        convert::type_name(vm, value)
    }

    fn display(&self, vm: &mut Vm, value: Value, text: &mut Vec<u8>) -> Result<()> {
        nested::write(vm, value, &print::Display, text)
    }

    fn import_number(&self, vm: &mut Vm, number: Piece) -> Result<Value> {
        let number = integer::import(vm, number)?;
        if number.tag == Tag::Big {
            Err(fault!(HostValue, "this integer does not fit 64 bits"))
        } else {
            Ok(number)
        }
    }
}
