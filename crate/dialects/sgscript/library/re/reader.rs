//! Reads a pattern: a delimiter, the expression up to the next one, and the modifiers.

use crate::{
    dialects::sgscript::runtime::warnings::IntoWarning,
    library::{
        pattern::{
            Assertion, Bracket, Builder, Case, Category, Encoding, Members, Repeat, Syntax, Tree,
            UNBOUNDED, mistake,
        },
        text::{take_byte, take_count},
    },
    vm::{Fault, Result},
};

pub static SYNTAX: Syntax = Syntax { read };

/// Later brackets only group.
const MOST_GROUPS: u32 = 9;

/// In a class, a `-` after one of these stretches its last range.
static CATEGORIES: [(u8, Category); 5] = [
    (b'd', category(&[(b'0', b'9')])),
    (
        b'w',
        category(&[(b'a', b'z'), (b'A', b'Z'), (b'0', b'9'), (b'_', b'_')]),
    ),
    (b's', category(&[(b'\t', b'\r'), (b' ', b' ')])),
    (b'h', category(&[(b'\t', b'\t'), (b' ', b' ')])),
    (b'v', category(&[(b'\n', b'\r')])),
];

const fn category(ascii: &'static [(u8, u8)]) -> Category {
    Category { ascii, wide: None }
}

fn category_of(letter: u8) -> Option<&'static Category> {
    let (_, category) = CATEGORIES.iter().find(|(known, _)| *known == letter)?;
    Some(category)
}

struct Reader<'a> {
    source: &'a [u8],
    /// What is left of the expression, which ends at the offset `end`.
    rest: &'a [u8],
    end: usize,
    /// The offset of the item that is being read.
    item: usize,
    builder: Builder,
    case: Case,
    is_multiline: bool,
    dot_takes_all: bool,
    /// The offset of each open bracket.
    open: Vec<usize>,
}

fn mistake_at(source: &[u8], offset: usize, problem: &str) -> Fault {
    mistake("pattern", source, Encoding::Bytes, offset, problem).into_warning()
}

fn read(source: &[u8], _flags: u32) -> Result<Tree> {
    let Some(end) = (1..source.len()).find(|&offset| source[offset] == source[0]) else {
        return Err(mistake_at(source, 0, "a delimiter has no partner")
            .hint("put the expression between two delimiters, as in `/a+/`"));
    };
    let modifiers = &source[end + 1..];
    if let Some(unknown) = modifiers.iter().position(|byte| !b"ims".contains(byte)) {
        return Err(mistake_at(
            source,
            end + 1 + unknown,
            "a modifier is not `i`, `m` or `s`",
        )
        .hint("the expression ends at the second delimiter, even after a backslash"));
    }
    let mut reader = Reader {
        source,
        rest: &source[1..end],
        end,
        item: 1,
        builder: Builder::new(Encoding::Bytes),
        case: if modifiers.contains(&b'i') {
            Case::IgnoredInAscii
        } else {
            Case::Exact
        },
        is_multiline: modifiers.contains(&b'm'),
        dot_takes_all: modifiers.contains(&b's'),
        open: Vec::new(),
    };
    let mut can_repeat = false;
    while let Some(&byte) = reader.rest.split_off_first() {
        can_repeat = reader.item(byte, can_repeat)?;
        reader.item = end - reader.rest.len();
    }
    if let Some(offset) = reader.open.pop() {
        return Err(mistake_at(source, offset, "`(` is never closed"));
    }
    reader.end_alternative()?;
    Ok(reader.builder.finish())
}

