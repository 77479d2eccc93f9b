import { evaluate, parseVariables, run } from "exprlab";
import { expect, test } from "vitest";

test.each([
  ["30", "30"],
  ["30.0", "30.0"],
  ["3e1", "30.0"],
  ["-2.5E3", "-2500.0"],
  ["0.1", "0.1"],
  ["-0.0", "-0.0"],
  ["-0", "0"],
  ["1e22", "1e+22"],
  ["9007199254740993", "9007199254740993"],
  ["-123456789012345678901234567890", "-123456789012345678901234567890"],
  ['[1, {"b": [2.0]}, "3.0", "\\\\", "\\"4.0", 5.0]', "[1, {'b': [2.0]}, '3.0', '\\\\', '\"4.0', 5.0]"],
])("%s reaches a script as it was written", (json, display) => {
  expect(run("a", { variables: parseVariables(`{"a": ${json}}`) }).display).toBe(display);
});

test("keys are read as `JSON.parse` reads them", () => {
  const variables = parseVariables('\ufeff{"a": 1.0, "a": 2, "__proto__": 3.0, "7": 4.0}');
  expect(Object.getPrototypeOf(variables)).toBe(Object.prototype);
  expect(evaluate("[str(a), str(__proto__)]", variables)).toEqual(["2", "3.0"]);
});

test("the host can compute with a float, and a thread can be sent it", () => {
  const variables = parseVariables('{"price": 30.0}');
  expect([variables.price * 2, JSON.stringify(variables)]).toEqual([60, '{"price":30}']);
  expect(evaluate("str(price)", structuredClone(variables))).toBe("30.0");
});

test("data may be of any depth, and strings of any length", () => {
  const deep = parseVariables(`{"a": ${"[".repeat(50_000)}1.0${"]".repeat(50_000)}}`);
  expect(evaluate("for (i in range(50000)) { a = a[0]; } str(a)", deep)).toBe("1.0");
  const text = '"\n'.repeat(5_000_000);
  expect(parseVariables(JSON.stringify({ text })).text === text).toBe(true);
});

test("what is not a JSON object is refused", () => {
  for (const json of ["", "{a: 1}", '{"a": 01}', '{"a": 1.}']) expect(() => parseVariables(json)).toThrow(SyntaxError);
  for (const json of ["[]", "null", "1", { a: 1 }]) expect(() => parseVariables(json)).toThrow(TypeError);
});
