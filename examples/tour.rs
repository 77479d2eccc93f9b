//! Runs, parses, groups and serialises with the crate alone: `cargo run --example tour`.

use exprlab::{Data, Dialect, Engine, Host, Limits, Piece, model::Reading};
use std::error::Error;

/// Gives a script the variables `price` and `qty`.
struct Order {
    price: f64,
    qty: i64,
}

impl Host for Order {
    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        let value_of = |name: &[u8]| match name {
            b"price" => Piece::Float(self.price),
            b"qty" => Piece::Int(self.qty),
            _ => Piece::Absent,
        };
        names.map(value_of).collect()
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let dialect = Dialect::by_id("ml").ok_or("this build lacks ML")?;
    let mut engine = Engine::new(dialect);
    let limits: Limits = serde_json::from_str(r#"{ "steps": 10000 }"#)?;

    let formula = "price * qty + 2";
    let value = engine
        .run(formula, Order { price: 2.5, qty: 4 }, limits)
        .display();
    let grouped = dialect
        .group(formula)
        .ok_or("the formula has a syntax error")?;
    println!("{grouped} is {value}");
    assert_eq!(
        (grouped.as_str(), value.as_str()),
        ("(price * qty) + 2", "12.0")
    );

    for node in engine.syntax(formula, (), limits).nodes {
        let indent = "  ".repeat(node.depth as usize);
        println!("{indent}{:?} {}", node.class, node.label.text(formula));
    }

    let script = "function share(total, people) { return total / people; }\nshare(10, 0)";
    let mut session = engine.session((), limits);
    for statement in dialect.statements(script, Reading::AsProgram) {
        let outcome = engine.run_in(&mut session, statement.span.text(script));
        let diagnostics = serde_json::to_string_pretty(outcome.full_diagnostics())?;
        println!("binds {:?}, and reports {diagnostics}", statement.binds);
    }
    Ok(())
}

#[test]
fn the_tour_runs_to_its_end() {
    main().unwrap();
}
