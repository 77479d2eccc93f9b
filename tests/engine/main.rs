//! The engine's integration tests, as one binary so that they link once.

mod boundaries;
mod bytecode;
mod cases;
mod diagnostics;
mod limits;
mod operators;
mod properties;
mod scripts;
mod sizes;

use exprlab::{Category, Dialect, Engine, Limits};

fn engine(id: &str) -> Engine {
    Engine::new(Dialect::by_id(id).unwrap())
}

fn ml() -> Engine {
    engine("ml")
}

/// The value for display, or the kind of error.
fn result(engine: &mut Engine, source: &str, limits: Limits) -> Result<String, Category> {
    let mut outcome = engine.run(source, (), limits);
    match outcome.diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
        Some(error) => Err(error.category),
        None => Ok(outcome.display()),
    }
}
