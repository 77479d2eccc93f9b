// ML's dates and random numbers, where they meet the host.

import { compile, createSession, evaluate, explain, run } from "exprlab";
import { expect, test, vi } from "vitest";

const DAY = "import datetime; day = datetime.createDate(2024, 2, 29);";

test("a library's value reaches the host as its text", () => {
  const take = vi.fn();
  const result = run(`${DAY} take(day); {day: day, length: datetime.createDelta(1, 2)}`, { functions: { take } });
  expect(take).toHaveBeenCalledWith("2024-02-29");
  expect(result.value).toEqual({ day: "2024-02-29", length: "P1DT2H" });
});

test("a step shows a library's value with its type", () => {
  const { steps } = explain(`${DAY} day.addDays(1)`);
  expect(steps.at(-1)).toMatchObject({ display: "Date(2024-03-01)", type: "Date" });
});

test("dates are told the host's time in UTC", () => {
  const source =
    "import datetime; [datetime.now(), datetime.today(), datetime.calculateAge(datetime.create(2000, 1, 2))]";
  const now = new Date("2030-01-01T20:00:00.250-05:00");
  expect(evaluate(source, {}, { now })).toEqual([now, "2030-01-02", 30]);
});

test("the host's seed does what the script's own does, in each row of a rule", () => {
  const own = (seed) => evaluate(`import random; random.setSeed(${seed}); random.random()`);
  const seeds = [-7, 2 ** 40, -7];
  const left = [...seeds];
  const rule = compile("import math; math.random()", { seed: () => left.shift() });
  expect(rule.evaluateAll([{}, {}, {}])).toEqual(seeds.map(own));
});

test("the seed is not asked for by a script that draws nothing from it", () => {
  const seed = vi.fn(() => 1);
  evaluate("import random; import math; random.setSeed(2); math.random()", {}, { seed });
  expect(seed).not.toHaveBeenCalled();
});

test("a session's draws go on from one text to the next", () => {
  const session = createSession();
  const draws = ["import random; random.nextInt()", "random.nextInt()"].map((text) => session.run(text).value);
  expect(draws).toEqual(evaluate("import random; [random.nextInt(), random.nextInt()]"));
});

test("a method of a library's value is looked up once for a loop, as a string's is", () => {
  const loop = (call) => `${DAY} i = 0; while (i < 10000) { ${call}; i = i + 1; }`;
  const limits = { steps: 400_000 };
  expect(run(loop("day.year()"), { limits }).ok).toBe(true);
  expect(run(loop("getattr(day, 'year')()"), { limits }).ok).toBe(false);
});

test("keys that have one text stay apart for the host", () => {
  const source = `import datetime; day = fn() => datetime.createDate(2024, 1, 1); first = day();
    o = {"2024-01-01": 0}; o[first] = 1; o[day()] = first; o`;
  expect([...evaluate(source)]).toEqual([
    ["2024-01-01", 0],
    [["2024-01-01"], 1],
    [["2024-01-01"], "2024-01-01"],
  ]);
});
