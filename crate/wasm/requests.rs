//! `session.call`, `get` and `set`, and callbacks. `web/package/sessions/requests.ts` is the other end.
//!
//! A request is its name, or a callback's number, and then its values. A reply is one of these:
//! `true` and the value; `false` and the source of the error, which is among the diagnostics to take; or null, if the
//! session is busy and not waiting for a function of the host's.

use super::{Definitions, Port, engine, host, replies};
use crate::{
    Data, Piece, Pieces,
    engine::{Entrance, Failure, Request},
    model::LimitName,
    vm::Fault,
};
use std::rc::Rc;
use wasm_bindgen::prelude::wasm_bindgen;

/// The way into a session while its [`Definitions`] are in use.
#[wasm_bindgen]
pub struct Door(Rc<Entrance>);

#[wasm_bindgen]
impl Door {
    /// Ends the waiting run, since a request was refused for being inside this many others.
    #[wasm_bindgen(js_name = endTooDeep)]
    pub fn end_too_deep(&self, most: usize, message: String) {
        let limit = LimitName::NestedCalls.of(most);
        self.0.end_run(Fault::limit(limit, message));
    }
}

#[wasm_bindgen]
impl Definitions {
    /// Lets go of a callback that JavaScript has collected.
    pub fn release(&mut self, number: u32) {
        self.session.release_callback(number);
    }
}

#[wasm_bindgen]
impl Port {
    pub fn door(&mut self, definitions: &mut Definitions) -> Door {
        let engine = engine(&mut self.engines, definitions.dialect, self.seed);
        Door(engine.open_entrance(&mut definitions.session, host::CALLER))
    }

    /// Serves the request of this many bytes that JavaScript has ready, as a run. Gives the address of the reply.
    pub fn request(&mut self, definitions: &mut Definitions, kind: u8, length: usize) -> *const u8 {
        self.receive(length);
        let (request, values) = read_request(kind, &self.request);
        let engine = engine(&mut self.engines, definitions.dialect, self.seed);
        let reply = Some(&mut self.values);
        let (outcome, text) = engine.request(&mut definitions.session, request, values, reply);
        let failure = (!outcome.is_ok()).then(|| Failure {
            diagnostics: outcome.full_diagnostics().to_vec(),
            text,
        });
        drop(outcome);
        self.reply(failure)
    }

    /// Does the same as a part of the run that is waiting for the host.
    #[wasm_bindgen(js_name = requestInside)]
    pub fn request_inside(&mut self, door: &Door, kind: u8, length: usize) -> *const u8 {
        self.receive(length);
        let (request, values) = read_request(kind, &self.request);
        let served = door.0.request(request, values, &mut self.values);
        if served.is_none() {
            self.values.clear();
            self.values.push(Piece::Null);
        }
        self.reply(served.and_then(Result::err))
    }

    fn receive(&mut self, length: usize) {
        host::answer_into(length, &mut self.request);
        self.values.clear();
        self.values.push(Piece::Bool(true));
    }

    fn reply(&mut self, failure: Option<Failure>) -> *const u8 {
        if let Some(Failure { diagnostics, text }) = failure {
            let source = text.as_ref().map_or("", |text| &text.source);
            self.diagnostics = replies::placed_diagnostics(&diagnostics);
            self.values.clear();
            self.values.push(Piece::Bool(false));
            self.values.push(Piece::Text(source.as_bytes()));
        }
        self.values.as_bytes().as_ptr()
    }
}

/// The kinds are numbered as in the package.
fn read_request(kind: u8, data: &Data) -> (Request<'_>, Pieces<'_>) {
    let mut pieces = data.pieces();
    if let Some(number) = pieces.take_callback() {
        return (Request::CallBack(number), pieces);
    }
    let name = match pieces.next() {
        Some(Piece::Text(name)) => str::from_utf8(name).unwrap_or("\u{fffd}"),
        _ => "",
    };
    let request = match kind {
        0 => Request::Call(name),
        1 => Request::Get(name),
        _ => Request::Set(name),
    };
    (request, pieces)
}
