//! The string methods that know about case and kinds of character, for all of Unicode.

use crate::{
    library::text::{code_points, write_code_point},
    vm::{Args, Context, Result, Value},
};

/// Looking a character up in Unicode's tables takes this many steps.
const CHARACTER_STEPS: u32 = 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Upper,
    Lower,
    /// Title case is upper case, except that of several letters, as for `ß`, only the first is a capital.
    Title,
    None,
}

fn character(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn case_of(code: u32) -> Case {
    match character(code) {
        upper if upper.is_uppercase() => Case::Upper,
        lower if lower.is_lowercase() => Case::Lower,
        _ => Case::None,
    }
}

pub fn is_space(code: u32) -> bool {
    character(code).is_whitespace() || (0x1c..=0x1f).contains(&code)
}

pub fn is_letter(code: u32) -> bool {
    character(code).is_alphabetic()
}

pub fn is_letter_or_number(code: u32) -> bool {
    character(code).is_alphanumeric()
}

/// Accepts the decimal digits of any script, and raised or lowered ones, but no fractions or Roman numerals.
pub fn is_digit(code: u32) -> bool {
    character(code).is_numeric() && !matches!(code, 0xbc..=0xbe | 0x2150..=0x218f | 0x3007..=0x33ff)
}

/// Changes the case of a string.
/// `choose` gets a character's case and that of the one before, if any, and gives its new case.
pub fn recase(
    cx: &mut Context,
    args: &Args,
    choose: fn(Case, Option<Case>) -> Case,
) -> Result<Value> {
    let mut text = cx.bytes_for(0)?;
    let bytes = cx.scan_bytes(args.this.handle(), CHARACTER_STEPS)?;
    let mut previous = None;
    if cx.character_count(args.this.handle()) == bytes.len() {
        cx.write(&mut text, bytes)?;
        for byte in &mut text {
            let case = match byte {
                b'A'..=b'Z' => Case::Upper,
                b'a'..=b'z' => Case::Lower,
                _ => Case::None,
            };
            if case != Case::None {
                *byte = if choose(case, previous) == Case::Lower {
                    *byte | 0x20
                } else {
                    *byte & !0x20
                };
            }
            previous = Some(case);
        }
        return cx.new_str(text);
    }
    for (code, range) in code_points(bytes) {
        let case = case_of(code);
        let ends_word = || {
            previous.is_some_and(|case| case != Case::None)
                && code_points(&bytes[range.end..])
                    .next()
                    .is_none_or(|(next, _)| case_of(next) == Case::None)
        };
        match choose(case, previous) {
            Case::None => cx.write(&mut text, &bytes[range])?,
            Case::Lower if code == 'Σ' as u32 && ends_word() => {
                write_code_point(cx, &mut text, 'ς' as u32)?
            }
            wanted => write_recased(cx, &mut text, code, wanted)?,
        }
        previous = Some(case);
    }
    cx.new_str(text)
}

/// Writes the one to three letters that `code` becomes in the case `wanted`.
fn write_recased(cx: &Context, text: &mut Vec<u8>, code: u32, wanted: Case) -> Result<()> {
    // Half of a surrogate pair is no `char`, and has no case.
    let Some(letter) = char::from_u32(code) else {
        return write_code_point(cx, text, code);
    };
    if wanted == Case::Lower {
        for lower in letter.to_lowercase() {
            write_code_point(cx, text, lower.into())?;
        }
        return Ok(());
    }
    for (position, mut upper) in letter.to_uppercase().enumerate() {
        if wanted == Case::Title && position > 0 {
            upper.make_ascii_lowercase();
        }
        write_code_point(cx, text, upper.into())?;
    }
    Ok(())
}

pub fn swapped(case: Case, _: Option<Case>) -> Case {
    if case == Case::Upper {
        Case::Lower
    } else {
        Case::Upper
    }
}

pub fn titled(_: Case, previous: Option<Case>) -> Case {
    if previous.is_none_or(|case| case == Case::None) {
        Case::Title
    } else {
        Case::Lower
    }
}

/// Says whether there is a cased letter, and each has the case that `choose` would give it.
pub fn has_case(
    cx: &mut Context,
    args: &Args,
    choose: fn(Case, Option<Case>) -> Case,
) -> Result<Value> {
    let bytes = cx.scan_bytes(args.this.handle(), CHARACTER_STEPS)?;
    let mut previous = None;
    let mut has_letter = false;
    for (code, _) in code_points(bytes) {
        let case = case_of(code);
        if case != Case::None {
            has_letter = true;
            if (case == Case::Lower) != (choose(case, previous) == Case::Lower) {
                return Ok(false.into());
            }
        }
        previous = Some(case);
    }
    Ok(has_letter.into())
}

/// Says whether there is a character, and each passes the test.
pub fn all_are(cx: &mut Context, args: &Args, test: fn(u32) -> bool) -> Result<Value> {
    let bytes = cx.scan_bytes(args.this.handle(), CHARACTER_STEPS)?;
    Ok((!bytes.is_empty() && code_points(bytes).all(|(code, _)| test(code))).into())
}
