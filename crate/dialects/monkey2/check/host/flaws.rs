//! Words what is wrong with a part of the host's data, with the whole way to it.

use super::links::Target;
use crate::{
    dialects::{faults::unusable_variable, monkey2::check::abi::MAX_HOST_DEPTH},
    syntax::{Code::HostValue, Diagnostic, Span, excerpt},
    vm::{Fault, Value},
};

/// A fault in a part of a value.
pub struct Flaw {
    fault: Fault,
    /// The way from the value to the part, such as `[2].added`.
    below: String,
    /// What the value leads back to, if the fault is a cycle.
    pub target: Option<Target>,
}

impl From<Fault> for Flaw {
    fn from(fault: Fault) -> Flaw {
        Flaw {
            fault,
            below: String::new(),
            target: None,
        }
    }
}

impl Flaw {
    pub fn new(reason: String) -> Flaw {
        Fault::new(HostValue, reason).into()
    }

    pub fn is_limit(&self) -> bool {
        self.fault.is_limit()
    }

    /// Makes it the flaw of the object that has the value in this field.
    pub fn in_field(mut self, name: &str) -> Flaw {
        self.below.insert_str(0, &format!(".{}", excerpt(name)));
        self
    }

    /// Makes it the flaw of the array that has the value at this position.
    pub fn in_item(mut self, position: usize) -> Flaw {
        self.below.insert_str(0, &format!("[{position}]"));
        if let Some(target) = &mut self.target {
            target.arrays += 1;
        }
        self
    }

    /// `name` is the path of the value.
    pub fn into_error(self, name: &str, span: Span) -> Diagnostic {
        let is_complete = self.below.is_empty() || self.is_limit() || self.fault.names_subject();
        let mut error = unusable_variable(name, span, self.fault);
        if !is_complete {
            error.message += &format!(", at `{name}{}`", self.below);
        }
        error
    }
}

/// Notes that a walk enters a container. A walk that meets one again in the same state would never end.
pub fn enter<S: PartialEq>(
    trail: &mut Vec<(Value, S)>,
    container: Value,
    state: S,
) -> Result<(), Flaw> {
    if trail
        .iter()
        .any(|(outer, its)| outer.is(container) && *its == state)
    {
        return Err(Flaw::new("it holds a cycle, which a struct cannot".into()));
    }
    if trail.len() >= MAX_HOST_DEPTH {
        return Err(Flaw::new(format!(
            "it is nested more than {MAX_HOST_DEPTH} deep"
        )));
    }
    trail.push((container, state));
    Ok(())
}
