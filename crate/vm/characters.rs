//! Finds the characters of UTF-8 text by their positions, in a time that does not grow with the text.
//!
//! A long text that is not ASCII gets an index when it is first asked. The index takes at most a sixteenth of the
//! text's size. Whoever made the text has paid for it, so that a lookup costs the same whether or not it is the first.

use std::{
    cell::{OnceCell, RefCell, RefMut},
    num::NonZeroU32,
};

/// The index has the offset of one character in so many.
const STRIDE: usize = 64;

/// The offsets of the characters 0, [`STRIDE`], twice that and so on, as far as the text has been asked about.
/// They stay right when the text grows at its end. The box keeps the strings that never need an index small.
#[derive(Clone, Default)]
pub struct CharacterIndex(OnceCell<Box<RefCell<Vec<u32>>>>);

impl CharacterIndex {
    /// Finds the byte at which the character at `position` starts, or the end of the text.
    pub fn offset(&self, text: &[u8], position: usize) -> usize {
        if position < STRIDE {
            return skip(text, 0, position);
        }
        let entry = position / STRIDE;
        let offsets = self.extend_until(text, |offsets| offsets.len() > entry);
        skip(text, offsets[entry] as usize, position % STRIDE)
    }

    /// Counts the characters before the byte at `offset`.
    pub fn position(&self, text: &[u8], offset: usize) -> usize {
        if offset < STRIDE {
            return count_characters(&text[..offset]);
        }
        let is_far_enough =
            |offsets: &[u32]| offsets[offsets.len() - 1] as usize + 4 * STRIDE > offset;
        let offsets = self.extend_until(text, is_far_enough);
        let entry = offsets.partition_point(|&start| start as usize <= offset) - 1;
        entry * STRIDE + count_characters(&text[offsets[entry] as usize..offset])
    }

    fn extend_until(&self, text: &[u8], is_done: impl Fn(&[u32]) -> bool) -> RefMut<'_, Vec<u32>> {
        let offsets = self.0.get_or_init(|| Box::new(RefCell::new(vec![0])));
        let mut offsets = offsets.borrow_mut();
        while !is_done(&offsets) {
            let last = offsets[offsets.len() - 1] as usize;
            offsets.push(skip(text, last, STRIDE) as u32);
        }
        offsets
    }
}

pub fn count_characters(text: &[u8]) -> usize {
    let (words, rest) = text.as_chunks::<8>();
    let in_words: usize = words.iter().map(|&word| starts_in(word)).sum();
    in_words + rest.iter().filter(|&&byte| is_start(byte)).count()
}

/// What few dialects ask about a text, in one word: its number of astral characters, and whether it is valid UTF-8.
#[derive(Clone, Copy)]
pub struct Survey(NonZeroU32);

impl Survey {
    #[inline(always)]
    pub fn of(text: &[u8]) -> Survey {
        if text.is_ascii() {
            return Survey::new(0, true);
        }
        let astral = text.iter().filter(|&&byte| byte >= 0xf0).count();
        Survey::new(astral, str::from_utf8(text).is_ok())
    }

    /// Gives the survey of two texts in a row. Broken halves that join to a character still count as broken.
    pub fn followed_by(self, next: Survey) -> Survey {
        Survey::new(
            self.astral() + next.astral(),
            self.is_utf8() && next.is_utf8(),
        )
    }

    /// The lowest bit is always set, so that an `Option` of this takes no more room.
    fn new(astral: usize, is_utf8: bool) -> Survey {
        Survey(NonZeroU32::MIN | u32::from(is_utf8) << 1 | (astral as u32) << 2)
    }

    /// The number of characters of four bytes, which are those that UTF-16 writes as two units.
    pub fn astral(self) -> usize {
        self.0.get() as usize >> 2
    }

    pub fn is_utf8(self) -> bool {
        self.0.get() & 2 != 0
    }
}

/// Finds the character that comes `count` characters after the one at `offset`, or the end of the text.
fn skip(text: &[u8], mut offset: usize, mut count: usize) -> usize {
    while let Some(&word) = text[offset..].first_chunk()
        && starts_in(word) <= count
    {
        count -= starts_in(word);
        offset += word.len();
    }
    while let Some(&byte) = text.get(offset) {
        if is_start(byte) {
            if count == 0 {
                break;
            }
            count -= 1;
        }
        offset += 1;
    }
    offset
}

/// Every byte starts a character, except those whose two highest bits are 1 and 0.
fn is_start(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

/// Counts the bytes of which [`is_start`] holds, eight at a time.
#[inline(always)]
fn starts_in(word: [u8; 8]) -> usize {
    let word = u64::from_le_bytes(word);
    let continuations = word & !(word << 1) & 0x8080_8080_8080_8080;
    8 - continuations.count_ones() as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn finds_what_a_walk_would_while_the_text_grows(parts in prop::collection::vec(("[aé€😀]{0,200}", any::<usize>()), 1..6)) {
            let (mut text, index) = (String::new(), CharacterIndex::default());
            for (part, choice) in parts {
                text += &part;
                let offsets: Vec<usize> = text.char_indices().map(|(offset, _)| offset).chain([text.len()]).collect();
                prop_assert_eq!(count_characters(text.as_bytes()), offsets.len() - 1);
                for position in [choice % offsets.len(), offsets.len() - 1, 0] {
                    prop_assert_eq!(index.position(text.as_bytes(), offsets[position]), position);
                    prop_assert_eq!(index.offset(text.as_bytes(), position), offsets[position]);
                }
            }
        }
    }
}
