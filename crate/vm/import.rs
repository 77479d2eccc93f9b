//! Copies values into the heap, keeping their sharing, without recursion.

use super::{Fault, Piece, Pieces, Result, Value, View, Vm};
use crate::syntax::Code;

/// A host that finds a value too large for the memory limit gives a list of this length in its place.
const TOO_MANY: u32 = u32::MAX;

/// A container that is being filled.
struct Filling {
    container: Value,
    missing: u32,
    key: Option<Value>,
}

impl Vm {
    /// Reads one value; none if the host has none. `kept` lets several values share parts.
    pub(super) fn import(
        &mut self,
        pieces: &mut Pieces,
        kept: &mut Vec<Value>,
    ) -> Result<Option<Value>> {
        let mut open: Vec<Filling> = Vec::new();
        let mut is_kept = false;
        loop {
            let date = pieces.take_date();
            let piece = if date.is_some() { None } else { pieces.next() };
            let (mut value, missing) = match piece {
                None | Some(Piece::Absent) => match date {
                    Some(date) => (self.semantics.import_date(self.context_mut(), date)?, 0),
                    None => return Ok(None),
                },
                Some(Piece::Refused(reason)) => return Err(refusal(reason, pieces)),
                Some(Piece::Keep) => {
                    is_kept = true;
                    continue;
                }
                Some(Piece::Null) => (Value::NULL, 0),
                Some(Piece::Bool(value)) => (value.into(), 0),
                Some(Piece::Text(bytes)) => (self.context_mut().copy_str(bytes)?, 0),
                Some(Piece::Again(number)) => {
                    (kept.get(number as usize).copied().unwrap_or(Value::NULL), 0)
                }
                Some(Piece::List(TOO_MANY)) => {
                    return Err(Fault::memory_limit(self.meter.host_memory));
                }
                Some(Piece::List(count)) => {
                    let items = self.context_mut().items_for(count.into())?;
                    (self.context_mut().new_list(items)?, count)
                }
                Some(Piece::Object(count) | Piece::Map(count)) => {
                    (self.context_mut().new_table()?.into(), count)
                }
                Some(number) => (self.semantics.import_number(self.context_mut(), number)?, 0),
            };
            if std::mem::take(&mut is_kept) {
                kept.push(value);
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
                    (View::Table(table), Some(key)) => self.context_mut().put(table, key, value)?,
                    (View::List(list), _) => self.context_mut().push(list, value)?,
                    _ => {
                        filling.key = Some(value);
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
