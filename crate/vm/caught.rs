//! A fault as a value, from which it can be raised again with nothing lost.

use super::{Fault, Handle, Result, Str, Tag, UserData, Value, Vm, fault::Details};
use crate::syntax::Span;

/// A fault that a script has caught. The public fields are the parts that a script can ask for.
#[derive(Clone)]
pub struct Caught {
    pub message: Handle<Str>,
    /// The value is unset unless the script threw one.
    pub thrown: Value,
    pub span: Span,
    /// The rest of the fault, such as its code and its stack. Its message has moved to the heap.
    details: Box<Details>,
}

impl Caught {
    /// Makes the fault that the function at `depth` raises again.
    pub(super) fn to_fault(&self, message: String, depth: usize) -> Fault {
        let mut fault = Fault(self.details.clone());
        fault.0.message = message;
        fault.0.stack.go_on_from(depth);
        fault.at(self.span)
    }
}

impl UserData for Caught {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend_from_slice(&[self.message.into(), self.thrown]);
    }

    fn owned_bytes(&self) -> usize {
        self.details.size()
    }
}

impl Vm {
    pub(super) fn catch(&mut self, Fault(mut details): Fault) -> Result<Value> {
        let cx = self.context_mut();
        let message = std::mem::take(&mut details.message);
        cx.spend(200 + 2 * message.len())?;
        let message = cx.new_str(message.into_bytes())?.handle();
        let caught = cx.new_data(Caught {
            message,
            thrown: details.thrown,
            span: details.span.unwrap_or_default(),
            details,
        })?;
        Ok(Value::object(Tag::Fault, caught))
    }
}
