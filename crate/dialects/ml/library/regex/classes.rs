//! Reads the classes of a pattern.

use super::{categories, cursor::Cursor};
use crate::{
    library::pattern::{Category, Members},
    vm::Result,
};

/// Takes what follows a `[`. Gives the members, and whether the class is negated.
pub fn take_class(cursor: &mut Cursor, is_ascii: bool) -> Result<(Members, bool)> {
    let unclosed = *cursor;
    let is_negated = cursor.take("^");
    let mut members = Members::default();
    loop {
        if cursor.rest.is_empty() {
            return Err(unclosed.wrong("is never closed"));
        }
        cursor.begin_item();
        let first = take_member(cursor, is_ascii, &mut members)?;
        if matches!(cursor.rest, [b'-', next, ..] if *next != b']') {
            cursor.take("-");
            match (first, take_member(cursor, is_ascii, &mut members)?) {
                (Some(first), Some(last)) if first <= last => members.add_range(first, last),
                (Some(_), Some(_)) => {
                    return Err(cursor.wrong("is a range that runs backwards"));
                }
                _ => return Err(cursor.wrong("is no range of characters")),
            }
        }
        if cursor.take("]") {
            return Ok((members, is_negated));
        }
    }
}

/// Adds a character or a category to a class. Gives the character, if it is one.
fn take_member(cursor: &mut Cursor, is_ascii: bool, members: &mut Members) -> Result<Option<u32>> {
    let code = if !cursor.take("\\") {
        cursor.take_character()
    } else if let Some((category, is_complement)) = take_category(cursor, is_ascii) {
        members.add_category(category, is_complement);
        None
    } else {
        Some(cursor.take_escaped_character()?)
    };
    Ok(code.inspect(|&code| members.add_range(code, code)))
}

/// Takes the letter of a category after a backslash, and says whether it is a capital.
pub fn take_category(cursor: &mut Cursor, is_ascii: bool) -> Option<(&'static Category, bool)> {
    let (&letter, rest) = cursor.rest.split_first()?;
    let category = categories::of_letter(letter, is_ascii)?;
    cursor.rest = rest;
    Some((category, letter.is_ascii_uppercase()))
}
