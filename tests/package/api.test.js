import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { dialects, ExprError, evaluate, parse, run } from "exprlab";
import { describe, expect, test } from "vitest";

describe("run", () => {
  test("gives the value, its display and type, and the output", () => {
    expect(run("print('a', 1); 2 / 3")).toEqual({
      ok: true,
      value: 2 / 3,
      display: "0.6666666666666666",
      type: "number",
      output: "a 1\n",
      diagnostics: [],
    });
  });

  test("keeps the output from before a failure", () => {
    expect(run("print(1);\n  'a' + 1;")).toEqual({
      ok: false,
      value: null,
      display: "",
      type: "",
      output: "1\n",
      diagnostics: [
        {
          severity: "error",
          kind: "runtime",
          code: "type-mismatch",
          message: "`+` cannot take a string and an integer",
          hint: expect.stringContaining("str()"),
          start: 12,
          end: 19,
          line: 2,
          column: 3,
        },
      ],
    });
  });

  test("starts clean each time", () => {
    run("function f() { return x; } x = 1; f()");
    expect(run("x").diagnostics[0].message).toBe("unknown name `x`");
  });

  test("reports the error stream as info, and bounds a flood of it", () => {
    const { ok, output, diagnostics } = run("for (i in range(1000)) { console.error(i); }");
    expect({ ok, output, count: diagnostics.length }).toEqual({ ok: true, output: "", count: 101 });
    expect(diagnostics[99]).toMatchObject({ severity: "info", message: "99" });
    expect(diagnostics[100]).toMatchObject({ severity: "info", kind: "limit" });
  });

  test.each([
    ["steps", "while (true) { }", "limit"],
    ["memory", "range(1000)", "limit"],
    ["output", "print(range(1000))", "limit"],
    ["depth", "function f(n) { return n && f(n - 1); } f(2001)", "runtime"],
  ])("applies the limit on %s", (limit, source, kind) => {
    const [error] = run(source, { limits: { [limit]: 2000 } }).diagnostics;
    expect(error).toMatchObject({ kind, message: expect.stringContaining("2000") });
  });

  test("counts the text that waits for a method which turns an object into text", () => {
    const source = `
      include "string";
      global text = "x", meta = {}, depth = 0;
      for (i = 0; i < 18; i++) text $= text;
      meta.__tostring = function () { if (++depth < DEPTH) string_implode([text, this], ""); return "."; };
      object = class({}, meta);
      tostring(object).length > 0`;
    const options = { dialect: "sgscript", limits: { memory: 4 << 20 } };
    expect(run(source.replace("DEPTH", 3), options).diagnostics).toEqual([]);
    const [error] = run(source.replace("DEPTH", 50), options).diagnostics;
    expect(error).toMatchObject({ kind: "limit", message: expect.stringContaining("memory") });
  });

  test("stops an endless loop by default", () => {
    expect(run("while (true) { }").diagnostics[0].kind).toBe("limit");
  }, 30_000);
});

describe("positions", () => {
  test("are UTF-16 offsets", () => {
    const source = 's = "😀é"; s + missing';
    const [{ start, end, column }] = run(source).diagnostics;
    expect([source.slice(start, end), column]).toEqual(["missing", start + 1]);
  });

  test.each(["\n", "\r\n", "\r"])("count lines ended by %j, after a byte-order mark", (lineEnd) => {
    const [error] = run(`\ufeffs = "a\nb"  // note\nprint(len(s))\n  1 / 0`.replaceAll("\n", lineEnd)).diagnostics;
    expect(error).toMatchObject({ message: "division by zero", line: 4, column: 3 });
    expect(evaluate(`"a${lineEnd}b"`)).toBe("a\nb");
    expect(run("\ufeffoops").diagnostics[0]).toMatchObject({ start: 1, column: 1 });
  });
});

describe("evaluate", () => {
  test("gives the value", () => {
    expect(evaluate("price * qty > 100 ? 'big' : 'small'", { price: 30, qty: 4 })).toBe("big");
    expect(evaluate("x", undefined, { variables: { x: 1 } })).toBe(1);
  });

  test("throws an ExprError that suggests a host's variable", () => {
    const attempt = () => evaluate("2 * qyt", { qty: 1 });
    expect(attempt).toThrow(ExprError);
    expect(attempt).toThrow(
      expect.objectContaining({ kind: "runtime", start: 4, end: 7, line: 1, column: 5, hint: "did you mean `qty`?" }),
    );
  });

  test.each([
    ["source", () => evaluate(5)],
    ["variables", () => evaluate("1", "x")],
    ['dialect "lisp"', () => run("1", { dialect: "lisp" })],
    ["limits.steps", () => run("1", { limits: { steps: -1 } })],
    ['limit "time"', () => run("1", { limits: { time: 1 } })],
    ["functions.f", () => run("1", { functions: { f: 1 } })],
  ])("a wrong %s is a TypeError that names it", (name, attempt) => {
    expect(attempt).toThrow(TypeError);
    expect(attempt).toThrow(name);
  });
});

