//! The work that checking one text may take. Generics can ask for any amount of it.

use crate::syntax::{LimitName, PassedLimit};
use std::cell::Cell;

/// A unit of work is about one operation of the resulting code.
const MOST_FREE_WORK: u64 = 600_000;
/// A low limit on steps lowers the budget, but leaves what ordinary uses of the library's generics need.
const LEAST_FREE_WORK: u64 = 30_000;
const STEPS_A_UNIT: u64 = 100;
const WORK_A_NODE: usize = 16;

pub struct Budget {
    allowed: usize,
    left: Cell<usize>,
}

impl Budget {
    pub fn new(step_limit: u64, node_count: usize) -> Budget {
        let free = (step_limit / STEPS_A_UNIT).clamp(LEAST_FREE_WORK, MOST_FREE_WORK) as usize;
        let allowed = free + WORK_A_NODE * node_count;
        Budget {
            allowed,
            left: Cell::new(allowed),
        }
    }

    /// Takes work from the budget, and gives the limit instead if too little is left.
    pub(super) fn spend(&self, work: usize) -> Option<PassedLimit> {
        let Some(left) = self.left.get().checked_sub(work) else {
            return Some(LimitName::CheckingWork.of(self.allowed));
        };
        self.left.set(left);
        None
    }
}
