//! Arrays of any number of dimensions, and pointers.

use super::{GRID, POINTER, descriptor::items, objects, strings::clamped_range};
use crate::{
    library::{callbacks::Each, lists},
    vm::{Args, Context, Fault, Native, Result, Tag, Value, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("Length(array)", |cx, args| {
        Ok(items(cx, elements(cx, args[0])).len().into())
    }),
    native("Data(array)", |cx, args| {
        match items(cx, elements(cx, args[0])).len() {
            0 => Ok(Value::NULL),
            length => cx.new_record(
                POINTER,
                &[
                    elements(cx, args[0]),
                    0_i64.into(),
                    0_i64.into(),
                    length.into(),
                ],
            ),
        }
    }),
    native("GetSize(array, dimension)", size),
    native("Slice(array, from, to)", |cx, args| {
        let range = clamped_range(args[1], args[2], items(cx, args[0]).len());
        let mut slice = cx.items_for(range.len() as u64)?;
        for position in range {
            slice.push(objects::copy(cx, items(cx, args[0])[position])?);
        }
        cx.new_list(slice)
    }),
    native("CopyTo(array, target, from, targetFrom, count)", copy_to),
];

fn elements(cx: &Context, array: Value) -> Value {
    if array.tag == Tag::List {
        array
    } else {
        items(cx, array)[0]
    }
}

/// A filler that is a function makes each element.
pub fn new(cx: &mut Context, args: &Args) -> Result<Value> {
    let (filler, list) = (args[0], lists::filled(cx, args[0], count(&args[1..])?)?);
    let array = with_sizes(cx, list, &args[1..])?;
    if filler.tag != Tag::Closure {
        return Ok(array);
    }
    let absorb = |cx: &mut Context, each: &mut Each, element| {
        cx.items_mut(each.items)[each.position - 1] = element;
        Ok(true)
    };
    let call = |_: &mut Context, each: &Each, call: &mut Vec<Value>| {
        call.push(each.function);
        Ok(())
    };
    Each {
        call,
        ..Each::new(filler, list.handle(), array, absorb)
    }
    .start(cx)
}

/// An array of these values, which have to be as many as the sizes say. The values are the last argument.
pub fn shape(cx: &mut Context, args: &Args) -> Result<Value> {
    let (values, sizes) = (args[args.len() - 1], &args[..args.len() - 1]);
    let (wanted, given) = (count(sizes)?, items(cx, values).len());
    if wanted != given as i64 {
        return Err(fault!(
            InvalidValue,
            "this array has {wanted} elements, but {given} values are given"
        ));
    }
    with_sizes(cx, values, sizes)
}

fn count(sizes: &[Value]) -> Result<i64> {
    sizes
        .iter()
        .try_fold(1_i64, |count, size| match size.int() {
            size if size < 0 => Err(fault!(InvalidValue, "an array cannot have the size {size}")),
            // Far beyond any memory limit, and small enough to multiply again.
            size => Ok((count * size).min(1 << 31)),
        })
}

fn with_sizes(cx: &mut Context, list: Value, sizes: &[Value]) -> Result<Value> {
    if sizes.len() == 1 {
        Ok(list)
    } else {
        cx.new_record(GRID, &[&[list], sizes].concat())
    }
}

fn size(cx: &mut Context, args: &Args) -> Result<Value> {
    let length = [items(cx, args[0]).len().into()];
    let sizes = if args[0].tag == Tag::List {
        &length
    } else {
        &items(cx, args[0])[1..]
    };
    let size = usize::try_from(args[1].int())
        .ok()
        .and_then(|dimension| sizes.get(dimension));
    size.copied().ok_or_else(|| {
        fault!(
            IndexOutOfRange,
            "this array has no dimension {}",
            args[1].int()
        )
        .hint("they count from 0")
    })
}

fn copy_to(cx: &mut Context, args: &Args) -> Result<Value> {
    let [from, to, count] = [2, 3, 4].map(|position| args[position].int());
    let fits = |array, start: i64| start >= 0 && start + count <= items(cx, array).len() as i64;
    if count < 0 || !fits(args[0], from) || !fits(args[1], to) {
        return Err(fault!(
            IndexOutOfRange,
            "`CopyTo` cannot copy {count} elements from index {from} to index {to} of these arrays"
        ));
    }
    cx.spend(count as usize)?;
    for done in 0..count {
        // The ranges may overlap.
        let offset = if to > from { count - 1 - done } else { done };
        objects::assign(
            cx,
            args[1],
            (to + offset) as usize,
            items(cx, args[0])[(from + offset) as usize],
        )?;
    }
    Ok(Value::NULL)
}

pub fn outside(index: i64, what: &str, length: i64) -> Fault {
    let fault = fault!(
        IndexOutOfRange,
        "the index {index} is outside {what} of length {length}"
    );
    if index == length && length > 0 {
        fault.hint("indices count from 0")
    } else {
        fault
    }
}

/// The storage and the position that an array or a pointer stands for, with its indices.
fn locate(cx: &Context, place: &[Value]) -> Result<(Value, usize)> {
    let (target, index) = (place[0], place[1].int());
    if target.tag == Tag::Null {
        return Err(fault!(NullValue, "this pointer is Null"));
    }
    let slots = items(cx, target);
    if cx.class_of(target.handle()) == POINTER {
        let [position, start, end] = [slots[1].int() + index, slots[2].int(), slots[3].int()];
        let is_inside = (start..end).contains(&position);
        return is_inside
            .then_some((slots[0], position as usize))
            .ok_or_else(|| {
                fault!(
                    IndexOutOfRange,
                    "this pointer reaches index {} of a storage of length {}",
                    position - start,
                    end - start
                )
            });
    }
    let length = [slots.len().into()];
    let (sizes, what) = if target.tag == Tag::List {
        (&length[..], "an array")
    } else {
        (&slots[1..], "a dimension")
    };
    let mut position = 0_i64;
    for (index, size) in place[1..].iter().zip(sizes).rev() {
        if !(0..size.int()).contains(&index.int()) {
            return Err(outside(index.int(), what, size.int()));
        }
        position = position.wrapping_mul(size.int()).wrapping_add(index.int());
    }
    Ok((elements(cx, target), position as usize))
}

pub fn read(cx: &Context, place: &[Value]) -> Result<Value> {
    locate(cx, place).map(|(storage, position)| items(cx, storage)[position])
}

pub fn write(cx: &mut Context, place: &[Value], value: Value) -> Result<()> {
    locate(cx, place).map(|(storage, position)| cx.items_mut(storage.handle())[position] = value)
}

/// A pointer may move outside its storage, as long as it is not used there.
pub fn address(cx: &mut Context, args: &Args) -> Result<Value> {
    if args[0].tag == Tag::Record && cx.class_of(args[0].handle()) == POINTER {
        let [storage, position, start, end] = [0, 1, 2, 3].map(|slot| items(cx, args[0])[slot]);
        let moved = (position.int() + args[1].int()).clamp(-1 << 60, 1 << 60);
        return cx.new_record(POINTER, &[storage, moved.into(), start, end]);
    }
    let (storage, position) = locate(cx, args)?;
    cx.new_record(
        POINTER,
        &[
            storage,
            position.into(),
            0_i64.into(),
            items(cx, storage).len().into(),
        ],
    )
}

pub fn field_address(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.new_record(
        POINTER,
        &[
            objects::present(args[0])?,
            args[1],
            args[1],
            (args[1].int() + 1).into(),
        ],
    )
}

pub fn distance(cx: &mut Context, args: &Args) -> Result<Value> {
    match [args[0], args[1]].map(|pointer| {
        if pointer.tag == Tag::Null {
            &[]
        } else {
            items(cx, pointer)
        }
    }) {
        [[], []] => Ok(0_i64.into()),
        [
            [storage, position, start, _],
            [other, origin, other_start, _],
        ] if storage.is(*other) && start.is(*other_start) => {
            Ok(i64::from((position.int() - origin.int()) as i32).into())
        }
        _ => Err(fault!(
            InvalidValue,
            "these pointers do not point into the same array"
        )),
    }
}
