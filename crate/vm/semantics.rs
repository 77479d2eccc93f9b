//! All that the VM asks of a dialect. The common cases never get here: see `dispatch`.

use super::{
    BinaryOp, Callable, Context, Data, Fault, Form, Handle, Module, Moment, NativeId, Numbers,
    Piece, Result, Str, Tag, UnaryOp, Value, fault,
};
use crate::syntax::Severity;

/// The part of a dialect that runs its programs.
pub struct Runtime {
    pub semantics: &'static dyn Semantics,
    pub traits: Traits,
    /// A [`NativeId`] is a position in the library.
    pub library: &'static [Module],
}

/// What the compiler and the loop need to know without asking.
#[derive(Clone, Copy)]
pub struct Traits {
    /// How many calls may be in progress.
    pub default_depth: usize,
    /// Missing arguments of a script's function are null, and extra ones of any function are dropped.
    pub has_loose_arity: bool,
    /// Floats that differ by no more than this are compared by [`Semantics::binary`].
    pub tolerance: Option<f64>,
    /// A whole float indexes a list.
    pub indexes_by_float: bool,
    /// A whole number from the host is an integer, and not a float.
    pub has_integers: bool,
    /// Any other number from the host is a float, and needs no [`Semantics::import_number`].
    pub has_floats: bool,
    /// Some of the library's functions change an object that they are given.
    pub changes_objects: bool,
    /// The tag of a `Map` from the host.
    pub map_tag: Tag,
    /// The library's function for the length of a list, which the loop works out without a call.
    pub length: Option<NativeId>,
    /// The severity of a fault about a library function's arguments.
    pub wrong_argument: Severity,
}

pub trait Semantics: Sync {
    /// Sets up the dialect's state and dynamic variables. In a session, they are as the last run left them.
    fn begin_run(&self, _cx: &mut Context) -> Result<()> {
        Ok(())
    }
    /// Sees each fault that a script could catch. If it does not give it back, the failed operation gives null.
    fn recover(&self, _cx: &mut Context, fault: Fault) -> Result<()> {
        Err(fault)
    }

