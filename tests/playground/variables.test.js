import { parseVariables, run } from "exprlab";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findFault, readVariables } from "../../web/text/read-variables.ts";

const read = (text) => readVariables(text, parseVariables);

test.each([
  '{"a": [1, -2.5e-3, {"b": null}], "c": "\\u00e9\\n", "d": true}',
  '{"__proto__": {"x": 1}}',
  '{"a":1,"a":2}',
])("%s reads as JSON.parse reads it", (text) => expect(read(text)).toEqual({ values: JSON.parse(text) }));

test("a blank text has no variables, and a large whole number keeps its digits", () => {
  expect(read(" \n")).toEqual({ values: {} });
  expect(read('{"id": -9007199254740993}').values.id).toBe(-9007199254740993n);
});

test.each([
  ['{"price": 30.0, "qty": 4.0}', "7.5"],
  ['{"price": 3e1, "qty": 4}', "7.5"],
  ['{"price": 30, "qty": 4}', "7"],
])("a number is a float if it is written as one: %s", (text, display) => {
  expect(run("price / qty", { dialect: "monkey2", variables: read(text).values }).display).toBe(display);
});

// The package would throw inside a worker at a text that had been let through.
test("a text has a fault exactly if the package refuses it", () => {
  const marks = [...'{}[]:,"\\/-+.eE01 \n\t\v\0\u00a0\u2028\ufeff', "\\u12", "true", "//", '"a":', ""];
  const change = fc.record({ at: fc.nat(60), cut: fc.nat(2), mark: fc.constantFrom(...marks) });
  const originals = fc.constantFrom('{"a": [1, -2.5e3, {"b": null}], "c": "\\u00e9\\n"}', '{"n": 10.0}', "{}", "");
  let accepted = 0;
  const agree = (original, changes) => {
    let text = original;
    for (const { at, cut, mark } of changes) text = text.slice(0, at) + mark + text.slice(at + cut);
    if (findFault(text)) {
      expect(() => parseVariables(text)).toThrow();
    } else {
      expect(() => read(text)).not.toThrow();
      accepted++;
    }
  };
  fc.assert(fc.property(originals, fc.array(change, { maxLength: 3 }), agree), { seed: 1, numRuns: 10_000 });
  expect(accepted).toBeGreaterThan(1000);
});

test.each([
  ["{price: 1}", "price", "double quotes"],
  ['{"a": 1 "b": 2}', '"b"', "expected `,`"],
  ['{"a": 1,}', "}", "expected a name"],
  ["[1]", "[", "in an object"],
  ["7", "7", "in an object"],
  ['{"a": 1} // b', "// b", "no comments"],
  [`{"a": ${"[".repeat(50_000)}`, "[", "nested"],
])("a fault is found at its place (%#)", (text, culprit, message) => {
  const { values, fault } = read(text);
  expect(values).toEqual({});
  expect(text.slice(fault.start, fault.end)).toBe(culprit);
  expect(fault.message).toContain(message);
});

test("a byte-order mark changes no value, line or column", () => {
  expect(read('\ufeff{"a": 1}')).toEqual({ values: { a: 1 } });
  expect(read("\ufeff{a}").fault).toMatchObject({ start: 2, line: 1, column: 2 });
});

test.each([
  ["{“a”: 1}", '`“` (U+201C) here; type `"`'],
  ['{"a": −1}', "`−` (U+2212) here; type `-`"],
  ['{"a"：1}', "`：` (U+FF1A) here; type `:`"],
  ['{"a":\u00a01}', "U+00A0 here; type a plain space"],
  ['{"a": 1\u200b}', "U+200B here; delete it"],
  ["{größe: 1}", "go in double quotes"],
])("what a word processor made of %j is named", (text, message) => {
  expect(read(text).fault.message).toContain(message);
});
