// Proxies and getters that throw, lie or use the engine. None may cause an internal error, or harm the next call.

import { compile, evaluate } from "exprlab";
import { describe, expect, test } from "vitest";
import { ALL, DYNAMIC, expectRefusal, onEachRoute, throwing, withGetter, withPing } from "../host-data/common.js";
import { thrownBy } from "../routes.js";

const TRAPS = ["get", "has", "ownKeys", "getOwnPropertyDescriptor", "getPrototypeOf"];

/** Each has its value when `a` is `{ n: 1, list: [1, 2] }`. The first two are in every dialect. */
const READS = [
  ["a.n", 1],
  ["ping() + a.n", 1],
  ["a[key]", 1],
  ["a.list[a.n]", 2],
  ["b = a; ping(); b[key]", 1],
  ["[a]", [{ n: 1, list: [1, 2] }]],
];

function revoked(target) {
  const { proxy, revoke } = Proxy.revocable(target, {});
  revoke();
  return proxy;
}

function outcomeOf(action) {
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  }
}

/** Each is a proxy's handler for an object or an array. */
const LIES = {
  "lists keys that it lacks": { ownKeys: (target) => [...Reflect.ownKeys(target), "ghost", Symbol()] },
  "lists a key twice": { ownKeys: () => ["n", "n"] },
  "lists no list": { ownKeys: () => 7 },
  "is its own prototype": { getPrototypeOf: () => new Proxy({}, LIES["is its own prototype"]) },
  "describes nonsense": { getOwnPropertyDescriptor: () => 7 },
  "gives itself for everything": { get: (_, __, proxy) => proxy },
  ...Object.fromEntries(
    [-1, 1.5, Number.NaN, 2 ** 53, "2", 2n, Symbol(), { valueOf: throwing(new Error("coerced")) }].map((length) => [
      `has the ${typeof length} ${typeof length === "object" ? "" : String(length)} as its length`,
      { get: (target, key) => (key === "length" ? length : target[key]) },
    ]),
  ),
  ...Object.fromEntries(
    ["Map", "Set", "Date", "Number", "Array", "Uint8Array", "Promise"].map((tag) => [
      `claims to be a ${tag}`,
      {
        get: (target, key) => (key === Symbol.toStringTag ? tag : target[key]),
        getPrototypeOf: () => globalThis[tag].prototype,
      },
    ]),
  ),
};

onEachRoute(ALL, (take, { dialect, haveCause }) => {
  const reads = DYNAMIC.includes(dialect) ? READS : READS.slice(0, 2);
  const options = withPing(dialect);

  /** Gives rows with `wrap` around the row itself, around `a`, and around its list. */
  function rowsWith(wrap) {
    const a = () => ({ n: 1, list: [1, 2] });
    return [wrap({ key: "n", a: a() }), { key: "n", a: wrap(a()) }, { key: "n", a: { n: 1, list: wrap([1, 2]) } }];
  }

  test.each(TRAPS)("a proxy whose `%s` throws gives the right value, or that exception", (trap) => {
    const thrown = new Error(trap);
    for (const [source, expected] of reads) {
      for (const row of rowsWith((target) => new Proxy(target, { [trap]: throwing(thrown) }))) {
        const { value, error } = outcomeOf(() => take(source, row, options));
        if (!error) expect(value, source).toEqual(expected);
        else
          expect([error.code, haveCause ? error.cause : thrown], `${source}: ${error.message}`).toEqual([
            "host-value",
            thrown,
          ]);
      }
    }
  });

  test("a revoked proxy is an error that names its path", () => {
    for (const target of [{}, [], () => 1]) expectRefusal(() => take("a.b.n", { a: { b: revoked(target) } }), "a.b");
    expect(thrownBy(() => take("n", revoked({}))).code).toBe("host-value");
  });

  test("a proxy that is revoked between two reads gives the right value or an error", () => {
    for (const [source, expected] of reads) {
      const { proxy, revoke } = Proxy.revocable(
        withGetter({ list: [1, 2] }, "n", () => revoke() ?? 1),
        {},
      );
      const { value, error } = outcomeOf(() => take(source, { key: "n", a: proxy }, options));
      expect(error ? error.code : value, source).toEqual(error ? "host-value" : expected);
    }
  });

  test.each(Object.entries(LIES))("a proxy that %s causes no internal error", (_, handler) => {
    for (const [source] of reads) {
      for (const row of rowsWith((target) => new Proxy(target, handler))) {
        const { error } = outcomeOf(() => take(source, row, options));
        if (error) expect(error.code, `${source}: ${error.message}`).toMatch(/^(?!internal)./);
      }
    }
    expect(take("a.n", { a: { n: 1 } })).toBe(1);
  });

  describe("a getter", () => {
    test.each([
      ["undefined", () => undefined],
      ["a symbol", () => Symbol()],
      ["an object without a text", () => Object.create(null)],
      ["a revoked proxy", () => revoked({})],
      ["a trap's error", () => new WebAssembly.RuntimeError("unreachable")],
      ["an error of the engine's", () => thrownBy(() => evaluate("1 / 0"))],
      ["a huge message", () => new Error("x".repeat(1e6))],
    ])("may throw %s", (_, make) => {
      const thrown = make();
      for (const [source] of reads) {
        const error = expectRefusal(
          () => take(source, { key: "n", a: withGetter({ list: [] }, "n", throwing(thrown)) }, options),
          "a.n",
        );
        if (haveCause) expect(error.cause === thrown).toBe(true);
      }
    });

    test("may overflow the stack", () => {
      const a = withGetter({}, "n", () => a.n + 1);
      expectRefusal(() => take("a.n", { a }), "a.n");
    });

    test("may use the engine, and make its memory grow", () => {
      const rule = compile("len(x.list * 600000) // 600000");
      for (const [source, expected] of reads) {
        const a = withGetter({ list: [1, 2] }, "n", () => rule.evaluate({ x: { list: [0] } }));
        expect(take(source, { key: "n", a }, options), source).toEqual(expected);
      }
    });

    test("that evaluates its own object without end is stopped", () => {
      const a = withGetter({}, "n", () => take("a.n", { a }));
      expectRefusal(() => take("a.n", { a }), "a.n");
      expect(take("a.n", { a: { n: 1 } })).toBe(1);
    });

    test("may empty the containers that are being read", () => {
      for (const [source] of reads) {
        const list = withGetter([1, 2, 3], 0, () => list.splice(1).length);
        const a = withGetter({}, "n", () => Number(delete a.list));
        const { error } = outcomeOf(() => take(source, { key: "n", a: Object.assign(a, { list }) }, options));
        if (error) expect(error.code, `${source}: ${error.message}`).toMatch(/^(?!internal)./);
      }
    });
  });
});

test.each(ALL)("in %s, a getter may use the very rule that reads it, in rows and in columns", (dialect) => {
  const rule = compile("a.n + m", { dialect });
  const a = withGetter({}, "n", () => rule.evaluateAll({ a: [{ n: 1 }, { n: 2.5 }], m: [10, 20] })[1]);
  expect([
    rule.evaluate({ a, m: 1 }),
    ...rule.evaluateAll([{ m: 2, a }]),
    ...rule.evaluateAll({ m: [3, 4], a: [a, a] }),
  ]).toEqual([23.5, 24.5, 25.5, 26.5]);
});
