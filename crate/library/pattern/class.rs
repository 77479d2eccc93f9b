//! Classes of characters. One that takes a single byte is looked up in a bitmap, and a wider one in ranges and categories.

use super::{
    byte_set::ByteSet,
    case::{self, Case},
};
use crate::library::text::code_points;

/// Decoding a wide character and finding it among ranges takes this many steps.
const DECODING_STEPS: usize = 4;
/// So does looking it up in one of Unicode's tables.
pub const TABLE_STEPS: usize = 10;

/// What a character is, in a pattern and in the texts that it searches.
#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Bytes,
    /// UTF-8 that may hold surrogates.
    Utf8,
}

impl Encoding {
    /// The bytes that are a character by themselves.
    fn narrow(self) -> ByteSet {
        ByteSet::of_range(0, if self == Encoding::Utf8 { 0x7f } else { 0xff })
    }

    /// The bytes with which a wider character starts.
    fn leading(self) -> ByteSet {
        match self {
            Encoding::Bytes => ByteSet::default(),
            Encoding::Utf8 => ByteSet::of_range(0xc0, 0xff),
        }
    }

    /// All that can follow a character. No set of what comes next has more, so none admits the middle of a character.
    pub(super) fn anything(self) -> ByteSet {
        self.narrow().union(self.leading()).with_end()
    }

    /// Gives the first character of a text and its length.
    pub(super) fn first(self, text: &[u8]) -> Option<(u32, usize)> {
        match *text.first()? {
            byte if byte < 0x80 || self == Encoding::Bytes => Some((byte.into(), 1)),
            _ => code_points(text)
                .next()
                .map(|(code, range)| (code, range.end)),
        }
    }

    /// Gives the last character of a text and its length.
    pub(super) fn last(self, text: &[u8]) -> Option<(u32, usize)> {
        match *text.last()? {
            byte if byte < 0x80 || self == Encoding::Bytes => Some((byte.into(), 1)),
            _ => code_points(text)
                .next_back()
                .map(|(code, range)| (code, range.len())),
        }
    }
}

/// A named class, such as that of `\d`.
pub struct Category {
    /// The first and last byte of each range of ASCII.
    pub ascii: &'static [(u8, u8)],
    /// Says which wide characters belong. Without it, none does.
    pub wide: Option<fn(u32) -> bool>,
}

/// What a pattern lists in a class.
#[derive(Default)]
pub struct Members {
    bytes: ByteSet,
    /// The first and last code of each range that reaches beyond ASCII.
    ranges: Vec<(u32, u32)>,
    /// Each category, and whether it is its complement that is listed.
    categories: Vec<(&'static Category, bool)>,
}

impl Members {
    pub fn of(codes: &[u32]) -> Members {
        let mut members = Members::default();
        for &code in codes {
            members.add_range(code, code);
        }
        members
    }

    pub fn of_category(category: &'static Category) -> Members {
        let mut members = Members::default();
        members.add_category(category, false);
        members
    }

    pub fn add_range(&mut self, first: u32, last: u32) {
        if let Ok(first) = u8::try_from(first) {
            self.bytes.add_range(first, last.min(0xff) as u8);
        }
        if last >= 0x80 {
            self.ranges.push((first, last));
        }
    }

    pub fn add_category(&mut self, category: &'static Category, is_complement: bool) {
        let mut bytes = ByteSet::default();
        for &(first, last) in category.ascii {
            bytes.add_range(first, last);
        }
        if is_complement {
            bytes = Encoding::Bytes.narrow().without(bytes);
        }
        self.bytes = self.bytes.union(bytes);
        let is_same = |&(known, complement): &(&Category, bool)| {
            std::ptr::eq(known, category) && complement == is_complement
        };
        let has_wide = category.wide.is_some() || is_complement;
        if has_wide && !self.categories.iter().any(is_same) {
            self.categories.push((category, is_complement));
        }
    }

    /// Sorts the ranges, and joins those that overlap.
    fn merge_ranges(&mut self) {
        self.ranges.sort_unstable();
        self.ranges.dedup_by(|later, earlier| {
            let overlaps = later.0 <= earlier.1;
            if overlaps {
                earlier.1 = earlier.1.max(later.1);
            }
            overlaps
        });
    }

    fn lists(&self, code: u32) -> bool {
        if code < 0x80 {
            return self.bytes.has(code as u8);
        }
        let after = self.ranges.partition_point(|&(first, _)| first <= code);
        after > 0 && code <= self.ranges[after - 1].1
    }

