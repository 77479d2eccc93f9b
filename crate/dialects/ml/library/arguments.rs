//! Reads a library function's arguments by ML's rules, failing with a message that names the function.

use crate::{
    dialects::ml::{
        access::{is_sequence, take_items},
        operators::{WHOLE_HINT, as_integer, as_number, to_float},
        semantics::is_truthy,
    },
    library::integer,
    vm::{Args, Handle, List, Result, Str, Table, Tag, Value, View, Vm},
};

pub trait Arguments {
    fn flag(&self, vm: &Vm, position: usize) -> bool;
    fn string(&self, vm: &Vm, position: usize) -> Result<Handle<Str>>;
    fn array(&self, vm: &Vm, position: usize) -> Result<Handle<List>>;
    fn object(&self, vm: &Vm, position: usize) -> Result<Handle<Table>>;
    fn function(&self, vm: &Vm, position: usize) -> Result<Value>;
    fn number(&self, vm: &Vm, position: usize) -> Result<Value>;
    fn float(&self, vm: &Vm, position: usize) -> Result<f64>;
    fn integer(&self, vm: &Vm, position: usize) -> Result<Value>;
    /// An integer that is a position or a count, so that its size beyond 64 bits makes no difference.
    fn count(&self, vm: &Vm, position: usize) -> Result<i64>;
    fn count_or(&self, vm: &Vm, position: usize, default: i64) -> Result<i64>;
    /// Anything that a loop can walk.
    fn sequence(&self, vm: &Vm, position: usize) -> Result<Value>;
    /// A copy of its items.
    fn items(&self, vm: &mut Vm, position: usize) -> Result<Vec<Value>>;
    /// Its items to read, which are not copied if they are in a list already.
    fn list(&self, vm: &mut Vm, position: usize) -> Result<Handle<List>>;
}

impl Arguments for Args<'_> {
    fn flag(&self, vm: &Vm, position: usize) -> bool {
        is_truthy(vm, self.or_null(position))
    }

    fn string(&self, vm: &Vm, position: usize) -> Result<Handle<Str>> {
        self.check(vm, position, self[position].tag == Tag::Str, "a string")
            .map(|value| value.handle())
    }

    fn array(&self, vm: &Vm, position: usize) -> Result<Handle<List>> {
        self.check(
            vm,
            position,
            matches!(self[position].tag, Tag::List | Tag::Tuple),
            "an array",
        )
        .map(|value| value.handle())
    }

    fn object(&self, vm: &Vm, position: usize) -> Result<Handle<Table>> {
        self.check(vm, position, self[position].tag == Tag::Table, "an object")
            .map(|value| value.handle())
    }

    fn function(&self, vm: &Vm, position: usize) -> Result<Value> {
        self.check(vm, position, self[position].is_function(), "a function")
    }

    fn number(&self, vm: &Vm, position: usize) -> Result<Value> {
        as_number(self[position]).ok_or_else(|| self.wrong(vm, position, "a number"))
    }

    fn float(&self, vm: &Vm, position: usize) -> Result<f64> {
        to_float(vm, self.number(vm, position)?)
    }

    fn integer(&self, vm: &Vm, position: usize) -> Result<Value> {
        as_integer(self[position]).ok_or_else(|| {
            let fault = self.wrong(vm, position, "an integer");
            if self[position].tag == Tag::Float {
                fault.hint(WHOLE_HINT)
            } else {
                fault
            }
        })
    }

    fn count(&self, vm: &Vm, position: usize) -> Result<i64> {
        Ok(integer::saturate(vm, self.integer(vm, position)?))
    }

    fn count_or(&self, vm: &Vm, position: usize, default: i64) -> Result<i64> {
        self.given(position)
            .map_or(Ok(default), |_| self.count(vm, position))
    }

    fn sequence(&self, vm: &Vm, position: usize) -> Result<Value> {
        self.check(
            vm,
            position,
            is_sequence(self[position]),
            "an array or another sequence",
        )
    }

    fn items(&self, vm: &mut Vm, position: usize) -> Result<Vec<Value>> {
        take_items(vm, self.sequence(vm, position)?, usize::MAX)
    }

    fn list(&self, vm: &mut Vm, position: usize) -> Result<Handle<List>> {
        if let View::List(list) | View::Tuple(list) = self[position].view() {
            return Ok(list);
        }
        let items = self.items(vm, position)?;
        Ok(vm.new_list(items)?.handle())
    }
}