    /// A comparison gives a boolean, and `NotEqual` is the opposite of `Equal`.
    /// Each operand that is implicitly converted goes through [`Context::converted`].
    fn binary(&self, cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value>;
    /// Any but `Not`.
    fn unary(&self, cx: &mut Context, op: UnaryOp, operand: Value) -> Result<Value>;
    fn is_truthy(&self, cx: &mut Context, value: Value) -> Result<bool>;

    /// `object.name`, unless the object is a table with that key.
    fn field(&self, _cx: &mut Context, _object: Value, _name: Handle<Str>) -> Result<Value> {
        Err(never_lowered())
    }
    /// The same for a call, which passes the object as the receiver.
    fn method(&self, cx: &mut Context, object: Value, name: Handle<Str>) -> Result<Value> {
        self.field(cx, object, name)
    }
    /// `object.name = value`, unless the object is a table that does not intercept writes.
    fn set_field(
        &self,
        _cx: &mut Context,
        _object: Value,
        _name: Handle<Str>,
        _value: Value,
    ) -> Result<()> {
        Err(never_lowered())
    }
    fn index(&self, _cx: &mut Context, _object: Value, _index: Value) -> Result<Value> {
        Err(never_lowered())
    }
    fn set_index(
        &self,
        _cx: &mut Context,
        _object: Value,
        _index: Value,
        _value: Value,
    ) -> Result<()> {
        Err(never_lowered())
    }
    /// A slot or a method was wanted of null.
    fn no_object(&self) -> Fault {
        never_lowered()
    }
    /// The item of a loop at `position`, which starts at 0 and is advanced here.
    fn next(
        &self,
        _cx: &mut Context,
        _sequence: Value,
        _position: &mut usize,
    ) -> Result<Option<Value>> {
        Ok(None)
    }

    /// Calling what is no function.
    fn call_other(
        &self,
        cx: &mut Context,
        callee: Value,
        _this: Value,
        _arguments: &[Value],
    ) -> Result<Value> {
        Err(self.refuse_call(cx, callee))
    }

    /// The fault for a call of a value that cannot be called.
    fn refuse_call(&self, cx: &Context, callee: Value) -> Fault {
        cx.not_callable(callee)
    }

    /// Reading a variable that has no value yet.
    fn unset_variable(
        &self,
        _cx: &mut Context,
        _name: Handle<Str>,
        _is_top_level: bool,
    ) -> Result<Value> {
        Err(never_lowered())
    }

    /// A value's kind for a message, with its article: "a string".
    fn describe(&self, cx: &Context, value: Value) -> &'static str;
    /// A value's type, in the dialect's words.
    fn type_name<'v>(&self, cx: &'v Context, value: Value) -> &'v str;
    /// Writes a value so that it hides nothing.
    fn display(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()>;

    /// For a trace: turns a value of a [`StaticType`](super::StaticType) into lists and tables that say what it is.
    fn plain_form(&self, _cx: &mut Context, value: Value, _descriptor: Value) -> Result<Value> {
        Ok(value)
    }
    /// For a trace: writes what [`Semantics::plain_form`] gave.
    fn display_plain_form(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        self.display(cx, value, text)
    }
    /// For a trace: whether a global is no variable, but what the library or a definition has by its name.
    fn is_definition(&self, _cx: &Context, _name: Handle<Str>, _value: Value) -> bool {
        false
    }
    /// For a trace: how something that `display` wrote reads among operators.
    fn form_of(&self, display: &str) -> Form {
        Form::of_single_term(display)
    }

    /// A number from the host.
    fn import_number(&self, cx: &mut Context, number: Piece) -> Result<Value>;
    /// Whether the dialect has a value for a host's date. It then answers the next two.
    fn has_dates(&self) -> bool {
        false
    }
    fn import_date(&self, _cx: &mut Context, _date: Moment) -> Result<Value> {
        Err(fault!(HostValue, "this language has no value for a date"))
    }
    /// The point in time of user data that stands for one.
    fn export_date(&self, _cx: &Context, _value: Value) -> Option<Moment> {
        None
    }
    /// Gives the key that an entry of one of the host's maps has here.
    fn import_key(&self, _cx: &mut Context, key: Value) -> Result<Value> {
        Ok(key)
    }
    /// Says which numbers [`Semantics::accept`] leaves as they are for a type, so that a row need not ask.
    fn numbers_for(&self, _cx: &Context, _checked_as: Value) -> Numbers {
        Numbers::None
    }
    /// Converts a value from the host to an input's `checked_as`; none if it does not fit.
    fn accept(
        &self,
        _cx: &mut Context,
        _value: Value,
        _checked_as: Value,
    ) -> Result<Option<Value>> {
        Ok(None)
    }
    /// Whether a checker settles the names and their types, so that a session's host must go by those.
    fn is_checked(&self) -> bool {
        false
    }
    /// The name of a `checked_as`, for a message.
    fn checked_type_name(&self, _cx: &Context, _checked_as: Value) -> String {
        String::new()
    }
    /// The function that a value stands for on its way to the host. A checked dialect gives it with its types.
    fn callable(&self, _cx: &Context, value: Value) -> Option<Callable> {
        value
            .is_function()
            .then(|| Callable::new(value, Value::NULL))
    }
    /// Calls a function for one of the host's, for which the running instruction is waiting.
    fn call_back(&self, cx: &mut Context, function: Value, arguments: &[Value]) -> Result<Value> {
        let result = cx.call_now(function, Value::NULL, arguments)?;
        Ok(result.unwrap_or(Value::NULL))
    }
    /// Adds the piece for a value that is not a primitive, a string or a container.
    fn export_other(&self, _cx: &Context, _value: Value, data: &mut Data) {
        data.push(Piece::Null);
    }
    /// The steps that [`Semantics::export_other`] takes, where its piece is small for the work.
    fn export_steps(&self, _cx: &Context, _value: Value) -> u64 {
        0
    }
}

/// A dialect need not answer for the operations that it never lowers to.
fn never_lowered() -> Fault {
    fault!(
        Internal,
        "internal error in exprlab: this language has no such instruction"
    )
}