    /// Lists the usual form of each unusual letter, so that a match need try only the two usual forms of its character.
    fn add_usual_forms(&mut self) {
        let Some(&(_, highest)) = self.ranges.last() else {
            return;
        };
        let variants = case::VARIANTS
            .chars()
            .map(u32::from)
            .take_while(|&code| code <= highest);
        let listed: Vec<u32> = variants.filter(|&code| self.lists(code)).collect();
        for code in listed.into_iter().map(case::fold) {
            self.add_range(code, code);
        }
        self.merge_ranges();
    }
}

/// Which characters of several bytes a class has.
#[derive(Clone, Copy, PartialEq)]
enum Wide {
    None,
    All,
    Listed,
    ListedInAnyCase,
}

pub struct Class {
    /// The members that take one byte.
    pub narrow: ByteSet,
    wide: Wide,
    is_negated: bool,
    /// What it costs to test a wide character.
    pub wide_steps: usize,
    members: Members,
}

impl Class {
    pub fn new(mut members: Members, is_negated: bool, case: Case, encoding: Encoding) -> Class {
        members.merge_ranges();
        if case == Case::Ignored {
            members.add_usual_forms();
        }
        if case != Case::Exact {
            members.bytes = members.bytes.with_both_cases();
        }
        // These are the ASCII letters that have a wide form.
        let has_wide_case =
            !members.ranges.is_empty() || members.bytes.overlaps(ByteSet::of(b"iks"));
        let (wide, tables) = match encoding {
            Encoding::Bytes => (Wide::None, 0),
            _ if case == Case::Ignored && has_wide_case => (Wide::ListedInAnyCase, 3),
            _ if !members.ranges.is_empty() || !members.categories.is_empty() => (Wide::Listed, 0),
            _ if is_negated => (Wide::All, 0),
            _ => (Wide::None, 0),
        };
        let others = encoding.narrow().without(members.bytes);
        let searching = (members.ranges.len() + 1).ilog2() as usize;
        Class {
            narrow: if is_negated {
                others
            } else {
                encoding.narrow().without(others)
            },
            wide,
            is_negated,
            wide_steps: DECODING_STEPS
                + searching
                + TABLE_STEPS * (tables + members.categories.len()),
            members,
        }
    }

    /// The bytes with which a member may start.
    pub fn first_bytes(&self) -> ByteSet {
        match self.wide {
            Wide::None => self.narrow,
            _ => self.narrow.union(
                self.few_wide_members()
                    .unwrap_or_else(|| Encoding::Utf8.leading()),
            ),
        }
    }

    /// Gives the starts of the wide members, if those are a few single characters such as the cases of a letter.
    fn few_wide_members(&self) -> Option<ByteSet> {
        const FEW: usize = 4;
        let Members {
            ranges, categories, ..
        } = &self.members;
        if self.wide != Wide::Listed
            || self.is_negated
            || !categories.is_empty()
            || ranges.len() > FEW
        {
            return None;
        }
        let mut starts = ByteSet::default();
        for &(first, last) in ranges {
            let character = char::from_u32(first).filter(|_| first == last)?;
            let mut bytes = [0; 4];
            starts = starts.union(ByteSet::of_character(
                character.encode_utf8(&mut bytes).as_bytes(),
            ));
        }
        Some(starts)
    }

    /// Whether a byte that is no member itself may be the start of one.
    #[inline(always)]
    pub fn may_be_wide(&self, byte: u8) -> bool {
        byte >= 0x80 && self.wide != Wide::None
    }

    #[inline(never)]
    pub fn has_wide(&self, code: u32) -> bool {
        let members = &self.members;
        let is_in = |&(category, is_complement): &(&Category, bool)| {
            category.wide.is_some_and(|has| has(code)) != is_complement
        };
        let is_in_other_case = || {
            let folded = case::fold(code);
            members.lists(folded) || members.lists(case::upper(folded))
        };
        let is_listed = members.lists(code)
            || members.categories.iter().any(is_in)
            || self.wide == Wide::ListedInAnyCase && is_in_other_case();
        is_listed != self.is_negated
    }

    pub fn owned_bytes(&self) -> usize {
        size_of_val(&self.members.ranges[..]) + size_of_val(&self.members.categories[..])
    }
}
