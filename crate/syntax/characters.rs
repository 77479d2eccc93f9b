//! Names the characters that word processors and other keyboards put into code.

use super::{Diagnostic, Span};

/// The error for a character that the dialect has no use for.
pub fn stray_character(character: char, span: Span) -> Diagnostic {
    let code = character as u32;
    let (name, meant) = match character {
        '“' | '”' | '„' => ("curly quote", Some('"')),
        '‘' | '’' => ("curly quote", Some('\'')),
        '−' => ("minus sign", Some('-')),
        '–' | '—' => ("dash", Some('-')),
        '×' | '·' => ("multiplication sign", Some('*')),
        '÷' => ("division sign", Some('/')),
        '！'..='～' => ("full-width character", char::from_u32(code - 0xfee0)),
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}' => {
            return Diagnostic::syntax(span, format!("unexpected special space (U+{code:04X})"))
                .hint("replace it with an ordinary space");
        }
        '\0'..='\u{1f}'
        | '\u{7f}'..='\u{9f}'
        | '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{2028}'..='\u{202e}'
        | '\u{2060}'..='\u{206f}'
        | '\u{feff}' => {
            return Diagnostic::syntax(span, format!("unexpected invisible character (U+{code:04X})"))
                .hint("delete it");
        }
        _ => ("character", None),
    };
    let diagnostic = Diagnostic::syntax(span, format!("unexpected {name} `{character}`"));
    match meant {
        Some(meant) => diagnostic.hint(format!("type `{meant}` instead")),
        None if character.is_ascii() => diagnostic,
        None => diagnostic.hint("names use the letters A to Z, digits and `_`; other text belongs in quotes"),
    }
}
