//! Reads a pattern in the syntax of Python's `re`.

use super::{
    categories,
    classes::{take_category, take_class},
    cursor::Cursor,
    flags::{self, ALPHABETS, ASCII, DOTALL, IGNORECASE, MULTILINE, VERBOSE},
};
use crate::{
    library::pattern::{
        Assertion, Bracket, Builder, Case, Encoding, Look, Members, Repeat, Syntax, Tree, UNBOUNDED,
    },
    vm::Result,
};
use std::collections::BTreeMap;

pub static SYNTAX: Syntax = Syntax { read };

/// What follows `(?` in each bracket that has no name or flags.
const BRACKETS: [(&str, Bracket); 6] = [
    (":", Bracket::Plain),
    ("=", Bracket::Ahead(Look::Positive)),
    ("!", Bracket::Ahead(Look::Negative)),
    (">", Bracket::Ahead(Look::Atomic)),
    ("<=", Bracket::Behind(Look::Positive)),
    ("<!", Bracket::Behind(Look::Negative)),
];

/// What was read last, which decides what may come next.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    Nothing,
    /// An item that can be repeated.
    Item,
    Repeat,
    Other,
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    builder: Builder,
    flags: u32,
    last: Last,
    /// The offset of each open bracket, and the flags outside it.
    open: Vec<(usize, u32)>,
    names: BTreeMap<&'a [u8], u32>,
}

fn read(source: &[u8], flags: u32) -> Result<Tree> {
    let mut reader = Reader {
        cursor: Cursor::new("pattern", source),
        builder: Builder::new(Encoding::Utf8),
        flags,
        last: Last::Nothing,
        open: Vec::new(),
        names: BTreeMap::new(),
    };
    while let Some(code) = reader.cursor.take_character() {
        reader.last = reader.item(code)?;
        reader.cursor.begin_item();
    }
    if let Some((offset, _)) = reader.open.pop() {
        reader.cursor.item = offset;
        return Err(reader.cursor.mistake("`(` is never closed"));
    }
    Ok(reader.builder.finish())
}

