import { dialects, disassemble, explain, run, vocabulary } from "exprlab";
import { describe, expect, test } from "vitest";
import { corpus } from "./corpus.js";

const ids = dialects.map(({ id }) => id);

/** Each step's text, with its part in «» and what is special about it. */
function steps(source, options) {
  return explain(source, options).steps.map(({ kind, text, textStart, textEnd, note }) => {
    const marked = `${text.slice(0, textStart)}«${text.slice(textStart, textEnd)}»${text.slice(textEnd)}`;
    return kind === "value" ? marked : `${marked} ${note ?? kind}`;
  });
}

describe("steps", () => {
  test.each(ids)("%s takes an expression apart by precedence", (dialect) => {
    const { grouped, steps, isCut, tree } = explain("2 + 3 * 4", { dialect });
    expect({ grouped, isCut }).toEqual({ grouped: "2 + (3 * 4)", isCut: false });
    expect(steps).toMatchObject([
      { start: 4, end: 9, display: "12", text: "2 + 12", expression: { start: 0, end: 9 }, depth: 0 },
      { start: 0, end: 9, display: "14", text: "14" },
    ]);
    let sum = tree;
    while (sum.kind !== "binary") [sum] = sum.children;
    expect(sum).toMatchObject({ value: "14", type: expect.any(String), children: [{ value: "2" }, { value: "12" }] });
  });

  test.each(ids)("in %s, variables become their values and parentheses go with their content", (dialect) => {
    expect(steps("(a + 1) * -b", { dialect, variables: { a: 2, b: -4 } })).toEqual([
      "(«2» + 1) * -b",
      "«3» * -b",
      "3 * -«(-4)»",
      "3 * «4»",
      "«12»",
    ]);
  });

  test.each([
    ["ml", "false && f()", "false && «f()» skip"],
    ["ml", "true ? 1 : f()", "true ? 1 : «f()» skip"],
    ["ml", "if (true || f()) { }", "true || «f()» skip"],
    ["catspeak", "true or f()", "true or «f()» skip"],
    ["sgscript", "1 ?? f()", "1 ?? «f()» skip"],
    ["krypton", "False And 1 > 2", "False And «1 > 2» skip"],
    ["monkey2", "True Or 1/0=1", "True Or «1/0=1» skip"],
    ["monkey2", "7 ?Else 1/0", "7 ?Else «1/0» skip"],
    ["monkey2", "Local s:IntStack\ns?.Contains( 1/0 )", "Null?.Contains( «1/0» ) skip"],
    ["ml", "1 + 0.5", "«1.0» + 0.5 integer to float"],
    ["ml", "![]", "!«false» array to boolean"],
    ["catspeak", '"1" + 2', "«1» + 2 string to number"],
    ["catspeak", "4 | 1.5", "4 | «1» 1.5 to 1"],
    ["sgscript", '"a" $ 2', '"a" $ «"2"» int to string'],
    ["krypton", "0.5 + 1i", "«(1/2 + 0i)» + 1i Rational to Complex"],
    ["krypton", "2 ** 3 ** 2", "2 ** «9»"],
    ["monkey2", '1+2+"3"', '«"3"»+"3" Int to String'],
    ["monkey2", "Local f:=0.1\nf*2", "«0.1»*2"],
  ])("%s: %s has the step %s", (dialect, source, step) => {
    expect(steps(source, { dialect })).toContain(step);
  });

  test.each([
    ["ml", "1 + 6 / (2 - 2)"],
    ["catspeak", "1 + 6 % (2 - 2)"],
    ["sgscript", "1 + 6 / (2 - 2)"],
    ["krypton", "1 + Sqrt(2 - 3)"],
    ["monkey2", "1+6/(2-2)"],
  ])("in %s, the failure of %s is the last step", (dialect, source) => {
    const { steps, diagnostics } = explain(source, { dialect });
    const { start, end, message } = diagnostics.at(-1);
    expect(steps.length).toBeGreaterThan(1);
    expect(steps.at(-1)).toMatchObject({ kind: "failure", start, end, display: message });
  });

  test("a text that cannot run has only its failure", () => {
    expect(steps("1 +")).toEqual(["1 «+» failure"]);
    expect(steps('1+"a"*2', { dialect: "monkey2" })).toEqual(['1+«"a"*2» failure']);
  });

  test("they follow calls and loops", () => {
    const source = "function twice(n) { return n * 2; } for (i in [1, 5]) { twice(i) + 1; }";
    const turn = (n) => [`0 twice(${n}) + 1`, `1 ${n} * 2`, `1 ${2 * n}`, `0 ${2 * n} + 1`, `0 ${2 * n + 1}`];
    expect(explain(source).steps.map(({ depth, text }) => `${depth} ${text}`)).toEqual([...turn(1), ...turn(5)]);
  });

  test("a value is shown as it was then", () => {
    const shown = explain("a = [1]; a; a.append(2); a").steps.map(({ display }) => display);
    expect([shown[0], shown.at(-1)]).toEqual(["[1]", "[1, 2]"]);
  });
});

