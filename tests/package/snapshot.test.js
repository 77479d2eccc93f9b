// A run sees its variables as they were when it began, whatever the host changes meanwhile. The next run sees the change.

import { compile, createSession, dialects, evaluate } from "exprlab";
import { describe, expect, test } from "vitest";
import { ROUTES, unwrap } from "./routes.js";

const DIALECTS = dialects.map(({ id }) => id);
const DYNAMIC = ["ml", "catspeak", "sgscript"];
const SIGNATURES = { krypton: { change: "() As Int" }, monkey2: { change: "Int()" } };

const freshRow = () => ({
  n: 1,
  key: "b",
  at: 1,
  order: { total: 10, customer: { name: "Ada", tier: 2 }, lines: [{ price: 3 }, { price: 4 }], sizes: [5, 6, 7] },
  rates: { a: 20, b: 30 },
});

/** Changes each part of such a row in place, and adds and deletes keys. */
function changeInPlace(row) {
  const { order, rates } = row;
  Object.assign(row, { n: 100, key: "a", at: 0, added: 100 });
  Object.assign(order, { total: 1000, added: 100 });
  Object.assign(order.customer, { name: "Grace", tier: 200 });
  for (const line of order.lines) line.price *= 100;
  order.lines.push({ price: 500 });
  order.sizes.splice(0, 3, 600, 700);
  delete rates.a;
  Object.assign(rates, { b: 3000, c: 4000 });
}

function replaceParts(row) {
  Object.assign(row.order, { customer: null, lines: [], sizes: "none" });
  for (const name of Object.keys(row)) row[name] = "replaced";
}

function deleteParts(row) {
  row.order.lines.length = row.order.sizes.length = 0;
  for (const object of [row.order.customer, row.order, row.rates, row]) {
    for (const key of Object.keys(object)) delete object[key];
  }
}

const CHANGES = {
  "changes parts in place": changeInPlace,
  "replaces parts": replaceParts,
  "deletes parts": deleteParts,
};

/** The host's function `change` gives 0. */
function optionsFor(dialect, action) {
  function change() {
    action();
    return 0;
  }
  return { dialect, functions: { change }, types: SIGNATURES[dialect] };
}

function once(action) {
  let isDone = false;
  return () => {
    if (!isDone) action();
    isDone = true;
  };
}

const WITH_OBJECTS = [...DYNAMIC, "monkey2"];
const inEach = (ids, source) => Object.fromEntries(ids.map((id) => [id, source]));

