//! Unicode's case mappings, as runs of letters. Rust 1.95's own tables would add 10 KB of gzipped wasm.

pub static UPPER: Mapping = include!(concat!(env!("OUT_DIR"), "/upper.rs"));
pub static LOWER: Mapping = include!(concat!(env!("OUT_DIR"), "/lower.rs"));

/// Written by `build/cases.rs`. The first three fields have an entry for each run.
pub struct Mapping {
    firsts: &'static [u32],
    /// How far its last letter is from its first, and from one letter to the next.
    shapes: &'static [(u8, u8)],
    /// From a letter to its counterpart.
    shifts: &'static [i32],
    /// A letter that becomes two or three, and those, padded with zero.
    several: &'static [[u16; 4]],
}

impl Mapping {
    /// The code points that `code` becomes, which may be itself.
    pub fn of(&self, code: u32) -> impl Iterator<Item = u32> {
        let mapped = match self
            .several
            .binary_search_by_key(&code, |entry| entry[0].into())
        {
            Ok(found) => [1, 2, 3].map(|position| self.several[found][position].into()),
            Err(_) => [self.counterpart(code).unwrap_or(code), 0, 0],
        };
        mapped
            .into_iter()
            .take(1 + usize::from(mapped[1] != 0) + usize::from(mapped[2] != 0))
    }

    fn counterpart(&self, code: u32) -> Option<u32> {
        let run = self
            .firsts
            .partition_point(|&first| first <= code)
            .checked_sub(1)?;
        let (offset, (reach, step)) = (code - self.firsts[run], self.shapes[run]);
        (offset <= reach.into() && offset.is_multiple_of(step.into()))
            .then(|| code.wrapping_add_signed(self.shifts[run]))
    }
}

#[cfg(test)]
mod tests {
    use super::{LOWER, UPPER};

    #[test]
    fn every_character_maps_as_in_the_standard_library() {
        for letter in char::MIN..=char::MAX {
            assert!(
                UPPER
                    .of(letter as u32)
                    .eq(letter.to_uppercase().map(u32::from)),
                "{letter:?}"
            );
            assert!(
                LOWER
                    .of(letter as u32)
                    .eq(letter.to_lowercase().map(u32::from)),
                "{letter:?}"
            );
        }
    }
}
