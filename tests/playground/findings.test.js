// How tracebacks fold, and what a fix's button says.

import { expect, test } from "vitest";
import { repairOf } from "../../web/views/diagnostics/repair.ts";
import { tracebackOf } from "../../web/views/diagnostics/traceback.ts";

const rowsOf = (stack) => tracebackOf(stack).map(({ call, remark }) => [call?.name, remark].filter(Boolean).join(", "));
const stackOf = (names) => Array.from(names, (name) => ({ name, line: 1 }));

test.each([
  ["abc", ["a", "b", "c"]],
  ["aab", ["a, 1 more time", "b"]],
  ["aaaaaa", ["a, 5 more times"]],
  ["xababab", ["x", "a", "b", "These 2 calls, 2 more times"]],
  ["abcabcab", ["a", "b", "c", "These 3 calls, 1 more time", "a", "b"]],
  ["aabaabaab", ["a", "a", "b", "These 3 calls, 2 more times"]],
])("the calls %s fold to %j", (names, rows) => {
  expect(rowsOf(stackOf(names))).toEqual(rows);
});

test("calls on other lines, in other texts or across a cut do not fold", () => {
  const differences = [{}, { line: 2 }, { line: 2, file: "other" }, { line: 3, omitted: 1000 }, { line: 3 }];
  const stack = differences.map((difference) => ({ name: "f", line: 1, ...difference }));
  expect(rowsOf(stack)).toEqual(["f", "f", "f", "f", "1,000 calls left out", "f"]);
});

test.each([
  ["&&", " And ", "Replace with", "And"],
  ["", "\nEnd", "Insert", "End"],
  ["`", "", "Delete", "`"],
  ["\u00a0", " ", "Replace with a space", ""],
  ["", "\n", "Insert a line break", ""],
  ["\u200b", "", "Delete the invisible character", ""],
  ["x", "y".repeat(99), "Replace with", `${"y".repeat(40)}…`],
])("a fix from %j to %j is called %s %s", (source, text, action, subject) => {
  expect(repairOf({ start: 0, end: source.length, text }, source)).toMatchObject({ action, subject });
});
