//! What `\d`, `\w` and `\s` match.

use crate::{dialects::ml::library::letters::is_space, library::pattern::Category};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

const DIGITS: &[(u8, u8)] = &[(b'0', b'9')];
const WORD_BYTES: &[(u8, u8)] = &[(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')];

// Each pair has the category for all of Unicode, and then for ASCII alone.
static DIGIT: [Category; 2] = [
    Category {
        ascii: DIGITS,
        wide: Some(is_decimal_digit),
    },
    Category {
        ascii: DIGITS,
        wide: None,
    },
];
static WORD: [Category; 2] = [
    Category {
        ascii: WORD_BYTES,
        wide: Some(is_letter_or_number),
    },
    Category {
        ascii: WORD_BYTES,
        wide: None,
    },
];
static SPACE: [Category; 2] = [
    Category {
        ascii: &[(b'\t', b'\r'), (0x1c, b' ')],
        wide: Some(is_space),
    },
    Category {
        ascii: &[(b'\t', b'\r'), (b' ', b' ')],
        wide: None,
    },
];

/// Gives the category of an escaped letter, in either case.
pub fn of_letter(letter: u8, is_ascii: bool) -> Option<&'static Category> {
    let pair = match letter.to_ascii_lowercase() {
        b'd' => &DIGIT,
        b'w' => &WORD,
        b's' => &SPACE,
        _ => return None,
    };
    Some(&pair[usize::from(is_ascii)])
}

pub fn word(is_ascii: bool) -> &'static Category {
    &WORD[usize::from(is_ascii)]
}

fn is_decimal_digit(code: u32) -> bool {
    char::from_u32(code)
        .is_some_and(|digit| digit.general_category() == GeneralCategory::DecimalNumber)
}

/// The standard library's `is_alphanumeric` would also take many combining marks.
pub fn is_letter_or_number(code: u32) -> bool {
    let group = char::from_u32(code).map(char::general_category_group);
    matches!(
        group,
        Some(GeneralCategoryGroup::Letter | GeneralCategoryGroup::Number)
    )
}
