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

test("a lone surrogate reaches the host as it is", () => {
  expect(run('"a\\ud800"', { dialect })).toMatchObject({ value: "a\ud800", display: '"a\\ud800"', type: "String" });
  expect(run("'\\ud800'", { dialect })).toMatchObject({ value: "\ud800", type: "Char" });
  const options = { dialect, functions: { Count: (text) => text.length }, types: { Count: "(String) As Int" } };
  expect(evaluate("Count('\\udc00')", {}, options)).toBe(1);
});

const host = { variables: { x: 0.5 }, functions: { F: () => 1 } };

test.each([
  ["x", { x: "Int" }, "the variable `x` must be an Int, but holds a Rational"],
  ["x", { x: "Real" }, "unknown type `Real` for the variable `x`"],
  ["y", { y: "Int" }, "the variable `y` has a type, but was given no value"],
  ["x(1)", {}, "`x` is a variable, not a function"],
  ["Func G() { Output(x); }", {}, "a function cannot see the top-level variable `x`"],
  ["F()", { F: "Int" }, "`Int` is not a signature for the function `F`"],
])("%s with the types %j is one error", (source, types, message) => {
  expect(run(source, { dialect, ...host, types }).diagnostics).toMatchObject([{ message }]);
});

test("an integer that no Int holds is an error that names the variable", () => {
  expect(() => evaluate("x", { x: 2n ** 60n + 1n }, { dialect })).toThrow("the variable `x` cannot be used");
});

test("literals that are too large are one error", () => {
  const literal = `0.${"1".repeat(100_000)}`;
  expect(run(`${literal} + ${literal}`, { dialect }).diagnostics).toMatchObject([{ kind: "limit", start: 0 }]);
});

test("a huge literal does not slow the recovery from later mistakes", () => {
  const source = `Var n = ${"0".repeat(4_000_000)};\n${") ? 1 2 if\n".repeat(40)}`;
  expect(run(source, { dialect }).diagnostics).toMatchObject([{ kind: "syntax", line: 2 }]);
});

test("a long signature is cut short in the tree", () => {
  const parameters = Array.from({ length: 13 }, (_, n) => `a${n} As Int`).join(", ");
  const [definition] = parse(`Func F(${parameters}) { }`, { dialect }).tree.children;
  expect(definition.children[0].type).toBe(`(${"Int, ".repeat(12)}…)`);
});
