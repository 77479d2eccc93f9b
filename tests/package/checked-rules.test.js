// The two statically typed dialects, given an order as an ORM makes one.

import { compile, createSession, evaluate, explain, run } from "exprlab";
import { describe, expect, test } from "vitest";

class Customer {
  tier = 2;
  get blocked() {
    return true;
  }
}

/** `reads` gets a name for each look at a field that no text here uses. */
function newOrder(reads = []) {
  const order = {
    id: 7,
    total: 19.99,
    placed: new Date(0),
    save() {},
    customer: new Customer(),
    rates: new Map([["vat", 0.2]]),
    byId: new Map([[1, 2]]),
    sizes: new Set([3, 4]),
    get secret() {
      return reads.push("secret");
    },
  };
  order.lines = [1.5, 4].map((price) => ({
    price,
    order,
    added: new Date(0),
    get cost() {
      return reads.push("cost");
    },
  }));
  return order;
}

const routes = {
  evaluate: (source, row, options) => evaluate(source, row, options),
  rule: (source, row, options) => compile(source, options).evaluate(row),
  batch: (source, row, options) => compile(source, options).evaluateAll([row, row])[1],
  explain: (source, variables, options) => explain(source, { ...options, variables, frames: true }).value,
};
const sum = (term) => `Local sum := 0.0\nFor Local it := Eachin order.lines\nsum += ${term}\nNext\nsum`;

describe.each(["krypton", "monkey2"])("%s", (dialect) => {
  const only = (wanted, cases) => (dialect === wanted ? cases : []);
  const good = [
    ["order.total * order.customer.tier", 39.98],
    ["line.order.id", 7],
    ["order.rates.vat", 0.2],
    ...only("monkey2", [
      [sum("it.price"), 5.5],
      [sum("it.order.id"), 14],
      ["order.lines.Length + order.sizes[1]", 6],
      ["order.rates", { vat: 0.2 }],
      ["order.customer", { tier: 2 }],
    ]),
  ];
  const bad = [
    ["order.placed", "order.placed"],
    ["order.save", "order.save"],
    ["order.customer.blocked", "order.customer.blocked"],
    ["line.added", "line.added"],
    ["order.byId", "order.byId"],
    ...only("monkey2", [
      ["order.lines[1].added", "].added"],
      ["Local it := Variant( order.customer )\norder.customer.blocked", "order.customer.blocked"],
      ["order", "order."],
    ]),
  ];
  const rowOf = (order) => ({ order, line: order.lines[0] });

  test.each(good)("%j reads nothing else, on any route", (source, value) => {
    for (const [name, route] of Object.entries(routes)) {
      const reads = [];
      expect(route(source, rowOf(newOrder(reads)), { dialect }), name).toEqual(value);
      expect(reads, name).toEqual([]);
    }
  });

  test.each(bad)("%j fails, and names the path", (source, path) => {
    const error = { code: "host-value", message: expect.stringContaining(path) };
    const variables = rowOf(newOrder());
    expect(run(source, { dialect, variables }).diagnostics).toMatchObject([error]);
    expect(() => compile(source, { dialect }).evaluate(variables)).toThrow(expect.objectContaining(error));
    const session = createSession({ dialect, variables });
    expect(session.run("order.id + line.order.id").value).toBe(14);
    const { diagnostics } = session.run(source);
    expect(diagnostics).toMatchObject([{ code: "host-value" }]);
    expect(session.run("order.customer.tier").value).toBe(2);
  });

  test("a misspelt field reads no other", () => {
    const reads = [];
    const { diagnostics } = run("order.totl", { dialect, variables: { order: newOrder(reads) } });
    expect(diagnostics).toMatchObject([{ fix: { text: "total" } }]);
    expect(reads).toEqual([]);
  });

  test("a rule knows its paths before any row", () => {
    const types = { "order.total": dialect === "krypton" ? "Rational" : "Double" };
    for (const options of [{ dialect }, { dialect, types }]) {
      const rule = compile("order.total * rate + order.customer.tier", options);
      expect(rule.variables).toEqual(["order", "rate"]);
      expect([...rule.paths].sort()).toEqual(["order.customer.tier", "order.total", "rate"]);
      expect(rule.evaluate({ order: { total: 2, customer: { tier: 1 } }, rate: 3 })).toBe(7);
    }
  });

  test("a rule agrees with a run of its own for each row, in whatever order they come", () => {
    const orders = [{ a: 7, b: 2 }, { a: 7.5, b: 2 }, { b: 2, a: 9 }, { a: 1 }, { a: null, b: 1 }, { a: "x", b: 1 }];
    const rows = [...orders, { a: { b: 1 }, b: 1 }, { a: [1], b: 1 }, null, 3, {}].map((order) => ({ order }));
    const outcome = (work) => {
      try {
        return work();
      } catch ({ code, message }) {
        return { code, message };
      }
    };
    for (const types of [undefined, { "order.b": "Int" }]) {
      const rule = compile("order.a / order.b", { dialect, types });
      for (const row of [...rows, {}, ...rows.toReversed()]) {
        const alone = run("order.a / order.b", { dialect, types, variables: row });
        const [error] = alone.diagnostics;
        const expected = alone.ok ? alone.value : { code: error.code, message: error.message };
        expect(
          outcome(() => rule.evaluate(row)),
          JSON.stringify(row),
        ).toEqual(expected);
      }
    }
  });

  test("a rule tells a nested function from a path beside it", () => {
    const types = { "game.twice": dialect === "krypton" ? "(Int) As Int" : "Int( Int )" };
    const rule = compile("game.twice(game.level)", { dialect, types, functions: { "game.twice": (n) => 2 * n } });
    expect(rule.paths).toEqual(["game.level"]);
    expect(rule.evaluate({ game: { level: 4 } })).toBe(8);
  });
});

