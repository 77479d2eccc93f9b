// `convert` is called once for each object that a script reaches and that is no plain object or array.

import { compile, evaluate } from "exprlab";
import { expect, test, vi } from "vitest";
import { thrownBy } from "../routes.js";
import {
  ALL,
  Customer,
  Decimal,
  DYNAMIC,
  expectRefusal,
  onEachRoute,
  throwing,
  WITH_ARRAYS,
  withPing,
} from "./common.js";

function toData(value) {
  if (value instanceof Date) return value.getTime();
  if (value instanceof Decimal) return Number(value.digits);
  return value instanceof Customer ? { ...value, blocked: value.blocked } : value;
}

const pathsOf = (convert) => convert.mock.calls.map(([, path]) => path);

onEachRoute(ALL, (take, { dialect, haveCause }) => {
  test("it gets each such object once, with its path", () => {
    const convert = vi.fn(toData);
    const order = { total: new Decimal("2.5"), placed: new Date(1000), customer: new Customer() };
    const source = "order.total * order.total + order.placed + order.customer.tier + order.customer.tier";
    expect(take(source, { order }, { convert })).toBe(1010.25);
    expect(convert.mock.calls.toSorted(([, a], [, b]) => a.localeCompare(b))).toStrictEqual([
      [order.customer, "order.customer"],
      [order.placed, "order.placed"],
      [order.total, "order.total"],
    ]);
  });

  test("an object that is shared is converted once, also when a host function runs", () => {
    const convert = vi.fn(toData);
    const price = new Decimal("2.5");
    expect(
      take(
        "a.price + ping() + b.price + c",
        { a: { price }, b: { price }, c: price },
        { convert, ...withPing(dialect) },
      ),
    ).toBe(7.5);
    expect(convert).toHaveBeenCalledTimes(1);
  });

  test("it makes a class's getter readable, also on the row", () => {
    expect(take("customer.blocked", { customer: new Customer() }, { convert: toData })).toBe(true);
    const convert = vi.fn(toData);
    expect(take("blocked", new Customer(), { convert })).toBe(true);
    expect(convert).toHaveBeenCalledTimes(1);
  });

  test("it comes before the rules for a Date, a Map and a Set", () => {
    const convert = (value) => value.constructor.name.length;
    expect(take("a + b + c", { a: new Date(), b: new Map(), c: new Set() }, { convert })).toBe(10);
  });

  test.each([[1.5], [7], ["text"], [false]])("it may give %j", (value) => {
    expect(take("a.b", { a: { b: new Customer() } }, { convert: () => value })).toBe(value);
  });

  test("if it gives the same object, the usual rules hold", () => {
    const options = { convert: (value) => value };
    const row = { customer: new Customer(), rates: new Map([["DE", 19]]), total: new Decimal("1") };
    expect(take("customer.tier + rates.DE", row, options)).toBe(21);
    expectRefusal(() => take("customer.blocked", row, options), "customer.blocked");
    expectRefusal(() => take("total", row, options), "total");
  });

  test("the parts of what it gives are converted in their turn", () => {
    const convert = vi.fn((value) => (value instanceof Customer ? { since: new Date(5) } : toData(value)));
    expect(take("order.customer.since", { order: { customer: new Customer() } }, { convert })).toBe(5);
    expect(pathsOf(convert)).toEqual(["order.customer", "order.customer.since"]);
  });

  test("it may give a new instance each time", () => {
    const convert = vi.fn(() => new Customer());
    expect(take("a.tier", { a: new Date() }, { convert })).toBe(2);
    expect(convert).toHaveBeenCalledTimes(1);
  });

  test.each([[Symbol()], [() => 1], [Promise.resolve(1)]])("what it gives may be refused", (value) => {
    expectRefusal(() => take("a.b", { a: { b: new Date() } }, { convert: () => value }), "a.b");
  });

  test("its exception is an error about the part, and only if that is read", () => {
    const thrown = new Error("not loaded");
    const [row, options] = [{ order: { total: 1, customer: new Customer() } }, { convert: throwing(thrown) }];
    const error = expectRefusal(() => take("order.customer.tier", row, options), "order.customer");
    expect(error.message).toContain("not loaded");
    if (haveCause) expect(error.cause).toBe(thrown);
    expect(take("ping() + order.total", row, { ...options, ...withPing(dialect) })).toBe(1);
  });

  test("it may use the engine", () => {
    const convert = ({ digits }) => evaluate("float(a.digits)", { a: { digits } });
    expect(take("a.b + a.c", { a: { b: new Decimal("1.5"), c: new Decimal("2.25") } }, { convert })).toBe(3.75);
  });

  test("it must be a function", () => {
    expect(thrownBy(() => take("1", {}, { convert: "yes" }))).toMatchObject({
      name: "TypeError",
      message: expect.stringContaining("convert"),
    });
  });
});

onEachRoute(WITH_ARRAYS, (take) => {
  test("the path of an item has its index, and plain objects and arrays are not converted", () => {
    const convert = vi.fn(toData);
    const order = { lines: [Object.create(null), {}, { added: new Date(9) }] };
    expect(take("order.lines[at].added", { at: 2, order }, { convert })).toBe(9);
    expect(pathsOf(convert)).toEqual(["order.lines[2].added"]);
  });
});

onEachRoute(DYNAMIC, (take) => {
  test("what it gives for a shared object is shared, and its cycles are kept", () => {
    const customer = new Customer();
    customer.self = customer;
    const convert = vi.fn(toData);
    const [tier, a] = take('a.tier = 9; [b[0]["self"]["self"].tier, a]', { a: customer, b: [customer] }, { convert });
    expect([tier, a.self === a, convert.mock.calls.length]).toEqual([9, true, 1]);
  });

  test("it may give null", () => {
    expect(take("[a, b.c]", { a: new Date(), b: { c: new Date() } }, { convert: () => null })).toEqual([null, null]);
  });

  test("it is used for a host function's result", () => {
    const functions = { load: () => ({ customer: new Customer() }), price: () => new Decimal("2.5") };
    expect(take("[load().customer.blocked, price()]", {}, { functions, convert: toData })).toEqual([true, 2.5]);
  });
});

test.each(ALL)("in %s, each evaluation of a rule converts anew, rows and columns alike", (dialect) => {
  const price = new Decimal("1.5");
  const rule = compile("price * 2", { dialect, convert: toData });
  expect(rule.evaluate({ price })).toBe(3);
  price.digits = "2.5";
  expect([
    rule.evaluate({ price }),
    ...rule.evaluateAll([{ price }]),
    ...rule.evaluateAll({ price: [price, 4] }),
  ]).toEqual([5, 5, 5, 8]);
});
