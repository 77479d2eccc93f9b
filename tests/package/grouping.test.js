import { dialects, explain, parse, run } from "exprlab";
import { expect, test } from "vitest";
import { corpus } from "./corpus.js";
import { shape } from "./tree-shape.js";

/** Grouping does not depend on the run, so that is cut short. */
const grouped = (source, dialect) => explain(source, { dialect, limits: { steps: 1000 } }).grouped;

test.each([
  ["ml", "", ""],
  ["ml", "2 + 3 * 4", "2 + (3 * 4)"],
  ["ml", "1 - 2 - 3 - 4", "((1 - 2) - 3) - 4"],
  ["ml", "(2 + 3) * (4)", "(2 + 3) * (4)"],
  ["ml", "(1 + 2 * 3)", "(1 + (2 * 3))"],
  ["ml", "f(a + b, [c * d + e])[i + 1]", "f(a + b, [(c * d) + e])[i + 1]"],
  ["ml", "x > 0 ? y + 1 : z ? 1 : -1", "(x > 0) ? (y + 1) : (z ? 1 : (-1))"],
  ["ml", "a = b = 1 + 2 * 3", "a = (b = 1 + (2 * 3))"],
  ["ml", "f || fn(x) => x + 1 * 2", "f || (fn(x) => x + (1 * 2))"],
  ["ml", "'😀'+1*2  // a + b * c\n", "'😀'+(1*2)  // a + b * c\n"],
  ["ml", "if (!a == b) { throw -a * 2; }", "if ((!a) == b) { throw (-a) * 2; }"],
  ["ml", "1 + 2 * 3 *", "1 + 2 * 3 *"],
  ["catspeak", "1 | 2 & 4", "(1 | 2) & 4"],
  ["catspeak", "a + b catch { 0 }", "(a + b) catch { 0 }"],
  ["sgscript", "-a++ + @b.c", "(-(a++)) + (@b.c)"],
  ["sgscript", "1 + if(a < b, c + d, e)", "1 + if(a < b, c + d, e)"],
  ["krypton", "-a ** 2 ** 3", "(-a) ** (2 ** 3)"],
  ["krypton", "Not 1 == 2", "Not (1 == 2)"],
  ["krypton", "0.5 + 1 * 2", "0.5 + (1 * 2)"],
  ["krypton", "Const Z = -1 + 2i;", "Const Z = -1 + 2i;"],
  ["monkey2", "Not 1 = 2", "(Not 1) = 2"],
  ["monkey2", "c = a = b", "c = (a = b)"],
  ["monkey2", "0 ?Else 1 | 2 & 4", "0 ?Else (1 | (2 & 4))"],
])("in %s, %j groups as %j", (dialect, source, expected) => {
  expect(grouped(source, dialect)).toBe(expected);
});

test.each([
  ["catspeak", "let a = 1 -- one\na * 2 + 3", "let a = 1; -- one\n(a * 2) + 3"],
  ["catspeak", "[a b * 2 + 3]", "[a, (b * 2) + 3]"],
  ["catspeak", "f(a b * 2 + 3)", "f(a, (b * 2) + 3)"],
  ["ml", "a = b\na * 2 + 3;", "a = b;\n(a * 2) + 3;"],
  ["ml", "f = fn() => { return 1; }\na * 2 + 3;", "f = fn() => { return 1; };\n(a * 2) + 3;"],
  ["ml", "while (a) { }\na * 2 + 3", "while (a) { }\n(a * 2) + 3"],
  ["sgscript", "print 1 * 2 + 3, 4;", "print ((1 * 2) + 3, 4);"],
  ["monkey2", "Local a := 1\na * 2 + 3", "Local a := 1\n(a * 2) + 3"],
])("in %s, a parenthesis in %j calls nothing before it", (dialect, source, expected) => {
  expect(grouped(source, dialect)).toBe(expected);
});

test("a tree may be 20,000 deep", () => {
  const depth = 20_000;
  expect(grouped(`1${" + 1".repeat(depth)}`, "ml")).toBe(`${"(".repeat(depth - 1)}1${" + 1)".repeat(depth - 1)} + 1`);
});

function outcome(source, dialect) {
  const { diagnostics, ok, display, type, output } = run(source, { dialect, limits: { steps: 20_000_000 } });
  return { ok, display, type, output, diagnostics: diagnostics.map(({ severity, kind }) => `${severity} ${kind}`) };
}

test.each(dialects.map(({ id }) => id))("grouping keeps the tree and the result of every %s case", (dialect) => {
  let changed = 0;
  for (const { name, source } of corpus(dialect)) {
    const { tree } = parse(source, { dialect });
    const text = grouped(source, dialect);
    if (text === source) continue;
    changed++;
    expect.soft(shape(parse(text, { dialect }).tree), `${name}\n${text}`).toEqual(shape(tree));
    expect.soft(outcome(text, dialect), `${name}\n${text}`).toEqual(outcome(source, dialect));
    expect.soft(grouped(text, dialect), name).toBe(text);
  }
  expect(changed).toBeGreaterThan(20);
});
