// What `evaluateAsync` does with the results of host functions, and what the other routes do with a promise.

import { setImmediate as nextTurn } from "node:timers/promises";
import { compile, createSession, ExprError, evaluate, evaluateAsync, run } from "exprlab";
import { describe, expect, test, vi } from "vitest";
import { ROUTES, thrownBy } from "../routes.js";

const ASYNC_ROUTES = {
  evaluateAsync,
  "a rule": (source, row, options) => compile(source, options).evaluateAsync(row),
};

const TYPES = { krypton: { ask: "(Int) As Int" }, monkey2: { ask: "Int(Int)" } };

/** Each asks 1, 2 and 3, and gives the sum of the answers and of `base`. */
const PROGRAMS = [
  ["ml", "function f(n) { if (n == 4) { return 0; } return ask(n) + f(n + 1); } f(1) + base"],
  ["ml", "import functional; sum(functional.map(ask, [1, 2, 3])) + base"],
  ["ml", "t = 0; for (i in [1, 2]) { try { throw 'x'; } except { t = t + ask(i); } } t + ask(3) + base"],
  ["catspeak", "array_reduce([1, 2, 3], fun (total, n) { total + ask(n) }, 0) + base"],
  ["sgscript", "t = 0; foreach (n : [1, 2, 3]) t += ask(n); t + base"],
  ["krypton", "ask(1) + ask(2) + ask(3) + base"],
  ["monkey2", "Function F:Int( n:Int )\nReturn ask( n )\nEnd\nF( 1 )+F( 2 )+F( 3 )+base"],
];

const errorOf = (promise) => promise.then(expect.unreachable, (error) => error);
const thenable = (then) => Object.create({ then });

describe.each(Object.entries(ASYNC_ROUTES))("%s", (_, route) => {
  test.each(PROGRAMS)("%s calls each function once, and the next only after it: %s", async (dialect, source) => {
    const events = [];
    const ask = async (n) => {
      events.push(n);
      await nextTurn();
      events.push(-n);
      return 10 * n;
    };
    expect(await route(source, { base: 5 }, { dialect, functions: { ask }, types: TYPES[dialect] })).toBe(65);
    expect(events).toEqual([1, -1, 2, -2, 3, -3]);
  });

  test.each(PROGRAMS)("%s takes a promise, a thenable and a plain value: %s", async (dialect, source) => {
    const ask = (n) => [Promise.resolve(10), thenable((resolve) => resolve(20)), 30][n - 1];
    expect(await route(source, { base: 5 }, { dialect, functions: { ask }, types: TYPES[dialect] })).toBe(65);
  });

  test.each(PROGRAMS)("%s treats a rejection as an exception: %s", async (dialect, source) => {
    const cause = new Error("no line");
    const fail = (n) => {
      if (n === 3) throw cause;
      return n;
    };
    const options = (ask) => ({ dialect, functions: { ask }, types: TYPES[dialect] });
    const rejected = await errorOf(
      route(
        source,
        { base: 5 },
        options(async (n) => fail(n)),
      ),
    );
    expect(rejected).toBeInstanceOf(ExprError);
    expect(rejected.cause).toBe(cause);
    expect(rejected.diagnostics).toEqual(thrownBy(() => evaluate(source, { base: 5 }, options(fail))).diagnostics);
  });

  test("the run sees its variables as they were at the call", async () => {
    const row = { order: { lines: [{ qty: 1 }] }, n: 2 };
    const variables = { rates: { DE: 3 } };
    const functions = { pause: () => nextTurn() };
    const value = route("pause(); [order.lines[0].qty, n, rates.DE]", row, { functions, variables });
    row.order.lines[0].qty = row.n = variables.rates.DE = 99;
    expect(await value).toEqual([1, 2, 3]);
  });

  test("a fault before the first wait rejects too", async () => {
    expect((await errorOf(route("1 // 0"))).code).toBe("division-by-zero");
    await expect(route("1", 5)).rejects.toThrow(TypeError);
  });
});

test("a syntax error and a wrong option reject", async () => {
  expect((await errorOf(evaluateAsync("1 +"))).kind).toBe("syntax");
  await expect(evaluateAsync("1", {}, { dialect: "cobol" })).rejects.toThrow(TypeError);
});

test("a script may catch a rejection, and one that it throws again after a wait is still the cause", async () => {
  const cause = new Error("first");
  const functions = { fail: () => Promise.reject(cause), pause: async () => 1 };
  const attempt = (handler) => evaluateAsync(`try { fail(); } except (e) { ${handler} }`, {}, { functions });
  expect(await evaluateAsync("r = 0; try { fail(); } except { r = pause(); } r", {}, { functions })).toBe(1);
  expect((await errorOf(attempt("pause(); throw e;"))).cause).toBe(cause);
});

