//! The engine's integration tests, as one binary so that they link once.

mod boundaries;
mod bytecode;
mod checked_sessions;
mod codes;
mod dates;
mod diagnostics;
mod direction;
mod fixes;
mod integers;
mod lasting;
mod limits;
mod monkey2_containers;
mod nodes;
mod operators;
mod properties;
mod scripts;
mod serialising;
mod sessions;
mod sizes;
mod stacks;
mod statements;
mod suspension;
mod traces;
mod vocabulary;

// These count allocations, and the bindings bring an allocator of their own.
#[cfg(not(feature = "bindings"))]
mod allocations;
#[cfg(not(feature = "bindings"))]
mod charges;
#[cfg(not(feature = "bindings"))]
mod hostile;
#[cfg(not(feature = "bindings"))]
mod hostile_values;
#[cfg(not(feature = "bindings"))]
mod patterns;
#[cfg(not(feature = "bindings"))]
mod session_costs;

use exprlab::{Category, Dialect, Engine, Limits};

fn engine(id: &str) -> Engine {
    Engine::new(Dialect::by_id(id).unwrap())
}

fn ml() -> Engine {
    engine("ml")
}

/// A code or a limit's name as JavaScript and the manual spell it.
fn name_of(variant: impl serde::Serialize) -> String {
    let json = serde_json::to_value(variant).unwrap();
    json.as_str().unwrap().into()
}

/// The value for display, or the kind of error.
fn result(engine: &mut Engine, source: &str, limits: Limits) -> Result<String, Category> {
    let mut outcome = engine.run(source, (), limits);
    match outcome
        .diagnostics
        .iter()
        .find(|diagnostic| diagnostic.is_error())
    {
        Some(error) => Err(error.category),
        None => Ok(outcome.display()),
    }
}
