//! Names the characters that word processors and other keyboards put into code.

use super::{Code, Diagnostic, Fix, Span, line_length};

const NAME_HINT: &str =
    "names use the letters A to Z, digits and `_`; other text belongs in quotes";

/// The error for a character that the dialect has no use for.
pub fn stray_character(character: char, span: Span) -> Diagnostic {
    let code = character as u32;
    let (name, meant) = match character {
        '“' | '”' | '„' => ("curly quote", Some('"')),
        '«' | '»' => ("angle quote", Some('"')),
        '。' => ("full-width character", Some('.')),
        '‘' | '’' => ("curly quote", Some('\'')),
        '−' => ("minus sign", Some('-')),
        '–' | '—' => ("dash", Some('-')),
        '×' | '·' => ("multiplication sign", Some('*')),
        '÷' => ("division sign", Some('/')),
        '！'..='～' => ("full-width character", char::from_u32(code - 0xfee0)),
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}' => {
            return Diagnostic::syntax(
                Code::UnexpectedCharacter,
                span,
                format!("unexpected special space (U+{code:04X})"),
            )
            .hint("replace it with an ordinary space")
            .fix(span, " ");
        }
        '≤' | '≥' | '≠' => {
            let error = Diagnostic::syntax(
                Code::UnexpectedCharacter,
                span,
                format!("unexpected comparison sign `{character}`"),
            );
            return match character {
                '≤' => error.hint("type `<=` instead").fix(span, "<="),
                '≥' => error.hint("type `>=` instead").fix(span, ">="),
                _ => error.hint("type this language's operator for inequality instead"),
            };
        }
        '…' | '²' | '³' => {
            let hint = if character == '…' {
                "type three dots instead"
            } else {
                "write the power out, as in `x * x`"
            };
            return Diagnostic::syntax(
                Code::UnexpectedCharacter,
                span,
                format!("unexpected character `{character}`"),
            )
            .hint(hint);
        }
        '\u{300}'..='\u{36f}' => {
            return Diagnostic::syntax(
                Code::UnexpectedCharacter,
                span,
                format!("unexpected accent (U+{code:04X}) on the letter before"),
            )
            .hint(NAME_HINT);
        }
        '\u{85}' | '\u{2028}' | '\u{2029}' => {
            return Diagnostic::syntax(
                Code::UnexpectedCharacter,
                span,
                format!("unexpected special line break (U+{code:04X})"),
            )
            .hint("replace it with an ordinary one")
            .fix(span, "\n");
        }
        '\0'..='\u{1f}'
        | '\u{7f}'..='\u{9f}'
        | '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{2028}'..='\u{202e}'
        | '\u{2060}'..='\u{206f}'
        | '\u{feff}' => {
            return Diagnostic::syntax(
                Code::UnexpectedCharacter,
                span,
                format!("unexpected invisible character (U+{code:04X})"),
            )
            .hint("delete it")
            .fix(span, "");
        }
        _ => ("character", None),
    };
    let diagnostic = Diagnostic::syntax(
        Code::UnexpectedCharacter,
        span,
        format!("unexpected {name} `{character}`"),
    );
    match meant {
        Some(meant) => diagnostic
            .hint(format!("type `{meant}` instead"))
            .fix(span, meant),
        None if character.is_ascii() => diagnostic,
        None => diagnostic.hint(NAME_HINT),
    }
}

/// Replaces both marks of a quotation that opens at `start`. Replacing the first alone would leave an unclosed string.
pub fn straightened_quotation(source: &str, start: usize) -> Option<Fix> {
    let line = &source[start..start + line_length(&source[start..])];
    let opener = line.chars().next()?;
    let (closers, straight): (&[char], char) = match opener {
        '“' | '”' | '„' => (&['”', '“'], '"'),
        '«' => (&['»'], '"'),
        '‘' | '’' => (&['’'], '\''),
        _ => return None,
    };
    let inside = &line[opener.len_utf8()..];
    let (length, closer) = inside.match_indices(closers).next()?;
    let quoted = &inside[..length];
    let end = start + opener.len_utf8() + length + closer.len();
    (!quoted.contains(straight)).then(|| Fix {
        span: Span::new(start, end),
        text: format!("{straight}{quoted}{straight}"),
    })
}
