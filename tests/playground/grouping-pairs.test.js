import { dialects, explain } from "exprlab";
import { expect, test } from "vitest";
import { addedParentheses } from "../../web/views/steps/grouping-pairs.ts";
import { flattenTree } from "../../web/views/tree/flat-tree.ts";
import { seeded } from "../package/seeded.js";

/** The grouped text, with angle brackets for the added parentheses. */
function marked(source, dialect) {
  const { grouped, tree } = explain(source, { dialect });
  const added = new Set(addedParentheses(source, grouped, flattenTree(tree)));
  return grouped.replace(/[()]/g, (found, at) => (added.has(at) ? { "(": "‹", ")": "›" }[found] : found));
}

test.each([
  ["ml", "(1 + 2) * 3 - 4", "‹(1 + 2) * 3› - 4"],
  ["ml", "(1 * 2 + 3) * 4", "(‹1 * 2› + 3) * 4"],
  ["ml", "4 - 3 * (1 + 2)", "4 - ‹3 * (1 + 2)›"],
  ["ml", "4 * (3 + 1 * 2)", "4 * (3 + ‹1 * 2›)"],
  ["ml", "f(1 * g() + 2 * g(3))", "f(‹1 * g()› + ‹2 * g(3)›)"],
  ["ml", '(")" + "((") * 3 + "("', '‹(")" + "((") * 3› + "("'],
  ["sgscript", "(1 /* ) */ + 2) * 3 - /* ( */ 4", "‹(1 /* ) */ + 2) * 3› - /* ( */ 4"],
  ["monkey2", "(1 + ' :)\n2) * 3 - 4", "‹(1 + ' :)\n2) * 3› - 4"],
  ["catspeak", "a = (1)\nb * (2) + 3", "a = (1);\n‹b * (2)› + 3"],
])("in %s's %j only the added pairs are marked", (dialect, source, expected) => {
  expect(marked(source, dialect)).toBe(expected);
});

test.each(dialects)("in $name, each marked pair matches, and holds whole written pairs", ({ id }) => {
  const { pick, chance } = seeded(id);
  const expression = (depth) => {
    if (depth === 0) return pick(["1", "a", '"("', '"))"', "f()"]);
    const text = `${expression(depth - 1)} ${pick(["+", "*", "-", "/"])} ${expression(pick([0, depth - 1]))}`;
    return chance(0.5) ? `${pick(["", "", "f"])}(${text})` : text;
  };
  for (let round = 0; round < 200; round++) {
    const source = `${expression(3)} * 2 + 1`;
    const text = marked(source, id);
    expect(text.replace(/[‹›]/g, "")).toBe(source);
    const open = [];
    for (const [bracket] of text.replace(/"[^"]*"/g, "").matchAll(/[()‹›]/g)) {
      if ("(‹".includes(bracket)) open.push(bracket);
      else expect(open.pop() + bracket, text).toMatch(/\(\)|‹›/);
    }
    expect(open).toEqual([]);
  }
});
