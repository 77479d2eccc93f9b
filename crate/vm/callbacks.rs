//! The script's functions that a session's host holds, and knows by number.
//!
//! A function keeps its number until the host releases it, so the host can make it the same function each time. Until
//! then it is a root of the collector, and counts against the memory limit.

use super::{Cost, Data, Piece, Result, Value, Vm};
use std::{cell::RefCell, collections::BTreeMap};

/// The bytes of an entry in both maps.
const ENTRY_BYTES: usize = 32;

/// The host makes a function for each new number, and has its collector watch that.
const LENDING_STEPS: u64 = 60;

#[derive(Clone, Default)]
pub(super) struct Callbacks {
    /// Whether the host takes functions. Otherwise each leaves as null.
    is_enabled: bool,
    /// Whether the copy that is being written lends the functions in it.
    is_lending: bool,
    /// A copy is written while the VM is borrowed.
    lent: RefCell<Lent>,
}

#[derive(Clone, Default)]
struct Lent {
    /// Each number's function, as the dialect gave it.
    values: BTreeMap<u32, Value>,
    last_number: u32,
    numbers: BTreeMap<(u8, u32), u32>,
    /// The numbers that the copy at hand is the first to give.
    fresh: Vec<u32>,
}

impl Callbacks {
    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.extend(self.lent.borrow().values.values());
    }

    /// The bytes that count against the memory limit.
    pub fn size(&self) -> usize {
        ENTRY_BYTES * self.lent.borrow().numbers.len()
    }
}

impl Vm {
    /// Says whether functions go to the host as callbacks from now on.
    pub fn set_has_callbacks(&mut self, is_enabled: bool) {
        self.variables.callbacks.is_enabled = is_enabled;
    }

    /// Gives the function with this number, or null if the host holds none such.
    pub fn callback(&self, number: u32) -> Value {
        let lent = self.variables.callbacks.lent.borrow();
        lent.values.get(&number).copied().unwrap_or(Value::NULL)
    }

    /// Lets go of a function that the host no longer holds.
    pub fn release_callback(&mut self, number: u32) {
        let Some(identity) = self.identity_of(self.callback(number)) else {
            return;
        };
        let lent = self.variables.callbacks.lent.get_mut();
        lent.numbers.remove(&identity);
        lent.values.remove(&number);
        self.heap.outside -= ENTRY_BYTES;
        self.heap.used -= ENTRY_BYTES;
    }

    /// Has `export` write a copy in which functions are callbacks, and pays for all of `data` and for `steps` more.
    #[inline(always)]
    pub(super) fn lend_callbacks(
        &mut self,
        steps: u64,
        data: &mut Data,
        export: impl FnOnce(&mut Vm, &mut Data) -> Result<Cost>,
    ) -> Result<()> {
        self.variables.callbacks.is_lending = self.variables.callbacks.is_enabled;
        let cost = export(self, data);
        self.variables.callbacks.is_lending = false;
        let copying = 4 * data.as_bytes().len() as u64;
        let paid = cost.and_then(|cost| self.meter.spend(steps + cost.steps + copying));
        if self.variables.callbacks.lent.get_mut().fresh.is_empty() {
            return paid;
        }
        self.pay_for_fresh_callbacks(paid)
    }

    #[inline(never)]
    fn pay_for_fresh_callbacks(&mut self, paid: Result<()>) -> Result<()> {
        let fresh = std::mem::take(&mut self.variables.callbacks.lent.get_mut().fresh);
        self.heap.outside += ENTRY_BYTES * fresh.len();
        self.heap.used += ENTRY_BYTES * fresh.len();
        let paid = paid.and_then(|()| self.meter.spend(LENDING_STEPS * fresh.len() as u64));
        if paid.is_err() {
            // The host never sees this copy, so it would never release them.
            for number in fresh {
                self.release_callback(number);
            }
        }
        paid
    }

    /// Writes a value as a callback, if it is a function and the copy at hand lends those. Says whether it did.
    pub(super) fn write_callback(&self, value: Value, data: &mut Data) -> bool {
        let callbacks = &self.variables.callbacks;
        let Some(identity) = callbacks
            .is_lending
            .then(|| self.identity_of(value))
            .flatten()
        else {
            return false;
        };
        let Lent {
            values,
            last_number,
            numbers,
            fresh,
        } = &mut *callbacks.lent.borrow_mut();
        let number = *numbers.entry(identity).or_insert_with(|| {
            while values.contains_key(last_number) {
                *last_number = last_number.wrapping_add(1);
            }
            values.insert(*last_number, value);
            fresh.push(*last_number);
            *last_number
        });
        data.push_callback(number);
        true
    }

    pub(super) fn write_function(&self, function: Value, data: &mut Data) {
        if !self.write_callback(function, data) {
            data.push(Piece::Null);
        }
    }

    /// A checked dialect wraps a function with its types anew each time, so it is the function inside that counts.
    fn identity_of(&self, value: Value) -> Option<(u8, u32)> {
        let function = self.semantics.callable(self.context(), value)?.function;
        Some((function.tag as u8, function.bits() as u32))
    }
}
