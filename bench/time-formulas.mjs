// Times `evaluate` on texts that it has never seen, and prints microseconds a call as JSON.

import { deepStrictEqual } from "node:assert";
import { evaluate } from "../dist/index.js";

const CALLS = 50_000;
const ROUNDS = 7;

const row = { price: 19.5, qty: 3, discount: 2.5, tax: 19, age: 30, country: "DE", score: 0.75 };

/** Each makes a text from a number, and the value that it must have. */
const formulas = {
  "1 + 2 * 3": (n) => [`${n} + 2 * 3`, n + 6],
  "(price * qty - discount) * (1.0 + tax / 100.0)": (n) => [
    `(price * qty - discount) * (${n}.0 + tax / 100.0)`,
    (row.price * row.qty - row.discount) * (n + row.tax / 100),
  ],
  'age >= 18.0 && country == "DE" && score > 0.5': (n) => [`age >= 18.0 && country == "DE" && score > 0.5${n}`, true],
};

function bestMicroseconds(formula) {
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const cases = Array.from({ length: CALLS }, (_, call) => formula(round * CALLS + call));
    // Flat strings, as they would be from a file or a form.
    const sources = JSON.parse(JSON.stringify(cases.map(([source]) => source)));
    const started = performance.now();
    const values = sources.map((source) => evaluate(source, row));
    const milliseconds = performance.now() - started;
    deepStrictEqual(
      values,
      cases.map(([, value]) => value),
    );
    return (1000 * milliseconds) / CALLS;
  });
  return Math.min(...rounds);
}

console.log(JSON.stringify(Object.entries(formulas).map(([name, formula]) => [name, bestMicroseconds(formula)])));
