import { compile, createSession, evaluate, explain, parse, run } from "exprlab";
import { describe, expect, test } from "vitest";

const dialect = "krypton";
const order = { total: 19.99, count: 3, name: "tea", coupon: null, lines: [1], customer: { tier: 2, rate: 0.1 } };
const withOrder = (source, options) => run(source, { dialect, variables: { order }, ...options });

describe("a path", () => {
  test.each([
    ["order.total * order.count", undefined, "Rational", "5997/100"],
    ["order.customer.rate + 0.2 == 0.3", undefined, "Bool", "True"],
    ["(order.customer).tier", undefined, "Int", "2"],
    ["order.name.Length", undefined, "Int", "3"],
    ["order.total.Denominator", undefined, "Int", "100"],
    ["order.count", { "order.count": "Rational" }, "Rational", "3"],
    ["order.count.Numerator", { "order.count": "Rational" }, "Int", "3"],
    ["Var total = order.total; total = total + 1; total - order.total", undefined, "Rational", "1"],
    ['Var order = "mine"; order.Length', undefined, "Int", "4"],
  ])("%s with the types %j is a %s", (source, types, type, display) => {
    expect(withOrder(source, { types })).toMatchObject({ ok: true, type, display });
  });

  test("may be a Complex, whose fields are paths unless that is stated", () => {
    const variables = { at: { z: { re: 0.5, im: 2 } } };
    expect(run("at.z.Real", { dialect, variables, types: { "at.z": "Complex" } }).display).toBe("1/2");
    expect(run("at.z.re", { dialect, variables }).display).toBe("1/2");
  });

  test.each([
    ["order", undefined, "host-value", "the variable `order` holds an object, which Krypton has no type for"],
    ["order.customer", undefined, "host-value", "`order.customer` holds an object"],
    ["order.lines.Length", undefined, "host-value", "`order.lines.Length` cannot be read"],
    ["order.coupon.rate", undefined, "host-value", "`order.coupon.rate` cannot be read"],
    ["order.total", { "order.total": "Int" }, "host-value", "`order.total` must be an Int, but holds a Rational"],
    ["order.total", { "order.total": "Real" }, "host-value", "unknown type `Real` for the variable `order.total`"],
    ["order.tax", { "order.tax": "Int" }, "unassigned", "`order.tax` has a type, but was given no value"],
    ["order.customer.teir", undefined, "unknown-field", "`order.customer` has no field `teir`"],
    ["order.count.total", undefined, "unknown-field", "an Int has no property `total`"],
    ["order.total(1)", undefined, "not-callable", "`order.total` is a Rational, not a function"],
    ["ordre.total", undefined, "unknown-name", "unknown name `ordre`"],
    ["Func F() { Output(order.total); }", undefined, "unknown-name", "cannot see the top-level variable `order`"],
  ])("%s with the types %j is one error", (source, types, code, part) => {
    const twice = source.includes("{") ? source : `Output(${source}); ${source}`;
    const { diagnostics } = withOrder(["unknown-field", "not-callable"].includes(code) ? source : twice, { types });
    expect(diagnostics).toMatchObject([{ code, message: expect.stringContaining(part) }]);
  });

  test("a misspelt field gets a fix", () => {
    expect(withOrder("order.totl").diagnostics).toMatchObject([{ fix: { start: 6, end: 10, text: "total" } }]);
  });

  test("cannot be assigned", () => {
    expect(withOrder("order.total = 1;").diagnostics).toMatchObject([{ code: "invalid-assignment" }]);
  });

  test("with a stated type can be checked without a value", () => {
    const { tree, diagnostics } = parse("order.total * 2", { dialect, types: { "order.total": "Rational" } });
    expect(diagnostics).toEqual([]);
    expect(tree.children[0].children[0]).toMatchObject({ kind: "property", type: "Rational" });
  });

  test("a text may have more of them than a function has registers", () => {
    const row = Object.fromEntries(Array.from({ length: 2500 }, (_, n) => [`f${n}`, n]));
    const sum = Object.keys(row).map((name) => `row.${name}`);
    expect(evaluate(sum.join(" + "), { row }, { dialect })).toBe((2500 * 2499) / 2);
  });

  test("a very long chain is one error", () => {
    const chain = ".next".repeat(20_000);
    expect(run(`node${chain}`, { dialect }).diagnostics).toMatchObject([{ code: "unknown-name" }]);
    expect(run(`1${chain.replace(".", " .")}`, { dialect }).diagnostics).toMatchObject([{ code: "unknown-field" }]);
  });
});

test("a step shows a path's value, and a frame shows the path once it is read", () => {
  const { steps } = explain("order.total * order.count", { dialect, variables: { order }, frames: true });
  expect(steps[0]).toMatchObject({ start: 0, end: 11, display: "1999/100", type: "Rational" });
  const names = (step) => step.frames[0].variables.map(({ name }) => name);
  expect(names(steps[0])).toEqual(["order.total"]);
  expect(names(steps.at(-1))).toEqual(["order.total", "order.count"]);
});

test("a session's later texts read the copy that it took first", () => {
  const variables = { order: { total: 0.5, count: 3 } };
  const session = createSession({ dialect, variables });
  expect(session.run("order.total").display).toBe("1/2");
  variables.order.count = 4;
  expect(session.run('Var text = ""; For Var i = 0 While i < 9999 { text = "" + i; }').ok).toBe(true);
  expect(session.run("order.count").value).toBe(3);
  expect(session.run("order").diagnostics).toMatchObject([{ code: "host-value" }]);
  expect(session.run("Var order = 7; order").value).toBe(7);
  expect(session.run("order + 1").value).toBe(8);
});

describe("a function with a dotted name", () => {
  const options = { dialect, functions: { "game.spawn": (n) => n + 1 }, types: { "game.spawn": "(Int) As Int" } };

  test.each([
    ["game.spawn(1)", {}, 2],
    ["Func F() As Int { Return game.spawn(2); } F()", {}, 3],
    ["game.spawn(game.level)", { game: { level: 4 } }, 5],
  ])("%s is called", (source, variables, value) => {
    expect(evaluate(source, variables, options)).toBe(value);
  });

  test.each([
    ["game.spawn", { message: "the function `game.spawn` is not a value" }],
    ["game.spwan(1)", { hint: "the host's functions here are `game.spawn`" }],
    ["Var game = 1; game.spawn(1)", { code: "unknown-field" }],
  ])("%s is an error", (source, error) => {
    expect(run(source, options).diagnostics).toMatchObject([error]);
  });

  test("is no variable of a rule", () => {
    expect(compile("game.spawn(n)", options).variables).toEqual(["n"]);
  });
});

test("a number is the fraction of the decimal that JavaScript writes for it", () => {
  const numbers = [19.99, -0.125, 1e-18, 1e-19, 5e-324, 0.1 + 0.2, 99999999999999.9, 999999999999999.9, 2 ** -20];
  for (let n = 1; n < 400; n++) numbers.push(Number(`${n ** 6}1e-${(n % 22) + 1}`), -n / 7);
  for (const x of numbers) {
    const [digits, exponent] = x.toExponential().split("e");
    const written = `${digits} * 10 ** ${Number(exponent)}`;
    expect(run("x + 0.0", { dialect, variables: { x } }).display, String(x)).toBe(run(written, { dialect }).display);
  }
});
