//! What the package asks of a traced run, and what it gets.

use super::syntax::{FlatSyntax, Numbers};
use crate::vm::{Explanation, Wanted};
use serde::Serialize;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
pub struct Explained {
    /// Where the result of the plain run is in wasm memory.
    outcome: usize,
    syntax: FlatSyntax,
    run: Explanation,
    /// These are the columns of the timeline. A start of -1 has all bits set.
    kinds: Numbers,
    depths: Numbers,
    starts: Numbers,
}

/// `numbers` has the fields of [`Wanted`] in their order, with 1 for true.
pub fn wanted(numbers: &[f64]) -> Wanted {
    let number = |position: usize| numbers.get(position).map_or(0, |&number| number as u64);
    Wanted {
        from: number(0),
        count: number(1),
        horizon: number(2),
        adds_failure: number(3) == 1,
        frames: number(4) == 1,
        nodes: number(5) == 1,
        timeline: number(6) == 1,
    }
}

pub fn explained(outcome: usize, syntax: FlatSyntax, mut run: Explanation) -> Explained {
    let timeline = std::mem::take(&mut run.timeline);
    Explained {
        outcome,
        syntax,
        run,
        kinds: Numbers::from(&timeline.kinds),
        depths: Numbers::from(&timeline.depths),
        starts: Numbers::from(&timeline.starts),
    }
}
