//! Reads a library function's arguments by SGScript's rules. An unusable one is a warning.

use crate::{
    dialects::sgscript::{
        access::size,
        convert::{as_int, as_real, parse_number, to_bool},
        print::to_string,
        threads::Thread,
    },
    vm::{Args, Handle, List, Result, Str, Tag, Value, Vm, fault},
};

pub trait Arguments {
    fn int(&self, vm: &Vm, position: usize) -> Result<i64>;
    fn int_or(&self, vm: &Vm, position: usize, default: i64) -> Result<i64>;
    /// An int that is not negative.
    fn size(&self, vm: &Vm, position: usize) -> Result<i64>;
    fn real(&self, vm: &Vm, position: usize) -> Result<f64>;
    /// False if it is left out.
    fn flag(&self, vm: &mut Vm, position: usize) -> Result<bool>;
    fn string(&self, vm: &mut Vm, position: usize) -> Result<Handle<Str>>;
    fn array(&self, vm: &Vm, position: usize) -> Result<Handle<List>>;
    /// An array, a dict or a map.
    fn container(&self, vm: &Vm, position: usize) -> Result<Value>;
    /// A function, or a dict that may have a `__call`.
    fn callable(&self, vm: &Vm, position: usize) -> Result<Value>;
    fn thread(&self, vm: &Vm, position: usize) -> Result<Thread>;
}

impl Arguments for Args<'_> {
    fn int(&self, vm: &Vm, position: usize) -> Result<i64> {
        parse_number(vm, self[position])?
            .map(as_int)
            .ok_or_else(|| self.wrong(vm, position, "an int"))
    }

    fn int_or(&self, vm: &Vm, position: usize, default: i64) -> Result<i64> {
        self.given(position)
            .map_or(Ok(default), |_| self.int(vm, position))
    }

    fn size(&self, vm: &Vm, position: usize) -> Result<i64> {
        let size = Some(self.int(vm, position)?).filter(|&size| size >= 0);
        size.ok_or_else(|| {
            fault!(
                InvalidValue,
                "`{}` cannot take a negative number",
                self.function_name()
            )
            .into_mild()
        })
    }

    fn real(&self, vm: &Vm, position: usize) -> Result<f64> {
        parse_number(vm, self[position])?
            .map(as_real)
            .ok_or_else(|| self.wrong(vm, position, "a number"))
    }

    fn flag(&self, vm: &mut Vm, position: usize) -> Result<bool> {
        to_bool(vm, self.or_null(position))
    }

    fn string(&self, vm: &mut Vm, position: usize) -> Result<Handle<Str>> {
        let is_text = matches!(
            self[position].tag,
            Tag::Str | Tag::Int | Tag::Float | Tag::Bool
        );
        to_string(vm, self.check(vm, position, is_text, "a string")?)
    }

    fn array(&self, vm: &Vm, position: usize) -> Result<Handle<List>> {
        Ok(self
            .check(vm, position, self[position].tag == Tag::List, "an array")?
            .handle())
    }

    fn container(&self, vm: &Vm, position: usize) -> Result<Value> {
        self.check(
            vm,
            position,
            size(vm, self[position]).is_some(),
            "an array, a dict or a map",
        )
    }

    fn callable(&self, vm: &Vm, position: usize) -> Result<Value> {
        self.check(
            vm,
            position,
            self[position].is_function() || self[position].tag == Tag::Table,
            "a function",
        )
    }

    fn thread(&self, vm: &Vm, position: usize) -> Result<Thread> {
        Thread::of(vm, self[position]).ok_or_else(|| self.wrong(vm, position, "a thread"))
    }
}
