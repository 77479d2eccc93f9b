// `evaluate` keeps the code of a text that it has seen, and never a call's options or data.

import { inspect } from "node:util";
import { evaluate } from "exprlab";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../routes.js";
import { ALL, Customer, DYNAMIC, throwing, withGetter, withPing } from "./common.js";

/** More than enough calls for a text to be kept. */
const OFTEN = 5;

function codeOf(action) {
  try {
    action();
  } catch ({ code }) {
    return code;
  }
}

/** Makes each call often and in turn, so that each comes after every other has been kept. */
function expectInTurn(source, calls) {
  for (const order of [calls, calls.toReversed()]) {
    for (const [row, options, expected] of order) {
      for (let call = 0; call < OFTEN; call++) {
        if (expected?.code) expect(codeOf(() => evaluate(source, row, options))).toBe(expected.code);
        else expect(evaluate(source, row, options)).toEqual(expected);
      }
    }
  }
}

let unseen = 0;
/** Adds white space that no text has had before, always of the same length. */
const neverSeen = (source) =>
  source + (++unseen).toString(2).padStart(12, "0").replaceAll("0", " ").replaceAll("1", "\t");

const AGREEING_TEXTS = ["a", "a.n + b", "a.n.x", "a[0]", "a[b].n", "a.blocked", "aa", "1 +", "a / 0", "a.missing; a"];

const VALUES = [
  ...[1, 2.5, 2 ** 40, 10n ** 30n, "s", true, null, Symbol(), new Date(0), new Customer(), new Map([[1, 1]])],
  ...[[], [1, "s"], [{ n: 1 }, { x: 2.5 }], [{ x: 2.5 }, { n: 1 }], [{ n: 1, x: 2 }], [{ x: 2, n: 1 }]],
  ...[{}, { nn: 1 }, { n: 1, x: 2 }, { x: 2, n: 1 }, { n: { x: 1, y: 2 } }, { n: { y: 2, x: 1 } }, { n: () => 1 }],
  withGetter({}, "n", throwing(new Error("gone"))),
];

/** Gives all that a call shows, with the order of any keys. */
function outcomeOf(source, row, dialect) {
  try {
    return inspect(evaluate(source, row, { dialect }), { depth: null });
  } catch (error) {
    return { ...error, message: error.message, cause: error.cause };
  }
}

