//! Slices of strings, arrays and tuples, with Python's rules for their bounds.

use super::{
    access::{character_range, whole},
    values::length,
};
use crate::{
    dialects::faults::about_part_of,
    vm::{Context, Handle, Result, Str, Tag, Value, View, fault},
};

/// The positions that a slice takes, which all lie inside its sequence.
#[derive(Clone, Copy)]
struct Selection {
    start: i64,
    step: i64,
    count: u64,
}

/// Gives `sequence[start:end]`, where a bound that is left out is null.
pub fn slice(cx: &mut Context, sequence: Value, start: Value, end: Value) -> Result<Value> {
    slice_with_step(cx, sequence, start, end, Value::NULL)
}

/// Gives `sequence[start:end:step]`, where a part that is left out is null.
pub fn slice_with_step(
    cx: &mut Context,
    sequence: Value,
    start: Value,
    end: Value,
    step: Value,
) -> Result<Value> {
    if !matches!(sequence.tag, Tag::Str | Tag::List | Tag::Tuple) {
        let fault = fault!(TypeMismatch, "{} cannot be sliced", cx.describe(sequence));
        return Err(about_part_of(sequence, fault));
    }
    let selection = Selection::new(cx, length(cx, sequence), start, end, step)?;
    if let View::Str(string) = sequence.view() {
        return slice_string(cx, string, selection);
    }
    let mut taken = cx.items_for(selection.count)?;
    let items = cx.items(sequence.handle());
    taken.extend(selection.positions().map(|position| items[position]));
    cx.new_sequence(sequence.tag, taken)
}

fn slice_string(cx: &mut Context, string: Handle<Str>, selection: Selection) -> Result<Value> {
    if selection.step == 1 {
        let bytes = character_range(
            cx,
            string,
            selection.start as usize,
            selection.count as usize,
        )?;
        return cx.substring(string, bytes);
    }
    let mut taken = cx.bytes_for(selection.count)?;
    for position in selection.positions() {
        let bytes = character_range(cx, string, position, 1)?;
        cx.write(&mut taken, &cx.bytes(string)[bytes])?;
    }
    cx.new_str(taken)
}

/// Brings a bound within `lowest..=highest`. A negative bound counts from the end.
pub fn clamp_bound(bound: i64, length: usize, lowest: i64, highest: i64) -> i64 {
    let from_start = if bound < 0 {
        bound + length as i64
    } else {
        bound
    };
    from_start.max(lowest).min(highest)
}

impl Selection {
    fn new(
        cx: &Context,
        length: usize,
        start: Value,
        end: Value,
        step: Value,
    ) -> Result<Selection> {
        let step = read_part(cx, step)?.unwrap_or(1);
        if step == 0 {
            return Err(fault!(InvalidValue, "the step of a slice cannot be 0"));
        }
        // A backward slice starts at the last item at most, and ends before the first at least.
        let lowest = if step > 0 { 0 } else { -1 };
        let highest = lowest + length as i64;
        let start = match read_part(cx, start)? {
            Some(bound) => clamp_bound(bound, length, lowest, highest),
            None if step > 0 => lowest,
            None => highest,
        };
        let end = match read_part(cx, end)? {
            Some(bound) => clamp_bound(bound, length, lowest, highest),
            None if step > 0 => highest,
            None => lowest,
        };
        let distance = ((end - start) * step.signum()).max(0) as u64;
        let count = distance.div_ceil(step.unsigned_abs());
        Ok(Selection { start, step, count })
    }

    fn positions(self) -> impl Iterator<Item = usize> {
        (0..self.count as i64).map(move |taken| (self.start + taken * self.step) as usize)
    }
}

fn read_part(cx: &Context, part: Value) -> Result<Option<i64>> {
    if part.tag == Tag::Null {
        return Ok(None);
    }
    whole(cx, part, "a part of a slice").map(Some)
}
