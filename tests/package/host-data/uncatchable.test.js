// An error about a part of a variable can be neither caught nor suppressed, or `!customer.blocked` would let everyone in.

import { createSession, run } from "exprlab";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../routes.js";
import {
  Customer,
  DYNAMIC,
  expectRefusal,
  onEachRoute,
  throwing,
  WITH_ARRAYS,
  withGetter,
  withPing,
} from "./common.js";

const gone = new Error("gone");

/** In each, `blocked` cannot be given. */
const CUSTOMERS = {
  "a getter of the class": () => new Customer(),
  "a getter that throws": () => withGetter({ tier: 2 }, "blocked", throwing(gone)),
  "a function": () => ({ tier: 2, blocked: () => true }),
  "an entry of a Map": () =>
    new Map([
      ["tier", 2],
      ["blocked", Promise.resolve(true)],
    ]),
};

/** Each would go on to print, if the error could be caught. */
const ATTEMPTS = {
  ml: [
    "!customer.blocked",
    "customer.blocked == null",
    "customer.blocked || false",
    "customer.blocked && true",
    "customer.blocked ? 1 : 2",
    "if (customer.blocked) { }",
    "typeof(customer.blocked)",
    "try { customer.blocked; } except { print('caught'); }",
    "try { x = customer[key]; } except (e) { print(e); }",
    "function f() { try { return customer.blocked; } finally { return 1; } } f()",
    "try { customer.blocked; } finally { print('finally'); }",
    "try { {blocked} = customer; } except { }",
    "try { customer.blocked(); } except { }",
    "hasattr(customer, 'blocked')",
    "getattr(customer, 'blocked', false)",
    "import json; json.get(customer, 'blocked', false)",
    "import json; json.hasKey(customer, 'blocked')",
    "import functional; try { functional.map(fn(c) => c.blocked, [customer]); } except { }",
    "import collections; try { collections.sortBy([customer, customer], fn(c) => c.blocked); } except { }",
    "try { ping(); customer[key]; } except { }",
  ],
  catspeak: [
    "!customer.blocked",
    "customer.blocked == undefined",
    "customer.blocked or false",
    "is_undefined(customer.blocked)",
    "match customer.blocked { case true { 1 } else { 2 } }",
    'customer.blocked catch { show_message("caught") }',
    "do { customer[key] } catch e { show_message(e) }",
    "with customer { self.blocked } catch { }",
    "method(customer, fun { self.blocked })() catch { }",
    "customer.blocked() catch { }",
    "do { customer.blocked += 1 } catch { }",
    'struct_exists(customer, "blocked")',
    'struct_get(customer, "blocked")',
    "variable_struct_exists(customer, key)",
    "array_any([customer], fun (c) { c.blocked }) catch { }",
    "c = customer; string({ toString: fun { c.blocked } }) catch { }",
    "do { ping(); customer[key] } catch { }",
  ],
  sgscript: [
    "x = !customer.blocked",
    "x = @customer.blocked",
    "x = @customer[key]",
    "x = customer.blocked ?? false",
    "x = @customer.blocked ?? false",
    "customer.blocked ??= false",
    "customer.blocked ||= false",
    "@customer.blocked()",
    "isset(customer, 'blocked')",
    "@isset(customer, key)",
    "pcall(function() { return customer.blocked; })",
    "pcall(function() { return customer.blocked; }, function() { print('caught'); abort(); })",
    "@co_create(function() { return customer.blocked; }).resume()",
    "function f() { return customer.blocked; } thread f()",
    "@eval('return customer.blocked;')",
    "@array_filter([customer], function(c) { return c.blocked; })",
    "@[customer, customer].sort_custom(function(a, b) { return a.blocked; })",
    "class C { function __add(a, b) { return b.blocked; } } x = @(new C() + customer)",
    "{ defer print('deferred'); x = customer.blocked; }",
    "ping(); x = @customer[key]",
  ],
  monkey2: [
    "Local x := Not customer.blocked",
    'Try\nLocal x := customer.blocked\nCatch e:Throwable\nPrint "caught"\nEnd',
  ],
};

const THEN_PRINT = { ml: "\n;print(1)", catspeak: "; show_message(1)", sgscript: "; print(1);", monkey2: "\nPrint 1" };

const textOf = (dialect, attempt) => (attempt + THEN_PRINT[dialect]).replace("}\n;", "}\n");

describe.each(Object.entries(CUSTOMERS))("%s", (kind, make) => {
  const row = () => ({ key: "blocked", customer: make() });

  onEachRoute(WITH_ARRAYS, (take, { dialect, haveCause }) => {
    test.each(ATTEMPTS[dialect])("%s", (attempt) => {
      const error = expectRefusal(() => take(textOf(dialect, attempt), row(), withPing(dialect)), "customer.blocked");
      if (haveCause) expect(error.cause).toBe(kind === "a getter that throws" ? gone : undefined);
    });
  });

  test.each(WITH_ARRAYS)("in %s, nothing runs after the read", (dialect) => {
    for (const attempt of ATTEMPTS[dialect]) {
      const { ok, output } = run(textOf(dialect, attempt), { dialect, variables: row(), ...withPing(dialect) });
      expect([ok, output], attempt).toEqual([false, ""]);
    }
  });

  test.each(DYNAMIC)("in %s, a session refuses it in each later text too", (dialect) => {
    const session = createSession({ dialect, variables: row(), ...withPing(dialect) });
    expect(session.run("customer.tier").value).toBe(2);
    for (const attempt of ATTEMPTS[dialect]) {
      const { output, diagnostics } = session.run(textOf(dialect, attempt));
      expect([output, diagnostics.at(-1)?.code], attempt).toEqual(["", "host-value"]);
    }
    session.dispose();
  });
});

const CATCHING = {
  ml: (read) => `try { x = ${read}; } except { } 1`,
  catspeak: (read) => `do { let x = ${read} } catch { }; 1`,
  sgscript: (read) => `x = @${read}; 1`,
};

onEachRoute(DYNAMIC, (take, { dialect }) => {
  test("a variable, an item and a getter of the row are no different", () => {
    expectRefusal(() => take(CATCHING[dialect]("a"), { a: Symbol() }), "a");
    expectRefusal(() => take(CATCHING[dialect]("a[1]"), { a: [1, Symbol()] }), "a[1]");
    expectRefusal(() => take(CATCHING[dialect]("blocked"), new Customer()), "blocked");
  });

  test.runIf(dialect === "sgscript")("nor is a getter of a metaobject", () => {
    expectRefusal(() => take("x = @class({}, customer).blocked;", { customer: new Customer() }), "customer.blocked");
  });

  test("nor is a failure of `convert`", () => {
    const attempt = () =>
      take(CATCHING[dialect]("a.placed"), { a: { placed: new Date() } }, { convert: throwing(gone) });
    expect(thrownBy(attempt).code).toBe("host-value");
  });

  test("a key that is merely missing can still be caught", () => {
    expect(take(CATCHING[dialect]('a["missing"].deeper'), { a: new Customer() })).toBe(1);
  });
});
