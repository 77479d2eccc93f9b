//! The JavaScript side of a run, as a [`Host`].

use crate::{
    Data, Host, HostCall, Limits, Moment, Piece, Pieces,
    engine::Caller,
    vm::{Answer, Circumstance, Question, Reading},
};
use wasm_bindgen::prelude::wasm_bindgen;

// Each reads a request at an address in wasm memory, gives the length of its answer, and never throws.
// The glue is given `bridge` by the package.
#[wasm_bindgen(js_namespace = bridge)]
extern "C" {
    #[wasm_bindgen(js_name = readRow)]
    fn read_row(paths: *const u8) -> usize;
    /// The key is the text of `length` bytes at an address, or else the `numeric` one.
    #[wasm_bindgen(js_name = readEntry)]
    fn read_entry(number: u32, key: *const u8, length: usize, numeric: f64) -> usize;
    #[wasm_bindgen(js_name = readEntries)]
    fn read_entries(number: u32, reading: u8) -> usize;
    #[wasm_bindgen(js_name = readItems)]
    fn read_items(number: u32, first: u32, count: u32, reading: u8) -> usize;
    #[wasm_bindgen(js_name = readKeys)]
    fn read_keys(number: u32) -> usize;
    /// Says whether the option `now`, or else `seed`, is a function.
    fn computes(is_now: bool) -> bool;
    #[wasm_bindgen(js_name = variableNames)]
    fn variable_names() -> usize;
    #[wasm_bindgen(js_name = declaredType)]
    fn declared_type(name: *const u8) -> usize;
    /// An answer of up to [`SHORT_ANSWER`] bytes is delivered at once, which saves a second crossing.
    fn call(function: usize, arguments: *const u8, short_answer: *mut u8) -> usize;
    /// Makes a call whose answer is empty if the function has given a promise.
    #[wasm_bindgen(js_name = callOrWait)]
    fn call_or_wait(function: usize, arguments: *const u8) -> usize;
    /// Answers with what that promise has settled with, as the call would have.
    fn settled() -> usize;
    /// Answers with a date if there is a time zone, or else with milliseconds in the form that [`read_number`] reads.
    fn now() -> usize;
    fn seed() -> usize;
    #[wasm_bindgen(js_name = takesOutput)]
    fn takes_output() -> bool;
    fn output(text: *const u8, length: usize) -> usize;
    /// Copies the last answer there.
    fn deliver(to: *mut u8);
    /// Does nothing. WebKit can end a worker only while that runs JavaScript.
    fn pulse();
    fn blame(ticket: u32);
    /// Alone among these, this throws.
    fn abandon();
}

/// A number, a boolean or a short word takes no more bytes than this.
const SHORT_ANSWER: usize = 16;

/// For a `Vec` from an import the glue makes views of memory, which take longer than a short answer does.
#[inline(never)]
pub fn answer(length: usize) -> Data {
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

/// Takes an answer into a buffer that is used again.
pub fn answer_into(length: usize, data: &mut Data) {
    deliver(data.overwrite(length).as_mut_ptr());
}

pub const CALLER: Caller = Caller {
    call: call_function,
    abandon: || {
        abandon();
        unreachable!("the package throws")
    },
};

#[inline(always)]
fn call_function(position: usize, arguments: &Data) -> Data {
    let mut short = [0; SHORT_ANSWER];
    let length = call(position, arguments.as_bytes().as_ptr(), short.as_mut_ptr());
    if length > SHORT_ANSWER {
        return answer(length);
    }
    let mut bytes = Vec::from(short);
    bytes.truncate(length);
    Data::from_bytes(bytes)
}

#[derive(Default)]
pub struct JsHost {
    functions: Vec<String>,
}

impl Host for JsHost {
    fn functions(&self) -> &[String] {
        &self.functions
    }

    fn call(&mut self, position: usize, arguments: &Data) -> Data {
        call_function(position, arguments)
    }

    fn read_row(&mut self, _: &mut dyn Iterator<Item = &[u8]>, paths: &Data) -> Data {
        answer(read_row(paths.as_bytes().as_ptr()))
    }

    fn read_part(&mut self, question: Question) -> Data {
        answer(match question {
            Question::Entry(number, Piece::Text(key)) => {
                read_entry(number, key.as_ptr(), key.len(), f64::NAN)
            }
            Question::Entry(number, Piece::Float(key)) => {
                read_entry(number, std::ptr::null(), 0, key)
            }
            Question::Entry(number, _) => read_entries(number, Reading::Level as u8),
            Question::Entries(number, reading) => read_entries(number, reading as u8),
            Question::Items {
                number,
                first,
                count,
                reading,
            } => read_items(number, first, count, reading as u8),
            Question::Keys(number) => read_keys(number),
        })
    }

    fn computes(&mut self, circumstance: Circumstance) -> bool {
        computes(matches!(circumstance, Circumstance::Now))
    }

    fn declared_type(&mut self, name: &str) -> Option<String> {
        let mut request = Data::default();
        request.push(Piece::Text(name.as_bytes()));
        read_names(answer(declared_type(request.as_bytes().as_ptr())).pieces()).pop()
    }

    fn variable_names(&mut self) -> Vec<String> {
        read_names(self.variable_name_pieces().pieces())
    }

    fn variable_name_pieces(&mut self) -> Data {
        answer(variable_names())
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

    fn takes_output(&mut self) -> bool {
        takes_output()
    }

    fn output(&mut self, text: &[u8]) -> Data {
        answer(output(text.as_ptr(), text.len()))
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
