//! What the library keeps for the length of a run, or of a session.

use crate::{
    library::pattern::Recent,
    vm::{UserData, Value},
};
use rand_mt::Mt;

/// It is read with `cx.state::<State>()`, and made by the first `cx.update_state`. So each field starts empty.
#[derive(Clone, Default)]
pub struct State {
    /// The integer that random numbers last started from, once the script has given one or drawn from the host's.
    pub seed: Option<Value>,
    /// The generator, once something has been drawn since the last seed.
    pub twister: Option<Box<Mt>>,
    pub patterns: Recent,
}

impl UserData for State {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend(self.seed);
        self.patterns.trace(reached);
    }

    fn owned_bytes(&self) -> usize {
        self.twister.as_deref().map_or(0, size_of_val)
    }
}