/** What is read after the change, the value that it must have, and the text in each dialect that can say it. */
const READS = [
  ["a variable", 1, inEach(DIALECTS, "change() + n")],
  ["a variable that was read before", 2, inEach(DIALECTS, "n + change() + n")],
  ["a field", 10, inEach(WITH_OBJECTS, "change() + order.total")],
  ["a nested field", 2, inEach(WITH_OBJECTS, "change() + order.customer.tier")],
  [
    "the neighbour of a field that was read before",
    12,
    inEach(WITH_OBJECTS, "order.total + change() + order.customer.tier"),
  ],
  ["an item", 6, inEach(WITH_OBJECTS, "change() + order.sizes[1]")],
  ["a field of an item at a computed index", 4, inEach(WITH_OBJECTS, "change() + order.lines[at].price")],
  ["a table at a computed key", 30, inEach(DYNAMIC, "change() + rates[key]")],
  ["a table at a key that the call gives", 5, inEach(WITH_OBJECTS, "order.sizes[change()]")],
  [
    "the length of an array",
    3,
    {
      ml: "change() + len(order.sizes)",
      catspeak: "change() + array_length(order.sizes)",
      sgscript: "change() + order.sizes.size",
      monkey2: "change() + order.sizes.Length",
    },
  ],
  [
    "the keys of an object",
    ["a", "b"],
    {
      ml: "change(); keys(rates)",
      catspeak: "change(); struct_get_names(rates)",
      sgscript: "change(); return get_keys(rates);",
    },
  ],
  [
    "whether an object has a key",
    [true, false],
    {
      ml: "change(); [hasattr(rates, 'a'), hasattr(rates, 'c')]",
      catspeak: 'change(); [struct_exists(rates, "a"), struct_exists(rates, "c")]',
      sgscript: "change(); return [isset(rates, 'a'), isset(rates, 'c')];",
    },
  ],
  [
    "a field through an alias",
    2,
    {
      ml: "c = order.customer; change(); c.tier",
      catspeak: "let c = order.customer; change(); c.tier",
      sgscript: "var c = order.customer; change(); return c.tier;",
      monkey2: "Local c := order.customer\nchange()\nc.tier",
    },
  ],
  [
    "a field through an alias, once the variable has been assigned",
    2,
    inEach(DYNAMIC, "c = order; order = 0; change(); c.customer.tier"),
  ],
  [
    "a field through a container that the script made",
    4,
    {
      ...inEach(DYNAMIC, "box = [{ inner: order }]; change(); box[0].inner.lines[1].price"),
      sgscript: "box = [{ inner = order }]; change(); box[0].inner.lines[1].price",
    },
  ],
  [
    "a field through a closure",
    2,
    {
      ml: "function hold(o) { return fn() => o.customer.tier; } f = hold(order); change(); f()",
      catspeak: "let f = fun () { order.customer.tier }; change(); f()",
      sgscript:
        "function hold(o) { return function() use(o) { return o.customer.tier; }; } var f = hold(order); change(); return f();",
      monkey2: "Local c := order.customer\nLocal f := Lambda:Int()\nReturn c.tier\nEnd\nchange()\nf()",
    },
  ],
  [
    "an argument that waits for the call",
    10,
    {
      ml: "function f(o, zero) { return o.total + zero; } f(order, change())",
      catspeak: "let f = fun (o, zero) { o.total + zero }; f(order, change())",
      sgscript: "function f(o, zero) { return o.total + zero; } return f(order, change());",
    },
  ],
  [
    "the items of a loop that has begun",
    7,
    {
      ml: "sum = 0; for (line in order.lines) { sum = sum + change() + line.price; } sum",
      catspeak:
        "let sum = 0; let i = 0; while i < array_length(order.lines) { sum += change() + order.lines[i].price; i += 1 }; sum",
      sgscript: "var sum = 0; foreach (line : order.lines) sum += change() + line.price; return sum;",
      monkey2: "Local sum := 0\nFor Local line := Eachin order.lines\nsum += change() + line.price\nNext\nsum",
    },
  ],
  [
    "the items that a library function hands to a lambda",
    [3, 4],
    {
      ml: "import functional; functional.map(fn(line) => change() + line.price, order.lines)",
      catspeak: "array_map(order.lines, fun (line) { change() + line.price })",
      sgscript: "return array_process(order.lines, function(line) { return change() + line.price; });",
    },
  ],
  [
    "what a library function prints",
    '{"name":"Ada","tier":2}',
    {
      ml: "import json; change(); json.stringify(order.customer).replace(' ', '')",
      sgscript: "include 'sgsjson'; change(); return json_encode(order.customer);",
    },
  ],
  ["the whole of a result", freshRow().order, inEach(DYNAMIC, "change(); order")],
  [
    "a field in a handler",
    2,
    {
      ml: "try { change(); throw { message: 'no' }; } except { tier = order.customer.tier; } tier",
      catspeak: "do { change(); throw 0 } catch { order.customer.tier }",
      sgscript: "pcall(function() { change(); error('no'); }); return order.customer.tier;",
    },
  ],
  [
    "a field in a text that `eval` runs",
    2,
    { sgscript: "var used = order; change(); return eval('return order.customer.tier;');" },
  ],
];

const readsOf = (dialect) =>
  READS.filter(([, , sources]) => dialect in sources).map(([name, value, sources]) => [name, sources[dialect], value]);

/** Each makes a script ask for an option that may be a function, as a statement. */
const ASKING = {
  now: {
    ml: "import datetime; datetime.now();",
    sgscript: "ftime();",
    monkey2: "Local asked := Millisecs()\n",
  },
  seed: {
    ml: "import random; random.random();",
    catspeak: "random(1);",
    sgscript: "rand();",
    monkey2: "Local asked := Rnd()\n",
  },
};

