// The example of docs/new-dialect.md, in a wasm file that is built for tests. No code of the package knows of it.

import { readFileSync } from "node:fs";
import { dialects } from "exprlab";
import { createEngine } from "exprlab/slim";
import { beforeAll, expect, test } from "vitest";
import { buildTestingWasm } from "../../scripts/build-wasm.mjs";

const BUILD_TIME = 1_800_000;
const options = { dialect: "calculator" };

let engine;
beforeAll(async () => {
  engine = createEngine(new WebAssembly.Module(readFileSync(await buildTestingWasm())));
}, BUILD_TIME);

test("it is left out of what is shipped", () => {
  expect(engine.dialects.map(({ id }) => id)).toContain("calculator");
  expect(dialects.map(({ id }) => id)).not.toContain("calculator");
});

test("it gets its tree and its grouping", () => {
  const { tree, grouped } = engine.explain("1 + 2 * 3..10", options);
  expect(tree.children[0]).toMatchObject({ class: "infix", label: "..", children: [{ label: "+" }, { label: "10" }] });
  expect(grouped).toBe("(1 + (2 * 3))..10");
});

test("it gets its steps", () => {
  const { steps } = engine.explain("width(2 * (x..x + 1))", { ...options, variables: { x: 3 } });
  expect(steps.map(({ text }) => text)).toEqual([
    "width(2 * (3..x + 1))",
    "width(2 * (3..3 + 1))",
    "width(2 * (3..4))",
    // The operator has made an interval, which is written as the operator was.
    "width(2 * (3..4))",
    "width(6..8)",
    "2",
  ]);
});

test("it takes the host's variables and functions, also as a rule", () => {
  const rule = engine.compile("twice(price)..limit", { ...options, functions: { twice: (x) => 2 * x } });
  const rows = [
    { price: 1, limit: 5 },
    { price: 4, limit: 8 },
  ];
  expect(rule.evaluateAll(rows)).toEqual([[2, 5], 8]);
});
