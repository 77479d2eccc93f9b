//! The methods of strings.

use super::{
    arguments::Arguments,
    letters::{self, Case, all_are, has_case, is_space, recase},
};
use crate::{
    dialects::ml::runtime::slices::clamp_bound,
    library::text::{self, code_points},
    vm::{
        Args, Context, Handle, Native, Result, Str, Value, View, count_characters, fault, native,
    },
};
use std::ops::Range;

pub const METHODS: &[Native] = &[
    native("upper()", |cx, args| recase(cx, args, |_, _| Case::Upper))
        .says("Gives the string in upper case."),
    native("lower()", |cx, args| recase(cx, args, |_, _| Case::Lower))
        .says("Gives the string in lower case."),
    native("swapcase()", |cx, args| recase(cx, args, letters::swapped))
        .says("Gives the string with upper and lower case exchanged."),
    native("capitalize()", |cx, args| {
        recase(cx, args, |_, previous| {
            previous.map_or(Case::Title, |_| Case::Lower)
        })
    })
    .says("Gives the string with its first character in upper case and the rest in lower."),
    native("title()", |cx, args| recase(cx, args, letters::titled)).says(
        "Gives the string with each word's first letter in upper case and the rest in lower.",
    ),
    native("strip(chars?)", |cx, args| strip(cx, args, true, true))
        .says("Removes white space, or any of these characters, from both ends."),
    native("lstrip(chars?)", |cx, args| strip(cx, args, true, false))
        .says("Removes white space, or any of these characters, from the start."),
    native("rstrip(chars?)", |cx, args| strip(cx, args, false, true))
        .says("Removes white space, or any of these characters, from the end."),
    native("split(separator?, max?)", |cx, args| split(cx, args, false))
        .says("Cuts the string at a separator, or at runs of white space, at most `max` times."),
    native("rsplit(separator?, max?)", |cx, args| split(cx, args, true))
        .says("Does what `split` does, but makes its cuts from the end."),
    native("join(items)", join).says("Joins strings, with this one between them."),
    native("replace(old, new, count?)", replace)
        .says("Replaces every occurrence of a part, or the first `count`."),
    native("find(part, start?, end?)", |cx, args| {
        Ok(find(cx, args, false)?.map_or((-1_i64).into(), Value::from))
    })
    .says("Gives the position of the first occurrence of a part, or -1."),
    native("rfind(part, start?, end?)", |cx, args| {
        Ok(find(cx, args, true)?.map_or((-1_i64).into(), Value::from))
    })
    .says("Gives the position of the last occurrence of a part, or -1."),
    native("index(part, start?, end?)", |cx, args| {
        index(cx, args, false)
    })
    .says("Gives the position of the first occurrence of a part, and fails if there is none."),
    native("rindex(part, start?, end?)", |cx, args| {
        index(cx, args, true)
    })
    .says("Gives the position of the last occurrence of a part, and fails if there is none."),
    native("count(part, start?, end?)", count)
        .says("Counts the occurrences of a part that do not overlap."),
    native("startswith(part)", |cx, args| {
        text::has_end(cx, this(args), args.string(cx, 0)?, true)
    })
    .says("Says whether the string starts with a part."),
    native("endswith(part)", |cx, args| {
        text::has_end(cx, this(args), args.string(cx, 0)?, false)
    })
    .says("Says whether the string ends with a part."),
    native("isdigit()", |cx, args| all_are(cx, args, letters::is_digit))
        .says("Says whether the string has only digits, and at least one."),
    native("isalpha()", |cx, args| {
        all_are(cx, args, letters::is_letter)
    })
    .says("Says whether the string has only letters, and at least one."),
    native("isalnum()", |cx, args| {
        all_are(cx, args, letters::is_letter_or_number)
    })
    .says("Says whether the string has only letters and digits, and at least one."),
    native("isspace()", |cx, args| all_are(cx, args, is_space))
        .says("Says whether the string has only white space, and is not empty."),
    native("isupper()", |cx, args| {
        has_case(cx, args, |_, _| Case::Upper)
    })
    .says("Says whether the string has letters in upper case, and none in lower."),
    native("islower()", |cx, args| {
        has_case(cx, args, |_, _| Case::Lower)
    })
    .says("Says whether the string has letters in lower case, and none in upper."),
    native("istitle()", |cx, args| has_case(cx, args, letters::titled))
        .says("Says whether the string has words, each with only its first letter in upper case."),
    native("ljust(width, fill?)", |cx, args| {
        justify(cx, args, |_, _| 0)
    })
    .says("Fills the string up to a width on the right, with spaces or another character."),
    native("rjust(width, fill?)", |cx, args| {
        justify(cx, args, |spare, _| spare)
    })
    .says("Fills the string up to a width on the left, with spaces or another character."),
    native("center(width, fill?)", |cx, args| {
        justify(cx, args, |spare, width| spare / 2 + (spare & width & 1))
    })
    .says("Fills the string up to a width on both sides, with spaces or another character."),
];

