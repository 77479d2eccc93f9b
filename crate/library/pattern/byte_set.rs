//! Sets of what may come next in a text, by which a match passes over starts and branches that cannot succeed.

/// The end of the text is a member like a byte, with this number.
const END: usize = 256;

/// In UTF-8, this byte and those above it start a character of several bytes.
const FIRST_LEADING: u8 = 0xc0;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct ByteSet {
    words: [u32; 9],
    /// The low six bits of the bytes that may follow a member from [`FIRST_LEADING`] on. The letters of most alphabets
    /// share their first byte, so only their second tells them apart.
    seconds: u64,
}

impl ByteSet {
    pub fn of(bytes: &[u8]) -> ByteSet {
        let mut set = ByteSet::default();
        for &byte in bytes {
            set.add_range(byte, byte);
        }
        set
    }

    pub fn of_range(first: u8, last: u8) -> ByteSet {
        let mut set = ByteSet::default();
        set.add_range(first, last);
        set
    }

    /// Makes the set that admits a character with these bytes.
    pub fn of_character(bytes: &[u8]) -> ByteSet {
        let mut set = ByteSet::of(&bytes[..1]);
        if let Some(second) = bytes.get(1) {
            set.seconds = 1 << (second % 64);
        }
        set
    }

    pub fn add_range(&mut self, first: u8, last: u8) {
        if last >= FIRST_LEADING {
            self.seconds = u64::MAX;
        }
        let (first, last) = (usize::from(first), usize::from(last));
        for word in first / 32..=last / 32 {
            let low = first.max(32 * word) % 32;
            let high = last.min(32 * word + 31) % 32;
            self.words[word] |= u32::MAX << low & u32::MAX >> (31 - high);
        }
    }

    pub fn with_end(mut self) -> ByteSet {
        self.words[END / 32] |= 1;
        self
    }

    /// Adds the other case of each ASCII letter. The capitals fill one word, and the small letters the next.
    pub fn with_both_cases(mut self) -> ByteSet {
        let letters = (self.words[2] | self.words[3]) & 0x07ff_fffe;
        self.words[2] |= letters;
        self.words[3] |= letters;
        self
    }

    pub fn union(self, other: ByteSet) -> ByteSet {
        ByteSet {
            words: std::array::from_fn(|word| self.words[word] | other.words[word]),
            seconds: self.seconds | other.seconds,
        }
    }

    pub fn without(self, other: ByteSet) -> ByteSet {
        ByteSet {
            words: std::array::from_fn(|word| self.words[word] & !other.words[word]),
            ..self
        }
    }

    pub fn overlaps(self, other: ByteSet) -> bool {
        self.without(other) != self
    }

    #[inline(always)]
    pub fn has(&self, byte: u8) -> bool {
        self.words[usize::from(byte / 32)] >> (byte % 32) & 1 != 0
    }

    /// Whether the set has what comes at this offset of a text: a byte, or the end.
    #[inline(always)]
    pub fn admits(&self, text: &[u8], at: usize) -> bool {
        match text.get(at) {
            Some(&byte) if byte < FIRST_LEADING => self.has(byte),
            Some(&byte) => {
                let is_listed = |second: &u8| self.seconds >> (second % 64) & 1 != 0;
                self.has(byte) && text.get(at + 1).is_none_or(is_listed)
            }
            None => self.words[END / 32] != 0,
        }
    }
}
