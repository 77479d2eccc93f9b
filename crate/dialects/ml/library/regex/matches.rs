//! The type `Match`. It keeps offsets in bytes, and turns one into a position only when a script asks for it.

use super::template::{group_named, read_template};
use crate::{
    dialects::ml::{
        library::arguments::Arguments,
        runtime::{
            numbers::as_integer,
            print::{quoted_start, write_quoted},
        },
    },
    library::pattern::{Groups, Matcher, Pattern},
    vm::{Args, Context, Handle, LibraryType, Result, Str, Tag, UserData, Value, native},
};
use std::ops::Range;

pub static MATCH: LibraryType = LibraryType {
    name: "Match",
    description: "a match",
    summary: "One match of a pattern in a text, with its groups.",
    instead_of_operators: "`value()` gives the text of a match, and `group(n)` that of a group",
    methods: &[
        native("group(group?)", group)
            .says("Gives the text of a group, by its number or name, or null if it took no part. Group 0 is the whole match."),
        native("value()", group).says("Gives the text that matched."),
        native("start(group?)", |cx, args| Ok(span(cx, args)?[0].into()))
            .says("Gives the position at which the match or a group starts, or -1."),
        native("end(group?)", |cx, args| Ok(span(cx, args)?[1].into()))
            .says("Gives the position just after the match or a group, or -1."),
        native("span(group?)", |cx, args| cx.copy_sequence(Tag::List, &span(cx, args)?.map(Value::from)))
            .says("Gives the start and the end of the match or a group, as an array."),
        native("groups()", groups).says("Gives the text of each group, with null for one that took no part."),
        native("groupCount()", |cx, args| Ok((this(cx, args).groups().count() - 1).into()))
            .says("Gives the number of groups in the pattern."),
        native("groupDict(default?)", group_dict)
            .says("Gives an object with the text of each named group, or `default` for one that took no part."),
        native("lastGroup()", last_group).says("Gives the name of the group that was closed last, or null."),
        native("expand(template)", expand)
            .says("Gives a template with the groups in place of `\\1` and `\\g<name>`."),
        native("toString()", to_string).says("Describes the match by its text and its span."),
    ],
    text,
};

#[derive(Clone)]
struct Match {
    pattern: Handle<Pattern>,
    string: Handle<Str>,
    offsets: Box<[u32]>,
}

impl Match {
    fn groups(&self) -> Groups<'_> {
        Groups(&self.offsets)
    }
}

impl UserData for Match {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend_from_slice(&[self.pattern.into(), self.string.into()]);
    }

    fn owned_bytes(&self) -> usize {
        size_of_val(&*self.offsets)
    }

    fn library_type(&self) -> Option<&'static LibraryType> {
        Some(&MATCH)
    }
}

/// Allocating and freeing a match's offsets takes this many steps.
const MATCH_STEPS: usize = 16;

/// Makes a value of the match that was found last.
pub fn new_match(cx: &mut Context, matcher: &Matcher) -> Result<Value> {
    let Groups(offsets) = matcher.groups();
    cx.spend(MATCH_STEPS)?;
    cx.reserve(size_of_val(offsets) as u64)?;
    let found = Match {
        pattern: matcher.pattern,
        string: matcher.string,
        offsets: offsets.into(),
    };
    Ok(cx.new_data(found)?.into())
}

fn this<'a>(cx: &'a Context, args: &Args) -> &'a Match {
    cx.data(args.this.handle())
}

/// Gives the bytes of the group that the first argument names, if the pattern has it and it took part.
fn chosen_range(cx: &Context, args: &Args) -> Result<Option<Range<usize>>> {
    let found = this(cx, args);
    let group = match args.given(0) {
        None => Some(0),
        Some(name) if name.tag == Tag::Str => {
            group_named(cx, found.pattern, cx.bytes(name.handle()))?
        }
        Some(number) => {
            args.check(cx, 0, as_integer(number).is_some(), "an integer or a name")?;
            usize::try_from(args.count(cx, 0)?).ok()
        }
    };
    Ok(group.and_then(|group| found.groups().get(group)))
}

fn text_of(cx: &mut Context, args: &Args, range: Option<Range<usize>>) -> Result<Option<Value>> {
    let string = this(cx, args).string;
    range.map(|range| cx.substring(string, range)).transpose()
}

fn group(cx: &mut Context, args: &Args) -> Result<Value> {
    let range = chosen_range(cx, args)?;
    Ok(text_of(cx, args, range)?.unwrap_or(Value::NULL))
}

fn span(cx: &Context, args: &Args) -> Result<[i64; 2]> {
    match chosen_range(cx, args)? {
        Some(range) => positions(cx, this(cx, args).string, range),
        None => Ok([-1, -1]),
    }
}

fn positions(cx: &Context, string: Handle<Str>, range: Range<usize>) -> Result<[i64; 2]> {
    let position = |offset| cx.character_position(string, offset);
    Ok([position(range.start)? as i64, position(range.end)? as i64])
}

fn groups(cx: &mut Context, args: &Args) -> Result<Value> {
    let count = this(cx, args).groups().count();
    let mut texts = cx.items_for(count as u64 - 1)?;
    for group in 1..count {
        let range = this(cx, args).groups().get(group);
        texts.push(text_of(cx, args, range)?.unwrap_or(Value::NULL));
    }
    cx.new_list(texts)
}

fn group_dict(cx: &mut Context, args: &Args) -> Result<Value> {
    let pattern = cx.data(this(cx, args).pattern).clone();
    let object = cx.new_table()?;
    for (group, name) in pattern.names() {
        let key = cx.copy_str(name)?;
        let range = this(cx, args).groups().get(*group as usize);
        let text = text_of(cx, args, range)?.unwrap_or(args.or_null(0));
        cx.add_entry(object, key, text)?;
    }
    Ok(object.into())
}

fn last_group(cx: &mut Context, args: &Args) -> Result<Value> {
    let found = this(cx, args);
    let last = found.groups().closed_last();
    let pattern = cx.data(found.pattern).clone();
    cx.spend(pattern.names().len())?;
    match pattern
        .names()
        .iter()
        .find(|(group, _)| Some(*group as usize) == last)
    {
        Some((_, name)) => cx.copy_str(name),
        None => Ok(Value::NULL),
    }
}

fn expand(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut text = cx.bytes_for(0)?;
    let found = this(cx, args);
    let template = read_template(cx, found.pattern, args.string(cx, 0)?)?;
    template.expand(cx, &mut text, cx.bytes(found.string), found.groups())?;
    cx.new_str(text)
}

fn to_string(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.spend(LibraryType::TEXT_STEPS)?;
    let [start, end] = span(cx, args)?;
    let value = group(cx, args)?;
    let mut text = b"Match(value=".to_vec();
    write_quoted(cx, value, &mut text)?;
    cx.write(&mut text, format!(", span=[{start}, {end}])").as_bytes())?;
    cx.new_str(text)
}

/// Gives what `toString` does, but with a long text cut. Finding the span may take more steps than are left.
fn text(cx: &Context, value: Value) -> String {
    let found: &Match = cx.data(value.handle());
    let whole = found.groups().whole();
    let value = quoted_start(cx, &cx.bytes(found.string)[whole.clone()]);
    match positions(cx, found.string, whole) {
        Ok([start, end]) => format!("Match(value={value}, span=[{start}, {end}])"),
        Err(_) => format!("Match(value={value})"),
    }
}
