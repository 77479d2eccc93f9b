//! The runs of `evaluateAsync`, which wait whenever a host function gives a promise.
//!
//! JavaScript knows each by the number of its seat, and keeps count of their memory: see `web/package/async`.

use super::{Port, engine, host, replies, write_outcome};
use crate::{Piece, engine::LightRun};
use std::cell::RefCell;
use wasm_bindgen::prelude::wasm_bindgen;

struct Waiting {
    dialect: usize,
    light: LightRun,
}

thread_local! {
    /// All ports share the seats, since a run goes on in whichever is free.
    static SEATS: RefCell<Vec<Option<Box<Waiting>>>> = const { RefCell::new(Vec::new()) };
}

#[wasm_bindgen]
impl Port {
    /// Runs a text until it ends or waits. At the address that this gives is what [`Port::run`] leaves there, or else
    /// the number of bytes that the run holds in its seat.
    pub fn start(
        &mut self,
        seat: usize,
        dialect: usize,
        source: &str,
        settings: Vec<u8>,
    ) -> *const u8 {
        let (host, limits) = host::read_settings(settings);
        let light = engine(&mut self.engines, dialect, self.seed).start_light(source, host, limits);
        self.drive(seat, Box::new(Waiting { dialect, light }))
    }

    /// Does the same with the run in a seat, whose promise has settled.
    pub fn resume(&mut self, seat: usize) -> *const u8 {
        let mut waiting = vacate(seat).expect("a run waits in this seat");
        engine(&mut self.engines, waiting.dialect, self.seed).unpark(&mut waiting.light);
        waiting.light.run.resume(&host::settled_result());
        self.drive(seat, waiting)
    }

    /// Frees the run in a seat, if there is one.
    pub fn cancel(&self, seat: usize) {
        vacate(seat);
    }

    fn drive(&mut self, seat: usize, mut waiting: Box<Waiting>) -> *const u8 {
        let engine = engine(&mut self.engines, waiting.dialect, self.seed);
        let run = &mut waiting.light.run;
        while let Some(result) = run.host_call().and_then(host::result_unless_promised) {
            run.resume(&result);
        }
        if run.host_call().is_some() {
            self.values.clear();
            self.values
                .push(Piece::Int(engine.park(&mut waiting.light) as i64));
            occupy(seat, waiting);
        } else {
            let source = run.take_source();
            let mut outcome = run.outcome().expect("the run has ended");
            write_outcome(&mut outcome, false, &mut self.values);
            self.diagnostics = replies::diagnostics(outcome.full_diagnostics(), &source);
            drop(outcome);
            engine.end_light(waiting.light);
        }
        self.values.as_bytes().as_ptr()
    }
}

fn occupy(seat: usize, waiting: Box<Waiting>) {
    SEATS.with_borrow_mut(|seats| {
        seats.resize_with(seats.len().max(seat + 1), || None);
        seats[seat] = Some(waiting);
    });
}

fn vacate(seat: usize) -> Option<Box<Waiting>> {
    SEATS.with_borrow_mut(|seats| seats.get_mut(seat)?.take())
}
