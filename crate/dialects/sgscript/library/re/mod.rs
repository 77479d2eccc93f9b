//! The `re` library, which searches bytes with regular expressions.

mod reader;

use super::arguments::Arguments;
use crate::{
    dialects::sgscript::runtime::{state::State, warnings::IntoWarning},
    library::pattern::{Anchor, Matcher, Pattern, Recent, Replacing, Template},
    vm::{Args, Context, Handle, Native, Result, Tag, Value, fault, native},
};

/// The flags that choose what is given for each group.
pub const CAPTURED: i64 = 1;
pub const OFFSETS: i64 = 2;
pub const BOTH: i64 = CAPTURED | OFFSETS;

pub const FUNCTIONS: &[Native] = &[
    native("re_match(text, pattern, flags?, offset?)", match_first)
        .says("Says whether a pattern matches, or with flags gives the groups of its first match."),
    native("re_match_all(text, pattern, flags?, offset?)", match_all)
        .says("Counts the matches of a pattern, or with flags gives the groups of each."),
    native("re_replace(text, pattern, replacement)", replace)
        .says("Replaces each match of a pattern, with its groups in place of `$0` to `$9`."),
];

/// Compiles the second argument.
fn compile(cx: &mut Context, args: &Args) -> Result<Handle<Pattern>> {
    let source = args.string(cx, 1)?;
    Recent::obtain(
        cx,
        |state: &mut State| &mut state.patterns,
        &reader::SYNTAX,
        source,
        0,
    )
}

/// Reads the arguments of both functions that match, and gives the flags with the matcher.
fn start_matching(cx: &mut Context, args: &Args) -> Result<(Matcher, i64)> {
    let string = args.string(cx, 0)?;
    let flags = args.int_or(cx, 2, 0)? & BOTH;
    let offset = args.int_or(cx, 3, 0)?;
    let length = cx.bytes(string).len();
    let start = if offset < 0 {
        offset + length as i64
    } else {
        offset
    };
    if !(0..=length as i64).contains(&start) {
        return Err(fault!(
            IndexOutOfRange,
            "the offset {offset} is outside a text of length {length}"
        )
        .into_warning());
    }
    let pattern = compile(cx, args)?;
    let matcher = Matcher::new(
        cx,
        pattern,
        string,
        start as usize..length,
        Anchor::Anywhere,
    )?;
    Ok((matcher, flags))
}

fn match_first(cx: &mut Context, args: &Args) -> Result<Value> {
    let (mut matcher, flags) = start_matching(cx, args)?;
    match matcher.advance(cx)? {
        true if flags != 0 => describe_groups(cx, &matcher, flags),
        is_found => Ok(is_found.into()),
    }
}

fn match_all(cx: &mut Context, args: &Args) -> Result<Value> {
    let (mut matcher, flags) = start_matching(cx, args)?;
    if flags == 0 {
        return Ok(matcher.count(cx)?.into());
    }
    let mut matches = cx.items_for(0)?;
    while matcher.advance(cx)? {
        let groups = describe_groups(cx, &matcher, flags)?;
        cx.gather(&mut matches, groups)?;
    }
    cx.new_list(matches)
}

fn describe_groups(cx: &mut Context, matcher: &Matcher, flags: i64) -> Result<Value> {
    let groups = matcher.groups();
    let mut items = cx.items_for(groups.count() as u64)?;
    for group in 0..groups.count() {
        let Some(range) = groups.get(group) else {
            items.push(Value::NULL);
            continue;
        };
        let (from, to) = (range.start.into(), range.end.into());
        items.push(match flags {
            CAPTURED => cx.substring(matcher.string, range)?,
            OFFSETS => cx.copy_sequence(Tag::List, &[from, to])?,
            _ => {
                let text = cx.substring(matcher.string, range)?;
                cx.copy_sequence(Tag::List, &[text, from, to])?
            }
        });
    }
    cx.new_list(items)
}

fn replace(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let replacement = args.string(cx, 2)?;
    let pattern = compile(cx, args)?;
    let template = read_template(cx, cx.scan_bytes(replacement, 2)?)?;
    let mut replacing = Replacing::new(Matcher::over(cx, pattern, string)?, usize::MAX);
    replacing.replace_all(cx, &template)?;
    replacing.finish(cx)
}

fn read_template(cx: &Context, mut rest: &[u8]) -> Result<Template> {
    let mut template = Template::default();
    cx.grow(&mut template.text, rest.len() as u64)?;
    while let Some(&byte) = rest.split_off_first() {
        match (byte, rest) {
            (b'$' | b'\\', [digit @ b'0'..=b'9', after @ ..]) => {
                template.add_group(cx, usize::from(digit - b'0'))?;
                rest = after;
            }
            (b'$', [b'$', after @ ..]) | (b'\\', [b'\\', after @ ..]) => {
                template.text.push(byte);
                rest = after;
            }
            _ => template.text.push(byte),
        }
    }
    Ok(template)
}
