//! Reads a library function's arguments by ML's rules, failing with a message that names the function.

use crate::{
    dialects::ml::{
        access::{is_sequence, take_items},
        operators::{WHOLE_HINT, as_integer, as_number, to_float},
        semantics::is_truthy,
    },
    library::integer,
    vm::{Args, Context, Handle, List, Result, Str, Table, Tag, Value, View},
};

pub trait Arguments {
    fn flag(&self, cx: &Context, position: usize) -> bool;
    fn string(&self, cx: &Context, position: usize) -> Result<Handle<Str>>;
    fn array(&self, cx: &Context, position: usize) -> Result<Handle<List>>;
    fn object(&self, cx: &Context, position: usize) -> Result<Handle<Table>>;
    fn function(&self, cx: &Context, position: usize) -> Result<Value>;
    fn number(&self, cx: &Context, position: usize) -> Result<Value>;
    fn float(&self, cx: &Context, position: usize) -> Result<f64>;
    fn integer(&self, cx: &Context, position: usize) -> Result<Value>;
    /// An integer that is a position or a count, so that its size beyond 64 bits makes no difference.
    fn count(&self, cx: &Context, position: usize) -> Result<i64>;
    fn count_or(&self, cx: &Context, position: usize, default: i64) -> Result<i64>;
    /// Anything that a loop can walk.
    fn sequence(&self, cx: &Context, position: usize) -> Result<Value>;
    /// A copy of its items.
    fn items(&self, cx: &mut Context, position: usize) -> Result<Vec<Value>>;
    /// Its items to read, which are not copied if they are in a list already.
    fn list(&self, cx: &mut Context, position: usize) -> Result<Handle<List>>;
}

impl Arguments for Args<'_> {
    fn flag(&self, cx: &Context, position: usize) -> bool {
        is_truthy(cx, self.or_null(position))
    }

    fn string(&self, cx: &Context, position: usize) -> Result<Handle<Str>> {
        self.check(cx, position, self[position].tag == Tag::Str, "a string")
            .map(|value| value.handle())
    }

    fn array(&self, cx: &Context, position: usize) -> Result<Handle<List>> {
        self.check(
            cx,
            position,
            matches!(self[position].tag, Tag::List | Tag::Tuple),
            "an array",
        )
        .map(|value| value.handle())
    }

    fn object(&self, cx: &Context, position: usize) -> Result<Handle<Table>> {
        self.check(cx, position, self[position].tag == Tag::Table, "an object")
            .map(|value| value.handle())
    }

    fn function(&self, cx: &Context, position: usize) -> Result<Value> {
        self.check(cx, position, self[position].is_function(), "a function")
    }

    fn number(&self, cx: &Context, position: usize) -> Result<Value> {
        as_number(self[position]).ok_or_else(|| self.wrong(cx, position, "a number"))
    }

    fn float(&self, cx: &Context, position: usize) -> Result<f64> {
        to_float(cx, self.number(cx, position)?)
    }

    fn integer(&self, cx: &Context, position: usize) -> Result<Value> {
        as_integer(self[position]).ok_or_else(|| {
            let fault = self.wrong(cx, position, "an integer");
            if self[position].tag == Tag::Float {
                fault.hint(WHOLE_HINT)
            } else {
                fault
            }
        })
    }

    fn count(&self, cx: &Context, position: usize) -> Result<i64> {
        Ok(integer::saturate(cx, self.integer(cx, position)?))
    }

    fn count_or(&self, cx: &Context, position: usize, default: i64) -> Result<i64> {
        self.given(position)
            .map_or(Ok(default), |_| self.count(cx, position))
    }

    fn sequence(&self, cx: &Context, position: usize) -> Result<Value> {
        self.check(
            cx,
            position,
            is_sequence(self[position]),
            "an array or another sequence",
        )
    }

    fn items(&self, cx: &mut Context, position: usize) -> Result<Vec<Value>> {
        take_items(cx, self.sequence(cx, position)?, usize::MAX)
    }

    fn list(&self, cx: &mut Context, position: usize) -> Result<Handle<List>> {
        if let View::List(list) | View::Tuple(list) = self[position].view() {
            return Ok(list);
        }
        let items = self.items(cx, position)?;
        Ok(cx.new_list(items)?.handle())
    }
}
