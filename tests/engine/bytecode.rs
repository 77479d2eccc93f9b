//! Pins the code for common idioms, so that a lost optimisation is a failing test.

use crate::ml;

#[test]
fn hot_idioms() {
    let idioms = [
        "function fib(n) { if (n < 2) { return n; } return fib(n - 1) + fib(n - 2); }",
        "i = 0; while (i < 10 && i * 2.0 != 7) { i = i + 1; }",
        "total = 0; for (i in range(10)) { total = total + i; }",
        "function adder(k) { return fn(x) => x + k; }",
        "function f(node) { if (node.left == null) { return {a: 1, b: node.items[0]}; } }",
    ];
    let listings = idioms.map(|source| format!("# {source}\n{}", ml().disassemble(source).unwrap()));
    insta::assert_snapshot!(listings.join("\n"));
}
