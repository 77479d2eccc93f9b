// What a program can read from a diagnostic, and how its stack is printed.

import { inspect } from "node:util";
import { compile, createSession, evaluate, explain, formatDiagnostic, parse, run } from "exprlab";
import { expect, test } from "vitest";

const NESTED = "function inner(n) {\n  return '😀' + 1 / n;\n}\nfunction outer() { return [inner(0)]; }\nouter()";

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

test("a fix is in UTF-16 units, and applying it mends the text", () => {
  const source = "'😀' + nmae";
  const { code, fix } = thrownBy(() => evaluate(source, { name: "!" }));
  expect({ code, fix }).toEqual({ code: "unknown-name", fix: { start: 7, end: 11, text: "name" } });
  expect(evaluate(source.slice(0, fix.start) + fix.text + source.slice(fix.end), { name: "!" })).toBe("😀!");
});

test("a diagnostic has no field for what it lacks", () => {
  const fields = ["severity", "kind", "code", "message", "start", "end", "line", "column"];
  expect(Object.keys(run("1 / 0").diagnostics[0])).toEqual(fields);
  expect(parse("1 +").diagnostics[0].code).toBe("unexpected-end");
});

test.each([
  ["step-limit", "steps", 1000, "while (true) { }"],
  ["memory-limit", "memory", 100_000, "'x' * 1000000"],
  ["output-limit", "output", 10, "print('x' * 11)"],
  ["depth-limit", "depth", 7, "function f() { return 1 + f(); } f()"],
])("%s names its limit and the value", (code, name, value, source) => {
  const options = { limits: { [name]: value } };
  const expected = { code, limit: { name, value } };
  expect(run(source, options).diagnostics[0]).toMatchObject(expected);
  expect(thrownBy(() => compile(source, options).evaluateAll([{}]))).toMatchObject(expected);
});

test("a host's faults have codes of their own", () => {
  const fail = () => {
    throw new Error("no");
  };
  expect(thrownBy(() => evaluate("fail()", {}, { functions: { fail } })).code).toBe("host-error");
  expect(thrownBy(() => evaluate("x", { x: Symbol() })).code).toBe("host-value");
});

test("every way of running gives the same stack", () => {
  const stack = [
    { name: "inner", start: 36, end: 41, line: 2, column: 17 },
    { name: "outer", start: 72, end: 80, line: 4, column: 28 },
    { name: "", start: 85, end: 92, line: 5, column: 1 },
  ];
  const failures = [
    run(NESTED),
    explain(NESTED),
    createSession().run(NESTED),
    thrownBy(() => evaluate(NESTED)),
    thrownBy(() => compile(NESTED).evaluate()),
    thrownBy(() => compile(NESTED).evaluateAll([{}])),
  ];
  for (const { diagnostics } of failures) expect(diagnostics[0].stack).toEqual(stack);
});

test("a formatted diagnostic and a printed error list the calls", () => {
  const [diagnostic] = run(NESTED).diagnostics;
  expect(formatDiagnostic(NESTED, diagnostic, { name: "a.ml" }).split("\n").slice(-3)).toEqual([
    "  = in inner, a.ml:2:17",
    "  = in outer, a.ml:4:28",
    "  = at the top level, a.ml:5:1",
  ]);
  expect(inspect(thrownBy(() => evaluate(NESTED)))).toContain("= in outer, line 4, column 28");
});

test("a recursion is printed in a few lines", () => {
  const source = "function down(n) { return n ? 1 + down(n - 1) : 1 / 0; }\ndown(200)";
  expect(formatDiagnostic(source, run(source).diagnostics[0]).split("\n").slice(-5)).toEqual([
    "  = in down, line 1, column 49",
    "  = in down, line 1, column 35 (24 times)",
    "  = … 152 more calls",
    "  = in down, line 1, column 35 (24 times)",
    "  = at the top level, line 2, column 1",
  ]);
});

test("a session's stack names each text, and `run` can still be handed to `map`", () => {
  const session = createSession();
  session.run("x = '😀'; function half(n) { return 1 / n; }", { name: "maths.ml" });
  const [, { diagnostics }] = ["function f() { return [half(0)]; }", "f()"].map(session.run);
  expect(diagnostics[0].stack).toEqual([
    { name: "half", file: "maths.ml", start: 36, end: 41, line: 1, column: 37 },
    { name: "f", file: "<text 2>", start: 23, end: 30, line: 1, column: 24 },
    { name: "", start: 0, end: 3, line: 1, column: 1 },
  ]);
});
