//! Reads a library function's arguments by GameMaker's rules, failing with a message that names the function.

use crate::{
    dialects::catspeak::{access, convert, print},
    vm::{Args, Handle, List, Result, Str, Table, Tag, Value, Vm, fault},
};

pub trait Arguments {
    fn number(&self, vm: &Vm, position: usize) -> Result<f64>;
    /// A position, truncated.
    fn whole(&self, vm: &Vm, position: usize) -> Result<isize>;
    fn count(&self, vm: &Vm, position: usize) -> Result<usize>;
    fn text(&self, vm: &mut Vm, position: usize) -> Result<Handle<Str>>;
    fn array(&self, vm: &Vm, position: usize) -> Result<Handle<List>>;
    fn structure(&self, vm: &Vm, position: usize) -> Result<Handle<Table>>;
    fn function(&self, vm: &Vm, position: usize) -> Result<Value>;
}

impl Arguments for Args<'_> {
    fn number(&self, vm: &Vm, position: usize) -> Result<f64> {
        convert::as_number(vm, self[position])?.ok_or_else(|| self.wrong(vm, position, "a number"))
    }

    fn whole(&self, vm: &Vm, position: usize) -> Result<isize> {
        self.number(vm, position).map(access::whole)
    }

    fn count(&self, vm: &Vm, position: usize) -> Result<usize> {
        usize::try_from(self.whole(vm, position)?).map_err(|_| {
            fault!(
                InvalidValue,
                "`{}` cannot take a negative count",
                self.function_name()
            )
        })
    }

    fn text(&self, vm: &mut Vm, position: usize) -> Result<Handle<Str>> {
        let text = print::text(vm, self[position])?;
        // The next argument's `toString` may set off the collector.
        if self[position].tag != Tag::Str {
            vm.hold(text.into());
        }
        Ok(text)
    }

    fn array(&self, vm: &Vm, position: usize) -> Result<Handle<List>> {
        self.check(vm, position, self[position].tag == Tag::List, "an array")
            .map(|value| value.handle())
    }

    fn structure(&self, vm: &Vm, position: usize) -> Result<Handle<Table>> {
        self.check(vm, position, self[position].tag == Tag::Table, "a struct")
            .map(|value| value.handle())
    }

    fn function(&self, vm: &Vm, position: usize) -> Result<Value> {
        self.check(vm, position, self[position].is_function(), "a function")
    }
}

/// A length or a position as a script sees it.
pub fn counted(count: usize) -> Value {
    (count as f64).into()
}
