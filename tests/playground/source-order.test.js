import { expect, test } from "vitest";
import { inSourceOrder, stretchesOf } from "../../web/text/source-order.ts";

const isolated = (text, tokens) =>
  stretchesOf(text, tokens).flatMap(({ start, end, isIsolated }) => (isIsolated ? text.slice(start, end) : []));

test.each([
  ['len("אבג") - 10 > 2 ? "כן" : "לא"', ['"אבג"', '"כן"', '"לא"']],
  ["['مرحبا, 1', 'a', \"ג'ון\"]", ["'مرحبا, 1'", '"ג\'ון"']],
  ['"א\\"ב" + 1', ['"א\\"ב"']],
  ["{אב: 1, גד: 2}", ["אב", "גד"]],
  ["1 // שלום, עולם", ["שלום, עולם"]],
  ['"אב… - 10 > "x"', ['"אב…']],
  ['"אב… גד" - 10', ['"אב… גד"']],
  ['"C:\\" + "אב" - 1 + "גד"', ["אב", "גד"]],
  ['"plain" + 1', []],
])("without tokens, %s isolates %j", (text, expected) => {
  expect(isolated(text)).toEqual(expected);
});

test("a token is isolated line by line, and the text after the last token by its quotes", () => {
  expect(isolated('/* א (1)\nב */ + "ג"', [{ start: 0, end: 13 }])).toEqual(["/* א (1)", "ב */", '"ג"']);
});

test("a plain text loses its controls, which could close an isolate", () => {
  expect(inSourceOrder('"א\u2069\u202e" - 1')).toBe('\u2066"א"\u2069 - 1');
});

test("a string of many megabytes is isolated in parts, without the code after it", () => {
  const text = `"${"אבג ".repeat(4_000_000)}" - 1`;
  expect(stretchesOf(text).at(-1)).toMatchObject({ end: text.length, isIsolated: false });
});
