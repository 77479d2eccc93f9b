// What the tests of the host's data share.

import { createSession, dialects, explain, run } from "exprlab";
import { describe, expect } from "vitest";
import { ROUTES, THROWING_ROUTES, thrownBy, unwrap } from "../routes.js";

export const ALL = dialects.map(({ id }) => id);
export const DYNAMIC = ["ml", "catspeak", "sgscript"];
/** Krypton has paths, but no arrays or objects as values. */
export const WITH_ARRAYS = [...DYNAMIC, "monkey2"];

/** As `ROUTES`, but each is handed the very object that is the row. */
const ROW_ROUTES = {
  ...THROWING_ROUTES,
  run: (source, variables, options) => unwrap(run(source, { ...options, variables })),
  explain: (source, variables, options) => unwrap(explain(source, { ...options, variables })),
  "a session"(source, variables, options) {
    const session = createSession({ ...options, variables });
    try {
      return unwrap(session.run(source));
    } finally {
      session.dispose();
    }
  },
  "the defaults of a rule": (source, variables, options) => ROUTES["a rule"](source, {}, { ...options, variables }),
};

/**
 * Defines tests for each of some dialects on each route. They get `take(source, row, options?)`, and facts about it:
 * its `dialect`, whether it `isLazy` (a session copies a variable whole), and whether its errors `haveCause`.
 */
export function onEachRoute(ids, defineTests) {
  describe.each(ids)("%s", (dialect) => {
    describe.each(Object.entries(ROW_ROUTES))("through %s", (route, take) => {
      defineTests((source, row, options) => take(source, row, { dialect, ...options }), {
        dialect,
        isLazy: route !== "a session",
        haveCause: !["run", "explain", "a session"].includes(route),
      });
    });
  });
}

/** Gives the error, which must name the whole path and no longer one. */
export function expectRefusal(action, path) {
  const error = thrownBy(action);
  expect(error.code, error.message).toBe("host-value");
  expect(error.message).toContain(`\`${path}\``);
  return error;
}

/** Gives a copy whose every property and item is a getter, and the paths at which those have been called. */
export function watched(data) {
  const reads = [];
  function copy(value, path) {
    if (typeof value !== "object" || value === null) return value;
    const result = Array.isArray(value) ? [] : {};
    for (const [key, item] of Object.entries(value)) {
      const inner = Array.isArray(value) ? `${path}[${key}]` : path ? `${path}.${key}` : key;
      const copied = copy(item, inner);
      function get() {
        reads.push(inner);
        return copied;
      }
      Object.defineProperty(result, key, { enumerable: true, get });
    }
    return result;
  }
  return { row: copy(data, ""), reads };
}

export function withGetter(object, key, get) {
  return Object.defineProperty(object, key, { enumerable: true, configurable: true, get });
}

export function throwing(thrown) {
  return () => {
    throw thrown;
  };
}

export class Customer {
  #isBlocked = true;
  name = "Ada";
  tier = 2;

  get blocked() {
    return this.#isBlocked;
  }

  greet() {
    throw new Error("a method was called");
  }
}

export class Decimal {
  constructor(digits) {
    this.digits = digits;
  }

  get [Symbol.toStringTag]() {
    return "Decimal";
  }
}

/** Each makes a value that no script can be given, in any dialect. */
export const UNGIVABLE = {
  "a function": () => () => 1,
  "a class": () => Customer,
  "a symbol": () => Symbol("secret"),
  "a promise": () => Promise.resolve(1),
  "a Decimal": () => new Decimal("1.5"),
  "a plain object with a tag": () => ({ [Symbol.toStringTag]: "Money", cents: 1 }),
  "a WeakMap": () => new WeakMap(),
  "an ArrayBuffer": () => new ArrayBuffer(8),
  "a regular expression": () => /a/,
  "an invalid Date": () => new Date(Number.NaN),
};

/** The options for a host function `ping`, which gives 0. */
export function withPing(dialect) {
  return {
    functions: { ping: () => 0 },
    types: { krypton: { ping: "() As Int" }, monkey2: { ping: "Int()" } }[dialect],
  };
}

/** Of a table of cases that each end in their texts by dialect, gives those that this dialect has, with its text last. */
export function casesFor(dialect, cases) {
  return cases.filter((row) => dialect in row.at(-1)).map((row) => [...row.slice(0, -1), row.at(-1)[dialect]]);
}

export const inEach = (ids, source) => Object.fromEntries(ids.map((id) => [id, source]));
