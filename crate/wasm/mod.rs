//! The wasm exports: the only code that knows JavaScript.
//!
//! Script values, rows and a run's diagnostics cross as [`Data`], which stays in wasm memory for JavaScript to read.
//! All else is one of the `replies`, which serde carries.

mod allocator;
mod cache;
mod collisions;
mod cost;
mod host;
mod panics;
mod replies;
mod requests;
mod rules;
mod waiting;

use crate::{
    DIALECTS, Data, Engine, Outcome, Piece, Session,
    engine::Setting,
    model::Reading,
    vm::{Cells, Signature},
};
use cache::Cache;
use replies::to_js;
use rules::Mailbox;
use wasm_bindgen::{JsValue, prelude::wasm_bindgen};

/// Whether a call was cut off in the middle of work on what all ports and sessions share, which is then unsound.
#[wasm_bindgen(js_name = isDamaged)]
pub fn is_damaged() -> bool {
    allocator::is_busy() || replies::is_converting()
}

/// One call at a time. A host function that evaluates something itself does so on another port.
#[wasm_bindgen]
pub struct Port {
    /// One for each dialect, made when it is first used.
    engines: Vec<Option<Engine>>,
    seed: u64,
    values: Data,
    /// Those of the last run or batch, until JavaScript takes them.
    diagnostics: Vec<replies::Diagnostic>,
    /// Those that JavaScript has last taken.
    taken: Data,
    cache: Cache,
    mailbox: Box<Mailbox>,
    /// The row at hand, if it had no room there.
    delivered: Data,
    /// This is reused for each row of a checked text.
    signature: Signature,
    /// They are made for the first batch of columns.
    cells: Option<Box<Cells>>,
    /// What JavaScript asks of a session.
    request: Data,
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
        Port {
            engines: DIALECTS.iter().map(|_| None).collect(),
            seed: seed.to_bits(),
            values: Data::default(),
            diagnostics: Vec::new(),
            taken: Data::default(),
            cache: Cache::default(),
            mailbox: Box::default(),
            delivered: Data::default(),
            signature: Signature::default(),
            cells: None,
            request: Data::default(),
        }
    }

    #[wasm_bindgen(unchecked_return_type = "Dialect[]")]
    pub fn dialects(&self) -> JsValue {
        to_js(DIALECTS)
    }

    /// Whether a dialect has a value for a `Date`.
    #[wasm_bindgen(js_name = hasDates)]
    pub fn has_dates(&self, dialect: usize) -> bool {
        DIALECTS[dialect].runtime.semantics.has_dates()
    }

    #[wasm_bindgen(unchecked_return_type = "FlatSyntax")]
    pub fn parse(&mut self, dialect: usize, source: &str, settings: Vec<u8>) -> JsValue {
        let (host, limits) = host::read_settings(settings);
        let syntax = engine(&mut self.engines, dialect, self.seed).syntax(source, host, limits);
        to_js(&replies::flat_syntax(
            replies::within_limits(syntax, limits),
            source,
        ))
    }

    pub fn group(&self, dialect: usize, source: &str) -> Option<String> {
        DIALECTS[dialect].group(source)
    }

    #[wasm_bindgen(unchecked_return_type = "Statement[]")]
    pub fn statements(&self, dialect: usize, source: &str, is_list: bool) -> JsValue {
        let reading = if is_list {
            Reading::AsList
        } else {
            Reading::AsProgram
        };
        to_js(&replies::statements(
            DIALECTS[dialect].statements(source, reading),
            source,
        ))
    }

    /// Gives the address of what [`write_outcome`] writes.
    pub fn run(
        &mut self,
        dialect: usize,
        source: &str,
        settings: Vec<u8>,
        is_shown: bool,
    ) -> *const u8 {
        #[cfg(feature = "provoke-panic")]
        panics::provoke(source);
        let (host, limits) = host::read_settings(settings);
        let mut outcome = engine(&mut self.engines, dialect, self.seed).run(source, host, limits);
        write_outcome(&mut outcome, is_shown, &mut self.values);
        self.diagnostics = replies::diagnostics(outcome.full_diagnostics(), source);
        self.values.as_bytes().as_ptr()
    }

    /// Gives the address of what [`replies::write_diagnostics`] writes.
    #[wasm_bindgen(js_name = takeDiagnostics)]
    pub fn take_diagnostics(&mut self) -> *const u8 {
        replies::write_diagnostics(&std::mem::take(&mut self.diagnostics), &mut self.taken);
        self.taken.as_bytes().as_ptr()
    }

    /// Gives the tree and the steps. The result is at the address that the reply has, as [`Port::run`] leaves it.
    #[wasm_bindgen(unchecked_return_type = "Explained")]
    pub fn explain(
        &mut self,
        dialect: usize,
        source: &str,
        settings: Vec<u8>,
        wanted: Vec<f64>,
    ) -> JsValue {
        self.explain_text(dialect, None, source, settings, &wanted)
    }

    /// Does the same on a copy of a session.
    #[wasm_bindgen(js_name = explainIn, unchecked_return_type = "Explained")]
    pub fn explain_in(
        &mut self,
        definitions: &Definitions,
        source: &str,
        name: Option<String>,
        settings: Vec<u8>,
        wanted: Vec<f64>,
    ) -> JsValue {
        let session = Setting::Session(&definitions.session, name.as_deref());
        self.explain_text(
            definitions.dialect,
            Some(session),
            source,
            settings,
            &wanted,
        )
    }

    fn explain_text(
        &mut self,
        dialect: usize,
        session: Option<Setting>,
        source: &str,
        settings: Vec<u8>,
        wanted: &[f64],
    ) -> JsValue {
        let (host, limits) = host::read_settings(settings);
        let setting = session.unwrap_or(Setting::Alone(limits));
        let mut take_outcome = |outcome: &mut Outcome| {
            write_outcome(outcome, true, &mut self.values);
            self.diagnostics = replies::diagnostics(outcome.full_diagnostics(), source);
        };
        let engine = engine(&mut self.engines, dialect, self.seed);
        let wanted = replies::wanted(wanted);
        let (syntax, run) =
            engine.explain(source, setting, Box::new(host), wanted, &mut take_outcome);
        let syntax = replies::flat_syntax(replies::within_limits(syntax, limits), source);
        let outcome = self.values.as_bytes().as_ptr().addr();
        to_js(&replies::explained(outcome, syntax, run))
    }
}

