//! Reads the small parts that patterns and templates are made of: characters, numbers, names and escapes.

use super::categories::is_letter_or_number;
use crate::{
    library::{
        pattern::{Encoding, mistake},
        text::{code_points, take_byte},
    },
    vm::{Fault, Result},
};

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    /// What messages call the source.
    subject: &'static str,
    source: &'a [u8],
    pub rest: &'a [u8],
    /// The offset of the item that is being read, which a mistake is reported at.
    pub item: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(subject: &'static str, source: &'a [u8]) -> Cursor<'a> {
        Cursor {
            subject,
            source,
            rest: source,
            item: 0,
        }
    }

    pub fn begin_item(&mut self) {
        self.item = self.source.len() - self.rest.len();
    }

    pub fn mistake(&self, problem: &str) -> Fault {
        mistake(
            self.subject,
            self.source,
            Encoding::Utf8,
            self.item,
            problem,
        )
    }

    /// Words a mistake that starts by quoting the item, as far as that has been read.
    pub fn wrong(&self, complaint: &str) -> Fault {
        let item = &self.source[self.item..self.source.len() - self.rest.len()];
        let item = crate::syntax::excerpt(&String::from_utf8_lossy(item));
        self.mistake(&format!("`{item}` {complaint}"))
    }

    pub fn take(&mut self, word: &str) -> bool {
        let after = self.rest.strip_prefix(word.as_bytes());
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    pub fn take_one_of(&mut self, choices: &[u8]) -> Option<u8> {
        take_byte(&mut self.rest, choices)
    }

    pub fn take_character(&mut self) -> Option<u32> {
        let (code, range) = code_points(self.rest).next()?;
        self.rest = &self.rest[range.end..];
        Some(code)
    }

    /// Takes all up to a closing byte and that byte too, if there is one.
    pub fn take_until(&mut self, closer: u8) -> Option<&'a [u8]> {
        let length = self.rest.iter().position(|&byte| byte == closer)?;
        let (taken, rest) = self.rest.split_at(length);
        self.rest = &rest[1..];
        Some(taken)
    }

    /// Takes from `least` to `most` digits, or else nothing. Too large a number gives the largest.
    pub fn take_number(&mut self, radix: u32, least: usize, most: usize) -> Option<u32> {
        let digits = self
            .rest
            .iter()
            .take(most)
            .map_while(|&byte| char::from(byte).to_digit(radix));
        let (count, number) = digits.fold((0, 0u32), |(count, number), digit| {
            (
                count + 1,
                number.saturating_mul(radix).saturating_add(digit),
            )
        });
        if count < least {
            return None;
        }
        self.rest = &self.rest[count..];
        Some(number)
    }

    /// Takes a group's name and the byte that closes it.
    pub fn take_name(&mut self, closer: u8) -> Result<&'a [u8]> {
        let Some(name) = self.take_until(closer) else {
            return Err(self.wrong(&format!("lacks a `{}` after the name", char::from(closer))));
        };
        let is_allowed = |(code, _)| code == u32::from(b'_') || is_letter_or_number(code);
        if name.first().is_none_or(u8::is_ascii_digit) || !code_points(name).all(is_allowed) {
            return Err(
                self.wrong("needs a name of letters, digits and `_` that starts with no digit")
            );
        }
        Ok(name)
    }

    /// Takes an octal code or the letter of a control character, after a backslash.
    /// Where groups can be referred to, an octal code must start with 0 or have three digits.
    pub fn take_control(&mut self, allows_groups: bool) -> Result<Option<u32>> {
        let least = if allows_groups && !self.rest.starts_with(b"0") {
            3
        } else {
            1
        };
        if let Some(code) = self.take_number(8, least, 3) {
            if code > 0o377 {
                return Err(self.wrong("is above the highest octal code, `\\377`"));
            }
            return Ok(Some(code));
        }
        let letters = b"abtnvfr";
        let letter = self.take_one_of(letters);
        let position = letters.iter().position(|&known| Some(known) == letter);
        Ok(position.map(|position| 7 + position as u32))
    }

    /// Takes a character that a backslash leaves as it is: any but an ASCII letter or digit.
    pub fn take_escaped_sign(&mut self) -> Result<u32> {
        let is_reserved = self.rest.first().is_some_and(u8::is_ascii_alphanumeric);
        match self.take_character() {
            None => Err(self.wrong("has nothing after it")),
            Some(_) if is_reserved => Err(self.wrong("is not a known escape")),
            Some(code) => Ok(code),
        }
    }

    /// Takes what follows a backslash in a pattern and stands for one character.
    pub fn take_escaped_character(&mut self) -> Result<u32> {
        if let Some(code) = self.take_control(false)? {
            return Ok(code);
        }
        let digits = match self.take_one_of(b"xuU") {
            Some(b'x') => 2,
            Some(b'u') => 4,
            Some(_) => 8,
            None => return self.take_escaped_sign(),
        };
        match self.take_number(16, digits, digits) {
            None => Err(self.wrong(&format!("needs {digits} hexadecimal digits"))),
            Some(code) if code > char::MAX.into() => Err(self.wrong("is not a character")),
            Some(code) => Ok(code),
        }
    }
}