test("a Complex may be a number in one row and an object in the next", () => {
  const rule = compile("at.z.Imaginary", { dialect: "krypton", types: { "at.z": "Complex" } });
  expect(rule.evaluateAll([{ at: { z: 1 } }, { at: { z: { re: 1, im: 2 } } }])).toEqual([0, 2]);
});

describe("a rule in Monkey2", () => {
  const dialect = "monkey2";

  test("starts each row afresh", () => {
    const rule = compile("order.total += 1\norder.total", { dialect });
    expect(rule.evaluateAll([{ order: { total: 1 } }, { order: { total: 1 } }])).toEqual([2, 2]);
  });

  test("names the paths of an array's items", () => {
    expect(compile(sum("it.price"), { dialect }).paths).toEqual(["order.lines.price"]);
  });

  test("gets the fields of a stated struct, though its first row had none", () => {
    const rule = compile("Struct P\nField x:Int,rest:P[]\nEnd\np", { dialect, types: { p: "P" } });
    const leaf = { x: 3, rest: [] };
    const deep = { x: 1, rest: [{ x: 2, rest: [leaf] }] };
    const rows = [null, leaf, deep].map((p) => ({ p }));
    expect(rule.evaluateAll(rows)).toEqual([{ x: 0, rest: [] }, leaf, deep]);
  });

  test("gives each object back with its own fields", () => {
    const objects = [{ a: 1 }, { a: 1, b: { c: 2 } }, { b: { c: 2, d: 3 } }, { a: 1 }];
    expect(compile("it", { dialect }).evaluateAll(objects.map((it) => ({ it })))).toEqual(objects);
  });

  test("takes an order without lines if their types are stated", () => {
    const rule = compile(sum("it.price"), { dialect, types: { "order.lines.price": "Double" } });
    const rows = [[], [{ price: 2 }], []].map((lines) => ({ order: { lines } }));
    expect(rule.evaluateAll(rows)).toEqual([0, 2, 0]);
  });
});

test.each([
  ["node", undefined],
  ["Struct N\nField links:N[]\nEnd\nnode.links.Length", { node: "N" }],
])("a cycle in what %j needs whole is an error", (source, types) => {
  const node = { links: [] };
  node.links.push(node, node);
  const { diagnostics } = run(source, { dialect: "monkey2", types, variables: { node } });
  expect(diagnostics).toMatchObject([
    { code: "host-value", message: expect.stringMatching(/cycle.*`node.links\[0]`/) },
  ]);
});
