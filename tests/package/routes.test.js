// Holds every way of running a text to the same answer, where the host's data and errors come into it.

import { compile, dialects, ExprError, evaluate, explain, parseVariables } from "exprlab";
import { describe, expect, test } from "vitest";
import { ROUTES, THROWING_ROUTES, thrownBy } from "./routes.js";
import { sampleOf } from "./samples.js";

const EQUALS = { ml: "==", catspeak: "==", sgscript: "==", krypton: "==", monkey2: "=" };
const SIGNATURES = { krypton: { fail: "() As Int" }, monkey2: { fail: "Int()" } };

describe.each(dialects.map(({ id }) => id))("%s", (dialect) => {
  const areEqual = `(a ${sampleOf(EQUALS, dialect)} b)`;

  describe.each(Object.entries(ROUTES))("through %s", (_, take) => {
    test("the `variables` option stands in for what the row lacks", () => {
      const options = { dialect, variables: { limit: 100, price: 1000 } };
      expect(take("price < limit", { price: 5 }, options)).toBe(true);
      expect(take("price < limit", {}, options)).toBe(false);
    });

    test("strings that differ in half of a surrogate pair are different", () => {
      expect(take(areEqual, { a: "cut \ud83d", b: "cut \ud83e" }, { dialect })).toBe(false);
      expect(take(areEqual, { a: "\ud83d", b: "\ufffd" }, { dialect })).toBe(false);
      expect(take(areEqual, { a: "cut \ud83d", b: "cut \ud83d" }, { dialect })).toBe(true);
    });

    test("a number that was written with a point is a float", () => {
      expect(take("price / qty", parseVariables('{"price": 30.0, "qty": 4e0}'), { dialect })).toBe(7.5);
    });
  });

  describe.each(Object.entries(THROWING_ROUTES))("an error from %s", (_, take) => {
    test.each([
      ["a long message", new Error("x".repeat(2000))],
      ["a lone surrogate", new Error("cut \ud83d")],
      ["a line break and a control character", new Error("a\n\u001b[0m")],
      ["no message", new Error()],
      ["no error at all", { code: 7 }],
    ])("has as its cause an exception with %s", (_, thrown) => {
      const fail = () => {
        throw thrown;
      };
      const options = { dialect, functions: { fail }, types: SIGNATURES[dialect] };
      expect(thrownBy(() => take("fail()", {}, options)).cause).toBe(thrown);
      const row = Object.defineProperty({}, "a", { enumerable: true, get: fail });
      for (const variables of [undefined, { other: 9 }]) {
        const error = thrownBy(() => take("a + 1", row, { dialect, variables }));
        expect(error).toBeInstanceOf(ExprError);
        expect(error.cause).toBe(thrown);
      }
    });
  });

  test("a getter that throws names its row, in a rule with defaults too", () => {
    const broken = {
      get a() {
        throw new Error("gone");
      },
    };
    for (const variables of [undefined, { other: 9 }]) {
      const error = thrownBy(() => compile("a + 1", { dialect, variables }).evaluateAll([{ a: 1 }, broken]));
      expect(error).toMatchObject({ name: "ExprError", row: 1 });
    }
  });

  test("a rule looks its defaults up at each evaluation", () => {
    const variables = { rate: 2 };
    const rule = compile("n * rate", { dialect, variables });
    expect(rule.evaluate({ n: 3 })).toBe(6);
    variables.rate = 2.5;
    expect([rule.evaluate({ n: 3 }), ...rule.evaluateAll({ n: [4] })]).toEqual([7.5, 10]);
  });
});

test.each(Object.entries(ROUTES))("SGScript's `eval` sees the row and the defaults through %s", (_, take) => {
  expect(take("eval('return a + other;')", { a: 1 }, { dialect: "sgscript", variables: { other: 9 } })).toBe(10);
});

describe.each(Object.entries(THROWING_ROUTES))("the cause of an error from %s", (_, take) => {
  const [first, second] = [new Error("same"), new Error("same")];
  const functions = {
    fail(which) {
      throw which === 1 ? first : second;
    },
  };
  const causeOf = (source) => thrownBy(() => take(source, {}, { functions })).cause;

  test("is not one that was caught meanwhile", () => {
    expect(causeOf("try { fail(1); } finally { try { fail(2); } except { } }")).toBe(first);
    expect(causeOf("try { fail(1); } except { fail(2); }")).toBe(second);
  });

  test("is absent if the script failed by itself", () => {
    expect(causeOf("try { fail(1); } except { } 1 / 0")).toBeUndefined();
  });
});

describe("`explain`, when a host function changes a variable", () => {
  test.each([
    ["ml", "cart.n + bump()"],
    ["ml", "bump() + cart.n"],
    ["catspeak", "cart.n + bump()"],
    ["sgscript", "cart.n + bump()"],
    ["sgscript", "bump() + eval('return cart.n;')"],
    ["monkey2", "cart.n + bump()"],
    ["krypton", "n + bump()"],
  ])("ends its steps in its value: %s, %s", (dialect, source) => {
    function freshOptions() {
      const variables = { cart: { n: 1 }, n: 1 };
      function bump() {
        variables.n = variables.cart.n = 100;
        return 1;
      }
      const types = { krypton: { bump: "() As Int" }, monkey2: { bump: "Int()" } }[dialect];
      return { dialect, variables, functions: { bump }, types };
    }
    const { value, display, steps, isCut } = explain(source, freshOptions());
    expect(value).toBe(evaluate(source, {}, freshOptions()));
    expect([steps.at(-1).text, isCut]).toEqual([display, false]);
  });
});

test.each(["ml", "catspeak", "sgscript"])("%s gives a lone surrogate back as it got it", (dialect) => {
  const value = { "\ud800": ["a\udc00b", "😀\ud83d", "\udc00".repeat(300)], "\ud801": 1 };
  for (const take of Object.values(ROUTES)) expect(take("a", { a: value }, { dialect })).toEqual(value);
});
