// A rule that has seen many rows of one layout reads the next by it. Whatever that row is like, the outcome must be
// that of a rule that has seen none.

import { compile, evaluate } from "exprlab";
import { describe, expect, test } from "vitest";
import { seeded } from "../seeded.js";
import { ALL, Customer, DYNAMIC, throwing, withGetter } from "./common.js";

const usualRow = (n) => ({
  id: n,
  price: n % 50,
  note: "none",
  customer: { name: "Ada", tier: n % 3, country: n % 2 ? "de" : "fr", blocked: false },
  rates: { de: 19, fr: 20 },
  count: 2,
});

const reversed = (object) => Object.fromEntries(Object.entries(object).reverse());
const without = (object, key) => Object.fromEntries(Object.entries(object).filter(([name]) => name !== key));
const inherited = (object, key) => Object.assign(Object.create({ [key]: 77 }), without(object, key));
const hidden = (object, key) => Object.defineProperty({ ...object }, key, { enumerable: false });

/** Each is given an object and one of its keys, and gives what stands in the object's place. */
const CHANGES = [
  reversed,
  without,
  inherited,
  hidden,
  (object) => ({ extra: 1, ...object }),
  (object) => ({ ...object, bonus: 9 }),
  (object) => ({ ...object, constructor: Object }),
  (object) => ({ ...object, [Symbol.toStringTag]: "Money" }),
  (object) => Object.assign(Object.create(null), object),
  (object) => Object.assign(new Customer(), without(object, "blocked")),
  (object) => Object.assign([], object),
  (object) => Object.assign(new Date(0), object),
  (object) => new Map(Object.entries(object)),
  (object) => new Proxy(object, {}),
  (object, key) => withGetter({ ...object }, key, throwing(new Error("gone"))),
  (object, key) => withGetter({ ...object }, key, () => evaluate("a + 1", { a: 4 })),
  ...[null, undefined, 1.5, 2 ** 40, 3n, true, "é😀", "it", "Zoë 東京", [1], { a: 1 }, Symbol("s")].map(
    (value) => (object, key) => ({ ...object, [key]: value }),
  ),
];

function changedRow(random, row) {
  const change = (object) => random.pick(CHANGES)(object, random.pick(Object.keys(object)));
  const part = random.pick(["row", "customer", "rates"]);
  return part === "row" ? change(row) : { ...row, [part]: change(row[part]) };
}

function outcomeOf(rule, row) {
  try {
    return { value: rule.evaluate(row) };
  } catch ({ code, message }) {
    return { code, message };
  }
}

const ANY_TEXTS = ["price * count + customer.tier", "price + bonus", "customer.blocked", "customer.country"];
const DYNAMIC_TEXTS = ["price * rates[customer.country]", "[customer.missing, count]"];
const OPTIONS = {
  "no options": {},
  defaults: { variables: { count: 5, bonus: 1 } },
  convert: { convert: (object) => (object instanceof Customer ? { ...object, blocked: object.blocked } : undefined) },
};

describe.each(ALL)("in %s", (dialect) => {
  const texts = DYNAMIC.includes(dialect) ? [...ANY_TEXTS, ...DYNAMIC_TEXTS] : ANY_TEXTS;

  test.each(Object.keys(OPTIONS))("an unusual row among usual ones gives what it gives alone, with %s", (name) => {
    const options = { dialect, ...OPTIONS[name] };
    for (const text of texts) {
      const random = seeded(text);
      for (let round = 0; round < 40; round++) {
        const seasoned = compile(text, options);
        for (let n = 0; n < 10; n++) outcomeOf(seasoned, usualRow(n));
        for (let n = 0; n < 6; n++) {
          const row = n % 2 === 0 ? changedRow(random, usualRow(n)) : usualRow(n);
          expect(outcomeOf(seasoned, row), text).toEqual(outcomeOf(compile(text, options), row));
        }
      }
    }
  });
});

test("a getter that makes the engine's memory grow leaves the row whole", () => {
  const rule = compile("a * 100 + b * 10 + c");
  for (let n = 0; n < 10; n++) rule.evaluate({ a: n, b: n, c: n });
  const grow = () => evaluate("text == text ? 2 : 0", { text: "x".repeat(12_000_000) });
  expect(rule.evaluate(Object.assign(withGetter({ a: 1 }, "b", grow), { c: 3 }))).toBe(123);
});

test("a text of any length and alphabet arrives whole, whether it fits a slot or not", () => {
  const rule = compile("[text, len(text), after]");
  for (const letter of ["a", "\0", "\x7f", "\x80", "ë", "\u07ff", "\u0800", "東", "\uffff", "😀", "\ud83d"]) {
    for (let length = 0; length <= 60; length++) {
      for (const text of [letter.repeat(length), "x".repeat(length) + letter]) {
        expect(rule.evaluate({ text, after: "end" })).toEqual([text, [...text].length, "end"]);
      }
    }
  }
});

test("a function's result arrives whole, whether it is short or not", () => {
  const rule = compile("[word(length), word(1)]", { functions: { word: (length) => "w".repeat(length) } });
  for (let length = 0; length <= 40; length++) expect(rule.evaluate({ length })).toEqual(["w".repeat(length), "w"]);
});

test("an item's whole numbers keep their value on both sides of 32 bits", () => {
  const rule = compile("import functional; functional.map(fn(item) => [item.n, typeof(item.n)], items)");
  const numbers = [0, -1, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), -(2 ** 31) - 1, 2 ** 53 - 1, 1.5, Number.NaN];
  expect(rule.evaluate({ items: numbers.map((n) => ({ n })) })).toEqual(
    numbers.map((n) => evaluate("[n, typeof(n)]", { n })),
  );
});
