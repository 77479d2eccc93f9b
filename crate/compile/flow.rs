//! Which variables certainly have a value at each point. Only the others are checked when read, and only the
//! others are asked of the host.
//!
//! One pass is enough: a jump backwards can only bring more variables than the loop was entered with.

/// Variables beyond this many are always checked.
pub const TRACKED: usize = 1024;

/// A set of variables that was saved for a label.
#[derive(Clone, Copy)]
pub struct Saved(u32);

#[derive(Default)]
pub struct Flow {
    assigned: Vec<u64>,
    saved: Vec<u64>,
    is_reachable: bool,
}

impl Flow {
    pub fn begin(&mut self, variables: usize) {
        self.assigned.clear();
        self.assigned.resize(variables.min(TRACKED).div_ceil(64), 0);
        self.saved.clear();
        self.is_reachable = true;
    }

    pub fn assign(&mut self, position: usize) {
        if let Some(word) = self.assigned.get_mut(position / 64) {
            *word |= 1 << (position % 64);
        }
    }

    pub fn is_assigned(&self, position: usize) -> bool {
        has(&self.assigned, position)
    }

    /// Whether a variable was assigned on all the ways that lead to `saved`; true if none does.
    pub fn was_assigned(&self, saved: Option<Saved>, position: usize) -> bool {
        saved.is_none_or(|Saved(start)| {
            has(
                &self.saved[start as usize..][..self.assigned.len()],
                position,
            )
        })
    }

    /// Notes that control may pass from here to the place that `saved` belongs to.
    pub fn lead_to(&mut self, saved: &mut Option<Saved>) {
        match *saved {
            _ if !self.is_reachable => {}
            Some(Saved(start)) => {
                self.saved[start as usize..]
                    .iter_mut()
                    .zip(&self.assigned)
                    .for_each(|(saved, here)| *saved &= here);
            }
            None => {
                *saved = Some(Saved(self.saved.len() as u32));
                self.saved.extend_from_slice(&self.assigned);
            }
        }
    }

    /// Control does not go on to the next operation.
    pub fn stop(&mut self) {
        self.is_reachable = false;
    }

    /// Arrives at a label. One that nothing has led to yet is the top of a loop, and keeps the set from before it.
    pub fn arrive(&mut self, saved: Option<Saved>) {
        if let Some(Saved(start)) = saved {
            for (here, saved) in self.assigned.iter_mut().zip(&self.saved[start as usize..]) {
                *here = if self.is_reachable {
                    *here & saved
                } else {
                    *saved
                };
            }
        }
        self.is_reachable = true;
    }
}

fn has(set: &[u64], position: usize) -> bool {
    set.get(position / 64)
        .is_some_and(|word| word >> (position % 64) & 1 == 1)
}
