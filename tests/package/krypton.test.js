import { evaluate, parse, run } from "exprlab";
import { expect, test } from "vitest";

const dialect = "krypton";

test.each([
  [3, undefined, "Int", "3", 3],
  [0.1, undefined, "Rational", "1/10", 0.1],
  [3, { x: "Rational" }, "Rational", "3", 3],
  ["é", { x: "Char" }, "Char", "'é'", "é"],
  [{ re: 0.5, im: 2 }, { x: "Complex" }, "Complex", "1/2 + 2i", { re: 0.5, im: 2 }],
])("the variable %j with the types %j is a %s", (x, types, type, display, value) => {
  expect(run("x = x; x", { dialect, variables: { x }, types })).toMatchObject({ type, display, value });
});

test.each([[null], [[1]], [{}]])("%j is a type error that names the variable", (x) => {
  const { diagnostics } = run("x + x", { dialect, variables: { x } });
  expect(diagnostics).toMatchObject([{ kind: "type", message: expect.stringContaining("`x`") }]);
});

test("a host function is held to its signature, and needs one", () => {
  const call = (types) => evaluate("Half(3)", {}, { dialect, functions: { Half: (n) => n / 2 }, types });
  expect(call({ Half: "(Int) As Rational" })).toBe(1.5);
  expect(() => call({ Half: "(Int) As Int" })).toThrow("must give an Int");
  expect(() => call(undefined)).toThrow("has no signature");
});

test("the tree has types and conversions", () => {
  const [sum] = parse("n + 0.5", { dialect, types: { n: "Int" } }).tree.children;
  expect(sum.children[0]).toMatchObject({ kind: "conversion", type: "Rational", children: [{ type: "Int" }] });
});
