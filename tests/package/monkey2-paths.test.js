import { compile, createSession, evaluate, explain, parse, run } from "exprlab";
import { describe, expect, test } from "vitest";

const dialect = "monkey2";

/** No type fits either `mixed`, so a text that needs one of them fails. */
const newOrder = () => ({
  total: 10,
  name: "tea",
  coupon: null,
  mixed: [1, "a"],
  billing: { zip: 1, city: "Bern" },
  shipping: { zip: 2, city: "Graz" },
  lines: [
    { price: 1.5, count: 2, mixed: 1 },
    { price: 4, count: 1, mixed: "a" },
  ],
});
const withOrder = (source, options) => run(source, { dialect, variables: { order: newOrder() }, ...options });
const sum = (term) => `Local sum := 0.0\nFor Local line := Eachin order.lines\nsum += ${term}\nNext\nsum`;

describe("a text needs only the fields that it uses", () => {
  test.each([
    ["order.total / 4", 2],
    ["order.name.Length + order.lines.Length", 5],
    ["order.name.ToUpper()", "TEA"],
    ["order.coupon", 0],
    ["(order).billing.city", "Bern"],
    ["order.lines[1].price", 4],
    ["order.lines.Slice( 1 )[0].price", 4],
    [sum("line.price * line.count"), 7],
    ["order.total = 3\norder.total += 1\norder.total", 4],
    ["Local copy := order\ncopy.total = 1\ncopy.total + order.total", 11],
    ["Local p := Varptr order.total\np[0] = 5\norder.total", 5],
    ["Function Bump()\norder.total += 1\nEnd\nBump()\norder.total", 11],
    ["Local f := Lambda:Int()\nReturn order.total\nEnd\norder.total = 2\nf()", 2],
    ["Struct P\nField n := order.total\nEnd\nGlobal p:P\np.n", 10],
    ["(order.total > 5 ? order.billing Else order.shipping).zip + order.shipping.city.Length", 5],
    ["Local at := order.billing\nat = order.shipping\nat.zip + order.billing.city.Length", 6],
    ["Global at := order.billing\nat = order.shipping\nat.zip", 2],
    [
      "Local best := order.lines[0]\nFor Local line := Eachin order.lines\nIf line.price > best.price best = line\nNext\nbest.count",
      1,
    ],
    ["For Local x := Eachin order.lines\nPrint x.count\nNext\nFor Local x := Eachin order.name\nPrint x\nNext\n1", 1],
    ["Function First<T>:Double( items:T[] )\nReturn items[0].price\nEnd\nFirst( order.lines )", 1.5],
    ["Function Twice:Int( order:Int )\nReturn order * 2\nEnd\nTwice( order.total )", 20],
    ["If True\nLocal order := 1\nPrint order\nEnd\norder.total", 10],
  ])("%j", (source, value) => {
    expect(withOrder(source)).toMatchObject({ ok: true, value });
  });

  const billing = newOrder().billing;
  test.each([
    ["order.billing", billing],
    ["order.billing.zip = 9\norder.billing", { ...billing, zip: 9 }],
    ["Local at := order.billing\nPrint at.zip\nat", billing],
    ["Local at := order.shipping\nat = order.billing\nat", billing],
    ["order.shipping = order.billing\norder.shipping", billing],
    ["False ? order.shipping Else order.billing", billing],
    ["Variant( order.billing )", billing],
    ["Function Same<T>:T( it:T )\nPrint it.zip\nReturn it\nEnd\nSame( order.billing )", billing],
    ["Function Box<T>:Variant( it:T )\nPrint it.zip\nReturn it\nEnd\nBox( order.billing )", billing],
    ["Class C\nField at := order.billing\nEnd\nPrint order.billing.zip\nNew C", { at: billing }],
    ["Local f:Int( order:Int )\norder.billing", billing],
    ["order.shipping.zip = 1\n(order.shipping = order.billing)", false],
  ])("%j has all the fields of what it uses whole", (source, value) => {
    const result = withOrder(source);
    expect(result.diagnostics).toEqual([]);
    expect(result.value).toEqual(value);
  });

  test("a host function gets all the fields", () => {
    const options = { functions: { Show: (it) => JSON.stringify(it) }, types: { Show: "String( Variant )" } };
    expect(withOrder("Print order.billing.zip\nShow( order.billing )", options).value).toBe(JSON.stringify(billing));
  });

  test("a text may have more paths than a function has registers", () => {
    const row = Object.fromEntries(Array.from({ length: 2500 }, (_, n) => [`f${n}`, n]));
    const terms = Object.keys(row).map((name) => `row.${name}`);
    expect(evaluate(terms.join(" + "), { row }, { dialect })).toBe((2500 * 2499) / 2);
  });

  test("a very long chain is one error", () => {
    expect(run(`node${".link".repeat(20_000)}`, { dialect }).diagnostics).toMatchObject([{ code: "unknown-name" }]);
  });
});

