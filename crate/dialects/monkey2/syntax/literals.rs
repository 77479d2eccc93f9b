//! Reads the text of integer and string literals.

/// Each letter that may follow a `~` in a string, and the byte that the two stand for.
pub const ESCAPES: [(u8, u8); 6] = [
    (b'q', b'"'),
    (b'n', b'\n'),
    (b'r', b'\r'),
    (b't', b'\t'),
    (b'~', b'~'),
    (b'z', 0),
];

/// Gives the lowest 64 bits of the number.
pub fn integer(text: &str) -> i64 {
    let (radix, digits) = text
        .strip_prefix('$')
        .map_or((10, text), |digits| (16, digits));
    let digits = digits.chars().filter_map(|digit| digit.to_digit(radix));
    digits.fold(0_i64, |sum, digit| {
        sum.wrapping_mul(radix.into()).wrapping_add(digit.into())
    })
}

/// Every line end becomes one line feed, and a `~` that starts no escape stays.
pub fn unescape(mut text: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    while let Some(&byte) = text.split_off_first() {
        let (meant, is_pair) = match (byte, text.first()) {
            (b'\r', next) => (b'\n', next == Some(&b'\n')),
            (b'~', Some(next)) => ESCAPES
                .iter()
                .find(|(letter, _)| letter == next)
                .map_or((byte, false), |&(_, meant)| (meant, true)),
            _ => (byte, false),
        };
        bytes.push(meant);
        text = &text[usize::from(is_pair)..];
    }
    bytes
}
