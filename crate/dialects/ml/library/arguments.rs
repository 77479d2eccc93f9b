//! Reads a library function's arguments by ML's rules, failing with a message that names the function.

use crate::{
    dialects::ml::runtime::{
        iteration::{is_sequence, take_items},
        numbers::{as_integer, as_number, hint_if_float, to_float},
        values::is_truthy,
    },
    library::integer,
    vm::{
        Args, Context, Handle, LibraryType, List, Result, Str, Table, Tag, UserData, Value, View,
    },
};

/// Each method reads the argument at `position` as the type that the method is named after.
pub trait Arguments {
    fn flag(&self, cx: &Context, position: usize) -> bool;
    fn string(&self, cx: &Context, position: usize) -> Result<Handle<Str>>;
    /// Reads a string that may be left out, or be null.
    fn optional_string(&self, cx: &Context, position: usize) -> Result<Option<Handle<Str>>>;
    fn array(&self, cx: &Context, position: usize) -> Result<Handle<List>>;
    fn object(&self, cx: &Context, position: usize) -> Result<Handle<Table>>;
    fn function(&self, cx: &Context, position: usize) -> Result<Value>;
    fn number(&self, cx: &Context, position: usize) -> Result<Value>;
    fn float(&self, cx: &Context, position: usize) -> Result<f64>;
    fn integer(&self, cx: &Context, position: usize) -> Result<Value>;
    fn integer_or(&self, cx: &Context, position: usize, default: i64) -> Result<Value>;
    /// Reads an integer that is a position or a count, so that its size beyond 64 bits makes no difference.
    fn count(&self, cx: &Context, position: usize) -> Result<i64>;
    fn count_or(&self, cx: &Context, position: usize, default: i64) -> Result<i64>;
    /// Reads anything that a loop can walk.
    fn sequence(&self, cx: &Context, position: usize) -> Result<Value>;
    /// Gives a copy of a sequence's items.
    fn items(&self, cx: &mut Context, position: usize) -> Result<Vec<Value>>;
    /// Gives a sequence's items to be read. They are not copied if they are in a list already.
    fn list(&self, cx: &mut Context, position: usize) -> Result<Handle<List>>;
    /// Reads a value of one of the library's types, whose data is a `T`.
    fn library_value<T: UserData>(
        &self,
        cx: &Context,
        position: usize,
        wanted: &LibraryType,
    ) -> Result<Handle<T>>;
}

impl Arguments for Args<'_> {
    fn flag(&self, cx: &Context, position: usize) -> bool {
        is_truthy(cx, self.or_null(position))
    }

    fn string(&self, cx: &Context, position: usize) -> Result<Handle<Str>> {
        match self[position] {
            string if string.tag == Tag::Str => Ok(string.handle()),
            _ => Err(self.wrong(cx, position, "a string")),
        }
    }

    fn optional_string(&self, cx: &Context, position: usize) -> Result<Option<Handle<Str>>> {
        match self.given(position) {
            Some(_) => self.string(cx, position).map(Some),
            None => Ok(None),
        }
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
        let value = self[position];
        as_integer(value)
            .ok_or_else(|| hint_if_float(value, self.wrong(cx, position, "an integer")))
    }

    fn integer_or(&self, cx: &Context, position: usize, default: i64) -> Result<Value> {
        match self.given(position) {
            Some(_) => self.integer(cx, position),
            None => Ok(default.into()),
        }
    }

    fn count(&self, cx: &Context, position: usize) -> Result<i64> {
        Ok(integer::saturate(cx, self.integer(cx, position)?))
    }

    fn count_or(&self, cx: &Context, position: usize, default: i64) -> Result<i64> {
        match self.given(position) {
            Some(_) => self.count(cx, position),
            None => Ok(default),
        }
    }

    fn sequence(&self, cx: &Context, position: usize) -> Result<Value> {
        self.check(
            cx,
            position,
            is_sequence(cx, self[position]),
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

    fn library_value<T: UserData>(
        &self,
        cx: &Context,
        position: usize,
        wanted: &LibraryType,
    ) -> Result<Handle<T>> {
        cx.downcast(self[position])
            .ok_or_else(|| self.wrong(cx, position, wanted.description))
    }
}
