//! What a run has printed, and what it has reported without stopping.

use super::{Fault, Result, Vm, host::CROSSING_STEPS};
use crate::syntax::Severity;

#[derive(Default)]
pub(super) struct Output {
    pub printed: Vec<u8>,
    pub messages: Vec<(Severity, Fault)>,
    /// The bytes that the output limit has left.
    pub room: usize,
    /// Whether an error is among the messages.
    pub has_error: bool,
    /// Whether the host takes the output as it is printed. It is asked when a run first prints.
    is_sent: Option<bool>,
    /// The last bytes that were printed are the start of a character, for whose rest such a host has to wait.
    pub held_back: usize,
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
        self.is_sent = None;
        self.held_back = 0;
    }
}

impl Vm {
    /// Gives the last `count` bytes that were printed to a host that takes them.
    pub(super) fn send_output(&mut self, count: usize) -> Result<()> {
        let Vm {
            output, lent_host, ..
        } = self;
        if !*output
            .is_sent
            .get_or_insert_with(|| lent_host.takes_output())
        {
            return Ok(());
        }
        let start = output.printed.len() - count - output.held_back;
        output.held_back = unfinished_bytes(&output.printed[start..]);
        let end = output.printed.len() - output.held_back;
        if start == end {
            return Ok(());
        }
        self.context()
            .spend_wide(CROSSING_STEPS + (end - start) as u64)?;
        self.send(start, end)
    }

    /// Sends the start of a character that the run has left unfinished.
    #[cold]
    pub(super) fn send_rest_of_output(&mut self) -> Result<()> {
        let end = self.output.printed.len();
        let start = end - std::mem::take(&mut self.output.held_back);
        self.send(start, end)
    }

    fn send(&mut self, start: usize, end: usize) -> Result<()> {
        self.copy_host_data()?;
        let answer = self.lent_host.output(&self.output.printed[start..end]);
        self.import_result(&answer).map(|_| ())
    }
}

/// Counts the bytes at the end of a text that begin a character: a part of its UTF-8, or the first half of its
/// surrogate pair, or that half and a part of the second.
fn unfinished_bytes(text: &[u8]) -> usize {
    let part = match text {
        [.., 0xc2..=0xf4] => 1,
        [.., 0xe0..=0xf4, 0x80..=0xbf] => 2,
        [.., 0xf0..=0xf4, 0x80..=0xbf, 0x80..=0xbf] => 3,
        _ => 0,
    };
    match text[..text.len() - part] {
        [.., 0xed, 0xa0..=0xaf, 0x80..=0xbf] => part + 3,
        _ => part,
    }
}
