// Low limits also lower the work that is done before a run and after it.

import { compare, explain, parse, run } from "exprlab";
import { expect, test } from "vitest";

const limits = { steps: 100_000, memory: 1e6 };

test.each([
  ["ml", "a = [1]; for (i in range(80)) { a = [a, a]; } a"],
  ["catspeak", "let a = [1]; let i = 0; while i < 80 { a = [a, a]; i += 1 }; a"],
  ["sgscript", "a = ['x']; for (i = 0; i < 80; i++) a = [a, a, a, a, a, a, a, a]; a"],
])("%s displays no more of shared parts than the memory limit", (dialect, source) => {
  const { ok, display } = run(source, { dialect, limits });
  expect(ok).toBe(true);
  expect(display.length).toBeLessThanOrEqual(limits.memory + 1);
});

test("the lowest limits leave a short value's display whole", () => {
  const { display } = run("a", { variables: { a: [1.5, "two"] }, limits: { steps: 1000, memory: 2000, output: 0 } });
  expect(display).toBe("[1.5, 'two']");
});

test("a checker's work is bounded by the limit on steps", () => {
  const stacks = Array.from(
    { length: 1500 },
    (_, n) => `Struct S${n}\nEnd\nLocal k${n} := New Map<Int,Stack<S${n}>>().Keys\n`,
  );
  const errors = (call, limits) => call(stacks.join(""), { dialect: "monkey2", limits }).diagnostics;
  expect(errors(parse)).toEqual([]);
  for (const call of [parse, run]) expect(errors(call, limits)).toMatchObject([{ kind: "limit" }]);
});

test("a comparison lists at most 20 of the things that a dialect lacks", () => {
  const source = Array.from({ length: 100 }, (_, n) => `x = ${n}i;`).join("\n");
  const [{ diagnostics, missing }] = compare(source, { dialect: "krypton", limits });
  expect([diagnostics.length, missing.length]).toEqual([20, 100]);
});

test("a tree that is too large for the host is refused, though its text runs", () => {
  const source = `${"1;".repeat(200_000)} 3 + 4`;
  const refusal = [{ kind: "limit", message: "the syntax tree has more than 524288 nodes and tokens" }];
  expect(parse(source).tree.children).toHaveLength(200_001);
  const roomy = { limits: { memory: 1e7 } };
  expect(parse(source, roomy)).toMatchObject({ tokens: [], diagnostics: refusal });
  expect(explain(source, roomy)).toMatchObject({
    value: 7,
    steps: [{ text: "7" }],
    tree: { children: [{ class: "error" }] },
  });
  expect(compare(source, { ...roomy, dialect: "ml" })[0]).toMatchObject({ ok: false, diagnostics: refusal });
});