#[wasm_bindgen]
impl Port {
    pub fn session(&mut self, dialect: usize, settings: Vec<u8>) -> Definitions {
        let (host, limits) = host::read_settings(settings);
        Definitions {
            dialect,
            session: engine(&mut self.engines, dialect, self.seed).session(host, limits),
        }
    }

    #[wasm_bindgen(js_name = runIn)]
    pub fn run_in(
        &mut self,
        definitions: &mut Definitions,
        source: &str,
        name: Option<String>,
    ) -> *const u8 {
        let engine = engine(&mut self.engines, definitions.dialect, self.seed);
        let mut outcome = engine.run_named(&mut definitions.session, source, name.as_deref());
        write_outcome(&mut outcome, true, &mut self.values);
        self.diagnostics = replies::diagnostics(outcome.full_diagnostics(), source);
        self.values.as_bytes().as_ptr()
    }
}

#[cfg(feature = "reference")]
#[wasm_bindgen]
impl Port {
    #[wasm_bindgen(unchecked_return_type = "Bytecode")]
    pub fn disassemble(&mut self, dialect: usize, source: &str, settings: Vec<u8>) -> JsValue {
        let (host, limits) = host::read_settings(settings);
        let (routines, diagnostics) =
            engine(&mut self.engines, dialect, self.seed).bytecode(source, host, limits);
        to_js(&replies::bytecode(routines, &diagnostics, source))
    }

    #[wasm_bindgen(unchecked_return_type = "Word[]")]
    pub fn vocabulary(&self, dialect: usize) -> JsValue {
        to_js(&DIALECTS[dialect].words())
    }
}

#[inline(always)]
fn engine(engines: &mut [Option<Engine>], dialect: usize, seed: u64) -> &mut Engine {
    match &mut engines[dialect] {
        Some(engine) => engine,
        place => add_engine(place, dialect, seed),
    }
}

#[cold]
fn add_engine(place: &mut Option<Engine>, dialect: usize, seed: u64) -> &mut Engine {
    place.insert(Engine::with_pricing(
        DIALECTS[dialect],
        seed,
        Some(cost::cost_in_javascript),
    ))
}

/// Writes the value, and whether there are diagnostics to take.
/// If `is_shown`, its display, its type and the output follow, which are a script's strings like any other.
fn write_outcome(outcome: &mut Outcome, is_shown: bool, values: &mut Data) {
    values.clear();
    outcome.write_value_or_fail(values, &mut host::JsHost::default());
    values.push(Piece::Bool(!outcome.full_diagnostics().is_empty()));
    if is_shown {
        values.push(Piece::Text(outcome.display().as_bytes()));
        values.push(Piece::Text(outcome.type_name().as_bytes()));
        values.push(Piece::Text(outcome.output()));
    }
}
