//! The `regex` module and its patterns. A function of the module is a pattern's method, with the pattern's text
//! before its arguments and the flags after them.

mod categories;
mod classes;
mod cursor;
mod flags;
mod matches;
mod reader;
mod replacing;
mod searching;
mod template;

use super::{arguments::Arguments, state::State};
use crate::{
    dialects::ml::runtime::print::{quoted_start, write_quoted},
    library::pattern::{Pattern, Recent},
    vm::{Args, Context, Handle, LibraryType, Native, Result, Str, UserData, Value, native},
};
pub use matches::MATCH;
use replacing::{sub, subn};
use searching::{Call, count, findall, finditer, fullmatch, match_start, search, split, test};

pub const FUNCTIONS: &[Native] = &[
    native("search(pattern, text, flags?)", |cx, args| function(cx, args, 2, search))
        .says("Gives the first match of a pattern in a text, or null."),
    native("match(pattern, text, flags?)", |cx, args| function(cx, args, 2, match_start))
        .says("Gives the match of a pattern at the start of a text, or null."),
    native("fullmatch(pattern, text, flags?)", |cx, args| function(cx, args, 2, fullmatch))
        .says("Gives the match of a pattern with the whole of a text, or null."),
    native("findall(pattern, text, flags?)", |cx, args| function(cx, args, 2, findall))
        .says("Gives the text of each match, or of its only group, or a tuple of its groups."),
    native("finditer(pattern, text, flags?)", |cx, args| function(cx, args, 2, finditer))
        .says("Gives an array of all matches of a pattern in a text."),
    native("test(pattern, text, flags?)", |cx, args| function(cx, args, 2, test))
        .says("Says whether a pattern matches anywhere in a text."),
    native("count(pattern, text, flags?)", |cx, args| function(cx, args, 2, count))
        .says("Counts the matches of a pattern in a text."),
    native("split(pattern, text, max?, flags?)", |cx, args| function(cx, args, 3, split))
        .says("Cuts a text at each match, or at the first `max`, and keeps the groups between the pieces."),
    native("sub(pattern, repl, text, count?, flags?)", |cx, args| function(cx, args, 4, sub))
        .says("Replaces each match, or the first `count`, by a template or by what a function gives for it."),
    native("subn(pattern, repl, text, count?, flags?)", |cx, args| function(cx, args, 4, subn))
        .says("Replaces as `sub` does, and gives an object with the `result` and the `count` of replacements."),
    native("compile(pattern, flags?)", new_pattern).says("Gives a Pattern, whose methods search with it."),
    native("isValid(pattern)", is_valid).says("Says whether a text is a valid pattern."),
    native("escape(text)", escape).says("Gives a pattern that matches just this text."),
    native("IGNORECASE()", |_, _| Ok(flag(flags::IGNORECASE)))
        .says("Gives the flag by which a letter matches in either case."),
    native("MULTILINE()", |_, _| Ok(flag(flags::MULTILINE)))
        .says("Gives the flag by which `^` and `$` match at the ends of each line."),
    native("DOTALL()", |_, _| Ok(flag(flags::DOTALL)))
        .says("Gives the flag by which `.` also matches a line feed."),
    native("VERBOSE()", |_, _| Ok(flag(flags::VERBOSE)))
        .says("Gives the flag by which a pattern may hold white space and `#` comments."),
    native("ASCII()", |_, _| Ok(flag(flags::ASCII)))
        .says("Gives the flag by which `\\d`, `\\w`, `\\s`, `\\b` and case know only ASCII."),
    native("UNICODE()", |_, _| Ok(flag(flags::UNICODE)))
        .says("Gives the flag for the default, in which classes and case know all of Unicode."),
];

