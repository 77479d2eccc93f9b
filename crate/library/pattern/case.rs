//! Which characters count as the same when a pattern ignores case.

/// Which letters match their other case.
#[derive(Clone, Copy, PartialEq)]
pub enum Case {
    Exact,
    IgnoredInAscii,
    Ignored,
}

/// In order, the letters such as the Kelvin sign and the final sigma that are neither their own [`fold`] nor its [`upper`].
pub const VARIANTS: &str = "\u{b5}\u{130}\u{131}\u{17f}\u{1c5}\u{1c8}\u{1cb}\u{1f2}\u{345}\u{3c2}\u{3d0}\u{3d1}\u{3d5}\u{3d6}\
    \u{3f0}\u{3f1}\u{3f4}\u{3f5}\u{1c80}\u{1c81}\u{1c82}\u{1c83}\u{1c84}\u{1c85}\u{1c86}\u{1c87}\u{1c88}\u{1e9b}\u{1e9e}\
    \u{1f88}\u{1f89}\u{1f8a}\u{1f8b}\u{1f8c}\u{1f8d}\u{1f8e}\u{1f8f}\u{1f98}\u{1f99}\u{1f9a}\u{1f9b}\u{1f9c}\u{1f9d}\u{1f9e}\
    \u{1f9f}\u{1fa8}\u{1fa9}\u{1faa}\u{1fab}\u{1fac}\u{1fad}\u{1fae}\u{1faf}\u{1fbc}\u{1fbe}\u{1fcc}\u{1fd3}\u{1fe3}\u{1ffc}\
    \u{2126}\u{212a}\u{212b}\u{fb05}";

/// The [`fold`] of each of the [`VARIANTS`].
const FOLDED_VARIANTS: &str = "\u{3bc}\u{69}\u{69}\u{73}\u{1c6}\u{1c9}\u{1cc}\u{1f3}\u{3b9}\u{3c3}\u{3b2}\u{3b8}\u{3c6}\
    \u{3c0}\u{3ba}\u{3c1}\u{3b8}\u{3b5}\u{432}\u{434}\u{43e}\u{441}\u{442}\u{442}\u{44a}\u{463}\
    \u{a64b}\u{1e61}\u{df}\u{1f80}\u{1f81}\u{1f82}\u{1f83}\u{1f84}\u{1f85}\u{1f86}\u{1f87}\u{1f90}\u{1f91}\
    \u{1f92}\u{1f93}\u{1f94}\u{1f95}\u{1f96}\u{1f97}\u{1fa0}\u{1fa1}\u{1fa2}\u{1fa3}\u{1fa4}\u{1fa5}\u{1fa6}\
    \u{1fa7}\u{1fb3}\u{3b9}\u{1fc3}\u{390}\u{3b0}\u{1ff3}\u{3c9}\u{6b}\u{e5}\u{fb06}";

impl Case {
    /// Gives the small form of a character, if its case is ignored.
    pub fn lower(self, code: u32) -> u32 {
        match (self, char::from_u32(code)) {
            (Case::IgnoredInAscii, Some(letter)) => letter.to_ascii_lowercase().into(),
            (Case::Ignored, Some(letter)) => letter.to_lowercase().next().map_or(code, u32::from),
            _ => code,
        }
    }
}

/// Whether a character may have another case. A small letter such as `ß` can have one that is not its [`upper`].
pub fn has_cases(code: u32) -> bool {
    upper(code) != code
        || fold(code) != code
        || char::from_u32(code).is_some_and(char::is_lowercase)
}

/// Gives the capital of a letter, if that is one character.
pub fn upper(code: u32) -> u32 {
    match char::from_u32(code).map(char::to_uppercase) {
        Some(mut capitals) if capitals.len() == 1 => capitals.next().map_or(code, u32::from),
        _ => code,
    }
}

/// Gives the one character that stands for all cases of a letter.
pub fn fold(code: u32) -> u32 {
    match code {
        // Each of these pairs shares a capital of several characters.
        0x1fd3 => 0x390,
        0x1fe3 => 0x3b0,
        0xfb05 => 0xfb06,
        _ => Case::Ignored.lower(upper(code)),
    }
}

/// Lists every character that is a case of this one.
pub fn all_cases(code: u32) -> Vec<u32> {
    let folded = fold(code);
    let mut cases = vec![folded, upper(folded)];
    for (variant, its_fold) in VARIANTS.chars().zip(FOLDED_VARIANTS.chars()) {
        if u32::from(its_fold) == folded {
            cases.push(variant.into());
        }
    }
    cases
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_variants_are_all_listed() {
        let is_variant = |&letter: &char| {
            let code = letter.into();
            code != fold(code) && code != upper(fold(code))
        };
        let variants: String = (char::MIN..=char::MAX).filter(is_variant).collect();
        assert_eq!(variants, VARIANTS);
        let folds = variants.chars().map(|variant| fold(variant.into()));
        assert!(folds.eq(FOLDED_VARIANTS.chars().map(u32::from)));
    }
}
