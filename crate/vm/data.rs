//! Values outside the VM: a flat run of pieces, so that nothing recurses over them and they cross to
//! JavaScript as plain bytes. `web/package/pieces.ts` is the other end of this format.

use super::Moment;

/// The tag of a private piece: a float of milliseconds since 1970, and the offset from UTC in seconds, in 32 bits.
const DATE: u8 = 14;
/// The tag of a private piece: the number of a script's function that the host holds, in 32 bits.
const CALLBACK: u8 = 15;

/// A tag byte, then any number (little-endian), or a 32-bit length and that many bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece<'a> {
    Null,
    Bool(bool),
    Int(i64),
    /// Hexadecimal digits, after a `-` if negative.
    BigInt(&'a [u8]),
    Float(f64),
    /// UTF-8, unless a script made other bytes.
    Text(&'a [u8]),
    /// This many values follow.
    List(u32),
    /// This many pairs follow, each a text and a value.
    Object(u32),
    /// This many pairs follow, with keys of any kind.
    Map(u32),
    /// The next value gets the next number, from 0, for [`Piece::Again`].
    Keep,
    /// A value that was kept: this is how sharing and cycles are written.
    Again(u32),
    /// The host has no such variable.
    Absent,
    /// The host could not supply a value, for this reason.
    Refused(&'a [u8]),
}

/// The tag byte of [`Piece::Keep`].
pub(super) const KEEP: u8 = 10;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Data(Vec<u8>);

#[derive(Clone)]
pub struct Pieces<'a>(&'a [u8]);

impl Data {
    pub fn with_capacity(bytes: usize) -> Data {
        Data(Vec::with_capacity(bytes))
    }

    pub fn from_bytes(bytes: Vec<u8>) -> Data {
        Data(bytes)
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    pub fn pieces(&self) -> Pieces<'_> {
        Pieces(&self.0)
    }

    /// Those that were added since it had `length` bytes.
    pub(crate) fn pieces_from(&self, length: usize) -> Pieces<'_> {
        Pieces(&self.0[length..])
    }

    /// Drops the pieces that were added since it had `length` bytes.
    pub(crate) fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    /// Empties it, and gives `length` bytes for the caller to fill with pieces.
    pub(crate) fn overwrite(&mut self, length: usize) -> &mut [u8] {
        self.clear();
        self.0.resize(length, 0);
        &mut self.0
    }

    /// Empties it, keeping a modest buffer.
    #[inline(always)]
    pub fn clear(&mut self) {
        const KEPT_BYTES: usize = 1 << 16;
        self.0.clear();
        if self.0.capacity() > KEPT_BYTES {
            self.0.shrink_to(KEPT_BYTES);
        }
    }

    #[inline(never)]
    pub fn push(&mut self, piece: Piece) {
        match piece {
            Piece::Null => self.0.push(0),
            Piece::Bool(value) => self.0.push(1 + u8::from(value)),
            Piece::Int(value) => self.push_word(3, value as u64),
            Piece::BigInt(digits) => self.push_counted(4, digits.len() as u32, digits),
            Piece::Float(value) => self.push_word(5, value.to_bits()),
            Piece::Text(bytes) => self.push_counted(6, bytes.len() as u32, bytes),
            Piece::List(count) => self.push_counted(7, count, &[]),
            Piece::Object(count) => self.push_counted(8, count, &[]),
            Piece::Map(count) => self.push_counted(9, count, &[]),
            Piece::Keep => self.0.push(KEEP),
            Piece::Again(number) => self.push_counted(11, number, &[]),
            Piece::Absent => self.0.push(12),
            Piece::Refused(reason) => self.push_counted(13, reason.len() as u32, reason),
        }
    }

    pub(crate) fn push_callback(&mut self, number: u32) {
        self.push_counted(CALLBACK, number, &[]);
    }

    pub(crate) fn push_date(&mut self, moment: Moment) {
        self.push_word(DATE, moment.whole_milliseconds().to_bits());
        self.0.extend(moment.offset.unwrap_or(0).to_le_bytes());
    }

    fn push_word(&mut self, tag: u8, word: u64) {
        let mut bytes = [tag; 9];
        bytes[1..].copy_from_slice(&word.to_le_bytes());
        self.0.extend_from_slice(&bytes);
    }

    fn push_counted(&mut self, tag: u8, count: u32, bytes: &[u8]) {
        let [a, b, c, d] = count.to_le_bytes();
        self.0.extend_from_slice(&[tag, a, b, c, d]);
        self.0.extend_from_slice(bytes);
    }
}

