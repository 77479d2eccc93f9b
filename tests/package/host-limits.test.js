// What the host hands over, or gets back, is held to the limits before it is copied.

import { compile, createSession, dialects, evaluate, explain, parse, run } from "exprlab";
import { describe, expect, test } from "vitest";
import { watchedEngine } from "./watched-engine.js";

const MIB = 2 ** 20;
const limits = { memory: MIB };
const overLimit = (size) => ({ kind: "limit", message: `the program needs more than ${size} of memory` });

const HUGE = {
  "a typed array": () => new Uint8Array(2e7),
  "a sparse array": () => new Array(2 ** 32 - 1),
  "a string": () => "x".repeat(2e8),
  "a key": () => ({ ["x".repeat(2e7)]: 1 }),
  "a bigint": () => 1n << 100_000_000n,
  "many small arrays": () => Array.from({ length: 2000 }, () => new Uint8Array(2000)),
};

describe.each(dialects.map(({ id }) => id))("%s", (dialect) => {
  // Krypton has no arrays or objects, and says so without reading them.
  const readable = Object.entries(HUGE).filter(([name]) => dialect !== "krypton" || /string|bigint/.test(name));

  test.each(readable)("refuses %s far over the memory limit without copying it", (_, make) => {
    const engine = watchedEngine();
    const variables = { a: make() };
    const options = { dialect, limits, variables };
    const rule = engine.compile("a", { dialect, limits });
    const before = engine.wasmBytes();
    for (const { diagnostics } of [engine.run("a", options), engine.createSession(options).run("a")]) {
      expect(diagnostics).toMatchObject([{ ...overLimit("1 MiB"), start: 0, end: 1 }]);
    }
    expect(() => rule.evaluate(variables)).toThrow(overLimit("1 MiB").message);
    expect(() => rule.evaluateAll([{ a: 1 }, variables])).toThrow(`row 1: ${overLimit("1 MiB").message}`);
    expect(engine.wasmBytes() - before).toBeLessThan(8 * MIB);
  });

  test("holds a string in a rule's row to the limit, as `evaluate` does", () => {
    const options = { dialect, limits: { memory: 6000 } };
    const rule = compile("s", options);
    const ways = [
      (s) => evaluate("s", { s }, options),
      (s) => rule.evaluate({ s }),
      (s) => rule.evaluateAll([{ s }])[0],
      (s) => rule.evaluateAll({ s: [s] })[0],
    ];
    for (const way of ways) {
      expect(way("x".repeat(100))).toHaveLength(100);
      expect(() => way("x".repeat(9000))).toThrow(overLimit("6000 bytes").message);
    }
  });

  test("names the default limit, and the highest", () => {
    const variables = { a: new Array(2 ** 32 - 1) };
    // Of Krypton's routes, only a session copies an array.
    const start = (options) => (dialect === "krypton" ? createSession(options).run("a") : run("a", options));
    const errorsOf = (memory) => start({ dialect, variables, limits: { memory } });
    expect(errorsOf(undefined).diagnostics).toMatchObject([overLimit("128 MiB")]);
    expect(errorsOf(Infinity).diagnostics).toMatchObject([overLimit("1024 MiB")]);
  });
});

test.each(Object.entries(HUGE))("Krypton reads a path beside %s without copying that", (_, make) => {
  const engine = watchedEngine();
  const rule = engine.compile("order.total", { dialect: "krypton", limits });
  const row = { order: { huge: make(), total: 1 } };
  const before = engine.wasmBytes();
  expect([engine.evaluate("order.total", row, { dialect: "krypton", limits }), rule.evaluate(row)]).toEqual([1, 1]);
  expect(engine.wasmBytes() - before).toBeLessThan(8 * MIB);
});

test("a value just within the limit is taken", () => {
  expect(evaluate("len(a)", { a: new Uint8Array(60_000) }, { limits })).toBe(60_000);
  expect(evaluate("len(a)", { a: "x".repeat(1_000_000) }, { limits })).toBe(1_000_000);
  expect(evaluate("len(a)", { a: Array(1000).fill("x".repeat(500_000)) }, { limits })).toBe(1000);
});

test("a script cannot catch the refusal of a host function's result", () => {
  const options = { limits, functions: { f: HUGE["a sparse array"] } };
  expect(run("try { f(); } except { }", options).diagnostics).toMatchObject([overLimit("1 MiB")]);
});

test("a source far over its limit does not grow the wasm memory by its size", () => {
  const engine = watchedEngine();
  const source = "é".repeat(100 * MIB);
  const answers = [
    engine.run(source),
    engine.parse(source),
    engine.explain(source),
    engine.createSession().run(source),
  ];
  for (const { diagnostics } of answers)
    expect(diagnostics).toMatchObject([{ message: "the text is longer than 4 MiB" }]);
  expect(() => engine.compile(source)).toThrow("longer than 4 MiB");
  expect(engine.wasmBytes()).toBeLessThan(40 * MIB);
  expect(run("1".padEnd(4 * MIB)).value).toBe(1);
});

test("a result may have 100 keys that are too long for JavaScript to hash", () => {
  const withKeys = (count) => `o = {}; for (i in range(${count})) { o["x" * 16400 + str(i)] = i; } o`;
  const session = createSession();
  session.run("kept = 1;");
  expect(Object.values(evaluate(withKeys(100)))).toHaveLength(100);
  expect(session.run(withKeys(101)).diagnostics).toMatchObject([
    { kind: "limit", message: expect.stringMatching(/more than 100 keys/) },
  ]);
  expect(() => compile(withKeys(101)).evaluateAll([{}])).toThrow(/more than 100 keys/);
  expect(session.run("kept").value).toBe(1);
});

test("whatever a host function throws stays out of the wasm", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const fail = () => {
    throw proxy;
  };
  expect(evaluate("try { fail(); } except { x = 1; } x", {}, { functions: { fail } })).toBe(1);
});

test("a lone surrogate in a source is U+FFFD, and moves no position", () => {
  expect(evaluate("'\ud800'")).toBe("\ufffd");
  expect(parse("'\ud800' + ?").diagnostics[0]).toMatchObject({ start: 6, column: 7 });
  expect(explain("'\udc00' + 'a' * 2").grouped).toBe("'\udc00' + ('a' * 2)");
});
