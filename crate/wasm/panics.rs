//! Says what a panic was, and where. Wasm itself reports only that it has trapped.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = bridge)]
extern "C" {
    /// Keeps the description for the diagnostic of the trap that follows.
    fn panicked(description: &str);
}

#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|info| {
        let message = info.payload_as_str().unwrap_or("a panic");
        match info.location() {
            Some(place) => panicked(&format!("{message}, at {place}")),
            None => panicked(message),
        }
        // The console also gets the stack, which is no business of a script's author.
        console_error_panic_hook::hook(info);
    }));
}

/// Panics on one text, so that a test can see what becomes of a panic. No published wasm has this.
#[cfg(feature = "provoke-panic")]
pub fn provoke(source: &str) {
    assert!(source != "provoke a panic", "this panic was provoked");
}
