import { run } from "exprlab";
import { expect, test } from "vitest";
import { higherLimit } from "../../web/playground/engine/higher-limit.ts";

const MIB = 2 ** 20;

test.each([
  ["while (true) { }", { steps: 1000 }, { steps: 10_000 }],
  ['x = "x" * 9000000', { memory: MIB }, { memory: 4 * MIB }],
  ['print("x" * 2000000)', { output: MIB }, { output: 4 * MIB }],
  ["function f() { return 1 + f(); } f()", { depth: 50 }, { depth: 500 }],
])("%s is offered a higher limit", (source, limits, higher) => {
  expect(higherLimit(run(source, { limits }).diagnostics).limits).toEqual(higher);
});

test("other errors, fixed limits and a limit at its ceiling get no offer", () => {
  expect(higherLimit(run("1 / 0").diagnostics)).toBeUndefined();
  expect(higherLimit(run("(".repeat(50_000)).diagnostics)).toBeUndefined();
  expect(higherLimit(run('"x" * 2000000000', { limits: { memory: 1024 * MIB } }).diagnostics)).toBeUndefined();
});
