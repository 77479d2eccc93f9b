//! What a run tells its user: printed text, messages, and caught faults.

use super::Context;
use crate::{
    syntax::{Code, LimitName, Severity},
    vm::{Caught, Fault, Handle, Result},
};

const MAX_MESSAGES: usize = 100;
const MAX_DOUBTS: usize = 5;

impl Context {
    /// Prints the whole characters that fit the output limit.
    pub fn print(&mut self, bytes: &[u8]) -> Result<()> {
        self.spend_bytes(bytes.len())?;
        let output = &mut self.vm.output;
        let mut fitting = bytes.len().min(output.room);
        while fitting > 0 && bytes.get(fitting).is_some_and(|byte| byte & 0xc0 == 0x80) {
            fitting -= 1;
        }
        output.printed.extend_from_slice(&bytes[..fitting]);
        let counted = self.count_output(bytes.len());
        let sent = self.vm.send_output(fitting);
        counted.and(sent)
    }

    /// Writes to the error stream.
    pub fn print_error(&mut self, bytes: &[u8]) -> Result<()> {
        let message = Fault::new(Code::ErrorOutput, self.decode(bytes)?);
        self.report(Severity::Info, message)
    }

    /// Reports a fault at the running instruction, and goes on. Its message counts as output.
    pub fn report(&mut self, mut severity: Severity, mut fault: Fault) -> Result<()> {
        self.spend(100)?;
        self.count_output(fault.message().len() + 1)?;
        if severity == Severity::Error && self.is_traced() {
            self.vm.trace_error(&mut fault, false);
        }
        let output = &mut self.vm.output;
        let is_first_error = severity == Severity::Error && !output.has_error;
        output.has_error |= is_first_error;
        if output.messages.len() > MAX_MESSAGES && !is_first_error {
            return Ok(());
        }
        if output.messages.len() == MAX_MESSAGES && !is_first_error {
            let message = format!("messages after the first {MAX_MESSAGES} are left out");
            fault = Fault::limit(LimitName::Messages.of(MAX_MESSAGES), message);
            // The notice is no worse than what it stands for, so that it stays behind those where the worst come first.
            if severity == Severity::Error {
                severity = Severity::Warning;
            }
        }
        if severity != Severity::Info {
            self.vm.note_all_calls(&mut fault);
        }
        let fault = fault.at(self.vm.position());
        self.vm.output.messages.push((severity, fault));
        Ok(())
    }

    /// Reports a fault as the error of the run, whatever is left of the limits. Gives the signal that leaves the run.
    pub fn abort(&mut self, mut fault: Fault) -> Fault {
        self.vm.trace_error(&mut fault, false);
        self.vm.note_all_calls(&mut fault);
        self.vm.output.messages.push((Severity::Error, fault));
        Fault::signal()
    }

    /// Notes that the running instruction reads a name that may be misspelt, in a language where that is no fault.
    /// The fault that `word` makes becomes a warning only if a similar name turns up.
    pub fn doubt_name(&mut self, word: impl FnOnce(&Context) -> Fault) {
        let position = self.vm.position();
        let messages = &self.vm.output.messages;
        let is_known = |(_, known): &(Severity, Fault)| known.unknown_name() == Some(position);
        if messages.len() < MAX_DOUBTS && !messages.iter().any(is_known) {
            let doubt = word(self).into_doubt().at(position);
            self.vm.output.messages.push((Severity::Warning, doubt));
        }
    }

    /// Makes a caught fault a fault again, with nothing lost. To a trace it is a new one.
    pub fn raise_again(&self, caught: Handle<Caught>) -> Fault {
        self.pass_on(caught).untraced()
    }

    /// Lets a fault that was caught only for clean-up code, or to be tested, go on its way.
    pub fn pass_on(&self, caught: Handle<Caught>) -> Fault {
        let caught = self.data(caught);
        caught.to_fault(self.text(caught.message).into_owned(), self.vm.depth)
    }

    fn count_output(&mut self, bytes: usize) -> Result<()> {
        let Some(room) = self.vm.output.room.checked_sub(bytes) else {
            return Err(Fault::output_limit(self.vm.meter.output));
        };
        self.vm.output.room = room;
        Ok(())
    }
}
