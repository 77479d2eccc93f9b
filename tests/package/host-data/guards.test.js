// A script reaches no prototype, calls no function that is in the data, and changes nothing there.

import { compile, evaluate } from "exprlab";
import { describe, expect, test, vi } from "vitest";
import { ALL, Customer, DYNAMIC, onEachRoute, WITH_ARRAYS } from "./common.js";

function outcomeOf(action) {
  try {
    return { value: action() };
  } catch ({ code, message }) {
    return { code, message };
  }
}

/** The test runner does not work while a prototype is polluted, so only `action` runs then. */
function whilePolluted(prototype, properties, action) {
  Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(properties));
  try {
    return outcomeOf(action);
  } finally {
    for (const key of Object.keys(properties)) delete prototype[key];
    if (Array.isArray(prototype)) prototype.length = 0;
  }
}

function deepFreeze(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

onEachRoute(ALL, (take) => {
  test.each(["isAdmin", "user.isAdmin", "customer.isAdmin", "user.roles.isAdmin"])(
    "%s is not found in Object.prototype",
    (source) => {
      const read = () => take(source, { user: { roles: {} }, customer: new Customer() });
      const clean = outcomeOf(read);
      expect(clean.value ?? null).toBeNull();
      expect(whilePolluted(Object.prototype, { isAdmin: true }, read)).toEqual(clean);
    },
  );

  test("an inherited or hidden property is not read", () => {
    const get = vi.fn(() => 1);
    const hidden = Object.defineProperties({}, { secret: { value: 1 }, other: { get } });
    for (const a of [Object.create({ secret: 1 }), hidden, Object.assign(new Map(), { secret: 1 })]) {
      for (const [source, row] of [
        ["a.secret", { a }],
        ["a.other", { a }],
        ["secret", a],
      ]) {
        expect(outcomeOf(() => take(source, row)).value ?? null).toBeNull();
      }
    }
    expect(get).not.toHaveBeenCalled();
  });

  test("a getter of a class is not called", () => {
    const get = vi.fn(() => 1);
    class Lazy {}
    Object.defineProperty(Lazy.prototype, "total", { get });
    const codes = [() => take("a.total", { a: new Lazy() }), () => take("total", new Lazy())].map(
      (read) => outcomeOf(read).code,
    );
    expect([codes, get.mock.calls]).toEqual([["host-value", "host-value"], []]);
  });
});

onEachRoute(WITH_ARRAYS, (take) => {
  test.each(["a", "a[1]", "a[at]", "a[3]"])("%s is not found in Array.prototype", (source) => {
    const read = () => take(source, { at: 1, a: Object.assign([], { 0: "a", 2: "c" }) });
    const clean = outcomeOf(read);
    for (const prototype of [Array.prototype, Object.prototype]) {
      expect(whilePolluted(prototype, { 1: "polluted", 3: "polluted" }, read)).toEqual(clean);
    }
  });
});

const USES = {
  ml: [
    "a",
    "str(a)",
    "a + 1",
    "a == 1",
    "len(a)",
    "for (x in a) { }",
    "import json; json.stringify(a)",
    "a.toString()",
    "a.run()",
    "call(a.run)",
    "a[0]",
    "a.k",
  ],
  catspeak: [
    "a",
    "string(a)",
    "a + 1",
    "real(a)",
    "a.toString()",
    "a.run()",
    "1 |> a.run",
    "new a.run()",
    "a[0]",
    "a.k",
  ],
  sgscript: [
    "[a]",
    "tostring(a)",
    "a + 1",
    "a()",
    "foreach (x : a) { }",
    "include 'sgsjson'; json_encode(a)",
    "a.run()",
    "new a()",
    "tostring(class({}, a))",
    "a[0]",
    "a.k",
  ],
};

const CHANGES = {
  ml: "a.n = 2; a.added = 1; a.inner.n = 3; a.list[0].n = 4; a.list.append(1); a.list.reverse(); a.map.n = 5; a.set.clear(); a.customer.tier = 6; a.bytes[0] = 7; b = 8; [a, b]",
  catspeak:
    'a.n = 2; a.added = 1; struct_remove(a.inner, "n"); a.list[0].n = 4; array_push(a.list, 1); a.map.n = 5; array_pop(a.set); a.customer.tier = 6; a.bytes[0] = 7; b = 8; [a, b]',
  sgscript:
    "global b; a.n = 2; a.added = 1; unset(a.inner, 'n'); a.list[0].n = 4; a.list.push(1); a['map'].n = 5; a.set.clear(); a.customer.tier = 6; a.bytes[0] = 7; b = 8; [a, b]",
};

onEachRoute(DYNAMIC, (take, { dialect }) => {
  test.each(["constructor", "__proto__", "toString", "hasOwnProperty", "__defineGetter__"])(
    "`%s` leads nowhere",
    (key) => {
      for (const a of [{}, [], new Customer(), new Map(), new Set()]) {
        for (const source of ["a[key]", `a.${key}`]) {
          expect(outcomeOf(() => take(source, { a, key })).value ?? null).toBeNull();
        }
      }
    },
  );

  test("`__proto__` is a key like any other", () => {
    const a = JSON.parse('{ "__proto__": { "n": 1 } }');
    expect(take("a.__proto__.n = 2; b.__proto__ = a.__proto__; [a.n, b.n, b.__proto__.n]", { a, b: {} })).toEqual([
      null,
      null,
      2,
    ]);
    expect({}.n).toBeUndefined();
  });

  test("a hole is null", () => {
    expect(take("[a[1], a]", { a: Object.assign([], { 0: 1, 2: 3 }) })).toStrictEqual([null, [1, null, 3]]);
  });

  test("no function in the data is called", () => {
    const called = vi.fn(() => 1);
    const names = [
      "run",
      "toString",
      "valueOf",
      "toJSON",
      "then",
      "get",
      "has",
      "keys",
      "values",
      "entries",
      "forEach",
      "slice",
      "getTime",
      "__tostring",
      "__call",
      "__add",
      Symbol.iterator,
      Symbol.toPrimitive,
    ];
    const methods = Object.fromEntries(names.map((name) => [name, { value: called, enumerable: true }]));
    for (const make of [
      () => ({ k: 1 }),
      () => [1],
      () => new Map([["k", 1]]),
      () => new Set([1]),
      () => new Date(0),
      () => new Number(1),
    ]) {
      const inheriting = Object.setPrototypeOf(make(), Object.create(Object.getPrototypeOf(make()), methods));
      for (const a of [Object.defineProperties(make(), methods), inheriting]) {
        for (const source of USES[dialect])
          expect(outcomeOf(() => take(source, { a })).code, source).not.toBe("internal");
      }
    }
    expect(called).not.toHaveBeenCalled();
  });

  describe("the host's objects do not change", () => {
    const fresh = () => ({
      b: 1,
      a: {
        n: 1,
        inner: { n: 1 },
        list: [{ n: 1 }],
        map: new Map([["n", 1]]),
        set: new Set([1]),
        customer: new Customer(),
      },
    });
    const withBytes = (row) => ({ ...row, a: { ...row.a, bytes: Uint8Array.of(1) } });

    test.each([
      ["as they are", (row) => row],
      ["when they are frozen", deepFreeze],
    ])("%s", (_, prepare) => {
      const row = withBytes(prepare(fresh()));
      expect(take(CHANGES[dialect], row)).toMatchObject([
        { n: 2, added: 1, map: { n: 5 }, set: [], customer: { tier: 6 }, bytes: [7] },
        8,
      ]);
      expect(row).toStrictEqual(withBytes(fresh()));
    });

    test("and are not marked", () => {
      const refuse = () => expect.unreachable();
      const traps = {
        set: refuse,
        defineProperty: refuse,
        deleteProperty: refuse,
        setPrototypeOf: refuse,
        preventExtensions: refuse,
      };
      const guarded = (value) => new Proxy(value, traps);
      const row = guarded({ a: guarded({ list: guarded([guarded({ n: 1 })]) }) });
      expect(take("a.list[0].n = 2; a.m = 3; [a]", row)).toEqual([{ list: [{ n: 2 }], m: 3 }]);
    });
  });
});

describe.each(ALL)("in %s", (dialect) => {
  test("a rule that has learned the shape of its rows finds nothing in a prototype", () => {
    const rule = compile("a.n + m", { dialect });
    const lacking = [{ a: {}, m: 1 }, { a: { n: 1 } }, { a: Object.create({ n: 1 }), m: 1 }];
    const all = () => lacking.map((row) => outcomeOf(() => rule.evaluate(row)));
    const clean = lacking.map((row) => outcomeOf(() => evaluate("a.n + m", row, { dialect })));
    for (let row = 0; row < 3000; row++) rule.evaluate({ a: { n: 1 }, m: 1 });
    expect(whilePolluted(Object.prototype, { n: 100, m: 100 }, all).value).toEqual(clean);
  });

  test("a hole in a column is not filled from a prototype", () => {
    const read = () =>
      compile("a", { dialect }).evaluateAll({ a: Object.assign([], { 0: 1, 2: 3 }) }, { onError: ({ code }) => code });
    const clean = outcomeOf(read);
    expect(whilePolluted(Array.prototype, { 1: 100 }, read)).toEqual(clean);
  });
});
