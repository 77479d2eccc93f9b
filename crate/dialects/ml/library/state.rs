//! What the library keeps for the length of a run, or of a session.

use crate::vm::{UserData, Value};

/// It is read with `cx.state::<State>()`, and made by the first `cx.update_state`. So each field starts empty.
#[derive(Clone, Default)]
#[allow(dead_code)]
pub struct State {}

impl UserData for State {
    fn trace(&self, _: &mut Vec<Value>) {}
}