describe("a trace is bounded", () => {
  test("it says when it was cut, and the result is whole", () => {
    const source = "n = 0; while (n < 100000) { n = n + 1; } n";
    const { steps, isCut, value } = explain(source);
    expect({ isCut, value }).toEqual({ isCut: true, value: 100_000 });
    expect(steps.length).toBeLessThanOrEqual(2000);
    expect(explain(`${source} % 0`).steps.at(-1)).toMatchObject({ kind: "failure" });
  });

  test("a limit falls where it does for run", () => {
    const source = "n = 0; while (n < 100) { n = n + 1; } n";
    const limits = { steps: 400 };
    expect(explain(source, { limits })).toMatchObject({ ...run(source, { limits }), ok: true, isCut: false });
  });

  test("long values and long expressions are shortened", () => {
    const { steps } = explain(`s = "😀" * 100000; len(s)${" + 1".repeat(20_000)}`);
    expect(steps.every(({ text, display }) => text.length < 1300 && display.length < 110)).toBe(true);
    expect(steps.every(({ text }) => text.isWellFormed())).toBe(true);
  });
});

describe("tracing changes no result", () => {
  test("a host function is called once for each call in the script", () => {
    let count = 0;
    const { value, steps } = explain("next() * 10 + next()", { functions: { next: () => ++count } });
    expect({ count, value, last: steps.at(-1).text }).toEqual({ count: 2, value: 12, last: "12" });
  });

  test.each(ids)(
    "in the corpus of %s",
    (dialect) => {
      const options = { dialect, limits: { steps: 2_000_000 }, frames: true, horizon: 200_000 };
      for (const { name, source } of corpus(dialect)) {
        const { steps, isPartial, ok, display, type, output, diagnostics } = explain(source, options);
        const result = { ok, display, type, output, diagnostics };
        expect(run(source, options), name).toMatchObject(result);
        expect(steps.at(-1)?.kind === "failure", name).toBe(!result.ok);
        expect(
          steps.filter(({ textStart, textEnd, text }) => textStart > textEnd || textEnd > text.length),
          name,
        ).toEqual([]);
        const failures = steps.filter(({ kind }) => kind === "failure");
        const [before, last] = steps.slice(-2).map(({ kind, display }) => `${kind} ${display}`);
        if (!result.ok && !isPartial) expect(before, `${name} fails once`).not.toBe(last);
        expect(
          failures.every(({ display }) => display !== ""),
          name,
        ).toBe(true);
        // A short trace is partial only if the plain run and the traced one ended differently.
        const isLimited = result.diagnostics.some(
          ({ kind, message }) => kind === "limit" || message.includes("nested"),
        );
        expect(isPartial && steps.length < 200 && !isLimited, name).toBe(false);
      }
    },
    120_000,
  );
});

describe("for an editor", () => {
  test("bytecode has names, operands and sources", () => {
    const source = "function half(n) { return n / 2; }";
    const [program, half] = disassemble(source).functions;
    expect([program.name, half.name]).toEqual(["", "half"]);
    const { start, end, ...division } = half.instructions[0];
    expect(division).toEqual({ position: 0, name: "DivideConstant", operands: "r2 r1 2" });
    expect(source.slice(start, end)).toBe("n / 2");
    expect(disassemble("1 +")).toMatchObject({ functions: [], diagnostics: [{ kind: "syntax" }] });
  });

  test.each([
    ["ml", { name: "sqrt", kind: "function", owner: "math", signature: expect.stringMatching(/^sqrt\(/) }],
    ["catspeak", { name: "fun", kind: "keyword" }],
    ["sgscript", { name: "push", kind: "method", owner: "array", signature: expect.stringMatching(/^push\(/) }],
    ["krypton", { name: "Sqrt", kind: "function", signature: "Sqrt(value As Rational) As Rational" }],
    ["monkey2", { name: "Push", kind: "method", owner: "Stack", signature: "Push( value:T )" }],
  ])("the vocabulary of %s has %j", (dialect, word) => {
    const sentence = word.kind === "keyword" ? {} : { summary: expect.stringMatching(/\.$/) };
    expect(vocabulary(dialect)).toContainEqual({ ...word, ...sentence });
  });
});
