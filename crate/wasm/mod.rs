//! The wasm exports: the only code that knows JavaScript.
//!
//! Everything that is not a string or a number crosses as [`Data`]. A reply stays in wasm memory, and JavaScript
//! reads it there; `web/package/replies.ts` reads each in the order in which `replies` writes it.

mod allocator;
mod cache;
mod collisions;
mod cost;
mod host;
mod replies;
mod trees;

use crate::{
    DIALECTS, Data, Engine, Session,
    vm::{Cell, Rows},
};
use cache::Cache;
use wasm_bindgen::prelude::wasm_bindgen;

/// Whether a call was cut off in the allocator, which may have left the memory of every port and session unsound.
#[wasm_bindgen(js_name = isDamaged)]
pub fn is_damaged() -> bool {
    allocator::is_busy()
}

/// One call at a time. A host function that evaluates something itself does so on another port.
#[wasm_bindgen]
pub struct Port {
    /// One for each dialect, made when it is first used.
    engines: Vec<Option<Engine>>,
    seed: u64,
    reply: Data,
    cache: Cache,
    rows: Box<Rows>,
    /// The values of the next batch that do not fit its cells.
    given: Data,
}

/// A session may run on any port.
#[wasm_bindgen]
pub struct Definitions {
    dialect: usize,
    session: Session,
}

#[wasm_bindgen]
impl Port {
    #[wasm_bindgen(constructor)]
    pub fn new(seed: f64) -> Port {
        let engines = DIALECTS.iter().map(|_| None).collect();
        Port {
            engines,
            seed: seed.to_bits(),
            reply: Data::default(),
            cache: Cache::default(),
            rows: Box::default(),
            given: Data::default(),
        }
    }

    pub fn dialects(&mut self) -> *const u8 {
        self.reply.clear();
        replies::dialects(&mut self.reply);
        self.reply.as_bytes().as_ptr()
    }

    pub fn parse(&mut self, dialect: usize, source: &str, settings: Vec<u8>) -> *const u8 {
        let (host, limits) = host::read_settings(settings, self.seed);
        let outline = engine(&mut self.engines, dialect, self.seed).syntax(source, host, limits);
        self.reply.clear();
        replies::outline(
            &trees::within_limits(outline, limits),
            source,
            &mut self.reply,
        );
        self.reply.as_bytes().as_ptr()
    }

    pub fn run(
        &mut self,
        dialect: usize,
        source: &str,
        settings: Vec<u8>,
        is_shown: bool,
    ) -> *const u8 {
        let (host, limits) = host::read_settings(settings, self.seed);
        let mut outcome = engine(&mut self.engines, dialect, self.seed).run(source, host, limits);
        self.reply.clear();
        replies::outcome(&mut outcome, source, is_shown, &mut self.reply);
        self.reply.as_bytes().as_ptr()
    }

    pub fn trace(
        &mut self,
        dialect: usize,
        source: &str,
        settings: Vec<u8>,
        most_events: usize,
    ) -> *const u8 {
        let (host, limits) = host::read_settings(settings, self.seed);
        let (outcome, events) =
            engine(&mut self.engines, dialect, self.seed).trace(source, host, limits, most_events);
        self.reply.clear();
        replies::trace(&events, outcome.full_diagnostics(), source, &mut self.reply);
        self.reply.as_bytes().as_ptr()
    }
}

#[wasm_bindgen]
impl Port {
    pub fn session(&mut self, dialect: usize, settings: Vec<u8>) -> Definitions {
        let (host, limits) = host::read_settings(settings, self.seed);
        Definitions {
            dialect,
            session: engine(&mut self.engines, dialect, self.seed).session(host, limits),
        }
    }

    #[wasm_bindgen(js_name = runIn)]
    pub fn run_in(
        &mut self,
        Definitions { dialect, session }: &mut Definitions,
        source: &str,
    ) -> *const u8 {
        let mut outcome = engine(&mut self.engines, *dialect, self.seed).run_in(session, source);
        self.reply.clear();
        replies::outcome(&mut outcome, source, true, &mut self.reply);
        self.reply.as_bytes().as_ptr()
    }

    /// Keeps the text under this `id`, for a while.
    pub fn compile(
        &mut self,
        id: f64,
        dialect: usize,
        source: &str,
        settings: Vec<u8>,
    ) -> *const u8 {
        let (host, limits) = host::read_settings(settings, self.seed);
        self.reply.clear();
        match engine(&mut self.engines, dialect, self.seed).prepare(source, host, limits) {
            Ok(compiled) => {
                replies::columns(&compiled, &mut self.reply);
                self.cache.insert(id, dialect, compiled);
            }
            Err(diagnostics) => replies::diagnostics(&diagnostics, source, &mut self.reply),
        }
        self.reply.as_bytes().as_ptr()
    }

    /// Where the cells are.
    pub fn rows(&self) -> *const Rows {
        &*self.rows
    }

    pub fn give(&mut self, values: Vec<u8>) {
        self.given = Data::from_bytes(values);
    }

    /// Works out the first row without the host, if that can be done. Gives the kind of its result, or that of none.
    #[wasm_bindgen(js_name = tryKernel)]
    pub fn try_kernel(&mut self, id: f64) -> u8 {
        self.cache.find(id).map_or(Cell::ABSENT, |(_, compiled)| {
            compiled.try_kernel(&mut self.rows)
        })
    }

    /// Runs a batch. The reply has the results that do not fit their cells, and then the diagnostics if a row has
    /// none. It is null if the text has to be compiled first.
    pub fn evaluate(&mut self, id: f64, count: u8) -> *const u8 {
        let Some((dialect, compiled)) = self.cache.find(id) else {
            return std::ptr::null();
        };
        self.reply.clear();
        let (before, given) = (compiled.footprint(), std::mem::take(&mut self.given));
        let engine = engine(&mut self.engines, dialect, self.seed);
        let diagnostics =
            engine.evaluate_rows(compiled, &mut self.rows, count, &given, &mut self.reply);
        if self.rows.running < count.into() {
            replies::diagnostics(&diagnostics, compiled.source(), &mut self.reply);
        }
        let growth = compiled.footprint().saturating_sub(before);
        self.cache.grow(growth);
        self.reply.as_bytes().as_ptr()
    }
}

#[cfg(feature = "reference")]
#[wasm_bindgen]
impl Port {
    pub fn disassemble(&mut self, dialect: usize, source: &str, settings: Vec<u8>) -> *const u8 {
        let (host, limits) = host::read_settings(settings, self.seed);
        let (routines, diagnostics) =
            engine(&mut self.engines, dialect, self.seed).bytecode(source, host, limits);
        self.reply.clear();
        replies::bytecode(&routines, &diagnostics, source, &mut self.reply);
        self.reply.as_bytes().as_ptr()
    }

    pub fn vocabulary(&mut self, dialect: usize) -> *const u8 {
        self.reply.clear();
        replies::vocabulary(&DIALECTS[dialect].vocabulary(), &mut self.reply);
        self.reply.as_bytes().as_ptr()
    }
}

fn engine(engines: &mut [Option<Engine>], dialect: usize, seed: u64) -> &mut Engine {
    engines[dialect].get_or_insert_with(|| Engine::with_seed(DIALECTS[dialect], seed))
}
