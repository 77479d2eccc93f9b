// What each kind of JavaScript value is in a script.

import * as constants from "node:constants";
import { runInNewContext } from "node:vm";
import { compile } from "exprlab";
import { describe, expect, test } from "vitest";
import { THROWING_ROUTES, thrownBy } from "../routes.js";
import { ALL, Customer, DYNAMIC, expectRefusal, onEachRoute, UNGIVABLE, WITH_ARRAYS, withGetter } from "./common.js";

const LENGTH = { ml: "len(a)", catspeak: "array_length(a)", sgscript: "a.size", monkey2: "a.Length" };
const KEYS = { ml: "keys(a)", catspeak: "struct_get_names(a)", sgscript: "get_keys(a)" };

class VipCustomer extends Customer {}

function orderWithLines() {
  const order = { id: 7, lines: [] };
  order.lines.push({ price: 3, order }, { price: 4, order });
  return { order, line: order.lines[1] };
}

onEachRoute(ALL, (take, { dialect }) => {
  test.each(Object.entries(UNGIVABLE))("%s is an error that names its whole path", (_, make) => {
    expectRefusal(() => take("a", { a: make() }), "a");
    expectRefusal(() => take("order.customer.card", { order: { customer: { card: make() } } }), "order.customer.card");
    expectRefusal(() => take("order.card.digits", { order: { card: make() } }), "order.card");
  });

  test("a Date is a value in ML, and elsewhere an error that points to `convert`", () => {
    for (const placed of [new Date("2024-05-17T22:30Z"), runInNewContext("new Date('2024-05-17T22:30Z')")]) {
      const read = (source, options) => take(source, { order: { placed } }, options);
      if (dialect === "ml") {
        expect(read("order.placed")).toEqual(new Date("2024-05-17T22:30Z"));
        expect([read("order.placed.day()"), read("order.placed.day()", { timeZone: "Europe/Berlin" })]).toEqual([
          17, 18,
        ]);
      } else expect(expectRefusal(() => read("order.placed"), "order.placed").message).toContain("`convert`");
    }
  });

  test("a Map's entries are fields, also as the row and from another realm", () => {
    for (const row of [
      new Map([["rates", new Map([["size", 19]])]]),
      runInNewContext("new Map([['rates', new Map([['size', 19]])]])"),
    ]) {
      expect(take("rates.size", row)).toBe(19);
    }
    expectRefusal(() => take("rates.DE", { rates: new Map([["DE", Symbol()]]) }), "rates.DE");
  });

  test("an object without a prototype, and an own getter, are read like any other", () => {
    const order = withGetter(Object.create(null), "total", () => 10);
    expect(take("order.total", Object.assign(Object.create(null), { order }))).toBe(10);
  });

  test("a module's exports are fields, also as the row", () => {
    expect([take("W_OK", constants), take("modes.W_OK", { modes: constants })]).toEqual([2, 2]);
  });

  test("the error for a proxy of a Map says that it is no real one", () => {
    const rates = new Proxy(new Map([["DE", 19]]), {});
    expect(expectRefusal(() => take("rates.DE", { rates }), "rates").message).toContain("a proxy");
  });

  describe.each([Customer, VipCustomer])("an instance of $name", (Class) => {
    test("has its own properties, also as the row", () => {
      expect([take("customer.tier", { customer: new Class() }), take("tier", new Class())]).toEqual([2, 2]);
    });

    test("refuses its class's getter, also as the row", () => {
      const errors = [
        expectRefusal(
          () => take("order.customer.blocked", { order: { customer: new Class() } }),
          "order.customer.blocked",
        ),
        expectRefusal(() => take("blocked", new Class()), "blocked"),
      ];
      for (const { message } of errors) expect(message).toContain("`convert`");
    });

    test("gives an own property that hides the getter", () => {
      const customer = Object.defineProperty(new Class(), "blocked", { value: false, enumerable: true });
      expect([take("customer.blocked", { customer }), take("blocked", customer)]).toEqual([false, false]);
    });
  });

  test("a cycle can be followed", () => {
    expect(take("line.order.id", orderWithLines())).toBe(7);
    const node = { n: 1 };
    node.link = node;
    expect(take("node.link.link.link.n", { node })).toBe(1);
  });
});

