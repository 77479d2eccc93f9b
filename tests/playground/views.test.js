import { compare, dialects, explain, parse } from "exprlab";
import { expect, test } from "vitest";
import { verdictsOf } from "../../web/views/comparison/verdicts.ts";
import { excerpt } from "../../web/views/diagram/excerpt.ts";
import { layOut } from "../../web/views/diagram/layout.ts";
import { declaredWords } from "../../web/views/editor/declared-words.ts";
import { flattenTree } from "../../web/views/tree/flat-tree.ts";
import { treeJson } from "../../web/views/tree/tree-json.ts";

const CHAIN = Array(20_000).fill("1").join(" + ");
const treeOf = (source, dialect) => flattenTree(parse(source, { dialect }).tree);

test.each(dialects)("the JSON of $name's example is the package's tree", ({ id, example }) => {
  const { tree } = explain(example, { dialect: id });
  expect(JSON.parse(treeJson(flattenTree(tree)))).toEqual(tree);
});

test("the JSON of a chain 20,000 deep is whole", () => {
  let depth = 0;
  for (let node = JSON.parse(treeJson(treeOf(CHAIN))); node; node = node.children[0]) depth++;
  expect(depth).toBe(20_001);
});

test.each([
  ["deep", CHAIN],
  ["wide", `[${Array(20_000).fill("1")}]`],
  ["long", "x = f(1 + 2 * 3, [4, 5, 6], -y);\n".repeat(2000)],
])("the diagram of a %s tree is bounded, holds its anchor, and has no overlap", (_, source) => {
  const tree = treeOf(source);
  for (const anchor of [1, 2, 10_000, tree.kind.length - 1]) {
    const { boxes, widthOf } = layOut(tree, excerpt(tree, anchor));
    expect(boxes.length).toBeLessThan(500);
    expect(boxes.filter(({ data }) => data.node === anchor && !data.omitted)).toHaveLength(1);
    const overlaps = (a, b) => a !== b && a.y === b.y && Math.abs(a.x - b.x) < (widthOf(a) + widthOf(b)) / 2;
    expect(boxes.some((a) => boxes.some((b) => overlaps(a, b)))).toBe(false);
  }
});

test("answers that differ only in spelling agree", () => {
  const camps = (source) => verdictsOf(compare(source)).map(({ camp }) => camp);
  expect(camps("1 < 2")).toEqual([0, 0, 0, 0, 0]);
  expect(camps("7 / 2")).toEqual([0, 0, 0, 0, 1]);
});

test.each([
  ["ml", "function f(a) { for (b in a) { c = unknown; } } [d, e] = [1, 2];", "f a b c d e"],
  ["catspeak", "let f = fun (a) { let b = unknown }", "f a b"],
  ["sgscript", "function f(a) { var b = unknown, c; foreach (d, e : a) {} global g = 1; }", "f a b c d e g"],
  ["krypton", "Func F(a As Int) { Var b = unknown; }", "F a b"],
  ["monkey2", "Class C\nField a:Int\nEnd\nLocal b:=unknown", "C a b"],
])("the names that a %s text declares are found", (dialect, source, names) => {
  expect(declaredWords(treeOf(source, dialect), source).map(({ name }) => name)).toEqual(names.split(" "));
});
