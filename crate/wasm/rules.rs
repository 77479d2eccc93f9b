//! The exports that compile a text once and run it for row after row. `web/package/rules/program.ts` is the other end.

use super::{Port, engine, host, replies, replies::to_js};
use crate::{
    Data,
    engine::{Miss, Needs},
    vm::{Cell, Cells, Result, Value, Vm},
};
use wasm_bindgen::{JsValue, prelude::wasm_bindgen};

/// A row that is no larger is written in place. Any other is delivered like an answer.
const ROW_BYTES: usize = 1 << 16;

/// What JavaScript writes and reads in place, for each row.
#[repr(C)]
pub struct Mailbox {
    /// The result if that is a number, and else the bytes that JavaScript needs for it.
    number: f64,
    /// The most steps that the row may take; afterwards, how many it took.
    steps: f64,
    /// The address of a result that is [`Status::DATA`].
    address: f64,
    row: [u8; ROW_BYTES],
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
            number: 0.0,
            steps: 0.0,
            address: 0.0,
            row: [0; ROW_BYTES],
        }
    }
}

/// The flags of [`Port::evaluate`].
const IS_DELIVERED: u8 = 1;
const IS_FIRST_OF_FORM: u8 = 2;
const COUNTS_STEPS: u8 = 4;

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

    /// Runs the row of `length` bytes, and gives its [`Status`].
    pub fn evaluate(&mut self, id: u32, length: usize, flags: u8) -> u8 {
        let delivered = (flags & IS_DELIVERED != 0).then(|| host::answer(length));
        let mailbox = &mut *self.mailbox;
        let row = match &delivered {
            Some(row) => row.as_bytes(),
            None => &mailbox.row[..length],
        };
        let Some(rule) = self.cache.find(id) else {
            return Status::UNCOMPILED;
        };
        let engine = engine(&mut self.engines, rule.dialect, self.seed);
        let is_new = flags & IS_FIRST_OF_FORM != 0;
        let Some(compiled) = rule.form_for(row, is_new, &mut self.signature) else {
            return Status::UNCOMPILED;
        };
        let counts_steps = flags & COUNTS_STEPS != 0;
        let mut steps = if counts_steps {
            mailbox.steps as u64
        } else {
            u64::MAX
        };
        let mut copying_steps = 0;
        let take = |vm: &Vm, value| match Cell::of(value) {
            Some(cell) => Ok(cell),
            None => copy_out(vm, value, &mut self.values, &mut copying_steps),
        };
        let status = match engine.evaluate_row(compiled, row, &mut steps, take) {
            Ok((status, number)) => {
                mailbox.number = number;
                status
            }
            Err(Miss::OtherTypes) => Status::UNCOMPILED,
            Err(Miss::Failed(diagnostics)) => {
                self.diagnostics = replies::diagnostics(&diagnostics, compiled.source());
                Status::FAILED
            }
        };
        if status == Status::DATA {
            mailbox.address = self.values.as_bytes().as_ptr().addr() as f64;
        }
        if counts_steps {
            mailbox.steps = (steps + copying_steps) as f64;
        }
        if let Some(growth) = compiled.take_growth() {
            self.cache.grow(growth);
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

/// Gives the status of a result that is no number or constant, and the bytes that JavaScript needs for it.
#[inline(never)]
fn copy_out(vm: &Vm, value: Value, data: &mut Data, steps: &mut u64) -> Result<(u8, f64)> {
    data.clear();
    let cost = vm.export_result(value, data)?;
    *steps = cost.steps + data.as_bytes().len() as u64;
    Ok((Status::DATA, cost.bytes as f64))
}
