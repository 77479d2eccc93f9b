// The options `now` and `seed`.

import { runInNewContext } from "node:vm";
import { compare, compile, createSession, evaluate, explain, run } from "exprlab";
import { describe, expect, test, vi } from "vitest";
import { ROUTES, THROWING_ROUTES, thrownBy } from "./routes.js";

const dialect = "catspeak";
const CLOCK = "import datetime; datetime.now().timestamp()";
const DRAW = "random(1)";
const drawWith = (seed) => evaluate(`random_set_seed(${seed}); ${DRAW}`, {}, { dialect });

/** A function that gives 1, then 2, and so on. */
function counter() {
  let count = 0;
  return vi.fn(() => ++count);
}

describe.each(Object.entries(ROUTES))("the seed of %s", (_, route) => {
  const draw = (seed, source = DRAW) => route(source, {}, { dialect, seed });

  test("is 0 unless one is given", () => {
    expect(draw(undefined)).toBe(0.8833108082136426);
    expect(draw(null)).toBe(drawWith(0));
  });

  test.each([7, -7, 2 ** 53])("may be the integer %d", (seed) => {
    expect(draw(seed)).toBe(drawWith(seed));
    expect(draw(() => seed)).toBe(drawWith(seed));
  });

  test("differs for any two numbers", () => {
    const seeds = [0, 0.25, 0.5, -0.5, 1, 1.5, 1.7e12, 1.7e12 + 1, 1e300, 2e300];
    expect(new Set(seeds.map((seed) => draw(seed))).size).toBe(seeds.length);
  });

  test("is asked for once, and only by a script that draws from it", () => {
    const seed = counter();
    draw(seed, "1 + 2");
    draw(seed, `random_set_seed(3); ${DRAW}`);
    expect(seed).toHaveBeenCalledTimes(0);
    expect(draw(seed, `[${DRAW}, ${DRAW}, ${DRAW}]`)[0]).toBe(drawWith(1));
    expect(seed).toHaveBeenCalledTimes(1);
  });

  test("is not asked for again by a script that catches its failure", () => {
    const seed = vi.fn(() => {
      throw new Error("no dice");
    });
    expect(draw(seed, `${DRAW} catch { 1 }; ${DRAW} catch { 2 }`)).toBe(2);
    expect(seed).toHaveBeenCalledTimes(1);
  });

  test.each([
    ["7", "string"],
    [undefined, "undefined"],
    [Number.NaN, "NaN"],
    [new Date(0), "a Date"],
  ])("cannot come from a function that gives %o", (value, words) => {
    expect(() => draw(() => value)).toThrow(`the option \`seed\` must give a finite number, not ${words}`);
  });

  test("cannot come from an async function, whose rejection is handled", () => {
    expect(() => draw(async () => Promise.reject(new Error("late")))).toThrow("must give a finite number");
  });

  test("is the inner evaluation's own", () => {
    const functions = { inner: () => draw(() => draw(9) && 5) };
    const values = route(`[inner(), ${DRAW}]`, {}, { dialect, functions, seed: 6 });
    expect(values).toEqual([drawWith(5), drawWith(6)]);
  });
});

describe.each(Object.entries(ROUTES))("the time of %s", (_, route) => {
  const read = (now, source = CLOCK) => route(source, {}, { now });

  test("is a date, a number, or what a function gives", () => {
    const foreign = runInNewContext("new Date(1500)");
    for (const now of [new Date(1500), foreign, 1500, () => 1500, () => new Date(1500)]) expect(read(now)).toBe(1.5);
    expect([0, -1500, 0.25].map((now) => read(now))).toEqual([0, -1.5, 0.00025]);
  });

  test("is an error that names the option if there is none", () => {
    expect(() => read(undefined)).toThrow("the option `now`");
  });

  test("is asked for once, and only by a script that wants it", () => {
    const now = counter();
    read(now, "import datetime; datetime.create(2024, 1, 1).year()");
    expect(now).toHaveBeenCalledTimes(0);
    expect(read(now, "import datetime; [datetime.now().timestamp(), datetime.now().timestamp()]")).toEqual([
      0.001, 0.001,
    ]);
    expect(now).toHaveBeenCalledTimes(1);
  });

  test("cannot come from a function that gives no time", () => {
    expect(() => read(() => new Date(Number.NaN))).toThrow(/the option `now` must give .*, not an invalid Date/);
    expect(() => read(Date)).toThrow(/the option `now` must give .*, not string/);
  });
});

