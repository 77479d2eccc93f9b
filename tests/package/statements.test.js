// `statements` as the package gives it. The engine's tests have the rules of each dialect.

import { dialects, statements } from "exprlab";
import { expect, test } from "vitest";

const textsOf = (source, options) => statements(source, options).map(({ start, end }) => source.slice(start, end));

test("each has its place in UTF-16 units, whether it is complete, and what it binds", () => {
  expect(statements("a = '😀';\n[b, c] = [1, 2];\nf(a,")).toEqual([
    { start: 0, end: 9, isComplete: true, binds: ["a"] },
    { start: 10, end: 26, isComplete: true, binds: ["b", "c"] },
    { start: 27, end: 31, isComplete: false, binds: [] },
  ]);
});

test("`list` starts a statement at a line that a run would join to the one before", () => {
  const dialect = "catspeak";
  expect(textsOf("10\n-5\n  - 1", { dialect })).toEqual(["10\n-5\n  - 1"]);
  expect(textsOf("10\n-5\n  - 1", { dialect, list: true })).toEqual(["10", "-5\n  - 1"]);
});

test.each(dialects)("$id has none in an empty text, and keeps places after odd characters", ({ id, lineComment }) => {
  expect(statements("", { dialect: id })).toEqual([]);
  const source = `\ufeff${lineComment} \ud800 😀\r\n1 + 2\r\n3 * 4\r\n`;
  expect(textsOf(source, { dialect: id, list: true })).toEqual(["1 + 2", "3 * 4"]);
});

test("a text that passes a limit is one statement, and wrong arguments throw", () => {
  const deep = "(".repeat(100_000);
  expect(statements(deep)).toEqual([{ start: 0, end: deep.length, isComplete: true, binds: [] }]);
  expect(() => statements(1)).toThrow(TypeError);
  expect(() => statements("1", { dialect: "cobol" })).toThrow(TypeError);
});