impl Reader<'_> {
    fn mistake(&self, problem: &str) -> Fault {
        mistake_at(self.source, self.item, problem)
    }

    fn take(&mut self, byte: u8) -> bool {
        take_byte(&mut self.rest, &[byte]).is_some()
    }

    /// Takes the next byte, without which the item has this problem.
    fn next(&mut self, problem: &str) -> Result<u8> {
        let byte = self.rest.split_off_first().copied();
        byte.ok_or_else(|| self.mistake(problem))
    }

    /// Reads the item that starts with this byte, and says whether it can be repeated.
    fn item(&mut self, byte: u8, can_repeat: bool) -> Result<bool> {
        let sign = char::from(byte);
        match byte {
            b'*' | b'+' | b'?' | b'{' if !can_repeat => {
                return Err(self.mistake(&format!("`{sign}` has nothing to repeat")));
            }
            b']' | b'}' => return Err(self.mistake(&format!("`{sign}` closes nothing"))),
            b'*' => self.repeat((0, UNBOUNDED)),
            b'+' => self.repeat((1, UNBOUNDED)),
            b'?' => self.repeat((0, 1)),
            b'{' => {
                let counts = self.counts()?;
                self.repeat(counts);
            }
            b'^' if self.is_multiline => self.builder.assert(Assertion::LineStart),
            b'^' => self.builder.assert(Assertion::Start),
            b'$' if self.is_multiline => self.builder.assert(Assertion::AnyLineEnd),
            b'$' => self.builder.assert(Assertion::End),
            b'(' => {
                let captures = self.builder.group_count() < MOST_GROUPS;
                self.builder.open(if captures {
                    Bracket::Capture
                } else {
                    Bracket::Plain
                });
                self.open.push(self.item);
            }
            b'|' => {
                self.end_alternative()?;
                self.builder.or();
            }
            _ => return self.atom(byte).map(|()| true),
        }
        Ok(false)
    }

    fn atom(&mut self, byte: u8) -> Result<()> {
        match byte {
            b')' => {
                self.open
                    .pop()
                    .ok_or_else(|| self.mistake("`)` closes no group"))?;
                self.end_alternative()?;
                self.builder.close();
            }
            b'.' => {
                let excluded: &[u32] = if self.dot_takes_all {
                    &[]
                } else {
                    &['\n' as u32, '\r' as u32]
                };
                self.builder.class(Members::of(excluded), true, Case::Exact);
            }
            b'[' => self.class()?,
            b'\\' => self.escape()?,
            _ => self.builder.literal(byte.into(), self.case),
        }
        Ok(())
    }

    fn end_alternative(&self) -> Result<()> {
        if self.builder.is_alternative_empty() {
            return Err(self.mistake("an expression, a group or an alternative is empty"));
        }
        Ok(())
    }

    /// Reads the counts after `{`. A count that `take_count` cuts down is more than any text has room for either way.
    fn counts(&mut self) -> Result<(u32, u32)> {
        let least = take_count(&mut self.rest).map(|count| count as u32);
        let most = if self.take(b',') {
            Some(take_count(&mut self.rest).map_or(UNBOUNDED, |count| count as u32))
        } else {
            least
        };
        match (least.zip(most), self.take(b'}')) {
            (Some((least, most)), true) if least <= most => Ok((least, most)),
            (Some(_), true) => Err(self.mistake("a repeat has its counts the wrong way round")),
            _ => Err(self.mistake("a repeat is not `{n}`, `{n,}` or `{n,m}`")),
        }
    }

    fn repeat(&mut self, (least, most): (u32, u32)) {
        let is_lazy = self.take(b'?');
        self.builder.repeat(Repeat {
            least,
            most,
            is_lazy,
        });
    }

    fn escape(&mut self) -> Result<()> {
        let byte = self.next("`\\` has nothing after it")?;
        if let Some(group) = char::from(byte).to_digit(10) {
            if !(1..=self.builder.group_count()).contains(&group) {
                return Err(self.mistake(&format!("`\\{group}` refers to no earlier group")));
            }
            self.builder.backreference(group, self.case);
        } else if let Some(category) = category_of(byte.to_ascii_lowercase()) {
            self.builder.class(
                Members::of_category(category),
                byte.is_ascii_uppercase(),
                Case::Exact,
            );
        } else {
            self.builder.literal(byte.into(), self.case);
        }
        Ok(())
    }

    fn class(&mut self) -> Result<()> {
        const UNCLOSED: &str = "`[` is never closed";
        let is_negated = self.take(b'^');
        let mut members = Members::default();
        // The last member so far, from which a `-` starts a range.
        let mut last = None;
        while last.is_none() || !self.take(b']') {
            let offset = self.end - self.rest.len();
            let first = last.filter(|_| !self.rest.starts_with(b"-]") && self.take(b'-'));
            let is_escaped = self.take(b'\\');
            let byte = self.next(UNCLOSED)?;
            if let Some(category) = category_of(byte).filter(|_| is_escaped) {
                if first.is_some() {
                    return Err(mistake_at(self.source, offset, "a range ends in a class"));
                }
                members.add_category(category, false);
                last = category.ascii.last().map(|&(_, end)| end);
            } else if first.is_some_and(|first| first > byte) {
                return Err(mistake_at(self.source, offset, "a range runs backwards"));
            } else {
                members.add_range(first.unwrap_or(byte).into(), byte.into());
                last = Some(byte);
            }
        }
        self.builder.class(members, is_negated, self.case);
        Ok(())
    }
}
