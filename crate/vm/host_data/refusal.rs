//! Parts of the host's data that no script can be given. Each is copied as a marker, and fails when it is read.
//!
//! The hot loop never moves a marker, so instructions fail in the ordinary way. Library code reads containers through
//! functions that cannot fail. Those *touch* a marker instead: they note the fault and take all the fuel, so that the
//! library's next payment fails, and the fault then takes the place of that failure.

use super::{Kept, Origin};
use crate::{
    syntax::Code,
    vm::{Fault, Handle, List, Result, Str, Table, Tag, Value, Vm, fault},
};

/// A marker's low 32 bits are the handle of its message. Above them are its ticket and these flags.
const IS_FATAL: u64 = 1 << 63;
const NAMES_SUBJECT: u64 = 1 << 62;
const TICKET_MASK: u64 = (1 << 30) - 1;

impl Vm {
    /// Makes a marker. A `ticket` says that the host has worded the message in full.
    pub(in crate::vm) fn refusal(
        &mut self,
        message: &[u8],
        ticket: Option<u32>,
        kept: &Kept,
    ) -> Result<Value> {
        let mut bits = self.context_mut().copy_str(message)?.bits();
        if let Some(ticket) = ticket {
            bits |= NAMES_SUBJECT | (u64::from(ticket) & TICKET_MASK) << 32;
        }
        if kept.is_of_variables {
            bits |= IS_FATAL;
        }
        Ok(Value::new(Tag::Refused, bits))
    }

    /// Gives a value that is being read, unless it is a marker.
    #[inline(always)]
    pub(in crate::vm) fn admit(&self, value: Value) -> Result<Value> {
        match value.tag {
            Tag::Refused => Err(self.fault_for(value)),
            _ => Ok(value),
        }
    }

    /// Does the same for a value that the host is handing over just now, so that the error is the host's to handle.
    pub(in crate::vm) fn admit_from_host(&self, value: Value) -> Result<Value> {
        match value.tag {
            Tag::Refused => Err(self.fault_for(Value::new(Tag::Refused, value.bits() & !IS_FATAL))),
            _ => Ok(value),
        }
    }

    #[cold]
    pub(in crate::vm) fn fault_for(&self, marker: Value) -> Fault {
        let message = self.context().text(marker.handle()).into_owned();
        let mut fault = Fault::new(Code::HostValue, message);
        if marker.bits() & NAMES_SUBJECT != 0 {
            fault = fault.with_ticket((marker.bits() >> 32 & TICKET_MASK) as u32);
        }
        if marker.bits() & IS_FATAL != 0 {
            fault = fault.into_fatal();
        }
        fault
    }

    /// Gives a value that library code is reading, and touches it if it is a marker.
    #[inline(always)]
    pub(in crate::vm) fn watch(&self, value: Value) -> Value {
        if value.tag == Tag::Refused {
            self.touch(self.fault_for(value));
        }
        value
    }

    /// Notes that library code is reading all items of a list that is guarded or partial.
    #[cold]
    pub(in crate::vm) fn watch_items(&self, list: Handle<List>) {
        let list = &self.heap[list];
        if list.origin.get().is_partial() {
            return self.touch(not_loaded());
        }
        match list.items().iter().find(|item| item.tag == Tag::Refused) {
            Some(&marker) => self.touch(self.fault_for(marker)),
            None => list.origin.set(Origin::Host),
        }
    }

    /// Notes that library code is reading all keys of a table that is guarded or partial.
    #[cold]
    pub(in crate::vm) fn watch_keys(&self, table: Handle<Table>) {
        if self.heap[table].origin.is_partial() {
            self.touch(not_loaded());
        } else if let &[marker] = self.guard_of(table) {
            self.watch(marker);
        }
    }

    /// Checks that a value which is about to leave is no marker, and no container whose parts could not be listed.
    #[inline(always)]
    pub(in crate::vm) fn check_whole(&self, value: Value) -> Result<()> {
        match self.origin_of(self.admit(value)?) {
            Origin::Spelled | Origin::Unread => Err(not_loaded()),
            Origin::Guarded if value.tag != Tag::List => match self.guard_of(value.handle()) {
                &[marker] => Err(self.fault_for(marker)),
                _ => Ok(()),
            },
            _ => Ok(()),
        }
    }

    /// Gives the fault for a name that a guarded or partial table has no entry for, unless the name is just missing.
    #[cold]
    pub(in crate::vm) fn fault_for_missing(
        &self,
        table: Handle<Table>,
        name: &[u8],
    ) -> Option<Fault> {
        if self.heap[table].origin.is_partial() {
            return Some(not_loaded());
        }
        let &[start, getters] = self.guard_of(table) else {
            return Some(self.fault_for(self.guard_of(table)[0]));
        };
        let getters = &self.heap[getters.handle::<Table>()];
        let end = getters.entries[getters.find_str(name, self.heap.keys())?].value;
        let [start, end] = [start, end].map(|part| self.context().text(part.handle::<Str>()));
        let fault = fault!(HostValue, "{start}{end}");
        Some(fault.with_ticket(0).into_fatal())
    }

    /// Gives the names that a table's class has as getters, each with the message for a text that reads it.
    pub(in crate::vm) fn getters_of(&self, table: Handle<Table>) -> Vec<(String, String)> {
        if self.heap[table].origin != Origin::Guarded {
            return Vec::new();
        }
        let &[start, getters] = self.guard_of(table) else {
            return Vec::new();
        };
        let text = |part: Value| self.context().text(part.handle::<Str>());
        let getters = self.heap[getters.handle::<Table>()].iter();
        getters
            .map(|getter| {
                (
                    text(getter.key).into(),
                    format!("{}{}", text(start), text(getter.value)),
                )
            })
            .collect()
    }

    fn guard_of(&self, table: Handle<Table>) -> &[Value] {
        self.heap[Handle::<List>::new(self.heap[table].link)].items()
    }

    pub(in crate::vm) fn guard(&mut self, table: Handle<Table>, guard: Handle<List>) {
        let table = &mut self.heap[table];
        table.origin = Origin::Guarded;
        table.link = guard.index() as u32;
    }

    /// Fails the running instruction from code that cannot. A trace looks at everything, and fails nothing.
    #[cold]
    pub(in crate::vm) fn touch(&self, fault: Fault) {
        if self.glancing.is_none() {
            let touched = &self.host_data.touched;
            let fuel = self.meter.fuel.replace(-1);
            touched.set(touched.take().or(Some((fault.into_fatal(), fuel))));
        }
    }

    /// Gives the fault of what has been touched, if anything has, and gives the fuel back.
    pub(in crate::vm) fn take_touched(&mut self) -> Option<Fault> {
        let (fault, fuel) = self.host_data.touched.take()?;
        self.meter.fuel.set(fuel);
        Some(fault)
    }
}

/// Library code that reads a partial container would give a wrong answer, so it gives none.
fn not_loaded() -> Fault {
    fault!(
        Internal,
        "internal error in exprlab: a part of the host's data was used before it was loaded"
    )
}
