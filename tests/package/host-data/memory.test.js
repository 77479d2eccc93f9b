// What a copy of the host's data keeps in JavaScript counts against `limits.memory`.

import { compile, createSession, evaluate } from "exprlab";
import { describe, expect, test } from "vitest";
import { ROUTES, thrownBy } from "../routes.js";
import { Customer, withGetter } from "./common.js";

const limits = { memory: 2 ** 20 };

/** Gives an endless chain, and how many links it has made. */
function chain() {
  const made = { count: 0 };
  function link() {
    made.count++;
    return withGetter({}, "next", link);
  }
  return { a: link(), made };
}

describe.each(Object.entries(ROUTES))("through %s", (_, take) => {
  test.each(["a", "p = a; while (true) { p = p.next; }"])("%s ends after few links of an endless chain", (source) => {
    const { a, made } = chain();
    expect(thrownBy(() => take(source, { a }, { limits })).code).toBe("memory-limit");
    // A link keeps some hundred bytes alive.
    expect(made.count).toBeLessThan(limits.memory / 256);
  });
});

test("each evaluation of a rule has the whole limit", () => {
  const rule = compile("len(str(a))", { limits });
  const a = Array.from({ length: 4000 }, (_, id) => ({ id }));
  expect(new Set(rule.evaluateAll(Array(20).fill({ a }))).size).toBe(1);
});

test("300,000 small records are within the default limit", () => {
  const a = Array.from({ length: 300_000 }, (_, id) => ({ id, price: id / 2, tags: [] }));
  const sum = "s = 0; for (r in a) { s = s + r.id + len(r.tags); } s";
  expect(evaluate(sum, { a })).toBe(44_999_850_000);
  expect(createSession({ variables: { a } }).run("len(a)").value).toBe(300_000);
  const customers = a.map(() => new Customer());
  const convert = ({ tier }) => ({ tier });
  expect(evaluate("s = 0; for (c in customers) { s = s + c.tier; } s", { customers }, { convert })).toBe(600_000);
});

test("a class that has gained a getter since the last call is seen to have it", () => {
  class Account {}
  const read = () => evaluate("len(a); a[key]", { a: new Account(), key: "blocked" });
  expect(thrownBy(read).message).toContain("has no key");
  Object.defineProperty(Account.prototype, "blocked", { get: () => true });
  expect(thrownBy(read).code).toBe("host-value");
});