onEachRoute(WITH_ARRAYS, (take, { dialect }) => {
  test("an error names the index of an item, whether that is spelled or computed", () => {
    const row = { at: 2, order: { lines: [{ added: 1 }, { added: 2 }, { added: () => 3 }] } };
    expectRefusal(() => take("order.lines[2].added", row), "order.lines[2].added");
    expectRefusal(() => take("order.lines[at].added", row), "order.lines[2].added");
  });

  test("a Set is an array, in its order", () => {
    for (const a of [new Set([5, 3, 5, 4]), runInNewContext("new Set([5, 3, 4])")]) {
      expect([take("a", { a }), take("a[1]", { a }), take(LENGTH[dialect], { a })]).toEqual([[5, 3, 4], 3, 3]);
    }
    expect(take("a[1].tier", { a: new Set([new Customer(), new Customer()]) })).toBe(2);
  });

  test("a getter of an item's class is refused", () => {
    expectRefusal(() => take("a[at].blocked", { at: 1, a: [{ blocked: false }, new Customer()] }), "a[1].blocked");
  });

  test("a loop goes over lines that refer to their order", () => {
    const source = {
      ml: "n = 0; for (l in order.lines) { n = n + l.price * l.order.id; } n",
      catspeak: "array_reduce(order.lines, fun (n, l) { n + l.price * l.order.id }, 0)",
      sgscript: "n = 0; foreach (l : order.lines) n += l.price * l.order.id; n",
      monkey2: "Local n := 0\nFor Local l := Eachin order.lines\nn += l.price * order.id\nNext\nn",
    };
    expect(take(source[dialect], orderWithLines())).toBe(49);
  });
});

onEachRoute(["catspeak", "sgscript"], (take, { dialect }) => {
  test("a clone of an instance refuses its class's getter too", () => {
    const clone = dialect === "catspeak" ? "variable_clone" : "clone";
    const row = { customer: new Customer() };
    expect(take(`${clone}(customer).tier`, row)).toBe(2);
    expect(take(`copy = ${clone}(customer); copy.blocked = 5; copy.blocked`, row)).toBe(5);
    expectRefusal(() => take(`!${clone}(customer).blocked`, row), "customer.blocked");
  });
});

onEachRoute(["ml", "sgscript"], (take, { dialect }) => {
  class Account {
    id = 7;

    get frozen() {
      return true;
    }
  }
  const row = { customer: new Customer(), account: new Account(), given: { blocked: false } };
  const [start, merge] = dialect === "ml" ? ["import json; ", "json.merge"] : ["", "get_merged"];

  test("a merger refuses the getters of each instance in it, unless it has a value for them", () => {
    expect(take(`${start}${merge}(customer, account).id`, row)).toBe(7);
    expect(take(`${start}${merge}(customer, given).blocked`, row)).toBe(false);
    expectRefusal(() => take(`${start}!${merge}({}, customer).blocked`, row), "customer.blocked");
    expectRefusal(() => take(`${start}!${merge}(customer, account).blocked`, row), "customer.blocked");
    expectRefusal(() => take(`${start}!${merge}(customer, account).frozen`, row), "account.frozen");
  });
});

onEachRoute(["monkey2"], (take) => {
  test("a cycle among the fields that a struct needs is an error", () => {
    expect(thrownBy(() => take("Local whole := order\nwhole", orderWithLines())).code).toBe("host-value");
  });
});