describe.each(ALL)("in %s, a text that was seen before", (dialect) => {
  test("takes the new call's row and defaults", () => {
    expectInTurn("a.n + b", [
      [{ a: { n: 1 }, b: 2 }, { dialect }, 3],
      [{ a: { n: 1.5 } }, { dialect, variables: { b: 10 } }, 11.5],
      [{}, { dialect, variables: { a: new Map([["n", 5]]), b: 20 } }, 25],
      [{ a: { n: Symbol() }, b: 1 }, { dialect }, { code: "host-value" }],
    ]);
  });

  test("takes the new call's functions, in whatever order", () => {
    const { types } = withPing(dialect);
    const both = { types: types && { ...types, pong: types.ping }, dialect };
    expectInTurn("ping() + 1", [
      [{}, { dialect, types, functions: { ping: () => 1 } }, 2],
      [{}, { dialect, types, functions: { ping: () => 2 } }, 3],
      [{}, { ...both, functions: { pong: () => 10, ping: () => 3 } }, 4],
      [{}, { ...both, functions: { ping: () => 4, pong: () => 10 } }, 5],
      [{}, { dialect }, { code: codeOf(() => evaluate(neverSeen("ping() + 1"), {}, { dialect })) }],
    ]);
  });

  test("takes the new call's `convert` and limits", () => {
    const row = { customer: new Customer() };
    expectInTurn("customer.blocked", [
      [row, { dialect, convert: () => ({ blocked: true }) }, true],
      [row, { dialect, convert: () => ({ blocked: false }) }, false],
      [row, { dialect }, { code: "host-value" }],
    ]);
    const long = { text: "x".repeat(1 << 20) };
    expectInTurn("text", [
      [long, { dialect }, long.text],
      [long, { dialect, limits: { memory: 1 << 18 } }, { code: "memory-limit" }],
    ]);
  });

  test("sees a change of the same options object", () => {
    const options = { dialect, ...withPing(dialect), variables: { n: 1 } };
    for (let call = 0; call < OFTEN; call++) expect(evaluate("ping() + n", {}, options)).toBe(1);
    options.functions.ping = () => 10;
    options.variables = { n: 2 };
    expect(evaluate("ping() + n", {}, options)).toBe(12);
    options.limits = { steps: "many" };
    expect(thrownBy(() => evaluate("ping() + n", {}, options))).toBeInstanceOf(TypeError);
  });

  test.each(AGREEING_TEXTS)("gives for %j just what it gives the first time, whatever rows came before", (source) => {
    const seen = neverSeen(source);
    const rows = [{}, ...VALUES.map((a) => ({ a, b: 1 }))];
    const first = rows.map((row) => outcomeOf(neverSeen(source), row, dialect));
    expect(rows.map((row) => outcomeOf(seen, row, dialect))).toEqual(first);
    expect(rows.toReversed().map((row) => outcomeOf(seen, row, dialect))).toEqual(first.toReversed());
  });

  const row = { n: 2, key: "b", order: { total: 10.5, lines: [{ price: 1 }, { price: 2 }] }, rates: { a: 1, b: 2 } };
  const sources = ["n * 2 + 1", "order.total * n", "ping() + order.total"];
  if (DYNAMIC.includes(dialect)) sources.push("rates[key] + order.lines[n - 1].price", "o = order; ping(); [o]");

  test.each(sources)("needs the same least `limits.steps` for %s", (source) => {
    const fits = (text, steps) =>
      !codeOf(() => evaluate(text, row, { dialect, ...withPing(dialect), limits: { steps } }));
    function leastSteps(works) {
      let [low, high] = [0, 1 << 20];
      while (high - low > 1) {
        const middle = (low + high) / 2;
        if (works(middle)) high = middle;
        else low = middle;
      }
      return high;
    }
    const seen = neverSeen(source);
    const fitsOnceSeen = (steps) => Array.from({ length: OFTEN }, () => fits(seen, steps)).at(-1);
    const first = leastSteps((steps) => fits(neverSeen(source), steps));
    expect(first).toBeLessThan(1 << 20);
    expect(leastSteps(fitsOnceSeen)).toBe(first);
  });
});

test("a text that was seen before takes the new call's dialect, types, clock, time zone and seed", () => {
  expectInTurn("n / 2", [
    [{ n: 7 }, undefined, 3.5],
    [{ n: 7 }, { dialect: "monkey2" }, 3],
    [{ n: 7 }, { dialect: "monkey2", types: { n: "Double" } }, 3.5],
    [{ n: 7.5 }, { dialect: "monkey2", types: { n: "Int" } }, { code: "host-value" }],
  ]);
  expectInTurn("import datetime; datetime.now().hour()", [
    [{}, { now: 0 }, 0],
    [{}, { now: () => 7_200_000 }, 2],
    [{}, { now: 0, timeZone: "Asia/Tokyo" }, 9],
    [{}, {}, { code: "host-error" }],
  ]);
  const drawing = (seed) => [
    {},
    { dialect: "catspeak", seed },
    evaluate(neverSeen("random(1)"), {}, { dialect: "catspeak", seed }),
  ];
  expectInTurn("random(1)", [1, 2, undefined].map(drawing));
});

test("a text that was seen before starts clean", () => {
  expectInTurn("a.append(1); b = [0]; b.append(len(a)); b", [[{ a: [5] }, undefined, [0, 2]]]);
});

test("a text may be evaluated inside itself, with other data", () => {
  const sumTo = (n) =>
    evaluate(
      "a.n + (a.n > 0 ? below(a.n) : 0) + a[key]",
      { a: { n }, key: "n" },
      { functions: { below: (m) => sumTo(m - 1) } },
    );
  expect([sumTo(4), sumTo(4), sumTo(3)]).toEqual([20, 20, 12]);
});
