//! The wasm exports: the only code that knows JavaScript.
//!
//! Everything that is not a string or a number crosses as [`Data`]. A reply stays in wasm memory, and JavaScript
//! reads it there; `web/package/replies.ts` reads each in the order in which `replies` writes it.

mod allocator;
mod host;
mod replies;

use crate::{DIALECTS, Data, Engine};
use host::Bridge;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// One call at a time. A host function that evaluates something itself does so on another port.
#[wasm_bindgen]
pub struct Port {
    /// One for each dialect, made when it is first used.
    engines: Vec<Option<Engine>>,
    seed: u64,
    reply: Data,
}

#[wasm_bindgen]
impl Port {
    #[wasm_bindgen(constructor)]
    pub fn new(seed: f64) -> Port {
        let engines = DIALECTS.iter().map(|_| None).collect();
        Port { engines, seed: seed.to_bits(), reply: Data::default() }
    }

    pub fn dialects(&mut self) -> *const u8 {
        self.reply.clear();
        replies::dialects(&mut self.reply);
        self.reply.as_bytes().as_ptr()
    }

    pub fn parse(&mut self, dialect: usize, source: &str, settings: Vec<u8>, bridge: Bridge) -> *const u8 {
        let (host, _) = host::read_settings(settings, bridge);
        let outline = engine(&mut self.engines, dialect, self.seed).parse_for(source, host);
        self.reply.clear();
        replies::outline(&outline, source, &mut self.reply);
        self.reply.as_bytes().as_ptr()
    }

    pub fn run(
        &mut self,
        dialect: usize,
        source: &str,
        settings: Vec<u8>,
        bridge: Bridge,
        is_shown: bool,
    ) -> *const u8 {
        let (host, limits) = host::read_settings(settings, bridge);
        let mut outcome = engine(&mut self.engines, dialect, self.seed).run(source, host, limits);
        self.reply.clear();
        replies::outcome(&mut outcome, source, is_shown, &mut self.reply);
        self.reply.as_bytes().as_ptr()
    }
}

fn engine(engines: &mut [Option<Engine>], dialect: usize, seed: u64) -> &mut Engine {
    engines[dialect].get_or_insert_with(|| Engine::with_seed(DIALECTS[dialect], seed))
}
