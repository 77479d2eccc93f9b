import { compile, evaluate, explain } from "exprlab";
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