onEachRoute(DYNAMIC, (take, { dialect }) => {
  test("an error names the path in the host's data, however the script came by the part", () => {
    const row = { key: "card", order: { lines: [{}, { card: Symbol() }] } };
    expectRefusal(() => take("lines = order.lines; box = [lines[1]]; box[0][key]", row), "order.lines[1].card");
    expectRefusal(() => take("order", row), "order.lines[1].card");
  });

  test("an error names a key that is no name", () => {
    const { code, message } = thrownBy(() => take('order["unit price"]', { order: { "unit price": Symbol() } }));
    expect([code, message]).toEqual(["host-value", expect.stringMatching(/`order\[.unit price.\]`/)]);
  });

  test("a Map is an object, with its keys in order", () => {
    const a = new Map([
      ["z", 1],
      ["10", [2]],
      ["__proto__", 3],
    ]);
    expect(take(KEYS[dialect], { a })).toEqual(["z", "10", "__proto__"]);
    expect(take("a[key][0]", { a, key: "10" })).toBe(2);
  });

  test("a Map's number is a key", () => {
    const a = new Map([
      [1, "one"],
      [2.5, "more"],
    ]);
    expect([take("a[1]", { a }), take("a[key]", { a, key: 2.5 })]).toEqual(["one", "more"]);
  });

  test("an instance is its own properties, and has no methods", () => {
    const row = { a: new Customer() };
    expect([take("a", row), take(KEYS[dialect], row), take("a.greet", row)]).toStrictEqual([
      { name: "Ada", tier: 2 },
      ["name", "tier"],
      null,
    ]);
  });

  test("an instance refuses its getter however the script asks, and after it has been listed", () => {
    const row = { key: "blocked", a: new Customer() };
    for (const source of ["a[key]", "b = [a]; b[0].blocked", `names = ${KEYS[dialect]}; a[key]`]) {
      expectRefusal(() => take(source, row), "a.blocked");
    }
  });

  test("a cycle comes back as a cycle", () => {
    const order = take("order", orderWithLines());
    expect(order.lines.map((line) => line.order === order)).toEqual([true, true]);
    expect(take("line.order.lines[0].order.lines[1].price", orderWithLines())).toBe(4);
  });

  test("a Map and a Set may hold themselves, and the row too", () => {
    const row = { n: 5, map: new Map(), set: new Set() };
    row.map.set("map", row.map).set("set", row.set);
    row.set.add(row.set).add(row);
    expect(take("map_ = row.map; map_.map.set[0][1].n", { row })).toBe(5);
    row.row = row;
    expect(take("row.row.n", row)).toBe(5);
  });

  test("what is shared is one value, by whichever paths it is read", () => {
    const shared = { n: 1, list: [1] };
    const row = { key: "right", a: { left: shared, right: shared }, b: [shared], c: shared };
    expect(take("a.left.n = 2; [a.right.n, a[key].n, b[0].n, c.n]", row)).toEqual([2, 2, 2, 2]);
    expect(take("c.list[0] = 3; [a.left.list[0], b[0].list[0]]", row)).toEqual([3, 3]);
    expect(take("a.left == b[0]", row)).toBe(true);
    const [a, b] = take("[a, b]", row);
    expect([a.left === a.right, a.left === b[0], a.left === shared]).toEqual([true, true, false]);
  });

  test("a part that is refused in a host function's result fails only when it is read", () => {
    const functions = { load: () => ({ total: 10, tags: new Set([1]), card: Symbol(), customer: new Customer() }) };
    expect(take("o = load(); [o.total, o.tags, o.customer.tier]", {}, { functions })).toEqual([10, [1], 2]);
    for (const source of ["load().card", "load().customer.blocked"]) {
      expect(thrownBy(() => take(source, {}, { functions })).code).toBe("host-value");
    }
  });
});

describe.each(ALL)("in %s", (dialect) => {
  describe.each(Object.entries(THROWING_ROUTES))("%s", (_, take) => {
    test.each([
      ["an array", [1, 2]],
      ["a Set", new Set([1])],
      ["a promise", Promise.resolve()],
      ["a Date", new Date()],
    ])("refuses %s as the row, when that is read", (_, row) => {
      for (const source of ["length", "size + 1"])
        expect(thrownBy(() => take(source, row, { dialect })).code).toBe("host-value");
      expect(take("1 + 1", row, { dialect })).toBe(2);
    });

    test("does not let a default stand in for a getter of the row's class", () => {
      expectRefusal(() => take("blocked", new Customer(), { dialect, variables: { blocked: false } }), "blocked");
    });
  });

  test("a rule takes rows of changing kinds", () => {
    const rule = compile("a.tier", { dialect });
    const values = [
      { tier: 1 },
      new Customer(),
      new Map([["tier", 3]]),
      { other: 0, tier: 4.5 },
      { tier: () => 5 },
      { tier: 6 },
    ];
    const rows = [...values, ...values].map((a) => ({ a }));
    const expected = [1, 2, 3, 4.5, "host-value", 6];
    const onError = ({ code }) => code;
    expect(rule.evaluateAll(rows, { onError })).toEqual([...expected, ...expected]);
    expect(rule.evaluateAll({ a: values }, { onError })).toEqual(expected);
  });
});
