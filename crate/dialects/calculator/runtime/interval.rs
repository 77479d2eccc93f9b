//! Intervals, the calculator's own type of value, and their arithmetic.

use crate::vm::{BinaryOp, Context, Result, UserData, Value, View, fault};

/// All numbers from `low` to `high`.
#[derive(Clone, Copy)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl UserData for Interval {
    /// An interval holds no other value that the collector would have to keep.
    fn trace(&self, _reached: &mut Vec<Value>) {}
}

impl Interval {
    /// Reads an operand. A number counts as the interval that holds only itself.
    pub fn of(cx: &Context, value: Value) -> Result<Interval> {
        if let View::Float(number) = value.view() {
            return Ok(Interval {
                low: number,
                high: number,
            });
        }
        let interval = cx.data_in(value).copied();
        interval.ok_or_else(|| fault!(TypeMismatch, "{} is not a number", cx.describe(value)))
    }

    /// Makes the value, which is a plain number if both ends are the same.
    pub fn into_value(self, cx: &mut Context) -> Result<Value> {
        if self.low.total_cmp(&self.high).is_eq() {
            return Ok(self.low.into());
        }
        cx.new_data(self).map(Value::from)
    }

    /// Gives the interval of all results. Each of the four operators has its extremes at the operands' ends.
    pub fn apply(self, op: BinaryOp, right: Interval) -> Result<Interval> {
        let operation: fn(f64, f64) -> f64 = match op {
            BinaryOp::Add => |left, right| left + right,
            BinaryOp::Subtract => |left, right| left - right,
            BinaryOp::Multiply => |left, right| left * right,
            BinaryOp::Divide if (right.low..=right.high).contains(&0.0) => {
                return Err(fault!(DivisionByZero, "division by zero"));
            }
            BinaryOp::Divide => |left, right| left / right,
            _ => unreachable!("the lowering emits no other operator"),
        };
        let mut corners = [
            operation(self.low, right.low),
            operation(self.low, right.high),
            operation(self.high, right.low),
            operation(self.high, right.high),
        ];
        corners.sort_by(f64::total_cmp);
        Ok(Interval {
            low: corners[0],
            high: corners[3],
        })
    }
}
