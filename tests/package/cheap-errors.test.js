// An error that goes to `onError` has no JavaScript stack, and is otherwise the one that would have been thrown.

import { execFileSync } from "node:child_process";
import { inspect, types } from "node:util";
import { compile, ExprError } from "exprlab";
import { expect, test } from "vitest";
import { thrownBy } from "./routes.js";

const gone = new Error("gone");

function fail() {
  throw gone;
}

const FAILURES = [
  ["type-mismatch", "price * qty", { price: 2, qty: null }],
  ["unknown-name", "'😀' +\n  pirce", { price: 2 }],
  ["unknown-field", "rates[country]", { rates: { DE: 19 }, country: "de" }],
  ["division-by-zero", "function share(n) { return 1 / n; } share(qty)", { qty: 0 }],
  ["host-value", "order.discount", { order: { discount: fail } }],
  ["host-error", "fail()", {}],
  ["step-limit", "while (true) { }", {}],
];

const handedOver = (rule, row) => rule.evaluateAll([row], { onError: (error) => error })[0];

test.each(FAILURES)("a %s is complete", (code, source, row) => {
  const rule = compile(source, { functions: { fail }, limits: { steps: 10_000 } });
  const [error, thrown] = [handedOver(rule, row), thrownBy(() => rule.evaluateAll([row]))];
  expect(error).toBeInstanceOf(ExprError);
  expect(types.isNativeError(error)).toBe(true);
  expect(error.code).toBe(code);
  expect(Object.entries(error)).toStrictEqual(Object.entries(thrown));
  expect([error.message, error.cause, String(error)]).toStrictEqual([thrown.message, thrown.cause, String(thrown)]);
  expect(error.stack).toBe(String(thrown));
  expect(inspect(error)).toContain(String(thrown).split("\n")[2]);
  expect(thrown.stack).toContain("cheap-errors.test.js");
});

test("each row gets an error of its own, whose stack can be replaced", () => {
  const [first, second] = compile("1 / n").evaluateAll({ n: [0, 0] }, { onError: (error) => error });
  first.stack = "replaced";
  first.diagnostics.length = 0;
  expect([first.stack, second.stack, second.diagnostics.length]).toEqual(["replaced", String(second), 1]);
});

test("the host's own errors keep their stacks, in `onError` and after it", () => {
  const limit = Error.stackTraceLimit;
  const [stack] = compile("1 / n").evaluateAll([{ n: 0 }], { onError: () => new Error().stack });
  expect(stack).toContain("cheap-errors.test.js");
  expect(Error.stackTraceLimit).toBe(limit);
});

test.each([
  ["missing", "delete Error.stackTraceLimit", false],
  ["frozen", "Object.freeze(Error)", true],
])("both kinds of error print their place where `Error.stackTraceLimit` is %s", (_, setUp, hasLimit) => {
  const program = `
    import { compile } from "exprlab";
    ${setUp};
    const rule = compile("1 / n");
    const stacks = rule.evaluateAll([{ n: 0 }], { onError: (error) => error.stack });
    try { rule.evaluate({ n: 0 }); } catch (error) { stacks.push(error.stack); }
    console.log(JSON.stringify([stacks, "stackTraceLimit" in Error]));`;
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" });
  expect(JSON.parse(printed)).toEqual([Array(2).fill(expect.stringContaining("1 | 1 / n\n  | ^^^^^")), hasLimit]);
});
