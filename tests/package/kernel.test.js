// Columns of a plain formula go through the kernel, and all else through the VM. A trap shows which was entered.

import { compile } from "exprlab";
import { describe, expect, test } from "vitest";
import { watchedEngine } from "./watched-engine.js";

const length = 1000;
const COLUMNS = {
  price: Float64Array.from({ length }, (_, row) => row / 4),
  country: Array.from({ length }, (_, row) => (row % 2 ? "DE" : "a country with a long name")),
};

describe.each(["ml", "catspeak", "sgscript"])("in %s", (dialect) => {
  test.each([
    ["price * 2 + fee", (row) => row / 2 + 3],
    ['country == "DE"', (row) => row % 2 === 1],
  ])("no row of `%s` enters the VM", (source, expected) => {
    const engine = watchedEngine();
    const rule = engine.compile(source, { dialect, variables: { fee: 3 } });
    engine.trapIn("evaluate");
    expect(rule.evaluateAll(COLUMNS)).toEqual(Array.from({ length }, (_, row) => expected(row)));
    expect(() => rule.evaluate({ price: 1, country: "DE" })).toThrow(/^internal error/);
  });

  test("a trap in the kernel is an internal error, and the next batch works", () => {
    const engine = watchedEngine();
    const rule = engine.compile("price + 1", { dialect });
    engine.trapIn("runKernel");
    expect(() => rule.evaluateAll(COLUMNS)).toThrow(expect.objectContaining({ name: "ExprError", code: "internal" }));
    expect(rule.evaluateAll(COLUMNS).at(-1)).toBe(250.75);
  });
});

test("the rows that the kernel gives up on run in their turn", () => {
  const failed = [];
  const onError = (error, row) => failed.push([row, error.code]) && -1;
  const results = compile("6 / n").evaluateAll({ n: [2, 0, 3n, "x", 6] }, { onError });
  expect(results).toEqual([3, -1, 2, -1, 1]);
  expect(failed).toEqual([
    [1, "division-by-zero"],
    [3, "type-mismatch"],
  ]);
});

// The quotients are Python's. The nearest whole number to `1e16 / 3` is one more.
test.each([
  ["n // 3", 1e16, 3333333333333333],
  ["1e16 // n", 3, 3333333333333333],
  ["n // 3", -1e16, -3333333333333335],
  ["n % 3", 1e16, 1],
])("a column divides large floats as a run does: `%s` of %d", (source, n, quotient) => {
  expect(compile(source).evaluateAll({ n: Float64Array.of(n) })).toEqual([quotient]);
});
