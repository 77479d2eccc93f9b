//! Reads a library function's arguments by SGScript's rules. An unusable one is a warning.

use crate::{
    dialects::sgscript::{
        runtime::{
            convert::{as_int, parse_number, to_bool},
            iterators::size,
            print::to_string,
            threads::Thread,
            warnings::IntoWarning,
        },
        syntax::literals::as_real,
    },
    vm::{Args, Context, Handle, List, Result, Str, Tag, Value, fault},
};

pub trait Arguments {
    fn int(&self, cx: &Context, position: usize) -> Result<i64>;
    fn int_or(&self, cx: &Context, position: usize, default: i64) -> Result<i64>;
    /// Reads an int that is not negative.
    fn size(&self, cx: &Context, position: usize) -> Result<i64>;
    fn real(&self, cx: &Context, position: usize) -> Result<f64>;
    /// Reads a flag, which is false if it is left out.
    fn flag(&self, cx: &mut Context, position: usize) -> Result<bool>;
    fn string(&self, cx: &mut Context, position: usize) -> Result<Handle<Str>>;
    fn array(&self, cx: &Context, position: usize) -> Result<Handle<List>>;
    /// Reads an array, a dict or a map.
    fn container(&self, cx: &Context, position: usize) -> Result<Value>;
    /// Reads a function, or a dict that may have a `__call`.
    fn callable(&self, cx: &Context, position: usize) -> Result<Value>;
    fn thread(&self, cx: &Context, position: usize) -> Result<Handle<Thread>>;
}

impl Arguments for Args<'_> {
    fn int(&self, cx: &Context, position: usize) -> Result<i64> {
        parse_number(cx, self[position])?
            .map(as_int)
            .ok_or_else(|| self.wrong(cx, position, "an int"))
    }

    fn int_or(&self, cx: &Context, position: usize, default: i64) -> Result<i64> {
        self.given(position)
            .map_or(Ok(default), |_| self.int(cx, position))
    }

    fn size(&self, cx: &Context, position: usize) -> Result<i64> {
        let size = self.int(cx, position)?;
        if size < 0 {
            let name = self.function_name();
            return Err(
                fault!(InvalidValue, "`{name}` cannot take a negative number").into_warning(),
            );
        }
        Ok(size)
    }

    fn real(&self, cx: &Context, position: usize) -> Result<f64> {
        parse_number(cx, self[position])?
            .map(as_real)
            .ok_or_else(|| self.wrong(cx, position, "a number"))
    }

    fn flag(&self, cx: &mut Context, position: usize) -> Result<bool> {
        to_bool(cx, self.or_null(position))
    }

    fn string(&self, cx: &mut Context, position: usize) -> Result<Handle<Str>> {
        let is_text = matches!(
            self[position].tag,
            Tag::Str | Tag::Int | Tag::Float | Tag::Bool
        );
        to_string(cx, self.check(cx, position, is_text, "a string")?)
    }

    fn array(&self, cx: &Context, position: usize) -> Result<Handle<List>> {
        Ok(self
            .check(cx, position, self[position].tag == Tag::List, "an array")?
            .handle())
    }

    fn container(&self, cx: &Context, position: usize) -> Result<Value> {
        self.check(
            cx,
            position,
            size(cx, self[position]).is_some(),
            "an array, a dict or a map",
        )
    }

    fn callable(&self, cx: &Context, position: usize) -> Result<Value> {
        self.check(
            cx,
            position,
            self[position].is_function() || self[position].tag == Tag::Table,
            "a function",
        )
    }

    fn thread(&self, cx: &Context, position: usize) -> Result<Handle<Thread>> {
        cx.downcast(self[position])
            .ok_or_else(|| self.wrong(cx, position, "a thread"))
    }
}
