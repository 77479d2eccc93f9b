//! What a script prints, and what it writes to its error stream.

use super::{Fault, Handle, Result, Str, Vm, fault};
use crate::syntax::{Code, LimitName, Severity};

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

    /// Reports a fault at the running instruction, and goes on. Its message counts as output.
    pub fn report(&mut self, severity: Severity, fault: Fault) -> Result<()> {
        self.spend(100)?;
        self.count_output(fault.message().len() + 1)?;
        let is_first_error =
            severity == Severity::Error && !std::mem::replace(&mut self.has_failed, true);
        let (severity, mut fault) = match self.messages.len() {
            count if count < MAX_MESSAGES || is_first_error => (severity, fault),
            MAX_MESSAGES => {
                // No worse than what it stands for, so that it stays behind them where the worst come first.
                let severity = if severity == Severity::Error {
                    Severity::Warning
                } else {
                    severity
                };
                (
                    severity,
                    Fault::limit(
                        LimitName::Messages.of(MAX_MESSAGES),
                        format!("messages after the first {MAX_MESSAGES} are left out"),
                    ),
                )
            }
            _ => return Ok(()),
        };
        if severity != Severity::Info {
            self.note_all_calls(&mut fault);
        }
        let position = self.position();
        self.messages.push((severity, fault.at(position)));
        Ok(())
    }

    /// Notes that the running instruction reads a name that was never given a value, where that is no fault.
    /// It becomes a warning only if a similar name turns up.
    pub fn doubt_name(&mut self, name: Handle<Str>) {
        const MOST_DOUBTS: usize = 5;
        let position = self.position();
        if self.messages.len() < MOST_DOUBTS
            && self
                .messages
                .iter()
                .all(|(_, it)| it.unknown_name() != Some(position))
        {
            let doubt = fault!(
                UnknownName,
                "`{}` was never given a value",
                self.heap.excerpt(name)
            );
            self.messages
                .push((Severity::Warning, doubt.about_unknown_name().at(position)));
        }
    }

    /// Writes to the error stream.
    pub fn print_error(&mut self, bytes: &[u8]) -> Result<()> {
        self.report(
            Severity::Info,
            Fault::new(Code::ErrorOutput, self.decode(bytes)?),
        )
    }

    fn count_output(&mut self, bytes: usize) -> Result<()> {
        self.output_left = self
            .output_left
            .checked_sub(bytes)
            .ok_or_else(|| Fault::output_limit(self.meter.output))?;
        Ok(())
    }
}
