//! How the calculator answers the VM's questions. The VM works out arithmetic on two numbers without asking.

pub mod interval;

use crate::{
    library::{float, integer},
    vm::{
        BinaryOp, Context, Data, Form, Handle, Piece, Result, Semantics, Str, Tag, UnaryOp, Value,
        View, fault,
    },
};
use interval::Interval;

pub struct Calculator;

impl Semantics for Calculator {
    fn binary(&self, cx: &mut Context, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        let left = Interval::of(cx, left)?;
        let right = Interval::of(cx, right)?;
        left.apply(op, right)?.into_value(cx)
    }

    fn unary(&self, cx: &mut Context, _negate: UnaryOp, operand: Value) -> Result<Value> {
        self.binary(cx, BinaryOp::Multiply, operand, (-1.0).into())
    }

    fn is_truthy(&self, _: &mut Context, value: Value) -> Result<bool> {
        Ok(!value.is(0.0.into()))
    }

    fn unset_variable(&self, cx: &mut Context, name: Handle<Str>, _: bool) -> Result<Value> {
        Err(fault!(UnknownName, "unknown name `{}`", cx.excerpt(name)).about_unknown_name())
    }

    fn describe(&self, _: &Context, value: Value) -> &'static str {
        match value.view() {
            View::Float(_) => "a number",
            View::UserData => "an interval",
            View::Function => "a function",
            View::Null => "nothing",
            _ => "a foreign value",
        }
    }

    fn type_name(&self, cx: &Context, value: Value) -> &'static str {
        let description = self.describe(cx, value);
        description
            .split_once(' ')
            .map_or(description, |(_article, name)| name)
    }

    fn display(&self, cx: &mut Context, value: Value, text: &mut Vec<u8>) -> Result<()> {
        if let Some(&Interval { low, high }) = cx.data_in(value) {
            write_number(cx, low, text)?;
            cx.write(text, b"..")?;
            write_number(cx, high, text)
        } else if value.tag == Tag::Float {
            write_number(cx, value.float(), text)
        } else {
            cx.write(text, self.type_name(cx, value).as_bytes())
        }
    }

    /// Steps put an interval in parentheses where it stands for an operand.
    fn form_of(&self, display: &str) -> Form {
        if display.contains("..") {
            Form::Infix
        } else {
            Form::of_single_term(display)
        }
    }

    fn import_number(&self, cx: &mut Context, number: Piece) -> Result<Value> {
        let number = integer::import(cx, number)?;
        if number.tag == Tag::Float {
            return Ok(number);
        }
        integer::to_float(cx, number).map(Value::from)
    }

    /// The host gets an interval as a list of its two ends.
    fn export_other(&self, cx: &Context, value: Value, data: &mut Data) {
        let Some(&Interval { low, high }) = cx.data_in(value) else {
            return data.push(Piece::Null);
        };
        for piece in [Piece::List(2), Piece::Float(low), Piece::Float(high)] {
            data.push(piece);
        }
    }
}

fn write_number(cx: &Context, number: f64, text: &mut Vec<u8>) -> Result<()> {
    cx.spend(float::conversion_steps(number, f64::DIGITS as usize))?;
    cx.write(text, number.to_string().as_bytes())
}
