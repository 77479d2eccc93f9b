//! Copies values out of the heap, keeping their sharing, without recursion and within the limits.

use super::{
    Data, Fault, List, Moment, Piece, Pieces, Result, Table, Tag, Value, View, Vm,
    fault::size_in_words,
};
use crate::syntax::LimitName;
use std::ops::Range;

/// A longer string is written once however often it occurs.
const SHARED_BYTES: usize = 32;

/// Once the copy is this large, so is every string whose piece is larger than a value in the heap. That keeps the copy
/// in proportion to the heap, and spares a small one the search.
const LARGE_COPY: usize = 64 << 10;
const SHARED_BYTES_IF_LARGE: usize = 11;

/// Equal strings that are longer than this are written once too. A host may have to read two whole strings to find
/// that they are equal, every time that it meets them.
const MERGED_BYTES: usize = 256;

/// A copy may take twice the memory limit and this much, since a host stores some values less tightly than the heap.
const SPARE_BYTES: u64 = 2 * LARGE_COPY as u64;

/// A result is copied after the run, with as many steps again as the run was allowed, and at least these.
const FEWEST_RESULT_STEPS: u64 = 4_000_000;

/// What a host needs to build its own form of a copy.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    pub bytes: u64,
    /// For the work that is out of proportion to the size of the copy.
    pub steps: u64,
}

/// Works out what the program that embeds the engine needs to build its own form of a copy. It also gets the VM's seed.
pub type Pricing = fn(Pieces, u64) -> Cost;

/// The values that have been written with [`Piece::Keep`], each with its number.
#[derive(Default)]
struct Kept {
    numbers: Table,
    count: u32,
    /// The bytes of strings that were compared and not written. Strings that share a buffer can have far more bytes
    /// than the heap has, so this is bounded too.
    merged_bytes: u64,
}

impl Vm {
    /// Adds a copy of a run's result, or nothing if the limits have no room for it.
    pub fn export_result(&self, value: Value, data: &mut Data) -> Result<Cost> {
        if self.write_small(value, data) {
            return Ok(Cost {
                bytes: 2 * SHARED_BYTES as u64,
                steps: 0,
            });
        }
        let (start, steps) = (data.as_bytes().len(), self.result_steps());
        let fault = match self.export(value, "the result", data) {
            Ok(cost) if cost.steps <= steps => return Ok(cost),
            Ok(_) => Fault::limit(
                LimitName::Steps.of(steps),
                format!("copying the result takes more than {steps} steps"),
            ),
            Err(fault) => fault,
        };
        data.truncate(start);
        Err(fault.at(self.position()))
    }

    pub(super) fn result_steps(&self) -> u64 {
        self.meter.steps.max(FEWEST_RESULT_STEPS)
    }

    /// Replaces `data` with a list of the values in these registers.
    pub(super) fn export_arguments(
        &mut self,
        registers: Range<usize>,
        data: &mut Data,
    ) -> Result<Cost> {
        data.clear();
        data.push(Piece::List(registers.len() as u32));
        if self.stack[registers.clone()]
            .iter()
            .all(|&value| self.write_small(value, data))
        {
            return Ok(Cost::default());
        }
        data.clear();
        let values = self.stack[registers].to_vec();
        let list = self.context_mut().new_list(values)?;
        self.export(list, "the arguments", data)
    }

    /// Adds a value that is too small to be shared or to cost a host anything much. It is false for any other.
    #[inline(always)]
    pub(super) fn write_small(&self, value: Value, data: &mut Data) -> bool {
        data.push(match value.view() {
            View::Null if value.tag == Tag::Null => Piece::Null,
            View::Bool(value) => Piece::Bool(value),
            View::Int(value) => Piece::Int(value),
            View::Float(value) => Piece::Float(value),
            View::Str(text) if self.heap.bytes(text).len() <= SHARED_BYTES => {
                Piece::Text(self.heap.bytes(text))
            }
            _ => return false,
        });
        true
    }

    /// Adds a copy of one value, unless the memory limit has no room for it. Its steps are for the caller to pay.
    /// After a failure, `data` may end in a part of the copy.
    pub(super) fn export(&self, value: Value, subject: &str, data: &mut Data) -> Result<Cost> {
        let (start, most) = (
            data.as_bytes().len(),
            2 * self.meter.memory as u64 + SPARE_BYTES,
        );
        let cost = self.write_copy(value, most, data)?.map(|steps| {
            let cost = (self.pricing)(data.pieces_from(start), self.heap.seed);
            Cost {
                steps: cost.steps + steps,
                ..cost
            }
        });
        cost.filter(|cost| cost.bytes <= most).ok_or_else(|| {
            let size = size_in_words(self.meter.memory);
            let message =
                format!("a copy of {subject} needs more than twice the memory limit of {size}");
            Fault::limit(LimitName::Memory.of(self.meter.memory), message)
        })
    }