fn this(args: &Args) -> Handle<Str> {
    args.this.handle()
}

fn strip(cx: &mut Context, args: &Args, from_start: bool, from_end: bool) -> Result<Value> {
    let set = args.optional_string(cx, 0)?;
    let kept = trim(cx, cx.bytes(this(args)), set, from_start, from_end)?;
    cx.substring(this(args), kept)
}

/// Gives the range that is left without the characters of `set` at its ends, or without white space if there is no set.
pub fn trim(
    cx: &Context,
    bytes: &[u8],
    set: Option<Handle<Str>>,
    from_start: bool,
    from_end: bool,
) -> Result<Range<usize>> {
    let is_stripped = |(code, range): &(u32, Range<usize>)| -> Result<bool> {
        cx.spend(6)?;
        let Some(set) = set else {
            return Ok(is_space(*code));
        };
        Ok(text::find(cx, cx.bytes(set), &bytes[range.clone()], false)?.is_some())
    };
    let mut characters = code_points(bytes);
    let mut kept = 0..bytes.len();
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

fn split(cx: &mut Context, args: &Args, from_end: bool) -> Result<Value> {
    let cuts = most(cx, args, 1)?;
    let pieces = match args.optional_string(cx, 0)? {
        Some(separator) if cx.bytes(separator).is_empty() => {
            return Err(fault!(InvalidValue, "the separator cannot be empty")
                .hint("a `for` loop walks a string's characters"));
        }
        Some(separator) => text::split(
            cx,
            cx.bytes(this(args)),
            cx.bytes(separator),
            cuts,
            from_end,
        )?,
        None => words(cx, this(args), cuts, from_end)?,
    };
    text::substrings(cx, this(args), pieces)
}

/// Reads an optional count, where a negative one means no limit.
fn most(cx: &Context, args: &Args, position: usize) -> Result<usize> {
    Ok(usize::try_from(args.count_or(cx, position, -1)?).unwrap_or(usize::MAX))
}

/// Finds the runs between white space. After `cuts` of them, the rest is one piece.
fn words(
    cx: &Context,
    string: Handle<Str>,
    cuts: usize,
    from_end: bool,
) -> Result<Vec<Range<usize>>> {
    let mut characters = code_points(cx.scan_bytes(string, 6)?);
    let mut words: Vec<Range<usize>> = Vec::new();
    let mut is_in_word = false;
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
            _ => {
                cx.grow(&mut words, 1)?;
                words.push(range);
            }
        }
        is_in_word = !is_space(code);
    }
    if from_end {
        words.reverse();
    }
    Ok(words)
}

