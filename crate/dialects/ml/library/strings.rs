//! The methods of strings.

use super::{
    arguments::Arguments,
    letters::{self, Case, all_are, has_case, is_space, recase},
};
use crate::{
    dialects::ml::{access::clamp_bound, semantics::describe},
    library::text::{self, code_points},
    vm::{Args, Handle, Native, Result, Str, Value, View, Vm, fault, native},
};
use std::ops::Range;

pub const METHODS: &[Native] = &[
    native("upper()", |vm, args| recase(vm, args, |_, _| Case::Upper)),
    native("lower()", |vm, args| recase(vm, args, |_, _| Case::Lower)),
    native("swapcase()", |vm, args| recase(vm, args, letters::swapped)),
    native("capitalize()", |vm, args| {
        recase(vm, args, |_, previous| {
            previous.map_or(Case::Title, |_| Case::Lower)
        })
    }),
    native("title()", |vm, args| recase(vm, args, letters::titled)),
    native("strip(chars?)", |vm, args| strip(vm, args, true, true)),
    native("lstrip(chars?)", |vm, args| strip(vm, args, true, false)),
    native("rstrip(chars?)", |vm, args| strip(vm, args, false, true)),
    native("split(separator?, max?)", |vm, args| split(vm, args, false)),
    native("rsplit(separator?, max?)", |vm, args| split(vm, args, true)),
    native("join(items)", join),
    native("replace(old, new, count?)", replace),
    native("find(part, start?, end?)", |vm, args| {
        Ok(find(vm, args, false)?.map_or((-1_i64).into(), Value::from))
    }),
    native("rfind(part, start?, end?)", |vm, args| {
        Ok(find(vm, args, true)?.map_or((-1_i64).into(), Value::from))
    }),
    native("index(part, start?, end?)", |vm, args| {
        index(vm, args, false)
    }),
    native("rindex(part, start?, end?)", |vm, args| {
        index(vm, args, true)
    }),
    native("count(part, start?, end?)", count),
    native("startswith(part)", |vm, args| {
        text::has_end(vm, this(args), args.string(vm, 0)?, true)
    }),
    native("endswith(part)", |vm, args| {
        text::has_end(vm, this(args), args.string(vm, 0)?, false)
    }),
    native("isdigit()", |vm, args| all_are(vm, args, letters::is_digit)),
    native("isalpha()", |vm, args| {
        all_are(vm, args, letters::is_letter)
    }),
    native("isalnum()", |vm, args| {
        all_are(vm, args, letters::is_letter_or_number)
    }),
    native("isspace()", |vm, args| all_are(vm, args, is_space)),
    native("isupper()", |vm, args| {
        has_case(vm, args, |_, _| Case::Upper)
    }),
    native("islower()", |vm, args| {
        has_case(vm, args, |_, _| Case::Lower)
    }),
    native("istitle()", |vm, args| has_case(vm, args, letters::titled)),
    native("ljust(width, fill?)", |vm, args| {
        justify(vm, args, |_, _| 0)
    }),
    native("rjust(width, fill?)", |vm, args| {
        justify(vm, args, |spare, _| spare)
    }),
    native("center(width, fill?)", |vm, args| {
        justify(vm, args, |spare, width| spare / 2 + (spare & width & 1))
    }),
];

fn this(args: &Args) -> Handle<Str> {
    args.this.handle()
}

fn strip(vm: &mut Vm, args: &Args, from_start: bool, from_end: bool) -> Result<Value> {
    let set = args.given(0).map(|_| args.string(vm, 0)).transpose()?;
    let kept = trim(vm, &vm.heap[this(args)].bytes, set, from_start, from_end)?;
    vm.substring(this(args), kept)
}

/// What is left without the characters of `set` at its ends, or without white space.
pub fn trim(
    vm: &Vm,
    bytes: &[u8],
    set: Option<Handle<Str>>,
    from_start: bool,
    from_end: bool,
) -> Result<Range<usize>> {
    let is_stripped = |(code, range): &(u32, Range<usize>)| -> Result<bool> {
        vm.spend(6)?;
        let Some(set) = set else {
            return Ok(is_space(*code));
        };
        Ok(text::find(vm, &vm.heap[set].bytes, &bytes[range.clone()], false)?.is_some())
    };
    let (mut characters, mut kept) = (code_points(bytes), 0..bytes.len());
    while from_start
        && let Some(first) = characters.clone().next()
        && is_stripped(&first)?
    {
        characters.next();
        kept.start = first.1.end;
    }
    while from_end
        && let Some(last) = characters.next_back()
        && is_stripped(&last)?
    {
        kept.end = last.1.start;
    }
    Ok(kept)
}

fn split(vm: &mut Vm, args: &Args, from_end: bool) -> Result<Value> {
    let (bytes, cuts) = (&vm.heap[this(args)].bytes, most(vm, args, 1)?);
    let pieces = match args
        .given(0)
        .map(|_| args.string(vm, 0))
        .transpose()?
        .map(|separator| &vm.heap[separator].bytes[..])
    {
        Some([]) => {
            return Err(fault!(InvalidValue, "the separator cannot be empty")
                .hint("a `for` loop walks a string's characters"));
        }
        Some(separator) => text::split(vm, bytes, separator, cuts, from_end)?,
        None => words(vm, bytes, cuts, from_end)?,
    };
    text::substrings(vm, this(args), pieces)
}

