import { compile, evaluate, explain, run } from "exprlab";
import { expect, test } from "vitest";
import { ROUTES } from "./routes.js";

const SHOUTING = "import regex; regex.sub('[a-zé]+', fn(m) => shout(m.value()) + str(m.start()), text)";
const functions = { shout: (word) => word.toUpperCase() };

test.each(Object.keys(ROUTES))("a function that replaces matches can call the host, through %s", (route) => {
  expect(ROUTES[route](SHOUTING, { text: "😀 née \ud83d x" }, { functions })).toBe("😀 NÉE2 \ud83d X8");
});

test("the steps of a replacement show each match", () => {
  const { steps } = explain(SHOUTING, { variables: { text: "ab c" }, functions, frames: true });
  const shown = steps.flatMap(({ frames }) => frames[0].variables).filter(({ name }) => name === "m");
  expect([...new Set(shown.map(({ display }) => display))]).toEqual([
    "Match(value='ab', span=[0, 2])",
    "Match(value='c', span=[3, 4])",
  ]);
});

test("each row of a rule may bring its own pattern and flags", () => {
  const rule = compile("import regex; regex.test(pattern, 'Ab', flags)");
  const rows = [
    { pattern: "^a", flags: 0 },
    { pattern: "^a", flags: 2 },
    { pattern: "b$", flags: 0 },
    { pattern: "^a", flags: 0 },
  ];
  expect(rule.evaluateAll(rows)).toEqual([false, true, true, false]);
});

test("two dialects read the same source each in its own way", () => {
  const variables = { pattern: "/a/" };
  expect(evaluate("import regex; regex.test(pattern, 'a')", variables)).toBe(false);
  expect(evaluate("include 're'; re_match('a', pattern)", variables, { dialect: "sgscript" })).toBe(true);
});

test.each([
  ["Latin", "abcdefghijklmnopqrstuvwxyz"],
  ["Cyrillic", "абвгдежзиклмнопрстуфхцчшэя"],
])("a thousand %s keywords are found in a megabyte with half of the default steps", (_, letters) => {
  const word = (number) => [...(number * 7919).toString(26)].map((digit) => letters[Number.parseInt(digit, 26)]);
  const words = Array.from({ length: 4000 }, (_, number) =>
    word(number + 100)
      .reverse()
      .join(""),
  );
  const text = `${words.join(" ")} `.repeat(Math.ceil(1e6 / Buffer.byteLength(words.join(" "))));
  const pattern = words.slice(0, 1000).join("|");
  const count = (flags) =>
    evaluate("import regex; regex.count(pattern, text, flags)", { pattern, text, flags }, { limits: { steps: 175e6 } });
  const expected = text.match(new RegExp(pattern, "g")).length;
  expect([count(0), count(2)]).toEqual([expected, expected]);
});

test("a search that uses up the steps blames its pattern, and a loop of short ones does not", () => {
  const hintOf = (code) => run(`import regex; ${code}`, { limits: { steps: 2_000_000 } }).diagnostics[0].hint;
  expect(hintOf('regex.test("(?=.*x)(?=.*y)", "a" * 100000)')).toContain("this pattern");
  expect(hintOf('while (true) { regex.test("b", "a" * 100); }')).toContain("a loop");
});
