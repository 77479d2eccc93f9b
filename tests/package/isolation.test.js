// What one call does, or has done to it, changes nothing for the next.

import { spawnSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { compile, createSession, dialects, evaluate, run } from "exprlab";
import { describe, expect, test } from "vitest";
import { ROUTES, thrownBy } from "./routes.js";
import { sampleOf } from "./samples.js";
import { watchedEngine } from "./watched-engine.js";

const ENDLESS = {
  ml: "while (true) { }",
  catspeak: "while true { }",
  sgscript: "for (;;) { }",
  krypton: "While True { }",
  monkey2: "Repeat\nForever",
};

/** The least limit under which `attempt` succeeds. */
function leastLimit(attempt) {
  let [failing, passing] = [0, 2 ** 24];
  while (passing - failing > 1) {
    const middle = (failing + passing) >>> 1;
    if (attempt(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}

describe("an unrelated run", () => {
  const CHURNS = [
    "a = []; for (i in range(1500)) { a = a + [i]; } 1",
    "for (i in range(20000)) { o = {n: str(i), all: [i]}; } 1",
    "function f(n) { return n == 0 ? 0 : 1 + f(n - 1); } f(500)",
  ];
  const UNRELATED = [
    "o = {}; for (i in range(100000)) { o[str(i)] = [i]; } 1",
    "function f(n) { return f(n + 1); } f(0)",
    "s = 'x' * 3000000; [s + 'y', {}]",
  ];

  describe.each(["steps", "memory"])("leaves the %s", (limit) => {
    test.each(CHURNS)("of `%s` as they were", (source) => {
      const engine = watchedEngine();
      const needs = (before) =>
        leastLimit((amount) => {
          if (before) engine.run(before);
          return engine.run(source, { limits: { [limit]: amount } }).ok;
        });
      const alone = needs();
      expect(alone).toBeLessThan(2 ** 24);
      expect(UNRELATED.map(needs)).toEqual(UNRELATED.map(() => alone));
    });
  });

  test("of a rule leaves the steps of its next row as they were", () => {
    const source = "a = []; for (i in range(keys)) { a.append([i]); } for (i in range(turns)) { a = a + [i]; } 1";
    const needs = (rowsBefore) =>
      leastLimit((steps) => {
        const rule = compile(source, { limits: { steps } });
        const passes = (row) => !thrownOrNot(() => rule.evaluate({ turns: 1500, ...row }));
        rowsBefore.forEach(passes);
        return passes({ keys: 0 });
      });
    const alone = needs([]);
    expect(alone).toBeLessThan(2 ** 24);
    expect([needs([{ keys: 50_000 }]), needs([{ keys: 3, turns: 5 }])]).toEqual([alone, alone]);
  });
});

function thrownOrNot(action) {
  try {
    action();
    return false;
  } catch {
    return true;
  }
}

describe("calls that `node:vm` cuts off", () => {
  function cutOff(work) {
    const error = thrownBy(() => runInNewContext("work()", { work }, { timeout: 20 }));
    expect(error.code).toBe("ERR_SCRIPT_EXECUTION_TIMEOUT");
  }
  const limits = { steps: Number.POSITIVE_INFINITY };

  test.each(dialects.map(({ id }) => id))("leave %s working, with its rules and sessions", (dialect) => {
    const [rule, session] = [compile("n + 1", { dialect }), createSession({ dialect, variables: { n: 5 } })];
    session.run("n");
    const routes = Object.values(ROUTES);
    for (let round = 0; round < 40; round++) {
      cutOff(() => routes[round % routes.length](sampleOf(ENDLESS, dialect), {}, { dialect, limits }));
    }
    expect([evaluate("1 + 1", {}, { dialect }), rule.evaluate({ n: 2 }), session.run("n").value]).toEqual([2, 3, 5]);
  });

  test("inside a host function leave the engine working", () => {
    function spin() {
      for (;;);
    }
    for (let round = 0; round < 40; round++) cutOff(() => run("spin()", { functions: { spin } }));
    expect(evaluate("inner()", {}, { functions: { inner: () => evaluate("1 + 1") } })).toBe(2);
  });

  test("let the evaluation around them go on", () => {
    function inner() {
      cutOff(() => run(ENDLESS.ml, { limits }));
      return 1;
    }
    expect(evaluate("t = 0; for (i in range(40)) { t = t + inner(); } t", {}, { functions: { inner } })).toBe(40);
  });

  test("make their own session say that it has lost its definitions", () => {
    const session = createSession({ limits });
    cutOff(() => session.run(ENDLESS.ml));
    expect(session.run("1").diagnostics[0].message).toMatch(/cut off has lost this session's definitions/);
    expect(session.run("1").value).toBe(1);
  });
});

describe("evaluations inside one another", () => {
  const wrapped = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);
  const recursing = (depth, call) => `function f(n) { if (n == 0) { return again(); } return ${call}; } f(${depth})`;
  const inner = "function() use(n) { f(n - 1); return 'a'; }";

  test.each([
    ["sgscript", recursing(60, `pcall(${inner})`)],
    ["sgscript", recursing(12, `pcall(${inner})`)],
    ["sgscript", recursing(60, `tostring(class({}, {__tostring = ${inner}}))`)],
    ["sgscript", recursing(60, `co_create(${inner}).resume()`)],
    ["ml", recursing(500, "f(n - 1)")],
    ["monkey2", wrapped(90, "If True\n", "again()\n", "End\n")],
  ])("end in a limit that harms nothing else: %s, %s", (dialect, source) => {
    const session = createSession();
    session.run("kept = 1;");
    const errors = [];
    function again() {
      const types = dialect === "monkey2" ? { again: "Int()" } : {};
      const { diagnostics } = run(source, { dialect, functions: { again }, types });
      errors.push(...diagnostics.filter(({ severity }) => severity === "error"));
      return 0;
    }
    again();
    expect(errors.map(({ kind }) => kind)).toEqual(["limit"]);
    expect(session.run("kept").value).toBe(1);
  });
});

test("a promise that a script could not be given may be rejected without ending the process", () => {
  const program = `
    import { compile, run } from "exprlab";
    const load = async () => { throw new Error("offline"); };
    const nested = () => ({ first: load(), second: [load()] });
    for (const source of ["load()", "nested()"]) console.log(run(source, { functions: { load, nested } }).ok);
    setTimeout(() => console.log("alive"), 20);`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" });
  expect([stdout, stderr]).toEqual(["false\nfalse\nalive\n", ""]);
});

test("sessions that `using` disposes of leave wasm memory flat", () => {
  const engine = watchedEngine();
  for (let round = 0; round < 200; round++) {
    const session = engine.createSession();
    session.run("s = 'x' * 700000;");
    session[Symbol.dispose]();
    expect(() => session.run("s")).toThrow("disposed of");
  }
  expect(engine.wasmBytes()).toBeLessThan(16 << 20);
});
