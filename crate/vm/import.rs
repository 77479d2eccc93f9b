//! Copies values into the heap, keeping their sharing, without recursion.

use super::{
    Fault, Handle, Kept, List, Origin, Piece, Pieces, Result, Tag, Value, View, Vm, data::KEEP,
    fault, host::EXCEPTION_STEPS, host_data::tags,
};
use crate::syntax::Code;

/// A host that finds a value too large for the memory limit gives a list of this length in its place.
pub(super) const TOO_MANY: u32 = u32::MAX;

/// A container that is being filled.
struct Filling {
    container: Value,
    missing: u32,
    key: Option<Value>,
}

impl Vm {
    /// Reads one value; none if the host has none. `kept` lets several values share parts.
    pub(super) fn import(&mut self, pieces: &mut Pieces, kept: &mut Kept) -> Result<Option<Value>> {
        let mut open: Vec<Filling> = Vec::new();
        loop {
            if let Some(filling) = open.last_mut()
                && pieces.take_tag(tags::GETTERS)
            {
                filling.key = Some(Value::UNSET);
                continue;
            }
            let is_kept = pieces.take_tag(KEEP);
            let Some((mut value, missing)) = self.import_piece(pieces, kept)? else {
                return Ok(None);
            };
            if is_kept {
                kept.parts.push(value.into());
            }
            if missing > 0 {
                self.mark_from_host(value);
                open.push(Filling {
                    container: value,
                    missing,
                    key: None,
                });
                continue;
            }
            loop {
                let Some(filling) = open.last_mut() else {
                    return Ok(Some(value));
                };
                match (filling.container.view(), filling.key.take()) {
                    (View::Table(table), Some(key)) if key.tag == Tag::Unset => {
                        self.guard(table, value.handle())
                    }
                    (View::Table(table) | View::Map(table), Some(key)) => {
                        self.context_mut().put(table, key, value)?
                    }
                    (View::List(list), _) => self.add_item(list, value)?,
                    _ => {
                        filling.key = Some(self.import_key(value)?);
                        break;
                    }
                }
                filling.missing -= 1;
                let Some(full) = open.pop_if(|filling| filling.missing == 0) else {
                    break;
                };
                value = full.container;
            }
        }
    }

    /// Gives a value, or else an empty container and the number of parts that it is to have.
    fn import_piece(&mut self, pieces: &mut Pieces, kept: &Kept) -> Result<Option<(Value, u32)>> {
        if pieces.take_tag(tags::WITHHELD) {
            return Ok(Some((self.import_withheld(pieces, kept)?, 0)));
        }
        if let Some(number) = pieces.take_callback() {
            return Ok(Some((self.callback(number), 0)));
        }
        if let Some(date) = pieces.take_date() {
            return Ok(Some((
                self.semantics.import_date(self.context_mut(), date)?,
                0,
            )));
        }
        Ok(Some(match pieces.next() {
            None | Some(Piece::Absent | Piece::Keep) => return Ok(None),
            Some(Piece::Refused(reason)) => return Err(refusal(reason, pieces)),
            Some(Piece::Null) => (Value::NULL, 0),
            Some(Piece::Bool(value)) => (value.into(), 0),
            Some(Piece::Text(bytes)) => (self.context_mut().copy_str(bytes)?, 0),
            Some(Piece::Again(number)) => {
                let part = kept.parts.get(number as usize);
                if part.is_none() && kept.is_of_variables {
                    return Err(fault!(
                        Internal,
                        "internal error in exprlab: the host refers to a value that it has not sent"
                    ));
                }
                let value = part.map_or(Value::NULL, |part| part.value);
                self.reopen(value);
                (value, 0)
            }
            Some(Piece::List(TOO_MANY)) => {
                return Err(Fault::memory_limit(self.meter.host_memory));
            }
            Some(Piece::List(count)) => {
                let items = self.context_mut().items_for(count.into())?;
                (self.context_mut().new_list(items)?, count)
            }
            Some(Piece::Object(count)) => (self.context_mut().new_table()?.into(), count),
            Some(Piece::Map(count)) => (
                Value::object(self.traits.map_tag, self.context_mut().new_table()?),
                count,
            ),
            Some(number) => (self.import_number(number, kept)?, 0),
        }))
    }

    fn import_withheld(&mut self, pieces: &mut Pieces, kept: &Kept) -> Result<Value> {
        let message = pieces.take_bytes().unwrap_or_default();
        let ticket = pieces.take_count().unwrap_or(0);
        if ticket != 0 {
            self.context().spend(EXCEPTION_STEPS)?;
        }
        self.refusal(message, Some(ticket), kept)
    }

    /// A number that the dialect has no room for is refused like any other part of a variable: once it is read.
    fn import_number(&mut self, number: Piece, kept: &Kept) -> Result<Value> {
        match self.semantics.import_number(self.context_mut(), number) {
            Err(fault) if kept.is_of_variables && fault.code() == Code::HostValue => {
                self.refusal(fault.message().as_bytes(), None, kept)
            }
            number => number,
        }
    }

    pub(super) fn import_key(&mut self, key: Value) -> Result<Value> {
        match self.admit(key)?.tag {
            Tag::Str => Ok(key),
            _ => self.semantics.import_key(self.context_mut(), key),
        }
    }

    fn add_item(&mut self, list: Handle<List>, item: Value) -> Result<()> {
        if item.tag == Tag::Refused {
            self.heap[list].origin.set(Origin::Guarded);
        }
        self.context_mut().push(list, item)
    }
}

/// A host that wants to hear which of its refusals has failed the run follows the reason with a number.
#[cold]
fn refusal(reason: &[u8], rest: &mut Pieces) -> Fault {
    let fault = Fault::new(
        Code::HostValue,
        String::from_utf8_lossy(reason).into_owned(),
    );
    match rest.next() {
        Some(Piece::Int(ticket)) => fault.with_ticket(ticket as u32),
        _ => fault,
    }
}