/// An optional count, where a negative one means no limit.
fn most(vm: &Vm, args: &Args, position: usize) -> Result<usize> {
    Ok(usize::try_from(args.count_or(vm, position, -1)?).unwrap_or(usize::MAX))
}

/// The runs between white space. After `cuts` of them, the rest is one piece.
fn words(vm: &Vm, bytes: &[u8], cuts: usize, from_end: bool) -> Result<Vec<Range<usize>>> {
    vm.spend_each(bytes.len(), 6)?;
    let (mut words, mut characters, mut is_in_word) =
        (Vec::<Range<usize>>::new(), code_points(bytes), false);
    while let Some((code, range)) = if from_end {
        characters.next_back()
    } else {
        characters.next()
    } {
        let is_in_rest = words.len() > cuts;
        match words.last_mut() {
            Some(word) if is_in_rest || is_in_word && !is_space(code) => {
                *word = word.start.min(range.start)..word.end.max(range.end);
            }
            _ if is_space(code) => {}
            _ => vm.grow(&mut words, 1).map(|()| words.push(range))?,
        }
        is_in_word = !is_space(code);
    }
    if from_end {
        words.reverse();
    }
    Ok(words)
}

fn join(vm: &mut Vm, args: &Args) -> Result<Value> {
    let (list, mut text) = (args.list(vm, 0)?, vm.bytes_for(0)?);
    for (position, &item) in vm.heap[list].items.iter().enumerate() {
        let View::Str(string) = item.view() else {
            return Err(fault!(
                TypeMismatch,
                "`join` needs strings, but item {position} is {}",
                describe(item)
            )
            .hint("convert it with `str()`"));
        };
        vm.write(
            &mut text,
            if position > 0 {
                &vm.heap[this(args)].bytes
            } else {
                &[]
            },
        )?;
        vm.write(&mut text, &vm.heap[string].bytes)?;
    }
    vm.new_str(text)
}

fn replace(vm: &mut Vm, args: &Args) -> Result<Value> {
    let [bytes, old, new] =
        [this(args), args.string(vm, 0)?, args.string(vm, 1)?].map(|string| &vm.heap[string].bytes);
    let replaced = text::replace(vm, bytes, old, new, most(vm, args, 2)?)?;
    vm.new_str(replaced)
}

/// The text between the optional bounds and its first position; none if the bounds cross.
fn searched<'v>(vm: &'v Vm, args: &Args) -> Result<Option<(&'v [u8], usize)>> {
    let length = vm.heap[this(args)].length();
    let start = clamp_bound(args.count_or(vm, 1, 0)?, length, 0, i64::MAX);
    let end = clamp_bound(args.count_or(vm, 2, i64::MAX)?, length, 0, length as i64);
    if start > end {
        return Ok(None);
    }
    let bytes = &vm.heap[this(args)].bytes;
    let end = if end == length as i64 {
        bytes.len()
    } else {
        text::offset(vm, this(args), end as usize)?
    };
    Ok(Some((
        &bytes[text::offset(vm, this(args), start as usize)?..end],
        start as usize,
    )))
}

fn find(vm: &Vm, args: &Args, from_end: bool) -> Result<Option<usize>> {
    let part = &vm.heap[args.string(vm, 0)?].bytes;
    let Some((text, start)) = searched(vm, args)? else {
        return Ok(None);
    };
    let Some(found) = text::find(vm, text, part, from_end)? else {
        return Ok(None);
    };
    vm.spend(found / 2)?;
    Ok(Some(start + Str::count_characters(&text[..found])))
}

fn index(vm: &Vm, args: &Args, from_end: bool) -> Result<Value> {
    find(vm, args, from_end)?.map(Value::from).ok_or_else(|| {
        fault!(
            InvalidValue,
            "'{}' is not in the string",
            vm.heap.excerpt(args[0].handle())
        )
        .hint("`find` gives -1 instead of failing")
    })
}

fn count(vm: &mut Vm, args: &Args) -> Result<Value> {
    let part = &vm.heap[args.string(vm, 0)?].bytes;
    let count = match searched(vm, args)? {
        Some((text, _)) if part.is_empty() => vm
            .spend(text.len())
            .map(|()| Str::count_characters(text) + 1)?,
        Some((text, _)) => text::split(vm, text, part, usize::MAX, false)?.len() - 1,
        None => 0,
    };
    Ok(count.into())
}

/// `before` says how much of the spare width goes before the text.
fn justify(vm: &mut Vm, args: &Args, before: fn(i64, i64) -> i64) -> Result<Value> {
    let (width, mut text) = (args.count(vm, 0)?, vm.bytes_for(0)?);
    let fill = if args.len() > 1 {
        &vm.heap[args.string(vm, 1)?].bytes[..]
    } else {
        b" "
    };
    if fill.len() > 4 || Str::count_characters(fill) != 1 {
        return Err(fault!(
            InvalidValue,
            "the fill of `{}` must be one character",
            args.function_name()
        ));
    }
    let spare = (width.max(0) - vm.heap[this(args)].length() as i64).max(0);
    text::repeat(vm, &mut text, fill, before(spare, width))?;
    vm.write(&mut text, &vm.heap[this(args)].bytes)?;
    text::repeat(vm, &mut text, fill, spare - before(spare, width))?;
    vm.new_str(text)
}
