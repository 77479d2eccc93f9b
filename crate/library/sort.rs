//! A stable merge sort that asks for one comparison at a time. Unlike the standard library's, it allows the
//! comparison to fail, to be inconsistent, or to be a call into the script.

use crate::vm::{Context, Result};

/// A sort in progress. Each pass merges neighbouring runs, and doubles their width.
pub struct MergeSort {
    /// The positions of the items, in sorted runs of `width`.
    order: Vec<u32>,
    /// The positions that this pass has merged so far.
    merged: Vec<u32>,
    width: usize,
    /// What remains of the earlier of the two runs that are being merged is `order[left..middle]`.
    left: usize,
    middle: usize,
    /// What remains of the later run is `order[right..end]`.
    right: usize,
    end: usize,
}

impl MergeSort {
    pub fn new(cx: &Context, count: usize) -> Result<MergeSort> {
        cx.reserve(2 * (count * size_of::<u32>()) as u64)?;
        Ok(MergeSort {
            order: (0..count as u32).collect(),
            merged: Vec::with_capacity(count),
            width: 1,
            left: 0,
            middle: 0,
            right: 0,
            end: 0,
        })
    }

    /// Gives the positions of the next two items to compare, the earlier first. There are none once all are in order.
    pub fn question(&mut self) -> Option<(usize, usize)> {
        while self.left == self.middle || self.right == self.end {
            self.merged
                .extend_from_slice(&self.order[self.left..self.middle]);
            self.merged
                .extend_from_slice(&self.order[self.right..self.end]);
            if self.end == self.order.len() {
                std::mem::swap(&mut self.order, &mut self.merged);
                self.merged.clear();
                self.width *= 2;
                self.end = 0;
                if self.width >= self.order.len() {
                    return None;
                }
            }
            self.left = self.end;
            self.middle = (self.left + self.width).min(self.order.len());
            self.right = self.middle;
            self.end = (self.middle + self.width).min(self.order.len());
        }
        Some((
            self.order[self.left] as usize,
            self.order[self.right] as usize,
        ))
    }

    /// Takes the result of the comparison that [`MergeSort::question`] asked for.
    pub fn answer(&mut self, later_comes_first: bool) {
        let side = if later_comes_first {
            &mut self.right
        } else {
            &mut self.left
        };
        self.merged.push(self.order[*side]);
        *side += 1;
    }

    /// Gives the items' old positions, in their new order.
    pub fn order(&self) -> impl Iterator<Item = usize> {
        self.order.iter().map(|&position| position as usize)
    }
}
