//! Pins the code for common idioms, so that a lost optimisation is a failing test.

use crate::engine;
use exprlab::{Data, Host, Piece};
use std::fmt::Write;

fn listings(dialect: &str, idioms: &[&str]) -> String {
    let mut report = String::new();
    for source in idioms {
        writeln!(report, "\n# {source:?}").unwrap();
        for routine in engine(dialect).disassemble(source, ()).0 {
            writeln!(report, "{}:", routine.name).unwrap();
            for (position, line) in routine.lines.iter().enumerate() {
                writeln!(report, "{position:4}  {} {}", line.name, line.operands).unwrap();
            }
        }
    }
    report
}

#[test]
fn hot_idioms() {
    let idioms = [
        "function fib(n) { if (n < 2) { return n; } return fib(n - 1) + fib(n - 2); }",
        "i = 0; while (i < 10 && i * 2.0 != 7) { i = i + 1; }",
        "total = 0; for (i in range(10)) { total = total + i; }",
        "function adder(k) { return fn(x) => x + k; }",
        "function f(node) { if (node.left == null) { return {a: 1, b: node.items[0]}; } }",
    ];
    insta::assert_snapshot!(listings("ml", &idioms));
}

#[test]
fn checked_code_looks_nothing_up_by_name() {
    let idioms = [
        "Local total:=0\nFor Local i:=0 Until 10\ntotal+=i Mod 7\nNext",
        "Local f:=0.5,u:UByte=7\nf*u+2*3",
        "Class A\nField n:Int\nMethod Get:Int() Virtual\nReturn n\nEnd\nEnd\nLocal a:A\na.Get()+a.n",
    ];
    insta::assert_snapshot!(listings("monkey2", &idioms));
}

/// A host with the variables `price` and `order.count`.
struct Shop;

impl Host for Shop {
    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        let value = |name: &[u8]| match name {
            b"price" => vec![Piece::Int(6)],
            _ => vec![Piece::Object(1), Piece::Text(b"count"), Piece::Int(7)],
        };
        names.flat_map(value).collect()
    }
}

#[test]
fn a_checked_formula_finds_its_inputs_in_registers() {
    let mut report = String::new();
    for dialect in ["krypton", "monkey2"] {
        writeln!(report, "\n# {dialect}").unwrap();
        for routine in engine(dialect).disassemble("price * order.count", Shop).0 {
            for line in &routine.lines {
                writeln!(report, "{} {}", line.name, line.operands).unwrap();
            }
        }
    }
    insta::assert_snapshot!(report);
}