describe("parse", () => {
  test("gives a tree with labels and roles, and the tokens", () => {
    const { tree, tokens, diagnostics } = parse("f(1) * x  // c");
    const name = { kind: "name", class: "name" };
    const number = { kind: "number", class: "literal" };
    const leaf = (sort, label, role, start) => ({ ...sort, label, role, start, end: start + 1, children: [] });
    const parts = [leaf(name, "f", "callee", 0), leaf(number, "1", "argument", 2)];
    const call = { kind: "call", class: "call", role: "left", start: 0, end: 4, children: parts };
    const children = [call, leaf(name, "x", "right", 7)];
    expect(tree.children).toEqual([{ kind: "binary", class: "infix", label: "*", start: 0, end: 8, children }]);
    expect(tokens.map(({ kind }) => kind).join(" ")).toBe(
      "function punctuation number punctuation operator name comment",
    );
    expect(diagnostics).toEqual([]);
  });

  test("runs nothing, and gives a broken text a tree", () => {
    expect(parse("1 / 0").diagnostics).toEqual([]);
    const { tree, diagnostics } = parse("a = 1 +;\nb");
    expect(tree.children.map(({ kind }) => kind)).toEqual(["assign", "name"]);
    expect(diagnostics.map(({ kind }) => kind)).toEqual(["syntax"]);
  });

  test("builds a tree of any depth, and refuses endless brackets", () => {
    let depth = 0;
    for (let node = parse(`1${" + 1".repeat(50_000)}`).tree; node; node = node.children[0]) depth++;
    expect(depth).toBe(50_002);
    expect(parse("(".repeat(200_000))).toMatchObject({ tree: { kind: "program" }, diagnostics: [{ kind: "limit" }] });
  });
});

describe("dialects", () => {
  test.each([
    ["ml", "0.6666666666666666", "number"],
    ["catspeak", "0.6666666666666666", "number"],
    ["sgscript", "0.6666666666666666", "real"],
    ["krypton", "2/3", "Rational"],
  ])("%s displays 2 / 3 in full", (dialect, display, type) => {
    expect(run("2 / 3", { dialect })).toMatchObject({ value: 2 / 3, display, type });
  });

  const dynamic = dialects.map(({ id }) => id).filter((id) => !["krypton", "monkey2"].includes(id));
  test.each(dynamic)("%s takes the host's variables and functions", (dialect) => {
    const variables = { order: { items: [1, 2.5], note: "é", gift: null } };
    const functions = { twice: (x) => 2 * x };
    const value = evaluate("[twice(order.items[1]), order]", variables, { dialect, functions });
    expect(value).toEqual([5, variables.order]);
    expect(evaluate("n = n + 1; n", { n: 1 }, { dialect })).toBe(2);
  });

  test("a warning does not fail a run", () => {
    const { ok, value, diagnostics } = run("qyt ?? 5", { dialect: "sgscript", variables: { qty: 1 } });
    expect({ ok, value }).toEqual({ ok: true, value: 5 });
    expect(diagnostics).toMatchObject([{ severity: "warning", kind: "runtime", hint: "did you mean `qty`?" }]);
  });

  test.each([
    ["catspeak", "f = fun (n) { string({ toString: fun { f(1) } }) } f(1)"],
    ["sgscript", "function f() { pcall(f, function() = 300;); } f();"],
    ["sgscript", "function f() { co_create(f).resume(); } f();"],
    ["sgscript", "class A { function __tostring() = '' $ this; } '' $ new A()"],
  ])("runaway recursion through %s's library is an error, whatever the depth limit", (dialect, source) => {
    const { diagnostics } = run(source, { dialect, limits: { depth: 1_000_000 } });
    expect(diagnostics[0]).toMatchObject({ kind: "runtime", message: "calls are nested more than 200 deep" });
  });
});

describe("the package", () => {
  test("describes its dialects, the default first", () => {
    expect(dialects[0]).toMatchObject({ id: "ml", name: "ML", extensions: [".ml"], lineComment: "//" });
    const precedence = (name) => dialects[0].operators.find((operator) => operator.name === name).precedence;
    expect(precedence("multiply")).toBeGreaterThan(precedence("add"));
  });

  test.each(["exprlab", "./dist/inline.js"])("loads in plain Node as %s", (specifier) => {
    const script = `import { evaluate } from "${specifier}"; console.log(evaluate("1 + 2 * 3"))`;
    expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" })).toBe("7\n");
  });

  test.each(["all", ...dialects.map(({ id }) => id)])("%s.wasm is under its ceiling when gzipped", (id) => {
    const ceiling = { all: 1_120_000, ml: 520_000, monkey2: 600_000, sgscript: 470_000 }[id] ?? 410_000;
    expect(gzipSync(readFileSync(`dist/wasm/${id}.wasm`), { level: 9 }).length).toBeLessThanOrEqual(ceiling);
  });
});
