// What a script does not read costs nothing and causes no error.

import { compile } from "exprlab";
import { expect, test } from "vitest";
import {
  ALL,
  Customer,
  casesFor,
  DYNAMIC,
  inEach,
  onEachRoute,
  throwing,
  UNGIVABLE,
  WITH_ARRAYS,
  watched,
  withGetter,
  withPing,
} from "./common.js";

const records = (count) => Array.from({ length: count }, (_, at) => ({ price: at, unread: { deep: at } }));

const data = () => ({
  at: 1,
  key: "b",
  unread: { deep: 1 },
  order: { unread: records(3), total: 10, customer: { unread: 1, tier: 2 }, lines: records(3) },
  rates: { unread: { deep: 1 }, b: 30 },
});

/** None of these reads a part that is called `unread`. */
const READS = [
  ["a field", 10, inEach(ALL, "order.total")],
  ["nested fields", 12, inEach(ALL, "order.total + order.customer.tier")],
  ["a field of an item", 2, inEach(WITH_ARRAYS, "order.lines[2].price")],
  ["a computed index", 1, inEach(WITH_ARRAYS, "order.lines[at].price")],
  ["a computed key", 30, inEach(DYNAMIC, "rates[key]")],
  ["an alias", 2, { ...inEach(DYNAMIC, "c = order.customer; c.tier"), monkey2: "Local c := order.customer\nc.tier" }],
  ["a container of the script's", 10, inEach(DYNAMIC, "box = [order]; box[0].total")],
  [
    "a condition",
    10,
    { ml: "order ? order.total : 0", catspeak: "if order { order.total }", sgscript: "if(order, order.total, 0)" },
  ],
  [
    "a parameter",
    2,
    {
      ml: "function tier(o) { return o.customer.tier; } tier(order)",
      catspeak: "let tier = fun (o) { o.customer.tier }; tier(order)",
      sgscript: "function tier(o) { return o.customer.tier; } tier(order)",
    },
  ],
  [
    "a length",
    3,
    {
      ml: "len(order.lines)",
      catspeak: "array_length(order.lines)",
      sgscript: "order.lines.size",
      monkey2: "order.lines.Length",
    },
  ],
  [
    "a loop",
    3,
    {
      ml: "n = 0; for (line in order.lines) { n = n + line.price; } n",
      catspeak: "let n = 0; let i = 0; while i < 3 { n += order.lines[i].price; i += 1 }; n",
      sgscript: "n = 0; foreach (line : order.lines) n += line.price; n",
      monkey2: "Local n := 0\nFor Local line := Eachin order.lines\nn += line.price\nNext\nn",
    },
  ],
  [
    "a library's walk",
    [0, 1, 2],
    {
      ml: "import functional; functional.map(fn(line) => line.price, order.lines)",
      catspeak: "array_map(order.lines, fun (line) { line.price })",
      sgscript: "array_process(order.lines, function(line) { return line.price; })",
    },
  ],
  [
    "a test for a key",
    true,
    { ml: "hasattr(order, 'total')", catspeak: 'struct_exists(order, "total")', sgscript: "isset(order, 'total')" },
  ],
];

/** Puts what `make` gives, or a getter that throws, in each place that is called `unread`. */
function spoiled(value, spoil) {
  if (typeof value !== "object") return value;
  for (const key of Object.keys(value)) key === "unread" ? spoil(value, key) : spoiled(value[key], spoil);
  return value;
}

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

const SPOILERS = [
  ...Object.values({ ...UNGIVABLE, revoked, date: () => new Date(), instance: () => new Customer() }).map(
    (make) => (object, key) => Object.assign(object, { [key]: make() }),
  ),
  (object, key) => withGetter(object, key, throwing(new Error("unread"))),
  (object, key) => Object.assign(object, { [key]: object }),
  (object, key) => Object.assign(object, { [key]: 10n ** 400n + 1n }),
];

onEachRoute(ALL, (take, { dialect, isLazy }) => {
  const reads = casesFor(dialect, READS);

  test.each(reads)("%s fails for no other part", (_, value, source) => {
    for (const spoil of SPOILERS) expect(take(source, spoiled(data(), spoil))).toEqual(value);
  });

  test("nor does the copy that is made before a host function runs", () => {
    const source = DYNAMIC.includes(dialect)
      ? "o = order; ping() + o.total + rates[key]"
      : "ping() + order.total + rates.b";
    for (const spoil of SPOILERS) expect(take(source, spoiled(data(), spoil), withPing(dialect))).toBe(40);
  });

  test("a variable that the text does not name is not read, even before a host function runs", () => {
    const { row, reads } = watched(data());
    expect(take("ping() + order.total", row, withPing(dialect))).toBe(10);
    expect(reads.filter((path) => !path.startsWith("order"))).toEqual([]);
  });

  test.runIf(DYNAMIC.includes(dialect))("a path in a branch that is not taken causes no error", () => {
    const source = {
      ml: "at ? 1 : order.unread.deep",
      catspeak: "if at { 1 } else { order.unread.deep }",
      sgscript: "if(at, 1, order.unread.deep)",
    };
    for (const spoil of SPOILERS) expect(take(source[dialect], spoiled(data(), spoil))).toBe(1);
  });

  if (!isLazy) return;

  test.each(reads)("%s calls no other getter", (_, value, source) => {
    const { row, reads } = watched(data());
    expect(take(source, row)).toEqual(value);
    expect(reads.filter((path) => path.includes("unread"))).toEqual([]);
  });

  test.each(reads)("%s touches no other proxy, and converts nothing else", (_, value, source) => {
    const calls = [];
    const noting = new Proxy({}, { get: (_, trap) => void calls.push(trap) });
    const convert = (_, path) => calls.push(path);
    for (const make of [() => new Proxy({}, noting), () => new Date()]) {
      const row = spoiled(data(), (object, key) => Object.assign(object, { [key]: make() }));
      expect(take(source, row, { convert })).toEqual(value);
    }
    expect(calls).toEqual([]);
  });

  test("a large part takes neither steps nor memory", () => {
    const row = { order: { history: records(20_000), text: "x".repeat(1 << 21), total: 10 } };
    expect(take("order.total", row, { limits: { steps: 20_000, memory: 1 << 18 } })).toBe(10);
  });

  test.runIf(DYNAMIC.includes(dialect))("one item of a large array and one key of a large table are read alone", () => {
    const rates = Object.fromEntries(Array.from({ length: 5000 }, (_, at) => [`k${at}`, at]));
    const { row, reads } = watched({ at: 4000, key: "k3000", lines: records(5000), rates });
    expect(take("lines[at].price + rates[key]", row, { limits: { steps: 20_000, memory: 1 << 18 } })).toBe(7000);
    expect(reads.length).toBeLessThan(100);
  });
});

test.each(DYNAMIC)("in %s, the keys of a table are not listed to look one up", (dialect) => {
  const rates = new Proxy({ a: 1, b: 2 }, { ownKeys: throwing(new Error("listed")) });
  const rule = compile("rates[key]", { dialect, variables: { rates } });
  expect(rule.evaluateAll({ key: ["a", "b", "a"] })).toEqual([1, 2, 1]);
});
