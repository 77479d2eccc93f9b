//! Faults that are only warnings.

use crate::{syntax::Severity, vm::Fault};

pub trait IntoWarning {
    /// Makes a fault a warning: the operation that fails gives null, and the script goes on.
    fn into_warning(self) -> Self;
}

impl IntoWarning for Fault {
    fn into_warning(self) -> Fault {
        self.with_severity(Severity::Warning)
    }
}
