//! The exports that compile a text once and run it for row after row. `web/package/rules/program.ts` is the other end.

use super::{Port, engine, host, replies, replies::to_js};
use crate::{
    Compiled, Data, Engine,
    engine::{Miss, Needs, Progress},
    model::Diagnostic,
    vm::{Cell, Cells, Vm},
};
use wasm_bindgen::{JsValue, prelude::wasm_bindgen};

/// A row that is no larger is written in place. Any other is delivered like an answer.
const ROW_BYTES: usize = 1 << 16;

/// What JavaScript writes and reads in place, for each row.
#[repr(C)]
pub struct Mailbox {
    numbers: Numbers,
    row: [u8; ROW_BYTES],
}

#[derive(Default)]
#[repr(C)]
struct Numbers {
    /// The result if that is a number, and else the bytes that JavaScript needs for it.
    number: f64,
    /// The most steps that the row may take; afterwards, how many it took.
    steps: f64,
    /// The address of a result that is [`Status::DATA`].
    address: f64,
}

/// What has become of a row. The lower numbers are the kinds of [`Cell`] for a number, a boolean and null.
struct Status;

impl Status {
    const DATA: u8 = 4;
    /// There are diagnostics to take.
    const FAILED: u8 = 5;
    /// The text has to be compiled, as it has been dropped or has not been checked for such a row.
    const UNCOMPILED: u8 = 6;
}

impl Default for Mailbox {
    fn default() -> Mailbox {
        Mailbox {
            numbers: Numbers::default(),
            row: [0; ROW_BYTES],
        }
    }
}

/// The flags of [`Port::evaluate`].
const IS_FIRST_OF_FORM: u8 = 1;
const COUNTS_STEPS: u8 = 2;

#[wasm_bindgen]
impl Port {
    pub fn mailbox(&self) -> *const Mailbox {
        &*self.mailbox
    }

    pub fn cells(&mut self) -> *const Cells {
        &**self.cells.get_or_insert_default()
    }

    /// Keeps the text under this `id`, for a while.
    #[wasm_bindgen(unchecked_return_type = "Compilation")]
    pub fn compile(&mut self, id: u32, dialect: usize, source: &str, settings: Vec<u8>) -> JsValue {
        #[cfg(feature = "provoke-panic")]
        super::panics::provoke(source);
        let (host, limits) = host::read_settings(settings);
        let earlier = self.cache.find(id).map(|rule| rule.newest());
        let mut needs = Needs::default();
        let engine = engine(&mut self.engines, dialect, self.seed);
        let compiled =
            engine.prepare_after(earlier, source, Box::new(host), limits, Some(&mut needs));
        let described = compiled.map(|compiled| {
            self.values.clear();
            compiled.describe(&mut self.values);
            self.cache.insert(id, dialect, compiled);
            self.values.as_bytes().as_ptr().addr()
        });
        to_js(&replies::compilation(needs, described, source))
    }

    /// Runs the row of `length` bytes, and gives its [`Status`]. The length of a row that waits to be delivered is negative.
    pub fn evaluate(&mut self, id: u32, length: isize, flags: u8) -> u8 {
        if length < 0 {
            self.delivered = host::answer(length.unsigned_abs());
        }
        let Mailbox { numbers, row } = &mut *self.mailbox;
        let row = row
            .get(..length.cast_unsigned())
            .unwrap_or(self.delivered.as_bytes());
        let Some(rule) = self.cache.find(id) else {
            return Status::UNCOMPILED;
        };
        let engine = engine(&mut self.engines, rule.dialect, self.seed);
        let is_new = flags & IS_FIRST_OF_FORM != 0;
        let Some(compiled) = rule.form_for(row, is_new, &mut self.signature) else {
            return Status::UNCOMPILED;
        };
        let most_steps = (flags & COUNTS_STEPS != 0).then_some(numbers.steps as u64);
        let progress = engine.begin_row(compiled, row, most_steps);
        if let Progress::Done(value) = progress
            && let Some((status, number)) = Cell::of(value)
            && flags == 0
            && length >= 0
            && engine.end_quick_row(compiled)
        {
            numbers.number = number;
            return status;
        }
        let before = compiled.footprint();
        let status = finish(engine, compiled, progress, numbers, &mut self.values);
        let status = status.unwrap_or_else(|diagnostics| {
            self.diagnostics = replies::diagnostics(&diagnostics, compiled.source());
            Status::FAILED
        });
        let growth = compiled.footprint().saturating_sub(before);
        self.cache.grow(growth);
        if length < 0 {
            self.delivered = Data::default();
        }
        status
    }

    /// Has the text's kernel work out the first `count` rows of the cells. It is false if the text has been dropped.
    #[wasm_bindgen(js_name = runKernel)]
    pub fn run_kernel(&mut self, id: u32, count: u8) -> bool {
        let Some(rule) = self.cache.find(id) else {
            return false;
        };
        rule.newest()
            .run_kernel(self.cells.get_or_insert_default(), count);
        true
    }
}

/// Runs the rest of a row, and copies its result out.
#[inline(never)]
fn finish(
    engine: &mut Engine,
    compiled: &mut Compiled,
    progress: Progress,
    numbers: &mut Numbers,
    values: &mut Data,
) -> Result<u8, Vec<Diagnostic>> {
    let mut copying_steps = 0;
    let take = |vm: &Vm, value| {
        if let Some(cell) = Cell::of(value) {
            return Ok(cell);
        }
        values.clear();
        let cost = vm.export_result(value, values)?;
        copying_steps = cost.steps + values.as_bytes().len() as u64;
        numbers.address = values.as_bytes().as_ptr().addr() as f64;
        Ok((Status::DATA, cost.bytes as f64))
    };
    let (taken, steps) = engine.finish_row(compiled, progress, take);
    numbers.steps = (steps + copying_steps).cast_signed() as f64;
    match taken {
        Ok((status, number)) => {
            numbers.number = number;
            Ok(status)
        }
        Err(Miss::OtherTypes) => Ok(Status::UNCOMPILED),
        Err(Miss::Failed(diagnostics)) => Err(diagnostics),
    }
}