test.each([undefined, null, "text", 0])("a rejection with %s is the cause", async (reason) => {
  const error = await errorOf(evaluateAsync("f()", {}, { functions: { f: () => Promise.reject(reason) } }));
  expect(error).toMatchObject({ code: "host-error" });
  expect(error).toHaveProperty("cause", reason);
});

test("a thenable settles once, whatever it does", async () => {
  const unruly = (resolve, reject) => {
    resolve(1);
    resolve(2);
    reject(new Error("late"));
    throw new Error("later");
  };
  const f = vi.fn(() => thenable(unruly));
  expect(await evaluateAsync("[f(), f()]", {}, { functions: { f } })).toEqual([1, 1]);
  expect(f).toHaveBeenCalledTimes(2);
});

test("a settled value is copied as any result is", async () => {
  const options = (value) => ({ functions: { f: async () => value }, timeZone: "Asia/Tokyo" });
  expect(await evaluateAsync("f()[0].hour()", {}, options([new Date(0)]))).toBe(9);
  expect(await evaluateAsync("f()", {}, options(undefined))).toBe(null);
  expect((await errorOf(evaluateAsync("f()[0]", {}, options([Symbol()])))).code).toBe("host-value");
});

test("the time stands still across waits, and a misspelt name gets its hint after one", async () => {
  const now = vi.fn(Date.now);
  const options = { functions: { pause: () => nextTurn() }, now };
  const source = "import datetime; a = datetime.now(); pause(); a.isSame(datetime.now())";
  expect(await evaluateAsync(source, {}, options)).toBe(true);
  expect(now).toHaveBeenCalledTimes(1);
  expect((await errorOf(evaluateAsync("pause(); prise", { price: 1 }, options))).hint).toContain("`price`");
});

test("other calls work meanwhile, and inside a host function", async () => {
  const session = createSession();
  const functions = {
    factorial: async (n) => {
      const one = evaluate("n / n", { n });
      await nextTurn();
      return n === 1 ? one : evaluateAsync("n * factorial(n - 1)", { n }, { functions });
    },
    eager: (n) => evaluateAsync("factorial(n)", { n }, { functions }),
  };
  const waiting = evaluateAsync("[1, eager(5), 2, factorial(3)]", {}, { functions });
  expect(run("a = [7, 8, 9]; a[1]").value).toBe(8);
  expect(session.run("x = 4; x * x").value).toBe(16);
  expect(compile("a + b").evaluate({ a: 1, b: 2 })).toBe(3);
  expect(await waiting).toEqual([1, 120, 2, 6]);
  session.dispose();
});

test("evaluations that start one another without a wait end at the limit on nesting", async () => {
  const functions = { again: () => evaluateAsync("again()", {}, { functions }) };
  expect((await errorOf(functions.again())).message).toContain("nested more than 32 deep");
});

// Vitest fails the run if any of these leaves a rejection unhandled.
describe("where the run cannot wait", () => {
  const functions = { load: () => Promise.reject(new Error("unheard")) };

  test.each(Object.entries(ROUTES))("a promise in %s points to evaluateAsync", async (_, route) => {
    expect(thrownBy(() => route("load()", {}, { functions })).message).toContain("except under `evaluateAsync`");
    await nextTurn();
  });

  test("a thenable is refused like a promise, and is not started", () => {
    const start = vi.fn();
    const error = thrownBy(() => evaluate("f().rows", {}, { functions: { f: () => thenable(start) } }));
    expect(error.message).toContain("`evaluateAsync`");
    expect(start).not.toHaveBeenCalled();
  });

  test.each([
    ["sgscript", "[2, 1].sort_custom(function(a, b) { return load(); });"],
    ["sgscript", "co_create(function() { load(); }).resume();"],
    ["sgscript", "r = 0; pcall(function() { r = @load(); }); r"],
    ["catspeak", "string({ toString: fun () { load() } })"],
  ])("%s says why in %s", async (dialect, source) => {
    const error = await errorOf(evaluateAsync(source, {}, { dialect, functions }));
    expect(error.message).toContain("code that the library runs amid its own work");
    expect(error).toMatchObject({ kind: "runtime", code: "host-value", start: source.indexOf("load") });
    expect(error.limit).toBeUndefined();
    await nextTurn();
  });

  test("a plain value still serves there", async () => {
    const source = "n = later(); [2, 1, n].sort_custom(function(a, b) { return order(a, b); })";
    const options = { dialect: "sgscript", functions: { later: async () => 0, order: (a, b) => a - b } };
    expect(await evaluateAsync(source, {}, options)).toEqual([0, 1, 2]);
  });

  test("promises inside a result are not awaited", async () => {
    const all = () => [functions.load(), functions.load()];
    expect((await errorOf(evaluateAsync("all_of()[0]", {}, { functions: { all_of: all } }))).code).toBe("host-value");
    await nextTurn();
  });
});
