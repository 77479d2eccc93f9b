//! Scripts that are too many to write out, or that need a host. The cases in the folders here run in `tests/engine`.

mod heads;
mod surrogates;

use exprlab::{Dialect, Engine};

fn engine(id: &str) -> Engine {
    Engine::new(Dialect::by_id(id).unwrap())
}
