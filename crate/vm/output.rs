//! What a run has printed, and what it has reported without stopping.

use super::Fault;
use crate::syntax::Severity;

#[derive(Default)]
pub(super) struct Output {
    pub printed: Vec<u8>,
    pub messages: Vec<(Severity, Fault)>,
    /// The bytes that the output limit has left.
    pub room: usize,
    /// Whether an error is among the messages.
    pub has_error: bool,
}

impl Output {
    /// Forgets what was printed, and gives back its memory if that was much.
    #[inline(always)]
    pub fn clear(&mut self) {
        if !self.printed.is_empty() {
            self.printed.clear();
            self.printed.shrink_to(1 << 16);
        }
        self.has_error = false;
    }
}
