// The limits of an evaluation that waits, the memory of many that do, and what becomes of them after a trap.

import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { evaluate, evaluateAsync } from "exprlab";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../routes.js";
import { watchedEngine } from "../watched-engine.js";

const MIB = 2 ** 20;
const errorOf = (promise) => promise.then(expect.unreachable, (error) => error);
const echo = { functions: { echo: async (value) => value } };

/** Its function `pause` waits until the gate is opened. */
function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, options: { functions: { pause: () => opened } } };
}

describe("the limits span the whole evaluation", () => {
  test("steps end an endless loop after as many calls as they do without waits", async () => {
    const source = "while (true) { count(); }";
    const calls = { sync: 0, async: 0 };
    const limits = { steps: 100_000 };
    thrownBy(() => evaluate(source, {}, { limits, functions: { count: () => calls.sync++ } }));
    const error = await errorOf(evaluateAsync(source, {}, { limits, functions: { count: async () => calls.async++ } }));
    expect(error.code).toBe("step-limit");
    expect(calls.async).toBe(calls.sync);
  });

  test.each([
    ["memory", "a = []; while (true) { a.append(echo('x' * 1000)); }"],
    ["output", "while (true) { print(echo('x' * 1000)); }"],
    ["depth", "function f() { echo(1); return 1 + f(); } f()"],
  ])("%s", async (name, source) => {
    const limits = { [name]: name === "depth" ? 50 : 200_000 };
    expect((await errorOf(evaluateAsync(source, {}, { ...echo, limits }))).limit.name).toBe(name);
  });

  test("each of 5,000 waits takes the same few steps", async () => {
    const source = "t = 0; i = 0; while (i < 5000) { t = t + echo(i); i = i + 1; } t";
    expect(await evaluateAsync(source, {}, { ...echo, limits: { steps: 5000 * 300 } })).toBe(12_497_500);
  });
});

describe("a run keeps its values through its waits", () => {
  test.each([3, 900])("in %i calls, while others use the same registers", async (depth) => {
    const source = `function f(n) { a = [n, k]; b = str(n); c = n + 1; d = c * 2; e = d - n;
      if (n == 0) { return echo(0); } r = echo(f(n - 1)); return r + a[1] + int(b) + e - 2 * n - 2; } f(depth)`;
    const sums = await Promise.all([1, 2, 3].map((k) => evaluateAsync(source, { k, depth }, echo)));
    expect(sums).toEqual([depth, 2 * depth, 3 * depth]);
  });

  test("in a library's callback, while its garbage is collected", async () => {
    const source = `import functional; kept = {name: 'n' * 40};
      parts = functional.map(fn(i) => [str(i) * 20, len(echo('x' * 30000)), kept], range(50));
      [parts[7][0], parts[49][1], parts[20][2].name, len(functional.map(echo, ['y' * 30000] * 9)[8])]`;
    expect(await evaluateAsync(source, {}, echo)).toEqual(["7".repeat(20), 30000, "n".repeat(40), 30000]);
  });
});

describe("many at once", () => {
  test.each([
    ["a formula", "pause() + n", 5000],
    ["a run that has made 100 KB of garbage", "for (i in range(100)) { len('x' * 1000); } pause() + n", 12_000],
  ])("%s takes a few kilobytes while it waits", async (_, source, most) => {
    const engine = watchedEngine();
    const { open, options } = gate();
    const before = engine.wasmBytes();
    const waiting = Array.from({ length: 3000 }, (_, n) => engine.evaluateAsync(source, { n }, options));
    const grown = engine.wasmBytes() - before;
    open(1);
    expect(await Promise.all(waiting)).toEqual(waiting.map((_, n) => n + 1));
    expect(grown / waiting.length).toBeLessThan(most);
  });

  const LARGE = "a = 'x' * 50000000; pause(); len(a)";

  test("those that would pass the total are refused at their call, and the others go on", async () => {
    const engine = watchedEngine();
    for (let round = 0; round < 2; round++) {
      const { open, options } = gate();
      const all = Promise.allSettled(Array.from({ length: 14 }, () => engine.evaluateAsync(LARGE, {}, options)));
      open();
      const settled = await all;
      expect(settled.map(({ value }) => value)).toEqual([...Array(10).fill(50_000_000), ...Array(4)]);
      expect(settled[10].reason).toMatchObject({
        kind: "limit",
        code: "memory-limit",
        limit: { name: "waiting-bytes", value: 512 * MIB },
        start: LARGE.indexOf("pause"),
      });
    }
    expect(engine.wasmBytes()).toBeLessThan(800 * MIB);
  });

  test("those whose promises are dropped unsettled give their memory back", async () => {
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc");
    const engine = watchedEngine();
    const never = { functions: { pause: () => new Promise(() => {}) } };
    for (let count = 0; count < 10; count++) engine.evaluateAsync(LARGE, {}, never);
    const attempt = () => engine.evaluateAsync(LARGE, {}, { functions: { pause: async () => {} } });
    expect((await errorOf(attempt())).limit.name).toBe("waiting-bytes");
    const bytes = engine.wasmBytes();
    for (let round = 0; round < 5; round++) {
      await nextTurn();
      collect();
    }
    await nextTurn();
    expect(await Promise.all([attempt(), attempt(), attempt()])).toEqual(Array(3).fill(50_000_000));
    expect(engine.wasmBytes()).toBe(bytes);
  });
});

describe("when the instance is replaced", () => {
  const never = { functions: { pause: () => new Promise(() => {}) } };

  test.each(["start", "resume"])(
    "by a trap in %s, all that wait are rejected, and the next call works",
    async (call) => {
      const engine = watchedEngine();
      const { open, options } = gate();
      const errors = [never, options].map((given) => errorOf(engine.evaluateAsync("pause()", {}, given)));
      engine.trapIn(call);
      errors.push(errorOf(engine.evaluateAsync("echo(1)", {}, echo)));
      expect((await Promise.all(errors)).map(({ code }) => code)).toEqual(["internal", "internal", "internal"]);
      open();
      expect(await engine.evaluateAsync("echo(1)", {}, echo)).toBe(1);
    },
  );

  test("by a trap inside a host function, its own evaluation does not wait", async () => {
    const engine = watchedEngine();
    const pause = () => {
      engine.trapIn("parse");
      engine.parse("1");
      return new Promise(() => {});
    };
    expect((await errorOf(engine.evaluateAsync("pause()", {}, { functions: { pause } }))).code).toBe("internal");
  });

  test("after a call was cut off, those that wait are rejected", async () => {
    const engine = watchedEngine();
    const error = errorOf(engine.evaluateAsync("echo(1)", {}, echo));
    const spin = () => engine.run("while (true) { }", { limits: { steps: 1e15 } });
    expect(() => runInNewContext("spin()", { spin }, { timeout: 50 })).toThrow("timed out");
    expect(await error).toMatchObject({ code: "internal", message: expect.stringContaining("cut off") });
    expect(await engine.evaluateAsync("echo(1)", {}, echo)).toBe(1);
  });
});