impl<'a> FromIterator<Piece<'a>> for Data {
    fn from_iter<I: IntoIterator<Item = Piece<'a>>>(pieces: I) -> Data {
        let mut data = Data::default();
        pieces.into_iter().for_each(|piece| data.push(piece));
        data
    }
}

/// A number as the host has written it.
pub(super) enum Plain {
    Int(i64),
    Float(f64),
}

impl<'a> Pieces<'a> {
    /// Copies those that are still to come.
    pub(crate) fn to_data(&self) -> Data {
        Data(self.0.to_vec())
    }

    /// Takes the next piece if it is a callback, at which the iterator would end.
    pub(crate) fn take_callback(&mut self) -> Option<u32> {
        self.0 = self.0.strip_prefix(&[CALLBACK])?;
        self.take_count()
    }

    /// Takes the next piece if it is a date, at which the iterator would end.
    pub(crate) fn take_date(&mut self) -> Option<Moment> {
        self.0 = self.0.strip_prefix(&[DATE])?;
        let moment = Moment::from_milliseconds(f64::from_le_bytes(self.take_array()?));
        Some(moment.with_offset(i32::from_le_bytes(self.take_array()?)))
    }

    pub(crate) fn of(bytes: &'a [u8]) -> Pieces<'a> {
        Pieces(bytes)
    }

    #[inline(always)]
    pub(super) fn peek_tag(&self) -> Option<u8> {
        self.0.first().copied()
    }

    /// Takes this tag byte, if it comes next.
    #[inline(always)]
    pub(super) fn take_tag(&mut self, tag: u8) -> bool {
        self.peek_tag() == Some(tag) && self.take_array::<1>().is_some()
    }

    /// Takes this tag byte and the count after it, if they come next.
    #[inline(always)]
    pub(super) fn take_tagged_count(&mut self, tag: u8) -> Option<u32> {
        let (&[first, count @ ..], rest) = self.0.split_first_chunk::<5>()?;
        if first != tag {
            return None;
        }
        self.0 = rest;
        Some(u32::from_le_bytes(count))
    }

    /// Takes an integer, or a float if that is wanted too. It is quicker than `next`, as is the following function.
    #[inline(always)]
    pub(super) fn take_number(&mut self, takes_float: bool) -> Option<Plain> {
        let (&[tag, word @ ..], rest) = self.0.split_first_chunk::<9>()?;
        let number = match tag {
            3 => Plain::Int(i64::from_le_bytes(word)),
            5 if takes_float => Plain::Float(f64::from_le_bytes(word)),
            _ => return None,
        };
        self.0 = rest;
        Some(number)
    }

    #[inline(always)]
    pub(super) fn take_text(&mut self) -> Option<&'a [u8]> {
        let length = self.take_tagged_count(6)?;
        self.0.split_off(..length as usize)
    }

    #[inline(always)]
    pub(super) fn take_array<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (head, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(*head)
    }

    #[inline(always)]
    pub(super) fn take_count(&mut self) -> Option<u32> {
        self.take_array().map(u32::from_le_bytes)
    }

    pub(super) fn take_bytes(&mut self) -> Option<&'a [u8]> {
        let length = self.take_count()?;
        self.0.split_off(..length as usize)
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Piece<'a>;

    #[inline(never)]
    fn next(&mut self) -> Option<Piece<'a>> {
        Some(match self.take_array()? {
            [0] => Piece::Null,
            [tag @ (1 | 2)] => Piece::Bool(tag == 2),
            [3] => Piece::Int(i64::from_le_bytes(self.take_array()?)),
            [4] => Piece::BigInt(self.take_bytes()?),
            [5] => Piece::Float(f64::from_le_bytes(self.take_array()?)),
            [6] => Piece::Text(self.take_bytes()?),
            [7] => Piece::List(self.take_count()?),
            [8] => Piece::Object(self.take_count()?),
            [9] => Piece::Map(self.take_count()?),
            [KEEP] => Piece::Keep,
            [11] => Piece::Again(self.take_count()?),
            [12] => Piece::Absent,
            [13] => Piece::Refused(self.take_bytes()?),
            _ => return None,
        })
    }
}
