import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const EXAMPLE = fileURLToPath(new URL("../../../examples/pricing/main.mjs", import.meta.url));

test("the pricing example prices each order but the blocked customer's", () => {
  expect(execFileSync(process.execPath, [EXAMPLE], { encoding: "utf8" }).trimEnd().split("\n")).toEqual([
    "The bulk discount reads line.qty, line.order.total, line.price, rates.bulk.",
    expect.stringMatching(/^Order 4 gets no loyalty discount: .*null/),
    expect.stringMatching(/^Order 4 gets no weekend discount: .*null/),
    "Order 1 for Ada: 96.00 of 120.00",
    "Order 2 for Linus: 11.70 of 13.00",
    "Order 4 for Ada: 30.00 of 30.00",
  ]);
});
