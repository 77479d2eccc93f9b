//! Reads a library function's arguments by GameMaker's rules, failing with a message that names the function.

use crate::{
    dialects::catspeak::runtime::{access, convert, print},
    vm::{Args, Context, Handle, List, Result, Str, Table, Tag, Value, fault},
};

pub trait Arguments {
    fn number(&self, cx: &Context, position: usize) -> Result<f64>;
    /// Reads a number, and truncates it to a position.
    fn whole(&self, cx: &Context, position: usize) -> Result<isize>;
    fn count(&self, cx: &Context, position: usize) -> Result<usize>;
    fn text(&self, cx: &mut Context, position: usize) -> Result<Handle<Str>>;
    fn array(&self, cx: &Context, position: usize) -> Result<Handle<List>>;
    fn structure(&self, cx: &Context, position: usize) -> Result<Handle<Table>>;
    fn function(&self, cx: &Context, position: usize) -> Result<Value>;
}

impl Arguments for Args<'_> {
    fn number(&self, cx: &Context, position: usize) -> Result<f64> {
        convert::as_number(cx, self[position])?.ok_or_else(|| self.wrong(cx, position, "a number"))
    }

    fn whole(&self, cx: &Context, position: usize) -> Result<isize> {
        self.number(cx, position).map(access::whole)
    }

    fn count(&self, cx: &Context, position: usize) -> Result<usize> {
        usize::try_from(self.whole(cx, position)?).map_err(|_| {
            fault!(
                InvalidValue,
                "`{}` cannot take a negative count",
                self.function_name()
            )
        })
    }

    fn text(&self, cx: &mut Context, position: usize) -> Result<Handle<Str>> {
        let text = print::text(cx, self[position])?;
        // The next argument's `toString` may set off the collector.
        if self[position].tag != Tag::Str {
            cx.hold(text.into());
        }
        Ok(text)
    }

    fn array(&self, cx: &Context, position: usize) -> Result<Handle<List>> {
        self.check(cx, position, self[position].tag == Tag::List, "an array")
            .map(|value| value.handle())
    }

    fn structure(&self, cx: &Context, position: usize) -> Result<Handle<Table>> {
        self.check(cx, position, self[position].tag == Tag::Table, "a struct")
            .map(|value| value.handle())
    }

    fn function(&self, cx: &Context, position: usize) -> Result<Value> {
        self.check(cx, position, self[position].is_function(), "a function")
    }
}

/// Converts a length or a position to the number that a script sees.
pub fn counted(count: usize) -> Value {
    (count as f64).into()
}