fn join(cx: &mut Context, args: &Args) -> Result<Value> {
    let list = args.list(cx, 0)?;
    let mut text = cx.bytes_for(0)?;
    for (position, &item) in cx.items(list).iter().enumerate() {
        let View::Str(string) = item.view() else {
            return Err(fault!(
                TypeMismatch,
                "`join` needs strings, but item {position} is {}",
                cx.describe(item)
            )
            .hint("convert it with `str()`"));
        };
        let separator = if position > 0 {
            cx.bytes(this(args))
        } else {
            &[]
        };
        cx.write(&mut text, separator)?;
        cx.write(&mut text, cx.bytes(string))?;
    }
    cx.new_str(text)
}

fn replace(cx: &mut Context, args: &Args) -> Result<Value> {
    let bytes = cx.bytes(this(args));
    let old = cx.bytes(args.string(cx, 0)?);
    let new = cx.bytes(args.string(cx, 1)?);
    let replaced = text::replace(cx, bytes, old, new, most(cx, args, 2)?)?;
    cx.new_str(replaced)
}

/// Gives the text between the optional bounds, and the offset of its first byte. Bounds that cross give none.
fn searched<'v>(cx: &'v Context, args: &Args) -> Result<Option<(&'v [u8], usize)>> {
    let length = cx.character_count(this(args));
    let start = clamp_bound(args.count_or(cx, 1, 0)?, length, 0, i64::MAX);
    let end = clamp_bound(args.count_or(cx, 2, i64::MAX)?, length, 0, length as i64);
    if start > end {
        return Ok(None);
    }
    let bytes = cx.bytes(this(args));
    let end = if end == length as i64 {
        bytes.len()
    } else {
        cx.character_offset(this(args), end as usize)?
    };
    let offset = cx.character_offset(this(args), start as usize)?;
    Ok(Some((&bytes[offset..end], offset)))
}

fn find(cx: &Context, args: &Args, from_end: bool) -> Result<Option<usize>> {
    let part = cx.bytes(args.string(cx, 0)?);
    let Some((text, start)) = searched(cx, args)? else {
        return Ok(None);
    };
    let Some(found) = text::find(cx, text, part, from_end)? else {
        return Ok(None);
    };
    cx.character_position(this(args), start + found).map(Some)
}

fn index(cx: &Context, args: &Args, from_end: bool) -> Result<Value> {
    find(cx, args, from_end)?.map(Value::from).ok_or_else(|| {
        fault!(
            InvalidValue,
            "'{}' is not in the string",
            cx.excerpt(args[0].handle())
        )
        .hint("`find` gives -1 instead of failing")
    })
}

fn count(cx: &mut Context, args: &Args) -> Result<Value> {
    let part = cx.bytes(args.string(cx, 0)?);
    let count = match searched(cx, args)? {
        Some((text, _)) if part.is_empty() => {
            cx.spend(text.len())?;
            count_characters(text) + 1
        }
        Some((text, _)) => text::split(cx, text, part, usize::MAX, false)?.len() - 1,
        None => 0,
    };
    Ok(count.into())
}

/// Pads a string to a width. `before` gets the spare width and the whole, and says how much goes before the text.
fn justify(cx: &mut Context, args: &Args, before: fn(i64, i64) -> i64) -> Result<Value> {
    let width = args.count(cx, 0)?;
    let mut text = cx.bytes_for(0)?;
    let fill = if args.len() > 1 {
        cx.bytes(args.string(cx, 1)?)
    } else {
        b" "
    };
    if fill.len() > 4 || count_characters(fill) != 1 {
        return Err(fault!(
            InvalidValue,
            "the fill of `{}` must be one character",
            args.function_name()
        ));
    }
    let spare = (width.max(0) - cx.character_count(this(args)) as i64).max(0);
    text::repeat(cx, &mut text, fill, before(spare, width))?;
    cx.write(&mut text, cx.bytes(this(args)))?;
    text::repeat(cx, &mut text, fill, spare - before(spare, width))?;
    cx.new_str(text)
}
