//! The JavaScript side of a run, as a [`Host`].

use crate::{Data, Host, Limits, Piece, Pieces};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// Its methods read a request at an address in wasm memory, and never throw.
    pub type Bridge;

    #[wasm_bindgen(method)]
    fn variables(this: &Bridge, names: *const u8, count: usize) -> Vec<u8>;
    #[wasm_bindgen(method, js_name = variableNames)]
    fn variable_names(this: &Bridge) -> Vec<u8>;
    #[wasm_bindgen(method, js_name = declaredType)]
    fn declared_type(this: &Bridge, name: *const u8) -> Vec<u8>;
    #[wasm_bindgen(method)]
    fn call(this: &Bridge, function: usize, arguments: *const u8) -> Vec<u8>;
}

pub struct JsHost {
    bridge: Bridge,
    functions: Vec<String>,
}

impl Host for JsHost {
    fn functions(&self) -> &[String] {
        &self.functions
    }

    fn call(&mut self, position: usize, arguments: &Data) -> Data {
        Data::from_bytes(self.bridge.call(position, arguments.as_bytes().as_ptr()))
    }

    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        let mut request = Data::with_capacity(128);
        match names.inspect(|name| request.push(Piece::Text(name))).count() {
            0 => Data::default(),
            count => Data::from_bytes(self.bridge.variables(request.as_bytes().as_ptr(), count)),
        }
    }

    fn declared_type(&mut self, name: &str) -> Option<String> {
        let mut request = Data::default();
        request.push(Piece::Text(name.as_bytes()));
        read_names(Data::from_bytes(self.bridge.declared_type(request.as_bytes().as_ptr())).pieces()).pop()
    }

    fn variable_names(&mut self) -> Vec<String> {
        read_names(Data::from_bytes(self.bridge.variable_names()).pieces())
    }
}

/// `settings` is empty, or holds the four limits (null for a default) and then the names of the host's functions.
pub fn read_settings(settings: Vec<u8>, bridge: Bridge) -> (JsHost, Limits) {
    let settings = Data::from_bytes(settings);
    let mut settings = settings.pieces();
    let limits = read_limits(&mut settings, Limits::default());
    (JsHost { bridge, functions: read_names(settings) }, limits)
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