    /// Gives the steps that the dialect took. None if the copy has passed `most_bytes`, and is unfinished.
    fn write_copy(&self, value: Value, most_bytes: u64, data: &mut Data) -> Result<Option<u64>> {
        let (start, mut kept, mut steps) = (data.as_bytes().len(), Kept::default(), 0);
        // Each open container has the position of its next part, which takes less room than the parts would.
        let mut open: Vec<(Value, usize)> = Vec::new();
        let mut next = Some(value);
        while let Some(value) = next.take().or_else(|| self.next_part(&mut open)) {
            let written = data.as_bytes().len() - start;
            if written as u64 > most_bytes || kept.merged_bytes > most_bytes {
                return Ok(None);
            }
            self.check_whole(value)?;
            let date = self.as_date(value);
            // Any other library value leaves as its text. As a key it equals only itself, so that text gets a list of its own.
            if is_at_key(&open) && date.is_none() && self.context().library_type(value).is_some() {
                data.push(Piece::List(1));
            }
            if self.is_shared(value, written) {
                if let Some(number) = self.recall_or_keep(value, &mut kept) {
                    data.push(Piece::Again(number));
                    continue;
                }
                data.push(Piece::Keep);
            }
            match value.view() {
                View::Null | View::Module(_) => data.push(Piece::Null),
                View::Function => self.write_function(value, data),
                View::UserData if self.write_callback(value, data) => {}
                View::Bool(value) => data.push(Piece::Bool(value)),
                View::Int(value) => data.push(Piece::Int(value)),
                View::Float(value) => data.push(Piece::Float(value)),
                View::Str(text) => data.push(Piece::Text(self.heap.bytes(text))),
                View::List(list) | View::Tuple(list) => {
                    data.push(Piece::List(self.heap[list].len() as u32));
                    open.push((value, 0));
                }
                View::Table(table) | View::Map(table) => {
                    let table = &self.heap[table];
                    let is_object = table.iter().all(|entry| entry.key.tag == Tag::Str);
                    data.push(if is_object { Piece::Object } else { Piece::Map }(
                        table.len() as u32,
                    ));
                    open.push((value, 0));
                }
                View::Big | View::Record(_) | View::UserData | View::Fault(_) => {
                    steps += self.semantics.export_steps(self.context(), value);
                    match date {
                        Some(date) => data.push_date(date),
                        None => self.semantics.export_other(self.context(), value, data),
                    }
                }
            }
        }
        Ok(Some(steps))
    }

    /// Gives a value's point in time, if it leaves as a date.
    fn as_date(&self, value: Value) -> Option<Moment> {
        (self.has_private_pieces && value.tag == Tag::UserData)
            .then(|| self.semantics.export_date(self.context(), value))?
    }

    /// The next item, key or value of the innermost container that has one left.
    fn next_part(&self, open: &mut Vec<(Value, usize)>) -> Option<Value> {
        loop {
            let (container, position) = open.last_mut()?;
            let part = match container.tag {
                Tag::Table | Tag::Map => {
                    let entry = self.heap[container.handle::<Table>()].nth(*position / 2);
                    entry.map(|entry| {
                        if *position % 2 == 0 {
                            entry.key
                        } else {
                            entry.value
                        }
                    })
                }
                _ => self.heap[container.handle::<List>()]
                    .items()
                    .get(*position)
                    .copied(),
            };
            *position += 1;
            if part.is_some() {
                return part;
            }
            open.pop();
        }
    }

    /// Whether a value is written only once, in a copy that has this many bytes so far.
    fn is_shared(&self, value: Value, written: usize) -> bool {
        match value.tag {
            Tag::Str | Tag::Big => {
                let longest_repeated = if written < LARGE_COPY {
                    SHARED_BYTES
                } else {
                    SHARED_BYTES_IF_LARGE
                };
                self.heap.bytes(value.handle()).len() > longest_repeated
            }
            tag => matches!(
                tag,
                Tag::List
                    | Tag::Tuple
                    | Tag::Record
                    | Tag::UserData
                    | Tag::Fault
                    | Tag::Table
                    | Tag::Map
            ),
        }
    }

    /// Gives the number of a value that was written before, or else gives it the next one for later.
    fn recall_or_keep(&self, value: Value, kept: &mut Kept) -> Option<u32> {
        let Kept {
            numbers,
            count,
            merged_bytes,
        } = kept;
        let keys = self.heap.keys();
        let number_of = |numbers: &Table, key| {
            Some(numbers.entries[numbers.find(key, keys)?].value.int() as u32)
        };
        // A table matches strings by their content, so this very object needs a key of another kind.
        let identity = Value::new(Tag::Int, (value.tag as u64) << 32 | value.bits());
        if let Some(number) = number_of(numbers, identity) {
            return Some(number);
        }
        let is_merged =
            value.tag == Tag::Str && self.heap.bytes(value.handle()).len() > MERGED_BYTES;
        let equal = is_merged.then(|| number_of(numbers, value)).flatten();
        let number = i64::from(equal.unwrap_or(*count)).into();
        numbers.push(identity, number, keys);
        if equal.is_none() {
            *count += 1;
            if is_merged {
                numbers.push(value, number, keys);
            }
        } else {
            *merged_bytes += self.heap.bytes(value.handle()).len() as u64;
        }
        equal
    }
}

/// Whether the part that was last taken from the open containers is a key.
fn is_at_key(open: &[(Value, usize)]) -> bool {
    open.last().is_some_and(|(container, position)| {
        matches!(container.tag, Tag::Table | Tag::Map) && position % 2 == 1
    })
}