pub static PATTERN: LibraryType = LibraryType {
    name: "Pattern",
    description: "a compiled pattern",
    summary: "A regular expression with its flags, from `regex.compile`.",
    instead_of_operators: "a pattern has methods, such as `test(text)`",
    methods: &[
        native("search(text, pos?, endpos?)", |cx, args| method(cx, args, search))
            .says("Gives the first match from `pos` on, in the text up to `endpos`, or null."),
        native("match(text, pos?, endpos?)", |cx, args| method(cx, args, match_start))
            .says("Gives the match that starts at `pos`, in the text up to `endpos`, or null."),
        native("fullmatch(text, pos?, endpos?)", |cx, args| method(cx, args, fullmatch))
            .says("Gives the match that reaches from `pos` to `endpos`, or null."),
        native("findall(text, pos?, endpos?)", |cx, args| method(cx, args, findall))
            .says("Gives the text of each match, or of its only group, or a tuple of its groups."),
        native("finditer(text, pos?, endpos?)", |cx, args| method(cx, args, finditer))
            .says("Gives an array of all matches."),
        native("test(text)", |cx, args| method(cx, args, test))
            .says("Says whether the pattern matches anywhere in a text."),
        native("count(text)", |cx, args| method(cx, args, count)).says("Counts the matches in a text."),
        native("split(text, max?)", |cx, args| method(cx, args, split))
            .says("Cuts a text at each match, or at the first `max`, and keeps the groups between the pieces."),
        native("sub(repl, text, count?)", |cx, args| method(cx, args, sub))
            .says("Replaces each match, or the first `count`, by a template or by what a function gives for it."),
        native("subn(repl, text, count?)", |cx, args| method(cx, args, subn))
            .says("Replaces as `sub` does, and gives an object with the `result` and the `count` of replacements."),
        native("getPattern()", |cx, args| Ok(this(cx, args).source.into()))
            .says("Gives the text that the pattern was compiled from."),
        native("getFlags()", |cx, args| Ok(flag(this(cx, args).flags)))
            .says("Gives the flags that the pattern was compiled with."),
        native("toString()", to_string).says("Describes the pattern and its flags."),
    ],
    text: |cx, value| {
        let compiled = cx.data::<Compiled>(value.handle());
        format!("Pattern({}{})", quoted_start(cx, cx.bytes(compiled.source)), flags::describe(compiled.flags))
    },
};

/// What `regex.compile` gives. Each call makes a new one, though all may share a pattern.
#[derive(Clone, Copy)]
struct Compiled {
    pattern: Handle<Pattern>,
    source: Handle<Str>,
    flags: u32,
}

impl UserData for Compiled {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend_from_slice(&[self.pattern.into(), self.source.into()]);
    }

    fn library_type(&self) -> Option<&'static LibraryType> {
        Some(&PATTERN)
    }
}

type Operation = fn(&mut Context, &Call) -> Result<Value>;

fn function(
    cx: &mut Context,
    args: &Args,
    flags_position: usize,
    operation: Operation,
) -> Result<Value> {
    let pattern = compile(cx, args, flags_position)?.pattern;
    operation(
        cx,
        &Call {
            pattern,
            args,
            first: 1,
        },
    )
}

fn method(cx: &mut Context, args: &Args, operation: Operation) -> Result<Value> {
    let pattern = this(cx, args).pattern;
    operation(
        cx,
        &Call {
            pattern,
            args,
            first: 0,
        },
    )
}

fn this(cx: &Context, args: &Args) -> Compiled {
    *cx.data(args.this.handle())
}

fn flag(bits: u32) -> Value {
    i64::from(bits).into()
}

/// Compiles the first argument.
fn compile(cx: &mut Context, args: &Args, flags_position: usize) -> Result<Compiled> {
    let source = args.string(cx, 0)?;
    let flags = flags::check(args.count_or(cx, flags_position, 0)?)?;
    let pattern = Recent::obtain(
        cx,
        |state: &mut State| &mut state.patterns,
        &reader::SYNTAX,
        source,
        flags,
    )?;
    Ok(Compiled {
        pattern,
        source,
        flags,
    })
}

fn new_pattern(cx: &mut Context, args: &Args) -> Result<Value> {
    let compiled = compile(cx, args, 1)?;
    Ok(cx.new_data(compiled)?.into())
}

fn is_valid(cx: &mut Context, args: &Args) -> Result<Value> {
    args.string(cx, 0)?;
    match compile(cx, args, 1) {
        Err(fault) if !fault.can_be_caught() => Err(fault),
        compiled => Ok(compiled.is_ok().into()),
    }
}

fn escape(cx: &mut Context, args: &Args) -> Result<Value> {
    let string = args.string(cx, 0)?;
    let mut escaped = cx.bytes_for(0)?;
    for &byte in cx.scan_bytes(string, 4)? {
        cx.grow(&mut escaped, 2)?;
        if b"()[]{}?*+-|^$\\.&~# \t\n\r\x0b\x0c".contains(&byte) {
            escaped.push(b'\\');
        }
        escaped.push(byte);
    }
    cx.new_str(escaped)
}

fn to_string(cx: &mut Context, args: &Args) -> Result<Value> {
    let Compiled { source, flags, .. } = this(cx, args);
    cx.spend(LibraryType::TEXT_STEPS)?;
    let mut text = b"Pattern(".to_vec();
    write_quoted(cx, source.into(), &mut text)?;
    cx.write(&mut text, flags::describe(flags).as_bytes())?;
    cx.write(&mut text, b")")?;
    cx.new_str(text)
}
