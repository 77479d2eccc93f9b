import { explain, run } from "exprlab";
import { describe, expect, test } from "vitest";
import { nodesOf } from "./nodes.js";

const nodeOf = (tree, label) => nodesOf(tree).find((node) => node.label === label);
const displays = (source, options) => explain(source, options).steps.map(({ display }) => display);

describe("the tree shows one evaluation", () => {
  test("what the last round skipped has no values of an earlier one", () => {
    const { tree } = explain("for (x in [5, 0]) { ok = x > 0 && 10 / x > 1; }");
    const [left, right] = nodeOf(tree, "&&").children;
    expect([left.value, right.fate]).toEqual(["false", "skipped"]);
    expect(nodesOf(right).filter(({ value }) => value !== undefined)).toEqual([]);
  });

  test("a long loop shows its last round", () => {
    const { tree } = explain("i = 0; while (i < 1000) { i = i + 1; }");
    expect(nodeOf(tree, "+")).toMatchObject({ value: "1000", children: [{ value: "999" }, { value: "1" }] });
  });

  test("the top operators have values, however much is cut under them", () => {
    const items = Array.from({ length: 700 }, (_, index) => index);
    const source = "import functional; len(functional.filter(fn(x) => x * 2 + 1 > 100, items)) > 5 && true";
    const { tree, isCut } = explain(source, { variables: { items } });
    expect(isCut).toBe(true);
    expect(nodeOf(tree, "&&")).toMatchObject({ value: "true", children: [{ value: "true" }, { value: "true" }] });
  });
});

describe("steps show what happened", () => {
  test.each([
    ["ml", "true == 1"],
    ["sgscript", "5 !== 5"],
  ])("%s converts nothing in %s", (dialect, source) => {
    expect(displays(source, { dialect })).toEqual(["false"]);
  });

  test.each([
    ["ml", "-true", ["-1"]],
    ["catspeak", '-"3"', ["-3"]],
    ["ml", "-3", []],
  ])("in %s, the sign of %s is a step unless the value is as written", (dialect, source, expected) => {
    expect(displays(source, { dialect })).toEqual(expected);
  });

  test("a number that is too large fails among the values so far", () => {
    const { steps } = explain("9 ** (9 * 99999)", { dialect: "krypton" });
    expect(steps.at(-1)).toMatchObject({ kind: "failure", text: "9 ** 899991" });
  });

  test.each([
    ["catspeak", "1 / 0 + 1"],
    ["catspeak", "power(10, 300) * 10"],
    ["ml", "1e300 * 10"],
  ])("a large number of %s is shown", (dialect, source) => {
    expect(run(source, { dialect }).display.slice(0, 8)).toBe(displays(source, { dialect }).at(-1).slice(0, 8));
  });

  test.each(["ml", "catspeak", "sgscript", "monkey2"])("a host's field is one step in %s", (dialect) => {
    const variables = { order: { hash: "secret", total: 7 } };
    expect(displays("order.total > 5", { dialect, variables }).map((text) => text.toLowerCase())).toEqual([
      "7",
      "true",
    ]);
  });
});

describe("a long run", () => {
  const FIB = "function fib(n) { if (n < 2) { return n; } return fib(n - 1) + fib(n - 2); }";

  test("has a window at any step", () => {
    const source = `${FIB} fib(19)`;
    const { total, isCut } = explain(source, { frames: true });
    expect({ isCut, isLong: total > 100_000 }).toEqual({ isCut: true, isLong: true });
    const { steps } = explain(source, { frames: true, from: total - 3, count: 10 });
    expect(steps.map(({ kind, text }) => `${kind} ${text}`)).toEqual(["value 4181", "return 4181", "value 4181"]);
  });

  test("has every step that it counts, in a recursion that is too deep to follow", () => {
    const source = "Function F:Int( n:Int )\nReturn F( n+1 )\nEnd\nF( 1 )";
    const options = { dialect: "monkey2", limits: { depth: 200_000 }, frames: true };
    const { total } = explain(source, { ...options, count: 0 });
    const { steps } = explain(source, { ...options, from: total - 3 });
    expect([steps.length, steps.at(-1).kind]).toEqual([3, "failure"]);
  });

  test("has its failure with its frames, even beyond the horizon", () => {
    const source = "function f() { i = 300000; while (true) { i = i - 1; 1 / i; } } f()";
    const { total, isPartial } = explain(source, { frames: true, horizon: 1000 });
    const { steps } = explain(source, { frames: true, horizon: 1000, from: total - 1 });
    expect(isPartial).toBe(true);
    expect(steps).toMatchObject([
      { kind: "failure", depth: 1, frames: [{ name: "f", variables: [{ name: "i", display: "0" }] }, {}] },
    ]);
  });
});

test.each([
  ["ml", "function f(n) { return n < 1 ? 0 : n + f(n - 1); } s = 0; for (i in [1, 2, 3]) { s = s + f(i); }"],
  ["catspeak", "f = fun (n) { if n < 1 { 0 } else { n + f(n - 1) } }; let s = 0; while s < 9 { s += f(2) }"],
  ["sgscript", "function f(n) { return n < 1 || f(n - 1); } for (i = 0; i < 3; i++) f(i);"],
  ["krypton", "Func f(n As Int) As Rational { Return 2 ** n ** 2; } For Var i = 0 While i < 3 { f(i); }"],
  ["monkey2", "Function F:Int( n:Int )\nReturn n*(1+2)\nEnd\nFor Local i:=1 To 3\nF( i )\nNext"],
])("in %s, a run that is explained takes as many steps as a plain one", (dialect, source) => {
  const fewest = (evaluate) => {
    let steps = 1;
    while (!evaluate(source, { dialect, limits: { steps } }).ok && steps < 5000) steps++;
    return steps;
  };
  expect(fewest(run)).toBeLessThan(5000);
  expect(fewest(explain)).toBe(fewest(run));
});
