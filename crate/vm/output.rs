//! What a script prints, and what it writes to its error stream.

use super::{Fault, Result, Vm};
use crate::syntax::{Category, Diagnostic, Severity};

const MAX_MESSAGES: usize = 100;

impl Vm {
    /// Keeps the whole characters that fit the limit.
    pub fn print(&mut self, bytes: &[u8]) -> Result<()> {
        self.spend_bytes(bytes.len())?;
        let mut fitting = bytes.len().min(self.output_left);
        while fitting > 0 && bytes.get(fitting).is_some_and(|byte| byte & 0xc0 == 0x80) {
            fitting -= 1;
        }
        self.output.extend_from_slice(&bytes[..fitting]);
        self.count_output(bytes.len())
    }

    /// Reports something at the running instruction, and goes on. It counts as output.
    pub fn report(&mut self, severity: Severity, bytes: &[u8]) -> Result<()> {
        self.count_output(bytes.len() + 1)?;
        let (severity, category, message) = match self.messages.len() {
            ..MAX_MESSAGES => (severity, Category::Runtime, String::from_utf8_lossy(bytes).into_owned()),
            MAX_MESSAGES => {
                (Severity::Warning, Category::Limit, format!("messages after the first {MAX_MESSAGES} are left out"))
            }
            _ => return Ok(()),
        };
        let span = self.position();
        self.messages.push(Diagnostic { severity, category, span, message, hint: None });
        Ok(())
    }

    fn count_output(&mut self, bytes: usize) -> Result<()> {
        self.output_left = self.output_left.checked_sub(bytes).ok_or_else(|| Fault::output_limit(self.meter.output))?;
        Ok(())
    }
}