describe("a stated type", () => {
  test.each([
    ["order.total / 4", { "order.total": "Double" }, 2.5],
    ["Local copy := order\ncopy.total / 4", { "order.total": "Double" }, 2.5],
    [sum("line.count / 4"), { "order.lines.count": "Double" }, 0.75],
    [sum("line.rebate"), { "order.lines.rebate": "Double" }, 0],
    ["order.rebate", { "order.rebate": "String" }, ""],
    ["order.coupon.rate", { "order.coupon.rate": "Double" }, 0],
    ["Struct At\nField zip:Int,floor:Int\nEnd\norder.billing", { "order.billing": "At" }, { zip: 1, floor: 0 }],
  ])("%j with %j", (source, types, value) => {
    expect(withOrder(source, { types })).toMatchObject({ ok: true, value });
  });

  test("gives the items of an empty array their fields", () => {
    const options = { dialect, types: { "order.lines.price": "Double" } };
    expect(evaluate(sum("line.price"), { order: { lines: [] } }, options)).toBe(0);
  });

  test("lets a path be checked without a value", () => {
    const options = { dialect, types: { "order.total": "Double" } };
    expect(parse("order.total * 2", options).tree.children[0]).toMatchObject({ type: "Double" });
    expect(() => evaluate("order.total", {}, options)).toThrow("`order.total`");
    expect(parse("order.total * order.count", options).diagnostics).toMatchObject([{ code: "unknown-name", end: 5 }]);
  });
});

test.each([
  ["order", undefined, "host-value", "`order.mixed[1]`"],
  ["order.mixed[0] + order.mixed[1]", undefined, "host-value", "`order.mixed[1]`"],
  [sum("line.mixed"), undefined, "host-value", "`order.lines[1].mixed`"],
  [sum("line.price"), { "order.lines.price": "Int" }, "host-value", "`order.lines[0].price`"],
  ["order.name", { "order.name": "Int" }, "host-value", "`order.name`"],
  ["order.name", { "order.name": "Text" }, "host-value", "`order.name`, is not a type"],
  ["order.coupon.rate", undefined, "host-value", "`order.coupon.rate`"],
  ["order.billing.citi + order.billing.citi", undefined, "unknown-field", "`order.billing` has no field `citi`"],
  [sum("line.prise"), undefined, "unknown-field", "`order.lines` has no field `prise`"],
])("%j with the types %j is one error that names the path", (source, types, code, part) => {
  expect(withOrder(source, { types }).diagnostics).toMatchObject([{ code, message: expect.stringContaining(part) }]);
});

test("a misspelt field gets a fix", () => {
  expect(withOrder("order.totl").diagnostics).toMatchObject([{ fix: { start: 6, end: 10, text: "total" } }]);
  expect(withOrder("order.lines[0].prise").diagnostics).toMatchObject([{ fix: { text: "price" } }]);
});

test("a step shows a path's value, and a frame shows the path once it is read", () => {
  const variables = { order: newOrder() };
  const { steps } = explain("order.total * order.billing.zip", { dialect, variables, frames: true });
  expect(steps[0]).toMatchObject({ start: 0, end: 11, display: "10", type: "Int" });
  const names = (step) => step.frames[0].variables.map(({ name }) => name);
  expect(names(steps[0])).toEqual(["order.total"]);
  expect(names(steps.at(-1))).toEqual(["order.total", "order.billing.zip"]);
});

describe("a session", () => {
  test("has one copy, whose other fields later texts may use", () => {
    const order = newOrder();
    const session = createSession({ dialect, variables: { order } });
    expect(session.run("order.total += 1\nLocal first := order.lines[0]").ok).toBe(true);
    order.billing.zip = 100;
    expect(session.run("order.total + order.billing.zip + first.count").value).toBe(14);
    expect(session.run("order.billing").value).toEqual(newOrder().billing);
  });

  test.each([
    ["order.mixed", "order.mixed"],
    ["order.lines[0].mixed", "order.lines.mixed"],
    ["order.name", "order.name"],
    ["order.lines", "order.lines.mixed"],
    ["Variant( order.lines[0] )", "order.lines.mixed"],
    ["(order.lines[0] = order.lines[1])", "order.lines.mixed"],
  ])("fails only the text %j, which uses a field without a type", (source, path) => {
    const session = createSession({ dialect, variables: { order: newOrder() }, types: { "order.name": "Int" } });
    expect(session.run("order.total").value).toBe(10);
    const { diagnostics } = session.run(source);
    expect(diagnostics).toMatchObject([{ code: "host-value", message: expect.stringContaining(path) }]);
    expect(session.run("order.lines[1].price").value).toBe(4);
  });
});

describe("a function with a dotted name", () => {
  const options = { dialect, functions: { "game.spawn": (n) => n + 1 }, types: { "game.spawn": "Int( Int )" } };

  test.each([
    ["game.spawn( 1 )", {}, 2],
    ["Function F:Int()\nReturn game.spawn( 2 )\nEnd\nF()", {}, 3],
    ["Local f := game.spawn\nf( 3 )", {}, 4],
    ["game.spawn( game.level )", { game: { level: 4, mixed: [1, "a"] } }, 5],
    ["Class game\nFunction spawn:Int( n:Int )\nReturn -n\nEnd\nEnd\ngame.spawn( 1 )", {}, -1],
  ])("%j is called", (source, variables, value) => {
    expect(evaluate(source, variables, options)).toBe(value);
  });

  test("is listed beside a misspelt one", () => {
    const { diagnostics } = run("game.spwan( 1 )", options);
    expect(diagnostics).toMatchObject([{ hint: "the host's functions here are `game.spawn`" }]);
  });

  test("is no variable of a rule", () => {
    expect(compile("game.spawn( n )", options).variables).toEqual(["n"]);
  });
});
