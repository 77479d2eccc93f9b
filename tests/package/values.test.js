import { compile, evaluate, run } from "exprlab";
import { describe, expect, test, vi } from "vitest";

const errorOf = (source, options) => run(source, options).diagnostics.at(-1);

describe("values in", () => {
  test.each([
    [2, "2"],
    [-(2 ** 53) + 1, "-9007199254740991"],
    [2 ** 53, "9007199254740992.0"],
    [0.1, "0.1"],
    [-(10n ** 30n), `-1${"0".repeat(30)}`],
    [5n, "5"],
    [undefined, "null"],
    ["é😀", "'é😀'"],
    [Float32Array.of(1, 0.5), "[1, 0.5]"],
    [{ a: [true, {}] }, "{'a': [true, {}]}"],
  ])("%o arrives as %s", (x, display) => {
    expect(run("x", { variables: { x } }).display).toBe(display);
  });

  test("are copies that keep their sharing", () => {
    const shared = [1];
    expect(evaluate("a.append(2); b.k", { a: shared, b: { k: shared } })).toEqual([1, 2]);
    expect(shared).toEqual([1]);
  });

  test("are read only if the script may read them before assigning them", () => {
    const read = [];
    const variables = new Proxy({ a: 1, b: 1, c: 1, d: 1, e: 1, unused: 1 }, { get: (_, name) => read.push(name) });
    evaluate("a = 0; if (c) { b = 0; } function f() { return a + d; } [a, b, f()]; e = 0", variables);
    expect(read.sort()).toEqual(["b", "c", "d"]);
  });

  test.each([
    ["has a text for any key", (target, key) => target[key] ?? "none"],
    ["takes each key for a string", (target, key) => target[key.toLowerCase()]],
  ])("may come through a proxy that %s", (_, get) => {
    const rule = compile("order.total + fee");
    const row = () => new Proxy({ order: new Proxy({ total: 5 }, { get }), fee: 1 }, { get });
    expect(Array.from({ length: 5 }, () => rule.evaluate(row()))).toEqual([6, 6, 6, 6, 6]);
  });

  test("hide a library name, but not when it is called", () => {
    expect(evaluate("max(max, 1)", { max: 7 })).toBe(7);
  });

  test("leave out what is inherited", () => {
    expect(errorOf("toString", { variables: {} }).message).toBe("unknown name `toString`");
    expect(evaluate("[o.constructor, o.secret]", { o: Object.create({ secret: 1 }) })).toEqual([null, null]);
  });

  test.each([
    ["a function", "bad.f", { f() {} }],
    ["a symbol", "bad", Symbol()],
    ["an invalid Date", "bad[0]", [new Date(Number.NaN)]],
  ])("%s is an error where it is read", (what, path, bad) => {
    expect(errorOf(`1 + ${path}`, { variables: { bad } })).toMatchObject({
      message: `the variable \`${path}\` holds ${what}, which a script cannot be given`,
      end: 4 + path.length,
    });
  });

  test("count against the memory limit", () => {
    expect(errorOf("a", { variables: { a: new Uint8Array(100_000) }, limits: { memory: 100_000 } }).kind).toBe("limit");
  });
});

describe("values out", () => {
  test.each([
    ["9007199254740991", 2 ** 53 - 1],
    ["-9007199254740993", -9007199254740993n],
    ["-100000000000000000000", -(10n ** 20n)],
    ["zip([1], 'a')", [[1, "a"]]],
    ["o = {}; o[1] = 'a'; o", new Map([[1, "a"]])],
    ["[print, iter([])]", [null, null]],
    ["chr(55296) + 'a'", "\ud800a"],
    ["x = 1; if (x) { 2; }", null],
  ])("%s", (source, value) => {
    expect(evaluate(source)).toEqual(value);
  });

  test("keep their sharing and their cycles", () => {
    const ring = evaluate("a = [1]; a.append(a); a");
    expect(ring[1]).toBe(ring);
    const [left, right] = evaluate("a = [1]; for (i in range(80)) { a = [a, a]; } a");
    expect(left === right).toBe(true);
  });

  test("may be of any depth, both ways", () => {
    const deep = evaluate("a = []; for (i in range(100000)) { a = [a]; } a");
    expect(evaluate("n = 0; while (a) { a = a[0]; n = n + 1; } n", { a: deep })).toBe(100_000);
  });

  test("treat __proto__ as a key like any other", () => {
    const copy = evaluate("o", { o: JSON.parse('{"__proto__": {"admin": true}}') });
    expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
    expect(Object.entries(copy)).toEqual([["__proto__", { admin: true }]]);
  });
});

describe("host functions", () => {
  test("get and give copies, and hide the library", () => {
    const len = vi.fn((items, extra) => ({ count: items.length + extra }));
    expect(evaluate("len([1, 2], 10).count", {}, { functions: { len } })).toBe(12);
    expect(len).toHaveBeenCalledExactlyOnceWith([1, 2], 10);
  });

  test("can be passed to the library", () => {
    const functions = { double: (x) => 2 * x };
    expect(evaluate("import functional; functional.map(double, [1, 2])", {}, { functions })).toEqual([2, 4]);
  });

  test("an exception is an error at the call, which a script can catch", () => {
    const cause = new Error("no such user");
    const functions = {
      find() {
        throw cause;
      },
    };
    expect(() => evaluate("1 + find()", {}, { functions })).toThrow(
      expect.objectContaining({ message: "`find` failed: no such user", start: 4, end: 10, cause }),
    );
    expect(evaluate("try { find(); } except (e) { x = 1; } x", {}, { functions })).toBe(1);
  });

  test("a promise is refused", () => {
    expect(errorOf("f()", { functions: { f: async () => 1 } }).message).toMatch(/calls are synchronous/);
  });

  test("may evaluate, but not without end", () => {
    const functions = {
      inner: (n) => evaluate("len(range(n))", { n }),
      again: () => evaluate("again()", {}, { functions }),
    };
    expect(evaluate("a = [1]; [inner(2000000), a]", {}, { functions })).toEqual([2_000_000, [1]]);
    expect(errorOf("again()", { functions }).message).toMatch(/nested more than 32 deep/);
    expect(evaluate("1")).toBe(1);
  });

  test("the engine works again after JavaScript's stack has run out inside it", () => {
    const descend = () => {
      try {
        return descend();
      } catch {
        return evaluate("[[1]][0][0] + x", { x: 1 });
      }
    };
    expect(descend()).toBe(2);
    expect(evaluate("str(3)")).toBe("3");
  });
});
