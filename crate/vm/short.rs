//! Strings of up to 16 bytes, as most keys, words and numbers are. They lie in their slots, so they need no
//! allocation, and they are joined, hashed and compared as two machine words.

use super::hash::mix;

#[derive(Clone, Copy, Default)]
pub struct Short {
    /// The bytes beyond the length are 0.
    bytes: [u8; Short::CAPACITY],
    length: u8,
}

impl Short {
    pub const CAPACITY: usize = 16;

    /// Packs bytes, unless they are too many.
    #[inline(always)]
    pub fn new(bytes: &[u8]) -> Option<Short> {
        if bytes.len() > Short::CAPACITY {
            return None;
        }
        let (low, high) = match bytes.split_first_chunk() {
            Some((&low, rest)) => (u64::from_le_bytes(low), pack(rest)),
            None => (pack(bytes), 0),
        };
        Some(Short::from_words(low, high, bytes.len()))
    }

    #[inline(always)]
    fn from_words(low: u64, high: u64, length: usize) -> Short {
        Short {
            bytes: (u128::from(high) << 64 | u128::from(low)).to_le_bytes(),
            length: length as u8,
        }
    }

    #[inline(always)]
    fn words(&self) -> (u64, u64) {
        let both = u128::from_le_bytes(self.bytes);
        (both as u64, (both >> 64) as u64)
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..usize::from(self.length).min(Short::CAPACITY)]
    }

    /// Joins two strings, unless the result is too long. Wasm shifts 128 bits by a call, so the words shift apart.
    #[inline(always)]
    pub fn join(&self, other: &Short) -> Option<Short> {
        let length = usize::from(self.length) + usize::from(other.length);
        if length > Short::CAPACITY {
            return None;
        }
        let ((mut low, mut high), (other_low, other_high)) = (self.words(), other.words());
        match 8 * u32::from(self.length) {
            0 => (low, high) = (other_low, other_high),
            shift @ ..64 => {
                low |= other_low << shift;
                high = other_high << shift | other_low >> (64 - shift);
            }
            shift => high |= other_low.wrapping_shl(shift - 64),
        }
        Some(Short::from_words(low, high, length))
    }

    #[inline(always)]
    pub fn hash(&self, seed: u64) -> u32 {
        let mix_word = |state, word: u64| mix(mix(state, word as u32), (word >> 32) as u32);
        let (low, high) = self.words();
        let state = mix_word(seed ^ u64::from(self.length) << 32, low);
        (if high == 0 {
            state
        } else {
            mix_word(state, high)
        }) as u32
    }
}

impl PartialEq for Short {
    #[inline(always)]
    fn eq(&self, other: &Short) -> bool {
        self.words() == other.words() && self.length == other.length
    }
}

/// Reads up to eight bytes as a word. Reads that overlap take the place of a loop.
#[inline(always)]
fn pack(bytes: &[u8]) -> u64 {
    let byte_at = |at: usize| u64::from(bytes[at]) << (8 * at);
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) => {
            let [first, last] = [u32::from_le_bytes(first), u32::from_le_bytes(last)];
            u64::from(first) | u64::from(last) << (8 * (bytes.len() - 4))
        }
        _ if bytes.is_empty() => 0,
        _ => byte_at(0) | byte_at(bytes.len() / 2) | byte_at(bytes.len() - 1),
    }
}

#[cfg(test)]
mod tests {
    use super::Short;

    #[test]
    fn joins_any_two_lengths_as_slices_are_joined() {
        let bytes: Vec<u8> = (0..=40).map(|byte| byte * 6).collect();
        for (cut, end) in (0..=16).flat_map(|cut| (cut..=cut + 16).map(move |end| (cut, end))) {
            let [left, right] = [0..cut, cut..end].map(|part| Short::new(&bytes[part]).unwrap());
            let joined = left.join(&right);
            assert!(joined == Short::new(&bytes[..end]), "{cut} and {end}");
            assert_eq!(
                joined.as_ref().map(Short::bytes),
                (end <= 16).then(|| &bytes[..end])
            );
        }
    }
}
