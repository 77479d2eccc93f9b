//! Reads the text of literals. `validate` reports their mistakes, and the checker takes their values.

use crate::{
    library::utf16,
    syntax::{Code, Diagnostic, Span, excerpt},
};

/// These are the letters that may follow a backslash, each with the unit that it stands for.
pub const ESCAPES: [(u8, u8); 10] = [
    (b'a', 7),
    (b'b', 8),
    (b'f', 12),
    (b'n', b'\n'),
    (b'r', b'\r'),
    (b't', b'\t'),
    (b'0', 0),
    (b'\\', b'\\'),
    (b'"', b'"'),
    (b'\'', b'\''),
];

pub fn whole(text: &str, span: Span) -> Result<u64, Diagnostic> {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x', digits @ ..] => (16, digits),
        [b'0', b'b', digits @ ..] => (2, digits),
        digits => (10, digits),
    };
    if digits.iter().any(u8::is_ascii_lowercase) && digits.iter().any(u8::is_ascii_uppercase) {
        let error = Diagnostic::syntax(
            Code::InvalidLiteral,
            span,
            format!("`{}` mixes capital and small letters", excerpt(text)),
        );
        return Err(error.hint("write all its digits in one case"));
    }
    let mut digits = digits
        .iter()
        .filter_map(|&digit| char::from(digit).to_digit(radix));
    let value = digits.try_fold(0_i64, |sum, digit| {
        sum.checked_mul(radix.into())?.checked_add(digit.into())
    });
    value.map(|value| value as u64).ok_or_else(|| {
        Diagnostic::syntax(
            Code::InvalidLiteral,
            span,
            "an Int literal must be less than 2 ** 63",
        )
        .hint("a decimal number that ends in `.0` is a Rational, which keeps every digit")
    })
}

/// Whether the text of a number stands for a multiple of the imaginary unit.
pub fn is_imaginary(text: &str) -> bool {
    text.ends_with('i')
}

/// Gives the digits of a number with a point or an `i`, and the power of ten that they are multiplied by.
pub fn decimal(text: &str) -> (Vec<u8>, i64) {
    let decimals = text
        .bytes()
        .skip_while(|&byte| byte != b'.')
        .filter(u8::is_ascii_digit)
        .count();
    (
        text.bytes().filter(u8::is_ascii_digit).collect(),
        -(decimals as i64),
    )
}

/// Reads the bytes of a literal, whose `text` has its quotes.
pub fn string(text: &str, span: Span) -> Result<Vec<u8>, Diagnostic> {
    let inner = &text.as_bytes()[..text.len() - 1];
    let mut bytes = Vec::new();
    let mut at = 1;
    while let Some(&byte) = inner.get(at) {
        if byte != b'\\' {
            bytes.push(byte);
            at += 1;
            continue;
        }
        let Some((unit, length)) = escape(&inner[at + 1..]) else {
            let start = span.start as usize + at;
            let letter = text[at + 1..].chars().next().unwrap_or('\\');
            let span = Span::new(start, start + 1 + letter.len_utf8());
            return Err(match letter {
                'u' => Diagnostic::syntax(
                    Code::InvalidLiteral,
                    span,
                    "`\\u` needs four hexadecimal digits",
                ),
                _ => Diagnostic::syntax(
                    Code::InvalidLiteral,
                    span,
                    format!("`{}` is not an escape", excerpt(&format!("\\{letter}"))),
                )
                .hint("for a backslash, write `\\\\`"),
            });
        };
        utf16::push(&mut bytes, unit);
        at += 1 + length;
    }
    Ok(bytes)
}

/// Gives the unit that the text after a backslash stands for, and how long that text is.
fn escape(rest: &[u8]) -> Option<(u16, usize)> {
    if let [b'u', digits @ ..] = rest {
        let code = digits.get(..4)?.iter().try_fold(0, |sum, &digit| {
            Some(16 * sum + char::from(digit).to_digit(16)?)
        });
        return Some((code? as u16, 5));
    }
    ESCAPES
        .iter()
        .find(|(letter, _)| rest.first() == Some(letter))
        .map(|&(_, unit)| (unit.into(), 1))
}

pub fn character(text: &str, span: Span) -> Result<u16, Diagnostic> {
    only_unit(&string(text, span)?).ok_or_else(|| {
        Diagnostic::syntax(
            Code::InvalidLiteral,
            span,
            format!("`{}` is not one Char", excerpt(text)),
        )
        .hint("a Char is one UTF-16 unit; a String goes in double quotes")
    })
}

pub fn only_unit(bytes: &[u8]) -> Option<u16> {
    let mut units = utf16::units(bytes);
    let first = units.next()?;
    units.next().is_none().then_some(first)
}
