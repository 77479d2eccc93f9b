//! A fault as a value, from which it can be raised again with nothing lost.

use super::{
    Data, Fault, Handle, Heap, List, Piece, Pieces, Result, Stack, Str, Tag, Value, Vm,
    fault::Details,
};
use crate::syntax::{Code, LimitName, Span};

/// The parts of a caught fault that a script can ask for.
pub struct Caught {
    pub message: Handle<Str>,
    /// Unset unless the script threw a value.
    pub thrown: Value,
    pub span: Span,
}

impl Caught {
    pub fn read(heap: &Heap, caught: Handle<List>) -> Caught {
        let slots = &heap[caught].items;
        Caught {
            message: slots[0].handle(),
            thrown: slots[1],
            span: Span::new(slots[2].int() as usize, slots[3].int() as usize),
        }
    }
}

impl Vm {
    /// What no script can ask for goes into one string, the record, in the last slot.
    pub(super) fn catch(&mut self, fault: Fault) -> Result<Value> {
        let record = write_record(&fault.0);
        let Details {
            message,
            span,
            thrown,
            ..
        } = *fault.0;
        let span = span.unwrap_or_default();
        self.spend(200 + 2 * message.len())?;
        let message = self.new_str(message.into_bytes())?;
        let record = self.copy_str(record.as_bytes())?;
        let [start, end] = [span.start, span.end].map(|offset| i64::from(offset).into());
        self.copy_sequence(Tag::Fault, &[message, thrown, start, end, record])
    }

    pub fn raise_again(&self, caught: Handle<List>) -> Fault {
        let Caught {
            message,
            thrown,
            span,
        } = Caught::read(&self.heap, caught);
        let record = Data::from_bytes(
            self.heap[self.heap[caught].items[4].handle::<Str>()]
                .bytes
                .to_vec(),
        );
        let message = self.heap.text(message).into_owned();
        read_record(&mut record.pieces(), message, self.depth)
            .throwing(thrown)
            .at(span)
    }
}

fn write_record(details: &Details) -> Data {
    let mut record = Data::with_capacity(128);
    let limit = details.limit;
    record.push(Piece::Int(details.code as i64));
    record.push(Piece::Int(details.ticket.into()));
    record.push(Piece::Bool(details.is_unknown_name));
    record.push(limit.map_or(Piece::Null, |limit| Piece::Int(limit.name as i64)));
    record.push(limit.map_or(Piece::Null, |limit| Piece::Int(limit.value as i64)));
    let misspelling = details.misspelling.as_ref();
    for text in [
        details.hint.as_ref(),
        misspelling.map(|it| &it.written),
        misspelling.map(|it| &it.meant),
    ] {
        record.push(text.map_or(Piece::Null, |text| Piece::Text(text.as_bytes())));
    }
    details.stack.write(&mut record);
    record
}

fn read_record(record: &mut Pieces, message: String, depth: usize) -> Fault {
    let code = next_number(record).map_or(Code::Internal, |code| Code::ALL[code as usize]);
    let mut fault = Fault::new(code, message);
    fault.0.ticket = next_number(record).unwrap_or(0) as u32;
    fault.0.is_unknown_name = next_flag(record);
    if let (Some(name), Some(value)) = (next_number(record), next_number(record)) {
        fault.0.limit = Some(LimitName::ALL[name as usize].of(value));
    }
    fault.0.hint = next_text(record);
    if let (Some(written), Some(meant)) = (next_text(record), next_text(record)) {
        fault = fault.replacing(&written, &meant);
    }
    fault.0.stack = Stack::read(record, depth);
    fault
}

fn next_flag(record: &mut Pieces) -> bool {
    record.next() == Some(Piece::Bool(true))
}

pub(super) fn next_number(record: &mut Pieces) -> Option<i64> {
    match record.next()? {
        Piece::Int(number) => Some(number),
        _ => None,
    }
}

pub(super) fn next_text(record: &mut Pieces) -> Option<String> {
    match record.next()? {
        Piece::Text(text) => Some(String::from_utf8_lossy(text).into_owned()),
        _ => None,
    }
}