describe.each(DIALECTS)("%s", (dialect) => {
  const hasObjects = WITH_OBJECTS.includes(dialect);
  /** Gives `before` for a fresh row, and `after` once that has been changed in place. */
  const sum = hasObjects ? "n + order.customer.tier + order.lines[1].price" : "n";
  const [before, after] = hasObjects ? [7, 700] : [1, 100];

  describe.each(Object.entries(ROUTES))("through %s", (_, take) => {
    describe.each(Object.entries(CHANGES))("when a host function %s", (_, change) => {
      test.each(readsOf(dialect))("%s is as it was", (_, source, value) => {
        const row = freshRow();
        const options = optionsFor(
          dialect,
          once(() => change(row)),
        );
        expect(take(source, row, options)).toEqual(value);
        expect(row).not.toEqual(freshRow());
      });

      test("the `variables` option is as it was", () => {
        const variables = freshRow();
        const options = { ...optionsFor(dialect, () => change(variables)), variables };
        expect(take(`change() + ${sum}`, {}, options)).toBe(before);
      });
    });

    test.each(Object.keys(ASKING).filter((option) => dialect in ASKING[option]))(
      "a function for `%s` changes nothing that the run sees",
      (option) => {
        const row = freshRow();
        function give() {
          changeInPlace(row);
          return 1;
        }
        expect(take(`${ASKING[option][dialect]} ${sum}`, row, { dialect, [option]: give })).toBe(before);
        expect(row.n).toBe(100);
      },
    );

    test("a change between two runs is seen by the second", () => {
      const row = freshRow();
      expect(take(sum, row, { dialect })).toBe(before);
      changeInPlace(row);
      expect(take(sum, row, { dialect })).toBe(after);
    });

    test("a change during a run is seen by the next", () => {
      const row = freshRow();
      const options = optionsFor(
        dialect,
        once(() => changeInPlace(row)),
      );
      expect([1, 2].map(() => take(`change() + ${sum}`, row, options))).toEqual([before, after]);
    });

    test("a run inside a host function sees the change, and the one around it does not", () => {
      const row = freshRow();
      let inner;
      const options = optionsFor(dialect, () => {
        changeInPlace(row);
        inner = evaluate(sum, row, { dialect });
      });
      expect([take(`change() + ${sum}`, row, options), inner]).toEqual([before, after]);
    });

    if (!DYNAMIC.includes(dialect)) return;

    test("a host function's result is as it was given", () => {
      const row = freshRow();
      const options = optionsFor(dialect, () => changeInPlace(row));
      options.functions.load = () => row.order;
      const source = "first = load(); change(); second = load(); [first.lines[1].price, second.lines[1].price]";
      expect(take(source, {}, options)).toEqual([4, 400]);
    });

    test("a host function gets a copy of the data as it was, and cannot change the run's", () => {
      const row = freshRow();
      const options = optionsFor(dialect, () => changeInPlace(row));
      options.functions.spoil = (order) => {
        const { tier } = order.customer;
        order.customer.tier = -1;
        return tier;
      };
      expect(take("change(); [spoil(order), order.customer.tier]", row, options)).toEqual([2, 2]);
      expect(row.order.customer.tier).toBe(200);
    });

    test("what two variables shared stays shared, though the host parts them", () => {
      const shared = { n: 1 };
      const row = { left: { shared }, right: { shared } };
      const options = optionsFor(dialect, () => Object.assign(row.right, { shared: { n: 2 } }));
      expect(take("left.shared.n = 5; change(); right.shared.n", row, options)).toBe(5);
      expect(shared).toEqual({ n: 1 });
    });

    test("a result is a copy, which a later change leaves alone", () => {
      const row = freshRow();
      const result = take("order", row, { dialect });
      changeInPlace(row);
      expect(result).toEqual(freshRow().order);
    });
  });

  describe("a rule", () => {
    test("sees each change of a row that it has seen", () => {
      const row = freshRow();
      const rule = compile(sum, { dialect });
      expect([rule.evaluate(row), rule.evaluate(row), ...rule.evaluateAll([row])]).toEqual([before, before, before]);
      changeInPlace(row);
      expect([rule.evaluate(row), ...rule.evaluateAll([row])]).toEqual([after, after]);
    });

    test("sees each change of the `variables` option after `compile`", () => {
      const variables = freshRow();
      const rule = compile(sum, { dialect, variables });
      expect([rule.evaluate({}), rule.evaluate()]).toEqual([before, before]);
      changeInPlace(variables);
      expect([rule.evaluate({}), ...rule.evaluateAll([{}, {}])]).toEqual([after, after, after]);
    });

    test("sees a default that is added, and one that is deleted", () => {
      const variables = {};
      const rule = compile("n", { dialect, variables });
      variables.n = 1;
      expect(rule.evaluate({})).toBe(1);
      delete variables.n;
      const outcome = (action) => {
        try {
          return action();
        } catch ({ code }) {
          return code;
        }
      };
      expect(outcome(() => rule.evaluate({}))).toBe(outcome(() => evaluate("n", {}, { dialect })));
      expect(outcome(() => rule.evaluate({}))).not.toBe(1);
    });

    test("keeps the object of its `variables` option, whatever the options hold later", () => {
      const options = { dialect, variables: { n: 1 } };
      const rule = compile("n", options);
      options.variables = { n: 2 };
      expect([rule.evaluate({}), evaluate("n", {}, options)]).toEqual([1, 2]);
    });

    test.runIf(DYNAMIC.includes(dialect))("sees the keys that are added to a table in its defaults", () => {
      const variables = freshRow();
      const rule = compile("rates[key]", { dialect, variables });
      expect(rule.evaluate({ key: "b" })).toBe(30);
      changeInPlace(variables);
      expect(rule.evaluateAll({ key: ["b", "c"] })).toEqual([3000, 4000]);
    });
  });

  describe("a batch", () => {
    test("gives each row its own data as it was, when that row's run changes it", () => {
      const rows = Array.from({ length: 700 }, freshRow);
      let running = 0;
      const rule = compile(
        `change() + ${sum}`,
        optionsFor(dialect, () => changeInPlace(rows[running++])),
      );
      expect(rule.evaluateAll(rows)).toEqual(rows.map(() => before));
    });

    test("lets a later row see a change either whole or not at all, since rows may be read ahead", () => {
      const rows = Array.from({ length: 700 }, freshRow);
      const rule = compile(
        `change() + ${sum}`,
        optionsFor(
          dialect,
          once(() => rows.forEach(changeInPlace)),
        ),
      );
      const [first, ...others] = rule.evaluateAll(rows);
      expect(first).toBe(before);
      expect(others.filter((value) => value !== before && value !== after)).toEqual([]);
    });

    test("looks the `variables` option up for each row", () => {
      const variables = freshRow();
      const options = {
        ...optionsFor(
          dialect,
          once(() => changeInPlace(variables)),
        ),
        variables,
      };
      expect(compile(`change() + ${sum}`, options).evaluateAll([{}, {}, {}])).toEqual([before, after, after]);
    });

    test.runIf(DYNAMIC.includes(dialect))("does not let one row see what another assigned", () => {
      const row = freshRow();
      const rule = compile("order.customer.tier = order.customer.tier + 1; order.customer.tier", { dialect });
      expect(rule.evaluateAll([row, row, { order: row.order }])).toEqual([3, 3, 3]);
      expect(row).toEqual(freshRow());
    });
  });

  describe("a session", () => {
    test("sees a change before a variable's first use, and none after it", () => {
      const variables = freshRow();
      const session = createSession({ dialect, variables });
      variables.at = 7;
      expect(unwrap(session.run("at"))).toBe(7);
      expect(unwrap(session.run(sum))).toBe(before);
      changeInPlace(variables);
      expect(["at", sum, "added"].map((source) => unwrap(session.run(source)))).toEqual([7, before, 100]);
      session.dispose();
    });

    test.runIf(hasObjects)("has the whole of a variable from its first use on", () => {
      const variables = freshRow();
      const session = createSession({ dialect, variables });
      expect(unwrap(session.run("order.total"))).toBe(10);
      changeInPlace(variables);
      expect(unwrap(session.run("order.customer.tier + order.lines[1].price + order.sizes[2]"))).toBe(13);
      session.dispose();
    });

    test.runIf(DYNAMIC.includes(dialect))("keeps a host function's result as it was given", () => {
      const row = freshRow();
      const session = createSession({ dialect, functions: { load: () => row.order } });
      unwrap(session.run("kept = load();"));
      changeInPlace(row);
      expect(unwrap(session.run("kept"))).toEqual(freshRow().order);
      session.dispose();
    });
  });
});
