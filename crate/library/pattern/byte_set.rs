//! Sets of what may come next in a text, by which a match passes over starts and branches that cannot succeed.

/// The end of the text is a member like a byte, with this number.
const END: usize = 256;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct ByteSet([u32; 9]);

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

    pub fn add_range(&mut self, first: u8, last: u8) {
        let (first, last) = (usize::from(first), usize::from(last));
        for word in first / 32..=last / 32 {
            let low = first.max(32 * word) % 32;
            let high = last.min(32 * word + 31) % 32;
            self.0[word] |= u32::MAX << low & u32::MAX >> (31 - high);
        }
    }

    pub fn with_end(mut self) -> ByteSet {
        self.0[END / 32] |= 1;
        self
    }

    /// Adds the other case of each ASCII letter. The capitals fill one word, and the small letters the next.
    pub fn with_both_cases(mut self) -> ByteSet {
        let letters = (self.0[2] | self.0[3]) & 0x07ff_fffe;
        self.0[2] |= letters;
        self.0[3] |= letters;
        self
    }

    pub fn union(self, other: ByteSet) -> ByteSet {
        ByteSet(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub fn without(self, other: ByteSet) -> ByteSet {
        ByteSet(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    pub fn overlaps(self, other: ByteSet) -> bool {
        self.without(other) != self
    }

    #[inline(always)]
    pub fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 32)] >> (byte % 32) & 1 != 0
    }

    /// Whether the set has what comes at this offset of a text: a byte, or the end.
    #[inline(always)]
    pub fn admits(&self, text: &[u8], at: usize) -> bool {
        match text.get(at) {
            Some(&byte) => self.has(byte),
            None => self.0[END / 32] != 0,
        }
    }
}