impl Reader<'_> {
    fn has(&self, flag: u32) -> bool {
        self.flags & flag != 0
    }

    fn case(&self) -> Case {
        match (self.has(IGNORECASE), self.has(ASCII)) {
            (false, _) => Case::Exact,
            (true, true) => Case::IgnoredInAscii,
            (true, false) => Case::Ignored,
        }
    }

    /// Reads the item that starts with this character.
    fn item(&mut self, code: u32) -> Result<Last> {
        match u8::try_from(code).unwrap_or(0) {
            b' ' | b'\t'..=b'\r' if self.has(VERBOSE) => return Ok(self.last),
            b'#' if self.has(VERBOSE) => {
                if self.cursor.take_until(b'\n').is_none() {
                    self.cursor.rest = &[];
                }
                return Ok(self.last);
            }
            b'*' => return self.repeat(0, UNBOUNDED),
            b'+' => return self.repeat(1, UNBOUNDED),
            b'?' => return self.repeat(0, 1),
            b'{' => match self.counts()? {
                Some((least, most)) => return self.repeat(least, most),
                None => self.builder.literal(code, Case::Exact),
            },
            b'^' if self.has(MULTILINE) => return self.assert(Assertion::LineStart),
            b'^' => return self.assert(Assertion::Start),
            b'$' if self.has(MULTILINE) => return self.assert(Assertion::LineEnd),
            b'$' => return self.assert(Assertion::LastLineEnd),
            b'\\' => return self.escape(),
            b'(' => return self.bracket(),
            b')' => self.close()?,
            b'|' => {
                self.builder.or();
                return Ok(Last::Other);
            }
            b'[' => {
                let is_ascii = self.has(ASCII);
                let (members, is_negated) = take_class(&mut self.cursor, is_ascii)?;
                self.builder.class(members, is_negated, self.case());
            }
            b'.' => {
                let excluded: &[u32] = if self.has(DOTALL) {
                    &[]
                } else {
                    &['\n' as u32]
                };
                self.builder.class(Members::of(excluded), true, Case::Exact);
            }
            _ => self.builder.literal(code, self.case()),
        }
        Ok(Last::Item)
    }

    fn assert(&mut self, assertion: Assertion) -> Result<Last> {
        self.builder.assert(assertion);
        Ok(Last::Other)
    }

    /// Reads the counts of a repeat after `{`. If there are none, the brace is a plain character.
    fn counts(&mut self) -> Result<Option<(u32, u32)>> {
        let mut ahead = self.cursor;
        let least = ahead.take_number(10, 1, usize::MAX);
        let has_comma = ahead.take(",");
        let most = if has_comma {
            ahead.take_number(10, 1, usize::MAX)
        } else {
            least
        };
        if !ahead.take("}") || least.is_none() && !has_comma {
            return Ok(None);
        }
        self.cursor = ahead;
        if [least, most].contains(&Some(UNBOUNDED)) {
            return Err(ahead.wrong("has too large a count"));
        }
        match (least.unwrap_or(0), most.unwrap_or(UNBOUNDED)) {
            (least, most) if least > most => Err(ahead.wrong("has its counts the wrong way round")),
            counts => Ok(Some(counts)),
        }
    }

    fn repeat(&mut self, least: u32, most: u32) -> Result<Last> {
        match self.last {
            Last::Item => {}
            Last::Repeat => return Err(self.cursor.wrong("repeats a repeat")),
            _ => return Err(self.cursor.wrong("has nothing to repeat")),
        }
        let is_lazy = self.cursor.take("?");
        self.builder.repeat(Repeat {
            least,
            most,
            is_lazy,
        });
        if !is_lazy && self.cursor.take("+") {
            self.builder.make_atomic();
        }
        Ok(Last::Repeat)
    }

    fn escape(&mut self) -> Result<Last> {
        if let Some(letter) = self.cursor.take_one_of(b"AZ") {
            return self.assert(if letter == b'A' {
                Assertion::Start
            } else {
                Assertion::End
            });
        }
        if let Some(letter) = self.cursor.take_one_of(b"bB") {
            self.builder
                .boundary(categories::word(self.has(ASCII)), letter == b'b');
            return Ok(Last::Other);
        }
        let is_ascii = self.has(ASCII);
        if let Some((category, is_complement)) = take_category(&mut self.cursor, is_ascii) {
            self.builder
                .class(Members::of_category(category), is_complement, Case::Exact);
        } else if let Some(code) = self.cursor.take_control(true)? {
            self.builder.literal(code, self.case());
        } else if let Some(group) = self.cursor.take_number(10, 1, 2) {
            self.backreference(Some(group))?;
        } else {
            let code = self.cursor.take_escaped_character()?;
            self.builder.literal(code, self.case());
        }
        Ok(Last::Item)
    }

    fn backreference(&mut self, group: Option<u32>) -> Result<()> {
        let Some(group) = group.filter(|&group| group <= self.builder.group_count()) else {
            return Err(self.cursor.wrong("refers to no earlier group"));
        };
        if !self.builder.is_closed(group) {
            return Err(self.cursor.wrong("is inside the group that it refers to"));
        }
        self.builder.backreference(group, self.case());
        Ok(())
    }

    fn bracket(&mut self) -> Result<Last> {
        if !self.cursor.take("?") {
            self.open(Bracket::Capture);
        } else if let Some(&(_, bracket)) = BRACKETS.iter().find(|(sign, _)| self.cursor.take(sign))
        {
            self.open(bracket);
        } else if self.cursor.take("P<") {
            let name = self.cursor.take_name(b'>')?;
            self.open(Bracket::Capture);
            self.builder.name_group(name);
            if self
                .names
                .insert(name, self.builder.group_count())
                .is_some()
            {
                return Err(self.cursor.wrong("has the name of an earlier group"));
            }
        } else if self.cursor.take("P=") {
            let name = self.cursor.take_name(b')')?;
            self.backreference(self.names.get(name).copied())?;
            return Ok(Last::Item);
        } else if self.cursor.take("#") {
            let comment = self.cursor.take_until(b')');
            return comment
                .map(|_| self.last)
                .ok_or_else(|| self.cursor.wrong("is never closed"));
        } else if self.cursor.take("<") {
            return Err(self
                .cursor
                .wrong("is no kind of group")
                .hint("a named group starts `(?P<name>`"));
        } else {
            return self.inline_flags();
        }
        Ok(Last::Other)
    }

    /// Reads flags for the whole pattern, as in `(?i)`, or for a group, as in `(?i-s:`.
    fn inline_flags(&mut self) -> Result<Last> {
        let added = self.flag_letters();
        let removed = self.cursor.take("-").then(|| self.flag_letters());
        let is_global = removed.is_none() && added != 0 && self.cursor.take(")");
        if !is_global && (removed == Some(0) || !self.cursor.take(":")) {
            self.cursor.take_character();
            return Err(self.cursor.wrong("is no kind of group that is supported"));
        }
        let mut removed = removed.unwrap_or(0);
        let alphabets = ALPHABETS & if is_global { added | self.flags } else { added };
        if removed & (added | ALPHABETS) != 0 || alphabets == ALPHABETS {
            return Err(self.cursor.wrong("has flags that contradict each other"));
        }
        if is_global && self.last != Last::Nothing {
            return Err(self.cursor.wrong("must be at the start"));
        }
        if !is_global {
            self.open(Bracket::Plain);
        }
        if added & ALPHABETS != 0 {
            removed |= ALPHABETS;
        }
        self.flags = self.flags & !removed | added;
        Ok(if is_global {
            Last::Nothing
        } else {
            Last::Other
        })
    }

    fn flag_letters(&mut self) -> u32 {
        let mut flags = 0;
        while let Some(flag) = self.cursor.rest.first().copied().and_then(flags::of_letter) {
            self.cursor.take_character();
            flags |= flag;
        }
        flags
    }

    fn open(&mut self, bracket: Bracket) {
        self.open.push((self.cursor.item, self.flags));
        self.builder.open(bracket);
    }

    fn close(&mut self) -> Result<()> {
        let unopened = || self.cursor.wrong("closes no group");
        (self.cursor.item, self.flags) = self.open.pop().ok_or_else(unopened)?;
        if !self.builder.close() {
            return Err(self.cursor.wrong("looks behind, so it needs a fixed width"));
        }
        Ok(())
    }
}
