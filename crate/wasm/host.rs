//! The JavaScript side of a run, as a [`Host`].

use crate::{Data, Host, HostCall, Limits, Moment, Piece, Pieces, vm::Answer};
use wasm_bindgen::prelude::wasm_bindgen;

// Each reads a request at an address in wasm memory, gives the length of its answer, and never throws.
// The glue is given `bridge` by the package.
#[wasm_bindgen(js_namespace = bridge)]
extern "C" {
    fn variables(names: *const u8, count: usize) -> usize;
    #[wasm_bindgen(js_name = variableNames)]
    fn variable_names() -> usize;
    #[wasm_bindgen(js_name = declaredType)]
    fn declared_type(name: *const u8) -> usize;
    fn call(function: usize, arguments: *const u8) -> usize;
    /// Does the same, but the answer is empty if the function has given a promise.
    #[wasm_bindgen(js_name = callOrWait)]
    fn call_or_wait(function: usize, arguments: *const u8) -> usize;
    /// Answers with what that promise has settled with, as the call would have.
    fn settled() -> usize;
    /// Answers with a date if there is a time zone, or else with milliseconds in the form that [`read_number`] reads.
    fn now() -> usize;
    fn seed() -> usize;
    /// Copies the last answer there.
    fn deliver(to: *mut u8);
    /// Does nothing. WebKit can end a worker only while that runs JavaScript.
    fn pulse();
    fn blame(ticket: u32);
}

/// For a `Vec` from an import the glue makes views of memory, which take longer than a short answer does.
#[inline(never)]
fn answer(length: usize) -> Data {
    let mut bytes = vec![0; length];
    deliver(bytes.as_mut_ptr());
    Data::from_bytes(bytes)
}

/// Makes a call for a run that can wait. There is no result yet if the function has given a promise.
pub fn result_unless_promised(call: &HostCall) -> Option<Data> {
    let length = call_or_wait(call.function, call.arguments.as_bytes().as_ptr());
    (length > 0).then(|| answer(length))
}

/// The result of the call for which the run that is being resumed has waited.
pub fn settled_result() -> Data {
    answer(settled())
}

pub struct JsHost {
    functions: Vec<String>,
}

impl Host for JsHost {
    fn functions(&self) -> &[String] {
        &self.functions
    }

    fn call(&mut self, position: usize, arguments: &Data) -> Data {
        answer(call(position, arguments.as_bytes().as_ptr()))
    }

    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        let mut request = Data::with_capacity(128);
        match names
            .inspect(|name| request.push(Piece::Text(name)))
            .count()
        {
            0 => Data::default(),
            count => answer(variables(request.as_bytes().as_ptr(), count)),
        }
    }

    fn declared_type(&mut self, name: &str) -> Option<String> {
        let mut request = Data::default();
        request.push(Piece::Text(name.as_bytes()));
        read_names(answer(declared_type(request.as_bytes().as_ptr())).pieces()).pop()
    }

    fn variable_names(&mut self) -> Vec<String> {
        read_names(answer(variable_names()).pieces())
    }

    fn now(&mut self) -> Answer<Moment> {
        let answer = answer(now());
        match answer.pieces().take_date() {
            None => Ok(read_number(answer)?.map(Moment::from_milliseconds)),
            in_time_zone => Ok(in_time_zone),
        }
    }

    fn seed(&mut self) -> Answer<i64> {
        Ok(read_number(answer(seed()))?.map(seed_from))
    }

    fn pulse(&mut self) {
        pulse();
    }

    fn blame(&mut self, ticket: u32) {
        blame(ticket);
    }
}

/// The answer is a number, the reason why there is none, or empty if the option is not set.
fn read_number(answer: Data) -> Answer<f64> {
    match answer.pieces().next() {
        Some(Piece::Float(number)) => Ok(Some(number)),
        Some(Piece::Refused(reason)) => Err(String::from_utf8_lossy(reason).into_owned()),
        _ => Ok(None),
    }
}

/// An integer is the seed itself. Any other number gives its bits, or all values of `Math.random` would be the seed 0.
fn seed_from(number: f64) -> i64 {
    if number.trunc() == number && number.abs() < i64::MAX as f64 {
        number as i64
    } else {
        number.to_bits() as i64
    }
}

/// `settings` is empty, or holds the four limits (null for a default) and then the names of the host's functions.
pub fn read_settings(settings: Vec<u8>) -> (JsHost, Limits) {
    let settings = Data::from_bytes(settings);
    let mut settings = settings.pieces();
    let limits = read_limits(&mut settings, Limits::default());
    (
        JsHost {
            functions: read_names(settings),
        },
        limits,
    )
}

fn read_limits(settings: &mut Pieces, defaults: Limits) -> Limits {
    let [steps, memory, depth, output] = [(); 4].map(|()| match settings.next() {
        Some(Piece::Float(limit)) => Some(limit),
        _ => None,
    });
    Limits {
        steps: steps.map_or(defaults.steps, |steps| steps as u64),
        memory: memory.map_or(defaults.memory, |bytes| bytes as usize),
        depth: depth.map(|depth| depth as usize),
        output: output.map_or(defaults.output, |bytes| bytes as usize),
    }
}

fn read_names(pieces: Pieces) -> Vec<String> {
    let mut names = Vec::new();
    for piece in pieces {
        if let Piece::Text(name) = piece {
            names.push(String::from_utf8_lossy(name).into_owned());
        }
    }
    names
}