test("each row and each text has its own time, and sees a date that has been changed", () => {
  expect(compile(CLOCK, { now: counter() }).evaluateAll([{}, {}])).toEqual([0.001, 0.002]);
  const session = createSession({ now: counter() });
  expect([session.run, session.explain, session.run].map((use) => use(CLOCK).value)).toEqual([0.001, 0.002, 0.003]);

  const now = new Date(1000);
  const [rule, later] = [compile(CLOCK, { now }), createSession({ now })];
  const readAll = () => [rule.evaluate(), later.run(CLOCK).value, evaluate(CLOCK, {}, { now })];
  expect(readAll()).toEqual([1, 1, 1]);
  now.setTime(2000);
  expect(readAll()).toEqual([2, 2, 2]);
});

test("the steps of an explanation have the time of its result", () => {
  const { steps, display, isPartial } = explain(`${CLOCK} + 1`, { now: counter() });
  expect([steps.at(-1).display, display, isPartial]).toEqual(["1.001", "1.001", false]);
});

describe.each(Object.entries(ROUTES))("%s refuses", (_, route) => {
  test.each(["7", 7n, Number.NaN, Number.POSITIVE_INFINITY, new Date(0), {}])("the seed %o", (seed) => {
    expect(() => route("1", {}, { seed })).toThrow(TypeError);
  });

  test.each(["2024-01-01", Number.NaN, 9e15, new Date(Number.NaN), { getTime: () => 0 }])("the time %o", (now) => {
    expect(() => route("1", {}, { now })).toThrow(/^now must be a valid Date/);
  });
});

test.each(Object.entries(THROWING_ROUTES))("%s has what the function threw as its error's cause", (_, route) => {
  const cause = new RangeError("no dice");
  const seed = () => {
    throw cause;
  };
  const error = thrownBy(() => route(`1 + ${DRAW}`, {}, { dialect, seed }));
  expect(error.cause).toBe(cause);
  expect(error.diagnostics[0]).toMatchObject({
    code: "host-error",
    message: "the option `seed` failed: no dice",
    start: 4,
  });
});

describe("each row of a rule", () => {
  const source = `if wanted { ${DRAW} } else { -1 }`;

  test("gets a seed of its own from a function, in whatever way the row crosses", () => {
    const values = [true, false, "a text".repeat(9000), [1], { deep: [{}] }, 2 ** 70];
    const rows = Array.from({ length: 600 }, (_, row) => ({ wanted: row % 3 > 0, other: values[row % 6] }));
    let draws = 0;
    const expected = rows.map(({ wanted }) => (wanted ? drawWith(++draws) : -1));
    for (const variables of [undefined, { spare: 1 }]) {
      const [seed, singly] = [counter(), counter()];
      const rule = (seed) => compile(`let kept = [other]; ${source}`, { dialect, seed, variables });
      expect(rule(seed).evaluateAll(rows)).toEqual(expected);
      expect(rows.map(rule(singly).evaluate)).toEqual(expected);
      expect([seed.mock.calls.length, singly.mock.calls.length]).toEqual([draws, draws]);
    }
  });

  test("asks once even if it fails", () => {
    const seed = counter();
    const rule = compile(`${DRAW}; throw "no"`, { dialect, seed });
    expect(() => rule.evaluateAll([{}, {}])).toThrow("no");
    expect(() => rule.evaluate()).toThrow("no");
    expect(seed).toHaveBeenCalledTimes(2);
  });

  test("starts from the same seed if that is a number", () => {
    const rule = compile(source, { dialect, seed: 4 });
    expect(rule.evaluateAll({ wanted: [true, true] })).toEqual([drawWith(4), drawWith(4)]);
  });
});

test("a session's generator is seeded once, and then goes on", () => {
  const seed = counter();
  const session = createSession({ dialect, seed });
  const draws = ["1", DRAW, DRAW].map((text) => session.run(text).value).slice(1);
  const explained = session.explain(DRAW).value;
  expect([...draws, explained]).toEqual(run(`[${DRAW}, ${DRAW}, ${DRAW}]`, { dialect, seed: 1 }).value);
  expect(session.run(DRAW).value).toBe(explained);
  expect(seed).toHaveBeenCalledTimes(1);
});

test("the steps of an explanation have the draws of its result", () => {
  const explainers = [
    (seed) => explain(`${DRAW} + 0`, { dialect, seed }),
    (seed) => createSession({ dialect, seed }).explain(`${DRAW} + 0`),
  ];
  for (const explainWith of explainers) {
    const seed = counter();
    const { steps, display, value, isPartial } = explainWith(seed);
    expect([value, steps.at(-1).display, isPartial]).toEqual([drawWith(1), display, false]);
    expect(seed).toHaveBeenCalledTimes(1);
  }
});

test("a comparison passes the seed on", () => {
  const rows = compare(DRAW, { dialect, seed: counter() });
  expect(rows.find((row) => row.dialect === dialect).value).toBe(drawWith(1));
});
