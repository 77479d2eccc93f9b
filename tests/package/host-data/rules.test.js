// `rule.paths`, and the options of `evaluateAll`.

import { compile, ExprError } from "exprlab";
import { describe, expect, test, vi } from "vitest";
import { thrownBy } from "../routes.js";
import { ALL, DYNAMIC, throwing, withGetter, withPing } from "./common.js";

const LOOPS = {
  ml: "i = 0; while (i < n) { i = i + 1; } i",
  catspeak: "let i = 0; while i < n { i += 1 }; i",
  sgscript: "var i = 0; while (i < n) i++; i",
  krypton: "Var i = 0; While i < n { i = i + 1; } i",
  monkey2: "Local i := 0\nWhile i < n\ni += 1\nWend\ni",
};

describe.each(ALL)("in %s", (dialect) => {
  const pathsOf = (source) => compile(source, { dialect, ...withPing(dialect) }).paths;

  test("`paths` lists what the text spells out, each once, and no function", () => {
    expect(pathsOf("order.total * order.customer.tier + order.total")).toEqual(["order.total", "order.customer.tier"]);
    expect(pathsOf("b.z + a.y + b.c.x + n + b.a")).toEqual(["b.z", "a.y", "b.c.x", "n", "b.a"]);
    expect(pathsOf("price + ping()")).toEqual(["price"]);
    expect(pathsOf("1 + 2")).toEqual([]);
    expect(compile("order.total + n", { dialect }).variables).toEqual(["order", "n"]);
  });

  test.runIf(DYNAMIC.includes(dialect))("a path ends where the text computes a key", () => {
    expect(pathsOf("order.lines[at].price * rates[order.country]").toSorted()).toEqual([
      "at",
      "order.country",
      "order.lines",
      "rates",
    ]);
    expect(pathsOf('order.lines[0].price + order["total"]')).toEqual(["order.lines[0].price", "order.total"]);
    expect(pathsOf("own = [1]; own[0] + a.b")).toEqual(["a.b"]);
  });

  describe("`onError`", () => {
    const rule = compile("12 / n", { dialect, types: { n: "Int" } });
    const bad = [{ n: Symbol() }, withGetter({}, "n", throwing(new Error("gone")))];

    test("gives each failing row its fallback, in order, and the others their values", () => {
      const onError = vi.fn((_, index) => -index);
      expect(rule.evaluateAll([{ n: 4 }, ...bad, { n: 6 }], { onError })).toEqual([3, -1, -2, 2]);
      expect(
        onError.mock.calls.map(([error, index]) => [error instanceof ExprError, error.code, error.row, index]),
      ).toEqual([
        [true, "host-value", 1, 1],
        [true, "host-value", 2, 2],
      ]);
      expect(onError.mock.calls.map(([{ cause }]) => cause?.message)).toEqual([undefined, "gone"]);
    });

    test("works on columns, beyond the first few hundred rows too", () => {
      const n = Array.from({ length: 2000 }, (_, row) => (row % 7 === 3 ? Symbol() : 4));
      expect(rule.evaluateAll({ n }, { onError: (_, index) => -index })).toEqual(
        n.map((it, row) => (it === 4 ? 3 : -row)),
      );
    });

    test("may give anything, which is not copied", () => {
      for (const fallback of [undefined, null, Symbol(), bad]) {
        expect(rule.evaluateAll(bad, { onError: () => fallback })[1]).toBe(fallback);
      }
    });

    test("ends the batch with its own exception, and the rule goes on working", () => {
      const thrown = new Error("enough");
      expect(thrownBy(() => rule.evaluateAll(bad, { onError: throwing(thrown) }))).toBe(thrown);
      expect(rule.evaluate({ n: 4 })).toBe(3);
    });

    test("may use the same rule", () => {
      const onError = () => rule.evaluateAll({ n: [1, 2, 3] })[1];
      expect(rule.evaluateAll({ n: [4, Symbol(), 12, Symbol(), 3] }, { onError })).toEqual([3, 6, 1, 6, 4]);
    });

    test("is told of a row that passes its own limit", () => {
      const loop = compile(LOOPS[dialect], { dialect, limits: { steps: 50_000 } });
      for (const totalSteps of [undefined, 1e7]) {
        expect(loop.evaluateAll({ n: [1, 1e9, 2] }, { onError: ({ code }) => code, totalSteps })).toEqual([
          1,
          "step-limit",
          2,
        ]);
      }
    });

    test("is not confused with the index that `map` passes", () => {
      expect([[{ n: 4 }], [{ n: 6 }]].map(rule.evaluateAll)).toEqual([[3], [2]]);
    });
  });

  describe("`totalSteps`", () => {
    const loop = compile(LOOPS[dialect], { dialect });
    const passed = (totalSteps) => ({
      name: "ExprError",
      kind: "limit",
      code: "step-limit",
      limit: { name: "steps", value: totalSteps },
    });

    test("ends the batch, whatever `onError` does", () => {
      const onError = vi.fn(() => 0);
      const error = thrownBy(() => loop.evaluateAll({ n: Array(1000).fill(1000) }, { totalSteps: 100_000, onError }));
      expect(error).toMatchObject(passed(100_000));
      expect([error.row > 0, error.row < 100, onError.mock.calls]).toEqual([true, true, []]);
    });

    test("ends a row in its middle", () => {
      expect(thrownBy(() => loop.evaluateAll({ n: [1, 1e15] }, { totalSteps: 50_000 }))).toMatchObject({
        ...passed(50_000),
        row: 1,
      });
    });

    test("counts the rows that fail", () => {
      const limited = compile(LOOPS[dialect], { dialect, limits: { steps: 10_000 } });
      const onError = vi.fn(() => 0);
      const error = thrownBy(() => limited.evaluateAll({ n: Array(1000).fill(1e9) }, { totalSteps: 100_000, onError }));
      expect(error).toMatchObject(passed(100_000));
      expect(onError.mock.calls.length).toBeLessThanOrEqual(10);
    });

    test("counts plain arithmetic, in rows and in columns", () => {
      const rule = compile("n * 2.5 + 1", { dialect });
      for (const rows of [{ n: new Float64Array(20_000) }, Array(20_000).fill({ n: 0 })]) {
        expect(thrownBy(() => rule.evaluateAll(rows, { totalSteps: 10_000 }))).toMatchObject(passed(10_000));
      }
    });

    test("ends a batch at the same row each time, and starts afresh for each batch", () => {
      const rule = compile(LOOPS[dialect], { dialect });
      const lastRow = () => thrownBy(() => rule.evaluateAll({ n: Array(5000).fill(10) }, { totalSteps: 50_000 })).row;
      const rows = [lastRow(), lastRow(), lastRow()];
      expect(rows).toEqual(Array(3).fill(rows[0]));
      expect(rule.evaluateAll({ n: [10, 20] }, { totalSteps: 50_000 })).toEqual([10, 20]);
    });
  });
});

test("a method is no part of a path", () => {
  expect(compile("user.email.endswith('.org') && len(order.lines) > 0").paths).toEqual(["user.email", "order.lines"]);
});

test.each([{ onError: 1 }, { totalSteps: "many" }, { totalSteps: -1 }, { totalSteps: Number.NaN }])(
  "%o is a TypeError",
  (options) => {
    const error = thrownBy(() => compile("1").evaluateAll([{}], options));
    expect(error).toMatchObject({ name: "TypeError", message: expect.stringContaining(Object.keys(options)[0]) });
  },
);
